//! The factor at which a rational cubic just touches a line.
//!
//! With s = t / (1 − t), the curve's distance from the line has the sign of a cubic in s, whose coefficients are the
//! control points' distances times their weights. The curve touches where that cubic has a double root: the papers'
//! discriminant is zero there.

use crate::geometry::Cubic;
use crate::scene::HalfPlane;

/// Newton's method takes about five steps. Where the factor is tiny, each step takes at least a third off.
const MAX_STEPS: usize = 200;
/// The relative step at which it has converged. The error left is about the square of this.
const CONVERGED: f64 = 1e-8;
/// How far, in ε, rounding can drop an inner control point when its end is on the line and its arm runs along it.
const ARM_DROP: f64 = 0.25;

/// A curve whose control polygon crosses a line. The curve itself may not.
#[derive(Clone, Copy, Debug)]
pub(super) struct LineCrossing {
    /// The cubic's coefficients, from the constant up. The first and last are not negative.
    terms: [f64; 4],
}

impl LineCrossing {
    /// `None` if the control points are all clear of the line.
    #[inline]
    pub fn of(cubic: &Cubic, line: &HalfPlane, epsilon: f64) -> Option<Self> {
        let [b, c] = [line.room(cubic.points[1]), line.room(cubic.points[2])];
        if b >= 0.0 && c >= 0.0 {
            return None;
        }
        let [a, d] = [line.room(cubic.points[0]), line.room(cubic.points[3])];
        let level = |inner: f64, end: f64| {
            if end <= ARM_DROP * epsilon && inner >= end - ARM_DROP * epsilon { inner.max(0.0) } else { inner }
        };
        let [w0, w1, w2, w3] = cubic.weights;
        let crossing =
            Self { terms: [w0 * a.max(0.0), 3.0 * w1 * level(b, a), 3.0 * w2 * level(c, d), w3 * d.max(0.0)] };
        crossing.beyond().contains(&true).then_some(crossing)
    }

    /// Whether each inner control point is beyond the line.
    fn beyond(&self) -> [bool; 2] {
        [self.terms[1] < 0.0, self.terms[2] < 0.0]
    }

    /// The factors for the span's two ends at which it touches the line. Only an end whose inner control point is
    /// beyond the line changes. Given which ends those are, `scaled` says which weights the factor multiplies.
    pub fn end_factors(&self, scaled: impl Fn([bool; 2]) -> [bool; 4]) -> [f64; 2] {
        let beyond = self.beyond();
        let factor = self.touching_factor(scaled(beyond));
        beyond.map(|gives_way| if gives_way { factor } else { 1.0 })
    }

    /// The factor by which the `scaled` weights must be multiplied for the curve to touch the line: 1 if it is clear
    /// already, and 0 if none will do. They must include those of the control points beyond the line.
    ///
    /// The cubic's least value is concave in the factor, so Newton's method falls steadily to its zero. Each step
    /// finds the deepest place by the quadratic formula, and takes the factor that lifts that place to the line.
    pub fn touching_factor(&self, scaled: [bool; 4]) -> f64 {
        let part = |wanted: bool| -> [f64; 4] {
            std::array::from_fn(|i| if scaled[i] == wanted { self.terms[i] } else { 0.0 })
        };
        let (fixed, moving) = (part(false), part(true));
        let mut factor = 1.0;
        for _ in 0..MAX_STEPS {
            let Some(s) = deepest(std::array::from_fn(|i| fixed[i] + factor * moving[i])) else { return factor };
            let (lift, depth) = (value(fixed, s), -value(moving, s));
            if !s.is_finite() || (lift <= 0.0 && depth > 0.0) {
                return 0.0;
            }
            if lift >= factor * depth {
                return factor;
            }
            let previous = std::mem::replace(&mut factor, lift / depth);
            if previous - factor <= CONVERGED * factor {
                return factor;
            }
        }
        0.0
    }
}

/// Where a cubic with a negative middle coefficient has its local minimum, if it has one.
fn deepest([_, b, c, d]: [f64; 4]) -> Option<f64> {
    let discriminant = c * c - 3.0 * b * d;
    let root = (discriminant >= 0.0).then(|| discriminant.sqrt())?;
    Some(if c > 0.0 { -b / (c + root) } else { (root - c) / (3.0 * d) })
}

fn value([a, b, c, d]: [f64; 4], s: f64) -> f64 {
    a + s * (b + s * (c + s * d))
}

#[cfg(test)]
mod tests {
    use super::*;

    const INNER: [bool; 4] = [false, true, true, false];

    /// The papers' test, relative to the size of its terms: positive when the curve crosses.
    fn discriminant([p, q, r, s]: [f64; 4]) -> f64 {
        let terms =
            [q * q * r * r, 18.0 * p * q * r * s, -4.0 * p * r.powi(3), -4.0 * q.powi(3) * s, -27.0 * (p * s).powi(2)];
        terms.iter().sum::<f64>() / terms.iter().map(|term| term.abs()).sum::<f64>()
    }

    #[test]
    fn the_factor_is_the_zero_of_the_published_discriminant() {
        let mut random = fastrand::Rng::with_seed(1);
        let cases = [
            ([-1.0, 1.0], [false, true, true, true]),
            ([1.0, -1.0], [true, true, true, false]),
            ([-1.0, 1.0], [false, true, false, false]),
            ([1.0, -1.0], [false, false, true, false]),
            ([-1.0, -1.0], INNER),
            ([-1.0, 1.0], INNER),
        ];
        for (signs, scaled) in cases.into_iter().cycle().take(6000) {
            let terms = [1.0, signs[0], signs[1], 1.0].map(|sign| sign * 10f64.powf(10.0 * random.f64() - 5.0));
            let factor = LineCrossing { terms }.touching_factor(scaled);
            assert_eq!(factor < 1.0, discriminant(terms) > 0.0, "{terms:?}");
            let after = discriminant(std::array::from_fn(|i| if scaled[i] { terms[i] * factor } else { terms[i] }));
            assert!(factor == 1.0 || after.abs() < 1e-13, "{terms:?} {scaled:?}: {after}");
        }
    }

    #[test]
    fn no_factor_helps_a_curve_that_starts_on_the_line_and_heads_across() {
        for terms in [[0.0, -1.0, 1.0, 1.0], [0.0, 0.0, -1.0, 1.0], [1.0, 1.0, -1.0, 0.0], [1.0, -1.0, 0.0, 0.0]] {
            assert_eq!(LineCrossing { terms }.touching_factor(INNER), 0.0, "{terms:?}");
        }
    }
}
