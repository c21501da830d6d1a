//! The plane in which a request in longitude and latitude is solved.
//!
//! It is the oblique stereographic projection (EPSG method 9809, PROJ's `sterea`): Gauss's conformal map of the ellipsoid
//! onto a sphere, then the stereographic map of that sphere. It is written with isometric latitudes and unit vectors,
//! which keep their digits at the poles and know no 180th meridian.

use std::f64::consts::{PI, TAU};
use std::fmt;

use crate::geometry::Vec2;

/// WGS 84: the equator's radius in metres, the flattening, and the square of the eccentricity.
const EQUATOR: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const E2: f64 = FLATTENING * (2.0 - FLATTENING);
/// The scale stays this far below 1. That is fifty times what Gauss's sphere adds to it within the widest reach.
const SCALE_MARGIN: f64 = 1e-6;
/// The centre keeps off the poles, where PROJ's formulas divide by zero.
const HIGHEST_CENTER: f64 = 89.99;
/// An isometric latitude past this is a pole, to rounding.
const POLE: f64 = 40.0;

/// A conformal map between `[longitude, latitude]` in WGS 84 and a plane in metres. It is displayed as a PROJ string.
///
/// Wherever the curve and its clearance reach, a length in the plane is at most the true one, and within 0.01% of it.
///
/// ```
/// use curvebound::{Request, solve};
///
/// let mut request = Request::new([[9.300, 48.620], [9.305, 48.623], [9.310, 48.620]]);
/// request.geographic = Some(true);
///
/// let curve = solve(&request)?;
/// let projection = curve.projection().unwrap();
/// assert!(projection.to_string().starts_with("+proj=sterea "));
///
/// // The place 20 m ahead of a position from the receiver.
/// let beside = curve.nearest(projection.to_plane([9.305, 48.6231]));
/// let [longitude, latitude] = projection.to_degrees(curve.point_at(beside.arc_length + 20.0));
/// assert!((longitude - 9.30527).abs() < 1e-5 && (latitude - 48.623).abs() < 1e-4);
/// # Ok::<(), curvebound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    center: [f64; 2],
    /// The scale at the centre, which is the least.
    scale: f64,
    reach: f64,
    /// The sphere's longitudes and isometric latitudes are the ellipsoid's times this, the latter plus `shift`.
    stretch: f64,
    shift: f64,
    /// The sine and cosine of the centre's latitude on the sphere.
    sin: f64,
    cos: f64,
    /// The sphere's diameter, times `scale`.
    diameter: f64,
}

impl Projection {
    /// The greatest reach, in metres. The scale then runs from 1 − 0.9 × 10⁻⁴ to 1.
    pub(crate) const WIDEST: f64 = 120e3;

    /// The projection whose scale is below 1 up to `reach` from `center`. Its numbers are rounded to make a short string.
    pub(crate) fn about([longitude, latitude]: [f64; 2], reach: f64) -> Self {
        let center = [longitude, latitude.clamp(-HIGHEST_CENTER, HIGHEST_CENTER)];
        let center = center.map(|degrees| (degrees * 1e6).round() / 1e6 + 0.0);
        let (sin, cos) = center[1].to_radians().sin_cos();
        let second = E2 / (1.0 - E2) * cos * cos;
        let stretch = (1.0 + second * cos * cos).sqrt();
        let diameter = 2.0 * EQUATOR * (1.0 - E2).sqrt() / (1.0 - E2 * sin * sin);
        let scale = ((1.0 - (reach / diameter).powi(2) - SCALE_MARGIN) * 1e7).floor() / 1e7;
        let (sin, cos) = (sin / stretch, cos * (1.0 + second).sqrt() / stretch);
        let shift = (sin / cos).asinh() - stretch * isometric(center[1]);
        Self { center, scale, reach, stretch, shift, sin, cos, diameter: diameter * scale }
    }

    /// The place in the plane of `[longitude, latitude]`.
    pub fn to_plane(&self, [longitude, latitude]: [f64; 2]) -> [f64; 2] {
        let (sin, cos) = (self.stretch * wrapped(longitude - self.center[0]).to_radians()).sin_cos();
        let height = self.stretch * isometric(latitude) + self.shift;
        let (x, east, z) = (cos / height.cosh(), sin / height.cosh(), height.tanh());
        let (north, up) = (self.cos * z - self.sin * x, self.sin * z + self.cos * x);
        [east, north].map(|part| self.diameter * part / (1.0 + up))
    }

    /// The `[longitude, latitude]` of a place in the plane, with the longitude from −180 to 180.
    pub fn to_degrees(&self, place: [f64; 2]) -> [f64; 2] {
        // The place on the sphere, but for a positive factor.
        let u = Vec2::from(place) / self.diameter;
        let (east, north, up) = (2.0 * u.x, 2.0 * u.y, 1.0 - u.length_squared());
        let (x, z) = (self.cos * up - self.sin * north, self.sin * up + self.cos * north);
        let wanted = (((z / x.hypot(east)).asinh() - self.shift) / self.stretch).clamp(-POLE, POLE);
        // Newton's method for asinh(tan φ). The first error is under 0.007, and three steps take it below rounding.
        let height = (0..3).fold(wanted, |height, _| {
            let sin = height.tanh();
            height - (height - flattened(sin) - wanted) * (1.0 - E2 * sin * sin) / (1.0 - E2)
        });
        [wrapped(self.center[0] + (east.atan2(x) / self.stretch).to_degrees()), height.sinh().atan().to_degrees()]
    }

    /// The angle in the plane, from +x, of a `heading` at `place` that counts from true east.
    pub fn heading_in_plane(&self, place: [f64; 2], heading: f64) -> f64 {
        within_half_turn(heading + self.east(place))
    }

    /// The heading from true east of an `angle` in the plane at `place`, such as [`Place::heading`](crate::Place::heading).
    pub fn true_heading(&self, place: [f64; 2], angle: f64) -> f64 {
        within_half_turn(angle - self.east(place))
    }

    /// The angle of true east. As a complex number, the earth's turning moves u by cos χ₀ (1 + u²) + 2i u sin χ₀.
    fn east(&self, place: [f64; 2]) -> f64 {
        let Vec2 { x, y } = Vec2::from(place) / self.diameter;
        (2.0 * x * (self.cos * y + self.sin)).atan2(self.cos * (1.0 + x * x - y * y) - 2.0 * self.sin * y)
    }

    pub(crate) fn plane(&self, degrees: [f64; 2]) -> Vec2 {
        self.to_plane(degrees).into()
    }

    /// How far from the centre no length in the plane is longer than the true one.
    pub(crate) fn reach(&self) -> f64 {
        self.reach
    }

    /// The distance in the plane of what is a quarter of the way round the earth.
    pub(crate) fn horizon(&self) -> f64 {
        self.diameter
    }

    /// The length in the plane of a true metre at `place`.
    pub(crate) fn scale_at(&self, place: Vec2) -> f64 {
        self.scale * (1.0 + (place / self.diameter).length_squared())
    }

    /// The true distance from the centre of what is at `radius` in the plane. Gauss's sphere departs from the ellipsoid as
    /// the cube of the angle, which is taken off, so far away this errs on the short side, by up to about 1%.
    pub(crate) fn true_radius(&self, radius: f64) -> f64 {
        let angle = 2.0 * (radius / self.diameter).atan();
        self.diameter / self.scale * angle / 2.0 * (1.0 - E2 * angle.powi(3) / 4.0)
    }

    /// A bound on how far the geodesic between two places strays from their chord. A great circle at a distance d from
    /// the centre becomes a circle of curvature 2d / diameter², and a tenth more allows for the ellipsoid.
    pub(crate) fn geodesic_bow(&self, a: Vec2, b: Vec2) -> f64 {
        1.1 * a.length().max(b.length()) * ((b - a) / self.diameter).length_squared() / 4.0
    }

    /// Likewise for the line that is straight in longitude and latitude, which bows more. Its curvature is at most 1.09
    /// over its distance from the nearer pole.
    pub(crate) fn graticule_bow(&self, a: Vec2, b: Vec2) -> f64 {
        let pole = Vec2::new(0.0, (self.diameter * self.cos / (1.0 + self.sin.abs())).copysign(self.sin));
        let length = a.distance(b);
        (0.15 * length * length / pole.distance_to_edge(a, b)).min(length)
    }
}

impl fmt::Display for Projection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { center: [longitude, latitude], scale, .. } = self;
        write!(f, "+proj=sterea +lat_0={latitude} +lon_0={longitude} +k_0={scale} +datum=WGS84 +units=m +type=crs")
    }
}

/// The isometric latitude on the ellipsoid.
fn isometric(latitude: f64) -> f64 {
    let radians = latitude.to_radians();
    radians.tan().asinh() - flattened(radians.sin())
}

/// What the flattening takes off the isometric latitude, given the latitude's sine.
fn flattened(sin: f64) -> f64 {
    E2.sqrt() * (E2.sqrt() * sin).atanh()
}

/// A longitude from −180 to 180.
fn wrapped(degrees: f64) -> f64 {
    if degrees.abs() <= 180.0 { degrees } else { degrees - 360.0 * (degrees / 360.0).round() }
}

fn within_half_turn(angle: f64) -> f64 {
    if angle.abs() <= PI { angle } else { angle - TAU * (angle / TAU).round() }
}
