//! True distances and headings, from GeographicLib. Nothing here projects.

use curvebound::{Constraint, Request, Solution};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

pub type Place = [f64; 2];

/// The equator, the south, the 180th meridian, the far north, and 3 km from each pole.
pub const SITES: [Place; 6] =
    [[0.0, 0.0], [146.4, -41.9], [179.999, -16.5], [17.4, 78.6], [60.0, 89.97], [-9.0, -89.97]];

/// The place `east` and `north` metres from `site`, by true distance and heading.
pub fn beside([longitude, latitude]: Place, [east, north]: [f64; 2]) -> Place {
    let azimuth = east.atan2(north).to_degrees();
    let (latitude, longitude) = Geodesic::wgs84().direct(latitude, longitude, azimuth, east.hypot(north));
    [longitude, latitude]
}

/// The reverse of [`beside`].
pub fn offset(site: Place, place: Place) -> [f64; 2] {
    let (length, azimuth, _, _): (f64, f64, f64, f64) = Geodesic::wgs84().inverse(site[1], site[0], place[1], place[0]);
    [length * azimuth.to_radians().sin(), length * azimuth.to_radians().cos()]
}

pub fn distance(a: Place, b: Place) -> f64 {
    Geodesic::wgs84().inverse(a[1], a[0], b[1], b[0])
}

/// The place this fraction of the way along the geodesic.
pub fn between(a: Place, b: Place, fraction: f64) -> Place {
    beside(a, offset(a, b).map(|part| part * fraction))
}

/// The least of a function on 0 to 1 that has one valley.
pub fn least(of: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..60 {
        let [a, b] = [0.45, 0.55].map(|share| low + share * (high - low));
        if of(a) < of(b) { high = b } else { low = a }
    }
    of(low)
}

pub fn distance_to_edge(place: Place, [a, b]: [Place; 2]) -> f64 {
    least(|fraction| distance(place, between(a, b, fraction)))
}

pub fn request(site: Place, offsets: &[[f64; 2]], constraints: Vec<Constraint>) -> Request {
    let mut request = Request::new(offsets.iter().map(|&offset| beside(site, offset)));
    (request.geographic, request.constraints) = (Some(true), constraints);
    request
}

pub fn samples(curve: &Solution) -> &[Place] {
    &curve.polyline().unwrap().points
}
