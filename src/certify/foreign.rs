//! The clearance and the continuity of a curve made elsewhere, whose segments may come in any order and direction.

use super::body::{body_collision, body_collisions};
use super::chains::Connections;
use super::clearance::{Topology, collisions_of, obstacle_collision};
use super::collision::Collision;
use super::continuity::{across_gears, continuity};
use crate::geometry::Shape;
use crate::geometry::tolerance::Slack;
use crate::model::{Continuity, Segment};
use crate::scene::Scene;

/// What the proofs say of such a curve.
pub(crate) struct Findings {
    /// One for each shape and each constraint that it violates, in order. With none, the curve is proven clear.
    pub collisions: Vec<Collision>,
    /// One less than the number of separate curves.
    pub gaps: usize,
    /// The least at any joint that meets.
    pub continuity: Continuity,
    /// With a footprint, each chain of segments that it was driven along, and whether that is closed.
    pub drives: Vec<(Vec<Segment>, bool)>,
}

/// Holds one or more valid segments against the scene. It stops once it has more than `most` collisions, and once the
/// deadline has passed its findings mean nothing.
pub(crate) fn examine(scene: &Scene, segments: &[Segment], most: usize) -> Findings {
    let Connections { chains, crossovers } = Connections::of(segments, scene.scale.epsilon);
    let mut findings =
        Findings { collisions: Vec::new(), gaps: chains.len() - 1, continuity: Continuity::G2, drives: Vec::new() };
    // Without a footprint or a gear there is no nose, and it makes no difference which way a segment runs.
    let has_nose = scene.footprint.is_some() || segments.iter().any(|segment| segment.reverse);
    for chain in &chains {
        let Some(room) = most.checked_sub(findings.collisions.len()).filter(|_| !scene.deadline.passed()) else {
            break;
        };
        let (own, topology) = (chain.segments(segments), Topology::of(chain.closed));
        for (before, after) in own.iter().zip(own[1..].iter().chain(chain.closed.then_some(&own[0]))) {
            let joint = if has_nose && before.reverse != after.reverse { across_gears } else { continuity };
            findings.continuity = findings.continuity.min(joint(&before.shape, &after.shape, scene.scale));
        }
        let found = if scene.footprint.is_some() {
            let found = body_collisions(scene, &own, topology, room);
            findings.drives.push((own, chain.closed));
            found
        } else {
            chain_collisions(scene, room, &shapes_of(own), topology)
        };
        findings.collisions.extend(found.into_iter().map(|collision| chain.renumbered(collision)));
    }
    let mut is_sound = vec![true; segments.len()];
    findings.collisions.iter().for_each(|collision| is_sound[collision.index] = false);
    for pair in crossovers.iter().take_while(|_| !scene.is_empty() && !scene.deadline.passed()) {
        let own = pair.segments(segments);
        let are_sound = is_sound[pair.segment(0)] && is_sound[pair.segment(1)];
        let found = if scene.footprint.is_some() {
            let found = are_sound.then(|| body_collision(scene, &own, Topology::Open));
            findings.drives.push((own, false));
            found
        } else {
            are_sound.then(|| obstacle_collision(scene, &shapes_of(own), Topology::Open, Slack::Proof))
        };
        findings.collisions.extend(found.flatten().map(|collision| pair.renumbered(collision)));
    }
    findings.collisions.sort_by_key(|collision| (collision.index, collision.constraint));
    findings.collisions.dedup_by_key(|collision| (collision.index, collision.constraint));
    findings
}

fn shapes_of(segments: Vec<Segment>) -> Vec<Shape> {
    segments.into_iter().map(|segment| segment.shape).collect()
}

/// The collisions of shapes that join up. It stops once it has more than `most`.
fn chain_collisions(scene: &Scene, most: usize, chain: &[Shape], topology: Topology) -> Vec<Collision> {
    let (mut collisions, mut sound) = (Vec::new(), Vec::with_capacity(chain.len()));
    // A shape can start on the wrong side only of what the shape before it violated.
    let mut suspects = chain.first().map_or_else(Vec::new, |first| scene.wrong_sides(first.start(), Slack::Proof));
    for (index, shape) in chain.iter().enumerate() {
        let mut found = collisions_of(scene, shape, index);
        let inside = suspects.iter().filter(|&&owner| scene.is_on_wrong_side(owner, shape.start(), Slack::Proof));
        found.splice(..0, inside.map(|&constraint| Collision { index, constraint, point: shape.start() }));
        found.sort_by_key(|collision| collision.constraint);
        found.dedup_by_key(|collision| collision.constraint);
        suspects = found.iter().map(|collision| collision.constraint).collect();
        sound.push(found.is_empty());
        collisions.append(&mut found);
        if collisions.len() > most || scene.deadline.passed() {
            return collisions;
        }
    }
    // Shapes that are each clear may still change sides at a joint, or slip between two constraints that touch.
    let mut first = 0;
    for run in sound.chunk_by(|a, b| a == b) {
        let (mut from, end) = (first, first + run.len());
        while run[0] && from < end && !scene.deadline.passed() {
            let topology = if end - from == chain.len() { topology } else { Topology::Open };
            let Some(collision) = obstacle_collision(scene, &chain[from..end], topology, Slack::Proof) else { break };
            collisions.push(Collision { index: from + collision.index, ..collision });
            from += collision.index + 1;
        }
        first = end;
    }
    collisions
}
