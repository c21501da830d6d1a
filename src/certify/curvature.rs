//! A proof that a cubic's curvature stays within a bound.

use crate::geometry::bernstein::{negative_at, product};
use crate::geometry::{Cubic, Vec2};

/// A parameter at which |κ| may be over `bound`, or `None` once it is proven not to be anywhere.
///
/// κ = (x′ × x″) / |x′|³, so the bound holds where the polynomial bound² |x′|⁶ − (x′ × x″)² is not negative.
/// Only a cubic with equal weights can be proven this way, and any other counts as over the bound.
pub(crate) fn curvature_over(cubic: &Cubic, bound: f64) -> Option<f64> {
    if cubic.weights.iter().any(|&weight| weight != cubic.weights[0]) {
        return Some(0.0);
    }
    let legs: [Vec2; 3] = std::array::from_fn(|i| cubic.points[i + 1] - cubic.points[i]);
    // In units of the speed, so that sixth powers neither overflow nor underflow.
    let unit = 3.0 * legs.iter().map(|leg| leg.max_norm()).fold(0.0, f64::max);
    let [a, b, c] = legs.map(|leg| leg * (3.0 / unit));
    let speed_squared = [a.dot(a), a.dot(b), (a.dot(c) + 2.0 * b.dot(b)) / 3.0, b.dot(c), c.dot(c)];
    let turning = [2.0 * a.cross(b), a.cross(c), 2.0 * b.cross(c)];
    let sixth: [f64; 13] = product(product::<5, 5, 9>(speed_squared, speed_squared), speed_squared);
    let turning_squared: [f64; 13] = product(product::<3, 3, 5>(turning, turning), [1.0; 9]);
    let limit = (bound * unit).min(1e100).powi(2);
    negative_at::<13>(std::array::from_fn(|i| limit * sixth[i] - turning_squared[i]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_proof_is_sharp_at_a_peak_between_the_ends() {
        // The parabola y = x² from x = −1 to 2, whose curvature peaks at 2.
        let parabola = Cubic::polynomial([[-1.0, 1.0], [0.0, -1.0], [1.0, 0.0], [2.0, 4.0]].map(Vec2::from));
        assert_eq!(curvature_over(&parabola, 2.0 + 1e-8), None);
        assert!((curvature_over(&parabola, 2.0 - 1e-8).unwrap() - 1.0 / 3.0).abs() < 1e-4);
    }
}
