//! An index of thin things: a binary tree of boxes, each turned to lie along what it holds.
//!
//! Upright boxes round long slanting edges all overlap, and so do boxes round successive stretches of a spiral. Turned
//! boxes, split at the median of their items' centres, keep both apart. See Gottschalk, Lin and Manocha, "OBBTree"
//! (1996). No proof rests on it.

use std::ops::{ControlFlow, Range};

use super::{Capsule, Vec2};

/// The most items in a leaf.
const LEAF: usize = 4;
/// Each side of a box is moved out by this fraction of its coordinates, which is more than rounding can move it in.
const PADDING: f64 = 16.0 * f64::EPSILON;

/// A rectangle whose first side lies along the unit vector `axis`.
#[derive(Clone, Copy)]
struct TurnedBox {
    centre: Vec2,
    axis: Vec2,
    /// Half of its size along the axis, and across it.
    half: Vec2,
}

/// The components of `v` along `axis`, and to its left.
fn in_frame(axis: Vec2, v: Vec2) -> Vec2 {
    Vec2::new(axis.dot(v), axis.cross(v))
}

/// The least and the greatest of each coordinate.
fn span_of(points: impl Iterator<Item = Vec2>) -> (Vec2, Vec2) {
    let far = Vec2::new(f64::INFINITY, f64::INFINITY);
    points.fold((far, -far), |(low, high), p| {
        (Vec2::new(low.x.min(p.x), low.y.min(p.y)), Vec2::new(high.x.max(p.x), high.y.max(p.y)))
    })
}

/// `direction` as a unit vector, or the x axis if it has no length.
fn axis_along(direction: Vec2) -> Vec2 {
    if direction.max_norm().is_normal() { direction.unit() } else { Vec2::new(1.0, 0.0) }
}

impl TurnedBox {
    /// The box along the mean direction of the items' chords, in which a chord and its reverse count alike.
    fn around<const N: usize>(items: &[Item<N>]) -> Self {
        let chords = items.iter().map(|item| item.hull[N - 1] - item.hull[0]);
        let axis = axis_along(chords.fold(Vec2::ZERO, |sum, v| if sum.dot(v) < 0.0 { sum - v } else { sum + v }));
        let (low, high) = span_of(items.iter().flat_map(|item| &item.hull).map(|&p| in_frame(axis, p)));
        let (middle, margin) = ((low + high) * 0.5, PADDING * low.max_norm().max(high.max_norm()));
        let half = (high - low) * 0.5 + Vec2::new(margin, margin);
        Self { centre: axis * middle.x + axis.left() * middle.y, axis, half }
    }

    /// Two rectangles are apart only if a side of one of them separates them.
    fn overlaps(&self, other: &Self) -> bool {
        let (apart, turn) = (other.centre - self.centre, in_frame(self.axis, other.axis));
        let (cos, sin) = (turn.x.abs(), turn.y.abs());
        let reaches = |own: &Self, half: Vec2| {
            let gap = in_frame(own.axis, apart);
            gap.x.abs() <= own.half.x + cos * half.x + sin * half.y
                && gap.y.abs() <= own.half.y + sin * half.x + cos * half.y
        };
        reaches(self, other.half) && reaches(other, self.half)
    }

    fn distance_to(&self, p: Vec2) -> f64 {
        let gap = in_frame(self.axis, p - self.centre);
        Vec2::new((gap.x.abs() - self.half.x).max(0.0), (gap.y.abs() - self.half.y).max(0.0)).length()
    }
}

/// Something that lies in the convex hull of `N` points, of which the first and the last are its ends.
#[derive(Clone, Copy)]
pub(crate) struct Item<const N: usize> {
    /// Its place in the order in which the items were given.
    pub index: usize,
    pub hull: [Vec2; N],
}

struct Node {
    bounds: TurnedBox,
    items: Range<usize>,
    /// The second child, or 0 in a leaf. The first child is the next node.
    second: usize,
}

/// The tree. Its depth is the logarithm of the number of items, and that bounds each recursion.
pub(crate) struct BoxTree<const N: usize> {
    items: Vec<Item<N>>,
    nodes: Vec<Node>,
}

impl<const N: usize> BoxTree<N> {
    pub fn new(hulls: impl Iterator<Item = [Vec2; N]>) -> Self {
        let items: Vec<_> = hulls.enumerate().map(|(index, hull)| Item { index, hull }).collect();
        let mut tree = Self { nodes: Vec::with_capacity(items.len() / 2 + 1), items };
        tree.build(0..tree.items.len());
        tree
    }

    fn build(&mut self, range: Range<usize>) {
        let (items, node) = (&mut self.items[range.clone()], self.nodes.len());
        let bounds = TurnedBox::around(items);
        self.nodes.push(Node { bounds, items: range.clone(), second: 0 });
        if items.len() <= LEAF {
            return;
        }
        let twice_centre = |item: &Item<N>| item.hull[0] + item.hull[N - 1];
        let (low, high) = span_of(items.iter().map(|item| in_frame(bounds.axis, twice_centre(item))));
        let across = if high.x - low.x >= high.y - low.y { bounds.axis } else { bounds.axis.left() };
        let half = items.len() / 2;
        items.select_nth_unstable_by(half, |a, b| across.dot(twice_centre(a)).total_cmp(&across.dot(twice_centre(b))));
        self.build(range.start..range.start + half);
        self.nodes[node].second = self.nodes.len();
        self.build(range.start + half..range.end);
    }

    fn children(&self, node: usize) -> Option<[usize; 2]> {
        let second = self.nodes[node].second;
        (second != 0).then_some([node + 1, second])
    }

    fn items_of(&self, node: usize) -> &[Item<N>] {
        &self.items[self.nodes[node].items.clone()]
    }

    /// Visits every item that meets the capsule, and a few that are close.
    pub fn visit_near<B>(
        &self,
        capsule: &Capsule,
        visit: &mut impl FnMut(&Item<N>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut query = TurnedBox::around(&[Item { index: 0, hull: [capsule.a, capsule.b] }]);
        query.half += Vec2::new(capsule.radius, capsule.radius);
        self.visit_overlapping(0, &query, visit)
    }

    fn visit_overlapping<B>(
        &self,
        node: usize,
        query: &TurnedBox,
        visit: &mut impl FnMut(&Item<N>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if !self.nodes[node].bounds.overlaps(query) {
            return ControlFlow::Continue(());
        }
        match self.children(node) {
            Some(children) => children.into_iter().try_for_each(|child| self.visit_overlapping(child, query, visit)),
            None => self.items_of(node).iter().try_for_each(visit),
        }
    }

    /// Visits, once each and in a fixed order, every two items that meet, and some that are close.
    pub fn visit_pairs<B>(&self, visit: &mut impl FnMut(&Item<N>, &Item<N>) -> ControlFlow<B>) -> ControlFlow<B> {
        (0..self.nodes.len()).try_for_each(|node| match self.children(node) {
            Some([first, second]) => self.visit_between(first, second, visit),
            None => {
                let items = self.items_of(node);
                (1..items.len()).try_for_each(|i| items[..i].iter().try_for_each(|other| visit(other, &items[i])))
            }
        })
    }

    fn visit_between<B>(
        &self,
        a: usize,
        b: usize,
        visit: &mut impl FnMut(&Item<N>, &Item<N>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if !self.nodes[a].bounds.overlaps(&self.nodes[b].bounds) {
            return ControlFlow::Continue(());
        }
        let (more, fewer) = if self.nodes[a].items.len() >= self.nodes[b].items.len() { (a, b) } else { (b, a) };
        match self.children(more) {
            Some(children) => children.into_iter().try_for_each(|child| self.visit_between(child, fewer, visit)),
            None => {
                let others = self.items_of(b);
                self.items_of(a).iter().try_for_each(|item| others.iter().try_for_each(|other| visit(item, other)))
            }
        }
    }
}

impl BoxTree<2> {
    /// Improves `best`, the index of an edge and its distance from `p`, until it is the nearest or is within `enough`.
    pub fn nearest_edge(&self, p: Vec2, enough: f64, best: &mut (usize, f64)) {
        self.nearest_below(0, p, enough, best);
    }

    fn nearest_below(&self, node: usize, p: Vec2, enough: f64, best: &mut (usize, f64)) {
        let Some(children) = self.children(node) else {
            let edges =
                self.items_of(node).iter().map(|edge| (edge.index, p.distance_to_edge(edge.hull[0], edge.hull[1])));
            *best = edges.fold(*best, |best, next| if next.1 < best.1 { next } else { best });
            return;
        };
        let [a, b] = children.map(|child| (child, self.nodes[child].bounds.distance_to(p)));
        for (child, distance) in if a.1 <= b.1 { [a, b] } else { [b, a] } {
            if distance < best.1 && best.1 > enough {
                self.nearest_below(child, p, enough, best);
            }
        }
    }
}
