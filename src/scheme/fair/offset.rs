//! Keeping the strip within `max_offset` of the guide.
//!
//! The *band* is the union of the capsules round the guide's edges. Its outline acts as a wall: it bounds the step of
//! each node, and of each place between two nodes where the outline has a corner that points inward. Those bounds are
//! only linear, so a step that leaves the band all the same is taken back.

use std::ops::ControlFlow;

use super::strip::Strip;
use crate::certify::leaves_band;
use crate::geometry::banded::around;
use crate::geometry::{Capsule, Cubic, Shape, Vec2};
use crate::scene::Task;

/// The fraction of `max_offset` that the strip may use. The rest is for the curve that is fitted to it.
pub(super) const USABLE_OFFSET: f64 = 0.998;
/// How often an edge is divided in the search for the outline's corners.
const CORNER_DEPTH: u32 = 4;
/// Bisections that place such a corner on the edge.
const BISECTIONS: usize = 12;
/// What is kept of a step each time that it is taken back.
const RETREATS: [f64; 3] = [0.5, 0.2, 0.0];

type Edge = [Vec2; 2];

/// Whether a shape in the caller's coordinates keeps `max_offset`, if there is one.
pub(super) fn holds(task: Task<'_>, shape: &Shape) -> bool {
    task.band.is_none_or(|band| leaves_band(band, shape, band.radius).is_none())
}

/// Whether the strip may have an edge between these local points.
pub(super) fn holds_edge(task: Task<'_>, a: Vec2, b: Vec2) -> bool {
    task.band.is_none_or(|band| {
        let edge = Cubic::straight(a + task.scene.origin, b + task.scene.origin).into();
        leaves_band(band, &edge, 0.5 * (1.0 + USABLE_OFFSET) * band.radius).is_none()
    })
}

/// For each edge of the strip, how far each of its ends may go against its normal and along it, up to `reaches`.
pub(super) fn travels(task: Task<'_>, strip: &Strip, reaches: &[f64]) -> Vec<[[f64; 2]; 2]> {
    let at_node = |(j, &reach): (usize, &f64)| {
        let at = strip.nodes[j].at;
        (travel(task, at, strip.geometry[j].tangent.left(), reach), nearest_edge(task, at))
    };
    let nodes: Vec<_> = reaches.iter().enumerate().map(at_node).collect();
    let of_edge = |edge: usize| {
        let ends = [edge, strip.next(edge)];
        let (mut travels, mut corners) = (ends.map(|j| nodes[j].0), Vec::new());
        if let [(a, Some(near_a)), (b, Some(near_b))] = ends.map(|j| (strip.nodes[j].at, nodes[j].1)) {
            find_corners(task, [a, b], [near_a, near_b], CORNER_DEPTH, &mut corners);
        }
        for corner in corners {
            let room = travel(task, corner, strip.geometry[edge].along.left(), reaches[edge].max(reaches[ends[1]]));
            travels = travels.map(|own| [0, 1].map(|way| own[way].min(room[way])));
        }
        travels
    };
    (0..strip.edges()).map(of_edge).collect()
}

/// Takes back as much of each node's last step as it must for every edge to be in the band. All were in it before.
pub(super) fn retreat(task: Task<'_>, strip: &mut Strip, steps: &[Vec2]) {
    let starts: Vec<_> = strip.nodes.iter().zip(steps).map(|(node, &step)| node.at - step).collect();
    let (mut retreats, mut pending) = (vec![0; steps.len()], Vec::from_iter(0..strip.edges()));
    while let Some(edge) = pending.pop() {
        let ends = [edge, strip.next(edge)];
        if holds_edge(task, strip.nodes[edge].at, strip.nodes[ends[1]].at) {
            continue;
        }
        for j in ends.into_iter().filter(|&j| steps[j] != Vec2::ZERO) {
            if let Some(kept) = RETREATS.get(retreats[j]) {
                (strip.nodes[j].at, retreats[j]) = (starts[j] + steps[j] * *kept, retreats[j] + 1);
                pending.extend([around(j, steps.len())[0], j].into_iter().filter(|&edge| edge < strip.edges()));
            }
        }
    }
}

/// The guide's nearest edge to a point.
fn nearest_edge(task: Task<'_>, point: Vec2) -> Option<Edge> {
    task.band.map(|band| band.edge(band.nearest_edge(point, 0, 0.0).0))
}

/// Adds the places between `a` and `b` where the nearest edge of the guide changes. The distance to one edge is convex,
/// so only there can it peak.
fn find_corners(task: Task<'_>, [a, b]: Edge, [near_a, near_b]: [Edge; 2], depth: u32, corners: &mut Vec<Vec2>) {
    if near_a == near_b {
        return;
    }
    let (mut from, mut to) = (a, b);
    for _ in 0..BISECTIONS {
        let middle = from.lerp(to, 0.5);
        let [first, second] = [near_a, near_b].map(|[p, q]| middle.distance_to_edge(p, q));
        *(if first < second { &mut from } else { &mut to }) = middle;
    }
    match nearest_edge(task, from).filter(|&near| depth > 0 && near != near_a && near != near_b) {
        Some(near) => {
            find_corners(task, [a, from], [near_a, near], depth - 1, corners);
            find_corners(task, [from, b], [near, near_b], depth - 1, corners);
        }
        None => corners.push(from),
    }
}

/// How far a point may go against a unit direction and along it before it leaves the band. Infinite if over `reach`.
fn travel(task: Task<'_>, point: Vec2, direction: Vec2, reach: f64) -> [f64; 2] {
    let Some(band) = task.band else { return [f64::INFINITY; 2] };
    let (radius, mut intervals) = (USABLE_OFFSET * band.radius, Vec::new());
    let _ = band.visit_edges(&Capsule::new(point - direction * reach, point + direction * reach, radius), |a, b| {
        let [least, most] = within_capsule([a - point, b - point], direction, radius);
        intervals.extend((least <= most).then_some([least, most]));
        if least <= -reach && most >= reach { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    // The strip may be a little outside the usable part, and must then be free to come back.
    let spare = (1.0 - USABLE_OFFSET) * band.radius * 8.0;
    [-1.0, 1.0].map(|way| {
        let ahead = |&[least, most]: &[f64; 2]| if way > 0.0 { [least, most] } else { [-most, -least] };
        let mut ahead: Vec<_> = intervals.iter().map(ahead).collect();
        ahead.sort_by(|x, y| x[0].total_cmp(&y[0]));
        let end =
            ahead.iter().fold(0.0, |end: f64, &[from, to]| if from <= end.max(spare) { end.max(to) } else { end });
        if end >= reach { f64::INFINITY } else { end }
    })
}

/// The multiples of a unit direction that are within `radius` of an edge, as the least and the most. With none, the least
/// is the greater.
fn within_capsule([a, b]: Edge, direction: Vec2, radius: f64) -> [f64; 2] {
    let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
    let mut take = |x: f64| (least, most) = (least.min(x), most.max(x));
    for end in [a, b] {
        let squared = radius * radius - direction.cross(end).powi(2);
        if squared >= 0.0 {
            [-1.0, 1.0].into_iter().for_each(|way| take(direction.dot(end) + way * squared.sqrt()));
        }
    }
    for side in [-radius, radius].map(|by| (b - a).unit().left() * by) {
        let [first, second] = [a, b].map(|end| direction.cross(end + side));
        if (first < 0.0) != (second < 0.0) {
            take(direction.dot(a.lerp(b, first / (first - second)) + side));
        }
    }
    [least, most]
}
