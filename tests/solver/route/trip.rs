//! Small random scenes to find a way through.
//!
//! Most coordinates are on a lattice of halves, so that shapes touch, overlap and line up exactly.

use std::f64::consts::PI;

use curvebound::{Region, Request, Scheme};

use super::oracle::Oracle;
use crate::support::plane::{Point, Similarity};
use crate::support::random::Random;
use crate::support::scene::Scene;
use crate::support::wall::Wall;

/// The side of the square that the points are in.
const SIDE: f64 = 12.0;
const MIDDLE: Point = Point(SIDE / 2.0, SIDE / 2.0);
const UTM: Point = Point(512_345.0, 5_412_345.0);

pub struct Trip {
    /// Near the origin, where the oracle works.
    pub scene: Scene,
    /// Each point's own tolerance.
    pub tolerances: Vec<f64>,
    /// What the request adds to every coordinate.
    pub shift: Point,
}

impl Trip {
    pub fn random(seed: u64) -> Self {
        let mut random = Random::new(seed);
        loop {
            if let Some(trip) = Self::attempt(&mut random) {
                return trip;
            }
        }
    }

    /// `None` if the walls leave too little room for the points.
    fn attempt(random: &mut Random) -> Option<Self> {
        let mut walls = bounds(random);
        for _ in 0..random.0.usize(2..8) {
            let repeats = !walls.is_empty() && random.0.u8(..12) == 0;
            let wall = if repeats { walls[random.0.usize(..walls.len())].clone() } else { obstacle(random) };
            walls.push(wall);
        }
        let any = random.magnitude(0.02, 1.2);
        let clearance = random.pick(&[0.0, 0.0, 0.25, 0.5, 0.49, any, any, any]);
        let (count, closed) = random.pick(&[(2, false), (2, false), (2, false), (2, false), (3, false), (3, true)]);
        let oracle = Oracle::new(&walls);
        let (mut points, mut tolerances) = (Vec::<Point>::new(), Vec::new());
        for _ in 0..count {
            let kind = random.0.u8(..10);
            let suits = |&p: &Point| {
                let spare = oracle.room(p) - clearance;
                let is_of_kind = match kind {
                    0 => spare < -0.02 && spare > -1.0 - clearance,
                    1 => spare.abs() < 1e-12 && walls.iter().all(|wall| wall.gap(&[p, p], 1e-13) > clearance - 1e-12),
                    _ => spare > 0.02 + 0.02 * clearance,
                };
                is_of_kind && points.iter().all(|&other| (other - p).norm() > 4.0)
            };
            let point = (0..60).map(|_| place(random)).find(suits)?;
            points.push(point);
            tolerances.push(if kind == 0 { random.between(0.1, 1.5) } else { 0.0 });
        }
        let shift = if random.0.u8(..5) == 0 { UTM } else { Point(0.0, 0.0) };
        Some(Self { scene: Scene { points, closed, walls, clearance }, tolerances, shift })
    }

    /// The scene in the request's coordinates.
    pub fn shifted(&self) -> Scene {
        self.scene.moved(&Similarity { shift: self.shift, ..Similarity::NONE }).unwrap()
    }

    pub fn request(&self) -> Request {
        let mut request = self.shifted().request(Scheme::Fair);
        for (point, &tolerance) in request.points.iter_mut().zip(&self.tolerances).filter(|(_, t)| **t > 0.0) {
            *point = point.clone().with_tolerance(tolerance);
        }
        request.route = true;
        request
    }
}

fn halves(random: &mut Random, low: i32, high: i32) -> f64 {
    f64::from(random.0.i32(2 * low..=2 * high)) / 2.0
}

fn node(random: &mut Random) -> Point {
    Point(halves(random, 0, SIDE as i32), halves(random, 0, SIDE as i32))
}

fn place(random: &mut Random) -> Point {
    if random.0.bool() { node(random) } else { Point(random.between(0.0, SIDE), random.between(0.0, SIDE)) }
}

fn rectangle(low: Point, size: Point) -> Vec<Point> {
    vec![low, low + Point(size.0, 0.0), low + size, low + Point(0.0, size.1)]
}

/// What closes the scene in, if anything does.
fn bounds(random: &mut Random) -> Vec<Wall> {
    let (square, keep) = (rectangle(Point(0.0, 0.0), Point(SIDE, SIDE)), Region::Inside);
    match random.0.u8(..8) {
        0 => vec![Wall::Polygon { rings: vec![square], keep }],
        1 => vec![Wall::Polygon { rings: vec![square, random.star(MIDDLE, 1.0, 4.0)], keep }],
        2 => {
            let radii = [7.0, random.pick(&[7.0, 5.0])];
            vec![Wall::Conic { center: MIDDLE, radii, rotation: random.between(-PI, PI), keep }]
        }
        3 => {
            let tilt = random.pick(&[0.0, 3.0]);
            vec![
                Wall::Line([Point(0.0, 2.0), Point(SIDE, 2.0)]),
                Wall::Line([Point(SIDE, 9.0 + tilt), Point(0.0, 9.0)]),
            ]
        }
        4 | 5 => {
            let (cells, density) = (random.pick(&[6, 8]), random.between(0.1, 0.35));
            let blocked = (0..cells).map(|_| (0..cells).map(|_| random.0.f64() < density).collect()).collect();
            vec![Wall::Grid { origin: Point(0.0, 0.0), cell: SIDE / f64::from(cells), blocked }]
        }
        _ => Vec::new(),
    }
}

fn obstacle(random: &mut Random) -> Wall {
    let (at, keep) = (node(random), Region::Outside);
    match random.0.u8(..12) {
        0..3 => {
            let size = Point(halves(random, 1, 4), halves(random, 1, 4));
            Wall::Polygon { rings: vec![rectangle(at - Point(1.0, 1.0), size)], keep }
        }
        3 => Wall::Polygon { rings: vec![random.star(at, 0.5, 3.0)], keep },
        4 => {
            let square = |half: f64| rectangle(at - Point(half, half), Point(half, half) * 2.0);
            Wall::Polygon { rings: vec![square(2.5), square(2.0)], keep }
        }
        5 | 6 => {
            // Thin walls on a few lines, so that they often continue or overlap one another.
            let (level, from, is_upright) = (random.pick(&[4.0, 6.0, 6.0]), halves(random, -1, 8), random.0.bool());
            let stops = [from, from + 1.0, from + halves(random, 2, 8)];
            Wall::Polyline(stops.map(|t| if is_upright { Point(level, t) } else { Point(t, level) }).to_vec())
        }
        7 => Wall::Polyline(vec![at, at + random.direction() * 3.0, node(random)]),
        8 => Wall::Polyline(vec![at, at + Point(halves(random, 1, 5), halves(random, -5, 5))]),
        9 | 10 => Wall::Conic { center: at, radii: [random.pick(&[0.1, 0.5, 1.0, 1.5, 2.5]); 2], rotation: 0.0, keep },
        _ => {
            let radii = [random.between(1.0, 3.0), random.magnitude(0.1, 1.0)];
            Wall::Conic { center: at, radii, rotation: random.between(-PI, PI), keep }
        }
    }
}
