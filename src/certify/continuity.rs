//! How smooth the joint between two shapes is, as their numbers stand.

use crate::geometry::tolerance::{CONTROL_POINT_ULPS, CURVATURE_ROUNDING, HEADING_ROUNDING, PLAIN_CORNER};
use crate::geometry::{Cubic, Scale, Section, Shape, Vec2};
use crate::model::Continuity;

/// The continuity of the joint where `before` ends and `after` starts, allowing only for the rounding of their numbers.
/// It does not ask whether the two meet.
pub(crate) fn continuity(before: &Shape, after: &Shape, scale: Scale) -> Continuity {
    let (back, on) = (End::arriving(before, scale), End::leaving(after, scale));
    if !back.is_along(on.tangent, on.turn_slack) {
        return Continuity::G0;
    }
    let jump = (on.curvature - back.curvature).abs();
    if jump <= CURVATURE_ROUNDING * on.curvature.abs() + back.bend_slack + on.bend_slack {
        Continuity::G2
    } else {
        Continuity::G1
    }
}

/// The same for a joint at which the gear changes. The vehicle is at rest there, so its steering may jump, and the joint
/// is smooth if the nose points one way on both sides.
pub(super) fn across_gears(before: &Shape, after: &Shape, scale: Scale) -> Continuity {
    let (back, on) = (End::arriving(before, scale), End::leaving(after, scale));
    if back.is_along(-on.tangent, on.turn_slack) { Continuity::G2 } else { Continuity::G0 }
}

/// One end of a shape, with how far rounding can have moved its heading and its curvature.
pub(super) struct End {
    /// A unit vector in the direction of travel.
    pub tangent: Vec2,
    /// NaN where it is unbounded, which equals nothing.
    pub curvature: f64,
    turn_slack: f64,
    bend_slack: f64,
}

impl End {
    #[inline]
    pub fn leaving(shape: &Shape, scale: Scale) -> Self {
        Self::of(shape, false, scale)
    }

    #[inline]
    pub fn arriving(shape: &Shape, scale: Scale) -> Self {
        Self::of(shape, true, scale).turned_if(true)
    }

    /// The same end run the other way, if `turned`. For a segment in reverse, that gives the nose and the steering.
    #[inline]
    pub fn turned_if(self, turned: bool) -> Self {
        if turned { Self { tangent: -self.tangent, curvature: -self.curvature, ..self } } else { self }
    }

    /// Whether it runs along the unit vector `heading`, to rounding.
    pub fn has_heading(&self, heading: Vec2) -> bool {
        self.is_along(heading, HEADING_ROUNDING)
    }

    /// Whether it has this curvature, to rounding.
    pub fn has_curvature(&self, curvature: f64) -> bool {
        (self.curvature - curvature).abs() <= CURVATURE_ROUNDING * curvature.abs() + self.bend_slack
    }

    #[inline]
    fn is_along(&self, direction: Vec2, slack: f64) -> bool {
        let slack = (self.turn_slack + slack).min(PLAIN_CORNER);
        self.tangent.dot(direction) > 0.0 && self.tangent.cross(direction).abs() <= slack
    }

    /// The start of the shape or, if `last`, the start of the shape run backward.
    #[inline]
    fn of(shape: &Shape, last: bool, scale: Scale) -> Self {
        // With the tangent's `arm` and the next point `beyond`, κ = `gain` × (arm × beyond) / |arm|³.
        let (arm, beyond, chord, gain, noise_gain) = match shape {
            Shape::Cubic(cubic) => {
                let Cubic { points: [a, b, c, d], weights: [u, v, w, _] } =
                    if last { cubic.reversed() } else { *cubic };
                let ratio = (u / v) * (w / v);
                (b - a, c - a, d - a, ratio * (2.0 / 3.0), ratio)
            }
            Shape::Section(Section { triangle, delta, kappa }) => {
                let (near, far) = if last { (triangle[2], triangle[0]) } else { (triangle[0], triangle[2]) };
                let kappa = kappa[usize::from(last)];
                ((triangle[1] - near) * delta.signum(), far - near, far - near, 2.0 * kappa, 1.0 + kappa)
            }
        };
        let (length, floor) = (arm.length(), CURVATURE_ROUNDING / chord.length().max(scale.epsilon));
        if length == 0.0 {
            let tangent = if beyond == Vec2::ZERO { chord } else { beyond }.unit();
            let curvature = if beyond.cross(chord) == 0.0 { 0.0 } else { f64::NAN };
            return Self { tangent, curvature, turn_slack: HEADING_ROUNDING, bend_slack: floor };
        }
        let per = length.recip();
        let lever = match shape {
            Shape::Cubic(_) => 1.0 + beyond.length() * per,
            Shape::Section(_) => 2.0,
        };
        Self {
            tangent: arm * per,
            curvature: gain * (arm * per).cross(beyond) * per * per,
            turn_slack: HEADING_ROUNDING + CONTROL_POINT_ULPS[0] * scale.ulp * per,
            bend_slack: floor + CONTROL_POINT_ULPS[1] * scale.ulp * noise_gain * lever * per * per,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two halves of one curve near `origin`, with the second's control point `index` then moved by `nudge`.
    fn joint(origin: [f64; 2], index: usize, nudge: f64) -> Continuity {
        let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 2.5], [4.0, 1.0]].map(|p| Vec2::from(p) + origin.into());
        let (first, mut second) = Cubic { points, weights: [1.0, 3.0, 0.7, 2.0] }.split(0.37);
        second.points[index].y += nudge;
        continuity(&first.into(), &second.into(), Scale::of(points))
    }

    #[test]
    fn rounding_is_forgiven_and_little_more() {
        for origin in [[0.0, 0.0], [691_000.3, 5_334_000.7]] {
            assert_eq!(joint(origin, 1, 0.0), Continuity::G2);
            assert_eq!(joint(origin, 2, 1e-5), Continuity::G1);
            assert_eq!(joint(origin, 1, 1e-7), Continuity::G0);
        }
    }

    #[test]
    fn doubling_back_is_a_corner() {
        let (a, b) = (Vec2::ZERO, Vec2::new(3.0, 0.0));
        let (out, back) = (Cubic::straight(a, b).into(), Cubic::straight(b, a).into());
        assert_eq!(continuity(&out, &back, Scale::of([a, b])), Continuity::G0);
    }

    #[test]
    fn an_arm_of_no_length_has_a_heading_but_no_curvature() {
        let points = [[0.0, 0.0], [0.0, 0.0], [1.0, 0.0], [2.0, 1.0]].map(Vec2::from);
        let (lead, turn) = (Cubic::straight(Vec2::new(-3.0, 0.0), Vec2::ZERO), Cubic::polynomial(points));
        assert_eq!(continuity(&lead.into(), &turn.into(), Scale::of(points)), Continuity::G1);
    }

    #[test]
    fn sections_meet_cubics_from_either_side_of_their_chord() {
        let triangle = [[0.0, 0.0], [1.0, 2.0], [4.0, 0.0]].map(Vec2::from);
        for delta in [1.0, -0.25] {
            let section = Shape::from(Section { triangle, delta, kappa: [0.3, 0.8] });
            let end = section.pose(1.0);
            let along = end.velocity.unit();
            let aside = along.left() * (1.5 * end.curvature);
            let next =
                |aside| Cubic::polynomial([Vec2::ZERO, along, along * 2.0 + aside, along * 3.0].map(|p| p + end.point));
            let level = |aside| continuity(&section, &next(aside).into(), Scale::of(triangle));
            assert_eq!([level(aside), level(-aside)], [Continuity::G2, Continuity::G1]);
        }
    }
}
