//! The size of the data, and the rounding that follows from it.

use super::{Bounds, Vec2};

/// The largest size that a coordinate or a length may have.
pub(crate) const MAX_COORDINATE: f64 = 1e15;

/// The part of ε that follows the extent of the points.
const RELATIVE: f64 = 1e-9;
/// The part of ε that follows their distance from the origin, in units in the last place.
const ULPS: f64 = 8.0;

/// The gap from `|value|` to the next larger number.
pub(crate) fn ulp(value: f64) -> f64 {
    value.abs().next_up() - value.abs()
}

/// An arm of this many units in the last place keeps its direction to about a degree once it is rounded.
pub(crate) const SHORTEST_ARM: f64 = 64.0;

/// The angle within which a tangent lies along a chord of this `length`. It allows for the rounding of the chord's
/// ends, and for a heading such as π typed to ten digits.
pub(crate) fn along_chord(length: f64, ulp: f64) -> f64 {
    RELATIVE + ULPS * ulp / length
}

/// What tolerances are relative to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    /// The diagonal of the points' bounding box.
    pub size: f64,
    /// One unit in the last place of the largest coordinate.
    pub ulp: f64,
    /// The rounding that the guarantee allows.
    pub epsilon: f64,
}

impl Scale {
    pub fn of(points: impl IntoIterator<Item = Vec2>) -> Self {
        let bounds = Bounds::of(points);
        let (size, ulp) = (bounds.diagonal(), ulp(bounds.min.magnitude().max(bounds.max.magnitude())));
        Self { size, ulp, epsilon: RELATIVE * size + ULPS * ulp }
    }
}
