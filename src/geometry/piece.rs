//! A part of a shape with a convex hull that holds it: the step of every proof by subdivision.

use super::section::SectionPart;
use super::{Cubic, Shape, Vec2};

/// A part of a shape. Splitting shrinks the hull's width about fourfold, whatever the weights are.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Piece {
    /// `ends` are the whole shape's parameters at the two ends, as homogeneous pairs (1 − t, t).
    Cubic { part: Cubic, ends: [Vec2; 2] },
    /// A part of an A-spline section.
    Section(SectionPart),
}

impl Piece {
    /// More splits than it takes to get from a whole shape down to rounding: the bound on every subdivision.
    pub const MAX_DEPTH: u32 = 64;

    pub fn of(shape: &Shape) -> Self {
        match shape {
            Shape::Cubic(cubic) => Self::Cubic { part: *cubic, ends: [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] },
            Shape::Section(section) => Self::Section(SectionPart::whole(*section)),
        }
    }

    /// Four points, the first and last the piece's ends, whose convex hull holds all of it.
    pub fn hull(&self) -> [Vec2; 4] {
        match self {
            Self::Cubic { part, .. } => part.points,
            Self::Section(part) => part.hull(),
        }
    }

    /// A bound on the distance from the piece to its chord, and from the chord to the piece.
    pub fn deviation(&self) -> f64 {
        let [a, b, c, d] = self.hull();
        b.distance_to_edge(a, d).max(c.distance_to_edge(a, d))
    }

    /// The whole shape's parameters at the piece's two ends.
    pub fn range(&self) -> [f64; 2] {
        match self {
            Self::Cubic { ends, .. } => ends.map(|end| end.y / (end.x + end.y)),
            Self::Section(part) => part.range(),
        }
    }

    /// Two parts. A cubic is cut in the middle of its standard form, which evens out extreme weights.
    pub fn split(&self) -> (Self, Self) {
        match self {
            Self::Cubic { part, ends } => {
                let (standard, ratio) = part.standard();
                let (first, second) = standard.split(0.5);
                let (start, end) = (ends[0], ends[1] * ratio);
                let middle = (start + end) * 0.5;
                (Self::Cubic { part: first, ends: [start, middle] }, Self::Cubic { part: second, ends: [middle, end] })
            }
            Self::Section(part) => {
                let (first, second) = part.split();
                (Self::Section(first), Self::Section(second))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_know_their_parameters_under_uneven_weights() {
        let points = [[0.0, 0.0], [1.0, 2.0], [3.0, -1.0], [4.0, 1.0]].map(Vec2::from);
        let shape = Shape::from(Cubic { points, weights: [1e4, 1.0, 7.0, 0.01] });
        let piece = Piece::of(&shape).split().0.split().1.split().0;
        let [from, to] = piece.range();
        assert!(shape.pose(from).point.distance(piece.hull()[0]) < 1e-12);
        assert!(shape.pose(to).point.distance(piece.hull()[3]) < 1e-12);
    }
}
