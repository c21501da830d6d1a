//! Infeasible input and malformed constraints: the error says which, where and by how much.

use curvebound::ErrorCode::{GuideBlocked, InvalidRequest, PointViolatesConstraint};
use curvebound::{
    CheckRequest, Circle, Constraint, Ellipse, Error, Grid, Line, Polygon, Polyline, Region, Request, Scheme, Segment,
    Solution, Unknown, WeightOptions, check, solve,
};

use crate::support::plane::Point;
use crate::support::refused;

const SQUARE: [[f64; 2]; 4] = [[2.0, -3.0], [6.0, -3.0], [6.0, 1.0], [2.0, 1.0]];
/// Well above the square.
const ABOVE: [[f64; 2]; 3] = [[0.0, 5.0], [4.0, 6.0], [8.0, 5.0]];

/// Solves with a harmless constraint first, so that the one under test has the index 1.
fn against(points: &[[f64; 2]], constraint: Constraint, clearance: f64) -> Result<Solution, Error> {
    let mut request = Request::new(points.iter().copied());
    request.constraints = vec![Constraint::Line(Line::new(0.0, 1.0, 99.0)), constraint];
    (request.scheme, request.clearance) = (Scheme::EndWeights(WeightOptions::default()), clearance);
    solve(&request)
}

fn polygon(points: &[[f64; 2]], holes: &[&[[f64; 2]]]) -> Constraint {
    let mut polygon = Polygon::new(points.to_vec());
    polygon.holes = holes.iter().map(|hole| hole.to_vec()).collect();
    Constraint::Polygon(polygon)
}

fn grid(resolution: f64, width: usize, data: &[i8]) -> Grid {
    Grid::new([0.0, 0.0], resolution, width, 2, data.to_vec())
}

#[test]
fn a_point_in_an_obstacle_is_named_with_its_depth() {
    let path = [[0.0, 3.0], [0.0, 3.0], [1.0, 2.0], [4.0, 0.625], [8.0, 3.0]];
    let shapes = [
        polygon(&SQUARE, &[]),
        Constraint::Circle(Circle::new([4.0, 0.0], 1.0)),
        Constraint::Ellipse(Ellipse::new([4.0, 0.0], [2.0, 1.0])),
        Constraint::Line(Line::new(0.0, 2.0, -2.0)),
    ];
    for shape in shapes {
        let error = refused(against(&path, shape, 0.0), PointViolatesConstraint, "/points/3");
        assert!(error.constraint == Some(1) && error.detail.contains("0.375"), "{error}");
    }
}

#[test]
fn a_point_within_the_clearance_is_named() {
    let wall = || Constraint::Polyline(Polyline::new(vec![[4.0, 6.5], [4.0, 9.0]]));
    assert!(against(&ABOVE, wall(), 0.4).is_ok());
    let error = refused(against(&ABOVE, wall(), 0.625), PointViolatesConstraint, "/points/1");
    assert!(error.constraint == Some(1) && error.detail.contains("0.625"), "{error}");
}

#[test]
fn a_blocked_chord_is_named_with_the_place() {
    let path = [[-1.0, 3.0], [0.0, 0.0], [8.0, 0.0], [9.0, 3.0]];
    let speck = Constraint::Circle(Circle::new([4.0, 0.0], 1e-6));
    let post = Constraint::Polyline(Polyline::new(vec![[4.0, -1e-6], [4.0, 1e-6]]));
    for (obstacle, reach) in [(polygon(&SQUARE, &[]), 2.001), (speck, 1e-3), (post, 1e-3)] {
        let error = refused(against(&path, obstacle, 0.0), GuideBlocked, "/points/1");
        let place = Point::from(error.location.unwrap());
        assert!(error.constraint == Some(1) && (place - Point(4.0, 0.0)).norm() <= reach, "{error:?}");
    }
}

#[test]
fn the_chord_that_closes_a_loop_is_checked_too() {
    let path = [[8.0, 0.0], [7.0, 4.0], [1.0, 4.0], [0.0, 0.0], [8.0, 0.0]];
    refused(against(&path, polygon(&SQUARE, &[]), 0.0), GuideBlocked, "/points/3");
}

#[test]
fn a_cell_is_blocked_from_the_threshold_up_or_if_unknown() {
    let path = [[0.5, 0.5], [2.5, 0.5]];
    let through = |value: i8, unknown: Unknown| {
        let mut grid = grid(1.0, 3, &[0, value, 0, 0, 0, 0]);
        grid.unknown = unknown;
        against(&path, Constraint::Grid(grid), 0.0).is_ok()
    };
    assert!(through(64, Unknown::Blocked) && through(-1, Unknown::Free));
    assert!(!through(65, Unknown::Free) && !through(-1, Unknown::Blocked));
    refused(against(&path, Constraint::Grid(grid(1.0, 2, &[0; 4])), 0.0), PointViolatesConstraint, "/points/1");
}

#[test]
fn the_side_is_inferred_and_a_hole_is_free() {
    let hole: &[[f64; 2]] = &[[3.0, -2.0], [5.0, -2.0], [5.0, 0.0], [3.0, 0.0]];
    let path = [[3.2, -1.0], [4.0, -0.1], [4.8, -1.5]];
    assert!(against(&path, polygon(&SQUARE, &[hole]), 0.0).unwrap().warnings().is_empty());
    let fenced = against(&path, polygon(&SQUARE, &[]), 0.0).unwrap();
    assert_eq!(fenced.warnings().iter().map(|w| w.code).collect::<Vec<_>>(), ["inside_inferred"]);
}

#[test]
fn a_malformed_constraint_is_refused_at_its_field() {
    let crossing_hole: &[[f64; 2]] = &[[3.0, 0.0], [7.0, 0.0], [3.0, -1.0]];
    let stray_hole: &[[f64; 2]] = &[[13.0, 0.0], [17.0, 0.0], [13.0, -1.0]];
    let cases = [
        ("", Constraint::Line(Line::new(0.0, 0.0, 1.0))),
        ("", Constraint::Line(Line::new(f64::NAN, 1.0, 1.0))),
        ("/through", Constraint::Line(Line::through([1.0, 1.0], [1.0, 1.0]))),
        ("/points", Constraint::Polyline(Polyline::new(vec![[0.0, 0.0]]))),
        ("/points/1", Constraint::Polyline(Polyline::new(vec![[0.0, 0.0], [f64::INFINITY, 0.0]]))),
        ("/points", polygon(&SQUARE[..2], &[])),
        ("/points", polygon(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]], &[])),
        ("/points", polygon(&[SQUARE[0], SQUARE[2], SQUARE[1], SQUARE[3]], &[])),
        ("/points", polygon(&[[0.0, 0.0], [1.0, 1.0], [3.0, 3.0], [3.0, -1.0], [1.0, 1.0], [0.0, 2.0]], &[])),
        ("", polygon(&SQUARE, &[crossing_hole])),
        ("/holes/0", polygon(&SQUARE, &[stray_hole])),
        ("/radius", Constraint::Circle(Circle::new([0.0, 0.0], 0.0))),
        ("/center", Constraint::Circle(Circle::new([2e15, 0.0], 1.0))),
        ("/radii", Constraint::Ellipse(Ellipse::new([0.0, 0.0], [1.0, -1.0]))),
        ("/data", Constraint::Grid(grid(10.0, 2, &[0; 3]))),
        ("/data/3", Constraint::Grid(grid(10.0, 2, &[0, 0, 0, 101]))),
        ("/resolution", Constraint::Grid(grid(0.0, 2, &[0; 4]))),
        ("", Constraint::Grid(grid(10.0, 0, &[]))),
    ];
    for (field, constraint) in cases {
        let error = against(&ABOVE, constraint.clone(), 0.0).err().unwrap_or_else(|| panic!("took {constraint:?}"));
        let is_named = error.pointer.as_ref().is_some_and(|p| p.starts_with(&format!("/constraints/1{field}")));
        assert!(error.code == InvalidRequest && is_named, "{error}\n{constraint:?}");
    }
}

#[test]
fn a_polygon_that_crosses_itself_is_refused_with_the_place() {
    let error = against(&ABOVE, polygon(&[SQUARE[0], SQUARE[2], SQUARE[1], SQUARE[3]], &[]), 0.0).unwrap_err();
    assert!(error.detail.contains("(4, -1)"), "{error}");
}

#[test]
fn a_check_needs_sides_and_well_formed_segments() {
    let with = |weight: f64, x: f64, keep: Option<Region>| {
        let segment = Segment::rational_cubic([[x, 5.0], ABOVE[0], ABOVE[1], ABOVE[2]], [1.0, weight, 1.0, 1.0]);
        let mut circle = Circle::new([0.0, 0.0], 1.0);
        circle.keep = keep;
        check(&CheckRequest::new(vec![segment], vec![Constraint::Circle(circle)]))
    };
    assert!(with(1.0, -1.0, Some(Region::Outside)).unwrap().clear);
    refused(with(1.0, -1.0, None), InvalidRequest, "/constraints/0/keep");
    for (weight, x) in [(0.0, -1.0), (-1.0, -1.0), (f64::NAN, -1.0), (1.0, f64::NAN), (1.0, 1e300)] {
        let error = with(weight, x, Some(Region::Outside)).unwrap_err();
        assert!(error.code == InvalidRequest && error.pointer.is_some_and(|p| p.starts_with("/segments/0")));
    }
}
