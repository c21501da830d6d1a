//! The cubic between two poses, and how it changes with them.
//!
//! With a chord of length d, and tangents at the angles α and β to it, both arms are r d long, for r = (1 + (β − α)² / 16) / 3.
//! That is the best cubic for a circular arc, and is near a clothoid otherwise. Its curvatures at the two ends are
//! (2/3) (−sin α − r sin(β − α)) / (r² d) and (2/3) (sin β − r sin(β − α)) / (r² d).

use super::dual::Dual;
use crate::geometry::{Placement, Vec2};

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub ends: [Placement; 2],
    /// −1 in reverse, and else 1.
    sign: f64,
    /// The length of each arm.
    arm: f64,
    pub chord: Dual,
    /// The direction of the chord. Only its gradient is kept.
    pub bearing: Dual,
    /// The curve's own, at the two ends.
    pub curvatures: [Dual; 2],
    /// The larger of |α| and |β|.
    pub slant: f64,
}

impl Step {
    pub fn new(ends: [Placement; 2], reverse: bool) -> Self {
        let (sign, along) = (if reverse { -1.0 } else { 1.0 }, ends[1].at - ends[0].at);
        let length = along.length();
        let by_places = |value: f64, v: Vec2| Dual { value, gradient: [-v.x, -v.y, 0.0, v.x, v.y, 0.0] };
        let (chord, bearing) = (by_places(length, along / length), by_places(0.0, along.left() / length / length));
        let [alpha, beta] = [0, 1].map(|end| {
            let mut angle = (bearing * -1.0).plus(along.angle_to(ends[end].nose * sign));
            angle.gradient[3 * end + 2] = 1.0;
            angle
        });
        let turn = beta - alpha;
        let ratio = (turn * turn * (1.0 / 48.0)).plus(1.0 / 3.0);
        let (gain, shared) = ((ratio * ratio * chord).recip() * (2.0 / 3.0), ratio * turn.sin());
        let curvatures = [(alpha.sin() + shared) * gain * -1.0, (beta.sin() - shared) * gain];
        let slant = alpha.value.abs().max(beta.value.abs());
        Self { ends, sign, arm: ratio.value * length, chord, bearing, curvatures, slant }
    }

    /// From each end to the control point beside it.
    pub fn arms(&self) -> [Vec2; 2] {
        [self.ends[0].nose * (self.sign * self.arm), self.ends[1].nose * (-self.sign * self.arm)]
    }

    /// The point at the parameter `t`, and the derivative there.
    pub fn point(&self, t: f64) -> (Vec2, Vec2) {
        let ([first, last], along) = (self.arms(), self.ends[1].at - self.ends[0].at);
        let sum = |basis: [f64; 4]| first * basis[1] + (along + last) * basis[2] + along * basis[3];
        let [value, slope] = bases(t);
        (self.ends[0].at + sum(value), sum(slope))
    }

    pub fn pose(&self, t: f64) -> Placement {
        let (at, velocity) = self.point(t);
        Placement { at, nose: velocity.unit() * self.sign }
    }

    /// The gradient of how far a point of the body moves along `normal`, when the vehicle is at the parameter `t`. `lever`
    /// leads to it from the vehicle's origin.
    pub fn gradient(&self, t: f64, normal: Vec2, lever: Vec2) -> [f64; 6] {
        let ([value, slope], velocity, arms) = (bases(t), self.point(t).1, self.arms());
        let turning = velocity.left() * (lever.cross(normal) / velocity.length_squared());
        let [a, b, c, d]: [Vec2; 4] = std::array::from_fn(|k| normal * value[k] + turning * slope[k]);
        // The arms grow with the chord.
        let stretch =
            (self.ends[1].at - self.ends[0].at) * ((b.dot(arms[0]) + c.dot(arms[1])) / self.chord.value.powi(2));
        let (first, last) = (a + b - stretch, c + d + stretch);
        [first.x, first.y, arms[0].cross(b), last.x, last.y, arms[1].cross(c)]
    }
}

/// The cubic Bernstein polynomials at `t`, and their derivatives.
fn bases(t: f64) -> [[f64; 4]; 2] {
    let s = 1.0 - t;
    [
        [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t],
        [-3.0 * s * s, 3.0 * s * (s - 2.0 * t), 3.0 * t * (2.0 * s - t), 3.0 * t * t],
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Cubic;

    fn step(unknowns: [f64; 6], reverse: bool) -> Step {
        let pose = |k: usize| Placement {
            at: Vec2::new(unknowns[k], unknowns[k + 1]),
            nose: Vec2::from_angle(unknowns[k + 2]) * if reverse { -1.0 } else { 1.0 },
        };
        Step::new([pose(0), pose(3)], reverse)
    }

    #[test]
    fn curvatures_and_gradients_agree_with_the_cubic_and_with_differences() {
        let (unknowns, normal, corner) = ([1.0, 2.0, 0.3, 3.0, 2.9, 0.5], Vec2::new(0.6, 0.8), Vec2::new(2.0, -1.0));
        for reverse in [false, true] {
            let here = step(unknowns, reverse);
            let ([a, b], arms) = (here.ends.map(|end| end.at), here.arms());
            let cubic = Cubic::polynomial([a, a + arms[0], b + arms[1], b]);
            assert!((0..2).all(|end| (cubic.pose(end as f64).curvature - here.curvatures[end].value).abs() < 1e-12));
            let pose = here.pose(0.3);
            let moving = here.gradient(0.3, normal, pose.place(corner) - pose.at);
            for k in 0..6 {
                let mut nudged = unknowns;
                nudged[k] += 1e-6;
                let there = step(nudged, reverse);
                let bent = (there.curvatures[1].value - here.curvatures[1].value) * 1e6;
                let moved = (there.pose(0.3).place(corner) - pose.place(corner)).dot(normal) * 1e6;
                assert!((bent - here.curvatures[1].gradient[k]).abs() < 1e-4 && (moved - moving[k]).abs() < 1e-2);
            }
        }
    }
}
