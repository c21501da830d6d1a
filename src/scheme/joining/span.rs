//! The two poses of a span, and how they stand to its chord.

use std::f64::consts::PI;

use crate::geometry::{Cubic, SHORTEST_ARM, Shape, Vec2, along_chord};
use crate::model::{Error, Path, Segment};
use crate::parallel;
use crate::scene::Task;
use crate::scheme::estimate::{Joint, JointSide};

/// A tangent within this angle of the chord's reverse may come round on either side.
const BACKWARD: f64 = 0.2;

/// How the curve passes a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SpanEnd {
    pub point: Vec2,
    /// A unit vector in the direction of travel.
    pub tangent: Vec2,
    pub curvature: f64,
}

/// Two poses to be joined.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    /// The index of the path's span that this is, or is a part of.
    pub index: usize,
    pub ends: [SpanEnd; 2],
    /// The chord's unit direction.
    pub direction: Vec2,
    pub length: f64,
    /// The angle from the chord to each tangent. They differ in sign on a C, and agree on an S.
    pub chord_angles: [f64; 2],
    /// One unit in the last place of the path's coordinates.
    pub ulp: f64,
}

impl Span {
    pub fn new(index: usize, ends: [SpanEnd; 2], ulp: f64) -> Self {
        let chord = ends[1].point - ends[0].point;
        let direction = chord.unit();
        let chord_angles = ends.map(|end| direction.angle_to(end.tangent));
        Self { index, ends, direction, length: chord.length(), chord_angles, ulp }
    }

    /// A part of the same span of the path.
    pub fn part(&self, ends: [SpanEnd; 2]) -> Self {
        Self::new(self.index, ends, self.ulp)
    }

    /// The indices of the path's points that it runs between.
    pub fn points(&self, path: &Path) -> [usize; 2] {
        [self.index, path.end_of(self.index)]
    }

    /// Whether the tangent at `end` (0 or 1) lies along the chord.
    pub fn is_along(&self, end: usize) -> bool {
        self.chord_angles[end].abs() <= along_chord(self.length, self.ulp)
    }

    /// Whether the tangent at `end` points nearly backward along the chord.
    pub fn faces_back(&self, end: usize) -> bool {
        (self.chord_angles[end].abs() - PI).abs() < BACKWARD
    }

    /// Whether the pose at `end` is that of the chord itself.
    pub fn matches_chord(&self, end: usize) -> bool {
        self.is_along(end) && self.ends[end].curvature.abs() * self.length * self.length <= self.ulp
    }

    pub fn is_straight(&self) -> bool {
        self.matches_chord(0) && self.matches_chord(1)
    }

    /// The way that the curve must turn at `end` to meet the chord: 1 for left, −1 for right, 0 if it is along it.
    pub fn turning(&self, end: usize) -> f64 {
        if self.is_along(end) { 0.0 } else { self.chord_angles[end].signum() * [-1.0, 1.0][end] }
    }

    /// Whether both curvatures are non-zero and bend toward the chord. Habib and Sakai call such data consistent, and
    /// one rational cubic can meet it.
    pub fn is_consistent(&self) -> bool {
        (0..2).all(|end| self.turning(end) * self.ends[end].curvature > 0.0)
    }

    pub fn curvatures(&self) -> [f64; 2] {
        self.ends.map(|end| end.curvature)
    }

    /// The distances x₀ = t₀ × chord and x₁ = chord × t₁ of each end's tangent line from the other end.
    pub fn offsets(&self) -> [f64; 2] {
        let chord = self.ends[1].point - self.ends[0].point;
        [self.ends[0].tangent.cross(chord), chord.cross(self.ends[1].tangent)]
    }

    /// The sine of the angle from the first tangent to the second.
    pub fn sine(&self) -> f64 {
        self.ends[0].tangent.cross(self.ends[1].tangent)
    }

    /// The control points of a cubic with arms of these lengths along the tangents.
    pub fn control_points(&self, arms: [f64; 2]) -> [Vec2; 4] {
        let [start, end] = self.ends;
        [start.point, start.point + start.tangent * arms[0], end.point - end.tangent * arms[1], end.point]
    }

    /// Whether arms of these lengths keep their directions once their ends are rounded.
    pub fn can_represent(&self, arms: [f64; 2]) -> bool {
        arms.iter().all(|arm| *arm >= SHORTEST_ARM * self.ulp)
    }

    pub fn segments(&self, chain: &[Shape], scaling_factors: [f64; 2]) -> Vec<Segment> {
        chain.iter().map(|shape| Segment { scaling_factors, ..Segment::new(*shape, self.index) }).collect()
    }

    /// The chord as the span's one segment.
    pub fn straight(&self) -> Vec<Segment> {
        vec![Segment::new(Cubic::straight(self.ends[0].point, self.ends[1].point), self.index)]
    }

    /// Span `index` of the path, with the poses just as `joints` has them.
    pub fn between(task: Task<'_>, joints: &[Joint], index: usize) -> Self {
        let (path, next) = (task.path, task.path.end_of(index));
        let pose =
            |i: usize, JointSide { tangent, curvature, .. }| SpanEnd { point: path.points[i], tangent, curvature };
        Self::new(index, [pose(index, joints[index].leaving), pose(next, joints[next].arriving)], path.scale.ulp)
    }
}

/// Gives each estimated curvature the sign of the turning on both sides of its point. It becomes 0 where the two
/// differ or a tangent lies along its chord, so that a straight run stays straight and is met G2.
pub(crate) fn match_curvature_signs(task: Task<'_>, joints: &mut [Joint]) {
    let path = task.path;
    let turnings = parallel::map(path.spans(), |index| {
        let span = Span::between(task, joints, index);
        [span.turning(0), span.turning(1)]
    });
    for (i, joint) in joints.iter_mut().enumerate().filter(|(i, _)| path.options(*i).curvature.is_none()) {
        let before = i.checked_sub(1).or(path.closed.then(|| path.spans() - 1)).map(|span| turnings[span][1]);
        let after = turnings.get(i).map(|turning| turning[0]);
        let is_smooth = joint.arriving.tangent == joint.leaving.tangent;
        let conflict = is_smooth && before.zip(after).is_some_and(|(before, after)| before != after);
        for (end, turning) in [(&mut joint.arriving, before), (&mut joint.leaving, after)] {
            end.curvature = if conflict { 0.0 } else { end.curvature.abs() * turning.unwrap_or(0.0) };
        }
    }
}

/// The whole curve: a straight segment for each span that is straight, and `build`'s segments for each other.
pub(crate) fn each_span(
    task: Task<'_>,
    joints: &[Joint],
    build: impl Fn(&Span) -> Result<Vec<Segment>, Error> + Sync,
) -> Result<Vec<Segment>, Error> {
    /// Spans are built this many at a time, which bounds both the spare memory and the wait for the deadline.
    const BATCH: usize = 8192;
    let count = task.path.spans();
    let mut segments = Vec::with_capacity(count);
    for first in (0..count).step_by(BATCH) {
        let batch = parallel::map(BATCH.min(count - first), |offset| {
            let span = Span::between(task, joints, first + offset);
            if span.is_straight() { Ok(span.straight()) } else { build(&span) }
        });
        if task.deadline.passed() {
            return Err(Error::timed_out());
        }
        for span in batch {
            segments.extend(span?);
        }
        task.check_segment_count(segments.len())?;
    }
    Ok(segments)
}
