//! Adding and removing nodes, so that the strip is fine where it bends or touches and coarse elsewhere.
//! A new node goes on an edge, and a node is removed only where the shortcut is proven safe, so the strip stays clear.

use super::ramp::Blend;
use super::strip::{Node, Role, Strip, Tie};
use crate::constraint::Scene;
use crate::geometry::banded::around;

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
/// The share of its tolerance by which thinning may leave a point.
const THINNING: f64 = 0.7;
/// Thinning is quadratic at worst, so it takes this many nodes at a time.
const THINNING_BLOCK: usize = 256;
/// The fewest nodes in a loop.
const LEAST_LOOP: usize = 6;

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
        let by_ramp = if (ends[1] - ends[0]).abs() > noise { 0.4 * blends[edge].ramp } else { f64::INFINITY };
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

    /// Removes every node that the tolerances and the walls let go, after Douglas and Peucker, and then sees that there
    /// are enough left to bend.
    pub(super) fn thin(&mut self, scene: &Scene) {
        let (count, edges) = (self.nodes.len(), self.edges());
        let block = if self.closed { THINNING_BLOCK.min(count / 3).max(1) } else { THINNING_BLOCK };
        let mut keep: Vec<_> = (0..count).map(|j| self.nodes[j].role != Role::Free || j % block == 0).collect();
        let posts: Vec<_> = (0..edges).filter(|&j| keep[j]).chain([edges]).collect();
        let mut stretches: Vec<_> = posts.windows(2).map(|pair| (pair[0], pair[1])).collect();
        while let Some((first, last)) = stretches.pop() {
            let (a, b) = (self.nodes[first].at, self.nodes[last % count].at);
            let off = |j: &usize| self.nodes[*j].at.distance_to_edge(a, b);
            let farthest = (first + 1..last).max_by(|i, j| off(i).total_cmp(&off(j)));
            if let Some(middle) = farthest.filter(|_| !self.may_skip(first, last, scene, THINNING)) {
                keep[middle] = true;
                stretches.extend([(first, middle), (middle, last)]);
            }
        }
        self.rebuild(&keep, &vec![false; edges]);
        if self.closed && self.nodes.len() < LEAST_LOOP {
            self.halve(|_, _| true);
        }
    }

    /// Whether the edge from node `first` to node `last` may replace the strip between them, and stay within
    /// `share` of each tolerance.
    fn may_skip(&self, first: usize, last: usize, scene: &Scene, share: f64) -> bool {
        let at = |j: usize| self.nodes[j % self.nodes.len()].at;
        let (a, b) = (at(first), at(last));
        let length: f64 = self.frames[first..last].iter().map(|frame| frame.length).sum();
        a.distance(b) > 1e-3 * length
            && self.tied_to_chord(first, last).all(|tie| a.lerp(b, tie.share).distance(tie.point) <= share * tie.radius)
            && scene.allows_shortcut((first..=last).map(at))
    }

    /// The ties between two nodes, each with its share of the way along their chord.
    fn tied_to_chord(&self, first: usize, last: usize) -> impl Iterator<Item = Tie> {
        let (a, b) = (self.nodes[first].at, self.nodes[last % self.nodes.len()].at);
        self.ties[self.ties_on(first..last)].iter().scan(0.0, move |share: &mut f64, &tie| {
            if tie.index > 0 {
                *share = share.max(tie.point.share_along(a, b));
            }
            Some(Tie { share: *share, ..tie })
        })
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
                ties.extend(self.tied_to_chord(first, last).map(|tie| Tie { edge, ..tie }));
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
                    let bulge = 0.25 * (self.frames[first].turns[1].abs() + self.frames[last % count].turns[0].abs());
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
