//! Distances to the constraints, for reports, messages and estimates. Nothing is certified here.

use std::ops::ControlFlow;

use super::scene::Scene;
use super::wall::{Form, Wall};
use crate::geometry::bernstein::negative_at;
use crate::geometry::ratio::descend;
use crate::geometry::{Capsule, Cubic, Piece, Shape, Vec2};

/// The least distance is found to this share of itself, plus ε.
const PRECISION: f64 = 1e-6;
/// The search for the nearest wall starts at this share of the size, and widens this much at each try.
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
    /// Whether no wall but a line meets a capsule that is relative to the origin.
    pub(super) fn is_vacant(&self, capsule: &Capsule) -> bool {
        let found = self.visit_walls(capsule, |wall| {
            if wall.meets(capsule) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        found.is_continue()
    }

    /// The nearest boundary, if its `room` is less than `within`.
    pub fn nearest(&self, point: Vec2, within: f64) -> Option<Nearest> {
        let p = point - self.origin;
        let (gap, wall) = self.nearest_wall(p, self.clearance + within, |_| true)?;
        let mut along = wall.approach(p, p).normal.left();
        if let (Form::Edge(a, b), true) = (wall.form, gap <= self.scale.epsilon) {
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
    pub fn crowds(&self, point: Vec2) -> Option<usize> {
        let (p, slack) = (point - self.origin, super::Slack::Guide);
        let least = self.clearance - slack.share() * self.scale.epsilon.min(self.clearance);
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

    fn nearest_wall(&self, p: Vec2, within: f64, counts: impl Fn(&Wall<'_>) -> bool) -> Option<(f64, Wall<'_>)> {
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

    /// The least distance from shapes that keep the clearance to any constraint; `None` without constraints.
    pub fn least_distance<'a>(&self, shapes: impl Iterator<Item = &'a Shape> + Clone) -> Option<f64> {
        self.least_distance_above(shapes, self.clearance)
    }

    /// The least distance from the shapes to any boundary. The search ends once it is down to `floor`, and 0 is the least.
    pub fn least_distance_above<'a>(&self, shapes: impl Iterator<Item = &'a Shape> + Clone, floor: f64) -> Option<f64> {
        let first = shapes.clone().next()?.start() - self.origin;
        let (best, _) = self.nearest_wall(first, f64::INFINITY, |_| true)?;
        let mut search = Search { scene: self, best, floor, walls: Vec::new(), steps: 0 };
        // A scattering of joints first, or a curve that closes in on a wall would improve on the best at every shape.
        let stride = shapes.size_hint().0.isqrt().max(1);
        for shape in shapes.clone().step_by(stride).take_while(|_| stride < 32 || !self.deadline.passed()) {
            let nearer = self.nearest_wall(shape.end() - self.origin, search.best, |_| true);
            search.best = nearer.map_or(search.best, |(gap, _)| gap);
        }
        for shape in shapes {
            if search.is_over() {
                break;
            }
            search.follow(&shape.relative_to(self.origin));
        }
        Some(if search.best <= floor + self.scale.epsilon { floor } else { search.best })
    }
}

/// Branch and bound for the least distance.
struct Search<'a> {
    scene: &'a Scene,
    best: f64,
    floor: f64,
    /// A stack of the walls that may come nearer than the best to the pieces being cut.
    walls: Vec<Wall<'a>>,
    steps: usize,
}

impl Search<'_> {
    fn is_over(&mut self) -> bool {
        self.steps += 1;
        if self.scene.deadline.passed_at(self.steps) {
            self.best = self.floor;
        }
        self.best <= self.floor + self.scene.scale.epsilon
    }

    /// The distance that a wall must beat to matter.
    fn to_beat(&self) -> f64 {
        self.best * (1.0 - PRECISION) - 0.25 * self.scene.scale.epsilon
    }

    fn follow(&mut self, shape: &Shape) {
        let (scene, piece) = (self.scene, Piece::of(shape));
        self.walls.clear();
        for wall in scene.line_walls() {
            let heights = piece.hull().map(|p| wall.gap_to(p));
            if heights.iter().any(|&height| height < self.to_beat()) && !self.settles(shape, heights) {
                self.walls.push(wall);
            }
        }
        if scene.has_obstacles() {
            scene.for_walls(&Capsule::around(&piece).padded(self.to_beat()), |wall| self.walls.push(wall));
        }
        if !self.walls.is_empty() {
            self.cut(&piece, 0, 0);
        }
    }

    /// Lowers the best to a cubic's least height over a line, and says whether that needs no further search.
    fn settles(&mut self, shape: &Shape, heights: [f64; 4]) -> bool {
        let Shape::Cubic(Cubic { weights, .. }) = shape else { return false };
        self.best = descend(heights, *weights, self.best);
        negative_at::<4>(std::array::from_fn(|i| weights[i] * (heights[i] - self.to_beat()))).is_none()
    }

    fn cut(&mut self, piece: &Piece, first: usize, depth: u32) {
        let (capsule, top) = (Capsule::around(piece), self.walls.len());
        for i in first..top {
            if !self.walls[i].is_plainly_off(&capsule.padded(self.best)) {
                // The piece comes within its deviation of every point of its chord.
                let gap = self.walls[i].approach(capsule.a, capsule.b).gap;
                self.best = self.best.min(gap + capsule.radius);
                if gap - capsule.radius < self.to_beat() {
                    self.walls.push(self.walls[i]);
                }
            }
        }
        if self.walls.len() > top && depth < Piece::MAX_DEPTH && !self.is_over() {
            let (early, late) = piece.split();
            self.cut(&early, top, depth + 1);
            self.cut(&late, top, depth + 1);
        }
        self.walls.truncate(top);
    }
}
