//! `a-spline`: a G2 chain of implicit cubics (Behar-Jequín, Estrada-Sarlabous and Hernández-Mederos, "Constrained
//! interpolation with implicit plane cubic A-splines", 2005).
//!
//! A *section* is a convex arc of a cubic, defined by the triangle of its chord and its two tangent lines. An *inner*
//! section lies in the triangle. An *outer* one turns by more than π, and lies across the chord from it. A parameter δ
//! sets how far a section stands from its chord and leaves its end curvatures alone, so each section avoids the walls
//! by itself.
//!
//! [`Boundary`] gives the tangents. A convex span is one section, and a span with an inflection is two. Any other goes
//! to [`joining`].

use std::f64::consts::PI;
use std::ops::Range;

use super::boundary::Boundary;
use super::joining::{self, Corner, Inflections, Span, SpanEnd};
use crate::certify;
use crate::geometry::{Section, Shape};
use crate::model::{ASplineOptions, Error, Segment};
use crate::scene::Task;

/// The δ of a section in its triangle, where no constraint is in the way.
const INNER_DELTA: f64 = 1.0;
/// The same for a section that turns more than π.
const OUTER_DELTA: f64 = -0.25;
const DEGREE: f64 = PI / 180.0;
/// The turning angles for which an inner section is used. Nearer to π the apex goes to infinity, and the curve follows
/// it.
const INNER_TURNS: Range<f64> = 0.0..155.0 * DEGREE;
/// The turning angles for which an outer section is used. Outside them it has a very tight turn at each end.
const OUTER_TURNS: Range<f64> = 188.0 * DEGREE..320.0 * DEGREE;
/// It has such turns too if a side of its triangle is under this fraction of the chord, since a tangent then points
/// almost straight back.
const SHORTEST_OUTER_SIDE: f64 = 0.2;
/// Where one tangent's angle to the chord is under this fraction of the other's, a convex span is all but a corner.
const LOPSIDED_C: f64 = 1e-4;
/// The same for the halves of an S. The polygon adds no inflection there, so it takes over much sooner.
const LOPSIDED_S: f64 = 0.05;

pub(super) fn propose(task: Task<'_>, options: &ASplineOptions) -> Result<Vec<Segment>, Error> {
    let boundary = Boundary::Near(options.near_distance);
    let mut joints = boundary.joints(task)?;
    joining::match_curvature_signs(task, &mut joints);
    joining::each_span(task, &joints, |span| {
        let is_regular = (0..2).all(|end| !span.is_along(end) && span.turning(end) * span.ends[end].curvature >= 0.0);
        let is_convex = span.turning(0) == span.turning(1);
        if !is_regular || balance(span) < if is_convex { LOPSIDED_C } else { LOPSIDED_S } {
            return joining::join(task, span, Inflections::Allowed, Corner::as_section);
        }
        let sections =
            if is_convex { section(span).map(|section| vec![section]) } else { halves(task, span, boundary) };
        let Some(sections) = sections else {
            return joining::join(task, span, Inflections::Avoided, Corner::as_section);
        };
        flattened(task, span, &sections).map_or_else(|| joining::follow_chord(task, span, Corner::as_section), Ok)
    })
}

/// The smaller of the tangents' angles to the chord, over the larger.
fn balance(span: &Span) -> f64 {
    let [first, second] = span.chord_angles.map(f64::abs);
    first.min(second) / first.max(second)
}

/// The default section of a convex span, unless its tangents are too near parallel to have a useful apex.
fn section(span: &Span) -> Option<Section> {
    let turn = span.chord_angles[0].abs() + span.chord_angles[1].abs();
    let cases = [(INNER_TURNS, INNER_DELTA), (OUTER_TURNS, OUTER_DELTA)];
    let (_, delta) = cases.into_iter().find(|(turns, _)| turns.contains(&turn))?;
    let ([start, end], [x0, x1], sine) = (span.ends, span.offsets(), span.sine());
    let sides = [x1 / sine, x0 / sine];
    if delta < 0.0 && sides.iter().any(|side| side.abs() < SHORTEST_OUTER_SIDE * span.length) {
        return None;
    }
    // The apex is computed from the nearer end, since rounding would turn the shorter side most.
    let apex = if sides[0].abs() <= sides[1].abs() {
        start.point + start.tangent * sides[0]
    } else {
        end.point - end.tangent * sides[1]
    };
    let triangle = [start.point, apex, end.point];
    let corner = Corner { triangle, curvatures: span.curvatures(), ulp: span.ulp };
    corner.section(delta).filter(|section| section.is_valid() && span.can_represent(sides.map(f64::abs)))
}

/// The two sections of a span that changes its turning, with the inflection at the middle of its chord.
fn halves(task: Task<'_>, span: &Span, boundary: Boundary) -> Option<Vec<Section>> {
    let [start, end] = span.ends;
    let point = start.point.lerp(end.point, 0.5);
    let own = span.direction.rotated(-0.25 * (span.chord_angles[0] + span.chord_angles[1]));
    let tangent = boundary.turned(task, point, own, (Some(start.point), Some(end.point)));
    let middle = SpanEnd { point, tangent, curvature: 0.0 };
    let inner = |ends| {
        let half = span.part(ends);
        let is_convex = half.turning(0) * half.turning(1) > 0.0;
        section(&half).filter(|section| is_convex && section.delta > 0.0)
    };
    Some(vec![inner([start, middle])?, inner([middle, end])?])
}

/// Each section with the largest |δ|, up to its default, that is clear.
fn flattened(task: Task<'_>, span: &Span, sections: &[Section]) -> Option<Vec<Segment>> {
    let mut segments = Vec::new();
    for section in sections {
        let scaled = |factor: f64| Some([Shape::from(Section { delta: section.delta * factor, ..*section })]);
        segments.extend(joining::largest_clear(task, span, scaled)?);
    }
    // Two halves that are each clear may be on opposite sides of a thin wall that the chord lies on.
    let changes_side =
        matches!(&segments[..], [first, second] if !certify::clears(task.scene, &[first.shape, second.shape]));
    (!changes_side).then_some(segments)
}
