//! A footprint on the move: the sweeps that its way is made of, and the walls that it may come near.

use super::query::Scene;
use super::wall::{Wall, WallShape};
use crate::geometry::tolerance::CLOSED_GAP;
use crate::geometry::{Capsule, Footprint, Motion, Placement, Sweep, Vec2};
use crate::model::Segment;

/// The poses of one segment, and of the joint before it, in local coordinates.
pub(crate) struct Stretch {
    /// The segment's index.
    pub index: usize,
    /// The segment's first pose.
    pub start: Placement,
    pub sweeps: Vec<Sweep>,
}

impl Scene {
    /// Every pose of a vehicle that drives the segments in order, and back into the first if they are `closed`.
    ///
    /// A segment of no length has no heading, and is left out unless all are such. So is a joint at which no point of the
    /// footprint moves by half of [`CLOSED_GAP`], which is less than any wall is kept off.
    pub fn stretches(
        &self,
        footprint: &Footprint,
        segments: &[Segment],
        closed: bool,
    ) -> impl Iterator<Item = Stretch> {
        let has_length = |segment: &Segment| segment.shape.hull().iter().any(|&p| p != segment.shape.start());
        let along = |segment: &Segment| Sweep::along(&segment.shape, segment.reverse, self.origin);
        let last = segments.iter().rfind(|segment| has_length(segment));
        let mut before = last.filter(|_| closed).map(|segment| along(segment).1[1]);
        let least_jump = 0.5 * CLOSED_GAP * self.scale.reaching(footprint.reach).epsilon;
        let driven = segments.iter().enumerate().filter(move |(_, segment)| last.is_none() || has_length(segment));
        driven.map(move |(index, segment)| {
            let (mut sweeps, [start, end]) = along(segment);
            let jump = |from: &Placement| from.at.distance(start.at) + footprint.reach * from.nose.distance(start.nose);
            if let Some(from) = before.replace(end).filter(|from| jump(from) > least_jump) {
                sweeps.splice(..0, Sweep::joint(from, start));
            }
            Stretch { index, start, sweeps }
        })
    }

    /// Visits every wall that may come within `gap` of the footprint during a local motion, and all the lines.
    pub fn for_walls_near<'a>(
        &'a self,
        footprint: &Footprint,
        motion: &Motion,
        gap: f64,
        mut visit: impl FnMut(Wall<'a>),
    ) {
        let zone = motion.around(footprint).padded(gap);
        self.line_walls().for_each(&mut visit);
        self.for_walls(&zone, |wall| match wall.shape {
            WallShape::Edge(a, b) => visit(Wall { shape: cut_to(&zone, a, b), ..wall }),
            _ => visit(wall),
        });
    }
}

/// An edge without the parts that are far from the zone. A far end would bring its rounding into every height.
fn cut_to<'a>(zone: &Capsule, a: Vec2, b: Vec2) -> WallShape<'a> {
    let (reach, length) = (2.0 * (zone.a.distance(zone.b) + zone.radius), a.distance(b));
    if length <= 2.0 * reach {
        return WallShape::Edge(a, b);
    }
    let (near, far) = if a.distance(zone.a) < b.distance(zone.a) { (a, b) } else { (b, a) };
    let along = (far - near) / length;
    let [from, to] =
        [-reach, reach].map(|offset| near + along * (along.dot(zone.a - near) + offset).clamp(0.0, length));
    WallShape::Edge(from, to)
}
