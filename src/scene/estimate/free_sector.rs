//! The directions that a curve may take at a point that touches a wall.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::geometry::{Capsule, Vec2};
use crate::scene::{Scene, Wall, WallShape};

/// Walls whose directions differ by less than this are in line. Over the whole size, it is less than the slack.
const SAME_ANGLE: f64 = 1e-10;
/// A tangent within this angle of a wall runs along it.
const ALONG_WALL: f64 = 1e-8;
/// A curve that bends just as a wall does may cross it, so it bends this many times as much.
const CURL_MARGIN: f64 = 1.02;
/// The angle by which a guide that is on a wall counts as leaning toward its own side.
const NUDGE: f64 = 1e-5;
/// How far from the point a sector is tested for being solid, in ε.
const PROBE: f64 = 4.0;

/// The directions that stay clear at a point that touches a wall: a sector about `inward`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FreeSector {
    /// The wall's curvature where it curls round the free side (the inside of a conic), else 0. Never negative.
    pub curl: f64,
    /// A unit vector into the middle of the free side.
    pub inward: Vec2,
    /// Half of the sector's angle: a quarter turn on a smooth wall, and 0 in a passage of no spare width.
    half_angle: f64,
    /// In such a passage, the sector opposite is clear too.
    passage: bool,
    /// The unit directions in which the guide leaves the point, backward and forward.
    guide: [Option<Vec2>; 2],
}

impl FreeSector {
    /// `tangent` if it is clear both ways (one way, at an open end), or else the nearest unit direction that is.
    /// `None` in the angle of two walls, where the curve must have a corner.
    pub fn steer(&self, tangent: Vec2) -> Option<Vec2> {
        self.nearest_clear(tangent, self.sense_of(tangent))
    }

    /// [`Self::steer`], but passing the wall the same way round as the guide does. At the tip of a thin wall that is
    /// all that tells a clear tangent from one just across the wall.
    pub fn steer_as_guided(&self, tangent: Vec2) -> Option<Vec2> {
        self.nearest_clear(tangent, self.sense_of_guide())
    }

    /// The same sector, for a guide that leaves the point in these directions, backward and forward.
    pub fn guided_by(self, directions: [Vec2; 2]) -> Self {
        Self { guide: [0, 1].map(|way| self.guide[way].map(|_| directions[way])), ..self }
    }

    /// +1 if a curve with this tangent has the free side on its right, and −1 if on its left.
    fn sense_of(&self, tangent: Vec2) -> f64 {
        let across = self.inward.cross(tangent);
        if across.abs() > ALONG_WALL { across.signum() } else { self.sense_of_guide() }
    }

    fn sense_of_guide(&self) -> f64 {
        let [back, on] = self.guide.map(|direction| direction.map_or(0.0, |d| self.inward.angle_to(d)));
        (on - back).signum()
    }

    fn nearest_clear(&self, tangent: Vec2, sense: f64) -> Option<Vec2> {
        if self.passage {
            return Some(if self.inward.dot(tangent) < 0.0 { -self.inward } else { self.inward });
        }
        let (middle, range) = match self.guide {
            [None, _] => (self.inward, self.half_angle),
            [_, None] => (-self.inward, self.half_angle),
            _ if self.half_angle < FRAC_PI_2 => return None,
            _ => (self.inward.left() * sense, self.half_angle - FRAC_PI_2),
        };
        let angle = middle.angle_to(tangent);
        Some(if angle.abs() <= range + SAME_ANGLE { tangent } else { middle.rotated(range.copysign(angle)) })
    }

    /// `curvature`, or where `tangent` runs along a wall that it would bend the curve into, the nearest that is clear.
    pub fn clear_curvature(&self, tangent: Vec2, curvature: f64) -> f64 {
        let runs_along = |d: Vec2| (self.inward.angle_to(d).abs() - self.half_angle).abs() <= ALONG_WALL;
        let ways = [(-tangent, self.guide[0]), (tangent, self.guide[1])];
        if !ways.iter().any(|&(d, guide)| guide.is_some() && (self.passage || runs_along(d))) {
            return curvature;
        }
        let side = if self.passage { 0.0 } else { -self.sense_of(tangent) };
        side * (side * curvature).max(CURL_MARGIN * self.curl)
    }

    /// Whether just one line through the point is clear, as on a smooth wall.
    pub fn is_smooth(&self) -> bool {
        self.passage || self.half_angle == FRAC_PI_2
    }

    /// How far inside the sector the guide's directions are, as an angle; negative if one is outside.
    fn fit(&self) -> f64 {
        self.guide.iter().flatten().map(|&d| self.half_angle - self.inward.angle_to(d).abs()).fold(PI, f64::min)
    }
}

impl Scene {
    /// `Some` if `point` is at the clearance from a wall. `before` and `after` are its neighbours on the guide.
    pub fn free_sector(&self, point: Vec2, before: Option<Vec2>, after: Option<Vec2>) -> Option<FreeSector> {
        let (p, reach) = (point - self.origin, self.clearance + self.scale.epsilon);
        if !self.has_obstacles() && self.lines.iter().all(|line| line.height(p) > reach) {
            return None;
        }
        let mut walls = self.walls_meeting(&Capsule::disc(p, reach));
        walls.extend(self.line_walls().filter(|wall| wall.gap_to(p) <= reach));
        if walls.is_empty() {
            return None;
        }
        let guide = [before, after].map(|neighbour| neighbour.map(|q| (q - point).unit()));
        let curl = walls.iter().map(|wall| self.curl(wall, p)).fold(0.0, f64::max);
        // Rounding moves a vertex, and so turns a short wall by this much.
        let shortest = walls.iter().filter_map(|wall| match wall.shape {
            WallShape::Edge(a, b) => Some(a.distance(b)),
            WallShape::Conic(_) | WallShape::Line(_) => None,
        });
        let noise = SAME_ANGLE + (4.0 * self.scale.ulp / shortest.fold(f64::INFINITY, f64::min)).min(1e-6);
        let sector = |from: f64, to: f64| {
            let half = 0.5 * (to - from);
            let half_angle = if (half - FRAC_PI_2).abs() <= noise { FRAC_PI_2 } else { half.max(0.0) };
            FreeSector { curl, inward: Vec2::from_angle(from + half), half_angle, passage: false, guide }
        };
        let on_a_wall =
            self.is_touching_allowed() && walls.iter().any(|wall| matches!(wall.shape, WallShape::Edge(..)));
        if on_a_wall {
            let arriving = before.and_then(|before| self.contacts.of_chord(before, point)[1]);
            let leaving = after.and_then(|after| self.contacts.of_chord(point, after)[0]);
            // A guide that runs along a thin wall fits both of its sides. The side that it was threaded on decides.
            let nudged =
                |way: usize, offset: Option<Vec2>| guide[way].map(|d| d + offset.unwrap_or_default().unit() * NUDGE);
            let guide = [nudged(0, arriving), nudged(1, leaving)];
            return self.sector_of_guide(p, &walls, |from, to| FreeSector { guide, ..sector(from, to) });
        }
        // Each wall leaves a half turn of directions, about its normal.
        let normals = walls.iter().map(|wall| wall.approach(p, p).normal);
        let (from, to) = gaps_between(normals).max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))?;
        Some(FreeSector { passage: to - from <= PI + 2.0 * noise, ..sector(from + 1.5 * PI, to + FRAC_PI_2) })
    }

    /// Of the sectors between the walls that meet at `p`, the one that the guide is in.
    fn sector_of_guide(
        &self,
        p: Vec2,
        walls: &[Wall<'_>],
        sector: impl Fn(f64, f64) -> FreeSector,
    ) -> Option<FreeSector> {
        let rays = walls.iter().flat_map(|wall| self.rays(wall, p));
        let is_free = |candidate: &FreeSector| {
            let probe = p + candidate.inward * (PROBE * self.scale.epsilon);
            !walls.iter().any(|wall| self.is_solid(wall.owner, probe))
        };
        let mut sectors: Vec<_> = gaps_between(rays).map(|(from, to)| sector(from, to)).collect();
        sectors.retain(|candidate| candidate.half_angle > SAME_ANGLE && is_free(candidate));
        sectors.into_iter().max_by(|a, b| a.fit().total_cmp(&b.fit()))
    }

    /// The unit directions in which a wall leaves a point on it.
    pub(super) fn rays(&self, wall: &Wall<'_>, p: Vec2) -> impl Iterator<Item = Vec2> + use<> {
        let rays = match wall.shape {
            WallShape::Edge(a, b) => {
                [(a, b), (b, a)].map(|(from, to)| (to.distance(p) > self.scale.epsilon).then(|| (to - from).unit()))
            }
            WallShape::Conic(_) | WallShape::Line(_) => {
                let along = wall.approach(p, p).normal.left();
                [Some(along), Some(-along)]
            }
        };
        rays.into_iter().flatten()
    }

    /// The curvature, at the clearance from it, of a wall that curls round the free side.
    fn curl(&self, wall: &Wall<'_>, p: Vec2) -> f64 {
        match wall.shape {
            WallShape::Conic(conic) if conic.keep_inside => {
                let radius = conic.curvature(conic.signed(p).1).recip() - self.clearance;
                radius.max(self.scale.epsilon).recip()
            }
            _ => 0.0,
        }
    }
}

/// The angles from each direction to the next, counter-clockwise.
fn gaps_between(directions: impl Iterator<Item = Vec2>) -> impl Iterator<Item = (f64, f64)> {
    let mut angles: Vec<_> = directions.map(Vec2::angle).collect();
    angles.sort_by(f64::total_cmp);
    (0..angles.len()).map(move |i| (angles[i], angles.get(i + 1).copied().unwrap_or(angles[0] + TAU)))
}
