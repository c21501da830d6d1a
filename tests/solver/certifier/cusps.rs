//! Requests for which a scheme could easily draw a cusp.

use std::f64::consts::TAU;

use curvebound::{Constraint, Continuity, ErrorCode, Line, Request, Scheme, Solution, Waypoint, solve};

use crate::support::plane::Point;
use crate::support::refused;

fn schemes() -> [Scheme; 6] {
    [
        Scheme::Fair,
        Scheme::Hermite(Default::default()),
        Scheme::ASpline(Default::default()),
        Scheme::Convex(Default::default()),
        Scheme::EndWeights(Default::default()),
        Scheme::InnerWeights(Default::default()),
    ]
}

/// The largest turn between two of many short steps along the curve.
fn sharpest_step(solution: &Solution) -> f64 {
    let on = |segment: &curvebound::Segment| {
        (0..400).map(|i| segment.point_at(f64::from(i) / 400.0).into()).collect::<Vec<Point>>()
    };
    let chain: Vec<Point> = solution.segments().iter().flat_map(on).collect();
    chain.windows(3).map(|p| (p[1] - p[0]).angle_to(p[2] - p[1]).abs()).fold(0.0, f64::max)
}

fn facing_away(heading: f64) -> Request {
    let goal = Point::polar(-1.0, heading);
    Request::new([Waypoint::new(0.0, 0.0).with_heading(heading), Waypoint::new(goal.0, goal.1)])
}

#[test]
fn a_heading_straight_away_from_the_goal_gives_a_turn_and_no_cusp() {
    for (scheme, heading) in
        schemes().into_iter().flat_map(|scheme| [0.0, 0.7, 3.0].map(|heading| (scheme.clone(), heading)))
    {
        let mut request = facing_away(heading);
        request.scheme = scheme;
        if matches!(request.scheme, Scheme::EndWeights(_) | Scheme::InnerWeights(_)) {
            assert_eq!(refused(solve(&request), ErrorCode::NoSolution, "/points/0").location, Some([0.0, 0.0]));
        } else {
            assert!(sharpest_step(&solve(&request).unwrap()) < 0.2, "{request:?}");
        }
    }
}

#[test]
fn a_slot_with_no_room_to_turn_is_refused_with_the_place() {
    for (scheme, bound) in schemes().map(|scheme| (scheme, None)).into_iter().chain([(Scheme::Fair, Some(0.1))]) {
        let mut request = facing_away(0.0);
        request.constraints = [1.0, -1.0].map(|b| Constraint::Line(Line::new(0.0, b, 0.5))).to_vec();
        (request.clearance, request.scheme, request.max_curvature) = (0.5, scheme, bound);
        assert!(refused(solve(&request), ErrorCode::NoSolution, "/points/0").location.is_some(), "{request:?}");
    }
}

#[test]
fn ends_that_meet_to_rounding_close_the_curve() {
    let ring = (0..=9).map(|i| TAU * f64::from(i) / 9.0).map(|angle| [3.0 * angle.cos(), 2.0 * angle.sin()]);
    let mut request = Request::new(ring);
    assert_ne!(request.points[0], request.points[9]);
    for scheme in schemes() {
        request.scheme = scheme;
        let solution = solve(&request).unwrap();
        assert!(solution.closed() && solution.continuity() >= Continuity::G1, "{:?}", request.scheme);
    }
}
