//! How the strip comes to a curvature that is set at a peg.
//!
//! The least energy would jump to it. Instead the strip is made stiffer toward the peg, about a bent rest shape, so that
//! its curvature blends from the one that is set to the one that it would choose.

use super::strip::Strip;
use crate::geometry::banded::around;

/// A ramp's length, as a share of the bend that it leads into. It adds about this share to that bend's energy.
const RAMP_SHARE: f64 = 0.15;
/// The turn that counts as one bend, and the most that a set curvature may turn the strip along its ramp.
const BEND: f64 = 1.0;

/// The blend at one node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blend {
    /// The weight of the strip's own choice, in (0, 1], before the node and after it.
    pub freedom: [f64; 2],
    /// The curvature that is set.
    pub rest: f64,
    /// The length of the ramp that the edge after the node is on.
    pub ramp: f64,
}

/// The blend at each node.
pub(super) fn blends(strip: &Strip) -> Vec<Blend> {
    let mut blends = vec![Blend { freedom: [1.0; 2], rest: 0.0, ramp: f64::INFINITY }; strip.nodes.len()];
    for (j, peg) in (0..strip.nodes.len()).filter_map(|j| Some((j, strip.peg(j)?))) {
        let is_joint = strip.lengths_at(j).iter().all(|&length| length > 0.0);
        // A heading parts the two sides, and they must still agree on a curvature.
        if peg.station.curvature.is_none() && !(is_joint && peg.station.heading.is_some()) {
            continue;
        }
        let mut lengths = [0, 1].map(|side| RAMP_SHARE * bend_length(strip, j, side));
        let rest = peg.station.curvature.unwrap_or_else(|| agreed_curvature(strip, j, lengths));
        lengths = lengths.map(|length| length.min(0.5 * BEND / rest.abs()));
        blends[j].rest = rest;
        for side in (0..2).filter(|&side| lengths[side] > 0.0) {
            let freedom = |distance: f64| 1.0 - (1.0 - distance / lengths[side]).max(0.0).powi(2);
            blends[j].freedom[side] = freedom(strip.lengths_at(j)[side] / 6.0);
            for Step { node, edge, distance } in walk(strip, j, side) {
                blends[edge].ramp = blends[edge].ramp.min(lengths[side]);
                if distance >= lengths[side] {
                    break;
                }
                (blends[node].freedom, blends[node].rest) = ([freedom(distance); 2], rest);
            }
        }
    }
    blends
}

struct Step {
    node: usize,
    /// The edge that led to it.
    edge: usize,
    distance: f64,
}

/// The nodes from peg `from` to the next peg, backward for side 0 and forward for side 1.
fn walk(strip: &Strip, from: usize, side: usize) -> impl Iterator<Item = Step> {
    let step = move |node: usize, distance: f64| {
        let (next, length) = (around(node, strip.nodes.len())[2 * side], strip.lengths_at(node)[side]);
        (length > 0.0).then_some(Step {
            node: next,
            edge: if side == 0 { next } else { node },
            distance: distance + length,
        })
    };
    std::iter::successors(step(from, 0.0), move |last| {
        if strip.nodes[last.node].is_fixed() { None } else { step(last.node, last.distance) }
    })
}

/// The length from a peg to the next, or to where the strip has turned through a whole bend.
fn bend_length(strip: &Strip, from: usize, side: usize) -> f64 {
    let (mut turned, mut length) = (0.0, 0.0);
    for step in walk(strip, from, side) {
        (turned, length) = (turned + strip.frames[step.node].turn().abs(), step.distance);
        if turned > BEND {
            break;
        }
    }
    length
}

/// A curvature for a peg with a heading: between those past the two ramps, and nearer to that of the shorter.
fn agreed_curvature(strip: &Strip, j: usize, lengths: [f64; 2]) -> f64 {
    let past = |side: usize| {
        let step =
            walk(strip, j, side).find(|step| step.distance >= lengths[side] && !strip.nodes[step.node].is_fixed());
        step.map_or(2.0 * strip.frames[j].turns[side] / strip.lengths_at(j)[side], |step| {
            strip.frames[step.node].curvature()
        })
    };
    let curvature = (past(0) * lengths[0] + past(1) * lengths[1]) / (lengths[0] + lengths[1]);
    let opening = strip.peg(j).and_then(|peg| peg.opening);
    opening.map_or(curvature, |opening| opening.suit(strip.frames[j].tangent, curvature))
}
