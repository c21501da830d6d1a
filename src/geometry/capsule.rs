//! The points within some distance of an edge: the bounding volume of a piece of curve.

use super::{Bounds, Piece, Vec2};

/// Everything within `radius` of the edge from `a` to `b`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Capsule {
    pub a: Vec2,
    pub b: Vec2,
    pub radius: f64,
}

impl Capsule {
    pub fn new(a: Vec2, b: Vec2, radius: f64) -> Self {
        Self { a, b, radius }
    }

    pub fn disc(center: Vec2, radius: f64) -> Self {
        Self::new(center, center, radius)
    }

    /// A capsule about the piece's chord that holds all of it.
    pub fn around(piece: &Piece) -> Self {
        let [a, _, _, b] = piece.hull();
        Self::new(a, b, piece.deviation())
    }

    pub fn padded(self, margin: f64) -> Self {
        Self { radius: self.radius + margin, ..self }
    }

    /// How far `p` is outside it; negative inside.
    pub fn gap_to(&self, p: Vec2) -> f64 {
        p.distance_to_edge(self.a, self.b) - self.radius
    }

    /// A quick test for boxes: it holds for each that meets the capsule, and for few others.
    pub fn box_test(&self) -> impl Fn(&Bounds) -> bool + use<> {
        let (Self { a, b, radius }, normal) = (*self, (self.b - self.a).unit().left());
        let own = Bounds::of([a, b]).padded(radius);
        move |other| {
            own.overlaps(other) && {
                // Cut to our own box first, so that a vast box cannot bring its rounding in.
                let low = Vec2::new(other.min.x.max(own.min.x), other.min.y.max(own.min.y));
                let high = Vec2::new(other.max.x.min(own.max.x), other.max.y.min(own.max.y));
                let (middle, half) = ((low + high) * 0.5, (high - low) * 0.5);
                normal.dot(middle - a).abs() <= radius + normal.x.abs() * half.x + normal.y.abs() * half.y
            }
        }
    }
}
