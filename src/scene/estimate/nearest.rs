//! The nearest boundary to a point.

use crate::geometry::tolerance::Slack;
use crate::geometry::{Capsule, Vec2};
use crate::scene::{Scene, Wall, WallShape};

/// The search for the nearest wall starts at this fraction of the size, and widens this much at each try.
const FIRST_REACH: f64 = 1e-4;
const WIDENING: f64 = 4.0;

/// The nearest boundary to a point.
pub(crate) struct Nearest {
    /// The distance, less the clearance.
    pub room: f64,
    /// The boundary's unit direction there, either way round; at a vertex, across the bisector.
    pub along: Vec2,
}

impl Scene {
    /// The nearest boundary, if its `room` is less than `within`.
    pub fn nearest(&self, point: Vec2, within: f64) -> Option<Nearest> {
        let p = point - self.origin;
        let (gap, wall) = self.nearest_wall(p, self.clearance + within, |_| true)?;
        let mut along = wall.approach(p, p).normal.left();
        if let (WallShape::Edge(a, b), true) = (wall.shape, gap <= self.scale.epsilon) {
            // On a wall the direction to it is all rounding, so the edges that meet there decide.
            let walls = self.walls_meeting(&Capsule::disc(p, self.scale.epsilon));
            let rays: Vec<_> = walls.iter().flat_map(|wall| self.rays(wall, p)).collect();
            along = if let [first, second] = rays[..] { (first - second).unit() } else { Vec2::ZERO };
            along = if along == Vec2::ZERO { (b - a).unit() } else { along };
        }
        Some(Nearest { room: gap - self.clearance, along })
    }

    /// The distance from `point` to the boundary of constraint `owner`.
    pub fn distance_to(&self, owner: usize, point: Vec2) -> f64 {
        let nearest = self.nearest_wall(point - self.origin, f64::INFINITY, |wall| wall.owner == owner);
        nearest.map_or(0.0, |(gap, _)| gap)
    }

    /// The first constraint whose boundary is nearer to `point` than the guide may be.
    pub fn too_near(&self, point: Vec2) -> Option<usize> {
        let (p, slack) = (point - self.origin, Slack::Guide);
        let least = self.clearance - slack.epsilons() * self.scale.epsilon.min(self.clearance);
        let mut first = self.lines.iter().find(|line| line.height(p) < line.floor(slack)).map(|line| line.owner);
        if !self.is_touching_allowed() {
            self.for_walls(&Capsule::disc(p, least), |wall| {
                if first.is_none_or(|known| wall.owner < known) && wall.gap_to(p) < least {
                    first = Some(wall.owner);
                }
            });
        }
        first
    }

    pub(super) fn nearest_wall(
        &self,
        p: Vec2,
        within: f64,
        counts: impl Fn(&Wall<'_>) -> bool,
    ) -> Option<(f64, Wall<'_>)> {
        let mut best: Option<(f64, Wall<'_>)> = None;
        let mut reach = (self.clearance + FIRST_REACH * self.scale.size).max(f64::MIN_POSITIVE);
        loop {
            reach = reach.min(within);
            let mut offer = |wall| {
                if counts(&wall) {
                    let gap = Wall::gap_to(&wall, p).abs();
                    best = best.filter(|known| known.0 <= gap).or(Some((gap, wall)));
                }
            };
            self.line_walls().for_each(&mut offer);
            self.for_walls(&Capsule::disc(p, reach), offer);
            if !self.has_obstacles() || reach >= within || best.is_some_and(|(gap, _)| gap <= reach) {
                return best.filter(|(gap, _)| *gap < within);
            }
            // A grid with no free cell has no wall, and then only overflow ends the search.
            reach = best.map_or(reach * WIDENING, |(gap, _)| gap);
        }
    }
}
