//! The nearest pair of points between an edge and a wall.

use crate::geometry::Vec2;

/// Where an edge comes nearest to a wall.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Approach {
    /// The distance: 0 or less if they meet, or if the edge is on the solid side of a conic or a line.
    pub gap: f64,
    /// The fraction of the way along the edge.
    pub fraction: f64,
    /// The unit direction from the wall to the edge.
    pub normal: Vec2,
}

impl Approach {
    pub fn nearer(self, other: Self) -> Self {
        if other.gap < self.gap { other } else { self }
    }
}
