//! `fair` for a vehicle: one that has a footprint, or whose way was planned with its turning radius and gears.
//!
//! A footprint's place depends on the heading, and a change of gear may slide. So the unknowns here are whole poses, and the
//! cubics between them are the curve itself. It starts as a *draft*: the router's arcs, or the curve that `fair` draws for a
//! point. That is moved toward the least of bending energy and length, with a penalty for each limit that it passes. The search
//! is local, and may fail where a curve exists.
//!
//! | File | What it does |
//! |---|---|
//! | [`smooth`](mod@smooth) | stiffens the limits by stages, and grows the body, until the certifier passes the curve |
//! | [`mesh`], [`chain`] | lay a chain of poses along the draft |
//! | [`step`], [`dual`] | give the cubic between two poses, with its derivatives |
//! | [`cost`], [`walls`] | write the cost as a sum of squares |
//! | [`relax`], [`squares`] | make that sum least |

mod chain;
mod cost;
mod dual;
mod mesh;
mod relax;
mod smooth;
mod squares;
mod step;
mod walls;

use super::fair;
use crate::geometry::{Cubic, Placement};
use crate::model::{Error, Request, Segment};
use crate::scene::Task;
use smooth::{is_certified, smooth};
use step::Step;

/// The curve of `fair`, for a vehicle or for a point.
pub(super) fn propose(task: Task<'_>) -> Result<Vec<Segment>, Error> {
    let (path, footprint) = (task.path, task.scene.footprint.as_ref());
    if !path.noses.is_empty() {
        let draft = planned(task);
        return task.deadline.voids(Ok(smooth(&draft, task).unwrap_or_else(|nearest| nearest.unwrap_or(draft))));
    }
    let own = fair::propose(task)?;
    let may_help = footprint.is_some() || (task.max_curvature.is_some() && !path.gears.is_empty());
    if !may_help || is_certified(&own, task) {
        return Ok(own);
    }
    // A body can grow only from a curve that is off the walls, and a point's may touch them.
    let off_the_walls = footprint.filter(|_| !task.scene.is_empty()).map(|footprint| {
        let preferred = task.request.preferred_clearance.unwrap_or(task.scene.clearance) + footprint.inradius;
        let request = Request { preferred_clearance: Some(preferred), ..task.request.clone() };
        fair::propose(Task { request: &request, max_curvature: None, ..task })
    });
    let found = smooth(off_the_walls.transpose()?.as_ref().unwrap_or(&own), task);
    task.crossing_ruled_out.store(false, std::sync::atomic::Ordering::Relaxed);
    // If only the curvature is in the way, the refusal should say so.
    let is_clear = |segments: &Vec<Segment>| is_certified(segments, Task { max_curvature: None, ..task });
    task.deadline.voids(Ok(found.unwrap_or_else(|nearest| nearest.filter(is_clear).unwrap_or(own))))
}

/// The router's arcs, as one cubic for each edge of the guide.
fn planned(task: Task<'_>) -> Vec<Segment> {
    let segment = |span: usize| {
        let ((a, b), [first, last], reverse) =
            (task.path.chord(span), task.path.noses[span], task.path.is_reverse(span));
        let arms = Step::new([Placement { at: a, nose: first }, Placement { at: b, nose: last }], reverse).arms();
        Segment::new(Cubic::polynomial([a, a + arms[0], b + arms[1], b]), span).with_reverse(reverse)
    };
    (0..task.path.spans()).map(segment).collect()
}
