//! The paper's rules for tangents near the boundary: on it they follow it, and near it they turn partly its way.

use crate::geometry::Vec2;
use crate::scheme::estimate::{End, Estimates, Joint};
use crate::scheme::joining::Span;
use crate::scheme::refusal::Refusal;
use crate::scheme::{Task, bulk};

/// The default `near_distance`, as a share of the shorter chord at a point. A section seldom swells further.
const NEAR: f64 = 0.25;
/// A turned tangent keeps at least this share of its angle to each chord, less as the point nears the boundary.
/// Any nearer to a chord, it would squeeze that span's whole turn into its other end.
const LEAST_LEAN: f64 = 0.3;

#[derive(Clone, Copy)]
pub(super) struct Boundary<'a> {
    pub task: Task<'a>,
    pub near_distance: Option<f64>,
}

impl Boundary<'_> {
    /// The estimates, with the rules applied wherever the caller gave no heading.
    pub fn joints(self) -> Result<Vec<Joint>, Refusal> {
        let (path, estimates) = (self.task.path, Estimates::new(self.task));
        let joint = |i: usize| {
            let joint = estimates.joint(i)?;
            if self.task.scene.is_empty() || path.mark(i).heading.is_some() {
                return Ok(joint);
            }
            let (before, after) = path.neighbours(i);
            let turn = |end: End, before, after| End {
                tangent: self.turned(path.points[i], end.tangent, before, after),
                ..end
            };
            Ok(if estimates.ends_run(i) {
                Joint { arriving: turn(joint.arriving, before, None), leaving: turn(joint.leaving, None, after) }
            } else {
                let end = turn(joint.leaving, before, after);
                Joint { arriving: end, leaving: end }
            })
        };
        bulk::map(path.points.len(), joint).into_iter().collect()
    }

    /// The tangent at the `point` added in the middle of a span, whose `own` direction makes both halves convex.
    pub fn at_midpoint(self, span: &Span, point: Vec2, own: Vec2) -> Vec2 {
        self.turned(point, own, Some(span.ends[0].point), Some(span.ends[1].point))
    }

    /// The blend of `own`, which is clear, with the boundary's direction; or `own` if the blend would lie on or beyond
    /// a chord to the neighbours, or point into a wall.
    fn turned(self, point: Vec2, own: Vec2, before: Option<Vec2>, after: Option<Vec2>) -> Vec2 {
        let (scene, epsilon) = (self.task.scene, self.task.path.scale.epsilon);
        let chords = || [before.map(|a| point - a), after.map(|b| b - point)].into_iter().flatten();
        let Some(shortest) = chords().map(Vec2::length).reduce(f64::min) else { return own };
        let near = self.near_distance.unwrap_or(NEAR * shortest).max(epsilon);
        let Some(nearest) = scene.nearest(point, near) else { return own };
        let share = if nearest.room <= epsilon { 0.0 } else { nearest.room / near };
        let along = if nearest.along.dot(own) < 0.0 { -nearest.along } else { nearest.along };
        let blend = along.rotated(share * along.angle_to(own));
        let keeps_side = |chord: Vec2| {
            let (was, is) = (chord.angle_to(own), chord.angle_to(blend));
            let rounding = epsilon / chord.length();
            was.abs() > rounding && is * was.signum() > rounding + LEAST_LEAN * share * was.abs()
        };
        let is_clear = || scene.opening(point, before, after).is_none_or(|opening| opening.steer(blend) == Some(blend));
        if chords().all(keeps_side) && is_clear() { blend } else { own }
    }
}
