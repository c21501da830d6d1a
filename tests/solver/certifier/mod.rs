//! The certifier from outside: it never passes a curve that crosses, and never refuses one that does not.

mod body;
mod check;
mod crossing;
mod cusps;
mod damage;
mod lattice;
mod refusals;
mod sampling;
mod tiny_clearance;
mod touching;

use curvebound::{CheckRequest, Verdict};

use crate::support::curve::Cubic;
use crate::support::plane::{Point, edges};
use crate::support::wall::Wall;

#[track_caller]
fn verdict(curve: &[Cubic], walls: &[Wall], clearance: f64) -> Verdict {
    let mut request =
        CheckRequest::new(curve.iter().map(Cubic::segment).collect(), walls.iter().map(Wall::constraint).collect());
    request.clearance = clearance;
    let verdict = curvebound::check(&request).unwrap_or_else(|error| panic!("{error}\n{curve:?}\n{walls:?}"));
    assert_eq!(verdict.clear, verdict.violations.is_empty());
    verdict
}

/// A chain as straight segments.
fn straight(chain: &[Point]) -> Vec<Cubic> {
    let cubic = |[a, b]: [Point; 2]| {
        let third = (b - a) * (1.0 / 3.0);
        Cubic { points: [a, a + third, b - third, b], weights: [1.0; 4] }
    };
    edges(chain).map(cubic).collect()
}

#[test]
fn a_joint_cannot_jump_a_thin_wall_by_its_rounding() {
    let wall = [Wall::Polyline(vec![Point(-5.0, 0.0), Point(5.0, 0.0)])];
    let halves = [[1.0, 6e-10], [-6e-10, -1.0]].map(|ends| straight(&ends.map(|y| Point(0.0, y))));
    assert!(!verdict(&halves.concat(), &wall, 1e-9).clear);
}
