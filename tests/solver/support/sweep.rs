//! A footprint driven along a curve, and its distance from the walls by a dense sweep of poses.

use std::f64::consts::{PI, TAU};

use curvebound::{Region, Segment};

use super::curve::Cubic;
use super::plane::{Point, edges, least, looped, winding};
use super::wall::{Wall, from_ellipse};

/// No vertex moves by more than the footprint's reach over this between two poses of the sweep.
const DENSITY: f64 = 100.0;
/// How many of the dips that the sweep finds are then followed to the bottom.
const DIPS: usize = 4;

/// A place, and the unit direction of the nose.
pub type Pose = (Point, Point);

/// The least distance from the walls of a footprint that drives the segments in order, turning on the spot at each joint
/// the shorter way, or both ways at a half turn. It is 0 or less if it meets one, or has one under it.
pub fn least_distance(footprint: &[Point], segments: &[Segment], closed: bool, walls: &[Wall]) -> f64 {
    let mut moves: Vec<Box<dyn Fn(f64) -> Pose>> = Vec::new();
    for (index, segment) in segments.iter().enumerate() {
        moves.push(Box::new(|t| pose(segment, t)));
        if let Some(next) = segments.get(index + 1).or(closed.then(|| &segments[0])) {
            let (at, nose) = pose(segment, 1.0);
            let angle = Some(nose.angle_to(pose(next, 0.0).1)).filter(|angle| angle.abs() < PI - 1e-4).unwrap_or(TAU);
            moves.push(Box::new(move |t| (at, nose.turned(angle * t))));
        }
    }
    let step = -least(footprint.iter().map(|vertex| -vertex.norm())) / DENSITY;
    let ends = moves.iter().flat_map(|at| walls.iter().map(|wall| gap(footprint, at(0.0), wall)));
    let mut best = least(ends);
    for at in &moves {
        let mut stops = vec![(0.0, 0.0)];
        add_stops(at, [0.0, 1.0], step, &mut stops);
        for wall in walls {
            best = nearest(&|t| gap(footprint, at(t), wall), &stops, step, best);
        }
    }
    best
}

/// The pose at the parameter `t`. An A-spline section gives its own.
pub fn pose(segment: &Segment, t: f64) -> Pose {
    let gear = if segment.reverse() { -1.0 } else { 1.0 };
    let Some(cubic) = Cubic::of(segment) else {
        return (segment.point_at(t).into(), Point::from(segment.tangent_at(t)) * gear);
    };
    // It is worked from the nearer end, where a repeated point would leave the tangent few digits.
    let (Cubic { points, weights }, t, gear) =
        if t > 0.5 { (cubic.reversed(), 1.0 - t, -gear) } else { (cubic, t, gear) };
    let mix = |(p, v): (Point, f64), (q, w): (Point, f64)| {
        let weight = v * (1.0 - t) + w * t;
        (p + (q - p) * (w * t / weight), weight)
    };
    // De Casteljau's last two points lie on the tangent.
    let [a, b, c, d] = std::array::from_fn(|i| (points[i] - points[0], weights[i]));
    let (early, late) = (mix(mix(a, b), mix(b, c)), mix(mix(b, c), mix(c, d)));
    let along = if late.0 == early.0 { c.0 } else { late.0 - early.0 };
    (points[0] + mix(early, late).0, along * (gear / along.norm()))
}

/// The footprint at a pose, with its first vertex again at the end.
pub fn placed(footprint: &[Point], (at, nose): Pose) -> Vec<Point> {
    looped(footprint).iter().map(|v| at + nose * v.0 + Point(-nose.1, nose.0) * v.1).collect()
}

fn gap(footprint: &[Point], pose: Pose, wall: &Wall) -> f64 {
    let outline = placed(footprint, pose);
    match *wall {
        _ if wall.landmarks().iter().any(|&mark| winding(&outline, mark) != 0) => 0.0,
        Wall::Conic { center, radii, rotation, keep: Region::Outside } => {
            let local: Vec<_> = outline.iter().map(|&p| (p - center).turned(-rotation)).collect();
            least(edges(&local).map(|edge| edge_to_ellipse(edge, radii)))
        }
        _ => wall.gap(&outline, 0.0),
    }
}

/// The distance from an upright ellipse about the origin to an edge's first end, or to a place along it if that is nearer.
/// `Wall::gap` searches along the edge, which is too slow for so many poses.
fn edge_to_ellipse([from, to]: [Point; 2], [a, b]: [f64; 2]) -> f64 {
    if Point(0.0, 0.0).to_edge([from, to].map(|p| Point(p.0 / a, p.1 / b))) < 1.0 {
        return 0.0;
    }
    // The ellipse runs along the edge at this point, and at its opposite.
    let angle = (-b * (to - from).0).atan2(a * (to - from).1);
    let level = Point(a * angle.cos(), b * angle.sin());
    least([from_ellipse(from, [a, b]), level.to_edge([from, to]), (level * -1.0).to_edge([from, to])])
}

/// Appends parameters up to the end of the range, each with how far a vertex can have moved by then.
fn add_stops(at: &dyn Fn(f64) -> Pose, [from, to]: [f64; 2], step: f64, stops: &mut Vec<(f64, f64)>) {
    let (a, b, middle) = (at(from), at(to), (from + to) / 2.0);
    let moved = (b.0 - a.0).norm() + DENSITY * step * a.1.angle_to(b.1).abs();
    if to - from > 1.0 / 16.0 || (moved > step && to - from > 1e-12) {
        add_stops(at, [from, middle], step, stops);
        add_stops(at, [middle, to], step, stops);
    } else {
        stops.push((to, stops[stops.len() - 1].1 + moved));
    }
}

/// The least of `gap`, or `best` if that is less. Stops that a wall is too far off to reach are passed over.
fn nearest(gap: &dyn Fn(f64) -> f64, stops: &[(f64, f64)], step: f64, mut best: f64) -> f64 {
    let (mut gaps, mut free_until) = (vec![f64::INFINITY; stops.len()], 0.0);
    for (i, &(t, travelled)) in stops.iter().enumerate() {
        if best > 0.0 && travelled >= free_until {
            gaps[i] = gap(t);
            best = best.min(gaps[i]);
            free_until = travelled + 0.9 * (gaps[i] - best) - 3.0 * step;
        }
    }
    let beside = |i: usize| [i.saturating_sub(1), (i + 1).min(stops.len() - 1)];
    let is_dip = |&i: &usize| best > 0.0 && gaps[i] < best + step && beside(i).iter().all(|&j| gaps[i] <= gaps[j]);
    let mut dips: Vec<_> = (0..stops.len()).filter(is_dip).collect();
    dips.sort_by(|&i, &j| gaps[i].total_cmp(&gaps[j]));
    let bottoms = dips.iter().take(DIPS).map(|&i| {
        // Two dips can share a stop, so each side of it is searched by itself.
        least(beside(i).map(|j| bottom(gap, stops[i].0, stops[j].0)))
    });
    best.min(least(bottoms))
}

/// The least of `gap` between two parameters, by zooming in on the best of a few.
fn bottom(gap: &dyn Fn(f64) -> f64, mut from: f64, mut to: f64) -> f64 {
    let mut best = f64::INFINITY;
    for _ in 0..22 {
        let at = |i: usize| from + (to - from) * i.min(6) as f64 / 6.0;
        let (i, low) = (0..=6).map(|i| (i, gap(at(i)))).min_by(|x, y| x.1.total_cmp(&y.1)).unwrap();
        (from, to, best) = (at(i.saturating_sub(1)), at(i + 1), best.min(low));
    }
    best
}

#[test]
fn the_sweep_measures_known_distances() {
    let square = [Point(1.0, 1.0), Point(-1.0, 1.0), Point(-1.0, -1.0), Point(1.0, -1.0)];
    let edge = |a: [f64; 2], b: [f64; 2]| Segment::rational_cubic([a, a, b, b], [1.0; 4]);
    let corner = [edge([-9.0, 0.0], [0.0, 0.0]), edge([0.0, 0.0], [0.0, 9.0])];
    let to = |chain: &[Point]| least_distance(&square, &corner, false, &[Wall::Polyline(chain.to_vec())]);
    assert!((to(&[Point(2.0, -5.0), Point(2.0, 5.0)]) - (2.0 - 2_f64.sqrt())).abs() < 1e-12);
    assert!((to(&[Point(-5.0, 1.25), Point(-5.0, 2.0)]) - 0.25).abs() < 1e-12);
    assert!(to(&[Point(-9.0, 0.5), Point(-9.0, 0.6)]) <= 0.0);
}
