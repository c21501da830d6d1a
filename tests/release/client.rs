//! A program that uses the library: every variant, the defaults, and what comes back.

use std::f64::consts::FRAC_PI_2;
use std::time::Duration;

use curvebound::*;

const DIP: [[f64; 2]; 4] = [[0.0, 3.0], [1.0, 0.3], [4.0, 0.2], [5.0, 3.0]];

fn floor() -> Constraint {
    let mut line = Line::new(0.0, 1.0, 0.0);
    line.keep = Some(Side::Positive);
    Constraint::Line(line)
}

fn request(change: impl FnOnce(&mut Request)) -> Request {
    let mut request = Request::new(DIP);
    request.constraints.push(floor());
    change(&mut request);
    request
}

#[test]
fn the_defaults_and_the_order_of_continuities_stay() {
    let Request { points, closed, constraints, clearance, scheme, tolerance, max_curvature, sampling, .. } =
        Request::default();
    assert!(points.is_empty() && constraints.is_empty());
    assert_eq!((closed, clearance, tolerance, max_curvature), (None, 0.0, 0.0, None));
    assert_eq!((scheme, sampling), (Scheme::Fair, Sampling::Auto));
    let (weights, convex) = (WeightOptions::default(), ConvexOptions::default());
    assert_eq!((weights.fullness, weights.inflection_arm), ([0.5; 2], [0.25; 2]));
    assert_eq!((convex.tension, convex.parameter), (Tension::Paper, Parameter::Chord));
    let grid = Grid::new([0.0, 0.0], 1.0, 1, 1, vec![0]);
    assert_eq!((grid.threshold, grid.unknown, Unknown::default()), (65.0, Unknown::Blocked, Unknown::Blocked));
    // A limit may rise, since that refuses nothing new.
    let Limits { points, constraint_vertices, grid_cells, samples, .. } = Limits::default();
    assert!(points.min(constraint_vertices) >= 1_000_000 && grid_cells >= 16_000_000 && samples >= 5_000_000);
    assert!(Continuity::G0 < Continuity::G1 && Continuity::G1 < Continuity::G2);
}

#[test]
fn every_scheme_keeps_clear_of_every_constraint() {
    let mut ceiling = Line::through([0.0, 9.0], [1.0, 9.0]);
    ceiling.keep = Some(Side::Negative);
    let mut fence = Polygon::new(vec![[-5.0, -5.0], [10.0, -5.0], [10.0, 10.0], [-5.0, 10.0]]);
    (fence.holes, fence.keep) = (vec![vec![[2.0, 4.0], [3.0, 4.0], [2.5, 5.0]]], Some(Region::Inside));
    let (mut circle, mut ellipse) = (Circle::new([2.5, 2.0], 0.5), Ellipse::new([7.0, 1.0], [1.0, 0.5]));
    (circle.keep, ellipse.keep, ellipse.rotation) = (Some(Region::Outside), Some(Region::Outside), 0.3);
    let mut grid = Grid::new([-4.0, -4.0], 6.0, 2, 2, vec![0, -1, 70, 0]);
    (grid.threshold, grid.unknown) = (80.0, Unknown::Free);
    let constraints = vec![
        floor(),
        Constraint::Line(ceiling),
        Constraint::Polyline(Polyline::new(vec![[-1.0, 0.0], [-1.0, 4.0]])),
        Constraint::Polygon(fence),
        Constraint::Circle(circle),
        Constraint::Ellipse(ellipse),
        Constraint::Grid(grid),
    ];
    let mut convex = ConvexOptions::default();
    (convex.tension, convex.parameter) = (Tension::Natural, Parameter::X);
    for (scheme, name) in [
        (Scheme::Fair, "fair"),
        (Scheme::EndWeights(WeightOptions::default()), "end-weights"),
        (Scheme::InnerWeights(WeightOptions::default()), "inner-weights"),
        (Scheme::Hermite(HermiteOptions::default()), "hermite"),
        (Scheme::Convex(convex), "convex"),
        (Scheme::ASpline(ASplineOptions::default()), "a-spline"),
    ] {
        assert_eq!(scheme.name(), name);
        let request = request(|r| (r.scheme, r.constraints, r.clearance) = (scheme, constraints.clone(), 0.1));
        let curve = solve(&request).unwrap();
        assert_eq!((curve.scheme(), curve.closed()), (name, false));
        assert!(curve.report().min_clearance > Some(0.1 - 1e-6) && curve.continuity() >= Continuity::G1, "{name}");

        let copy = |segment: &Segment| match (segment.weights(), segment.delta().zip(segment.kappa())) {
            (Some(weights), _) => Segment::rational_cubic(segment.control_points().try_into().unwrap(), weights),
            (_, Some((delta, kappa))) => Segment::a_spline(segment.control_points().try_into().unwrap(), delta, kappa),
            _ => panic!("a new kind of segment"),
        };
        let mut again = CheckRequest::new(curve.segments().iter().map(copy).collect(), constraints.clone());
        again.clearance = 0.1;
        assert!(check(&again).unwrap().clear, "{name}");
    }
}

#[test]
fn tangent_touches_its_circle() {
    let mut request = Request::new([[-1.95, 1.2], [0.95, 1.75]]);
    request.constraints.push(Constraint::Circle(Circle::new([0.0, 0.0], 1.0)));
    request.scheme = Scheme::Tangent(TangentOptions::new(FRAC_PI_2));
    let curve = solve(&request).unwrap();
    let segment = &curve.segments()[0];
    let [x, y] = segment.contact().unwrap();
    assert!(x.hypot(y - 1.0) < 1e-9 && segment.bend().is_some());
    assert_eq!((segment.span(), segment.point_at(0.0)), (0, [-1.95, 1.2]));
}

#[test]
fn waypoints_carry_their_options_and_the_reply_its_breaks_and_warnings() {
    let start = Waypoint::new(0.0, 0.0).with_heading(0.5).with_curvature(-0.1);
    let corner = Waypoint::from([4.0, 0.0]).with_corner();
    let loose = Waypoint::new(5.0, 2.0).with_tolerance(0.1);
    assert_eq!(loose.position(), [5.0, 2.0]);
    let curve = solve(&Request::new([start, corner, loose, [4.0, 4.0].into(), [4.0, 4.0].into()])).unwrap();
    let samples = curve.polyline().unwrap();
    assert!((samples.heading[0] - 0.5).abs() < 1e-6 && (samples.curvature[0] + 0.1).abs() < 1e-6);
    assert!(matches!(curve.report().breaks[..], [Break { point: 1, continuity: Continuity::G0, .. }]));
    assert!(curve.warnings().iter().any(|warning| warning.code == "duplicate_point" && warning.pointer == "/points/4"));
}

#[test]
fn every_way_of_sampling() {
    let count = |sampling| {
        let scheme = Scheme::EndWeights(WeightOptions::default());
        let curve = solve(&request(|r| (r.scheme, r.sampling) = (scheme, sampling))).unwrap();
        curve.polyline().map(|samples| samples.points.len())
    };
    let fixed = [Sampling::None, Sampling::PerSegment(2), Sampling::Spacing(100.0)];
    assert_eq!(fixed.map(count), [None, Some(7), Some(2)]);
    assert!(count(Sampling::MaxDeviation(1e-5)) > count(Sampling::Auto));
}

#[test]
fn a_check_says_where_a_curve_crosses() {
    let dip = Segment::rational_cubic([[0.0, 1.0], [1.0, -2.0], [2.0, -2.0], [3.0, 1.0]], [1.0; 4]);
    let request = CheckRequest::new(vec![dip], vec![floor()]);
    let verdict = check_within(&request, &Limits::default(), &Deadline::after(Duration::from_secs(3600))).unwrap();
    assert_eq!((verdict.clear, verdict.min_clearance), (false, Some(0.0)));
    let [Violation { segment: 0, constraint: 0, t, point, .. }] = verdict.violations[..] else { panic!("{verdict:?}") };
    assert!(point[1] < 0.0 && request.segments[0].point_at(t)[1] < 0.0);
}

#[test]
fn every_refusal_keeps_its_code() {
    let refusal = |change: fn(&mut Request)| solve(&request(change)).unwrap_err();
    let (mut limits, cancelled) = (Limits::default(), Deadline::never());
    limits.points = 3;
    cancelled.clone().cancel();
    assert!(cancelled.passed() && !Deadline::default().passed());
    let too_many = solve_within(&Request::new(DIP), &limits, &Deadline::never()).unwrap_err();
    let late = solve_within(&Request::new(DIP), &Limits::default(), &cancelled).unwrap_err();
    let blocked = refusal(|r| r.constraints.push(Constraint::Circle(Circle::new([2.5, 0.3], 0.2))));
    for (error, code, name) in [
        (Request::from_json("{").unwrap_err(), ErrorCode::MalformedBody, "malformed_body"),
        (refusal(|r| r.points.truncate(1)), ErrorCode::InvalidRequest, "invalid_request"),
        (refusal(|r| r.clearance = 1.0), ErrorCode::PointViolatesConstraint, "point_violates_constraint"),
        (blocked, ErrorCode::GuideBlocked, "guide_blocked"),
        (refusal(|r| r.max_curvature = Some(0.01)), ErrorCode::CurvatureNotMet, "curvature_not_met"),
        (too_many, ErrorCode::LimitExceeded, "limit_exceeded"),
        (late, ErrorCode::TimedOut, "timed_out"),
    ] {
        assert_eq!((error.code, code.name()), (code, name));
        assert_eq!(serde_json::to_value(&error).unwrap()["code"], name);
        assert!(Box::<dyn std::error::Error>::from(error).to_string().starts_with(name));
    }
    assert_eq!(ErrorCode::NoSolution.name(), "no_solution");
}
