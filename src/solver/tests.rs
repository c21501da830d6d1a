//! Curves made by hand, each with one fault that the certifier must find.

use super::solve_with_segments;
use crate::geometry::Cubic;
use crate::model::{Circle, Constraint, Error, Line, Polyline, Request, Segment};

/// Certifies plain cubics, one to a span, as the curve through their ends.
fn certified(cubics: &[[[f64; 2]; 4]], constraint: Constraint, max_curvature: Option<f64>) -> Result<(), Error> {
    let points = cubics.iter().map(|cubic| cubic[0]).chain(cubics.last().map(|cubic| cubic[3]));
    certified_for(&Request { constraints: vec![constraint], max_curvature, ..Request::new(points) }, cubics)
}

fn certified_for(request: &Request, cubics: &[[[f64; 2]; 4]]) -> Result<(), Error> {
    solve_with_segments(
        request,
        cubics.iter().map(|&cubic| Segment::rational_cubic(cubic, [1.0; 4])).enumerate().collect(),
    )
    .map(drop)
}

/// The parabola y = x² + lift, from x = −1 to 2.
fn parabola(lift: f64) -> [[f64; 2]; 4] {
    [[-1.0, 1.0 + lift], [0.0, lift - 1.0], [1.0, lift], [2.0, 4.0 + lift]]
}

#[test]
fn refuses_a_curve_that_crosses_a_line_by_rounding_alone() {
    let ground = || Constraint::Line(Line::new(0.0, 1.0, 0.0));
    assert_eq!(certified(&[parabola(1e-11)], ground(), None), Ok(()));
    assert_eq!(certified(&[parabola(-1e-15)], ground(), None).unwrap_err().constraint, Some(0));
}

#[test]
fn refuses_a_speck_between_the_curve_and_its_chord() {
    let speck = |y| Constraint::Circle(Circle::new([0.0, y], 1e-6));
    assert_eq!(certified(&[parabola(0.0)], speck(-0.5), None), Ok(()));
    assert_eq!(certified(&[parabola(0.0)], speck(0.5), None).unwrap_err().location, Some([0.0, 0.5]));
}

#[test]
fn refuses_two_segments_that_each_only_touch_a_wall_but_together_cross_it() {
    let wall = || Constraint::Polyline(Polyline::new(vec![[0.0, -1.0], [0.0, 1.0]]));
    let arrive = [[-2.0, 0.0], [-1.5, 0.0], [-0.5, 0.0], [0.0, 0.0]];
    assert_eq!(certified(&[arrive, [[0.0, 0.0], [-1.0, 1.0], [-1.0, 2.0], [-1.0, 3.0]]], wall(), None), Ok(()));
    assert!(certified(&[arrive, [[0.0, 0.0], [2.0, 1.0], [1.0, 2.0], [-1.0, 3.0]]], wall(), None).is_err());
}

#[test]
fn refuses_a_loop_that_is_within_its_tolerance_but_wholly_inside_an_obstacle() {
    let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
    let constraints = vec![Constraint::Circle(Circle::new([5.0, 0.0], 2.0))];
    let request = Request { closed: Some(true), tolerance: 6.0, constraints, ..Request::new(corners) };
    let moved = |by: f64| {
        let corner = |i: usize| [corners[i % 3][0] + by, corners[i % 3][1]];
        [0, 1, 2].map(|i| Cubic::straight(corner(i).into(), corner(i + 1).into()).points.map(Into::into))
    };
    assert_eq!(certified_for(&request, &moved(-5.0)), Ok(()));
    assert_eq!(certified_for(&request, &moved(5.0)).unwrap_err().constraint, Some(0));
}

#[test]
fn names_the_peak_that_is_past_max_curvature() {
    let far = || Constraint::Line(Line::new(0.0, 1.0, 9.0));
    assert_eq!(certified(&[parabola(0.0)], far(), Some(2.0)), Ok(()));
    let refusal = certified(&[parabola(0.0)], far(), Some(1.999)).unwrap_err();
    assert!((refusal.least_peak.unwrap() - 2.0).abs() < 1e-6 && refusal.location.unwrap()[0].abs() < 1e-3);
}
