//! Whether a curve or a guide crosses itself, by trying every pair.

use super::curve::Cubic;
use super::offset::at;
use super::plane::{Point, between_edges, corners, edges};

/// The edges that stand for one cubic in the first search.
const STEPS: u32 = 16;

/// Whether two edges of the guide come within `margin` of each other, other than at a joint. A loop repeats its start.
pub fn guide_meets_itself(guide: &[Point], closed: bool, margin: f64) -> bool {
    let all: Vec<_> = edges(guide).collect();
    let folds = |[a, b]: [Point; 2], c: Point| a.to_edge([b, c]).min(c.to_edge([a, b])) <= margin;
    let meet = |i: usize, j: usize| match (i + 1 == j, closed && i == 0 && j + 1 == all.len()) {
        (true, _) => folds(all[i], all[j][1]),
        (_, true) => folds(all[j], all[i][1]),
        _ => between_edges(all[i], all[j]) <= margin,
    };
    (0..all.len()).any(|j| (0..j).any(|i| meet(i, j)))
}

/// A place where plain cubics plainly cross. Edges between samples suggest it, and Newton's method must confirm it.
pub fn crossing(cubics: &[Cubic], closed: bool, epsilon: f64) -> Option<Point> {
    let moved = |cubic: &Cubic| Cubic { points: cubic.points.map(|p| p - cubics[0].points[0]), ..*cubic };
    let local: Vec<_> = cubics.iter().map(moved).collect();
    let boxes: Vec<_> = local.iter().map(|cubic| corners(&cubic.points)).collect();
    let reaches = |i: usize, j: usize| boxes[i][0].0 <= boxes[j][1].0 && boxes[i][0].1 <= boxes[j][1].1;
    let stop = |step: f64| step / f64::from(STEPS);
    let samples: Vec<Vec<_>> =
        local.iter().map(|cubic| (0..=STEPS).map(|k| at(cubic, stop(f64::from(k)))).collect()).collect();
    for (i, j) in (0..local.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
        if !(reaches(i, j) && reaches(j, i)) {
            continue;
        }
        for (k, [a, b]) in edges(&samples[i]).enumerate() {
            for (l, [c, d]) in edges(&samples[j]).enumerate() {
                if (b - a).cross(c - a) * (b - a).cross(d - a) >= 0.0
                    || (d - c).cross(a - c) * (d - c).cross(b - c) >= 0.0
                {
                    continue;
                }
                let Some([s, t]) = meeting(&local[i], &local[j], [k, l].map(|n| stop(n as f64 + 0.5)), epsilon) else {
                    continue;
                };
                let apart = ((j - i) as f64 + t - s).abs();
                if apart > 0.01 && !(closed && apart > local.len() as f64 - 0.01) {
                    return Some(at(&cubics[i], s));
                }
            }
        }
    }
    None
}

/// The parameters near `guess` at which two cubics cross, at an angle and a size that rounding cannot account for.
fn meeting(a: &Cubic, b: &Cubic, guess: [f64; 2], epsilon: f64) -> Option<[f64; 2]> {
    let velocity = |cubic: &Cubic, t: f64| (at(cubic, t + 1e-4) - at(cubic, t - 1e-4)) * 5e3;
    let [mut s, mut t] = guess;
    for _ in 0..12 {
        let (gap, u, v) = (at(b, t) - at(a, s), velocity(a, s), velocity(b, t));
        (s, t) = (s + gap.cross(v) / u.cross(v), t + gap.cross(u) / u.cross(v));
    }
    let (u, v) = (velocity(a, s), velocity(b, t));
    let is_plain = u.cross(v).abs() > (1e-3 * u.norm() * v.norm()).max(1e3 * epsilon * u.norm().max(v.norm()));
    let is_inside = [s, t].iter().all(|x| (0.0..=1.0).contains(x));
    (is_plain && is_inside && (at(a, s) - at(b, t)).norm() < 0.01 * epsilon).then_some([s, t])
}
