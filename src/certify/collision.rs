//! Where a curve is not clear.

use crate::geometry::Vec2;
use crate::scene::Scene;

/// A place where a curve does not keep the clearance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Collision {
    /// The index of the shape, or of the chord.
    pub index: usize,
    pub constraint: usize,
    pub point: Vec2,
}

/// The constraint that stops a test, and the local point where it does.
pub(super) type Hit = (usize, Vec2);

impl Collision {
    pub(super) fn new(scene: &Scene, index: usize, (constraint, point): Hit) -> Self {
        Self { index, constraint, point: point + scene.origin }
    }
}
