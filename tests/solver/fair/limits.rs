//! `max_curvature`, headings that no clear curve has, and the limit on segments.

use std::f64::consts::FRAC_PI_2;

use curvebound::{Deadline, ErrorCode, Limits, Region, Request, Scheme, Solution, Waypoint, solve, solve_within};

use crate::support::curve::Cubic;
use crate::support::plane::{Point, points};
use crate::support::random::Random;
use crate::support::scene::Scene;
use crate::support::wall::Wall;
use crate::support::{refused, seeds};

/// The largest curvature of the circles through three close points of a segment.
pub fn sampled_peak(solution: &Solution) -> f64 {
    let cubics = solution.segments().iter().map(|segment| Cubic::of(segment).unwrap());
    let triples =
        cubics.flat_map(|cubic| (-30..30).map(move |k| [0, 1, 2].map(|d| cubic.at_log_odds(f64::from(k + d) / 8.0))));
    let circle =
        |[a, b, c]: [Point; 3]| 2.0 * (b - a).cross(c - b) / ((b - a).norm() * (c - b).norm() * (c - a).norm());
    triples.map(circle).map(f64::abs).fold(0.0, f64::max)
}

/// A right-angled turn in a corridor 4 wide. A circle inside it has a radius of at most 4 / (1 − 1/√2), or 13.66.
fn corridor(max_curvature: f64) -> Request {
    let outline = points(&[[-1.0, -2.0], [32.0, -2.0], [32.0, 31.0], [28.0, 31.0], [28.0, 2.0], [-1.0, 2.0]]);
    let walls = vec![Wall::Polygon { rings: vec![outline], keep: Region::Inside }];
    let mut request = Scene::new(&[[0.0, 0.0], [30.0, 0.0], [30.0, 30.0]], walls).request(Scheme::Fair);
    (request.tolerance, request.max_curvature) = (10.0, Some(max_curvature));
    request
}

#[test]
fn a_turning_radius_is_met_up_to_nearly_what_the_corridor_allows() {
    assert!(solve(&corridor(1.0)).unwrap().report().max_curvature > 0.085);
    assert!(sampled_peak(&solve(&corridor(0.075)).unwrap()) <= 0.075);
}

#[test]
fn a_radius_out_of_reach_gives_the_least_peak_and_its_place() {
    for bound in [0.06, 1e-9] {
        let error = solve(&corridor(bound)).unwrap_err();
        assert_eq!(error.code, ErrorCode::CurvatureNotMet);
        assert!((0.065..0.076).contains(&error.least_peak.unwrap()), "{error}");
        assert!((Point::from(error.location.unwrap()) - Point(28.0, 2.0)).norm() < 16.0, "{error}");
    }
}

#[test]
fn any_two_poses_six_radii_apart_are_joined() {
    for seed in seeds(30) {
        let mut random = Random::new(seed);
        let mut request =
            Request::new([0.0, 6.0].map(|x| Waypoint::new(x, 0.0).with_heading(random.between(-3.1, 3.1))));
        request.max_curvature = Some(1.0);
        assert!(sampled_peak(&solve(&request).unwrap()) <= 1.0, "{seed}");
    }
}

#[test]
fn only_a_declared_corner_may_be_sharp_under_a_turning_radius() {
    let mut request = Request::new([[0.0, 0.0], [4.0, 0.0], [2.0, 0.0]]);
    request.max_curvature = Some(1.0);
    refused(solve(&request), ErrorCode::CurvatureNotMet, "/points/1");
    request.points[1] = Waypoint::new(4.0, 0.0).with_corner();
    assert_eq!(solve(&request).unwrap().report().breaks.len(), 1);
}

#[test]
fn a_heading_that_leads_into_the_wall_that_it_touches_is_refused() {
    let on_ground = |start: Waypoint| {
        let mut request = Request::new([start, Waypoint::new(3.0, 2.0)]);
        request.constraints.push(Wall::Line([Point(0.0, 0.0), Point(1.0, 0.0)]).constraint());
        solve(&request)
    };
    let start = Waypoint::new(0.0, 0.0);
    assert!(on_ground(start.clone().with_heading(0.0).with_curvature(1.0)).is_ok());
    refused(on_ground(start.with_heading(-FRAC_PI_2)), ErrorCode::NoSolution, "/points/0");
}

#[test]
fn a_curve_of_too_many_segments_is_refused() {
    let mut limits = Limits::default();
    limits.points = 40_000;
    let zigzag = (0..40_000).map(|i| Waypoint::new(f64::from(i), 0.0).with_heading(1.0).with_curvature(1.0));
    let mut request = Request::new(zigzag);
    request.scheme = Scheme::Hermite(Default::default());
    refused(solve_within(&request, &limits, &Deadline::never()), ErrorCode::LimitExceeded, "/points");
}
