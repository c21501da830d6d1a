//! Which gear each span gets.

use std::f64::consts::PI;

use curvebound::{Continuity, ErrorCode, Request, Scheme, solve};

use super::oracle::{changes, gears};
use super::{at, back, reversing, warnings};
use crate::support::refused;

/// Out, back and out again, with a mild turn in the first leg.
const SHUNT: [[f64; 2]; 5] = [[0.0, 0.0], [4.0, 0.5], [8.0, 2.0], [2.0, -2.0], [9.0, -3.0]];

#[track_caller]
fn gears_of(request: &Request) -> String {
    gears(&solve(request).unwrap())
}

#[test]
fn the_gear_changes_where_the_guide_turns_by_more_than_120_degrees() {
    for (degrees, expected) in [(119.0_f64, "FF"), (120.0, "FF"), (121.0, "FR"), (-121.0, "FR"), (180.0, "FR")] {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let curve = solve(&reversing([[-5.0, 0.0], [0.0, 0.0], [3.0 * cos, 3.0 * sin]])).unwrap();
        assert_eq!((gears(&curve).as_str(), curve.continuity()), (expected, Continuity::G2), "{degrees}°");
        assert!(curve.warnings().is_empty(), "{degrees}°: {:?}", curve.warnings());
    }
    assert_eq!(gears_of(&Request::new(SHUNT)), "FFFF");
}

#[test]
fn the_first_heading_sets_the_gears_wherever_it_is() {
    assert_eq!(gears_of(&reversing(SHUNT)), "FFRF");
    for i in 0..SHUNT.len() {
        for (heading, expected) in [(0.2, "FFRF"), (0.2 + PI, "RRFR")] {
            let mut request = reversing(SHUNT);
            request.points[i] = request.points[i].clone().with_heading(heading);
            assert_eq!(gears_of(&request), expected, "{heading} at point {i}");
        }
    }
}

#[test]
fn free_spans_follow_the_given_ones() {
    for (i, reverse, expected) in [(0, true, "RRFR"), (1, true, "RRFR"), (2, true, "FFRF"), (3, true, "RRFR")] {
        let mut request = reversing(SHUNT);
        request.points[i] = request.points[i].clone().with_reverse(reverse);
        assert_eq!(gears_of(&request), expected, "point {i}");
    }
    let mut request = reversing(SHUNT);
    (request.points[1], request.points[2]) = (at(4.0, 0.5).with_reverse(false), at(8.0, 2.0).with_reverse(false));
    assert_eq!(gears_of(&request), "FFFR");
}

#[test]
fn a_loop_with_an_odd_number_of_cusps_drives_through_the_mildest() {
    // The turns are 166°, 147°, 124° and −77°.
    let mut request = reversing([[0.0, 0.0], [20.0, 0.0], [0.0, 13.0], [4.0, 1.0]]);
    request.closed = Some(true);
    let curve = solve(&request).unwrap();
    assert_eq!((gears(&curve).as_str(), curve.continuity()), ("FRRR", Continuity::G2));
}

#[test]
fn a_change_of_gear_is_exact_and_is_no_corner() {
    let mut request = reversing(SHUNT);
    (request.tolerance, request.corner_angle) = (0.5, Some(1.0));
    let curve = solve(&request).unwrap();
    let places: Vec<_> = changes(&curve).iter().map(|[_, after]| after.control_points()[0]).collect();
    assert_eq!((&places[..], curve.continuity()), (&SHUNT[2..4], Continuity::G2));
}

#[test]
fn a_declared_corner_still_changes_gear_and_turns_the_rest_on_the_spot() {
    let curve = solve(&reversing([at(0.0, 0.0), at(8.0, 0.0).with_corner(), at(0.0, 3.0)])).unwrap();
    assert_eq!((gears(&curve).as_str(), curve.report().breaks.len()), ("FR", 1));
    assert!(curve.warnings().is_empty() && curve.report().bending_energy < 1e-12);
}

#[test]
fn a_cusp_that_is_given_twice_changes_gear_once() {
    assert_eq!(gears_of(&reversing([[0.0, 0.0], [8.0, 1.0], [8.0, 1.0], [1.0, -1.0]])), "FR");
    let mut noisy = reversing([[0.0, 0.0], [8.0, 0.0], [8.0, 0.02], [1.0, 1.0]]);
    noisy.tolerance = 0.1;
    let curve = solve(&noisy).unwrap();
    assert!(curve.report().gear_changes == Some(1) && curve.report().max_curvature < 0.1, "{:?}", curve.report());
}

#[test]
fn of_repeated_points_the_last_gives_the_gear() {
    let (start, end) = (back(0.0, 0.0), at(1.0, -1.0));
    assert_eq!(gears_of(&Request::new([start.clone(), back(8.0, 1.0), at(8.0, 1.0), end.clone()])), "RF");
    assert_eq!(gears_of(&Request::new([start.clone(), at(8.0, 1.0), back(8.0, 1.0), end.clone()])), "RR");
    let ring = [start, back(8.0, 1.0), end.with_reverse(true), at(0.0, 0.0).with_reverse(false), at(0.0, 0.0)];
    assert_eq!(gears_of(&Request::new(ring)), "RRR");
}

#[test]
fn a_gear_on_the_last_point_gets_a_warning_unless_the_curve_arrives_in_it() {
    let curve = solve(&Request::new([at(0.0, 0.0), back(5.0, 0.0)])).unwrap();
    assert_eq!((gears(&curve).as_str(), warnings(&curve)), ("F", vec!["reverse_ignored"]));
    assert_eq!(curve.warnings()[0].pointer, "/points/1/reverse");
    assert!(solve(&Request::new([back(0.0, 0.0), back(5.0, 0.0)])).unwrap().warnings().is_empty());
    let mut ring = Request::new([at(0.0, 0.0), at(5.0, 0.0), back(5.0, 4.0)]);
    ring.closed = Some(true);
    assert!(!warnings(&solve(&ring).unwrap()).contains(&"reverse_ignored"));
}

#[test]
fn other_schemes_refuse_gears() {
    let mut request = Request::new([back(0.0, 0.0), at(5.0, 0.0)]);
    request.scheme = Scheme::Monotone;
    refused(solve(&request), ErrorCode::InvalidRequest, "/points/0/reverse");
}

#[test]
fn with_a_route_a_dense_path_keeps_its_cusps() {
    let mut dense = reversing((0..13).map(|i| [4.0 - 0.5 * f64::from(i - 8_i32).abs(), 0.0]));
    (dense.route, dense.max_curvature, dense.tolerance) = (true, Some(0.25), 0.1);
    let curve = solve(&dense).unwrap();
    let places: Vec<_> = changes(&curve).iter().map(|[_, after]| after.control_points()[0]).collect();
    assert_eq!(places, [[4.0, 0.0]]);
}
