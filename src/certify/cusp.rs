//! A proof that a shape has no cusp: its speed stays above zero.
//!
//! A rational cubic's velocity is N / W², where W is positive and N is a quartic. Each Bernstein coefficient of N is a
//! sum of the vectors Pⱼ − Pᵢ (i < j) with positive factors. Let M be the same sum of their lengths, which is what |N|
//! would be if no term cancelled another. The proof shows |N| > [`LEAST_SPEED`] × M at every parameter: it halves the
//! interval until, along one direction, every coefficient of N is longer than that. The margin is far above the
//! rounding of these sums, and rules out the needle-thin hairpin that a cusp becomes once its numbers are rounded.

use crate::geometry::bernstein::halves;
use crate::geometry::tolerance::LEAST_SPEED;
use crate::geometry::{Cubic, Section, Shape, Vec2};

/// Enough halvings to reach a turn next to an end when the weights differ by 200 orders of magnitude.
const MAX_DEPTH: u32 = 700;

/// A place where the shape may stand still, or `None` once it is proven not to anywhere.
#[inline]
pub(crate) fn cusp(shape: &Shape) -> Option<Vec2> {
    match shape {
        Shape::Cubic(cubic) if legs_advance(cubic) => None,
        Shape::Cubic(cubic) => cubic_cusp(cubic),
        Shape::Section(section) => section_cusp(section),
    }
}

/// Whether each leg of the control polygon advances along the chord. Every Pⱼ − Pᵢ is a sum of legs, so N does too.
#[inline]
fn legs_advance(cubic: &Cubic) -> bool {
    let [a, b, c, d] = cubic.points;
    let chord = d - a;
    // The 1-norm is at least the length, and needs no square root.
    let norm = |v: Vec2| v.x.abs() + v.y.abs();
    let least = LEAST_SPEED * norm(chord);
    [b - a, c - b, d - c].iter().all(|&leg| leg.dot(chord) > least * norm(leg))
}

#[cold]
fn cubic_cusp(cubic: &Cubic) -> Option<Vec2> {
    let (standard, _) = cubic.standard();
    let (velocity, sizes) = standard.velocity_quartic();
    slow_at(velocity, sizes.map(|size| LEAST_SPEED * size), 0.0, 1.0, 0).map(|t| standard.pose(t).point)
}

/// A parameter from `from` to `from + width` at which the length of one quartic may not be above another.
fn slow_at(velocity: [Vec2; 5], floor: [f64; 5], from: f64, width: f64, depth: u32) -> Option<f64> {
    for (end, t) in [(0, from), (4, from + width)] {
        let is_fast = velocity[end].dot(velocity[end].direction()) > floor[end];
        if !is_fast || depth == MAX_DEPTH {
            return Some(t);
        }
    }
    let along = (velocity[0].direction() + velocity[4].direction()).unit();
    if along != Vec2::ZERO && (0..5).all(|k| velocity[k].dot(along) >= floor[k]) {
        return None;
    }
    let ((early, late), (early_floor, late_floor), half) = (halves(velocity), halves(floor), 0.5 * width);
    slow_at(early, early_floor, from, half, depth + 1)
        .or_else(|| slow_at(late, late_floor, from + half, half, depth + 1))
}

/// A section's velocity is a combination of its triangle's two sides that is never 0 of both. In the inner case neither
/// factor is negative, so only opposite sides can cancel. In the outer case any parallel ones can.
fn section_cusp(section: &Section) -> Option<Vec2> {
    let [start, apex, end] = section.triangle;
    let (first, second) = ((apex - start).unit(), (end - apex).unit());
    let is_regular = first.cross(second).abs() > LEAST_SPEED || (section.delta > 0.0 && first.dot(second) > 0.0);
    (!is_regular).then(|| section.pose(0.5).point)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cusp_of(points: [[f64; 2]; 4], weights: [f64; 4]) -> Option<Vec2> {
        cusp(&Cubic { points: points.map(Vec2::from), weights }.into())
    }

    #[test]
    fn finds_the_classic_cusp_and_passes_the_loop_and_the_arch_beside_it() {
        let crossed = |reach: f64| cusp_of([[0.0, 0.0], [reach, 1.0], [1.0 - reach, 1.0], [1.0, 0.0]], [1.0; 4]);
        assert!(crossed(1.0).unwrap().distance(Vec2::new(0.5, 0.75)) < 1e-6);
        assert_eq!([crossed(0.999), crossed(1.001)], [None; 2]);
    }

    #[test]
    fn a_run_back_along_a_line_is_a_cusp_even_when_rounding_opens_it() {
        for aside in [0.0, 1e-16, 1e-9] {
            assert!(cusp_of([[0.0, 0.0], [1.0, aside], [-0.5, 0.0], [-1.0, 0.0]], [1.0; 4]).is_some(), "{aside}");
        }
        assert_eq!(cusp_of([[0.0, 0.0], [1.0, 1e-3], [-0.5, 0.0], [-1.0, 0.0]], [1.0; 4]), None);
    }

    #[test]
    fn an_arm_of_no_length_stands_still_and_a_middle_leg_of_none_does_not() {
        assert_eq!(cusp_of([[0.0, 0.0], [0.0, 0.0], [1.0, 1.0], [2.0, 0.0]], [1.0; 4]), Some(Vec2::ZERO));
        assert_eq!(cusp_of([[0.0, 0.0], [1.0, 1.0], [1.0, 1.0], [2.0, 0.0]], [1.0; 4]), None);
    }

    #[test]
    fn a_tight_turn_from_extreme_weights_is_no_cusp() {
        for weight in [1e-40, 1e-9, 1e9, 1e40] {
            assert_eq!(cusp_of([[0.0, 0.0], [-1.0, 1.0], [3.0, 1.0], [2.0, 0.0]], [1.0, weight, weight, 1.0]), None);
        }
    }

    #[test]
    fn a_section_in_a_flat_triangle_has_a_cusp_if_it_turns_back() {
        let flat = |apex: f64, delta| {
            let triangle = [Vec2::ZERO, Vec2::new(apex, 0.0), Vec2::new(1.0, 0.0)];
            cusp(&Section { triangle, delta, kappa: [0.5; 2] }.into()).is_some()
        };
        assert_eq!([flat(0.5, 1.0), flat(3.0, 1.0), flat(0.5, -0.25)], [false, true, true]);
    }
}
