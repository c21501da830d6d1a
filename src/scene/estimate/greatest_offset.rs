//! How far a curve gets from its guide.

use crate::geometry::tolerance::OFFSET_FLOOR;
use crate::geometry::{Piece, Shape};
use crate::scene::Band;

/// A piece is searched only if it could be farther off than the farthest point so far by this fraction.
const PRECISION: f64 = 0.01;

impl Band {
    /// The greatest distance of the shapes from the guide, less at most 1% or a part of ε. It means nothing once the
    /// deadline has passed.
    pub fn greatest_offset<'a>(&self, shapes: impl Iterator<Item = &'a Shape> + Clone) -> f64 {
        let (mut greatest, mut edge, mut steps) = (0.0_f64, 0, 0);
        let mut pending = Vec::new();
        // A first look at the middle of each shape finds a high value early, which spares most of the search.
        for deepest in [0, Piece::MAX_DEPTH] {
            for shape in shapes.clone() {
                pending.push((Piece::of(&shape.relative_to(self.origin)), 0));
                while let Some((piece, depth)) = pending.pop() {
                    steps += 1;
                    if self.deadline.passed_at(steps) {
                        return greatest;
                    }
                    let (first, second) = piece.split();
                    let (nearest, distance) = self.nearest_edge(second.hull()[0], edge, greatest / 2.0);
                    (edge, greatest) = (nearest, greatest.max(distance));
                    let settled = (greatest * (1.0 + PRECISION)).max(OFFSET_FLOOR * self.epsilon);
                    if depth < deepest && self.farthest_from_edge(edge, &piece.hull()) > settled {
                        pending.extend([(second, depth + 1), (first, depth + 1)]);
                    }
                }
            }
        }
        greatest
    }
}
