//! A rational cubic as polynomials in (s, t) = (1 − t, t), free of cancellation however uneven its weights are.
//!
//! With cᵢ the weights times their binomials, the curve is H / W, its velocity N / W² and its curvature
//! D (W / |N|)³, where each sum runs over rising indices:
//!
//! ```text
//! N = Σ (j − i) cᵢcⱼ (Pⱼ − Pᵢ) s^(5−i−j) t^(i+j−1)
//! D = Σ (j − i)(k − i)(k − j) cᵢcⱼcₖ (Pⱼ − Pᵢ) × (Pₖ − Pⱼ) s^(6−i−j−k) t^(i+j+k−3)
//! ```

use std::ops::{Add, Mul};

use super::interval::{Interval, Param};
use crate::geometry::affine::Affine;
use crate::geometry::bernstein::halves;
use crate::geometry::{Cubic, Pose, Vec2};

/// An interval is smooth when neither W nor N, taken as complex, has a root within this many half widths of its
/// middle. At 2, eight Gauss nodes give about eight digits of length; more gives more digits, and more intervals.
const ROOT_FREE: f64 = 2.0;
/// Halving stops here, at a true cusp. Weights that would need more overflow first.
const MOST_HALVINGS: usize = 300;

/// The coefficients of H, W, N and D, for the curve moved to start at 0 and shrunk by `size`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rational {
    start: Vec2,
    size: f64,
    h: [Vec2; 4],
    w: [f64; 4],
    n: [Vec2; 5],
    d: [f64; 4],
}

impl Rational {
    pub fn of(cubic: &Cubic) -> Self {
        let (Cubic { points, weights }, _) = cubic.standard();
        let size = points.iter().map(|p| (*p - points[0]).max_norm()).fold(f64::MIN_POSITIVE, f64::max);
        let shrink = size.recip();
        let leg = |i: usize, j: usize| (points[j] - points[i]) * shrink;
        let area = |i, j, k| leg(i, j).cross(leg(j, k));
        let (b, c) = (3.0 * weights[1], 3.0 * weights[2]);
        Self {
            start: points[0],
            size,
            h: [Vec2::ZERO, leg(0, 1) * b, leg(0, 2) * c, leg(0, 3)],
            w: [1.0, b, c, 1.0],
            n: [
                leg(0, 1) * b,
                leg(0, 2) * (2.0 * c),
                leg(0, 3) * 3.0 + leg(1, 2) * (b * c),
                leg(1, 3) * (2.0 * b),
                leg(2, 3) * c,
            ],
            d: [
                2.0 * b * c * area(0, 1, 2),
                6.0 * b * area(0, 1, 3),
                6.0 * c * area(0, 2, 3),
                2.0 * b * c * area(1, 2, 3),
            ]
            .map(|d| d * shrink),
        }
    }

    #[inline]
    pub fn velocity(&self, at: Param) -> Vec2 {
        let w = cubic(&self.w, at);
        quartic(&self.n, at) * (self.size / (w * w))
    }

    /// The speed and the curvature, which is taken as 0 where the curve stands still.
    #[inline]
    pub fn rates(&self, at: Param) -> (f64, f64) {
        let (w, n) = (cubic(&self.w, at), quartic(&self.n, at).length());
        let slowness = if n > 0.0 { w / n } else { 0.0 };
        (n * self.size / (w * w), cubic(&self.d, at) * slowness * slowness * slowness)
    }

    #[inline]
    pub fn pose(&self, at: Param) -> Pose {
        let point = self.start + cubic(&self.h, at) * (self.size / cubic(&self.w, at));
        Pose { point, velocity: self.velocity(at), curvature: self.rates(at).1 }
    }

    /// Bounds on |κ| all over an interval.
    pub fn curvature_range(&self, Interval { from, to }: Interval) -> [f64; 2] {
        if self.d == [0.0; 4] {
            return [0.0; 2];
        }
        let (s, t) = (Affine::between(from.s, to.s, 0.0), Affine::between(from.t, to.t, 0.0));
        let (ss, st, tt) = (s * s, s * t, t * t);
        let cubic = |c: [f64; 4]| (s * c[0] + t * c[1]) * ss + (s * c[2] + t * c[3]) * tt;
        let quartic = |c: [f64; 5]| (ss * c[0] + st * c[1] + tt * c[2]) * ss + (st * c[3] + tt * c[4]) * tt;
        let slowness =
            cubic(self.w) * Affine::inverse_length(quartic(self.n.map(|n| n.x)), quartic(self.n.map(|n| n.y)));
        (cubic(self.d) * slowness * slowness * slowness).size_range()
    }

    /// Cuts the whole into smooth intervals, in order. The test is on the coefficients, so no spike can hide.
    pub fn partition(&self, visit: &mut impl FnMut(Interval)) {
        let ([w0, w1, w2, w3], [n0, n1, n2, n3, n4]) = (self.w, self.n);
        let (third, sixth) = (1.0 / 3.0, 1.0 / 6.0);
        let whole = Net { w: [w0, w1 * third, w2 * third, w3], n: [n0, n1 * 0.25, n2 * sixth, n3 * 0.25, n4] };
        whole.partition(Interval::WHOLE, MOST_HALVINGS, visit);
    }
}

#[inline]
fn cubic<T: Copy + Add<Output = T> + Mul<f64, Output = T>>(c: &[T; 4], Param { s, t }: Param) -> T {
    (c[0] * s + c[1] * t) * (s * s) + (c[2] * s + c[3] * t) * (t * t)
}

#[inline]
fn quartic(c: &[Vec2; 5], Param { s, t }: Param) -> Vec2 {
    let (ss, st, tt) = (s * s, s * t, t * t);
    (c[0] * ss + c[1] * st + c[2] * tt) * ss + (c[3] * st + c[4] * tt) * tt
}

/// The Bernstein coefficients of W and N over one interval.
struct Net {
    w: [f64; 4],
    n: [Vec2; 5],
}

impl Net {
    fn partition(&self, interval: Interval, halvings: usize, visit: &mut impl FnMut(Interval)) {
        if halvings == 0 || !self.may_have_near_root() {
            return visit(interval);
        }
        let ((w0, w1), (n0, n1), (first, second)) = (halves(self.w), halves(self.n), interval.halves());
        Self { w: w0, n: n0 }.partition(first, halvings - 1, visit);
        Self { w: w1, n: n1 }.partition(second, halvings - 1, visit);
    }

    /// Σ aₖxᵏ has no root within r of 0 when Σ |aₖ|rᵏ over k ≥ 1 is less than |a₀|. Here x runs from −1 to 1.
    fn may_have_near_root(&self) -> bool {
        let r = ROOT_FREE;
        let [a, b, c, d] = self.w;
        let rest = 3.0 * (d + c - b - a).abs() + r * (3.0 * (a + d - b - c).abs() + r * (d - a + 3.0 * (b - c)).abs());
        if r * rest > a + d + 3.0 * (b + c) {
            return true;
        }
        let [a, b, c, d, e] = self.n;
        let (outer, inner, far, near) = (a + e, (b + d) * 4.0, e - a, (d - b) * 2.0);
        let high = 4.0 * (far - near).length() + r * (outer - inner + c * 6.0).length();
        let rest = 4.0 * (far + near).length() + r * (6.0 * (outer - c * 2.0).length() + r * high);
        r * rest > (outer + inner + c * 6.0).length()
    }
}
