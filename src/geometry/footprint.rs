//! A vehicle's outline, and where it stands.

use super::{Bounds, Vec2};

/// Where a vehicle stands: the point that it turns about, and the unit direction of its nose.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    pub at: Vec2,
    pub nose: Vec2,
}

impl Placement {
    /// With its nose along a vector. Where a curve stands still that is zero, and the nose may point any way.
    pub fn facing(at: Vec2, along: Vec2) -> Self {
        let nose = along.direction();
        Self { at, nose: if nose == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { nose } }
    }

    /// Where a point of the vehicle's frame is. In that frame x is forward and y is to the left.
    pub fn place(&self, point: Vec2) -> Vec2 {
        self.at + self.nose * point.x + self.nose.left() * point.y
    }

    /// Where a direction of the vehicle's frame points.
    pub fn turn(&self, direction: Vec2) -> Vec2 {
        self.nose * direction.x + self.nose.left() * direction.y
    }

    /// The inverse of [`Self::place`].
    pub fn in_frame(&self, point: Vec2) -> Vec2 {
        Vec2::new(self.nose.dot(point - self.at), self.nose.cross(point - self.at))
    }
}

/// One edge of a footprint.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    pub ends: [Vec2; 2],
    /// The unit direction out of the footprint.
    pub normal: Vec2,
    /// How far the side reaches from the origin along its normal.
    pub level: f64,
    /// How far the whole footprint does. It is the same unless the side is in a hollow.
    pub extent: f64,
}

/// Some of a footprint's sides, one bit for each.
pub(crate) type SideSet = u64;

/// A simple polygon in the vehicle's frame, with the origin inside. It may run either way round.
#[derive(Clone, Debug)]
pub(crate) struct Footprint {
    pub vertices: Vec<Vec2>,
    pub bounds: Bounds,
    /// The radius of the least disc about the origin that holds it.
    pub reach: f64,
    /// The radius of the largest disc about the origin that it holds.
    pub inradius: f64,
    /// Side `i` starts at vertex `i`.
    sides: Vec<Side>,
}

impl Footprint {
    /// The most vertices that it may have.
    pub const MOST_VERTICES: usize = SideSet::BITS as usize;

    /// The last vertex may repeat the first.
    pub fn new(outline: &[[f64; 2]]) -> Self {
        let mut vertices: Vec<_> = outline.iter().copied().map(Vec2::from).collect();
        vertices.dedup();
        if vertices.len() > 1 && vertices.first() == vertices.last() {
            vertices.pop();
        }
        Self::of(vertices)
    }

    fn of(vertices: Vec<Vec2>) -> Self {
        let reach = vertices.iter().map(|vertex| vertex.length()).fold(0.0, f64::max);
        let bounds = Bounds::of(vertices.iter().copied());
        let mut footprint = Self { bounds, vertices, reach, inradius: 0.0, sides: Vec::new() };
        footprint.inradius = footprint.edges().map(|[a, b]| Vec2::ZERO.distance_to_edge(a, b)).fold(reach, f64::min);
        let winding = footprint.edges().map(|[a, b]| a.cross(b)).sum::<f64>().signum();
        let side = |[a, b]: [Vec2; 2]| {
            let normal = (b - a).direction().left() * -winding;
            let extent = footprint.vertices.iter().map(|&vertex| normal.dot(vertex)).fold(f64::MIN, f64::max);
            Side { ends: [a, b], normal, level: normal.dot(a).max(normal.dot(b)), extent }
        };
        footprint.sides = footprint.edges().map(side).collect();
        footprint
    }

    /// The outline with each vertex moved `distance` inward along its bisector, so that no point of a side moves farther.
    pub fn drawn_in(&self, distance: f64) -> Self {
        let before = self.sides.last().into_iter().chain(&self.sides);
        let moved = |(side, before): (&Side, &Side)| side.ends[0] - (before.normal + side.normal).unit() * distance;
        Self::of(self.sides.iter().zip(before).map(moved).collect())
    }

    pub fn all_sides(&self) -> SideSet {
        self.sides_in(SideSet::MAX).map(|(bit, _)| bit).sum()
    }

    /// The sides in the set, each with its bit.
    pub fn sides_in(&self, set: SideSet) -> impl Iterator<Item = (SideSet, &Side)> {
        (0..SideSet::BITS).map(|index| 1 << index).zip(&self.sides).filter(move |(bit, _)| set & bit != 0)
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
