//! The least distance from a footprint to the constraints: at one pose, and along a curve as the report gives it.

use super::least_distance::PRECISION;
use crate::geometry::tolerance::Slack;
use crate::geometry::{Capsule, Footprint, Motion, Placement, SideSet, Vec2};
use crate::model::Segment;
use crate::scene::{Halving, Scene, Wall, Watcher};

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
        let (mut search, mut halving) = (Search { footprint, best, floor, epsilon }, Halving::new(self, footprint));
        let stretches =
            || chains.clone().flat_map(|(segments, closed)| self.stretches(footprint, segments, closed).enumerate());
        // The joints first, or a curve that closes in on a wall would improve on the best at every segment.
        for (position, stretch) in stretches() {
            if search.to_beat().is_none() || self.deadline.passed() {
                return Some(floor);
            }
            let is_inside = position == 0 && !self.solids_at(stretch.start.at).is_empty();
            search.best = if is_inside { 0.0 } else { self.gap_at(footprint, &stretch.start, search.best, None) };
        }
        for sweep in stretches().flat_map(|(_, stretch)| stretch.sweeps) {
            let Some(widest) = search.to_beat().filter(|_| !halving.is_late) else { return Some(floor) };
            halving.follow(sweep, widest, &mut search);
        }
        Some(search.to_beat().map_or(floor, |_| search.best))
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
    footprint: &'a Footprint,
    best: f64,
    floor: f64,
    epsilon: f64,
}

impl Search<'_> {
    /// The distance that a wall must beat to matter, or `None` once the best is down to the floor.
    fn to_beat(&self) -> Option<f64> {
        (self.best > self.floor + self.epsilon).then_some(self.best * (1.0 - PRECISION) - 0.25 * self.epsilon)
    }
}

impl Watcher for Search<'_> {
    fn gap_from(&self, _: usize) -> Option<f64> {
        self.to_beat()
    }

    fn near(&mut self, wall: &Wall<'_>, sides: SideSet, middle: &Placement, is_final: bool) {
        // Where the nose cannot be settled, as at a cusp, the vehicle may point any way.
        let gap = if is_final {
            wall.gap_to(middle.at) - self.footprint.reach
        } else {
            wall.gap_to_sides(self.footprint, sides, middle)
        };
        self.best = self.best.min(gap);
    }
}
