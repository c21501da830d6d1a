//! Joining any two poses G2, for the schemes that work span by span from headings and curvatures. The construction is
//! this project's own.
//!
//! A scheme first tries its own single segment. Where the data rules that out, a polygon is laid from the first pose to
//! the second, and each of its corners is rounded by one convex segment. Shrinking the polygon's legs draws the span to
//! its chord and leaves both poses as they are, so avoiding an obstacle changes no other span. The curvature between
//! the poses is not bounded.
//!
//! - [`span`] holds the two poses, and runs a scheme over every span.
//! - [`polygon`] lays out the polygon.
//! - [`corner`] rounds one corner.
//! - This file searches for the largest polygon that is clear, and follows the chord where none is.

mod corner;
mod polygon;
mod span;

pub(crate) use corner::{Corner, cubic_with_curvatures};
pub(crate) use polygon::Inflections;
pub(crate) use span::{Span, SpanEnd, each_span, match_curvature_signs};

use std::f64::consts::{FRAC_PI_2, TAU};

use super::factor::largest_safe;
use crate::certify::{self, cusp};
use crate::geometry::{Cubic, Shape, Vec2};
use crate::model::{Error, Segment};
use crate::scene::Task;

/// Below this factor a span has nearly a corner at each end, and [`follow_chord`] gives far less curvature.
const LEAST_FACTOR: f64 = 1e-3;
/// The longest transition at an end of [`follow_chord`], as a fraction of the chord.
const LONGEST_TRANSITION: f64 = 0.45;
/// The shortest transition whose control points can still be told apart, in units in the last place.
const SHORTEST_TRANSITION: f64 = 256.0;
/// The shortest transition that may turn right round, in ε.
const SMALLEST_LOOP: f64 = 1e3;

/// Rounds one corner of the polygon with a scheme's own kind of segment.
pub(crate) type Rounding = fn(&Corner) -> Shape;

/// The segments of `build` at the largest factor that is clear. `None` if none is, down to [`LEAST_FACTOR`].
pub(crate) fn largest_clear<Chain: AsRef<[Shape]>>(
    task: Task<'_>,
    span: &Span,
    build: impl Fn(f64) -> Option<Chain>,
) -> Option<Vec<Segment>> {
    let (chain, factor) = search(task, span, LEAST_FACTOR, build)?;
    Some(span.segments(chain.as_ref(), [factor; 2]))
}

/// The span as a rounded polygon, as large as the constraints allow.
pub(crate) fn join(
    task: Task<'_>,
    span: &Span,
    inflections: Inflections,
    round: Rounding,
) -> Result<Vec<Segment>, Error> {
    largest_clear(task, span, |factor| rounded(span, factor, inflections, round))
        .map_or_else(|| follow_chord(task, span, round), Ok)
}

/// The span as its own chord, with a G2 transition from each pose onto it. This can be clear even where the chord
/// touches an obstacle. If there is no room for the transitions, it is the bare chord, or an error if that would drop a
/// heading or a curvature that the caller gave.
///
/// A transition is a rounded polygon in the scheme's own kind of segment. `fair` must return polynomial cubics, and so
/// has another construction in its `fallback`.
pub(crate) fn follow_chord(task: Task<'_>, span: &Span, round: Rounding) -> Result<Vec<Segment>, Error> {
    let transitions = [0, 1].map(|end| transition(task, span, end, round));
    if let [Some((on, first)), Some((off, last))] = &transitions {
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
        let options = task.path.options(points[*end]);
        !span.matches_chord(*end) && (options.heading.is_some() || options.curvature.is_some_and(|given| given != 0.0))
    };
    // The error names an end that has no transition, if there is one.
    match (0..2).filter(is_asked_for).min_by_key(|end| transitions[*end].is_some()) {
        Some(end) => Err(no_room(task, points[end])),
        None => Ok(span.straight()),
    }
}

/// The longest clear transition between one end's pose and the chord, and the fraction of the chord that it takes.
fn transition(task: Task<'_>, span: &Span, end: usize, round: Rounding) -> Option<(Vec<Shape>, f64)> {
    if span.matches_chord(end) {
        return Some((Vec::new(), 1.0));
    }
    let shortest = (SHORTEST_TRANSITION * span.ulp / (LONGEST_TRANSITION * span.length)).min(1.0);
    // A transition that bends into a wall would pass the clearance test once it is smaller than ε, so it must not get
    // so small.
    let floor = if bends_toward_wall(task, span, end) { shortest.max(LEAST_FACTOR) } else { shortest };
    // The same holds for a U-turn in a slot that has no room for one, which would in effect be a cusp.
    let smallest_loop = SMALLEST_LOOP * task.path.scale.epsilon / (LONGEST_TRANSITION * span.length);
    let floor = if span.faces_back(end) { floor.max(smallest_loop.min(1.0)) } else { floor };
    let attempt = |detour: f64| {
        search(task, span, floor, |factor| {
            let mut ends = span.ends;
            let point = ends[end].point.lerp(ends[1 - end].point, LONGEST_TRANSITION * factor);
            ends[1 - end] = SpanEnd { point, tangent: span.direction, curvature: 0.0 };
            let mut part = span.part(ends);
            part.chord_angles[end] = span.chord_angles[end] + detour;
            rounded(&part, 1.0, Inflections::Allowed, round)
        })
    };
    // At a point on a wall, the short way round to the chord may be through the wall.
    let short_way = attempt(0.0);
    let is_cramped = short_way.as_ref().is_none_or(|(_, factor)| *factor < LEAST_FACTOR);
    let chord_angle = span.chord_angles[end];
    let long_way =
        (is_cramped && chord_angle.abs() >= FRAC_PI_2).then(|| attempt(-TAU.copysign(chord_angle))).flatten();
    let long_way = long_way.filter(|(_, factor)| short_way.is_none() || *factor >= LEAST_FACTOR);
    long_way.or(short_way).map(|(chain, factor)| (chain, LONGEST_TRANSITION * factor))
}

/// Whether the caller gave the point at `end` a curvature toward a wall that it touches.
fn bends_toward_wall(task: Task<'_>, span: &Span, end: usize) -> bool {
    let (point, pose) = (span.points(task.path)[end], span.ends[end]);
    let (before, after) = task.path.neighbours(point);
    let sector = task.path.options(point).curvature.and_then(|_| task.scene.free_sector(pose.point, before, after));
    sector.is_some_and(|sector| pose.curvature * pose.tangent.cross(sector.inward) < sector.curl)
}

/// The polygon at `factor`, with its corners rounded.
pub(crate) fn rounded(span: &Span, factor: f64, inflections: Inflections, round: Rounding) -> Option<Vec<Shape>> {
    Some(polygon::corners(span, factor, inflections)?.iter().map(round).collect())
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
