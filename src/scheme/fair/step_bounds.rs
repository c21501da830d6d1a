//! How far each node may move along its normal in one iteration, so that the strip stays clear, within its
//! tolerances and within `max_offset`.

use super::offset;
use super::strip::{Strip, ToleranceDisc};
use crate::geometry::Vec2;
use crate::geometry::banded::around;
use crate::scene::Task;

/// The longest step of a node, in dual lengths, and the fraction of that below which its trust radius does not fall.
pub(super) const LONGEST_STEP: f64 = 1.0;
const LEAST_TRUST_RADIUS: f64 = 0.08;
/// The fraction of an edge that the move of one end may take off its length.
const SHORTENING: f64 = 0.35;
/// An arc stands off its chord by length × turning angle / 8. The strip keeps `BULGE` × length × angle from a wall on
/// the outside of a bend. For the spline's own error it keeps a further `RIPPLE` × length² × the curvature envelope
/// from every wall.
const BULGE: f64 = 0.13;
const RIPPLE: f64 = 0.04;
/// The least turn that counts for the ripple, so that a straight stretch also stands off a wall.
const LEAST_TURN: f64 = 2e-3;
/// An edge within this many margins of a wall is in contact with it.
const CONTACT: f64 = 2.5;

/// For each node, the interval of its step along its left normal. It also notes which edges are in contact. `envelope`
/// is the strip's [`curvature_envelope`](super::mesh::curvature_envelope).
pub(super) fn intervals(strip: &mut Strip, task: Task<'_>, envelope: &[f64]) -> Vec<[f64; 2]> {
    let count = strip.nodes.len();
    let normal =
        |strip: &Strip, j: usize| if strip.nodes[j].is_fixed() { Vec2::ZERO } else { strip.geometry[j].tangent.left() };
    let margins: Vec<_> = (0..count).map(|j| margins(strip, j, envelope[j])).collect();
    let reach = |strip: &Strip, j: usize| {
        LONGEST_STEP * strip.geometry[j].dual_length * strip.nodes[j].trust_radius.clamp(LEAST_TRUST_RADIUS, 1.0)
    };
    let mut hard = vec![[f64::INFINITY; 2]; count];
    let mut narrow = |j: usize, travel: [f64; 2]| hard[j] = [0, 1].map(|way| hard[j][way].min(travel[way]));
    let margin_of = |ends: [usize; 2]| ends.into_iter().flat_map(|j| margins[j]).fold(0.0, f64::max);
    for edge in 0..strip.edges() {
        let ends = [edge, strip.next(edge)];
        let farthest = ends.map(|j| if strip.nodes[j].is_fixed() { 0.0 } else { reach(strip, j) });
        let within = farthest[0].max(farthest[1]) + CONTACT * margin_of(ends);
        let free = task.scene.free_travel(ends.map(|j| strip.nodes[j].at), ends.map(|j| normal(strip, j)), within);
        ends.into_iter().zip(free.travel).for_each(|(j, travel)| narrow(j, travel));
        strip.nodes[edge].in_contact = free.room < CONTACT * margin_of(ends);
    }
    if task.band.is_some() {
        let reaches: Vec<_> = (0..count).map(|j| reach(strip, j) + CONTACT * margin_of([j, j])).collect();
        for (edge, travels) in offset::travels(task, strip, &reaches).into_iter().enumerate() {
            let ends = [edge, strip.next(edge)];
            ends.into_iter().zip(travels).for_each(|(j, travel)| narrow(j, travel));
            strip.nodes[edge].in_contact |= travels.iter().flatten().any(|&room| room < CONTACT * margin_of(ends));
        }
    }
    for k in 0..strip.discs.len() {
        let disc = strip.discs[k];
        let (ends, offset) = ([disc.edge, strip.next(disc.edge)], disc.point - strip.foot(&disc));
        for (j, weight) in ends.into_iter().zip([1.0 - disc.fraction, disc.fraction]) {
            if weight > 0.0 {
                narrow(j, within_tolerance(&disc, offset, normal(strip, j)));
            }
        }
        strip.nodes[disc.edge].in_contact |= disc.radius - offset.length() < CONTACT * margin_of(ends);
    }
    (0..count).map(|j| inset(hard[j], margins[j], capped(strip, j, reach(strip, j)))).collect()
}

/// The distance that node `j` should keep from a wall on its right, and from one on its left.
fn margins(strip: &Strip, j: usize, bend: f64) -> [f64; 2] {
    let [before, after] = strip.lengths_at(j);
    let (length, curvature) = (before.max(after), strip.geometry[j].curvature());
    let ripple = RIPPLE * (bend * length).clamp(LEAST_TURN, 1.0) * f64::from(1 + 2 * strip.nodes[j].failures);
    [curvature, -curvature].map(|outward| length * (BULGE * (outward * length).clamp(0.0, 1.0) + ripple))
}

/// How far a disc's foot may go each way along `normal`, where `offset` leads from the foot to the centre. The disc is
/// convex, so if both ends of the edge keep to their intervals, the foot between them stays in it.
fn within_tolerance(disc: &ToleranceDisc, offset: Vec2, normal: Vec2) -> [f64; 2] {
    let (ahead, aside) = (offset.dot(normal), offset.cross(normal));
    let half_chord = (disc.radius * disc.radius - aside * aside).max(0.0).sqrt();
    [(half_chord - ahead).max(0.0), (half_chord + ahead).max(0.0)]
}

/// The travel each way up to `reach` that leaves both of the node's edges most of their length.
fn capped(strip: &Strip, j: usize, reach: f64) -> [f64; 2] {
    let (normal, before) = (strip.geometry[j].tangent.left(), &strip.geometry[around(j, strip.nodes.len())[0]]);
    let edges =
        [(before.length, -before.along.dot(normal)), (strip.geometry[j].length, strip.geometry[j].along.dot(normal))];
    [-1.0, 1.0].map(|way| {
        let shortened = edges.iter().filter(|(_, rate)| way * rate > 0.0);
        shortened.map(|(length, rate)| SHORTENING * length / (way * rate)).fold(reach, f64::min)
    })
}

/// The interval that keeps the margins off the `hard` limits, as far as there is room for them, within the `cap`.
fn inset(hard: [f64; 2], margins: [f64; 2], cap: [f64; 2]) -> [f64; 2] {
    let outer = [0, 1].map(|way| hard[way].min(cap[way]));
    let wanted = [0, 1].map(|way| (outer[way] - (hard[way] - margins[way])).max(0.0));
    let fraction = (0.8 * (outer[0] + outer[1]) / (wanted[0] + wanted[1])).min(1.0);
    [fraction * wanted[0] - outer[0], outer[1] - fraction * wanted[1]]
}
