//! Figures measured on the curve itself.

use std::sync::atomic::Ordering;

use rayon::prelude::*;

use crate::geometry::{Evaluator, polyline_crosses_itself, self_crossings};
use crate::model::{Break, Certified, Continuity, Error, ErrorCode, Report, Segment, Warning};
use crate::scene::Task;

/// Segments to a unit of parallel work. It is fixed, so that no sum depends on the number of threads.
const BATCH: usize = 2048;
/// A segment is searched for its peak curvature only if that could pass the highest so far by this fraction.
const PEAK_PRECISION: f64 = 1e-10;
/// Segments between two looks at the deadline. An A-spline section can take a millisecond.
const WATCH: usize = 64;

/// What sampling needs to know of a segment before it takes any memory.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    /// The arc length from the start of the curve to the end of this segment.
    pub reach: f64,
    /// Its ∫√|κ| ds.
    pub root_bend: f64,
}

/// Measures a certified curve, whose spans count the caller's points.
pub(super) fn measure(curve: &Certified, task: Task<'_>) -> Result<(Report, Vec<Extent>), Error> {
    let segments = curve.segments();
    let mut extents = vec![Extent::default(); segments.len()];
    let mut report = if segments.len() <= BATCH {
        measure_batch(segments, 0, &mut extents, task)?
    } else {
        let batches = extents.par_chunks_mut(BATCH).enumerate();
        let parts = batches.map(|(batch, extents)| measure_batch(segments, batch * BATCH, extents, task));
        let mut whole = Report::default();
        for (part, extents) in parts.collect::<Result<Vec<_>, _>>()?.into_iter().zip(extents.chunks_mut(BATCH)) {
            extents.iter_mut().for_each(|extent| extent.reach += whole.length);
            whole.length += part.length;
            whole.bending_energy += part.bending_energy;
            whole.max_curvature = whole.max_curvature.max(part.max_curvature);
        }
        whole
    };
    report.min_clearance = match &task.scene.footprint {
        Some(footprint) => {
            task.scene.least_body_distance(footprint, [(segments, task.path.closed)].into_iter(), task.scene.clearance)
        }
        None => task.scene.least_distance(segments.iter().map(|segment| &segment.shape)),
    };
    // The certifier allows rounding beyond the bound, and the report leaves that out.
    report.max_offset =
        task.band.map(|band| band.greatest_offset(segments.iter().map(|segment| &segment.shape)).min(band.radius));
    let changes = || segments.windows(2).filter(|pair| pair[0].reverse != pair[1].reverse).count();
    report.gear_changes = segments.iter().any(Segment::reverse).then(changes);
    report.breaks = curve.breaks().to_vec();
    Ok((report, extents))
}

/// Measures as many segments from `first` as there are `extents`.
fn measure_batch(all: &[Segment], first: usize, extents: &mut [Extent], task: Task<'_>) -> Result<Report, Error> {
    let mut report = Report::default();
    let mut rivals = Vec::new();
    for (index, extent) in (first..).zip(extents) {
        if index % WATCH == WATCH - 1 && task.deadline.passed() {
            return Err(Error::timed_out());
        }
        let segment = &all[index];
        let figures = Evaluator::of(&segment.shape).figures();
        report.length += figures.length;
        report.bending_energy += figures.energy;
        if !(report.length + report.bending_energy * all.len() as f64).is_finite() {
            return Err(beyond_measure(segment));
        }
        *extent = Extent { reach: report.length, root_bend: figures.root_bend };

        let [seen, possible] = figures.peak_range;
        report.max_curvature = report.max_curvature.max(seen);
        if possible > report.max_curvature {
            rivals.push((segment, possible));
        }
    }
    for (step, (segment, possible)) in rivals.into_iter().enumerate() {
        if step % WATCH == WATCH - 1 && task.deadline.passed() {
            return Err(Error::timed_out());
        }
        if possible > report.max_curvature * (1.0 + PEAK_PRECISION) {
            let peak = Evaluator::of(&segment.shape).peak().curvature.abs();
            if !peak.is_finite() {
                return Err(beyond_measure(segment));
            }
            report.max_curvature = report.max_curvature.max(peak);
        }
    }
    Ok(report)
}

fn beyond_measure(segment: &Segment) -> Error {
    let detail = format!(
        "After point {} the curve bends too sharply for its figures to fit in a number. Use milder options, or \
         coordinates in a unit that makes them nearer to 1.",
        segment.span
    );
    Error::new(ErrorCode::NoSolution, detail).at(format!("/points/{}", segment.span))
}

/// A warning for a break in a curve whose scheme promises G2.
pub(super) fn sharp_turn(joint: &Break) -> Warning {
    let what = if joint.continuity == Continuity::G0 { "turns sharply" } else { "changes its curvature in one step" };
    let detail = format!(
        "The curve {what} at point {}. That happens where the path doubles back, and where walls leave no room to \
         turn. If it is meant, mark the point as a `corner`.",
        joint.point
    );
    Warning::new("sharp_turn", format!("/points/{}", joint.point), detail)
}

/// A warning for a curve of plain cubics that crosses itself although its guide does not. Only a crossing between one
/// change of gear and the next counts, since a manoeuvre crosses its own track as a matter of course.
pub(super) fn crosses_itself(curve: &Certified, task: Task<'_>) -> Option<Warning> {
    if task.crossing_ruled_out.load(Ordering::Relaxed) {
        return None;
    }
    let (segments, path, should_stop) = (curve.segments(), task.path, || task.deadline.passed());
    let (leg, crossing) = segments.chunk_by(|a, b| a.reverse == b.reverse).find_map(|leg| {
        let (chain, closed) =
            (leg.iter().map(|segment| segment.shape.hull()), path.closed && leg.len() == segments.len());
        Some((leg, self_crossings(chain, closed, path.scale.epsilon, 1, &should_stop).pop()?))
    })?;
    if polyline_crosses_itself(&path.points, path.closed, &should_stop) {
        return None;
    }
    let [first, second] = crossing.segments.map(|index| leg[index].span);
    let spans = if first == second { format!("point {first}") } else { format!("points {first} and {second}") };
    let detail = format!(
        "The curve crosses itself at {}, after {spans}, although its guide does not. If that is not meant, ease the \
         `heading`, `curvature` or `max_curvature` that forces it, or give the path more room to turn.",
        crossing.point
    );
    Some(Warning::new("crosses_itself", format!("/points/{first}"), detail))
}
