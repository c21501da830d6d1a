//! Routes for a turning radius, against the closed forms of the Dubins length.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use curvebound::{ErrorCode, Polygon, Polyline, Region, Request, Solution, Waypoint, solve};

use crate::support::curve::{Cubic, trace};
use crate::support::plane::{Point, edges};
use crate::support::random::Random;
use crate::support::seeds;

/// The length of the shortest path from the origin, by Shkel and Lumelsky's formulas for the six words.
fn dubins_length(start: f64, goal: Point, end: f64, radius: f64) -> f64 {
    let (d, bearing, turn) = (goal.norm() / radius, goal.1.atan2(goal.0), |angle: f64| angle.rem_euclid(TAU));
    let words = [1.0, -1.0].map(|mirror| {
        let (a, b) = (mirror * (start - bearing), mirror * (end - bearing));
        let (across, along) = (b.cos() - a.cos(), d + a.sin() - b.sin());
        let (aim, apart) = (across.atan2(along), across.hypot(along));
        let same_way = turn(aim - a) + apart + turn(b - aim);
        let middle = TAU - (1.0 - apart * apart / 8.0).acos();
        let three_arcs = turn(aim - a + middle / 2.0) + middle + turn(b - aim + middle / 2.0);
        let (across, along) = (-a.cos() - b.cos(), d + a.sin() + b.sin());
        let straight = (across * across + along * along - 4.0).sqrt();
        let aim = across.atan2(along) + 2.0_f64.atan2(straight);
        same_way.min(three_arcs).min(turn(aim - a) + straight + turn(aim - b))
    });
    radius * words[0].min(words[1])
}

fn drive(points: impl IntoIterator<Item = Waypoint>, radius: f64) -> Request {
    let mut request = Request::new(points);
    (request.route, request.max_curvature) = (true, Some(radius.recip()));
    request
}

fn length(solution: &Solution) -> f64 {
    edges(&trace(solution.segments(), 1e-4)).map(|[a, b]| (b - a).norm()).sum()
}

#[test]
fn any_two_poses_in_the_open_are_joined_near_the_dubins_length() {
    for seed in seeds(100) {
        let mut random = Random::new(seed);
        let (radius, [start, end]) = (random.magnitude(0.5, 6.0), [(); 2].map(|()| random.between(-PI, PI)));
        let goal = random.direction() * (radius * random.magnitude(0.02, 60.0));
        let mut poses = [Waypoint::new(0.0, 0.0).with_heading(start), Waypoint::new(goal.0, goal.1).with_heading(end)];
        if seed % 4 == 0 {
            poses = poses.map(|pose| pose.with_curvature(0.0));
        }
        let solution = solve(&drive(poses, radius)).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let shortest = [1.0, 1.05].map(|factor| dubins_length(start, goal, end, factor * radius));
        let (found, allowed) = (length(&solution), 1.15 * shortest[0].max(shortest[1]));
        assert!(0.999 * shortest[0] <= found && found <= allowed, "seed {seed}: {found}, beside {shortest:?}");
        let leaving = Cubic::of(&solution.segments()[0]).unwrap().start(0.0).tangent;
        assert!(leaving.angle_to(Point::polar(1.0, start)).abs() < 1e-6 && solution.report().breaks.is_empty());
    }
}

#[test]
fn a_way_that_is_too_tight_is_left_for_a_longer_one() {
    // A hairpin 2 wide leads round the near end of a wall. Its far end is in the open.
    let wall = |points: &[[f64; 2]]| Polyline::new(points.to_vec()).into();
    let mut request = drive([Waypoint::new(6.0, -4.0), Waypoint::new(6.0, 4.0)], 3.0);
    let cap = [[5.0, -1.0], [-1.0, -1.0], [-1.0, 1.0], [5.0, 1.0]];
    request.constraints = vec![wall(&[[0.0, 0.0], [24.0, 0.0]]), wall(&cap), wall(&[[-1.0, 0.0], [-60.0, 0.0]])];
    request.clearance = 0.2;
    assert!(trace(solve(&request).unwrap().segments(), 1e-3).iter().any(|p| p.0 > 24.0));
    request.max_curvature = None;
    assert!(length(&solve(&request).unwrap()) < 20.0);
}

#[test]
fn a_lane_too_narrow_to_turn_in_is_refused_with_the_place() {
    let mut lane = Polygon::new(vec![[-10.0, -2.0], [10.0, -2.0], [10.0, 2.0], [-10.0, 2.0]]);
    lane.keep = Some(Region::Inside);
    let mut request =
        drive([Waypoint::new(0.0, -1.0).with_heading(0.0), Waypoint::new(0.0, 1.0).with_heading(PI)], 3.0);
    request.constraints.push(lane.into());
    let error = solve(&request).unwrap_err();
    assert!(error.code == ErrorCode::CurvatureNotMet && error.location.is_some(), "{error}");
}

#[test]
fn stops_without_headings_get_the_loops_that_they_need() {
    let stops =
        [Waypoint::new(0.0, 0.0).with_heading(FRAC_PI_2), [1.0, 0.0].into(), [1.0, -1.0].into(), [9.0, 3.0].into()];
    for closed in [false, true] {
        let mut request = drive(stops.clone(), 2.0);
        request.closed = Some(closed);
        assert_eq!(solve(&request).unwrap().report().breaks, []);
    }
}
