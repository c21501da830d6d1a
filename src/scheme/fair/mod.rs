//! `fair`: the curve that a flexible strip takes between the same pegs and walls.
//!
//! 1. [`plan`] says what must hold at each point, and cuts the path into runs that do not affect each other.
//! 2. [`relax`] lets a polyline, the [`strip`], settle from the guide into the shape of least bending. It is clear at
//!    every step. [`bound`] then brings it under `max_curvature`.
//! 3. [`fit`] lays a C2 cubic spline through as few of its nodes as keep it close and clear.
//! 4. Where no spline is clear, [`hug`] draws an edge as it is and turns only at its ends, which always works.

mod bending;
mod bound;
mod fit;
mod hug;
mod mesh;
mod plan;
mod profile;
mod program;
mod ramp;
mod relax;
mod spline;
mod strip;
mod thin;
mod travel;

use rayon::prelude::*;

use super::refusal::Refusal;
use crate::geometry::Cubic;
use crate::model::Segment;
use crate::scene::Task;
use plan::{Plan, Run};
use relax::Relaxer;
use strip::Strip;

/// A long run is cut at about every this many points, so that time and memory stay linear and threads can share it.
const WINDOW: usize = 256;
/// The points on each side that settle the pose at such a cut. A point's pull falls about fourfold with each span.
const OVERLAP: usize = 10;
/// Runs are drawn this many at a time, which bounds the spare memory.
const BATCH: usize = 64;

pub(super) fn propose(task: Task<'_>) -> Result<Vec<Segment>, Refusal> {
    let mut plan = Plan::of(task)?;
    let cuts = plan.cuts(WINDOW, OVERLAP);
    let poses = each(&cuts, true, |&(point, window)| {
        let segments = curve(task, &plan, window).ok()?;
        segments.iter().find(|segment| segment.span == point).map(|segment| segment.shape.pose(0.0))
    });
    for (&(point, _), pose) in cuts.iter().zip(poses) {
        plan.cut_at(point, pose);
    }
    let mut segments = Vec::new();
    for runs in plan.runs().chunks(BATCH) {
        for curve in each(runs, task.path.points.len() > WINDOW, |&run| curve(task, &plan, run)) {
            segments.append(&mut curve?);
        }
        if segments.len() > task.most_segments {
            return Err(Refusal::TooManySegments(task.most_segments));
        }
    }
    // A loop's runs start at a cut, and the curve must start at its first point.
    let wrap = segments.windows(2).position(|pair| pair[1].span < pair[0].span);
    segments.rotate_left(wrap.map_or(0, |index| index + 1));
    Ok(segments)
}

fn each<T: Sync, U: Send>(items: &[T], in_parallel: bool, work: impl Fn(&T) -> U + Send + Sync) -> Vec<U> {
    if in_parallel && items.len() > 1 { items.par_iter().map(work).collect() } else { items.iter().map(work).collect() }
}

/// The curve of one run.
fn curve(task: Task<'_>, plan: &Plan<'_>, run: Run) -> Result<Vec<Segment>, Refusal> {
    if plan.is_straight(run.first) {
        let straight = |span| Segment::new(Cubic::straight(task.path.chord(span).0, task.path.chord(span).1), span);
        return Ok(plan.points_of(run).take(run.spans).map(straight).collect());
    }
    if task.deadline.passed() {
        return Err(Refusal::TimedOut);
    }
    let guide = Strip::along_guide(task, plan, run);
    let best = match task.max_curvature {
        Some(bound) => bound::gentlest(task, guide, bound),
        None => {
            let (mut relaxer, mut strip) = (Relaxer::new(task), guide);
            relaxer.settle(&mut strip);
            relaxer.fitted(&mut strip, None)
        }
    };
    match best {
        _ if task.deadline.passed() => Err(Refusal::TimedOut),
        Some(segments) => Ok(segments),
        None => hug::guide(task, plan, run),
    }
}
