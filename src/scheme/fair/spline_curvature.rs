//! The curvature of the C2 spline through every node of the strip.
//!
//! With edges of lengths a and b at node j, its turning angle is (a κⱼ₋₁ + 2 (a + b) κⱼ + b κⱼ₊₁) / 6: the cubic
//! spline's equation for small angles. This file solves that for the κⱼ. Where the polyline's curvature levels off at a
//! bound, the spline's overshoots it by about 0.3 of the last change, so it is the spline's that must be limited.

use super::strip::Strip;
use crate::geometry::Vec2;
use crate::geometry::banded::around;

/// Each Gauss–Seidel sweep at least halves the error, and on an even mesh divides it by three.
const SWEEPS: usize = 12;

/// For each node, the curvature before it and after it. They differ only at a fixed point with a heading.
pub(super) struct SplineCurvature(pub Vec<[f64; 2]>);

impl SplineCurvature {
    pub fn of(strip: &Strip) -> Self {
        let mut spline_curvature = Self(strip.geometry.iter().map(|local| [local.curvature(); 2]).collect());
        for j in (0..SWEEPS).flat_map(|_| 0..strip.nodes.len()) {
            let (lengths, beside) = (strip.lengths_at(j), spline_curvature.beside(j));
            let spec = strip.fixed_point(j).map(|fixed_point| fixed_point.spec).unwrap_or_default();
            // The part of the turn on each side that the node's own curvature has to make.
            let own = [0, 1].map(|side| strip.geometry[j].turns[side] - beside[side] * lengths[side] / 6.0);
            spline_curvature.0[j] = if spec.heading.is_some() {
                [0, 1].map(|side| if lengths[side] > 0.0 { side } else { 1 - side }).map(|k| 3.0 * own[k] / lengths[k])
            } else if lengths.contains(&0.0) {
                [spec.curvature.unwrap_or(0.0); 2]
            } else {
                [1.5 * (own[0] + own[1]) / strip.geometry[j].dual_length; 2]
            };
        }
        spline_curvature
    }

    /// The curvature at the far ends of the edges before and after node `j`.
    pub fn beside(&self, j: usize) -> [f64; 2] {
        let [before, _, after] = around(j, self.0.len());
        [self.0[before][1], self.0[after][0]]
    }

    /// The largest curvature, in size.
    pub fn peak(&self) -> f64 {
        self.0.iter().flatten().map(|curvature| curvature.abs()).fold(0.0, f64::max)
    }

    /// The spline's unit tangent and its curvature at node `j`.
    pub fn pose(&self, strip: &Strip, j: usize) -> (Vec2, f64) {
        let ([before, after], beside, [p, q]) = (strip.lengths_at(j), self.beside(j), self.0[j]);
        let lean = if after > 0.0 { -after * (2.0 * q + beside[1]) } else { before * (2.0 * p + beside[0]) };
        (strip.geometry[j].along.rotated((lean / 6.0).clamp(-0.5, 0.5)), (p * before + q * after) / (before + after))
    }
}
