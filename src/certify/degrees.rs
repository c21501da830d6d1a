//! What must hold besides, for a proof in a projection's plane to hold on the ellipsoid and in the degrees that are written.

use super::trial::clears_edge;
use crate::geometry::tolerance::{DEGREE_ROUNDING, GEODESIC_BOW};
use crate::geometry::{Geodesic, Piece, Vec2};
use crate::model::{Projection, Segment};
use crate::scene::Scene;

/// A piece is halved no more often than this, by when its hull is within a millionth of the segment's length of it.
const MOST_HALVINGS: u32 = 10;

/// A bound on the curve's distance from the centre of the plane. It is tight where it matters: past `radius`.
pub(crate) fn farthest(segments: &[Segment], radius: f64) -> f64 {
    fn of(piece: &Piece, radius: f64, halvings: u32) -> f64 {
        let [start, second, third, end] = piece.hull().map(Vec2::length);
        let bound = start.max(end).max(second).max(third);
        if bound <= radius || start.max(end) > radius || halvings == 0 {
            return bound;
        }
        let (first, second) = piece.split();
        of(&first, radius, halvings - 1).max(of(&second, radius, halvings - 1))
    }
    segments.iter().map(|segment| of(&Piece::of(&segment.shape), radius, MOST_HALVINGS)).fold(0.0, f64::max)
}

/// Whether `degrees`, as they are written, stand for `place`.
pub(crate) fn stands_for(projection: &Projection, degrees: [f64; 2], place: Vec2) -> bool {
    projection.plane(degrees).distance(place) <= DEGREE_ROUNDING
}

/// Whether the geodesic between two samples may be taken for their chord.
pub(crate) fn is_nearly_straight(scene: &Scene, projection: &Projection, a: Vec2, b: Vec2) -> bool {
    projection.geodesic_bow(a, b) <= GEODESIC_BOW * scene.scale.epsilon
}

/// [`clears_edge`] for the geodesic between two samples. Each halving leaves a quarter of the bow.
pub(crate) fn clears_geodesic(scene: &Scene, projection: &Projection, a: Vec2, b: Vec2) -> bool {
    // Farther out the bow has no bound, and the curve is refused for going there.
    if is_nearly_straight(scene, projection, a, b) || a.length().max(b.length()) > Projection::WIDEST {
        return clears_edge(scene, a, b);
    }
    let (way, length) = Geodesic::between(projection.to_degrees(a.into()), projection.to_degrees(b.into()));
    let middle = projection.plane(way.at(length / 2.0));
    !scene.deadline.passed()
        && clears_geodesic(scene, projection, a, middle)
        && clears_geodesic(scene, projection, middle, b)
}
