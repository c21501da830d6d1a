//! Hard random requests for `fair`, each with a clear guide.

use std::f64::consts::{PI, TAU};

use curvebound::{Request, Scheme};

use crate::support::maze;
use crate::support::plane::{Point, edges, least};
use crate::support::random::{KINDS, Random};
use crate::support::scene::Scene;
use crate::support::wall::Wall;

/// What is asked at one point.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ask {
    pub heading: Option<f64>,
    pub curvature: Option<f64>,
    pub corner: bool,
    pub tolerance: f64,
}

#[derive(Debug)]
pub struct Trial {
    pub scene: Scene,
    pub asks: Vec<Ask>,
}

impl Trial {
    pub fn random(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let scene = loop {
            let found = match seed % 6 {
                0 => Some(random.scene(&KINDS)),
                1 | 2 => Some(random.touching_scene()).filter(|scene| !has_chord_on_a_line(scene)),
                3 => Some(rough(&mut random)),
                4 => maze::touching(random.0.u64(..)).filter(|(_, allowed)| *allowed).map(|(scene, _)| scene),
                _ => maze::at_the_clearance(random.0.u64(..)),
            };
            match found {
                Some(scene) if seed % 6 < 4 && random.0.bool() => {
                    break scene.moved(&random.similarity_for(&scene.walls, 1e5)).unwrap();
                }
                Some(scene) => break scene,
                None => {}
            }
        };
        let (marked, tolerant) = (random.0.u8(..3) == 0, random.0.u8(..3) == 0);
        let tolerance = if tolerant { scene.size() * random.magnitude(1e-4, 0.3) } else { 0.0 };
        let ask = |i: usize| {
            let is_end = !scene.closed && (i == 0 || i + 1 == scene.points.len());
            let is_free = room(&scene, scene.points[i]) > 1e-5 * scene.size();
            let (heading, curvature) = (random.between(-PI, PI), random.between(-20.0, 20.0) / scene.size());
            match if marked { random.0.u8(..10) } else { u8::MAX } {
                0 if !is_end => Ask { corner: true, ..Ask::default() },
                1 | 2 if is_free => Ask { heading: Some(heading), ..Ask::default() },
                3 if is_free => Ask { heading: Some(heading), curvature: Some(curvature), ..Ask::default() },
                4 if is_free => Ask { curvature: Some(curvature), ..Ask::default() },
                5 => Ask::default(),
                _ => Ask { tolerance: if is_end { 0.0 } else { tolerance }, ..Ask::default() },
            }
        };
        Self { asks: (0..scene.points.len()).map(ask).collect(), scene }
    }

    pub fn request(&self) -> Request {
        let mut request = self.scene.request(Scheme::Fair);
        for (point, ask) in request.points.iter_mut().zip(&self.asks) {
            let mut asked = point.clone().with_tolerance(ask.tolerance);
            asked = ask.heading.map_or(asked.clone(), |heading| asked.with_heading(heading));
            asked = ask.curvature.map_or(asked.clone(), |curvature| asked.with_curvature(curvature));
            *point = if ask.corner { asked.with_corner() } else { asked };
        }
        request
    }

    /// Whether the curve may have a corner at point `i`: one is asked for, the path doubles back, or the point is on two
    /// walls, or on one that leaves it less than a half turn of directions.
    pub fn may_break_at(&self, i: usize) -> bool {
        let (scene, count) = (&self.scene, self.scene.points.len());
        let [back, on] = [i + count - 1, i + 1].map(|j| scene.points[j % count] - scene.points[i]);
        let doubles_back = back.dot(on) > 0.0 && back.cross(on).abs() <= 16.0 * scene.ulp() * (back.norm() + on.norm());
        let (step, slack) = (1e-5 * scene.size(), 0.01 * scene.epsilon());
        let at = |degrees: i32| scene.points[i] + on.turned(f64::from(degrees) * TAU / 720.0) * (step / on.norm());
        let is_open = |from: i32, to: i32| {
            let chain = [at(from), at(to)];
            scene.walls.iter().all(|wall| wall.gap(&chain, slack) > scene.clearance + slack)
        };
        let sweep = |way: i32| (1..720).take_while(|&k| is_open(way * k, way * (k + 1))).count();
        let fan = || match (sweep(1), sweep(-1)) {
            (left, right) if is_open(-1, 1) => left + right + 2,
            (left, right) => {
                if left > 0 && right > 0 {
                    left.min(right)
                } else {
                    left.max(right)
                }
            }
        };
        let touches = |wall: &&Wall| wall.gap(&[scene.points[i]; 2], 0.0) <= scene.clearance + scene.epsilon();
        let touched = scene.walls.iter().filter(touches).count();
        self.asks[i].corner || doubles_back || touched > 1 || (touched == 1 && fan() < 356)
    }
}

fn room(scene: &Scene, point: Point) -> f64 {
    least(scene.walls.iter().map(|wall| wall.gap(&[point, point], 0.0))) - scene.clearance
}

/// Any other wall that touches such a chord closes the way, though each wall alone lets the guide by.
fn has_chord_on_a_line(scene: &Scene) -> bool {
    let lines = || scene.walls.iter().filter(|wall| matches!(wall, Wall::Line(_)));
    let is_on = |line: &Wall, chord: [Point; 2]| chord.iter().all(|&p| line.gap(&[p], 0.0) <= scene.epsilon());
    edges(&scene.guide()).any(|chord| lines().any(|line| is_on(line, chord)))
}

/// Hairpins, runs in line, and chords that differ a thousandfold, among walls that crowd them.
fn rough(random: &mut Random) -> Scene {
    let (mut at, mut heading) = (Point(0.0, 0.0), random.between(-PI, PI));
    let count = random.0.usize(3..10);
    let step = |_| {
        let (hairpin, any) = (PI - random.magnitude(1e-4, 0.3), random.between(0.0, PI));
        heading += random.pick(&[hairpin, any, any / 4.0, 0.0]) * random.pick(&[-1.0, 1.0]);
        let length = random.magnitude(0.01, 10.0);
        at = at + Point::polar(random.pick(&[0.01, 10.0, length, length]), heading);
        at
    };
    let points = (0..count).map(step).collect();
    let mut scene =
        Scene { points, closed: random.0.u8(..4) == 0, walls: Vec::new(), clearance: random.pick(&[0.0, 0.02]) };
    for _ in 0..random.0.u8(..8) {
        let (kind, margin) = (random.pick(&KINDS), random.magnitude(1e-4, 0.5));
        let wall = random.wall(kind, &scene.guide(), scene.clearance + margin);
        if wall.gap(&scene.guide(), 1e-9) > scene.clearance + 1e-5 {
            scene.walls.push(wall);
        }
    }
    scene
}
