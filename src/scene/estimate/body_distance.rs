//! The least distance from a footprint to the constraints: at one pose, and along a curve as the report gives it.

use super::least_distance::PRECISION;
use crate::geometry::tolerance::Slack;
use crate::geometry::{Capsule, Footprint, Motion, Piece, Placement, SideSet, Sweep, Vec2};
use crate::model::Segment;
use crate::scene::{Scene, Wall};

impl Scene {
    /// The distance from the footprint at a pose to constraint `owner`. It is 0 if they overlap.
    pub fn body_distance_to(&self, footprint: &Footprint, owner: usize, pose: Placement) -> f64 {
        let (within, pose) = (self.distance_to(owner, pose.at), Placement { at: pose.at - self.origin, ..pose });
        if self.is_solid(owner, pose.at) { 0.0 } else { self.gap_at(footprint, &pose, within, Some(owner)).max(0.0) }
    }

    /// The first constraint whose boundary is too near to `point` for the footprint to stand there, whichever way it
    /// points: even the largest disc about its origin that it holds does not keep the clearance.
    pub fn too_near_to_stand(&self, footprint: &Footprint, point: Vec2) -> Option<usize> {
        let slack = Slack::Guide.epsilons() * self.scale.reaching(footprint.reach).epsilon;
        let disc = Capsule::disc(point - self.origin, self.clearance + footprint.inradius - slack);
        let walls = self.walls_meeting(&disc).into_iter().chain(self.line_walls().filter(|line| line.meets(&disc)));
        walls.map(|wall| wall.owner).min()
    }

    /// The least distance from the footprint to any constraint, as it drives each chain of segments, which may be closed.
    /// The search ends once it is down to `floor`. It is `None` without constraints.
    pub fn least_body_distance<'s>(
        &self,
        footprint: &Footprint,
        chains: impl Iterator<Item = (&'s [Segment], bool)> + Clone,
        floor: f64,
    ) -> Option<f64> {
        let first = chains.clone().next()?.0.first()?.shape.start() - self.origin;
        let (best, _) = self.nearest_wall(first, f64::INFINITY, |_| true)?;
        let epsilon = self.scale.reaching(footprint.reach).epsilon;
        let mut search =
            Search { scene: self, footprint, best, floor, epsilon, walls: Vec::new(), steps: 0, splits: 0 };
        // The joints first, or a curve that closes in on a wall would improve on the best at every segment.
        for (segments, closed) in chains.clone() {
            for (position, stretch) in self.stretches(footprint, segments, closed).enumerate() {
                if search.is_over() {
                    break;
                }
                let is_inside = position == 0 && !self.solids_at(stretch.start.at).is_empty();
                search.best = if is_inside { 0.0 } else { self.gap_at(footprint, &stretch.start, search.best, None) };
            }
        }
        let stretches = chains.flat_map(|(segments, closed)| self.stretches(footprint, segments, closed));
        for sweep in stretches.flat_map(|stretch| stretch.sweeps) {
            if search.is_over() {
                break;
            }
            search.follow(&sweep);
        }
        Some(if search.best <= floor + epsilon { floor } else { search.best })
    }

    /// The distance from the footprint at a local pose to the walls, or to `only` one constraint's, or `within` if that is less.
    fn gap_at(&self, footprint: &Footprint, pose: &Placement, within: f64, only: Option<usize>) -> f64 {
        let (mut least, at_rest) = (within, Motion::at_rest(*pose));
        self.for_walls_near(footprint, &at_rest, within, |wall| {
            if least > 0.0 && only.is_none_or(|owner| owner == wall.owner) {
                let near = wall.near_sides(footprint, footprint.all_sides(), &at_rest, least);
                least = if wall.is_under(footprint, pose) {
                    0.0
                } else {
                    least.min(wall.gap_to_sides(footprint, near, pose))
                };
            }
        });
        least
    }
}

/// Branch and bound for the least distance.
struct Search<'a> {
    scene: &'a Scene,
    footprint: &'a Footprint,
    best: f64,
    floor: f64,
    epsilon: f64,
    /// A stack of the walls that may come nearer than the best, each with the sides that it may come that near to.
    walls: Vec<(Wall<'a>, SideSet)>,
    steps: usize,
    splits: usize,
}

impl Search<'_> {
    fn is_over(&mut self) -> bool {
        self.steps += 1;
        if self.scene.deadline.passed_at(self.steps) {
            self.best = self.floor;
        }
        self.best <= self.floor + self.epsilon
    }

    /// The distance that a wall must beat to matter.
    fn to_beat(&self) -> f64 {
        self.best * (1.0 - PRECISION) - 0.25 * self.epsilon
    }

    fn follow(&mut self, sweep: &Sweep) {
        let (motion, sides) = (sweep.motion(self.footprint.reach), self.footprint.all_sides());
        self.walls.clear();
        self.scene.for_walls_near(self.footprint, &motion, self.to_beat(), |wall| self.walls.push((wall, sides)));
        self.splits = 0;
        self.cut(sweep, &motion, 0, 0);
    }

    fn cut(&mut self, sweep: &Sweep, motion: &Motion, first: usize, depth: u32) {
        let (footprint, top) = (self.footprint, self.walls.len());
        for i in first..top {
            if !self.is_over() {
                let (wall, sides) = self.walls[i];
                let near = wall.near_sides(footprint, sides, motion, self.to_beat());
                self.walls.extend((near != 0).then_some((wall, near)));
            }
        }
        if self.walls.len() == top {
            return;
        }
        self.splits += 1;
        let (early, late) = sweep.split();
        let (middle, is_cusp) = (late.start(), depth == Piece::MAX_DEPTH);
        for &(wall, sides) in &self.walls[top..] {
            // Only a cusp is still unsettled at that depth, and there the vehicle may point any way.
            let gap = if is_cusp {
                wall.gap_to(middle.at) - footprint.reach
            } else {
                wall.gap_to_sides(footprint, sides, &middle)
            };
            self.best = self.best.min(gap);
        }
        for half in [early, late] {
            if !is_cusp && self.splits <= Sweep::MOST_SPLITS {
                self.cut(&half, &half.motion(footprint.reach), top, depth + 1);
            }
        }
        self.walls.truncate(top);
    }
}
