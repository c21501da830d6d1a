//! Tangents near a wall. On the wall a tangent follows it, and at a distance d it is turned back toward its own
//! estimate by the fraction d / `near_distance` of the angle between the two.
//!
//! The rule is from the paper of [`a_spline`](super::a_spline), which calls the walls the boundary. `hermite`,
//! `convex` and `monotone` use it for points that nearly touch a wall.

use super::estimate::{Estimates, Joint, JointSide};
use crate::geometry::Vec2;
use crate::model::Error;
use crate::parallel;
use crate::scene::Task;

/// The default `near_distance`, as a fraction of the shorter chord at a point. A section seldom strays farther from its
/// chord.
const NEAR: f64 = 0.25;
/// Within this fraction of the shorter chord, a tangent across a wall would leave room only for a near-corner.
const GRAZING: f64 = 1e-3;
/// A turned tangent keeps at least this fraction of its angle to each chord, less as the point nears the boundary.
/// Any nearer to a chord, it would squeeze that span's whole turn into its other end.
const LEAST_CHORD_ANGLE: f64 = 0.3;

/// Which points the rules apply to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Boundary {
    /// All that are within this distance of it, or by default within a fraction of their spacing.
    Near(Option<f64>),
    /// Inner points that are within [`GRAZING`] of a wall but not on it. [`Estimates`] already turns those that are on
    /// it.
    Grazing,
}

impl Boundary {
    /// The estimates, with the rules applied wherever the caller gave no heading.
    pub fn joints(self, task: Task<'_>) -> Result<Vec<Joint>, Error> {
        let (path, estimates) = (task.path, Estimates::new(task));
        let joint = |i: usize| {
            let joint = estimates.joint(i)?;
            if path.options(i).heading.is_some() {
                return Ok(joint);
            }
            let (point, (before, after)) = (path.points[i], path.neighbours(i));
            let has_curvature = path.options(i).curvature.is_some();
            let is_on_wall = |(before, after)| task.scene.free_sector(point, before, after).is_some();
            let turn = |end: JointSide, around| {
                let tangent = match around {
                    // A wall may turn a free end along itself, but the given curvature could then lead into it.
                    (Some(a), None) if has_curvature && is_on_wall(around) => (point - a).unit(),
                    (None, Some(b)) if has_curvature && is_on_wall(around) => (b - point).unit(),
                    _ => self.turned(task, point, end.tangent, around),
                };
                JointSide { tangent, ..end }
            };
            Ok(if estimates.ends_run(i) {
                Joint { arriving: turn(joint.arriving, (before, None)), leaving: turn(joint.leaving, (None, after)) }
            } else {
                let end = turn(joint.leaving, (before, after));
                Joint { arriving: end, leaving: end }
            })
        };
        parallel::map(path.points.len(), joint).into_iter().collect()
    }

    /// The blend of the unit vector `own` with the boundary's direction; or `own` if the blend would lie on or beyond
    /// a chord to the points `around`, or point into a wall.
    pub fn turned(self, task: Task<'_>, point: Vec2, own: Vec2, around: (Option<Vec2>, Option<Vec2>)) -> Vec2 {
        let (scene, epsilon, (before, after)) = (task.scene, task.path.scale.epsilon, around);
        let chords = || [before.map(|a| point - a), after.map(|b| b - point)].into_iter().flatten();
        let shortest = || chords().map(Vec2::length).fold(f64::INFINITY, f64::min);
        let near = match (self, chords().count()) {
            _ if scene.is_empty() => return own,
            (Self::Near(distance), 1..) => distance.unwrap_or_else(|| NEAR * shortest()).max(epsilon),
            (Self::Grazing, 2) => GRAZING * shortest(),
            _ => return own,
        };
        let applies = |room: f64| room > epsilon || self != Self::Grazing;
        let Some(nearest) = scene.nearest(point, near).filter(|nearest| applies(nearest.room)) else { return own };
        let fraction = if nearest.room <= epsilon { 0.0 } else { nearest.room / near };
        let along = if nearest.along.dot(own) < 0.0 { -nearest.along } else { nearest.along };
        let blend = along.rotated(fraction * along.angle_to(own));
        let keeps_side = |chord: Vec2| {
            let (was, is) = (chord.angle_to(own), chord.angle_to(blend));
            let rounding = epsilon / chord.length();
            was.abs() > rounding && is * was.signum() > rounding + LEAST_CHORD_ANGLE * fraction * was.abs()
        };
        let is_clear =
            || scene.free_sector(point, before, after).is_none_or(|sector| sector.steer(blend) == Some(blend));
        if chords().all(keeps_side) && is_clear() { blend } else { own }
    }
}
