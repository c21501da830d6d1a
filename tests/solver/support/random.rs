//! Seeded random paths, and walls of every kind that crowd them.

use std::f64::consts::{PI, TAU};

use curvebound::Region;

use super::plane::{Point, Similarity, corners, edges, least, looped};
use super::scene::Scene;
use super::wall::Wall;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Line,
    Polyline,
    Polygon,
    Circle,
    Ellipse,
    Grid,
}

pub const KINDS: [Kind; 6] = [Kind::Line, Kind::Polyline, Kind::Polygon, Kind::Circle, Kind::Ellipse, Kind::Grid];

pub struct Random(pub fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.f64()
    }

    /// A number whose logarithm is uniform.
    pub fn magnitude(&mut self, low: f64, high: f64) -> f64 {
        self.between(low.ln(), high.ln()).exp()
    }

    pub fn direction(&mut self) -> Point {
        Point::polar(1.0, self.between(-PI, PI))
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.0.usize(..options.len())]
    }

    /// Any turn and mirroring, a scale from 1e-6 to 1e6, and a shift of up to `shift` before scaling.
    pub fn similarity(&mut self, shift: f64) -> Similarity {
        let scale = self.magnitude(1e-6, 1e6);
        let shift = self.direction() * (scale * self.magnitude(1.0, shift));
        Similarity { mirror: self.0.bool(), angle: self.between(-PI, PI), scale, shift }
    }

    /// [`Self::similarity`], but one that keeps any grid among `walls` upright.
    pub fn similarity_for(&mut self, walls: &[Wall], shift: f64) -> Similarity {
        let any = self.similarity(shift);
        let has_grid = walls.iter().any(|wall| matches!(wall, Wall::Grid { .. }));
        if has_grid { Similarity { mirror: false, angle: 0.0, ..any } } else { any }
    }

    /// A walk with chords from 0.3 to 10, and turns of up to nearly π.
    pub fn walk(&mut self, count: usize) -> Vec<Point> {
        let (mut at, mut heading, wildest) = (Point(0.0, 0.0), self.between(-PI, PI), self.pick(&[0.8, 1.8, 3.0]));
        let step = |_| {
            heading += self.between(-wildest, wildest);
            at = at + Point::polar(self.magnitude(0.3, 10.0), heading);
            at
        };
        (0..count).map(step).collect()
    }

    /// A ring that does not cross itself, of either winding, with vertices from `inner` to `outer` away from `center`.
    pub fn star(&mut self, center: Point, inner: f64, outer: f64) -> Vec<Point> {
        let (count, phase, sense) = (self.0.u32(5..10), self.between(0.0, TAU), self.pick(&[-TAU, TAU]));
        let vertex = |i: u32| {
            let angle = phase + sense * (f64::from(i) + self.between(0.0, 0.5)) / f64::from(count);
            center + Point::polar(self.between(inner, outer), angle)
        };
        (0..count).map(vertex).collect()
    }

    /// A path among walls of the given kinds. Its guide keeps the clearance, often only just.
    pub fn scene(&mut self, kinds: &[Kind]) -> Scene {
        let (closed, count) = (self.0.u8(..3) == 0, self.0.usize(3..9));
        let points = if closed && self.0.bool() { self.star(Point(0.0, 0.0), 3.0, 10.0) } else { self.walk(count) };
        let mut scene = Scene { points, closed, walls: Vec::new(), clearance: self.pick(&[0.0, 0.0, 0.03, 0.4]) };
        let (guide, wanted) = (scene.guide(), self.0.usize(2..7));
        while scene.walls.len() < wanted {
            let (kind, margin) = (self.pick(kinds), self.magnitude(1e-4, 0.5));
            let wall = self.wall(kind, &guide, scene.clearance + margin);
            if wall.gap(&guide, 1e-9) > scene.clearance + 1e-5 {
                scene.walls.push(wall);
            }
        }
        scene
    }

    /// A wall that comes about `distance` from some part of the chain. It may run into other parts.
    pub fn wall(&mut self, kind: Kind, chain: &[Point], distance: f64) -> Wall {
        let [a, b] = self.pick(&edges(chain).filter(|[a, b]| a != b).collect::<Vec<_>>());
        let away = ((b - a) * (b - a).norm().recip()).turned(self.pick(&[-PI, PI]) / 2.0);
        let nearest = a + (b - a) * self.0.f64() + away * distance;
        match (kind, self.0.u8(..4) == 0) {
            (Kind::Line, _) => {
                let away = self.direction();
                self.obstacle(kind, away * (distance - least(chain.iter().map(|p| -p.dot(away)))), away)
            }
            (Kind::Grid, _) => self.grid(chain, distance),
            (Kind::Polygon, true) => {
                let (center, radius) = enclosing(chain, [1.0, 1.0], 0.0);
                let outline = self.star(center, 1.1 * (radius + distance), 1.5 * (radius + distance));
                let hole = self.ring_beyond(nearest, away);
                let fence = Wall::Polygon { rings: vec![outline.clone()], keep: Region::Inside };
                let fits = fence.gap(&looped(&hole), 1e-9) > 1e-6;
                Wall::Polygon { rings: if fits { vec![outline, hole] } else { vec![outline] }, keep: Region::Inside }
            }
            (Kind::Circle | Kind::Ellipse, true) => {
                let (aspect, rotation) = (self.aspect(kind), self.between(-PI, PI));
                let (center, radius) = enclosing(chain, [1.0, aspect], rotation);
                let radius = radius + distance / aspect;
                Wall::Conic { center, radii: [radius, radius * aspect], rotation, keep: Region::Inside }
            }
            _ => self.obstacle(kind, nearest, away),
        }
    }

    /// A wall that reaches `nearest`, and lies beyond it in the unit direction `away`. For a grid it is a polygon.
    pub fn obstacle(&mut self, kind: Kind, nearest: Point, away: Point) -> Wall {
        match kind {
            Kind::Line => Wall::Line([nearest, nearest + away.turned(PI / 2.0) * 10.0]),
            Kind::Polyline => {
                let (count, size) = (self.0.usize(2..6), self.magnitude(2e-4, 0.6));
                Wall::Polyline(beyond(self.walk(count).into_iter().map(|p| p * size).collect(), nearest, away))
            }
            Kind::Polygon | Kind::Grid => {
                Wall::Polygon { rings: vec![self.ring_beyond(nearest, away)], keep: Region::Outside }
            }
            Kind::Circle | Kind::Ellipse => {
                let (size, rotation) = (self.magnitude(1e-3, 3.0), self.between(-PI, PI));
                let ([a, b], Point(x, y)) = ([size, size * self.aspect(kind)], away.turned(-rotation));
                let reach = Point(a * a * x, b * b * y) * Point(a * x, b * y).norm().recip();
                Wall::Conic { center: nearest + reach.turned(rotation), radii: [a, b], rotation, keep: Region::Outside }
            }
        }
    }

    fn aspect(&mut self, kind: Kind) -> f64 {
        if kind == Kind::Circle { 1.0 } else { self.magnitude(0.02, 0.9) }
    }

    fn ring_beyond(&mut self, nearest: Point, away: Point) -> Vec<Point> {
        let size = self.magnitude(1e-3, 3.0);
        beyond(self.star(Point(0.0, 0.0), size / 3.0, size), nearest, away)
    }

    /// A path whose guide is exactly at the clearance from walls, at some of its points and along some of its chords.
    pub fn touching_scene(&mut self) -> Scene {
        let mut scene = Scene { walls: Vec::new(), ..self.scene(&[Kind::Line]) };
        let (guide, mut taken) = (scene.guide(), Vec::new());
        for [a, b] in edges(&guide) {
            let across = ((b - a) * (b - a).norm().recip()).turned(self.pick(&[-PI, PI]) / 2.0);
            let sites =
                [(a, self.direction()), (a, self.direction()), (a + (b - a) * self.between(0.05, 0.95), across)];
            let ((site, away), kind) = (self.pick(&sites), self.pick(&KINDS[..5]));
            let nearest = site + away * scene.clearance;
            let wall = match self.obstacle(kind, nearest, away) {
                Wall::Conic { radii: [r, other], .. } if r == other && self.0.bool() => {
                    let radius = self.between(0.5, 2.0) * scene.size();
                    let center = nearest - away * radius;
                    Wall::Conic { center, radii: [radius; 2], rotation: 0.0, keep: Region::Inside }
                }
                wall => wall,
            };
            // A guide that passes through a thin wall at its vertex shows only once the two are moved apart.
            let apart = wall.moved(&Similarity { shift: away * 1e-6, ..Similarity::NONE });
            let only_touches = apart.is_some_and(|apart| apart.gap(&guide, 1e-13) > scene.clearance);
            // Two walls that touch the guide at one place may close the way between them.
            let is_off = |wall: &Wall, p: Point| wall.gap(&[p, p], 1e-13) > scene.clearance + 1e-6;
            let is_alone = scene.walls.iter().all(|w| is_off(w, site)) && taken.iter().all(|&p| is_off(&wall, p));
            if only_touches && is_alone && wall.gap(&guide, 1e-13) > scene.clearance - 1e-13 {
                taken.push(site);
                scene.walls.push(wall);
            }
        }
        scene
    }

    /// A grid round the chain, with some of the cells blocked that are further from it than `distance`.
    fn grid(&mut self, chain: &[Point], distance: f64) -> Wall {
        let [low, high] = corners(chain);
        let (cell, density) = (((high - low).norm() + distance) / self.between(4.0, 12.0), self.between(0.2, 0.9));
        let origin = low - Point(1.0, 1.0) * (distance * 1.01);
        let cells = |extent: f64| 0..((extent + 2.1 * distance) / cell) as u32 + 1;
        let mut is_blocked = |x: u32, y: u32| {
            let corner = |dx: u32, dy: u32| origin + Point(f64::from(x + dx), f64::from(y + dy)) * cell;
            let rings = vec![vec![corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)]];
            self.0.f64() < density && Wall::Polygon { rings, keep: Region::Outside }.gap(chain, 1e-9) > distance
        };
        let blocked =
            cells(high.1 - low.1).map(|y| cells(high.0 - low.0).map(|x| is_blocked(x, y)).collect()).collect();
        Wall::Grid { origin, cell, blocked }
    }
}

/// The middle of the points' box, and the factor at which an ellipse about it with these radii just holds them.
fn enclosing(points: &[Point], [a, b]: [f64; 2], rotation: f64) -> (Point, f64) {
    let [low, high] = corners(points);
    let center = (low + high) * 0.5;
    let local = points.iter().map(|&p| (p - center).turned(-rotation));
    (center, local.map(|Point(x, y)| Point(x / a, y / b).norm()).fold(0.0, f64::max))
}

/// The shape, moved so that it reaches `nearest` and lies beyond it in the direction `away`.
fn beyond(shape: Vec<Point>, nearest: Point, away: Point) -> Vec<Point> {
    let tip = shape.iter().copied().min_by(|p, q| p.dot(away).total_cmp(&q.dot(away))).unwrap_or(nearest);
    shape.into_iter().map(|p| p - tip + nearest).collect()
}
