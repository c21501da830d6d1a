//! Manoeuvres that anybody can picture, and the refusals.

use std::f64::consts::PI;

use curvebound::{ErrorCode, Region, Request, Solution, Waypoint, solve};

use super::{CAR, assert_drivable, gear_changes};
use crate::support::plane::{Point, Similarity, points};
use crate::support::refused;
use crate::support::wall::Wall;

fn pose(x: f64, y: f64, heading: f64) -> Waypoint {
    Waypoint::new(x, y).with_heading(heading)
}

fn yard(outline: &[[f64; 2]]) -> Wall {
    Wall::Polygon { rings: vec![points(outline)], keep: Region::Inside }
}

fn car(stops: impl IntoIterator<Item = Waypoint>, walls: &[Wall]) -> Request {
    let mut request = Request::new(stops);
    request.constraints = walls.iter().map(Wall::constraint).collect();
    (request.footprint, request.max_curvature) = (Some(CAR.to_vec()), Some(0.3));
    (request.route, request.reversing, request.clearance) = (true, true, 0.05);
    request
}

fn driven(request: &Request, walls: &[Wall]) -> Solution {
    let solution = solve(request).unwrap();
    assert_drivable(request, walls, &solution, 0, "the curve");
    solution
}

/// A street, with a slot of this length in the row of cars along its kerb.
fn street(slot: f64) -> Wall {
    yard(&[[-12.0, 2.4], [0.0, 2.4], [0.0, 0.0], [slot, 0.0], [slot, 2.4], [20.0, 2.4], [20.0, 8.0], [-12.0, 8.0]])
}

#[test]
fn a_car_parks_at_the_kerb_with_more_changes_in_a_shorter_slot() {
    for (slot, most_changes) in [(9.0, 2), (6.5, 3), (5.8, 9)] {
        let walls = [street(slot)];
        let solution = driven(&car([pose(-8.0, 4.0, 0.0), pose(0.5 * slot - 1.45, 1.3, 0.0)], &walls), &walls);
        assert!(gear_changes(&solution) <= most_changes, "{} changes for a slot of {slot}", gear_changes(&solution));
    }
}

#[test]
fn it_parks_alike_far_from_the_origin_and_in_any_unit() {
    let park = |by: Similarity| {
        let poses = [Point(-8.0, 4.0), Point(2.0, 1.3)].map(|p| by.apply(p)).map(|p| pose(p.0, p.1, 0.0));
        let mut request = car(poses, &[street(7.0).moved(&by).unwrap()]);
        request.footprint = Some(CAR.map(|vertex| vertex.map(|along| along * by.scale)).to_vec());
        (request.max_curvature, request.clearance) = (Some(0.3 / by.scale), 0.05 * by.scale);
        solve(&request).unwrap().report().length / by.scale
    };
    let plain = park(Similarity::NONE);
    for (scale, shift) in [(1.0, 4e9), (1e3, 0.0), (1e-20, 0.0), (1e12, 0.0)] {
        let length = park(Similarity { scale, shift: Point(shift, -shift), ..Similarity::NONE });
        assert!((length / plain - 1.0).abs() < 0.05, "{length} at a scale of {scale}, beside {plain}");
    }
}

#[test]
fn a_goal_with_no_heading_gets_one_that_fits_its_bay() {
    let bay = [[-12.0, 0.0], [0.0, 0.0], [0.0, -5.4], [2.5, -5.4], [2.5, 0.0], [14.0, 0.0], [14.0, 8.0], [-12.0, 8.0]];
    let walls = [yard(&bay)];
    driven(&car([Waypoint::new(-8.0, 3.0), Waypoint::new(1.25, -4.0)], &walls), &walls);
}

/// A yard with a fence across it, and a gate of this width in that.
fn gate(width: f64) -> Vec<Wall> {
    let fence = |from: f64, to: f64| Wall::Polyline(vec![Point(20.0, from), Point(20.0, to)]);
    vec![yard(&[[0.0, -12.0], [40.0, -12.0], [40.0, 12.0], [0.0, 12.0]]), fence(-12.0, 2.0), fence(2.0 + width, 12.0)]
}

#[test]
fn a_gate_lets_the_car_through_only_if_it_is_wider() {
    let through = |width: f64| car([pose(4.0, -6.0, 0.0), pose(33.0, -6.0, 0.0)], &gate(width));
    assert_eq!(gear_changes(&driven(&through(2.25), &gate(2.25))), 0);

    let none = refused(solve(&through(1.8)), ErrorCode::NoRoute, "/points/0");
    assert!(
        none.detail.contains("There is no way") && none.location.is_some_and(|[x, _]| (x - 20.0).abs() < 0.1),
        "{none}"
    );
    // The disc within the car would pass this one, so the search cannot tell.
    let unsure = refused(solve(&through(2.0)), ErrorCode::NoRoute, "/points/0");
    assert!(unsure.detail.contains("gave up") && unsure.location.is_some(), "{unsure}");
}

#[test]
fn a_refusal_says_when_only_the_turning_radius_is_in_the_way() {
    let walls = [yard(&[[-3.0, -4.5], [15.0, -4.5], [15.0, 4.5], [-3.0, 4.5]])];
    let mut request = car([pose(0.0, 0.0, 0.0), pose(4.0, 0.0, PI)], &walls);
    assert!(gear_changes(&driven(&request, &walls)) > 0);
    request.reversing = false;
    assert!(refused(solve(&request), ErrorCode::CurvatureNotMet, "/points/0").location.is_some());
    request.max_curvature = None;
    driven(&request, &walls);
}

#[test]
fn without_route_the_curve_swings_wide_for_the_bodys_sake() {
    let walls = [yard(&[[-3.0, -2.5], [14.5, -2.5], [14.5, 18.0], [9.5, 18.0], [9.5, 2.5], [-3.0, 2.5]])];
    let mut request =
        car([pose(0.0, 0.0, 0.0), Waypoint::new(12.0, 0.0).with_tolerance(4.0), pose(12.0, 12.0, 0.5 * PI)], &walls);
    (request.route, request.reversing) = (false, false);
    driven(&request, &walls);
    request.clearance = 1.2;
    assert!(refused(solve(&request), ErrorCode::NoSolution, "/points/0").location.is_some());
}

#[test]
fn a_car_drives_off_from_a_wall_that_its_bumper_touches() {
    let walls = [yard(&[[-0.9, -9.0], [30.0, -9.0], [30.0, 9.0], [-0.9, 9.0]])];
    let mut request = car([pose(0.0, 0.0, 0.0), pose(15.0, 5.0, 0.0)], &walls);
    request.clearance = 0.0;
    assert!(solve(&request).unwrap().report().length < 16.5);
}

#[test]
fn a_mower_turns_round_from_the_edge_of_its_field() {
    let field = yard(&[[0.0, -12.0], [30.0, -12.0], [30.0, 12.0], [0.0, 12.0]]);
    let mut request = car([pose(0.0, 0.0, 0.0), pose(0.0, 1.0, PI)], &[field]);
    (request.footprint, request.clearance, request.reversing) = (None, 0.0, false);
    assert!(solve(&request).unwrap().report().length < 28.0);
}

#[test]
fn a_stop_with_no_room_for_the_body_is_moved_within_its_tolerance() {
    let walls = [yard(&[[-3.0, -3.0], [40.0, -3.0], [40.0, 3.0], [-3.0, 3.0]])];
    let request = car([pose(0.0, 0.0, 0.0), pose(30.0, 2.5, 0.0).with_tolerance(1.0)], &walls);
    assert_eq!(driven(&request, &walls).warnings()[0].code, "point_moved");
}

#[test]
fn a_preferred_clearance_is_kept_by_the_body() {
    let walls = [Wall::Conic { center: Point(15.0, 0.5), radii: [2.0; 2], rotation: 0.0, keep: Region::Outside }];
    let mut request = car([pose(0.0, 0.0, 0.0), pose(30.0, 0.0, 0.0)], &walls);
    assert!(driven(&request, &walls).report().min_clearance < Some(0.2));
    request.preferred_clearance = Some(1.0);
    assert!(driven(&request, &walls).report().min_clearance > Some(0.9));
}
