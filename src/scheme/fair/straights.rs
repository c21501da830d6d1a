//! Stretches of a strip between tolerances that are as good as straight.
//!
//! A C2 spline rings beside a sharp bend. To keep that within a tolerance along a straight, it needs a knot at every
//! doubling of the distance from the bend. One straight segment, which ends with no curvature, needs none.

use std::ops::Range;

use super::strip::{Role, Strip};
use crate::scene::Task;

/// A node counts as straight if its curvature is at most this fraction of the sharpest round it.
const FLAT: f64 = 0.03;
/// The most that the strip's tangent may differ from a straight segment at the ends of that, in radians.
const MISMATCH: f64 = 0.04;
/// A straight segment adds a joint on each side, so it pays only where it takes the place of this many knots.
const LEAST_KNOTS: usize = 2;
/// How often a stretch that is not straight is searched again, against its own sharpest bend.
const DEPTH: u32 = 3;

/// The stretches, as ranges of edges that do not touch, whose chords may stand for them and would save knots.
pub(super) fn worth_drawing(task: Task<'_>, strip: &Strip, is_knot: &[bool]) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    if !strip.discs.is_empty() {
        search(task, strip, is_knot, 0..strip.nodes.len(), DEPTH, &mut found);
    }
    found
}

fn search(
    task: Task<'_>,
    strip: &Strip,
    is_knot: &[bool],
    nodes: Range<usize>,
    depth: u32,
    found: &mut Vec<Range<usize>>,
) {
    let bend = |j: usize| strip.geometry[j].curvature().abs();
    let limit = FLAT * nodes.clone().map(bend).fold(0.0, f64::max);
    let is_plain_end = |j: usize| {
        let is_free = strip.fixed_point(j).is_some_and(|point| !point.spec.is_prescribed() && point.sector.is_none());
        is_free && strip.lengths_at(j).contains(&0.0)
    };
    let is_flat = |j: usize| bend(j) <= limit && (strip.nodes[j].role == Role::Free || is_plain_end(j));
    let nodes: Vec<_> = nodes.collect();
    for stretch in nodes.split(|&j| !is_flat(j)) {
        let &[first, .., last] = stretch else { continue };
        if is_knot[first + 1..last].iter().filter(|&&is_knot| is_knot).count() < LEAST_KNOTS {
            continue;
        }
        let (a, b) = (strip.nodes[first].at, strip.nodes[last].at);
        let is_in_line = [first, last].iter().all(|&j| strip.geometry[j].tangent.angle_to(b - a).abs() <= MISMATCH);
        let is_close = strip.nodes[first..last].iter().all(|node| node.at.distance_to_edge(a, b) <= node.most_stray);
        if is_in_line && is_close && strip.may_skip(first, last, task, 1.0) {
            found.push(first..last);
        } else if depth > 0 {
            search(task, strip, is_knot, first..last + 1, depth - 1, found);
        }
    }
}
