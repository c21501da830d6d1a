//! What a routed request says, case by case.

use curvebound::{
    Circle, Deadline, ErrorCode, Limits, Polyline, Request, Segment, Solution, Waypoint, solve, solve_in_steps,
    solve_with_segments,
};

use super::trip::Trip;
use crate::support::curve::Cubic;
use crate::support::plane::{Point, Similarity};
use crate::support::refused;

/// A request with a circle of radius 1 about (5, 0.2), and a clearance of 0.5.
fn past_a_circle(points: impl IntoIterator<Item = impl Into<Waypoint>>) -> Request {
    let mut request = Request::new(points);
    request.constraints.push(Circle::new([5.0, 0.2], 1.0).into());
    (request.clearance, request.route) = (0.5, true);
    request
}

/// The curve's segments, each with its span, after a change to all of them.
fn changed(solution: &Solution, change: impl Fn(Cubic) -> Cubic) -> Vec<(usize, Segment)> {
    solution.segments().iter().map(|s| (s.span(), change(Cubic::of(s).unwrap()).segment())).collect()
}

#[test]
fn the_same_request_gives_the_same_bytes_on_any_number_of_threads() {
    let mut slalom = Request::new((0..400).map(|i| [f64::from(i) * 4.0, 0.0]));
    slalom
        .constraints
        .extend((0..399).map(|i| Circle::new([f64::from(i) * 4.0 + 2.0, f64::from(i).sin()], 1.0).into()));
    (slalom.clearance, slalom.route) = (0.2, true);
    assert!(solve(&slalom).is_ok());
    let requests: Vec<_> = (0..20).map(|seed| Trip::random(seed).request()).chain([slalom]).collect();
    let bytes = |request| solve(request).map(|solution| serde_json::to_string(&solution).unwrap());
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| requests.iter().map(bytes).collect::<Vec<_>>())
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn spans_and_indices_count_the_callers_points() {
    let corner = Waypoint::new(10.0, 0.0).with_corner();
    let mut request = past_a_circle([[0.0, 0.0].into(), [0.0, 0.0].into(), corner, [10.0, 8.0].into()]);
    let solution = solve(&request).unwrap();
    assert!(solution.guide().unwrap().len() > 3);
    let at_corner = solution.segments().iter().position(|s| s.control_points()[0] == [10.0, 0.0]).unwrap();
    let (before, after) = solution.segments().split_at(at_corner);
    assert!(before.iter().all(|s| s.span() == 1) && after.iter().all(|s| s.span() == 2));
    assert_eq!(solution.report().breaks.iter().map(|joint| joint.point).collect::<Vec<_>>(), [2]);

    let pen = vec![[8.0, 6.0], [12.0, 6.0], [12.0, 10.0], [8.0, 10.0], [8.0, 6.0]];
    request.constraints.push(Polyline::new(pen).into());
    assert_eq!(refused(solve(&request), ErrorCode::NoRoute, "/points/2").widest_clearance(), Some(0.0));
}

#[test]
fn a_closed_guide_repeats_its_first_point_and_a_clear_chord_is_kept() {
    let mut request = past_a_circle([[0.0, 0.0], [10.0, 0.0], [5.0, 8.0]]);
    request.closed = Some(true);
    let solution = solve(&request).unwrap();
    let guide = solution.guide().unwrap();
    assert!(guide.len() > 4 && guide[0] == [0.0, 0.0] && guide.ends_with(&[[10.0, 0.0], [5.0, 8.0], [0.0, 0.0]]));
}

#[test]
fn refusals_without_route_mention_it() {
    for (goal, code, pointer) in
        [(10.0, ErrorCode::GuideBlocked, "/points/0"), (5.0, ErrorCode::PointViolatesConstraint, "/points/1")]
    {
        let mut request = past_a_circle([[0.0, 0.0], [goal, 0.0]]);
        request.route = false;
        assert!(refused(solve(&request), code, pointer).detail.contains("`route`"));
    }
}

#[test]
fn an_end_moves_only_by_its_own_tolerance_and_keeps_its_heading() {
    let start = Waypoint::new(3.7, 0.2).with_heading(2.0);
    let mut request = past_a_circle([start.clone(), [10.0, 0.0].into()]);
    request.tolerance = 1.0;
    refused(solve(&request), ErrorCode::PointViolatesConstraint, "/points/0");
    request.points[0] = start.with_tolerance(0.3);
    let pose = solve(&request).unwrap().at(0.0);
    assert!(
        (Point::from(pose.point) - Point(3.5, 0.2)).norm() < 0.01
            && Point::from(pose.tangent).angle_to(Point::polar(1.0, 2.0)).abs() < 1e-8
    );
}

#[test]
fn the_router_stops_at_the_deadline() {
    let (request, deadline, mut steps) = (past_a_circle([[0.0, 0.0], [10.0, 0.0]]), Deadline::never(), Vec::new());
    let outcome = solve_in_steps(&request, &Limits::default(), &deadline, &mut |step| {
        deadline.cancel();
        steps.push(step);
    });
    assert_eq!((outcome.unwrap_err().code, steps), (ErrorCode::TimedOut, vec!["validate"]));
}

#[test]
fn the_certifier_refuses_a_damaged_routed_curve() {
    let request = past_a_circle([[0.0, 0.0], [10.0, 0.0]]);
    let solution = solve(&request).unwrap();
    let stretched = |by: f64| {
        let stretch = |cubic: Cubic| Cubic { points: cubic.points.map(|Point(x, y)| Point(x, by * y)), ..cubic };
        solve_with_segments(&request, changed(&solution, stretch)).map(|_| ()).map_err(|error| error.code)
    };
    assert_eq!([stretched(1.0), stretched(1.5)], [Ok(()); 2]);
    // Into the clearance, and then clear but on the other side of the circle from the guide.
    assert_eq!([stretched(0.8), stretched(-2.0)], [Err(ErrorCode::NoSolution); 2]);
}

#[test]
fn the_certifier_measures_a_tolerance_from_the_point_as_it_was_given() {
    let inner = Waypoint::new(5.0, -1.0).with_tolerance(0.5);
    let request = past_a_circle([[0.0, 0.0].into(), inner, [10.0, 0.0].into()]);
    let solution = solve(&request).unwrap();
    assert_eq!(solution.warnings()[0].code, "point_moved");
    let through = |y: f64| {
        let scale = y / solution.nearest([5.0, -1.0]).point[1];
        let stretch = |cubic: Cubic| Cubic { points: cubic.points.map(|Point(x, y)| Point(x, scale * y)), ..cubic };
        solve_with_segments(&request, changed(&solution, stretch)).is_ok()
    };
    // The point was moved to about y = −1.3, so the second curve is within 0.5 of that.
    assert_eq!([through(-1.45), through(-1.7)], [true, false]);

    let request = past_a_circle([Waypoint::new(3.7, 0.2).with_tolerance(0.3), [-5.0, 0.2].into()]);
    let away = Similarity { scale: 0.95, shift: Point(-0.25, 0.01), ..Similarity::NONE };
    let shortened = changed(&solve(&request).unwrap(), |cubic| cubic.moved(&away));
    assert_eq!(solve_with_segments(&request, shortened).unwrap_err().code, ErrorCode::NoSolution);
}
