//! The curve that the user meant: long spans, `bend_radius`, `preferred_clearance` and straight runs.

use std::f64::consts::TAU;

use curvebound::{Circle, Line, Polygon, Region, Request, Segment, Solution, solve};

use crate::support::curve::trace;
use crate::support::plane::{Point, edges, least, points};

fn traced(solution: &Solution) -> Vec<Point> {
    trace(solution.segments(), 1e-4)
}

/// The farthest that the curve is from the polyline through `guide`.
fn swing(guide: &[[f64; 2]], solution: &Solution) -> f64 {
    let guide = points(guide);
    -least(traced(solution).into_iter().map(|p| -least(edges(&guide).map(|edge| p.to_edge(edge)))))
}

#[test]
fn mowing_lanes_and_a_lane_change_keep_to_their_lines() {
    let lanes = [[0.0, 0.0], [100.0, 0.0], [100.0, 3.0], [0.0, 3.0], [0.0, 6.0], [100.0, 6.0]];
    let change = [[0.0, 0.0], [50.0, 0.0], [58.0, 3.5], [110.0, 3.5]];
    for (guide, tolerance) in [(&lanes[..], 0.0), (&lanes[..], 0.1), (&change[..], 0.0)] {
        let mut request = Request::new(guide.iter().copied());
        request.tolerance = tolerance;
        let solution = solve(&request).unwrap();
        assert!(swing(guide, &solution) < 1.5, "{guide:?}");
        assert!(solution.nearest([15.0, 0.0]).point[1].abs() < 0.1, "{guide:?}");
    }
}

#[test]
fn a_circle_goes_on_across_a_gap_of_a_hundred_degrees() {
    let on_circle = |i: i32| <[f64; 2]>::from(Point::polar(10.0, f64::from(i) * TAU / 18.0));
    let mut request = Request::new((0..14).map(on_circle));
    request.closed = Some(true);
    assert!(traced(&solve(&request).unwrap()).iter().all(|p| (p.norm() - 10.0).abs() < 0.04));
}

#[test]
fn each_bend_radius_gives_the_least_of_its_own_cost() {
    let with = |radius: f64| {
        let mut request = Request::new([[0.0, 0.0], [30.0, 0.0], [30.0, 25.0], [60.0, 40.0]]);
        request.bend_radius = Some(radius);
        solve(&request).unwrap().report().clone()
    };
    let radii = [0.01, 0.5, 1.0, 2.0, 4.0, 1e9];
    let reports = radii.map(with);
    for (radius, own) in radii.iter().zip(&reports).take(5) {
        let cost = |report: &curvebound::Report| report.length + radius * radius * report.bending_energy;
        assert!(reports.iter().all(|other| cost(own) <= cost(other)), "{radius}");
        assert!((0.5..2.0).contains(&(own.max_curvature * radius)), "{radius}: {own:?}");
    }
    assert!(reports.is_sorted_by(|a, b| a.bending_energy > b.bending_energy));
}

#[test]
fn a_preferred_clearance_is_kept_where_there_is_room_and_else_the_middle() {
    let mut beside_a_post = Request::new([[0.0, 0.0], [20.0, 0.0]]);
    beside_a_post.constraints.push(Circle::new([10.0, 1.2], 1.0).into());
    beside_a_post.preferred_clearance = Some(1.5);
    let gaps = traced(&solve(&beside_a_post).unwrap()).into_iter().map(|p| (p - Point(10.0, 1.2)).norm() - 1.0);
    assert!((1.425..1.6).contains(&least(gaps)));

    let mut corridor =
        Polygon::new(vec![[-2.0, -2.0], [22.0, -2.0], [22.0, 22.0], [18.0, 22.0], [18.0, 2.0], [-2.0, 2.0]]);
    corridor.keep = Some(Region::Inside);
    let mut request = Request::new([[0.0, 0.0], [18.3, 1.7], [20.0, 20.0]]);
    (request.constraints, request.tolerance) = (vec![corridor.into()], 10.0);
    for preferred in [5.0, 1e15] {
        request.preferred_clearance = Some(preferred);
        assert!(solve(&request).unwrap().report().min_clearance > Some(1.8), "{preferred}");
    }
}

#[test]
fn a_preferred_clearance_makes_no_bulges_between_points_that_must_stay_near_a_wall() {
    let guide: Vec<_> = (0..40).map(|i| [f64::from(i), 0.2 + 0.01 * f64::from(i % 3)]).collect();
    for tolerance in [0.0, 0.05] {
        let mut request = Request::new(guide.iter().copied());
        request.constraints.push(Line::new(0.0, 1.0, 0.0).into());
        (request.tolerance, request.preferred_clearance) = (tolerance, Some(3.0));
        assert!(swing(&guide, &solve(&request).unwrap()) < tolerance + 0.02);
    }
}

#[test]
fn with_a_tolerance_a_straight_run_is_one_segment() {
    let corners = points(&[[0.0, 0.0], [40.0, 0.0], [60.0, 50.0], [100.0, 55.0]]);
    let dense = edges(&corners).flat_map(|[a, b]| (0..400).map(move |i| a + (b - a) * (f64::from(i) / 400.0)));
    let mut request = Request::new(dense.map(<[f64; 2]>::from));
    request.tolerance = 0.03;
    let solution = solve(&request).unwrap();
    let long: Vec<_> = solution.segments().iter().map(Segment::length).filter(|&length| length > 2.0).collect();
    assert!(long.len() == 3 && long.iter().all(|&length| length > 35.0), "{long:?}");
}
