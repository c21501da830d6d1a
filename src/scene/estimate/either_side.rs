//! The nearest wall on each side of a path. Coordinates are local.

use crate::geometry::{Capsule, Vec2};
use crate::scene::approach::Approach;
use crate::scene::{Scene, Wall};

/// A wall is ahead or behind, and on neither side, if the sine of its bearing from the path is less than this.
const LEAST_BEARING: f64 = 0.15;

impl Scene {
    /// The nearest wall within `reach` on the right of the edge from `a` to `b`, and that on its left. `left` is the unit
    /// normal toward the left. The edge may be a point.
    pub fn nearest_on_each_side(&self, [a, b]: [Vec2; 2], left: Vec2, reach: f64) -> [Option<Approach>; 2] {
        let (zone, mut nearest) = (Capsule::new(a, b, reach), [None::<Approach>; 2]);
        let mut offer = |wall: Wall<'_>| {
            if wall.is_plainly_off(&zone) {
                return;
            }
            let near = wall.approach(a, b);
            let bearing = near.normal.dot(left);
            if near.gap <= reach && bearing.abs() >= LEAST_BEARING {
                let side = &mut nearest[usize::from(bearing < 0.0)];
                *side = Some(side.map_or(near, |known| known.nearer(near)));
            }
        };
        self.line_walls().for_each(&mut offer);
        self.for_walls(&zone, offer);
        nearest
    }
}
