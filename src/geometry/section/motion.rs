//! The poses of a vehicle that drives along a section.

use super::{ProfilePoint, Section, meeting, triangle_between};
use crate::geometry::affine::Affine;
use crate::geometry::{Capsule, Motion, Vec2};

impl Section {
    /// The point at a parameter of at most ½, and a vector along the section there.
    pub(in crate::geometry) fn place_and_direction(&self, t: f64) -> (Vec2, Vec2) {
        let node = self.profile().node(t);
        (self.image(node.at), self.direction(node))
    }

    /// Two bounds on the poses between two such parameters, with the nose along the section times `gear`. One holds
    /// because that part is convex and turns less than π, and the other by affine arithmetic over its triangle.
    pub(in crate::geometry) fn motions(&self, range: [f64; 2], gear: f64) -> (Motion, Option<Motion>) {
        let (profile, [start, apex, end]) = (self.profile(), self.triangle);
        let [from, to] = range.map(|t| profile.node(t));
        let [a, tip, b] = [from.at, meeting(from, to, 1.0), to.at].map(|corner| self.image(corner));
        let noses = [from, to].map(|node| (self.direction(node) * gear, 0.0));
        let steady = Motion::in_cone(Capsule::new(a, b, tip.distance_to_edge(a, b)), noses);

        let ([s, r], side, chord) = (triangle_between(from, to), (apex - start) * self.delta, end - start);
        let per_weight = Affine::inverse_length(r * self.delta + 1.0, Affine::between(0.0, 0.0, 0.0));
        let offset = |side: f64, chord: f64| (r * side + s * chord) * per_weight;
        let (offsets, drift) = Affine::as_blend(offset(side.x, chord.x), offset(side.y, chord.y));
        let [x, y] = self.direction_over([s, r], profile.tangent_over(s, r));
        let (velocities, error) = Affine::as_blend(x * gear, y * gear);
        (steady, Motion::turning(offsets.map(|offset| start + offset), drift, velocities, error))
    }

    /// The image of the profile's direction at a point.
    fn direction(&self, ProfilePoint { at, along, .. }: ProfilePoint) -> Vec2 {
        let [start, apex, end] = self.triangle;
        let (side, chord) = (apex - start, end - start);
        (side - chord * at.x) * (along.y * self.delta) + chord * (along.x * (1.0 + self.delta * at.y))
    }
}
