//! Joining any two poses G2, for the schemes that work span by span from headings and curvatures.
//!
//! A scheme first tries its own single segment. Where the data rules that out, a polygon from the first pose to the
//! second is rounded corner by corner. Shrinking the polygon draws the span to its chord and leaves both poses as they
//! are, so every repair is local.

mod corner;
mod polygon;
mod span;

pub(crate) use corner::{Corner, cubic_with_curvatures};
pub(crate) use polygon::Turning;
pub(crate) use span::{Passage, Span, each_span, reconcile};

use crate::certify;
use std::f64::consts::{FRAC_PI_2, TAU};

use super::factor::largest_safe;
use crate::certify::cusp;
use crate::geometry::{Cubic, Shape, Vec2};
use crate::model::{Error, Segment};
use crate::scene::Task;

/// Below this factor a span is all but two corners, and [`hug`] does it with far less curvature.
const LEAST_FACTOR: f64 = 1e-3;
/// The most of the chord that [`hug`] spends on each end.
const LONGEST_RAMP: f64 = 0.45;
/// The shortest ramp whose control points can still be told apart, in units in the last place.
const SHORTEST_RAMP: f64 = 256.0;
/// The shortest ramp that may turn right round, in ε.
const SMALLEST_LOOP: f64 = 1e3;

/// Rounds one corner of the polygon with a scheme's own kind of segment.
pub(crate) type Rounding = fn(&Corner) -> Shape;

/// The segments of `build` at the largest factor that is clear, if that is worth having.
pub(crate) fn largest_clear<Chain: AsRef<[Shape]>>(
    task: Task<'_>,
    span: &Span,
    build: impl Fn(f64) -> Option<Chain>,
) -> Option<Vec<Segment>> {
    let (chain, factor) = search(task, span, LEAST_FACTOR, build)?;
    Some(span.segments(chain.as_ref(), [factor; 2]))
}

/// The span as a rounded polygon, as large as the constraints allow.
pub(crate) fn join(task: Task<'_>, span: &Span, turning: Turning, round: Rounding) -> Result<Vec<Segment>, Error> {
    largest_clear(task, span, |factor| rounded(span, factor, turning, round)).map_or_else(|| hug(task, span, round), Ok)
}

/// The span as its own chord, with a ramp from each pose onto it. This is clear even where the chord touches an
/// obstacle. If there is no room for the ramps either, it is the bare chord, unless the caller asked for the poses.
pub(crate) fn hug(task: Task<'_>, span: &Span, round: Rounding) -> Result<Vec<Segment>, Error> {
    let ramps = [0, 1].map(|end| ramp(task, span, end, round));
    if let [Some((on, first)), Some((off, last))] = &ramps {
        let from = on.last().map_or(span.ends[0].point, Shape::end);
        let to = off.first().map_or(span.ends[1].point, Shape::start);
        let chain = [on.as_slice(), &[Cubic::straight(from, to).into()], off].concat();
        // Each is clear alone, but they may be on opposite sides of a thin wall that the chord lies on.
        if certify::clears(task.scene, &chain) {
            return Ok(span.segments(&chain, [*first, *last]));
        }
    }
    let points = span.points(task.path);
    let is_asked_for = |end: &usize| {
        let mark = task.path.options(points[*end]);
        !span.rests(*end) && (mark.heading.is_some() || mark.curvature.is_some_and(|given| given != 0.0))
    };
    // An end without a ramp is the one to blame.
    match (0..2).filter(is_asked_for).min_by_key(|end| ramps[*end].is_some()) {
        Some(end) => Err(no_room(task, points[end])),
        None => Ok(span.straight()),
    }
}

/// The longest clear way between one end's pose and the chord, and the share of the chord that it takes.
fn ramp(task: Task<'_>, span: &Span, end: usize, round: Rounding) -> Option<(Vec<Shape>, f64)> {
    if span.rests(end) {
        return Some((Vec::new(), 1.0));
    }
    let shortest = (SHORTEST_RAMP * span.ulp / (LONGEST_RAMP * span.length)).min(1.0);
    // Any ramp that bends into a wall passes the clearance test once it is as small as rounding.
    let floor = if bends_toward_wall(task, span, end) { shortest.max(LEAST_FACTOR) } else { shortest };
    // So does a turn back in a slot that has no room for one. It would be a cusp in all but name.
    let smallest_loop = SMALLEST_LOOP * task.path.scale.epsilon / (LONGEST_RAMP * span.length);
    let floor = if span.faces_back(end) { floor.max(smallest_loop.min(1.0)) } else { floor };
    let attempt = |detour: f64| {
        search(task, span, floor, |factor| {
            let mut ends = span.ends;
            let point = ends[end].point.lerp(ends[1 - end].point, LONGEST_RAMP * factor);
            ends[1 - end] = Passage { point, tangent: span.direction, curvature: 0.0 };
            let mut part = span.part(ends);
            part.leans[end] = span.leans[end] + detour;
            rounded(&part, 1.0, Turning::Free, round)
        })
    };
    // At a point on a wall, the short way round to the chord may be through the wall.
    let short_way = attempt(0.0);
    let is_cramped = short_way.as_ref().is_none_or(|(_, factor)| *factor < LEAST_FACTOR);
    let lean = span.leans[end];
    let long_way = (is_cramped && lean.abs() >= FRAC_PI_2).then(|| attempt(-TAU.copysign(lean))).flatten();
    let long_way = long_way.filter(|(_, factor)| short_way.is_none() || *factor >= LEAST_FACTOR);
    long_way.or(short_way).map(|(chain, factor)| (chain, LONGEST_RAMP * factor))
}

/// Whether the caller gave the point at `end` a curvature toward a wall that it touches.
fn bends_toward_wall(task: Task<'_>, span: &Span, end: usize) -> bool {
    let (point, passage) = (span.points(task.path)[end], span.ends[end]);
    let (before, after) = task.path.neighbours(point);
    let opening = task.path.options(point).curvature.and_then(|_| task.scene.free_sector(passage.point, before, after));
    opening.is_some_and(|opening| passage.curvature * passage.tangent.cross(opening.inward) < opening.curl)
}

/// The polygon at `factor`, with its corners rounded.
pub(crate) fn rounded(span: &Span, factor: f64, turning: Turning, round: Rounding) -> Option<Vec<Shape>> {
    Some(polygon::corners(span, factor, turning)?.iter().map(round).collect())
}

fn search<Chain: AsRef<[Shape]>>(
    task: Task<'_>,
    span: &Span,
    floor: f64,
    build: impl Fn(f64) -> Option<Chain>,
) -> Option<(Chain, f64)> {
    let is_clear = |chain: &Chain| clears(task, span, chain.as_ref());
    let mut best = None;
    largest_safe(floor, |factor| build(factor).filter(is_clear).map(|chain| best = Some((chain, factor))).is_some());
    best
}

/// Whether a span, or a part of it that ends on its chord, is clear. A part is tested with the rest of the chord,
/// since only the whole chord knows which side of a thin wall the guide is on.
fn clears(task: Task<'_>, span: &Span, chain: &[Shape]) -> bool {
    let (Some(first), Some(last)) = (chain.first(), chain.last()) else { return true };
    let gap = |a: Vec2, b: Vec2| (a != b).then(|| Shape::from(Cubic::straight(a, b)));
    chain.iter().all(|shape| shape.is_valid() && cusp(shape).is_none())
        && match (gap(span.ends[0].point, first.start()), gap(last.end(), span.ends[1].point)) {
            (None, None) => certify::clears(task.scene, chain),
            (before, after) => certify::clears(task.scene, &[before.as_slice(), chain, after.as_slice()].concat()),
        }
}

fn no_room(task: Task<'_>, point: usize) -> Error {
    let index = task.path.caller_index(point);
    Error::no_solution(
        task.path.pointer(point),
        format!(
            "Every curve with the heading and curvature given at point {index} crosses a constraint next to it. \
             Remove or change them, or move the point away from the constraint."
        ),
    )
}
