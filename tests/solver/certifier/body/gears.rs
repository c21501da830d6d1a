//! Where the nose points in reverse, and what a change of gear does to a joint.

use curvebound::{CheckRequest, Continuity, ErrorCode, Request, Segment, Waypoint, check, solve, solve_with_segments};

use super::{CAR, check_request, post, run, verdict};
use crate::support::refused;

/// Forward to (10, 0), and from there in reverse to `end`.
fn there_and_back(end: [f64; 2]) -> (Request, Vec<(usize, Segment)>) {
    let turn = Waypoint::from([10.0, 0.0]).with_reverse(true);
    let request = Request::new([[0.0, 0.0].into(), turn, end.into()]);
    (request, vec![(0, run([0.0, 0.0], [10.0, 0.0])), (1, run([10.0, 0.0], end).with_reverse(true))])
}

#[test]
fn in_reverse_the_nose_trails() {
    let distance = |reverse, x: f64| {
        let curve = [run([0.0, 0.0], [10.0, 0.0]).with_reverse(reverse)];
        verdict(&CAR, &curve, &[post([x, 0.0], 1.0)], 0.0).min_clearance.unwrap().round()
    };
    assert_eq!(
        [distance(false, 20.0), distance(true, 20.0), distance(false, -10.0), distance(true, -10.0)],
        [5.0, 8.0, 8.0, 5.0]
    );
}

#[test]
fn a_curve_in_the_wrong_gear_is_refused() {
    let (request, mut segments) = there_and_back([4.0, 0.0]);
    assert_eq!(solve_with_segments(&request, segments.clone()).unwrap().continuity(), Continuity::G2);
    for span in [1, 0] {
        segments[span].1 = segments[span].1.clone().with_reverse(span == 0);
        let error =
            refused(solve_with_segments(&request, segments.clone()), ErrorCode::NoSolution, &format!("/points/{span}"));
        assert!(error.detail.contains("wrong gear"), "{error}");
    }
}

#[test]
fn a_nose_that_jumps_at_a_change_of_gear_is_listed_and_its_turn_is_proven() {
    let (mut request, segments) = there_and_back([10.0, -10.0]);
    let curve = solve_with_segments(&request, segments.clone()).unwrap();
    assert_eq!(
        Vec::from_iter(curve.report().breaks.iter().map(|joint| (joint.point, joint.continuity))),
        [(1, Continuity::G0)]
    );
    request.max_curvature = Some(1.0);
    refused(solve_with_segments(&request, segments.clone()), ErrorCode::CurvatureNotMet, "/points/1");
    // The body comes first, so that `curvature_not_met` means that nothing else is in the way.
    (request.footprint, request.constraints) = (Some(CAR.to_vec()), vec![post([14.9, 0.0], 0.01).constraint()]);
    let error = refused(solve_with_segments(&request, segments), ErrorCode::NoSolution, "/points/1");
    assert_eq!((error.constraint, error.location), (Some(0), Some([10.0, 0.0])));
    assert!(error.detail.starts_with("No curve was found"), "{error}");
}

#[test]
fn a_check_takes_a_change_of_gear_for_smooth_only_if_the_nose_is() {
    let bend = Segment::rational_cubic([[10.0, 0.0], [8.0, 0.0], [6.0, 1.0], [5.0, 3.0]], [1.0; 4]);
    let (out, on) = (run([0.0, 0.0], [10.0, 0.0]), run([20.0, 0.0], [10.0, 0.0]));
    let bare = |curve: &[Segment]| check(&CheckRequest::new(curve.to_vec(), Vec::new())).unwrap().continuity;
    let with_body = |curve: &[Segment]| verdict(&CAR, curve, &[], 0.0).continuity;
    for (curve, expected) in [
        ([out.clone(), bend.clone().with_reverse(true)], [Continuity::G2; 2]),
        ([bend.clone().with_reverse(true), out.clone()], [Continuity::G2; 2]),
        ([out.clone(), bend], [Continuity::G0; 2]),
        ([out.clone(), run([10.0, 0.0], [20.0, 0.0]).with_reverse(true)], [Continuity::G0; 2]),
        ([out.clone(), on.clone().with_reverse(true)], [Continuity::G2; 2]),
        // Head to head: one line, but two noses.
        ([out, on], [Continuity::G2, Continuity::G0]),
    ] {
        assert_eq!([bare(&curve), with_body(&curve)], expected, "{curve:?}");
    }
}

#[test]
fn the_segments_of_a_reply_pass_a_check_as_they_are() {
    let (mut request, walls) = (there_and_back([2.0, 3.0]).0, [post([20.0, 0.0], 1.0)]);
    (request.footprint, request.constraints) = (Some(CAR.to_vec()), vec![walls[0].constraint()]);
    let curve = solve(&request).unwrap();
    let written = serde_json::to_string(&check_request(&CAR, curve.segments(), &walls, 0.0)).unwrap();
    let read: CheckRequest = serde_json::from_str(&written).unwrap();
    assert!(read.segments.last().unwrap().reverse() && read.footprint.is_some());
    let found = check(&read).unwrap();
    assert_eq!(
        (found.clear, found.continuity, found.min_clearance),
        (true, Continuity::G2, curve.report().min_clearance)
    );
}
