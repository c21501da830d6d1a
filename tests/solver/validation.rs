//! Requests that are refused or tidied before any scheme sees them.

use curvebound::ErrorCode::{InvalidRequest, LimitExceeded};
use curvebound::{
    Constraint, Deadline, Grid, HermiteOptions, Limits, Polyline, Request, Sampling, Scheme, TangentOptions, Waypoint,
    WeightOptions, solve, solve_within,
};

use crate::support::refused;

const ARCH: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [5.0, 0.5]];

fn request(points: impl IntoIterator<Item = impl Into<Waypoint>>) -> Request {
    let mut request = Request::new(points);
    request.scheme = Scheme::EndWeights(WeightOptions::default());
    request
}

fn weights(fullness: f64, inflection_arm: f64) -> Scheme {
    let mut options = WeightOptions::default();
    (options.fullness[1], options.inflection_arm[0]) = (fullness, inflection_arm);
    Scheme::InnerWeights(options)
}

fn hermite(speeds: Option<[f64; 2]>, weights: Option<[f64; 2]>) -> Scheme {
    let mut options = HermiteOptions::default();
    (options.speeds, options.weights) = (speeds, weights);
    Scheme::Hermite(options)
}

type Change = fn(&mut Request);

#[track_caller]
fn each_is_invalid(cases: &[(&str, Change)]) {
    for (pointer, change) in cases {
        let mut request = request(ARCH);
        change(&mut request);
        refused(solve(&request), InvalidRequest, pointer);
    }
}

fn point() -> Waypoint {
    Waypoint::from(ARCH[1])
}

#[test]
fn a_number_out_of_range_is_named() {
    each_is_invalid(&[
        ("/points/2", |r| r.points[2] = Waypoint::new(f64::NAN, 0.0)),
        ("/points/3", |r| r.points[3] = Waypoint::new(0.0, -1.1e15)),
        ("/points/1/heading", |r| r.points[1] = point().with_heading(f64::INFINITY)),
        ("/points/1/curvature", |r| r.points[1] = point().with_curvature(f64::NAN)),
        ("/points/1/curvature", |r| r.points[1] = point().with_curvature(-1e300)),
        ("/points/1/tolerance", |r| r.points[1] = point().with_tolerance(-1.0)),
        ("/clearance", |r| r.clearance = -0.1),
        ("/tolerance", |r| r.tolerance = f64::NAN),
        ("/max_curvature", |r| (r.scheme, r.max_curvature) = (Scheme::Fair, Some(0.0))),
        ("/sampling/spacing", |r| r.sampling = Sampling::Spacing(0.0)),
        ("/sampling/max_deviation", |r| r.sampling = Sampling::MaxDeviation(f64::NAN)),
        ("/sampling/per_segment", |r| r.sampling = Sampling::PerSegment(0)),
        ("/scheme/fullness", |r| r.scheme = weights(0.0, 0.25)),
        ("/scheme/fullness", |r| r.scheme = weights(1.01, 0.25)),
        ("/scheme/inflection_arm", |r| r.scheme = weights(1.0, 0.5)),
        ("/scheme/speeds", |r| r.scheme = hermite(Some([1.0, 0.0]), None)),
        ("/scheme/weights", |r| r.scheme = hermite(None, Some([-1.0, 1.0]))),
        ("/scheme", |r| r.scheme = hermite(Some([1.0; 2]), Some([1.0; 2]))),
        ("/scheme/angle", |r| r.scheme = Scheme::Tangent(TangentOptions::new(90.0))),
    ]);
}

#[test]
fn a_field_that_the_scheme_would_ignore_is_refused() {
    each_is_invalid(&[
        ("/tolerance", |r| r.tolerance = 0.1),
        ("/max_curvature", |r| r.max_curvature = Some(2.0)),
        ("/points/1/tolerance", |r| r.points[1] = point().with_tolerance(0.1)),
        ("/points/1/heading", |r| r.points[1] = point().with_corner().with_heading(0.0)),
        ("/points/1/curvature", |r| (r.scheme, r.points[1]) = (weights(0.5, 0.25), point().with_curvature(-1.0))),
        ("/points/1/corner", |r| {
            (r.scheme, r.points[1]) = (Scheme::Tangent(TangentOptions::new(1.0)), point().with_corner());
        }),
    ]);
}

#[test]
fn too_few_distinct_points_are_refused() {
    let (a, b) = (ARCH[0], ARCH[1]);
    for points in [&[][..], &[a], &[a, a, a], &[a, b, a], &[a, b, a, b, a], &[a, [1e-200, 0.0]]] {
        refused(solve(&request(points.iter().copied())), InvalidRequest, "/points");
    }
}

#[test]
fn repeats_are_merged_and_indices_count_the_callers_points() {
    let [a, b, c, d] = ARCH.map(Waypoint::from);
    let within_rounding = Waypoint::new(1.0 + 1e-13, 2.0);
    let solution = solve(&request([a.clone(), a, b, within_rounding, c.clone(), c.with_corner(), d])).unwrap();
    let warned: Vec<_> = solution.warnings().iter().map(|w| (w.code, w.pointer.as_str())).collect();
    assert_eq!(warned, ["/points/1", "/points/3", "/points/5"].map(|pointer| ("duplicate_point", pointer)));
    assert_eq!(solution.segments().iter().map(|s| s.span()).collect::<Vec<_>>(), [1, 3, 5]);
    assert_eq!(solution.report().breaks.len(), 1);
}

#[test]
fn merged_points_must_agree() {
    let with = |first: Waypoint, second: Waypoint| solve(&request([ARCH[0].into(), first, second, ARCH[2].into()]));
    let heading = |angle: f64| point().with_heading(angle);
    assert!(with(heading(0.5), heading(0.5 + std::f64::consts::TAU)).is_ok());
    refused(with(heading(0.5), heading(0.6)), InvalidRequest, "/points/2/heading");
    refused(with(heading(0.5), point().with_corner()), InvalidRequest, "/points/2/corner");
    refused(with(point().with_curvature(-1.0), point().with_curvature(-2.0)), InvalidRequest, "/points/2/curvature");
}

#[test]
fn a_repeated_first_point_closes_the_curve_and_pools_its_fields() {
    let mut ring = request(ARCH);
    ring.points.push(Waypoint::from(ARCH[0]).with_corner());
    let solution = solve(&ring).unwrap();
    assert!(solution.closed() && solution.warnings().is_empty());
    assert_eq!((solution.segments().len(), solution.report().breaks[0].point), (4, 0));
    ring.closed = Some(false);
    assert!(!solve(&ring).unwrap().closed());
}

#[test]
fn a_long_stop_in_a_log_gives_a_bounded_list_of_warnings() {
    let solution = solve(&request(ARCH.into_iter().chain([ARCH[3]; 5000]))).unwrap();
    assert_eq!(solution.warnings().len(), 100);
    assert!(solution.warnings()[99].detail.contains("4900 later points"));
}

#[test]
fn each_limit_is_named() {
    let mut request = request(ARCH);
    request.constraints = vec![
        Constraint::Polyline(Polyline::new(vec![[0.0, 5.0], [1.0, 5.0]])),
        Constraint::Grid(Grid::new([-5.0, -5.0], 10.0, 2, 2, vec![0; 4])),
    ];
    let within = |points: usize, vertices: usize, cells: usize| {
        let mut limits = Limits::default();
        (limits.points, limits.constraint_vertices, limits.grid_cells) = (points, vertices, cells);
        solve_within(&request, &limits, &Deadline::never())
    };
    assert!(within(4, 3, 4).is_ok());
    refused(within(3, 3, 4), LimitExceeded, "/points");
    assert!(refused(within(4, 2, 4), LimitExceeded, "/constraints").detail.contains("3 constraint vertices"));
    assert!(refused(within(4, 3, 3), LimitExceeded, "/constraints").detail.contains("4 grid cells"));
}
