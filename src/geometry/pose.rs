//! What a curve does at one parameter.

use super::Vec2;

/// A place on a curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pose {
    pub point: Vec2,
    /// The derivative by the shape's own parameter.
    pub velocity: Vec2,
    /// Signed, positive to the left.
    pub curvature: f64,
}
