//! Manoeuvres that are planned and smoothed for a vehicle, held against the tests' own sweep.

mod fence;
mod fenced;
mod plain;
mod tours;

use curvebound::{Request, Solution, Waypoint};

use crate::support::curve::Cubic;
use crate::support::plane::{Point, points};
use crate::support::sweep::{Pose, least_distance, pose};
use crate::support::wall::Wall;

const CAR: [[f64; 2]; 4] = [[-0.9, -1.0], [3.8, -1.0], [3.8, 1.0], [-0.9, 1.0]];
/// A truck with two forks, which is not convex.
#[rustfmt::skip]
const FORKLIFT: [[f64; 2]; 12] = [
    [-0.7, -0.6], [1.1, -0.6], [1.1, -0.45], [2.3, -0.45], [2.3, -0.3], [1.1, -0.3],
    [1.1, 0.3], [2.3, 0.3], [2.3, 0.45], [1.1, 0.45], [1.1, 0.6], [-0.7, 0.6],
];

fn waypoint((at, nose): Pose) -> Waypoint {
    Waypoint::new(at.0, at.1).with_heading(nose.1.atan2(nose.0))
}

/// Where a short arc ends. Its length is negative in reverse.
fn driven((at, nose): Pose, curvature: f64, length: f64) -> Pose {
    (at + nose.turned(0.5 * curvature * length) * length, nose.turned(curvature * length))
}

fn gear_changes(solution: &Solution) -> usize {
    solution.segments().windows(2).filter(|pair| pair[0].reverse() != pair[1].reverse()).count()
}

/// Asserts that the body is clear, that the steering is within its bound and jumps only at a stop, and that the nose turns on
/// the spot only `corners` times at most.
#[track_caller]
fn assert_drivable(request: &Request, walls: &[Wall], solution: &Solution, corners: usize, name: &str) {
    let segments = solution.segments();
    if let Some(footprint) = &request.footprint {
        let gap = least_distance(&points(footprint), segments, solution.closed(), walls);
        assert!(gap > 0.0 && gap >= request.clearance - 1e-6, "{name}: the body is {gap} from a wall");
    }
    let mut turns = 0;
    for (index, segment) in segments.iter().enumerate() {
        let at = |k: u32| pose(segment, f64::from(k) / 16.0);
        let bend = |k: u32| at(k).1.angle_to(at(k + 1).1).abs() / (at(k + 1).0 - at(k).0).norm();
        assert!(
            (0..16).all(|k| bend(k) <= 1.0001 * request.max_curvature.unwrap_or(f64::INFINITY)),
            "{name}: too tight"
        );
        let Some(next) = segments.get(index + 1).or(solution.closed().then(|| &segments[0])) else { continue };
        if pose(segment, 1.0).1.angle_to(pose(next, 0.0).1).abs() > 1e-7 {
            turns += 1;
        } else if segment.reverse() == next.reverse() {
            let (before, after) = (Cubic::of(segment).unwrap().end(0.0), Cubic::of(next).unwrap().start(0.0));
            assert!(corners > 0 || (before.curvature - after.curvature).abs() < 1e-5, "{name}: the steering jumps");
        }
    }
    assert!(turns <= corners, "{name}: the nose jumps {turns} times");
}

#[track_caller]
fn assert_joins(solution: &Solution, ends: [Pose; 2], name: &str) {
    let segments = solution.segments();
    for (found, wanted) in [pose(&segments[0], 0.0), pose(&segments[segments.len() - 1], 1.0)].into_iter().zip(ends) {
        assert!((found.0 - wanted.0).norm() < 1e-7 && found.1.angle_to(wanted.1).abs() < 1e-7, "{name}: misses an end");
    }
}

const ORIGIN: Point = Point(0.0, 0.0);
