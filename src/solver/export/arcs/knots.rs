//! Where moves may end: at the curve's stations, or beside them where the curve has no room to spare.

use super::biarc::{Knot, roundings};
use crate::certify::{self, ArcProof, Station};
use crate::geometry::{Cubic, Placement, Shape, Vec2};

/// The distances at which the room beside a station is probed, as fractions of the deviation.
const PROBES: [f64; 3] = [1.0, 0.25, 0.0625];

/// Whether a station is an end, a corner or a change of gear, which stay where they are.
pub(super) fn is_stop(stations: &[Station], index: usize) -> bool {
    index == 0 || index + 1 == stations.len() || stations[index].is_corner
}

/// What becomes of a straight that runs along a wall.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Straights {
    Stay,
    GiveWay,
}

/// Whether the knot at a station is only rounded, even if that leaves it on a wall.
pub(super) fn stays(stations: &[Station], index: usize, straights: Straights) -> bool {
    is_stop(stations, index)
        || (straights == Straights::Stay && (stations[index - 1].is_straight || stations[index].is_straight))
}

/// The knots at a station: as moves arrive at it, and as they leave.
pub(super) fn at(index: usize, straights: Straights, proof: &ArcProof<'_>) -> [Knot; 2] {
    let stations = proof.trace.stations();
    let station = &stations[index];
    let point = if stays(stations, index, straights) {
        let candidates = roundings(station.point, proof.notation);
        candidates.iter().copied().find(|&point| can_move(station, point, proof)).unwrap_or(candidates[0])
    } else {
        proof.notation.rounded(with_room(station, station.deviation.min(stations[index - 1].deviation), proof))
    };
    let [arriving, leaving] = station.tangents;
    [if station.is_corner { arriving } else { leaving }, leaving].map(|tangent| Knot { point, tangent })
}

/// The station's point, or one beside it if a wall or the edge of `max_offset` is near on one side. Arcs weave about
/// the curve, so they would cross whatever it touches.
fn with_room(station: &Station, deviation: f64, proof: &ArcProof<'_>) -> Vec2 {
    for share in PROBES {
        let left = station.tangents[1].left() * (share * deviation);
        match [left, -left].map(|side| can_move(station, station.point + side, proof)) {
            [true, true] => break,
            [true, false] => return station.point + left * 0.5,
            [false, true] => return station.point - left * 0.5,
            [false, false] => {}
        }
    }
    station.point
}

/// Whether the curve, or the vehicle on it, has room to move from a station to `point`.
fn can_move(station: &Station, point: Vec2, proof: &ArcProof<'_>) -> bool {
    let (scene, band) = (proof.task.scene, proof.task.band);
    let step = Shape::from(Cubic::polynomial([station.point, station.point, point, point]));
    let nose = if station.reverse { -station.tangents[1] } else { station.tangents[1] };
    point == station.point
        || (certify::keeps_clearance(scene, &[step])
            && certify::pose_collision(scene, Placement::facing(point, nose)).is_none()
            && band.is_none_or(|band| certify::leaves_band(band, &step, band.radius).is_none()))
}
