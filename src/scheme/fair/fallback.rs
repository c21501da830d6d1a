//! The last resort where no spline is clear: an edge drawn straight, with a short G2 transition at each end.
//!
//! A transition leads from a knot's tangent and curvature onto the edge. It stays between that tangent and the edge,
//! and is halved in length until it is clear. So where the edge and the tangents are clear, some transition is clear
//! too, unless it would be too short for the coordinates to hold. Its curvature may be very high.
//!
//! Transitions here are polynomial cubics, as all of `fair`'s segments are. `joining::follow_chord` does the like for
//! other schemes, with rational cubics or A-spline sections.

use super::offset;
use super::plan::{self, Plan, Run};
use super::spline::{self, Knot, KnotCondition};
use crate::certify::{self, cusp};
use crate::geometry::{Cubic, Shape, Vec2};
use crate::model::{Continuity, Error, Segment};
use crate::scene::Task;

/// The length of the first transition that is tried, as a fraction of the edge.
const LONGEST_TRANSITION: f64 = 0.45;
/// The shortest, in ε. Below it the control points are mostly rounding.
const SHORTEST_TRANSITION: f64 = 16.0;

/// The curve along the clear edge between two knots, within `max_offset` of it. `None` if no transition is clear, as
/// when a knot's tangent points into a wall.
pub(super) fn along_edge(task: Task<'_>, from: &Knot, to: &Knot, max_offset: f64) -> Option<Vec<Cubic>> {
    let backward = |condition: KnotCondition| KnotCondition {
        tangent: -condition.tangent,
        curvature: condition.curvature.map(|k| -k),
    };
    let mut cubics = transition(task, from.at, to.at, from.condition, max_offset)?;
    let closing = transition(task, to.at, from.at, to.condition.map(backward), max_offset)?;
    let end_of = |transition: &[Cubic], knot: &Knot| transition.last().map_or(knot.at, |cubic| cubic.points[3]);
    cubics.push(Cubic::straight(end_of(&cubics, from), end_of(&closing, to)));
    cubics.extend(closing.into_iter().rev().map(Cubic::reversed));
    Some(cubics)
}

/// The cubics that leave `from` under `condition` and join the edge to `toward`. There are none if the edge itself
/// meets the condition.
fn transition(
    task: Task<'_>,
    from: Vec2,
    toward: Vec2,
    condition: Option<KnotCondition>,
    max_offset: f64,
) -> Option<Vec<Cubic>> {
    let (along, scale) = ((toward - from).unit(), task.path.scale);
    let Some(condition) = condition else { return Some(Vec::new()) };
    let in_line = condition.tangent.distance(along) <= 1e-9 + 2.0 * scale.ulp / from.distance(toward);
    if in_line && condition.curvature.unwrap_or(0.0) == 0.0 {
        return Some(Vec::new());
    }
    let longest = (LONGEST_TRANSITION * from.distance(toward))
        .min(condition.curvature.map_or(f64::INFINITY, |k| k.abs().recip()));
    let shorter = |length: &f64| Some(0.5 * length).filter(|&half| half > SHORTEST_TRANSITION * scale.epsilon);
    std::iter::successors(Some(longest), shorter).take_while(|_| !task.deadline.passed()).find_map(|step| {
        let (at, straight) = (from + along * step, KnotCondition { tangent: along, curvature: Some(0.0) });
        let knots = [Knot { at: from, step, condition: Some(condition) }, Knot { at, step, condition: Some(straight) }];
        let cubics = spline::through(&knots, false)[0].cubics().to_vec();
        let shapes: Vec<_> = cubics.iter().map(|&cubic| Shape::from(cubic)).collect();
        let is_close = cubics.iter().flat_map(|cubic| cubic.points).all(|p| p.distance_to_edge(from, at) <= max_offset)
            && shapes.iter().all(|shape| offset::holds(task, shape));
        let is_smooth = shapes.iter().all(|shape| cusp(shape).is_none())
            && shapes.windows(2).all(|pair| certify::continuity(&pair[0], &pair[1], scale) == Continuity::G2);
        let rest = Shape::from(Cubic::straight(at, toward));
        (is_close && is_smooth && certify::clears(task.scene, &[&shapes[..], &[rest]].concat())).then_some(cubics)
    })
}

/// The curve of a whole run, drawn within `max_offset` of the guide's own chords. It passes every point exactly.
pub(super) fn along_guide(task: Task<'_>, plan: &Plan<'_>, run: Run, max_offset: f64) -> Result<Vec<Segment>, Error> {
    let points: Vec<_> = plan.points_of(run).collect();
    let mut knots = points.iter().map(|&i| knot(task, plan, i)).collect::<Result<Vec<_>, _>>()?;
    // A point from which no transition is clear becomes a corner, unless the caller gave its heading or curvature.
    let can_leave =
        |knot: &Knot, other: &Knot| along_edge(task, knot, &Knot { condition: None, ..*other }, max_offset).is_some();
    let can_arrive =
        |other: &Knot, knot: &Knot| along_edge(task, &Knot { condition: None, ..*other }, knot, max_offset).is_some();
    for (k, &i) in points
        .iter()
        .enumerate()
        .filter(|&(_, &i)| task.path.options(i).heading.or(task.path.options(i).curvature).is_none())
    {
        let (before, after) = task.path.neighbours(i);
        let other = |at| Knot { at, step: 0.0, condition: None };
        if after.is_some_and(|at| !can_leave(&knots[k], &other(at)))
            || before.is_some_and(|at| !can_arrive(&other(at), &knots[k]))
        {
            knots[k].condition = None;
        }
    }
    let mut segments = Vec::new();
    for (pair, &span) in knots.windows(2).zip(&points) {
        let cubics = along_edge(task, &pair[0], &pair[1], max_offset).ok_or_else(|| blocked(task, span))?;
        segments.extend(cubics.into_iter().map(|cubic| Segment::new(cubic, span)));
    }
    Ok(segments)
}

/// The knot at point `i`. Unless they are prescribed, its tangent bisects the two chords and its curvature is 0, each
/// changed as far as a wall at the point requires.
fn knot(task: Task<'_>, plan: &Plan<'_>, i: usize) -> Result<Knot, Error> {
    let (at, (before, after)) = (task.path.points[i], task.path.neighbours(i));
    let spec = if task.path.allowance(i) == 0.0 { plan.specs[i] } else { plan::exact_spec(task, i)? };
    let chords = [before.map(|a| at - a), after.map(|b| b - at)].map(|chord| chord.map_or(Vec2::ZERO, Vec2::unit));
    let (estimate, sector) = ((chords[0] + chords[1]).unit(), task.scene.free_sector(at, before, after));
    let tangent = spec.heading.or(sector.map_or(Some(estimate), |sector| sector.steer_as_guided(estimate)));
    let condition = tangent.filter(|_| !spec.sharp).map(|tangent| {
        let suited = sector.map_or(0.0, |sector| sector.clear_curvature(tangent, 0.0));
        KnotCondition { tangent, curvature: Some(spec.curvature.unwrap_or(suited)) }
    });
    Ok(Knot { at, step: 0.0, condition })
}

fn blocked(task: Task<'_>, span: usize) -> Error {
    let (from, to) = (task.path.caller_span(span), task.path.caller_index(task.path.end_of(span)));
    Error::no_solution(
        format!("/points/{from}"),
        format!(
            "No smooth, clear curve from point {from} to point {to} has the headings and curvatures that are set there. \
             Remove them, or give the path room to turn."
        ),
    )
}
