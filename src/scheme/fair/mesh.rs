//! Adding and removing nodes, so that the strip is fine where it bends or touches and coarse elsewhere.
//! A new node goes on an edge, and a node is removed only where the shortcut is proven safe, so the strip stays clear.

use super::ramp::Blend;
use super::strip::{Node, Role, Strip, Tie};
use super::thin::LEAST_LOOP;
use crate::geometry::banded::around;
use crate::scene::Scene;

/// The turn at a node to aim for: in the open, and in contact, where the margins grow with it.
const OPEN_TURN: f64 = 0.14;
const CONTACT_TURN: f64 = 0.05;
/// The change of curvature along an edge to aim for, as a share of the curvature round about.
const CURVATURE_STEP: f64 = 0.35;
/// How much of a node's curvature counts as "round about" at the next.
const FADING: f64 = 0.85;
/// How much longer than its neighbour an edge may want to be, as a share of its length.
const GRADING: f64 = 0.6;
/// An edge is halved above this multiple of the length that it wants, and two are joined below this one.
const SPLIT_ABOVE: f64 = 1.35;
const JOIN_BELOW: f64 = 0.8;

/// The size of the curvature round about each node: its own, or that of a sharper bend that is close.
pub(super) fn bends(strip: &Strip) -> Vec<f64> {
    let mut bends: Vec<_> = strip.frames.iter().map(|frame| frame.curvature().abs()).collect();
    sweep(strip, &mut bends, |own, other, j, from| {
        // A bend on a finer scale fades as fast as the cells grow.
        let finer = (strip.frames[from].cell / strip.frames[j].cell).min(1.0);
        own.max(FADING * other * finer)
    });
    bends
}

/// Carries values along the strip both ways, twice round a loop: `carry(own, other, own index, other index)`.
fn sweep(strip: &Strip, values: &mut [f64], carry: impl Fn(f64, f64, usize, usize) -> f64) {
    let count = values.len();
    let pairs = (0..count - 1 + if strip.closed { count.min(32) } else { 0 }).map(|j| (j % count, (j + 1) % count));
    for (from, j) in pairs.clone().chain(pairs.rev().map(|(a, b)| (b, a))) {
        values[j] = carry(values[j], values[from], j, from);
    }
}

/// The length that each edge wants. `coarseness` multiplies the aims, and no edge wants less than `shortest`.
pub(super) fn wanted_lengths(strip: &Strip, blends: &[Blend], coarseness: f64, shortest: f64) -> Vec<f64> {
    let bends = bends(strip);
    let wanted = |edge: usize| {
        let (next, frame) = (strip.next(edge), &strip.frames[edge]);
        let ends = strip.curvatures_of(edge);
        let turn = if strip.nodes[edge].in_contact { CONTACT_TURN } else { OPEN_TURN };
        let by_turn = turn / ends[0].abs().max(ends[1].abs());
        let noise = shortest / (frame.length * frame.length);
        let by_change =
            CURVATURE_STEP * frame.length * (bends[edge].max(bends[next]) + noise) / (ends[1] - ends[0]).abs();
        let is_bent = bends[edge].max(blends[edge].rest.abs()).max(blends[next].rest.abs()) > noise;
        let by_ramp = if is_bent { 0.4 * blends[edge].ramp } else { f64::INFINITY };
        (coarseness * by_turn.min(by_change).min(by_ramp)).max(shortest)
    };
    let mut lengths: Vec<_> = (0..strip.edges()).map(wanted).collect();
    sweep(strip, &mut lengths, |own, other, j, from| {
        own.min(other + 0.5 * GRADING * (strip.frames[j].length + strip.frames[from].length))
    });
    lengths
}

impl Strip {
    /// Halves the edges that are longer than `wanted`, and joins those that are shorter where the scene lets it.
    pub(super) fn remesh(&mut self, wanted: &[f64], scene: &Scene) {
        let mut keep = vec![true; self.nodes.len()];
        let mut spare = if self.closed { self.nodes.len().saturating_sub(LEAST_LOOP) } else { usize::MAX };
        for j in (1..self.edges()).filter(|&j| self.nodes[j].role == Role::Free) {
            let short = 2.0 * self.frames[j].cell < JOIN_BELOW * wanted[j - 1].min(wanted[j]);
            // A very short edge beside a long one spoils the measure of curvature, and adds nothing.
            let [before, after] = self.lengths_at(j);
            let lopsided = 6.0 * before.min(after) < before.max(after).min(wanted[j - 1].min(wanted[j]));
            let failed = self.nodes[j].failures > 0;
            if (short || lopsided) && !failed && keep[j - 1] && spare > 0 {
                keep[j] = !self.may_skip(j - 1, j + 1, scene, 1.0);
                spare -= usize::from(!keep[j]);
            }
        }
        let is_long = |j: usize| keep[j] && keep[self.next(j)] && self.frames[j].length > SPLIT_ABOVE * wanted[j];
        let split: Vec<_> = (0..self.edges()).map(is_long).collect();
        self.rebuild(&keep, &split);
    }

    /// Halves the edges for which `split` holds.
    pub(super) fn halve(&mut self, split: impl Fn(&Self, usize) -> bool) {
        let split: Vec<_> = (0..self.edges()).map(|edge| split(self, edge)).collect();
        self.rebuild(&vec![true; self.nodes.len()], &split);
    }

    /// Removes the nodes for which `keep` does not hold.
    pub(super) fn keep_only(&mut self, keep: &[bool]) {
        self.rebuild(keep, &vec![false; self.edges()]);
    }

    /// Whether the edge from node `first` to node `last` may replace the strip between them, and stay within
    /// `share` of each tolerance.
    pub(super) fn may_skip(&self, first: usize, last: usize, scene: &Scene, share: f64) -> bool {
        let at = |j: usize| self.nodes[j % self.nodes.len()].at;
        let (a, b) = (at(first), at(last));
        let length: f64 = self.frames[first..last].iter().map(|frame| frame.length).sum();
        a.distance(b) > 1e-3 * length
            && self.tied_to_chord(first, last, share).is_some()
            && scene.allows_shortcut((first..=last).map(at))
    }

    /// The ties between two nodes, moved to their chord: in order, each within `share` of its radius, and about as near
    /// to its point as that lets it be. `None` if there is no such way.
    fn tied_to_chord(&self, first: usize, last: usize, share: f64) -> Option<Vec<Tie>> {
        let (a, b) = (self.nodes[first].at, self.nodes[last % self.nodes.len()].at);
        let (along, length) = ((b - a).unit(), a.distance(b));
        let mut ties = self.ties[self.ties_on(first..last)].to_vec();
        // For each tie, as shares of the chord: the earliest and latest that it may be, and the nearest to its point.
        let mut places = Vec::with_capacity(ties.len());
        let (mut earliest, mut farthest) = (0.0, 0.0);
        for tie in &ties {
            let squared = (share * tie.radius).powi(2) - along.cross(tie.point - a).powi(2);
            let (nearest, play) = (along.dot(tie.point - a) / length, squared.max(0.0).sqrt() / length);
            let (nearest, play) = if tie.index == 0 { (0.0, 0.0) } else { (nearest, play) };
            (earliest, farthest) = (f64::max(earliest, nearest - play), f64::max(farthest, nearest));
            if (squared < 0.0 && tie.index > 0) || earliest > (nearest + play).min(1.0) {
                return None;
            }
            places.push((earliest, nearest + play, nearest, farthest));
        }
        let (mut latest, mut least) = (1.0, 1.0);
        for (tie, (earliest, own_latest, nearest, farthest)) in ties.iter_mut().zip(places).rev() {
            (latest, least) = (f64::min(latest, own_latest), f64::min(least, nearest));
            tie.share = (0.5 * (least + farthest)).max(earliest).min(latest);
        }
        Some(ties)
    }

    /// Keeps the nodes for which `keep` holds, and halves the edges between kept neighbours for which `split` does.
    fn rebuild(&mut self, keep: &[bool], split: &[bool]) {
        let (count, edges) = (self.nodes.len(), self.edges());
        let (mut nodes, mut ties) = (Vec::with_capacity(count + count / 2), Vec::with_capacity(self.ties.len()));
        let mut first = 0;
        for last in (1..=edges).filter(|&j| j == edges || keep[j]) {
            let (node, edge) = (self.nodes[first], nodes.len());
            nodes.push(node);
            if last > first + 1 {
                ties.extend(self.tied_to_chord(first, last, 1.0).into_iter().flatten().map(|tie| Tie { edge, ..tie }));
                nodes[edge].in_contact = self.nodes[first..last].iter().any(|node| node.in_contact);
            } else {
                let own = self.ties[ties.len()..].iter().take_while(|tie| tie.edge == first);
                ties.extend(own.map(|&tie| match tie.share {
                    share if !split[first] => Tie { edge, share, ..tie },
                    share if share < 0.5 => Tie { edge, share: 2.0 * share, ..tie },
                    share => Tie { edge: edge + 1, share: 2.0 * share - 1.0, ..tie },
                }));
                if split[first] {
                    let end = self.nodes[around(first, count)[2]];
                    // The new node has the edge's bulge still to make up.
                    let bulge = 0.5 * (self.frames[first].turns[1].abs() + self.frames[last % count].turns[0].abs());
                    let stride = 2.0 * node.stride.max(end.stride) + bulge;
                    nodes.push(Node { at: node.at.lerp(end.at, 0.5), role: Role::Free, stride, ..node });
                }
            }
            first = last;
        }
        nodes.extend(self.nodes.get(edges));
        (self.nodes, self.ties) = (nodes, ties);
        self.measure();
    }
}
