//! The proof for a footprint: it refuses a body that grazes, and passes one that just misses.

mod cases;
mod dense;
mod gears;
mod requests;

use curvebound::{CheckRequest, Region, Segment, Verdict};

use crate::support::plane::{Point, points};
use crate::support::wall::Wall;

/// A car, whose front corners are 5 from the middle of its rear axle.
const CAR: [[f64; 2]; 4] = [[-1.0, -3.0], [4.0, -3.0], [4.0, 3.0], [-1.0, 3.0]];

fn check_request(footprint: &[[f64; 2]], curve: &[Segment], walls: &[Wall], clearance: f64) -> CheckRequest {
    let mut request = CheckRequest::new(curve.to_vec(), walls.iter().map(Wall::constraint).collect());
    (request.footprint, request.clearance) = (Some(footprint.to_vec()), clearance);
    request
}

#[track_caller]
fn verdict(footprint: &[[f64; 2]], curve: &[Segment], walls: &[Wall], clearance: f64) -> Verdict {
    let verdict = curvebound::check(&check_request(footprint, curve, walls, clearance)).unwrap();
    assert_eq!(verdict.clear, verdict.violations.is_empty());
    verdict
}

/// A straight segment, with its ends doubled.
fn edge(from: [f64; 2], to: [f64; 2]) -> Segment {
    Segment::rational_cubic([from, from, to, to], [1.0; 4])
}

/// A straight segment at an even speed.
fn run(from: [f64; 2], to: [f64; 2]) -> Segment {
    super::straight(&points(&[from, to]))[0].segment()
}

fn circle(center: [f64; 2], radius: f64, keep: Region) -> Wall {
    Wall::Conic { center: Point::from(center), radii: [radius; 2], rotation: 0.0, keep }
}

fn post(center: [f64; 2], radius: f64) -> Wall {
    circle(center, radius, Region::Outside)
}

fn fence(chain: &[[f64; 2]]) -> Wall {
    Wall::Polyline(points(chain))
}
