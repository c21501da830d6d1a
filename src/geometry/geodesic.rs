//! Shortest ways on the WGS 84 ellipsoid. A place is `[longitude, latitude]`, and a length is in metres.

use geographiclib_rs::{DirectGeodesic, InverseGeodesic};

/// The geodesic that leaves a place in one direction.
#[derive(Clone, Copy)]
pub(crate) struct Geodesic {
    from: [f64; 2],
    /// Degrees, clockwise from north.
    azimuth: f64,
}

impl Geodesic {
    /// `heading` is in radians, counter-clockwise from east.
    pub fn leaving(from: [f64; 2], heading: f64) -> Self {
        Self { from, azimuth: 90.0 - heading.to_degrees() }
    }

    /// The shortest way to `to`, and its length.
    pub fn between(from: [f64; 2], to: [f64; 2]) -> (Self, f64) {
        let (length, azimuth, _, _): (f64, f64, f64, f64) =
            geographiclib_rs::Geodesic::wgs84().inverse(from[1], from[0], to[1], to[0]);
        (Self { from, azimuth }, length)
    }

    /// In radians, counter-clockwise from east.
    pub fn heading(&self) -> f64 {
        (90.0 - self.azimuth).to_radians()
    }

    pub fn at(&self, distance: f64) -> [f64; 2] {
        let (latitude, longitude): (f64, f64) =
            geographiclib_rs::Geodesic::wgs84().direct(self.from[1], self.from[0], self.azimuth, distance);
        [longitude, latitude]
    }
}
