//! A quick measure of how evenly a curve bends, for choosing between candidates. The report does not use it.

use crate::geometry::{Cubic, Vec2};

/// The steps along a segment. The turn between two is counted in full, so a spike is blunted but never missed.
const STEPS: usize = 14;

/// Integrals over a polyline on the curve.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Fairness {
    length: f64,
    /// ∫κ² ds.
    energy: f64,
    /// ∫(dκ/ds)² ds.
    roughness: f64,
    /// ∫|dκ|.
    pub swing: f64,
}

impl Fairness {
    pub fn of(cubic: &Cubic) -> Self {
        let Cubic { points: [a, b, c, d], weights: [_, first, second, _] } = cubic.standard().0;
        let point = |step: usize| {
            let t = step as f64 / STEPS as f64;
            let s = 1.0 - t;
            let [w0, w1, w2, w3] = [s * s * s, 3.0 * first * s * s * t, 3.0 * second * s * t * t, t * t * t];
            ((b - a) * w1 + (c - a) * w2 + (d - a) * w3) / (w0 + w1 + w2 + w3)
        };
        let mut total = Self::default();
        let (mut at, mut heading, mut behind) = (Vec2::ZERO, (b - a).unit(), 0.0);
        let (mut curvature, mut stretch_before) = (cubic.pose(0.0).curvature, 0.0);
        let mut reach = |total: &mut Self, next: f64, stretch: f64| {
            total.roughness += (next - curvature).powi(2) / (0.5 * (stretch + stretch_before));
            total.swing += (next - curvature).abs();
            (curvature, stretch_before) = (next, stretch);
        };
        for step in 1..=STEPS + 1 {
            let edge = if step > STEPS { Vec2::ZERO } else { point(step) - at };
            let ahead = edge.length();
            let onward = if step > STEPS { (d - c).unit() } else { edge / ahead };
            let stretch = 0.5 * (behind + ahead);
            let mean = heading.distance(onward).copysign(heading.cross(onward)) / stretch;
            total.length += ahead;
            total.energy += mean * mean * stretch;
            reach(&mut total, mean, stretch);
            (at, heading, behind) = (at + edge, onward, ahead);
        }
        reach(&mut total, cubic.pose(1.0).curvature, 0.0);
        total
    }

    /// The energy and the roughness, each times a power of the length that leaves it no unit, so that a curve gains
    /// nothing by swelling. A circular arc has the least.
    pub fn cost(&self) -> f64 {
        /// Changes count this much: a ripple of one period along the curve then costs about as much again.
        const RIPPLE: f64 = 0.025;
        self.energy * self.length + RIPPLE * self.roughness * self.length.powi(3)
    }
}
