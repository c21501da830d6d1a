//! Habib and Sakai's two equations, which relate a span's end speeds r₀, r₁ to its end weights v, w:
//!
//! ```text
//! κ₀r₀²v + 2r₁ws = 2(w + 2)x₀        κ₁r₁²w + 2r₀vs = 2(v + 2)x₁
//! ```
//!
//! κ₀ and κ₁ are the end curvatures, x₀ and x₁ are [`Span::offsets`], and s is [`Span::sine`].

use crate::geometry::Cubic;
use crate::scheme::joining::Span;

/// Enough halvings to pin a root to its last place, from any bracket that the equations can give.
const HALVINGS: usize = 200;

/// The paper's segment.
pub(super) fn cubic(span: &Span, [r0, r1]: [f64; 2], [v, w]: [f64; 2]) -> Cubic {
    let points = span.control_points([r0 * v / (v + 2.0), r1 * w / (w + 2.0)]);
    Cubic { points, weights: [v, (v + 2.0) / 3.0, (w + 2.0) / 3.0, w] }
}

/// v and w, in which the equations are linear, if both are positive.
pub(super) fn weights_for(span: &Span, [r0, r1]: [f64; 2]) -> Option<[f64; 2]> {
    let ([x0, x1], s, [k0, k1]) = (span.offsets(), span.sine(), span.curvatures());
    let ([a, b], [c, d]) = ([k0 * r0 * r0, 2.0 * (r1 * s - x0)], [2.0 * (r0 * s - x1), k1 * r1 * r1]);
    let weights = [x0 * d - x1 * b, x1 * a - x0 * c].map(|minor| 4.0 * minor / (a * d - b * c));
    weights.iter().all(|weight| weight.is_normal() && *weight > 0.0).then_some(weights)
}

/// Every positive pair of speeds for a consistent span: at most three.
pub(super) fn speeds_for(span: &Span, [v, w]: [f64; 2]) -> Vec<[f64; 2]> {
    let ([x0, x1], s, [k0, k1]) = (span.offsets(), span.sine(), span.curvatures());
    // In units of the speeds that parallel tangents would need, so that s = 0 is no special case.
    let units = [(2.0 * (w + 2.0) * x0 / (k0 * v)).sqrt(), (2.0 * (v + 2.0) * x1 / (k1 * w)).sqrt()];
    let (alpha, beta) = (w * s * units[1] / ((w + 2.0) * x0), v * s * units[0] / ((v + 2.0) * x1));
    crossings(alpha, beta).into_iter().map(|[p, q]| [p * units[0], q * units[1]]).collect()
}

/// The positive solutions of p² + αq = 1 and q² + βp = 1.
///
/// With q = √(1 − βp), the first is a function of p whose second derivative, 2 − αβ²/4q³, is monotone. So it has at
/// most one inflection, two extremes and three roots, and each set brackets the next for bisection.
fn crossings(alpha: f64, beta: f64) -> Vec<[f64; 2]> {
    let q = |p: f64| (1.0 - beta * p).max(0.0).sqrt();
    let top = if beta > 0.0 { beta.recip() } else { f64::INFINITY }.min(2.0 + alpha.abs().max(beta.abs()));
    let inflection = (1.0 - (alpha * beta * beta / 8.0).cbrt().powi(2)) / beta;
    let within = |inner: Vec<f64>| [vec![0.0], inner, vec![top]].concat();
    let bends = within([inflection].into_iter().filter(|p| alpha > 0.0 && (0.0..top).contains(p)).collect());
    let extremes = within(roots(&bends, |p| 4.0 * p * q(p) - alpha * beta));
    let solutions = roots(&extremes, |p| p * p + alpha * q(p) - 1.0).into_iter();
    // The square root loses its digits where q is small, and the other equation does not.
    let solutions = solutions.map(|p| [p, if alpha.abs() > q(p) { (1.0 - p * p) / alpha } else { q(p) }]);
    solutions.filter(|pair| pair.iter().all(|speed| *speed > 0.0)).collect()
}

/// The root between each two neighbouring `cuts` at which `f` differs in sign.
fn roots(cuts: &[f64], f: impl Fn(f64) -> f64) -> Vec<f64> {
    let bisect = |cut: &[f64]| {
        let (mut low, mut high, rises) = (cut[0], cut[1], f(cut[1]) > 0.0);
        for _ in 0..HALVINGS {
            let middle = 0.5 * (low + high);
            if middle <= low || middle >= high {
                break;
            }
            if (f(middle) > 0.0) == rises { high = middle } else { low = middle }
        }
        0.5 * (low + high)
    };
    cuts.windows(2).filter(|cut| (f(cut[0]) > 0.0) != (f(cut[1]) > 0.0)).map(bisect).collect()
}
