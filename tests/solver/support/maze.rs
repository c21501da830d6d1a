//! Paths on a lattice among walls on the same lattice, where nearly everything touches and integers give the answer.

use curvebound::Region;

use super::plane::{Point, Similarity};
use super::random::Random;
use super::scene::Scene;
use super::wall::Wall;

const SIDE: i32 = 4;
/// Steps along a chord, which moves by at most four half cells. A step ends on each grid line, and one between any two.
const STEPS: i32 = 24;
/// The side of a cell, in units in which every step ends on integers.
const CELL: i32 = 2 * STEPS;

type Cell = (i32, i32);

/// Blocked cells, and thin walls between pairs of cells. Everything off the square is blocked.
struct Maze {
    blocked: Vec<Cell>,
    thin: Vec<[Cell; 2]>,
}

impl Maze {
    fn random(random: &mut Random) -> Self {
        let (solid, thin) = random.pick(&[(0.35, 0.0), (0.0, 0.3), (0.15, 0.15)]);
        let cells = || (0..SIDE).flat_map(|x| (0..SIDE).map(move |y| (x, y)));
        let pairs = cells().flat_map(|(x, y)| [[(x, y), (x + 1, y)], [(x, y), (x, y + 1)]]);
        let blocked = cells().filter(|_| random.0.f64() < solid).collect();
        Self { blocked, thin: pairs.filter(|_| random.0.f64() < thin).collect() }
    }

    fn is_free(&self, (x, y): Cell) -> bool {
        (0..SIDE).contains(&x) && (0..SIDE).contains(&y) && !self.blocked.contains(&(x, y))
    }

    /// The free cells that a place is in or on.
    fn touching(&self, (x, y): Cell) -> Vec<Cell> {
        let span = |v: i32| (v - 1).div_euclid(CELL)..=v.div_euclid(CELL);
        span(x).flat_map(|i| span(y).map(move |j| (i, j))).filter(|&cell| self.is_free(cell)).collect()
    }

    /// Whether a path, in half cells, can be moved off every wall by as little as one likes. One that ends at its
    /// start is a loop, and must stay one.
    fn allows(&self, path: &[Cell]) -> bool {
        self.touching((path[0].0 * STEPS, path[0].1 * STEPS)).into_iter().any(|start| {
            let ends = self.follow(path, start);
            if path[0] == path[path.len() - 1] { ends.contains(&start) } else { !ends.is_empty() }
        })
    }

    /// The free cells that the path may be counted in at its end. The set spreads only across open sides.
    fn follow(&self, path: &[Cell], start: Cell) -> Vec<Cell> {
        let joined =
            |a: Cell, b: Cell| (a.0 - b.0).abs() + (a.1 - b.1).abs() == 1 && !self.thin.contains(&[a.min(b), a.max(b)]);
        let mut possible = vec![start];
        for (pair, step) in path.windows(2).flat_map(|pair| (0..=STEPS).map(move |step| (pair, step))) {
            let mix = |from: i32, to: i32| from * (STEPS - step) + to * step;
            let here = self.touching((mix(pair[0].0, pair[1].0), mix(pair[0].1, pair[1].1)));
            possible.retain(|cell| here.contains(cell));
            while let Some(&next) =
                here.iter().find(|&&c| !possible.contains(&c) && possible.iter().any(|&p| joined(p, c)))
            {
                possible.push(next);
            }
        }
        possible
    }

    /// A path that is allowed until its last chord, which may be anything.
    fn path(&self, random: &mut Random) -> Vec<Cell> {
        let stride = random.pick(&[1, 2, 2]);
        let mut path = vec![(2 * random.0.i32(0..=SIDE), 2 * random.0.i32(0..=SIDE))];
        let (length, closes) = (random.0.usize(2..8), random.0.u8(..4) == 0);
        for _ in 0..100 {
            let (x, y) = path[path.len() - 1];
            let mut step = || stride * random.0.i32(-2..=2);
            let home_is_near = (x - path[0].0).abs().max((y - path[0].1).abs()) <= 4;
            let next =
                if closes && home_is_near && path.len() + 1 == length { path[0] } else { (x + step(), y + step()) };
            if next != (x, y) && (0..=2 * SIDE).contains(&next.0) && (0..=2 * SIDE).contains(&next.1) {
                path.push(next);
                if path.len() == length {
                    break;
                } else if !self.allows(&path) {
                    path.pop();
                }
            }
        }
        path
    }

    /// The maze as constraints. Each blocked cell goes, at random, to a grid or to a polygon of its own.
    fn walls(&self, random: &mut Random) -> Vec<Wall> {
        let at = |x: i32, y: i32| Point(f64::from(x), f64::from(y));
        let square = |(x, y): Cell, side: i32, keep| Wall::Polygon {
            rings: vec![vec![at(x, y), at(x + side, y), at(x + side, y + side), at(x, y + side)]],
            keep,
        };
        let fraction_in_grid = random.pick(&[0.0, 0.0, 0.5, 1.0]);
        let (in_grid, apart): (Vec<Cell>, Vec<Cell>) =
            self.blocked.iter().partition(|_| random.0.f64() < fraction_in_grid);
        let mut walls: Vec<Wall> = apart.into_iter().map(|cell| square(cell, 1, Region::Outside)).collect();
        if fraction_in_grid > 0.0 {
            let blocked = (0..SIDE).map(|y| (0..SIDE).map(|x| in_grid.contains(&(x, y))).collect()).collect();
            walls.push(Wall::Grid { origin: at(0, 0), cell: 1.0, blocked });
        } else if random.0.bool() {
            walls.push(square((0, 0), SIDE, Region::Inside));
        } else {
            let corners = [at(0, 0), at(SIDE, 0), at(SIDE, SIDE), at(0, SIDE)];
            walls.extend((0..4).map(|i| Wall::Line([corners[i], corners[(i + 1) % 4]])));
        }
        let mut chains: Vec<Vec<Point>> = Vec::new();
        for &[(x, y), (next_x, next_y)] in &self.thin {
            let (from, to) = (at(next_x, next_y), at(x + 1, y + 1));
            match chains.iter_mut().find(|chain| [from, to].contains(&chain[chain.len() - 1]) && random.0.bool()) {
                Some(chain) => chain.push(if chain[chain.len() - 1] == from { to } else { from }),
                None => chains.push(vec![from, to]),
            }
        }
        walls.extend(chains.into_iter().map(Wall::Polyline));
        walls
    }
}

/// A scene with no clearance, half of them moved off the integers, and whether its guide is allowed.
pub fn touching(seed: u64) -> Option<(Scene, bool)> {
    let mut random = Random::new(seed);
    let maze = Maze::random(&mut random);
    let (path, walls) = (maze.path(&mut random), maze.walls(&mut random));
    let by = if seed.is_multiple_of(2) { Similarity::NONE } else { random.similarity_for(&walls, 1e5) };
    let points = path.iter().map(|&(x, y)| Point(f64::from(x), f64::from(y)) * 0.5).collect();
    let mut scene = Scene { points, closed: path[0] == path[path.len() - 1], walls, clearance: 0.0 };
    scene.points.truncate(path.len() - usize::from(scene.closed));
    let is_degenerate = scene.closed && path.iter().all(|p| path.iter().take(2).any(|q| q == p));
    (!is_degenerate).then_some((scene.moved(&by)?, maze.allows(&path)))
}

/// A scene whose guide is often at exactly the clearance.
pub fn at_the_clearance(seed: u64) -> Option<Scene> {
    let mut random = Random::new(seed);
    let walls = Maze::random(&mut random).walls(&mut random);
    let mut scene = Scene { points: Vec::new(), closed: false, walls, clearance: 0.25 };
    for _ in 0..60 {
        let mut coordinate = || f64::from(random.0.i32(0..2 * SIDE)) / 2.0 + 0.25;
        let next = Point(coordinate(), coordinate());
        let chord = [scene.points.last().copied().unwrap_or(next), next];
        if !scene.points.contains(&next) && scene.walls.iter().all(|wall| wall.gap(&chord, 1e-9) > 0.25 - 1e-12) {
            scene.points.push(next);
        }
    }
    scene.moved(&random.similarity_for(&scene.walls, 1e5)).filter(|scene| scene.points.len() > 2)
}
