//! The words in which the certifier refuses. Nothing here decides anything.

use super::collision::Collision;
use crate::geometry::{Evaluator, Rounded, Vec2};
use crate::model::{Error, ErrorCode, Segment};
use crate::scene::Task;

pub(super) fn collides(segments: &[Segment], collision: Collision, fault: &str, task: Task<'_>) -> Error {
    let (owners, Collision { index, constraint, point }) = (&task.scene.owners, collision);
    let fault = format!("{fault} {}, at {point}", owners.label(constraint));
    unproven(segments[index].span, &fault, task).involving(owners.caller_index(constraint), point)
}

/// The refusal of a curve along which the footprint is not clear.
pub(super) fn body_collides(segments: &[Segment], collision: Collision, task: Task<'_>) -> Error {
    let (owners, Collision { index, constraint, point }) = (&task.scene.owners, collision);
    let span = task.path.caller_span(segments[index].span);
    let remedy = if task.request.route { "" } else { " With `route`, `fair` looks for another way." };
    let detail = format!(
        "No curve was found along which the `footprint` keeps the clearance: after point {span}, with the vehicle at \
         {point}, it is too near to {}. Give the vehicle more room there, or lower `clearance`.{remedy}",
        owners.label(constraint)
    );
    Error::new(ErrorCode::NoSolution, detail)
        .at(format!("/points/{span}"))
        .involving(owners.caller_index(constraint), point)
}

/// The refusal of a curve that has a `fault` in this span.
pub(super) fn unproven(span: usize, fault: &str, task: Task<'_>) -> Error {
    let index = task.path.caller_span(span);
    let detail = format!(
        "The scheme's curve after point {index} {fault}, so it was refused. Move the points, or try another scheme."
    );
    Error::new(ErrorCode::NoSolution, detail).at(format!("/points/{index}"))
}

/// The refusal of a curve that has a `fault` at point `i`.
pub(super) fn unproven_at(i: usize, fault: &str, task: Task<'_>) -> Error {
    let detail = format!(
        "The scheme's curve passes point {}, but {fault}, so it was refused. Change what is given there, or try another \
         scheme.",
        task.path.caller_index(i)
    );
    Error {
        location: Some(task.path.points[i].into()),
        ..Error::new(ErrorCode::NoSolution, detail).at(task.path.pointer(i))
    }
}

pub(super) fn has_cusp(span: usize, place: Vec2, task: Task<'_>) -> Error {
    let index = task.path.caller_span(span);
    let detail = format!(
        "After point {index} the scheme's curve stops and turns back, in a cusp at {place}, so it was refused. Give the \
         path room to turn, mark the turning point as a `corner`, or try another scheme."
    );
    Error { location: Some(place.into()), ..Error::new(ErrorCode::NoSolution, detail).at(format!("/points/{index}")) }
}

/// The refusal of a curve that is too far from the guide at `place`.
pub(super) fn beyond_max_offset(span: usize, place: Vec2, bound: f64, task: Task<'_>) -> Error {
    let index = task.path.caller_span(span);
    let detail = format!(
        "No curve within the `max_offset` of {} was found: after point {index} it is farther from the guide, at {place}. \
         Raise `max_offset`, or ease any `heading`, `curvature` or `max_curvature` that forces a wide turn there.",
        Rounded(bound, 10)
    );
    Error { location: Some(place.into()), ..Error::new(ErrorCode::NoSolution, detail).at(format!("/points/{index}")) }
}

/// The refusal of a corner that the caller did not declare, at the start of `segment`.
pub(super) fn sharp_turn(segment: &Segment, bound: f64, task: Task<'_>) -> Error {
    let place = segment.shape.start();
    let detail = format!(
        "The path forces a sharp turn at {place}, so no curve keeps within the `max_curvature` of {}. \
         Mark that point as a `corner`, or give the path room to turn.",
        Rounded(bound, 10)
    );
    curvature_not_met(segment, place, detail, task)
}

/// The refusal of the highest peak in segment `first` and the `others` that are past the bound.
pub(super) fn peak<'a>(
    first: &'a Segment,
    others: impl Iterator<Item = &'a Segment>,
    bound: f64,
    task: Task<'_>,
) -> Error {
    let measured = |segment: &'a Segment| (segment, Evaluator::of(&segment.shape).peak());
    let (segment, peak) = others.map(measured).fold(measured(first), |best, next| {
        if next.1.curvature.abs().total_cmp(&best.1.curvature.abs()).is_ge() { next } else { best }
    });
    let least = peak.curvature.abs();
    let detail = format!(
        "No curve within the `max_curvature` of {} was found. The least peak found is {}, at {}. \
         Raise `max_curvature` or `tolerance`, or give the path more room there.",
        Rounded(bound, 10),
        Rounded(least, 6),
        peak.point
    );
    Error { least_peak: Some(least), ..curvature_not_met(segment, peak.point, detail, task) }
}

fn curvature_not_met(segment: &Segment, place: Vec2, detail: String, task: Task<'_>) -> Error {
    Error {
        location: Some(place.into()),
        ..Error::new(ErrorCode::CurvatureNotMet, detail).at(task.path.pointer(segment.span))
    }
}
