//! A quick measure of how evenly a curve bends, for choosing between candidates. The report does not use it.

use std::iter::successors;

use crate::geometry::{Cubic, Vec2};

/// Samples are this far apart in the logarithm of the odds t / (1 − t), where uneven weights hide nothing.
const STRIDE: f64 = 0.45;
/// The most steps along a segment. Only extreme weights need them, and then the stride grows instead.
const MOST_STEPS: f64 = 48.0;
/// At the first and last sample, the inner control points together pull about this share as hard as the end.
const FIRST_PULL: f64 = 0.25;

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
        let first_odds = |near: f64, far: f64| FIRST_PULL / (3.0 * near).max((3.0 * far).sqrt()).max(1.0);
        let range = -(first_odds(first, second) * first_odds(second, first)).ln();
        let steps = (range / STRIDE).ceil().min(MOST_STEPS);
        let growth = (range / steps).exp();
        let odds = successors(Some(first_odds(first, second)), |odds| Some(odds * growth)).take(steps as usize + 1);
        let inner = odds.map(|odds| {
            let [w1, w2, w3] = [3.0 * first * odds, 3.0 * second * odds * odds, odds * odds * odds];
            ((b - a) * w1 + (c - a) * w2 + (d - a) * w3) / (1.0 + w1 + w2 + w3)
        });
        let mut total = Self::default();
        let (mut at, mut heading, mut behind) = (Vec2::ZERO, (b - a).unit(), 0.0);
        let (mut curvature, mut stretch_before) = (cubic.pose(0.0).curvature, 0.0);
        let mut reach = |total: &mut Self, next: f64, stretch: f64| {
            total.roughness += (next - curvature).powi(2) / (0.5 * (stretch + stretch_before));
            total.swing += (next - curvature).abs();
            (curvature, stretch_before) = (next, stretch);
        };
        // The end comes twice: the second time it adds the turn onto the last tangent.
        for point in inner.chain([d - a; 2]) {
            let ahead = point.distance(at);
            let onward = if ahead > 0.0 { (point - at) / ahead } else { (d - c).unit() };
            let stretch = 0.5 * (behind + ahead);
            let mean = heading.distance(onward).copysign(heading.cross(onward)) / stretch;
            total.length += ahead;
            total.energy += mean * mean * stretch;
            reach(&mut total, mean, stretch);
            (at, heading, behind) = (point, onward, ahead);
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
