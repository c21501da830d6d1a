//! Rational cubic Bézier segments.

use super::tolerance::NEGLIGIBLE_WEIGHT;
use super::{Pose, Vec2};

/// Σ wᵢPᵢBᵢ(t) / Σ wᵢBᵢ(t) with the cubic Bernstein basis. The weights are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cubic {
    pub points: [Vec2; 4],
    pub weights: [f64; 4],
}

impl Cubic {
    pub fn polynomial(points: [Vec2; 4]) -> Self {
        Self { points, weights: [1.0; 4] }
    }

    /// The chord from `a` to `b`, with its control points at the thirds.
    pub fn straight(a: Vec2, b: Vec2) -> Self {
        let third = (b - a) / 3.0;
        Self::polynomial([a, a + third, b - third, b])
    }

    pub fn reversed(mut self) -> Self {
        self.points.reverse();
        self.weights.reverse();
        self
    }

    /// The same curve with both end weights 1, and the ratio ρ of the change of parameter: the new curve is at
    /// `u` where this one is at ρu / (1 − u + ρu).
    pub fn standard(&self) -> (Self, f64) {
        let [w0, w1, w2, w3] = self.weights;
        let ratio = if w0 == w3 { 1.0 } else { (w0 / w3).cbrt() };
        (Self { points: self.points, weights: [1.0, w1 / w0 * ratio, w2 / w3 / ratio, 1.0] }, ratio)
    }

    /// For a cubic in standard form, the Bernstein coefficients of a quartic that points along its velocity. Each is a sum
    /// of the vectors Pⱼ − Pᵢ (i < j) with positive factors, and comes with the same sum of their lengths.
    pub fn velocity_quartic(&self) -> ([Vec2; 5], [f64; 5]) {
        let Self { points, weights: [_, u, v, _] } = *self;
        // Both scales keep the terms from overflowing.
        let size = points.iter().map(|&p| (p - points[0]).max_norm()).fold(f64::MIN_POSITIVE, f64::max);
        let scale = u.max(v).max(1.0);
        let leg = |i: usize, j: usize| (points[j] - points[i]) / size;
        let terms = [
            [leg(0, 1) * (u / scale), Vec2::ZERO],
            [leg(0, 2) * (0.5 * v / scale), Vec2::ZERO],
            [leg(0, 3) / (6.0 * scale), leg(1, 2) * (0.5 * u.min(v) * (u.max(v) / scale))],
            [leg(1, 3) * (0.5 * u / scale), Vec2::ZERO],
            [leg(2, 3) * (v / scale), Vec2::ZERO],
        ];
        let length = |term: Vec2| term.x.hypot(term.y);
        (terms.map(|[first, second]| first + second), terms.map(|[first, second]| length(first) + length(second)))
    }

    /// The pose at `t`. It is worked from the nearer end, so that extreme weights keep their digits.
    pub fn pose(&self, t: f64) -> Pose {
        if t > 0.5 {
            let back = self.reversed().pose(1.0 - t);
            return Pose { point: back.point, velocity: -back.velocity, curvature: -back.curvature };
        }
        let (s, w) = (1.0 - t, self.weights);
        let h: [Vec2; 4] = std::array::from_fn(|i| (self.points[i] - self.points[0]) * w[i]);
        let value = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        let first = [-3.0 * s * s, 3.0 * s * (s - 2.0 * t), 3.0 * t * (2.0 * s - t), 3.0 * t * t];
        let second = [6.0 * s, 6.0 * (t - 2.0 * s), 6.0 * (s - 2.0 * t), 6.0 * t];
        let sum = |b: [f64; 4]| {
            (h[1] * b[1] + h[2] * b[2] + h[3] * b[3], w[0] * b[0] + w[1] * b[1] + w[2] * b[2] + w[3] * b[3])
        };
        let ((h0, w0), (h1, w1), (h2, w2)) = (sum(value), sum(first), sum(second));
        let offset = h0 / w0;
        let velocity = (h1 - offset * w1) / w0;
        // The acceleration less a multiple of the velocity, which the cross product does not see.
        let acceleration = (h2 - offset * w2) / w0;
        let speed = velocity.length();
        let curvature = if speed > 0.0 { (velocity / speed).cross(acceleration) / speed / speed } else { 0.0 };
        Pose { point: self.points[0] + offset, velocity, curvature }
    }

    /// The parts before and after `t`, by de Casteljau's construction on the weighted points.
    pub fn split(&self, t: f64) -> (Self, Self) {
        let mix = |(p, v): (Vec2, f64), (q, w): (Vec2, f64)| {
            let weight = v * (1.0 - t) + w * t;
            // A point of little weight may be very far off, and then working from it would lose the other's digits.
            let point = if v * (1.0 - t) < NEGLIGIBLE_WEIGHT * weight {
                q.lerp(p, v * (1.0 - t) / weight)
            } else {
                p.lerp(q, w * t / weight)
            };
            (point, weight)
        };
        let [a, b, c, d]: [(Vec2, f64); 4] = std::array::from_fn(|i| (self.points[i], self.weights[i]));
        let (ab, bc, cd) = (mix(a, b), mix(b, c), mix(c, d));
        let (abc, bcd) = (mix(ab, bc), mix(bc, cd));
        let middle = mix(abc, bcd);
        let join = |net: [(Vec2, f64); 4]| Self { points: net.map(|n| n.0), weights: net.map(|n| n.1) };
        (join([a, ab, abc, middle]), join([middle, bcd, cd, d]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The upper half of the unit circle, clockwise.
    fn half_circle() -> Cubic {
        let points = [[-1.0, 0.0], [-1.0, 2.0], [1.0, 2.0], [1.0, 0.0]].map(Vec2::from);
        Cubic { points, weights: [3.0, 2.0, 4.0, 24.0] }
    }

    #[test]
    fn a_half_circle_has_radius_and_curvature_one() {
        for step in 0..=10 {
            let pose = half_circle().pose(f64::from(step) / 10.0);
            assert!((pose.point.length() - 1.0).abs() < 1e-14 && (pose.curvature + 1.0).abs() < 1e-13);
        }
    }

    #[test]
    fn the_standard_form_and_the_halves_trace_the_same_curve() {
        let curve = half_circle();
        let (standard, ratio) = curve.standard();
        assert!(standard.pose(0.5).point.distance(curve.pose(ratio / (1.0 + ratio)).point) < 1e-15);
        assert!(curve.split(0.4).1.pose(0.5).point.distance(curve.pose(0.7).point) < 1e-15);
    }
}
