//! Where a curve or a polyline crosses itself.

mod net;
mod suspects;

use std::ops::ControlFlow;

use crate::geometry::box_tree::BoxTree;
use crate::geometry::exact::orientation;
use crate::geometry::{Cubic, Piece, Vec2};
use net::{Net, advances_along, is_beside};

/// A part of a cubic within this many ε of its chord is judged by its chord.
const FLAT: f64 = 1.0 / 16.0;
/// The tests that a search may take for each segment, and for any curve however short. An ordinary curve takes about
/// ten a segment. Only one whose segments each lie in the hulls of dozens of others runs out.
const TESTS_PER_SEGMENT: usize = 500;
const LEAST_TESTS: usize = 2_000_000;
/// Tests between two calls of `should_stop`.
const WATCH: usize = 4096;

/// A place where a curve crosses itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    /// The earlier segment and the later one. They are the same for a loop within one segment.
    pub segments: [usize; 2],
    pub point: Vec2,
}

/// Up to `most` crossings of a chain of polynomial cubics, given by their control points: at most one for each pair of
/// segments, sorted by those. Which are found first depends on the chain alone.
///
/// A joint is no crossing, and nor are two stretches that run along each other to within `epsilon`. The search ends
/// early, with what it has found, once `should_stop` says so or it has used up its tests.
pub(crate) fn self_crossings(
    chain: impl IntoIterator<Item = Net>,
    closed: bool,
    epsilon: f64,
    most: usize,
    should_stop: &dyn Fn() -> bool,
) -> Vec<Crossing> {
    let mut chain = chain.into_iter().peekable();
    let Some(origin) = chain.peek().map(|net| net[0]) else { return Vec::new() };
    let nets: Vec<Net> = chain.map(|net| net.map(|p| p - origin)).collect();
    let (count, mut found) = (nets.len(), Vec::new());
    if advances_along(nets[count - 1][3], &nets) {
        return found;
    }
    let mut search = Search { epsilon, tests_left: LEAST_TESTS + TESTS_PER_SEGMENT * count, should_stop };
    let mut note = |segments: [usize; 2], point: Option<Vec2>, search: &Search<'_>| {
        found.extend(point.map(|point| Crossing { segments, point: origin + point }));
        if found.len() >= most || search.tests_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let suspects = suspects::suspects(&nets, closed, epsilon);
    let loops =
        suspects.iter().try_for_each(|&i| note([i, i], search.within(&nets[i], closed && count == 1, 0), &search));
    if loops.is_continue() {
        let _ = BoxTree::new(suspects.iter().map(|&i| nets[i])).visit_pairs(&mut |a, b| {
            let (i, j) = (suspects[a.index.min(b.index)], suspects[a.index.max(b.index)]);
            let joints = [i + 1 == j, closed && i == 0 && j + 1 == count];
            note([i, j], search.between(&nets[i], &nets[j], joints, 0), &search)
        });
    }
    found.truncate(most);
    found.sort_by_key(|crossing| crossing.segments);
    found
}

/// Whether a polyline crosses itself, touches itself or doubles back exactly. No two neighbouring points are equal, and
/// a closed one does not repeat its first. The answer is also `true` if the search ends early, as in [`self_crossings`].
pub(crate) fn polyline_crosses_itself(points: &[Vec2], closed: bool, should_stop: &dyn Fn() -> bool) -> bool {
    let count = points.len().saturating_sub(usize::from(!closed));
    let edge = |i: usize| [points[i], points[if i + 1 == points.len() { 0 } else { i + 1 }]];
    let doubles_back = |[a, b]: [Vec2; 2], c: Vec2| (b - a).dot(c - b) < 0.0 && orientation(a, b, c) == 0.0;
    let mut search = Search { epsilon: 0.0, tests_left: LEAST_TESTS + TESTS_PER_SEGMENT * count, should_stop };
    let tree = BoxTree::new((0..count).map(|i| edge(i).map(|p| p - points[0])));
    let outcome = tree.visit_pairs(&mut |a, b| {
        let (i, j) = (a.index.min(b.index), a.index.max(b.index));
        let meet = if i + 1 == j {
            doubles_back(edge(i), edge(j)[1])
        } else if closed && i == 0 && j + 1 == count {
            doubles_back(edge(j), edge(i)[1])
        } else {
            edges_meet(edge(i), edge(j))
        };
        if meet || !search.take_test() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    outcome.is_break()
}

/// The subdivision of cubics, and what is left of its allowance.
struct Search<'a> {
    epsilon: f64,
    tests_left: usize,
    should_stop: &'a dyn Fn() -> bool,
}

impl Search<'_> {
    /// Counts one test, and says whether the search may go on.
    fn take_test(&mut self) -> bool {
        let stop = self.tests_left % WATCH == 1 && (self.should_stop)();
        self.tests_left = if stop { 0 } else { self.tests_left.saturating_sub(1) };
        self.tests_left > 0
    }

    /// A loop within one cubic, other than the one that a `closed` cubic is.
    fn within(&mut self, net: &Net, closed: bool, depth: u32) -> Option<Vec2> {
        if advances_along(net[3] - net[0], &[*net]) || self.is_flat(net, depth) || !self.take_test() {
            return None;
        }
        let [first, second] = halves(net);
        self.between(&first, &second, [true, closed], depth + 1)
            .or_else(|| self.within(&first, false, depth + 1))
            .or_else(|| self.within(&second, false, depth + 1))
    }

    /// A crossing of two cubics. `joints` says whether `a` ends where `b` starts, and whether `b` ends where `a` starts.
    fn between(&mut self, a: &Net, b: &Net, joints: [bool; 2], depth: u32) -> Option<Vec2> {
        let apart = match joints {
            [false, false] => is_beside(a, b) || is_beside(b, a),
            [true, false] => meet_only_at_joint(a, b),
            [false, true] => meet_only_at_joint(b, a),
            [true, true] => false,
        };
        if !self.take_test() || apart {
            return None;
        }
        let size = |net: &Net| (net[3] - net[0]).max_norm() + (net[2] - net[1]).max_norm();
        let halve_a = match (self.is_flat(a, depth), self.is_flat(b, depth)) {
            (true, true) => return self.chords_cross(a, b).filter(|_| joints == [false; 2]),
            (false, false) => size(a) >= size(b),
            (is_a_flat, _) => !is_a_flat,
        };
        let (whole, other, [at_end, at_start]) = if halve_a { (a, b, joints) } else { (b, a, [joints[1], joints[0]]) };
        let [first, second] = halves(whole);
        self.between(&first, other, [false, at_start], depth + 1)
            .or_else(|| self.between(&second, other, [at_end, false], depth + 1))
    }

    fn is_flat(&self, net: &Net, depth: u32) -> bool {
        let is_near = |p: &Vec2| p.distance_to_edge(net[0], net[3]) <= FLAT * self.epsilon;
        net[1..3].iter().all(is_near) || depth >= 2 * Piece::MAX_DEPTH
    }

    /// Where the chords meet, unless the shorter moves across the longer by less than ε. Chords of two curves that only
    /// touch can cross by that much.
    fn chords_cross(&self, a: &Net, b: &Net) -> Option<Vec2> {
        let (u, v) = (a[3] - a[0], b[3] - b[0]);
        let crosses =
            u.cross(v).abs() > self.epsilon * u.length().max(v.length()) && edges_meet([a[0], a[3]], [b[0], b[3]]);
        crosses.then(|| a[0] + u * ((b[0] - a[0]).cross(v) / u.cross(v)))
    }
}

fn halves(net: &Net) -> [Net; 2] {
    let (first, second) = Cubic::polynomial(*net).split(0.5);
    [first.points, second.points]
}

/// Whether `a` is all behind the joint at which `b` starts, and `b` all ahead of it, along the mean of their chords.
fn meet_only_at_joint(a: &Net, b: &Net) -> bool {
    let ahead = (a[3] - a[0]).unit() + (b[3] - b[0]).unit();
    a[..3].iter().all(|&p| ahead.dot(p - a[3]) < 0.0) && b[1..].iter().all(|&p| ahead.dot(p - b[0]) > 0.0)
}

/// Whether two edges have a point in common. The answer is exact.
fn edges_meet([a, b]: [Vec2; 2], [c, d]: [Vec2; 2]) -> bool {
    let overlap = |p: f64, q: f64, r: f64, s: f64| p.min(q) <= r.max(s) && r.min(s) <= p.max(q);
    let straddles = |s: f64, t: f64| s.min(t) <= 0.0 && s.max(t) >= 0.0;
    overlap(a.x, b.x, c.x, d.x)
        && overlap(a.y, b.y, c.y, d.y)
        && straddles(orientation(a, b, c), orientation(a, b, d))
        && straddles(orientation(c, d, a), orientation(c, d, b))
}

#[cfg(test)]
mod tests;
