//! `fair`: the curve that a flexible strip takes between the same pegs and walls.
//!
//! 1. [`plan`] says what must hold at each point, and cuts the path into runs that do not affect each other.
//! 2. [`relax`] lets a polyline, the [`strip`], settle from the guide into the shape of least bending. It is clear at
//!    every step.
//! 3. [`fit`] lays a C2 cubic spline through as few of its nodes as keep it close and clear.
//! 4. Where no spline is clear, [`hug`] draws an edge as it is and turns only at its ends, which always works.

mod bending;
mod fit;
mod hug;
mod mesh;
mod plan;
mod program;
mod ramp;
mod relax;
mod spline;
mod strip;
mod thin;
mod travel;

use rayon::prelude::*;

use super::Task;
use super::refusal::Refusal;
use super::segment::Segment;
use crate::geometry::{Cubic, Shape, Trace};
use fit::Unfit;
use plan::{Plan, Run};
use relax::Relaxer;
use strip::Strip;

/// How often the strip is refined and relaxed again where the spline does not fit it, before those edges are hugged.
const RETRIES: usize = 3;
/// The shares of `max_curvature` that the strip aims for, in turn. The spline's curvature ripples a little about it.
const CURVATURE_AIMS: [f64; 3] = [0.985, 0.95, 0.88];
/// How far over the strip's own peak a spline with enough knots goes.
const LEAST_RIPPLE: f64 = 1.004;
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
    let mut strip = Strip::along_guide(task, plan, run);
    let mut relaxer = Relaxer::new(task);
    relaxer.settle(&mut strip);
    let best = match task.max_curvature {
        Some(bound) => gentlest(task, &mut relaxer, &mut strip, bound),
        None => fitted(task, &mut relaxer, &mut strip, None),
    };
    match best {
        _ if task.deadline.passed() => Err(Refusal::TimedOut),
        Some(segments) => Ok(segments),
        None => hug::guide(task, plan, run),
    }
}

/// The first curve found that keeps `bound`, or else the one with the least peak.
fn gentlest(task: Task<'_>, relaxer: &mut Relaxer<'_>, strip: &mut Strip, bound: f64) -> Option<Vec<Segment>> {
    let mut best: Option<(f64, Vec<Segment>)> = None;
    for share in CURVATURE_AIMS {
        let is_met = strip.peak() <= bound * share || relaxer.lower_peak(strip, bound * share);
        let within_reach = bound.max(strip.peak() * LEAST_RIPPLE);
        let curve = fitted(task, relaxer, strip, Some(within_reach)).map(|segments| (peak(&segments), segments));
        best = best.into_iter().chain(curve).min_by(|a, b| a.0.total_cmp(&b.0));
        if !is_met || best.as_ref().is_some_and(|(peak, _)| *peak <= bound * (1.0 + 1e-9)) {
            break;
        }
    }
    best.map(|(_, segments)| segments)
}

fn fitted(task: Task<'_>, relaxer: &mut Relaxer<'_>, strip: &mut Strip, peak: Option<f64>) -> Option<Vec<Segment>> {
    for retry in 0..=RETRIES {
        match fit::fit(Task { max_curvature: peak, ..task }, strip, retry == RETRIES) {
            Ok(segments) => return Some(segments),
            Err(Unfit(edges)) => relaxer.mend(strip, &edges),
        }
    }
    None
}

fn peak(segments: &[Segment]) -> f64 {
    let peak = |shape: &Shape| Trace::of(shape).peak().curvature.abs();
    segments.iter().map(|segment| peak(&segment.shape)).fold(0.0, f64::max)
}
