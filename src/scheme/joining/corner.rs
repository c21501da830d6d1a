//! One convex segment in a triangle, with given curvatures at its ends.

use crate::geometry::{Cubic, Section, Shape, Vec2};

/// A triangle whose height is at most this many units in the last place counts as a straight line.
const FLAT: f64 = 2.0;
/// The most of a side that may lie between the apex and a cubic's inner control point.
const WIDEST_GAP: f64 = 0.6;
/// At an end of zero curvature the shape invariant (see [`invariants`]) is free. This multiple of a circular arc's
/// spreads the turn most evenly.
const FREE_FULLNESS: f64 = 1.5;
/// Each round of solving for the two gaps gains about a digit. Any gaps give the right curvatures.
const GAP_ROUNDS: usize = 6;

/// A turn from the triangle's first corner to its last, tangent to the sides that meet at its apex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub triangle: [Vec2; 3],
    /// Each has the sign of the turn, or is too small to matter.
    pub curvatures: [f64; 2],
    pub ulp: f64,
}

impl Corner {
    /// Triangles that meet end to end. The curvature between two is 0 where they turn opposite ways, and otherwise
    /// the harmonic mean of what suits each.
    pub(super) fn chain(triangles: impl Iterator<Item = [Vec2; 3]>, outer: [f64; 2], ulp: f64) -> Vec<Self> {
        let mut corners: Vec<_> = triangles.map(|triangle| Self { triangle, curvatures: outer, ulp }).collect();
        for next in 1..corners.len() {
            let (a, b) = (corners[next - 1].natural_curvature(1), corners[next].natural_curvature(0));
            let shared = if a * b > 0.0 { 2.0 / (1.0 / a + 1.0 / b) } else { 0.0 };
            (corners[next - 1].curvatures[1], corners[next].curvatures[0]) = (shared, shared);
        }
        corners
    }

    fn sides(&self) -> [Vec2; 2] {
        [self.triangle[1] - self.triangle[0], self.triangle[2] - self.triangle[1]]
    }

    /// Twice the triangle's area, positive for a left turn; `None` if rounding could account for it.
    fn double_area(&self) -> Option<f64> {
        let [first, second] = self.sides();
        let area = first.cross(second);
        (area.abs() > FLAT * self.ulp * first.length().max(second.length())).then_some(area)
    }

    /// A curvature that suits the triangle at `end`: tan(turn / 2) / side, that of the inscribed circular arc, if the
    /// sides are equal. At the end of a longer side it is less, in the ratio of the sides.
    fn natural_curvature(&self, end: usize) -> f64 {
        let sides = self.sides();
        let (own, other) = (sides[end].length(), sides[1 - end].length());
        let half_turn = self.double_area().map_or(0.0, |_| 0.5 * sides[0].angle_to(sides[1]));
        half_turn.tan() * (other / own).min(1.0) / own
    }

    fn straight(&self) -> Shape {
        Cubic::straight(self.triangle[0], self.triangle[2]).into()
    }

    /// The A-spline section with this `delta`. Each `kappa` is curvature × side³ / (4 × area). With a negative `delta`
    /// the section lies across the chord from the apex, and turns the other way.
    pub fn section(&self, delta: f64) -> Option<Section> {
        let (area, sides) = (self.double_area()? * delta.signum(), self.sides());
        let kappa = [0, 1].map(|end| self.curvatures[end] * sides[end].length().powi(3) / (2.0 * area));
        // `max` may return either zero for −0, depending on the build, and the reply would show which.
        let kappa = kappa.map(|kappa| if kappa > 0.0 { kappa } else { 0.0 });
        Some(Section { triangle: self.triangle, delta, kappa })
    }

    /// Rounds it with an A-spline section.
    pub fn as_section(&self) -> Shape {
        self.section(1.0).map_or_else(|| self.straight(), Shape::from)
    }

    /// Rounds it with a rational cubic. Each end's curvature is set by the gap between the apex and the *farther*
    /// inner control point, which is chosen to leave the weights near those of a circular arc.
    pub fn as_cubic(&self) -> Shape {
        let Some(area) = self.double_area() else { return self.straight() };
        let ([start, apex, end], sides) = (self.triangle, self.sides());
        let circular = 3.0 / (1.0 + 2.0 * (0.5 * sides[0].angle_to(sides[1])).cos());
        let lengths = sides.map(Vec2::length);
        let demands = [0, 1].map(|i| {
            let demand = 1.5 * self.curvatures[i] * lengths[i].powi(3) / (area * circular);
            if demand * area.abs() > FLAT * self.ulp * lengths[i] { demand } else { 0.0 }
        });
        let wanted = |gaps: [f64; 2], i: usize| (demands[i] * (1.0 - gaps[1 - i]).powi(2)).min(WIDEST_GAP);
        let first = [0, 1].map(|i| wanted([1.0 / 3.0; 2], i));
        let gaps = (0..GAP_ROUNDS).fold(first, |gaps, _| [0, 1].map(|i| 0.5 * (gaps[i] + wanted(gaps, i))));
        let points = [start, apex.lerp(start, gaps[1]), apex.lerp(end, gaps[0]), end];
        let forced = invariants(points, self.curvatures);
        let chosen = [0, 1].map(|i| forced[i].filter(|_| gaps[i] > 0.0).unwrap_or(FREE_FULLNESS * circular));
        with_invariants(points, chosen).into()
    }
}

/// The cubic on these control points that has these end curvatures, if positive weights can give them.
pub(crate) fn cubic_with_curvatures(points: [Vec2; 4], curvatures: [f64; 2]) -> Option<Cubic> {
    let [first, second] = invariants(points, curvatures);
    Some(with_invariants(points, [first?, second?]))
}

/// The values of w₀w₂/w₁² and w₁w₃/w₂² that give the curvatures, from κ = ⅔ × that × (arm × middle leg) / |arm|³.
/// They are worked from the rounded points, so the curvatures hold for the numbers that are returned.
fn invariants([a, b, c, d]: [Vec2; 4], curvatures: [f64; 2]) -> [Option<f64>; 2] {
    let ends = [(b - a, (b - a).cross(c - b)), (d - c, (c - b).cross(d - c))];
    [0, 1].map(|i| {
        Some(1.5 * curvatures[i] * ends[i].0.length().powi(3) / ends[i].1).filter(|v| v.is_normal() && *v > 0.0)
    })
}

fn with_invariants(points: [Vec2; 4], [first, second]: [f64; 2]) -> Cubic {
    let common = (first * second).cbrt().recip();
    Cubic { points, weights: [1.0, common / first.cbrt(), common / second.cbrt(), 1.0] }
}
