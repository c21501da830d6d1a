//! A vehicle's outline, and where it stands.

use super::{Bounds, Vec2};

/// Where a vehicle stands: the point that it turns about, and the unit direction of its nose.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    pub at: Vec2,
    pub nose: Vec2,
}

impl Placement {
    /// Where a point of the vehicle's frame is. In that frame x is forward and y is to the left.
    pub fn place(&self, point: Vec2) -> Vec2 {
        self.at + self.nose * point.x + self.nose.left() * point.y
    }

    /// The inverse of [`Self::place`].
    pub fn in_frame(&self, point: Vec2) -> Vec2 {
        Vec2::new(self.nose.dot(point - self.at), self.nose.cross(point - self.at))
    }
}

/// A simple polygon in the vehicle's frame, with the origin inside. It may run either way round.
#[derive(Clone, Debug)]
pub(crate) struct Footprint {
    pub vertices: Vec<Vec2>,
    pub bounds: Bounds,
    /// The radius of the least disc about the origin that holds it.
    pub reach: f64,
    /// The radius of the largest disc about the origin that it holds.
    pub inradius: f64,
}

impl Footprint {
    /// The last vertex may repeat the first.
    pub fn new(outline: &[[f64; 2]]) -> Self {
        let mut vertices: Vec<_> = outline.iter().copied().map(Vec2::from).collect();
        vertices.dedup();
        if vertices.len() > 1 && vertices.first() == vertices.last() {
            vertices.pop();
        }
        let reach = vertices.iter().map(|vertex| vertex.length()).fold(0.0, f64::max);
        let mut footprint = Self { bounds: Bounds::of(vertices.iter().copied()), vertices, reach, inradius: 0.0 };
        footprint.inradius = footprint.edges().map(|[a, b]| Vec2::ZERO.distance_to_edge(a, b)).fold(reach, f64::min);
        footprint
    }

    pub fn edges(&self) -> impl Iterator<Item = [Vec2; 2]> + Clone {
        let next = self.vertices.iter().skip(1).chain(self.vertices.first());
        self.vertices.iter().zip(next).map(|(&a, &b)| [a, b])
    }

    /// Whether it holds a point of the vehicle's frame. On its boundary either answer may be given.
    pub fn contains(&self, point: Vec2) -> bool {
        self.edges().map(|[a, b]| super::exact::ray_crossing(a, b, point)).sum::<i32>() != 0
    }
}
