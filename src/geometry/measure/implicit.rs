//! An A-spline section, cut into intervals that quadrature resolves.

use super::interval::{FINE, Interval, Param};
use crate::geometry::affine::Affine;
use crate::geometry::{Pose, Section, Vec2};

/// How nearly quadrature must give an interval's known turn and chord, as a fraction of each.
const AGREEMENT: f64 = 1e-7;
/// The rounding of a heading, and of a point as a fraction of the triangle's size.
const ROUNDING: f64 = 1e-13;
/// In a sliver of a triangle rounding is far worse, and no cut brings agreement. So each cut allows this many times
/// more of it. A hundred cuts, more than any real spike needs, leave it below 1e-9, and a few hundred end the cutting.
const EASING: f64 = 1.09;

/// A section, moved to start at 0, each way round.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Implicit {
    start: Vec2,
    forward: Section,
    backward: Section,
}

impl Implicit {
    pub fn of(section: &Section) -> Self {
        let start = section.triangle[0];
        let forward = Section { triangle: section.triangle.map(|corner| corner - start), ..*section };
        let mut backward = forward;
        backward.triangle.reverse();
        backward.kappa.reverse();
        Self { start, forward, backward }
    }

    pub fn pose(&self, at: Param) -> Pose {
        let pose = self.local_pose(at);
        Pose { point: self.start + pose.point, ..pose }
    }

    /// Bounds on |κ| all over an interval. There are none across the middle, since each half is worked from its own end.
    pub fn curvature_range(&self, Interval { from, to }: Interval) -> [f64; 2] {
        let curvature = if to.t <= to.s {
            self.forward.curvature_between(from.t, to.t)
        } else if from.s <= from.t {
            self.backward.curvature_between(to.s, from.s)
        } else {
            Affine::UNKNOWN
        };
        curvature.size_range()
    }

    fn local_pose(&self, Param { s, t }: Param) -> Pose {
        if t <= s {
            return self.forward.pose(t);
        }
        let back = self.backward.pose(s);
        Pose { point: back.point, velocity: -back.velocity, curvature: -back.curvature }
    }

    /// Cuts the whole into smooth intervals, in order, each with its poses at the nodes of [`FINE`].
    pub fn partition(&self, visit: &mut impl FnMut(Interval, [Pose; 8])) {
        let (first, second) = Interval::WHOLE.halves();
        for half in [first, second] {
            let ends = [half.from, half.to].map(|at| self.local_pose(at));
            let mut rounding = ROUNDING;
            self.cut(half, ends, &mut rounding, visit);
        }
    }

    /// A section turns one way only, so a spike between the nodes shows as turn that quadrature misses.
    fn cut(
        &self,
        interval: Interval,
        [start, end]: [Pose; 2],
        rounding: &mut f64,
        visit: &mut impl FnMut(Interval, [Pose; 8]),
    ) {
        let poses = FINE.nodes.map(|fraction| self.local_pose(interval.at(fraction)));
        let (mut chord, mut turn) = (Vec2::ZERO, 0.0);
        for (pose, weight) in poses.iter().zip(FINE.weights) {
            let step = pose.velocity * (weight * interval.width());
            chord += step;
            turn += step.length() * pose.curvature;
        }
        let size = self.forward.triangle[1].max_norm().max(self.forward.triangle[2].max_norm());
        let rough = (turn - start.velocity.angle_to(end.velocity)).abs() > AGREEMENT * turn.abs() + *rounding
            || chord.distance(end.point - start.point) > AGREEMENT * chord.length() + *rounding * size;
        if !rough {
            return visit(interval, poses);
        }
        *rounding *= EASING;
        let (first, second) = interval.halves();
        let middle = self.local_pose(first.to);
        self.cut(first, [start, middle], rounding, visit);
        self.cut(second, [middle, end], rounding, visit);
    }
}
