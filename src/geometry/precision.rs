//! What floating-point numbers can hold. These limits guide validation and the schemes; no proof rests on them.

use super::tolerance::{EPSILON_OF_SIZE, EPSILON_ULPS};

/// The largest size that a coordinate or a length may have.
pub(crate) const MAX_COORDINATE: f64 = 1e15;

/// A control arm of this many ulps keeps its direction to about a degree once it is rounded.
pub(crate) const SHORTEST_ARM: f64 = 64.0;

/// The angle within which a tangent lies along a chord of this `length`. It allows for the rounding of the chord's
/// ends, and for a heading such as π typed to ten digits.
pub(crate) fn along_chord(length: f64, ulp: f64) -> f64 {
    EPSILON_OF_SIZE + EPSILON_ULPS * ulp / length
}
