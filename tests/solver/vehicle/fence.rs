//! A fence round the ground that a body sweeps, by marching squares.

use std::collections::BTreeMap;

use crate::support::plane::{Point, corners, edges, least, winding};
use crate::support::sweep::{Pose, placed};
use crate::support::wall::Wall;

const CELL: f64 = 0.1;
/// A vertex of the fence is left out if that moves it by less than this.
const NEEDLESS: f64 = 0.01;

/// The lines that are `distance` from the nearest of these poses of a footprint.
pub fn fence(footprint: &[Point], poses: &[Pose], distance: f64) -> Vec<Wall> {
    let (outlines, pad) = (Vec::from_iter(poses.iter().map(|&pose| placed(footprint, pose))), distance + 3.0 * CELL);
    let [low, high] = corners(&outlines.concat());
    let origin = low - Point(pad, pad);
    let cell = |p: Point| [p.0 - origin.0, p.1 - origin.1].map(|along| (along / CELL) as usize);
    let place = |[x, y]: [usize; 2]| origin + Point(x as f64, y as f64) * CELL;
    let [width, height] = cell(high + Point(pad, pad)).map(|last| last + 1);
    let mut field = vec![vec![pad; height]; width];
    for outline in &outlines {
        let [low, high] = corners(outline);
        let ([left, bottom], [right, top]) = (cell(low - Point(pad, pad)), cell(high + Point(pad, pad)));
        for [x, y] in (left..=right).flat_map(|x| (bottom..=top).map(move |y| [x, y])) {
            if field[x][y] > 0.0 {
                let p = place([x, y]);
                let gap =
                    if winding(outline, p) == 0 { least(edges(outline).map(|edge| p.to_edge(edge))) } else { 0.0 };
                field[x][y] = field[x][y].min(gap);
            }
        }
    }
    // Each piece leads from a side of a cell at which the cell's outline goes in, to the next at which it comes out.
    let level = |[x, y]: [usize; 2]| field[x][y] - distance;
    let mut pieces = BTreeMap::new();
    for [x, y] in (0..width - 1).flat_map(|x| (0..height - 1).map(move |y| [x, y])) {
        let round = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
        let side = |k: usize| [round[k % 4], round[(k + 1) % 4]];
        let is_out = |node: [usize; 2]| level(node) >= 0.0;
        for k in (0..4).filter(|&k| side(k).map(is_out) == [true, false]) {
            let [inner, outer] = (k + 1..).map(side).find(|side| side.map(is_out) == [false, true]).unwrap();
            pieces.insert(side(k), [outer, inner]);
        }
    }
    let mut walls = Vec::new();
    while let Some((&first, _)) = pieces.first_key_value() {
        let sides = std::iter::successors(Some(first), |side| pieces.remove(side));
        let ring = sides.map(|[a, b]| place(a) + (place(b) - place(a)) * (level(a) / (level(a) - level(b))));
        walls.push(Wall::Polyline(thinned(&Vec::from_iter(ring))));
    }
    walls
}

fn thinned(ring: &[Point]) -> Vec<Point> {
    let (mut kept, mut from) = (vec![ring[0]], 0);
    for to in 2..ring.len() {
        if to + 1 == ring.len() || ring[from..to].iter().any(|p| p.to_edge([ring[from], ring[to]]) > NEEDLESS) {
            from = to - 1;
            kept.push(ring[from]);
        }
    }
    kept.push(ring[0]);
    kept
}
