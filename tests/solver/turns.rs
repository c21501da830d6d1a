//! `corner_angle`, and the warnings about turns and headings.

use curvebound::{Continuity, Error, ErrorCode, Request, Solution, solve};
use serde_json::{Value, json};

use crate::support::refused;

fn answer(request: &Value) -> Result<Solution, Error> {
    Request::from_json(request.to_string()).and_then(|request| solve(&request))
}

fn corners(solution: &Solution) -> Vec<usize> {
    let breaks = solution.report().breaks.iter();
    breaks.filter(|joint| joint.continuity == Continuity::G0).map(|joint| joint.point).collect()
}

fn warned(solution: &Solution, code: &str) -> Vec<String> {
    solution.warnings().iter().filter(|warning| warning.code == code).map(|warning| warning.pointer.clone()).collect()
}

#[test]
fn corner_angle_spares_gentle_turns_headings_and_points_that_decline() {
    let points = json!([[0, 0], [0, 0], [4, 0], [4, 4], {"x": 4, "y": 4, "corner": false}, [8, 4], [8, 8],
        {"x": 9, "y": 12, "corner": true}, {"x": 12, "y": 20, "heading": 0.6}, [18, 19]]);
    for scheme in ["fair", "end-weights", "inner-weights", "hermite", "a-spline"] {
        let solution = answer(&json!({"points": points, "corner_angle": 1, "scheme": scheme})).unwrap();
        assert_eq!(corners(&solution), [2, 5, 7], "{scheme}");
        assert!(warned(&solution, "sharp_turn").is_empty());
    }
}

#[test]
fn corners_by_angle_close_a_loop_and_are_exempt_from_max_curvature() {
    let square = json!({"points": [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]], "corner_angle": 1.5, "max_curvature": 0.1});
    assert_eq!(corners(&answer(&square).unwrap()), [0, 1, 2, 3]);
}

#[test]
fn corner_angle_is_refused_in_degrees_by_tangent_and_where_merged_points_disagree() {
    let invalid = |request, pointer| refused(answer(&request), ErrorCode::InvalidRequest, pointer);
    let line = json!([[0, 0], [1, 0]]);
    invalid(json!({"points": line, "corner_angle": 30}), "/corner_angle");
    invalid(json!({"points": line, "corner_angle": -1}), "/corner_angle");
    invalid(json!({"points": line, "corner_angle": 1, "scheme": {"type": "tangent", "angle": 1}}), "/corner_angle");
    let points = json!([[0, 0], {"x": 1, "y": 0, "corner": true}, {"x": 1, "y": 0, "corner": false}, [1, 1]]);
    invalid(json!({"points": points, "corner_angle": 1}), "/points/2/corner");
    assert_eq!(corners(&answer(&json!({"points": points})).unwrap()), [1]);
}

#[test]
fn a_turn_of_over_150_degrees_is_named_unless_it_is_a_corner() {
    let tight = |request| warned(&answer(&request).unwrap(), "tight_turn");
    assert_eq!(tight(json!({"points": [[0, 0], [0, 0], [6, 0], [2, 2.2]]})), ["/points/2"]);
    assert!(tight(json!({"points": [[0, 0], [6, 0], [2, 2.4]]})).is_empty());
    assert!(tight(json!({"points": [[0, 0], {"x": 6, "y": 0, "corner": true}, [2, 1]]})).is_empty());
    assert!(tight(json!({"points": [[0, 0], [6, 0], [2, 1]], "corner_angle": 2})).is_empty());
}

#[test]
fn a_heading_beyond_a_full_turn_is_named() {
    let points = json!([{"x": 0, "y": 0, "heading": std::f64::consts::TAU}, {"x": 4, "y": 3, "heading": -45}]);
    assert_eq!(warned(&answer(&json!({"points": points})).unwrap(), "heading_out_of_range"), ["/points/1/heading"]);
}

#[test]
fn a_hundred_of_each_warning_are_listed_and_the_rest_are_counted() {
    let zigzag: Vec<_> = (0..130).map(|i| json!({"x": i, "y": i % 2 * 10, "heading": 44})).collect();
    let solution = answer(&json!({"points": zigzag, "scheme": "inner-weights", "sampling": "none"})).unwrap();
    for (code, rest) in [("tight_turn", " 28 later"), ("heading_out_of_range", " 30 later")] {
        let listed: Vec<_> = solution.warnings().iter().filter(|warning| warning.code == code).collect();
        assert!(listed.len() == 100 && listed[99].detail.contains(rest), "{code}");
    }
}
