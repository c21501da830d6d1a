//! A quick measure of how evenly a curve bends, for choosing between candidates. The report does not use it.

use std::iter::successors;

use crate::geometry::{Cubic, Vec2};

/// Samples are this far apart in ln(t / (1 − t)). Even steps in t would miss the turns that uneven weights squeeze
/// toward an end.
const STEP: f64 = 0.45;
/// The most steps along a segment. Only extreme weights need more, and then the steps grow instead.
const MOST_STEPS: f64 = 48.0;
/// At the first and the last sample, the inner control points' basis functions are about this fraction of the end
/// point's.
const FIRST_BASIS_RATIO: f64 = 0.25;

/// Integrals over a polyline on the curve.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Fairness {
    length: f64,
    /// ∫κ² ds.
    energy: f64,
    /// ∫(dκ/ds)² ds.
    roughness: f64,
    /// ∫|dκ|.
    pub variation: f64,
}

impl Fairness {
    pub fn of(cubic: &Cubic) -> Self {
        let Cubic { points: [a, b, c, d], weights: [_, first, second, _] } = cubic.standard().0;
        let first_odds = |near: f64, far: f64| FIRST_BASIS_RATIO / (3.0 * near).max((3.0 * far).sqrt()).max(1.0);
        let range = -(first_odds(first, second) * first_odds(second, first)).ln();
        let steps = (range / STEP).ceil().min(MOST_STEPS);
        let growth = (range / steps).exp();
        let odds = successors(Some(first_odds(first, second)), |odds| Some(odds * growth)).take(steps as usize + 1);
        let inner = odds.map(|odds| {
            let [w1, w2, w3] = [3.0 * first * odds, 3.0 * second * odds * odds, odds * odds * odds];
            ((b - a) * w1 + (c - a) * w2 + (d - a) * w3) / (1.0 + w1 + w2 + w3)
        });
        let mut total = Self::default();
        let (mut at, mut heading, mut behind) = (Vec2::ZERO, (b - a).unit(), 0.0);
        let (mut curvature, mut dual_length_before) = (cubic.pose(0.0).curvature, 0.0);
        let mut advance = |total: &mut Self, next: f64, dual_length: f64| {
            total.roughness += (next - curvature).powi(2) / (0.5 * (dual_length + dual_length_before));
            total.variation += (next - curvature).abs();
            (curvature, dual_length_before) = (next, dual_length);
        };
        // The end comes twice: the second time it adds the turn onto the last tangent.
        for point in inner.chain([d - a; 2]) {
            let ahead = point.distance(at);
            let onward = if ahead > 0.0 { (point - at) / ahead } else { (d - c).unit() };
            let dual_length = 0.5 * (behind + ahead);
            let mean = heading.distance(onward).copysign(heading.cross(onward)) / dual_length;
            total.length += ahead;
            total.energy += mean * mean * dual_length;
            advance(&mut total, mean, dual_length);
            (at, heading, behind) = (point, onward, ahead);
        }
        advance(&mut total, cubic.pose(1.0).curvature, 0.0);
        total
    }

    /// L ∫κ² ds + c L³ ∫(dκ/ds)² ds, for the length L. Neither term has a unit, so a curve gains nothing by growing. A
    /// circular arc has the least.
    pub fn cost(&self) -> f64 {
        /// The weight c, about 1 / (2π)². A ripple of one period along the curve then adds equally to both terms.
        const RIPPLE: f64 = 0.025;
        self.energy * self.length + RIPPLE * self.roughness * self.length.powi(3)
    }
}
