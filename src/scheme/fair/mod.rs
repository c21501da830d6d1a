//! `fair`: the curve of nearly least bending energy, ∫κ² ds, that passes the points and keeps off the walls.
//!
//! It is the shape that a thin elastic strip would take. A polyline stands for that strip. It starts as the guide (the
//! polyline through the points), which is clear, and is moved toward less energy in steps that each keep it clear. A
//! cubic spline is then fitted to it. The search is local, so the least energy is not guaranteed.
//!
//! | File | What it does |
//! |---|---|
//! | [`plan`] | says what must hold at each point, and cuts the path into independent runs |
//! | [`strip`] | holds the polyline of one run, with its turning angles and its tolerances |
//! | [`simplify`] | drops the guide's nodes that the tolerances and the walls do not need |
//! | [`relax`] | minimises the energy by Gauss–Newton iterations, from a coarse mesh to a fine one |
//! | [`mesh`] | adds and removes nodes between iterations |
//! | [`bending`], [`ramp`] | give an iteration its objective, and ease into a curvature that is prescribed |
//! | [`step_bounds`] | bounds each node's step, so that the polyline stays clear |
//! | [`qp`] | solves an iteration's quadratic program |
//! | [`max_curvature`], [`spline_curvature`] | bring the curvature under the request's bound |
//! | [`fit`], [`spline`] | choose few knots among the nodes, and interpolate them with a C2 cubic spline |
//! | [`fallback`] | draws an edge straight, with short transitions at its ends, where no spline is clear |

mod bending;
mod fallback;
mod fit;
mod max_curvature;
mod mesh;
mod plan;
mod qp;
mod ramp;
mod relax;
mod simplify;
mod spline;
mod spline_curvature;
mod step_bounds;
mod strip;

use rayon::prelude::*;

use crate::geometry::Cubic;
use crate::model::{Error, Segment};
use crate::scene::Task;
use plan::{Plan, Run};
use relax::Relaxer;
use strip::Strip;

/// A long run is cut at about every this many points, so that time and memory stay linear and threads can share it.
const WINDOW: usize = 256;
/// The pose at such a cut is found by solving this many spans on each side of it. A point's influence on a cubic spline
/// falls by 2 + √3, about fourfold, with each span.
const OVERLAP: usize = 10;
/// Runs are drawn this many at a time, which bounds the spare memory.
const BATCH: usize = 64;

pub(super) fn propose(task: Task<'_>) -> Result<Vec<Segment>, Error> {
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
        task.check_segment_count(segments.len())?;
    }
    // A loop's runs start at a cut, and the curve must start at its first point.
    let wrap = segments.windows(2).position(|pair| pair[1].span < pair[0].span);
    segments.rotate_left(wrap.map_or(0, |index| index + 1));
    Ok(segments)
}

/// Maps `items` in order, on several threads if `in_parallel`.
fn each<T: Sync, U: Send>(items: &[T], in_parallel: bool, work: impl Fn(&T) -> U + Send + Sync) -> Vec<U> {
    if in_parallel && items.len() > 1 { items.par_iter().map(work).collect() } else { items.iter().map(work).collect() }
}

/// The curve of one run.
fn curve(task: Task<'_>, plan: &Plan<'_>, run: Run) -> Result<Vec<Segment>, Error> {
    if plan.is_straight(run.first) {
        let straight = |span| Segment::new(Cubic::straight(task.path.chord(span).0, task.path.chord(span).1), span);
        return Ok(plan.points_of(run).take(run.spans).map(straight).collect());
    }
    if task.deadline.passed() {
        return Err(Error::timed_out());
    }
    let guide = Strip::along_guide(task, plan, run);
    let best = match task.max_curvature {
        Some(bound) => max_curvature::least_peak_curve(task, guide, bound),
        None => {
            let (mut relaxer, mut strip) = (Relaxer::new(task), guide);
            relaxer.minimise(&mut strip);
            relaxer.fitted(&mut strip, None)
        }
    };
    match best {
        _ if task.deadline.passed() => Err(Error::timed_out()),
        Some(segments) => Ok(segments),
        None => fallback::along_guide(task, plan, run),
    }
}
