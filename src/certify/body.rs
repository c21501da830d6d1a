//! The clearance of a footprint, at every pose along a curve and through each turn on the spot. `mod.rs` has the argument.
//!
//! A sweep is halved until every wall is shown to keep the required gap from every side of the outline. A pair of a wall
//! and a side that is settled for a sweep is not looked at again in its halves.

use std::collections::BTreeMap;

use super::clearance::Topology;
use super::collision::Collision;
use crate::geometry::tolerance::{CLOSED_GAP, FLAT, Slack};
use crate::geometry::{Footprint, Motion, Piece, Placement, SideSet, Sweep, Vec2};
use crate::model::Segment;
use crate::scene::{Scene, Wall};

/// The first place where the scene's footprint, driven along the segments, does not keep the clearance. The collision's
/// point is where the vehicle's origin is then, and a turn on the spot counts as part of the segment after it.
/// It is `None` if the scene has no footprint.
pub(crate) fn body_collision(scene: &Scene, segments: &[Segment], topology: Topology) -> Option<Collision> {
    body_collisions(scene, segments, topology, 0).first().copied()
}

/// One collision for each segment and each constraint that it violates. It stops once it has more than `most`.
pub(super) fn body_collisions(scene: &Scene, segments: &[Segment], topology: Topology, most: usize) -> Vec<Collision> {
    let (mut collisions, mut is_first) = (Vec::new(), true);
    let Some(mut test) = BodyTest::new(scene, Slack::Proof) else { return collisions };
    let outline = test.outline.clone();
    for stretch in scene.stretches(&outline, segments, topology == Topology::Closed) {
        // A wall can be under the body, or the body inside an obstacle, only at the start or after a collision.
        let is_suspect = std::mem::take(&mut is_first) || !test.hits.is_empty();
        test.hits.clear();
        test.room = most - collisions.len();
        if is_suspect {
            test.stand(&stretch.start);
        }
        stretch.sweeps.iter().for_each(|sweep| test.follow(sweep));
        collisions.extend(test.hits.iter().map(|(&owner, &at)| Collision::new(scene, stretch.index, (owner, at))));
        if test.is_over() {
            break;
        }
    }
    collisions
}

/// The first constraint that the scene's footprint does not keep the clearance from at one pose, with the guide's slack.
pub(crate) fn pose_collision(scene: &Scene, pose: Placement) -> Option<usize> {
    let mut test = BodyTest::new(scene, Slack::Guide)?;
    test.stand(&Placement { at: pose.at - scene.origin, ..pose });
    test.hits.into_keys().next()
}

/// One run of the test.
struct BodyTest<'a> {
    scene: &'a Scene,
    /// The footprint, drawn in by what the slack has left over once the clearance is used up.
    outline: Footprint,
    /// The least distance from the outline that passes. It is above 0, and above the rounding of a distance.
    required_gap: f64,
    /// A pose that keeps the required gap by less than this is refused, which ends the halving at a touch.
    margin: f64,
    /// A stack of the walls that are near the sweeps being cut, each with the sides that it is near.
    walls: Vec<(Wall<'a>, SideSet)>,
    /// For each constraint that is violated, a local place at which the vehicle does so.
    hits: BTreeMap<usize, Vec2>,
    /// The test ends once it has more hits than this.
    room: usize,
    steps: usize,
    splits: usize,
    is_late: bool,
}

impl<'a> BodyTest<'a> {
    fn new(scene: &'a Scene, slack: Slack) -> Option<Self> {
        let footprint = scene.footprint.as_ref().filter(|_| !scene.is_empty())?;
        let epsilon = scene.scale.reaching(footprint.reach).epsilon;
        let least = scene.clearance - slack.epsilons() * epsilon;
        let required_gap = least.max(CLOSED_GAP * epsilon);
        let (outline, margin) = (footprint.drawn_in(required_gap - least), FLAT * epsilon);
        let (walls, hits) = (Vec::new(), BTreeMap::new());
        Some(Self { scene, outline, required_gap, margin, walls, hits, room: 0, steps: 0, splits: 0, is_late: false })
    }

    fn is_over(&self) -> bool {
        self.hits.len() > self.room || self.is_late
    }

    /// Tests one pose in full: the outline is on the free side, and no wall is near it or under it.
    fn stand(&mut self, pose: &Placement) {
        let (scene, outline, gap, hits) = (self.scene, &self.outline, self.required_gap, &mut self.hits);
        hits.extend(scene.solids_at(pose.place(outline.vertices[0])).into_iter().map(|owner| (owner, pose.at)));
        scene.for_walls_near(outline, &Motion::at_rest(*pose), gap, |wall| {
            let is_hit = || wall.is_under(outline, pose) || wall.gap_to_sides(outline, outline.all_sides(), pose) < gap;
            if !hits.contains_key(&wall.owner) && is_hit() {
                hits.insert(wall.owner, pose.at);
            }
        });
        self.is_late |= !self.hits.is_empty() && scene.deadline.passed();
    }

    /// Follows a sweep against every wall near it.
    fn follow(&mut self, sweep: &Sweep) {
        if !self.is_over() {
            let (motion, sides) = (sweep.motion(self.outline.reach), self.outline.all_sides());
            self.walls.clear();
            self.scene.for_walls_near(&self.outline, &motion, self.required_gap, |wall| self.walls.push((wall, sides)));
            self.splits = 0;
            self.subdivide(sweep, &motion, 0, 0);
        }
    }

    /// Follows a sweep against the walls on the stack from `first` up.
    fn subdivide(&mut self, sweep: &Sweep, motion: &Motion, first: usize, depth: u32) {
        let top = self.walls.len();
        for i in first..top {
            let (wall, sides) = self.walls[i];
            self.steps += 1;
            if self.scene.deadline.passed_at(self.steps) {
                self.hits.entry(wall.owner).or_insert(motion.ends[0].at);
                self.is_late = true;
                return;
            }
            if !self.hits.contains_key(&wall.owner) {
                let near = wall.near_sides(&self.outline, sides, motion, self.required_gap);
                self.walls.extend((near != 0).then_some((wall, near)));
            }
        }
        if self.walls.len() == top {
            return;
        }
        self.splits += 1;
        let (early, late) = sweep.split();
        let (middle, gives_up) = (late.start(), depth == Piece::MAX_DEPTH || self.splits > Sweep::MOST_SPLITS);
        // Short of giving up, this is only an early refusal: the halves are still tested.
        for &(wall, sides) in &self.walls[top..] {
            if gives_up || wall.gap_to_sides(&self.outline, sides, &middle) < self.required_gap + self.margin {
                self.hits.entry(wall.owner).or_insert(middle.at);
            }
        }
        for half in [early, late] {
            if !gives_up && !self.is_over() {
                self.subdivide(&half, &half.motion(self.outline.reach), top, depth + 1);
            }
        }
        self.walls.truncate(top);
    }
}
