//! How far the ends of a clear edge may slide before the edge meets a wall. Coordinates are local.
//!
//! The line square to the shortest way from a wall to the edge parts them. While both ends stay beyond that line, all
//! of the edge does, and so does everything that it sweeps. So each wall gives a plain bound on each end's travel.

use std::ops::ControlFlow;

use crate::geometry::exact::ray_crossing;
use crate::geometry::tolerance::{CLOSED_GAP, Slack};
use crate::geometry::{Capsule, Vec2};
use crate::scene::approach::Approach;
use crate::scene::{Scene, Wall, WallShape};

/// Travel stops this fraction of ε short of the clearance, so that the side that an edge is on stays plain.
const STANDOFF: f64 = 0.25;
/// The fraction of its way to a corner that an edge may swing, since no standoff keeps it off that.
const SWING: f64 = 0.98;
/// Steps in the search along a conic's inside.
const BISECTIONS: usize = 14;

/// The room about an edge.
pub(crate) struct FreeTravel {
    /// For each end, how far it may go against its direction and along it. Infinite if no wall is within reach.
    pub travel: [[f64; 2]; 2],
    /// The least distance to a wall within reach, less the clearance.
    pub room: f64,
}

impl Scene {
    /// The room within `reach` of a clear edge whose ends slide along unit `directions`, zero for an end that is fixed.
    pub fn free_travel(&self, ends: [Vec2; 2], directions: [Vec2; 2], reach: f64) -> FreeTravel {
        if self.deadline.passed() {
            return FreeTravel { travel: [[0.0; 2]; 2], room: 0.0 };
        }
        let mut free = FreeTravel { travel: [[f64::INFINITY; 2]; 2], room: f64::INFINITY };
        let level = self.clearance + STANDOFF * self.scale.epsilon;
        let zone = Capsule::new(ends[0], ends[1], reach + level);
        let mut hold = |wall: Wall<'_>| {
            if wall.is_plainly_off(&zone) {
                return;
            }
            let near = wall.approach(ends[0], ends[1]);
            if near.gap > zone.radius {
                return;
            }
            free.room = free.room.min(near.gap - self.clearance);
            for end in (0..2).filter(|&end| directions[end] != Vec2::ZERO) {
                let slide = Slide { from: ends[end], direction: directions[end], level: level.min(near.gap), reach };
                let mut travel = slide.against(&wall, near, ends[0].lerp(ends[1], near.fraction));
                if let (WallShape::Edge(a, b), Vec2::ZERO) = (wall.shape, directions[1 - end]) {
                    let level = if self.is_touching_allowed() { 0.0 } else { slide.level };
                    Slide { level, ..slide }.widen_by_swinging(ends[1 - end], [a, b], &mut travel);
                }
                free.travel[end] = [0, 1].map(|way| free.travel[end][way].min(travel[way]));
            }
        };
        self.line_walls().for_each(&mut hold);
        self.for_walls(&zone, hold);
        free
    }

    /// Whether a clear polyline may be replaced by its chord: that is clear too, and no obstacle lies between them.
    pub fn allows_shortcut(&self, polyline: impl Iterator<Item = Vec2> + Clone) -> bool {
        let (Some(a), Some(b)) = (polyline.clone().next(), polyline.clone().last()) else { return true };
        if self.deadline.passed() {
            return false;
        }
        let epsilon = self.scale.epsilon;
        let least = (self.clearance - Slack::Guide.epsilons() * epsilon.min(self.clearance)).max(CLOSED_GAP * epsilon);
        let width = polyline.clone().map(|p| p.distance_to_edge(a, b)).fold(0.0, f64::max);
        let (chord, between) = (Capsule::new(a, b, least), Capsule::new(a, b, width));
        let found = self.visit_walls(&between.padded(least), |wall| {
            let marker = match wall.shape {
                WallShape::Edge(from, _) => Some(from),
                WallShape::Conic(conic) if !conic.keep_inside => Some(conic.center),
                WallShape::Conic(_) | WallShape::Line(_) => None,
            };
            let is_enclosed = |marker: Vec2| {
                let edges = polyline.clone().zip(polyline.clone().skip(1).chain([a]));
                between.gap_to(marker) <= 0.0 && edges.map(|(p, q)| ray_crossing(p, q, marker)).sum::<i32>() != 0
            };
            if wall.meets(&chord) || marker.is_some_and(is_enclosed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        found.is_continue()
    }
}

/// One end's way to move.
#[derive(Clone, Copy)]
struct Slide {
    from: Vec2,
    direction: Vec2,
    /// The distance to keep.
    level: f64,
    reach: f64,
}

impl Slide {
    /// The travel each way that one wall allows. `nearest` is the point of the edge that is nearest to it.
    fn against(&self, wall: &Wall<'_>, near: Approach, nearest: Vec2) -> [f64; 2] {
        match wall.shape {
            // The free side is convex, so each end need only stay in it.
            WallShape::Conic(conic) if conic.keep_inside => [-1.0, 1.0].map(|way| self.inside(wall, way)),
            _ => self.toward_line(near.normal, near.gap - self.level + near.normal.dot(self.from - nearest)),
        }
    }

    /// The travel each way before `spare` is used up against a line with this unit normal.
    fn toward_line(&self, normal: Vec2, spare: f64) -> [f64; 2] {
        let rate = normal.dot(self.direction);
        [rate, -rate].map(|closing| if closing > 0.0 { spare.max(0.0) / closing } else { f64::INFINITY })
    }

    fn inside(&self, wall: &Wall<'_>, way: f64) -> f64 {
        let spare = |travel: f64| wall.gap_to(self.from + self.direction * (way * travel)) - self.level;
        let (mut clear, mut blocked) = ((0.0, spare(0.0).max(0.0)), (self.reach, spare(self.reach)));
        if blocked.1 >= 0.0 {
            return f64::INFINITY;
        }
        for _ in 0..BISECTIONS {
            let middle = 0.5 * (clear.0 + blocked.0);
            let found = (middle, spare(middle));
            *(if found.1 >= 0.0 { &mut clear } else { &mut blocked }) = found;
        }
        // The spare distance is concave in the travel, so its secant errs on the safe side.
        clear.0 + (blocked.0 - clear.0) * clear.1 / (clear.1 - blocked.1)
    }

    /// An edge with one end fixed can swing about that `pivot` until it grazes a corner of the wall. Next to a corner
    /// that is much farther than the line across the shortest way allows.
    fn widen_by_swinging(&self, pivot: Vec2, corners: [Vec2; 2], travel: &mut [f64; 2]) {
        for (corner, other) in [(corners[0], corners[1]), (corners[1], corners[0])] {
            let (away, distance) = ((pivot - corner).unit(), pivot.distance(corner));
            let sin = (self.level / distance).min(1.0);
            for side in [-1.0, 1.0] {
                let normal = away * sin + away.left() * (side * (1.0 - sin * sin).sqrt());
                let spare = normal.dot(self.from - pivot);
                if distance > 0.0 && spare >= 0.0 && normal.dot(corner - other) >= 0.0 {
                    let swing = self.toward_line(normal, SWING * spare);
                    *travel = [0, 1].map(|way| travel[way].max(swing[way]));
                }
            }
        }
    }
}
