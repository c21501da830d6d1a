//! The last resort: an edge drawn as it is, with a short lead at each end from the bearing there.
//!
//! A lead stays between its tangent and the edge, and shrinks to a point. So where the edge is clear and the tangents
//! are, some length of lead is clear too, and the whole is G2.

use super::plan::{self, Plan, Run};
use super::spline::{self, Bearing, Knot};
use crate::certify::{self, cusp};
use crate::geometry::{Cubic, Shape, Vec2};
use crate::model::{Continuity, Segment};
use crate::scene::Task;
use crate::scheme::refusal::Refusal;

/// The first lead that is tried, as a share of the edge.
const LONGEST_LEAD: f64 = 0.45;
/// The shortest, in ε. Below it the control points are mostly rounding.
const SHORTEST_LEAD: f64 = 16.0;

/// The curve along the clear edge between two knots, within `stray` of it. `None` if a bearing points into a wall.
pub(super) fn edge(task: Task<'_>, from: &Knot, to: &Knot, stray: f64) -> Option<Vec<Cubic>> {
    let backward = |bearing: Bearing| Bearing { tangent: -bearing.tangent, curvature: bearing.curvature.map(|k| -k) };
    let mut cubics = lead(task, from.at, to.at, from.bearing, stray)?;
    let closing = lead(task, to.at, from.at, to.bearing.map(backward), stray)?;
    let end_of = |lead: &[Cubic], knot: &Knot| lead.last().map_or(knot.at, |cubic| cubic.points[3]);
    cubics.push(Cubic::straight(end_of(&cubics, from), end_of(&closing, to)));
    cubics.extend(closing.into_iter().rev().map(Cubic::reversed));
    Some(cubics)
}

/// The cubics that leave `from` with a bearing and join the edge to `toward`: none if the bearing is along it.
fn lead(task: Task<'_>, from: Vec2, toward: Vec2, bearing: Option<Bearing>, stray: f64) -> Option<Vec<Cubic>> {
    let (along, scale) = ((toward - from).unit(), task.path.scale);
    let Some(bearing) = bearing else { return Some(Vec::new()) };
    let in_line = bearing.tangent.distance(along) <= 1e-9 + 2.0 * scale.ulp / from.distance(toward);
    if in_line && bearing.curvature.unwrap_or(0.0) == 0.0 {
        return Some(Vec::new());
    }
    let longest =
        (LONGEST_LEAD * from.distance(toward)).min(bearing.curvature.map_or(f64::INFINITY, |k| k.abs().recip()));
    let shorter = |length: &f64| Some(0.5 * length).filter(|&half| half > SHORTEST_LEAD * scale.epsilon);
    std::iter::successors(Some(longest), shorter).take_while(|_| !task.deadline.passed()).find_map(|step| {
        let (at, straight) = (from + along * step, Bearing { tangent: along, curvature: Some(0.0) });
        let knots = [Knot { at: from, step, bearing: Some(bearing) }, Knot { at, step, bearing: Some(straight) }];
        let cubics = spline::through(&knots, false)[0].cubics().to_vec();
        let shapes: Vec<_> = cubics.iter().map(|&cubic| Shape::from(cubic)).collect();
        let is_close = cubics.iter().flat_map(|cubic| cubic.points).all(|p| p.distance_to_edge(from, at) <= stray);
        let is_smooth = shapes.iter().all(|shape| cusp(shape).is_none())
            && shapes.windows(2).all(|pair| certify::continuity(&pair[0], &pair[1], scale) == Continuity::G2);
        let rest = Shape::from(Cubic::straight(at, toward));
        (is_close && is_smooth && certify::clears(task.scene, &[&shapes[..], &[rest]].concat())).then_some(cubics)
    })
}

/// The curve of a run that hugs the guide, through every point exactly.
pub(super) fn guide(task: Task<'_>, plan: &Plan<'_>, run: Run) -> Result<Vec<Segment>, Refusal> {
    let points: Vec<_> = plan.points_of(run).collect();
    let mut knots = points.iter().map(|&i| knot(task, plan, i)).collect::<Result<Vec<_>, _>>()?;
    // A point whose bearing leads nowhere becomes a corner, unless the caller asked for that bearing.
    let leads_on =
        |knot: &Knot, other: &Knot| edge(task, knot, &Knot { bearing: None, ..*other }, f64::INFINITY).is_some();
    let leads_back =
        |other: &Knot, knot: &Knot| edge(task, &Knot { bearing: None, ..*other }, knot, f64::INFINITY).is_some();
    for (k, &i) in points
        .iter()
        .enumerate()
        .filter(|&(_, &i)| task.path.options(i).heading.or(task.path.options(i).curvature).is_none())
    {
        let (before, after) = task.path.neighbours(i);
        let other = |at| Knot { at, step: 0.0, bearing: None };
        if after.is_some_and(|at| !leads_on(&knots[k], &other(at)))
            || before.is_some_and(|at| !leads_back(&other(at), &knots[k]))
        {
            knots[k].bearing = None;
        }
    }
    let mut segments = Vec::new();
    for (pair, &span) in knots.windows(2).zip(&points) {
        let cubics = edge(task, &pair[0], &pair[1], f64::INFINITY).ok_or_else(|| blocked(task, span))?;
        segments.extend(cubics.into_iter().map(|cubic| Segment::new(cubic, span)));
    }
    Ok(segments)
}

fn knot(task: Task<'_>, plan: &Plan<'_>, i: usize) -> Result<Knot, Refusal> {
    let (at, (before, after)) = (task.path.points[i], task.path.neighbours(i));
    let station = if task.path.allowance(i) == 0.0 { plan.stations[i] } else { plan::station(task, i)? };
    let chords = [before.map(|a| at - a), after.map(|b| b - at)].map(|chord| chord.map_or(Vec2::ZERO, Vec2::unit));
    let (estimate, opening) = ((chords[0] + chords[1]).unit(), task.scene.free_sector(at, before, after));
    let tangent = station.heading.or(opening.map_or(Some(estimate), |opening| opening.steer_as_guided(estimate)));
    let bearing = tangent.filter(|_| !station.sharp).map(|tangent| {
        let suited = opening.map_or(0.0, |opening| opening.suit(tangent, 0.0));
        Bearing { tangent, curvature: Some(station.curvature.unwrap_or(suited)) }
    });
    Ok(Knot { at, step: 0.0, bearing })
}

fn blocked(task: Task<'_>, span: usize) -> Refusal {
    let (from, to) = (task.path.caller_span(span), task.path.caller_index(task.path.end_of(span)));
    Refusal::NoSolution {
        pointer: Some(format!("/points/{from}")),
        detail: format!(
            "No smooth, clear curve from point {from} to point {to} has the headings and curvatures that are set there. \
             Remove them, or give the path room to turn."
        ),
    }
}
