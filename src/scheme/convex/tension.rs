//! One span, and the tension r that keeps it convex.

use crate::geometry::{Cubic, SHORTEST_ARM, Vec2, along_chord};
use crate::model::Tension;

/// The tension of a plain polynomial cubic.
pub(super) const CUBIC: f64 = 3.0;
/// The highest tension. The turn at each end is then within a billionth of the chord, as good as a corner.
const HIGHEST: f64 = 1e9;

/// A span with its two derivatives.
pub(super) struct HermiteSpan {
    pub ends: [Vec2; 2],
    /// hD at each end: the derivative by a parameter that runs from 0 to 1.
    pub velocities: [Vec2; 2],
    pub ulp: f64,
}

impl HermiteSpan {
    /// The paper's D₀ × Δ and Δ × D₁, times h². Each is positive for a left turn, and 0 along the chord.
    pub fn turns(&self) -> [f64; 2] {
        let chord = self.ends[1] - self.ends[0];
        let rounding = along_chord(chord.length(), self.ulp) * chord.length();
        let turn =
            |velocity: Vec2| Some(velocity.cross(chord)).filter(|turn| turn.abs() > rounding * velocity.length());
        [turn(self.velocities[0]).unwrap_or(0.0), turn(-self.velocities[1]).unwrap_or(0.0)]
    }

    pub fn is_straight(&self) -> bool {
        let chord = self.ends[1] - self.ends[0];
        self.turns() == [0.0; 2] && self.velocities.iter().all(|velocity| velocity.dot(chord) > 0.0)
    }

    /// The default tension. Let M and m be the larger and the smaller of (D₀ × D₁) / (D₀ × Δ) and (D₀ × D₁) / (Δ × D₁).
    /// A span is convex when r ≥ M, and that also leaves an S with just one inflection. The paper takes r = 1 + (1 +
    /// M/2)² + (1 + m/2)², and the other rule takes max(3, 1 + M).
    pub fn tension(&self, rule: Tension) -> f64 {
        let (turns, whole) = (self.turns(), self.velocities[0].cross(self.velocities[1]));
        let [first, second] = turns.map(|turn| if turn == 0.0 { 0.0 } else { whole / turn });
        let (larger, smaller) = (first.max(second), first.min(second));
        let tension = match rule {
            Tension::Paper if turns[0] * turns[1] > 0.0 => {
                1.0 + (1.0 + larger / 2.0).powi(2) + (1.0 + smaller / 2.0).powi(2)
            }
            _ => CUBIC.max(1.0 + larger),
        };
        tension.min(self.highest_tension())
    }

    /// The highest tension at which the arms are long enough to keep their directions when rounded.
    pub fn highest_tension(&self) -> f64 {
        let slowest = self.velocities[0].length().min(self.velocities[1].length());
        (slowest / (SHORTEST_ARM * self.ulp)).clamp(CUBIC, HIGHEST)
    }

    /// How far the inner control points stand from the chord, at a tension of 1.
    pub fn chord_deviation(&self) -> f64 {
        self.velocities
            .iter()
            .map(|velocity| velocity.cross((self.ends[1] - self.ends[0]).unit()).abs())
            .fold(0.0, f64::max)
    }

    pub fn cubic(&self, tension: f64) -> Cubic {
        let ([start, end], inner) = (self.ends, tension / CUBIC);
        let points = [start, start + self.velocities[0] / tension, end - self.velocities[1] / tension, end];
        Cubic { points, weights: [1.0, inner, inner, 1.0] }
    }
}
