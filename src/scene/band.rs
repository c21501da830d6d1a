//! The region that `max_offset` leaves the curve: everything within that distance of the guide.

use std::ops::ControlFlow;

use crate::geometry::{BoxTree, Capsule, Vec2};
use crate::model::{Deadline, Path};

/// The guide's edges, indexed, with the closing one if there is one. They are *local*: relative to the scene's
/// origin.
pub(crate) struct Band {
    /// The request's `max_offset`.
    pub radius: f64,
    pub origin: Vec2,
    pub epsilon: f64,
    pub deadline: Deadline,
    edges: Vec<[Vec2; 2]>,
    tree: BoxTree<2>,
}

impl Band {
    pub fn new(path: &Path, origin: Vec2, radius: f64, deadline: &Deadline) -> Self {
        let edges: Vec<_> =
            (0..path.spans()).map(|span| path.chord(span)).map(|(a, b)| [a - origin, b - origin]).collect();
        let tree = BoxTree::new(edges.iter().copied());
        Self { radius, origin, epsilon: path.scale.epsilon, deadline: deadline.clone(), edges, tree }
    }

    /// Visits the edges near a local capsule: all that meet it, and a few that are close.
    pub fn visit_edges<B>(
        &self,
        capsule: &Capsule,
        mut visit: impl FnMut(Vec2, Vec2) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.tree.visit_near(capsule, &mut |edge| visit(edge.hull[0], edge.hull[1]))
    }

    /// The local ends of a span's chord.
    pub fn edge(&self, span: usize) -> [Vec2; 2] {
        self.edges[span]
    }

    /// The greatest distance from any of these local points to the chord of one span.
    pub fn farthest_from_edge(&self, span: usize, points: &[Vec2]) -> f64 {
        let [a, b] = self.edges[span];
        let distances = points.iter().map(|p| p.distance_to_edge(a, b));
        distances.fold(0.0, |most, next| if next.is_nan() { f64::INFINITY } else { most.max(next) })
    }

    /// The span whose chord is nearest to the local point `p`, and its distance, or else some span within `enough` of it.
    /// The search starts at the span `guess` and its neighbours.
    pub fn nearest_edge(&self, p: Vec2, guess: usize, enough: f64) -> (usize, f64) {
        let around = guess.saturating_sub(1)..self.edges.len().min(guess + 2);
        let measured = around.map(|span| (span, self.farthest_from_edge(span, &[p])));
        let mut best = measured.fold((0, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best });
        if best.1 > enough {
            self.tree.nearest_edge(p, enough, &mut best);
        }
        best
    }
}
