//! Footprints that are not valid, and points at which one has no room.

use curvebound::{ErrorCode, Request, Waypoint, check, solve};

use super::{CAR, check_request, fence, post, run};
use crate::support::plane::Point;
use crate::support::refused;
use crate::support::wall::Wall;

fn request(points: &[Waypoint], wall: &Wall, route: bool) -> Request {
    let mut request = Request::new(points.to_vec());
    request.constraints = vec![post([0.0, 99.0], 1.0).constraint(), wall.constraint()];
    (request.footprint, request.clearance, request.route) = (Some(CAR.to_vec()), 0.5, route);
    request
}

#[test]
fn a_footprint_is_a_simple_polygon_round_the_origin() {
    let round =
        |count: u32| Vec::from_iter((0..count).map(|i| <[f64; 2]>::from(Point::polar(1.0, f64::from(i) * 0.095))));
    let outcomes = |outline: &[[f64; 2]]| {
        let mut request = Request::new([[0.0, 0.0], [9.0, 0.0]]);
        request.footprint = Some(outline.to_vec());
        [solve(&request).map(drop), check(&check_request(outline, &[run([0.0, 0.0], [9.0, 0.0])], &[], 0.0)).map(drop)]
    };
    for (outline, pointer, words) in [
        (vec![], "/footprint", "it has 0"),
        (vec![[1.0, 0.0], [-1.0, 1.0], [1.0, 0.0]], "/footprint", "it has 2"),
        (round(65), "/footprint", "it has 65"),
        (vec![[1.0, 0.0], [-1.0, f64::NAN], [-1.0, -1.0]], "/footprint/1", "NaN"),
        (vec![[1.0, 0.0], [-1.0, 1.0], [-1e16, -1.0]], "/footprint/2", "1e15"),
        (vec![[1.0, 1.0], [0.0, 0.0], [-1.0, -1.0]], "/footprint", "enclose nothing"),
        (vec![[1.0, 1.0]; 4], "/footprint", "enclose nothing"),
        (vec![[-1.0, -1.0], [4.0, 1.0], [4.0, -1.0], [-1.0, 1.0]], "/footprint", "crosses or touches itself"),
        (vec![[-1.0, -1.0], [4.0, -1.0], [2.0, -1.0], [-1.0, 2.0]], "/footprint", "crosses or touches itself"),
        (vec![[1.0, 1.0], [2.0, 1.0], [2.0, 2.0]], "/footprint", "origin is outside"),
        (vec![[0.0, -1.0], [2.0, 0.0], [0.0, 1.0]], "/footprint", "origin is on the edge"),
    ] {
        for outcome in outcomes(&outline) {
            let error = refused(outcome, ErrorCode::InvalidRequest, pointer);
            assert!(error.detail.contains(words), "{error}");
        }
    }
    let repeats = vec![[-1.0, 1.0], [2.0, 1.0], [2.0, 1.0], [2.0, 0.0], [2.0, -1.0], [-1.0, -1.0], [-1.0, 1.0]];
    for outline in [round(64), [round(64), round(1)].concat(), repeats] {
        assert_eq!(outcomes(&outline), [Ok(()), Ok(())]);
    }
}

#[test]
fn a_given_pose_that_is_not_clear_is_named() {
    let poses = [0.0, 20.0].map(|x| Waypoint::from([x, 0.0]).with_heading(0.0));
    for (wall, words) in [
        (post([22.0, 2.0], 0.1), "over the circle (constraint 1)"),
        (fence(&[[24.25, -9.0], [24.25, 9.0]]), "0.25 from the polyline (constraint 1), 0.25 short"),
        (Wall::Line([Point(23.0, 0.0), Point(23.0, 1.0)]), "over the line"),
        (post([20.0, 0.0], 9.0), "inside the circle"),
    ] {
        for route in [false, true] {
            let error = refused(solve(&request(&poses, &wall, route)), ErrorCode::PointViolatesConstraint, "/points/1");
            assert_eq!((error.constraint, error.location), (Some(1), Some([20.0, 0.0])));
            assert!(error.detail.contains(words), "{error}");
        }
    }
    let touching = solve(&request(&poses, &fence(&[[24.5, -9.0], [24.5, 9.0]]), false)).unwrap();
    assert!((0.5..0.500_000_5).contains(&touching.report().min_clearance.unwrap()));
}

#[test]
fn a_point_without_a_heading_is_named_if_no_heading_could_help() {
    let points = [[0.0, 0.0].into(), [20.0, 0.0].into()];
    let behind = |x: f64| fence(&[[x, -9.0], [x, 9.0]]);
    for route in [false, true] {
        let error =
            refused(solve(&request(&points, &behind(-1.49), route)), ErrorCode::PointViolatesConstraint, "/points/0");
        assert!(error.constraint == Some(1) && error.detail.contains("at least 1.5 there"), "{error}");
    }
    assert!(solve(&request(&points, &behind(-1.5), false)).is_ok());
}
