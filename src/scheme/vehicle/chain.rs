//! The curve as a chain of poses, with one cubic from each to the next. Coordinates are local.

use super::step::Step;
use crate::geometry::{Cubic, Placement, Vec2};
use crate::model::Segment;
use crate::scene::Task;

/// A pose of the chain, and what follows it.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub pose: Placement,
    /// Where a section starts or ends: the point of the path there.
    pub point: Option<usize>,
    /// Its place in the caller's coordinates, if it may not move.
    pub pinned: Option<Vec2>,
    pub has_heading: bool,
    /// The steering's, if it was given.
    pub curvature: Option<f64>,
    pub link: Link,
    /// The length that the step from here has beside its neighbours, when the nodes are as evenly spread as they began.
    pub rest: f64,
    /// How many moves that step is tested against the walls in.
    pub moves: usize,
}

/// How the vehicle gets from one node to the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    Drive {
        reverse: bool,
    },
    /// It turns on the spot.
    Pivot,
    /// There is no next.
    End,
}

/// A point of the path that is not pinned, and where the chain passes it.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub point: usize,
    /// The index of a node, and the parameter on the step from there.
    pub node: usize,
    pub t: f64,
}

/// It is made of *sections*, which run between the exact points and the changes of gear.
#[derive(Clone)]
pub(super) struct Chain {
    pub nodes: Vec<Node>,
    /// In the order of the path.
    pub marks: Vec<Mark>,
    pub closed: bool,
}

impl Link {
    pub fn is_driven(self) -> bool {
        matches!(self, Self::Drive { .. })
    }
}

impl Node {
    pub fn free(pose: Placement, reverse: bool) -> Self {
        let link = Link::Drive { reverse };
        Self { pose, point: None, pinned: None, has_heading: false, curvature: None, link, rest: 0.0, moves: 1 }
    }
}

impl Chain {
    pub fn after(&self, index: usize) -> usize {
        if index + 1 == self.nodes.len() { 0 } else { index + 1 }
    }

    /// The step from a node, if it is driven from.
    pub fn step(&self, index: usize) -> Option<Step> {
        let Link::Drive { reverse } = self.nodes[index].link else { return None };
        Some(Step::new([self.nodes[index].pose, self.nodes[self.after(index)].pose], reverse))
    }

    pub fn steps(&self) -> Vec<Option<Step>> {
        (0..self.nodes.len()).map(|index| self.step(index)).collect()
    }

    /// Moves each node by a `fraction` of its change in x, y and heading. It goes along an arc, so that sliding along a bend
    /// or turning a stretch as a whole leaves the shape as it was.
    pub fn moved(&self, changes: &[[f64; 3]], fraction: f64) -> Self {
        let mut chain = self.clone();
        for (Node { pose, .. }, change) in chain.nodes.iter_mut().zip(changes) {
            let half = Placement { at: Vec2::ZERO, nose: Vec2::from_angle(0.5 * fraction * change[2]) };
            pose.at += half.place(Vec2::new(change[0], change[1]) * fraction);
            if change[2] != 0.0 {
                pose.nose = half.place(half.place(pose.nose)).unit();
            }
        }
        chain
    }

    /// Cuts in two each step for which `is_coarse` holds. Returns whether there was one.
    pub fn refine(&mut self, is_coarse: impl Fn(&Step) -> bool) -> bool {
        let (mut nodes, mut places) = (Vec::with_capacity(self.nodes.len()), Vec::with_capacity(self.nodes.len()));
        for (node, step) in self.nodes.iter().zip(self.steps()) {
            let middle = step.filter(&is_coarse).map(|step| step.pose(0.5));
            let rest = if middle.is_some() { 0.5 * node.rest } else { node.rest };
            places.push((nodes.len(), middle.is_some()));
            nodes.push(Node { rest, ..*node });
            nodes.extend(middle.map(|pose| Node { link: node.link, rest, ..Node::free(pose, false) }));
        }
        for mark in &mut self.marks {
            (mark.node, mark.t) = match places[mark.node] {
                (first, true) if mark.t > 0.5 => (first + 1, 2.0 * mark.t - 1.0),
                (first, true) => (first, 2.0 * mark.t),
                (first, false) => (first, mark.t),
            };
        }
        std::mem::replace(&mut self.nodes, nodes).len() < self.nodes.len()
    }

    /// Slides a mark, within its section, to where the chain is nearest to `target`.
    pub fn settle(&self, mut mark: Mark, steps: &[Option<Step>], target: Vec2) -> Mark {
        const MOST_SLIDES: usize = 16;
        for _ in 0..MOST_SLIDES {
            let Some(step) = &steps[mark.node] else { break };
            let (place, velocity) = step.point(mark.t);
            let t = mark.t + (target - place).dot(velocity) / velocity.length_squared();
            let is_inner = |index: usize| self.nodes.get(index).is_some_and(|node| node.point.is_none());
            (mark.node, mark.t) = match t {
                _ if t < 0.0 && is_inner(mark.node) => (mark.node - 1, 1.0),
                _ if t > 1.0 && is_inner(mark.node + 1) => (mark.node + 1, 0.0),
                _ if (t.clamp(0.0, 1.0) - mark.t).abs() < 1e-6 || t.is_nan() => break,
                _ => (mark.node, t.clamp(0.0, 1.0)),
            };
        }
        mark
    }

    /// Its cubics, in the caller's coordinates.
    pub fn segments(&self, task: Task<'_>) -> Vec<Segment> {
        let place = |node: &Node| node.pinned.unwrap_or(node.pose.at + task.scene.origin);
        let (mut segments, mut span, mut marks) = (Vec::new(), 0, self.marks.iter().peekable());
        for (index, node) in self.nodes.iter().enumerate() {
            while let Some(mark) = marks.next_if(|mark| mark.node < index) {
                span = span.max(mark.point);
            }
            span = node.point.unwrap_or(span);
            let (Some(step), Link::Drive { reverse }) = (self.step(index), node.link) else { continue };
            let (a, b, arms) = (place(node), place(&self.nodes[self.after(index)]), step.arms());
            segments
                .push(Segment::new(Cubic::polynomial([a, a + arms[0], b + arms[1], b]), span).with_reverse(reverse));
        }
        segments
    }
}
