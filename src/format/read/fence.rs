//! Staying inside a MultiPolygon. A curve cannot leave one part for another, so it stays inside the part that its
//! points are in, and outside the rest.

use std::ops::Range;

use crate::model::{Constraint, Polygon, Region, Request, Waypoint};

/// This many points along the path vote for the part that holds them. One would do, but it may lie on the boundary.
const VOTERS: usize = 16;

/// Sets `keep` on the polygons of each range of constraints. If no part holds the points, the solver refuses them.
pub(crate) fn choose_parts(request: &mut Request, fences: &[Range<usize>]) {
    let points = &request.points;
    let middle = |pair: &[Waypoint]| [0, 1].map(|axis| pair[0].position[axis].midpoint(pair[1].position[axis]));
    let voters = Vec::from_iter(points.windows(2).step_by(points.len() / VOTERS + 1).map(middle));
    for fence in fences {
        let mut parts: Vec<&mut Polygon> = (request.constraints[fence.clone()].iter_mut())
            .filter_map(|constraint| if let Constraint::Polygon(polygon) = constraint { Some(polygon) } else { None })
            .collect();
        parts.iter_mut().for_each(|part| part.keep = Some(Region::Outside));
        let votes = |part: &Polygon| voters.iter().filter(|voter| holds(part, **voter)).count();
        if let Some(chosen) = parts.into_iter().rev().max_by_key(|part| votes(part)) {
            chosen.keep = Some(Region::Inside);
        }
    }
}

/// By the even-odd rule. It only chooses a part: the solver then checks every point exactly.
fn holds(polygon: &Polygon, [x, y]: [f64; 2]) -> bool {
    let rings = std::iter::once(&polygon.points).chain(&polygon.holes);
    let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let crosses = |([ax, ay], [bx, by]): &(&[f64; 2], &[f64; 2])| {
        (*ay > y) != (*by > y) && x < ax + (y - ay) / (by - ay) * (bx - ax)
    };
    edges.filter(crosses).count() % 2 == 1
}
