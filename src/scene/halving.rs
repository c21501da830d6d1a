//! The halving of a sweep until every wall is shown to keep a gap from every side of a footprint. The proof and the
//! search for the least distance differ only in the gap that they want, and in what they make of a wall that is near.

use std::ops::Range;

use super::query::Scene;
use super::wall::Wall;
use crate::geometry::{Footprint, Placement, SideSet, Sweep};

/// Enough halvings to reach a turn next to an end when the weights differ by 200 orders of magnitude.
const MAX_DEPTH: u32 = 1000;
/// The most halvings in all for one sweep. A side that slides half way round a circle at exactly the gap takes about 10⁵.
const MOST_SPLITS: usize = 1 << 21;

/// Whoever has a sweep halved.
pub(crate) trait Watcher {
    /// The gap to show from constraint `owner`, which must be above 0, or `None` if it is no longer of interest.
    fn gap_from(&self, owner: usize) -> Option<f64>;

    /// Hears of `sides` that are not shown to keep the gap from a wall over some part of the sweep, and of the pose in
    /// the middle of that part. If `is_final`, a bound has been reached, and that part is not looked at again.
    fn near(&mut self, wall: &Wall<'_>, sides: SideSet, middle: &Placement, is_final: bool);
}

/// Follows one footprint's sweeps. A wall and a side that are settled for a part are not looked at again in its halves.
pub(crate) struct Halving<'a> {
    scene: &'a Scene,
    footprint: &'a Footprint,
    /// A stack of the walls that are near the parts being cut, each with the sides that it is near.
    walls: Vec<(Wall<'a>, SideSet)>,
    /// The parts still to look at, each with its walls on that stack and its depth.
    parts: Vec<(Sweep, Range<usize>, u32)>,
    steps: usize,
    /// Whether the deadline has been seen to pass.
    pub is_late: bool,
}

impl<'a> Halving<'a> {
    pub fn new(scene: &'a Scene, footprint: &'a Footprint) -> Self {
        Self { scene, footprint, walls: Vec::new(), parts: Vec::new(), steps: 0, is_late: false }
    }

    /// Follows a local sweep. The watcher's gaps are at most `widest`.
    pub fn follow(&mut self, sweep: Sweep, widest: f64, watcher: &mut impl Watcher) {
        let Self { scene, footprint, walls, parts, steps, is_late } = self;
        let (whole, all_sides, mut splits) = (sweep.motion(footprint.reach), footprint.all_sides(), 0);
        walls.clear();
        scene.for_walls_near(footprint, &whole, widest, |wall| walls.push((wall, all_sides)));
        parts.push((sweep, 0..walls.len(), 0));
        while let Some((part, Range { start, end }, depth)) = parts.pop() {
            let motion = if depth == 0 { whole } else { part.motion(footprint.reach) };
            walls.truncate(end);
            for i in start..end {
                let (wall, sides) = walls[i];
                *steps += 1;
                *is_late |= scene.deadline.passed_at(*steps);
                if let Some(gap) = watcher.gap_from(wall.owner) {
                    let near = if *is_late { sides } else { wall.near_sides(footprint, sides, &motion, gap) };
                    walls.extend((near != 0).then_some((wall, near)));
                }
            }
            if walls.len() > end {
                splits += 1;
                let (early, late) = part.split();
                let (middle, is_final) = (late.start(), depth == MAX_DEPTH || splits > MOST_SPLITS || *is_late);
                walls[end..].iter().for_each(|(wall, sides)| watcher.near(wall, *sides, &middle, is_final));
                if !is_final {
                    parts.extend([late, early].map(|half| (half, end..walls.len(), depth + 1)));
                }
            }
        }
    }
}
