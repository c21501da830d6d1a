//! The curvature of the C2 spline through every node of the strip.
//!
//! A node's turn is a weighted mean of that curvature over its two edges. So where the strip's own curvature levels off
//! at a bound, the spline's overshoots it, by about 0.3 of the last step. It is the spline's that has to be limited.

use super::strip::Strip;
use crate::geometry::Vec2;
use crate::geometry::banded::around;

/// Each Gauss–Seidel sweep at least halves the error, and on an even mesh divides it by three.
const SWEEPS: usize = 12;

/// For each node, the curvature before it and after it. They differ only at a peg with a heading.
pub(super) struct Profile(pub Vec<[f64; 2]>);

impl Profile {
    pub fn of(strip: &Strip) -> Self {
        let mut profile = Self(strip.frames.iter().map(|frame| [frame.curvature(); 2]).collect());
        for j in (0..SWEEPS).flat_map(|_| 0..strip.nodes.len()) {
            let (lengths, beside) = (strip.lengths_at(j), profile.beside(j));
            let station = strip.peg(j).map(|peg| peg.station).unwrap_or_default();
            // The part of the turn on each side that the node's own curvature has to make.
            let own = [0, 1].map(|side| strip.frames[j].turns[side] - beside[side] * lengths[side] / 6.0);
            profile.0[j] = if station.heading.is_some() {
                [0, 1].map(|side| if lengths[side] > 0.0 { side } else { 1 - side }).map(|k| 3.0 * own[k] / lengths[k])
            } else if lengths.contains(&0.0) {
                [station.curvature.unwrap_or(0.0); 2]
            } else {
                [1.5 * (own[0] + own[1]) / strip.frames[j].cell; 2]
            };
        }
        profile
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
        (strip.frames[j].along.rotated((lean / 6.0).clamp(-0.5, 0.5)), (p * before + q * after) / (before + after))
    }
}
