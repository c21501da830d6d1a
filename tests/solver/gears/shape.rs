//! How the legs are drawn, and the heading that is chosen between them.

use curvebound::{Continuity, ErrorCode, Line, Polyline, Request, Segment, solve, solve_with_segments};

use super::oracle::{changes, gears, jump, poses};
use super::{at, back, reversing, warnings};
use crate::support::curve::trace;
use crate::support::plane::{Point, between_edges, edges};
use crate::support::refused;

#[test]
fn heading_and_curvature_are_those_of_the_nose_and_the_steering() {
    let given = [(0.1, 0.05), (0.5, -0.08), (0.9, 0.1)];
    let points = [at(0.0, 0.0), back(8.0, 2.0), at(1.0, -4.0)].into_iter().zip(given);
    let curve = solve(&Request::new(points.map(|(point, (h, k))| point.with_heading(h).with_curvature(k)))).unwrap();
    let (segments, [before, after]) = (curve.segments(), changes(&curve)[0]);
    let found = [poses(&segments[0])[0], poses(before)[1], poses(after)[0], poses(segments.last().unwrap())[1]];
    for ((nose, steering), (heading, curvature)) in found.into_iter().zip([0, 1, 1, 2].map(|i| given[i])) {
        assert!((nose - Point::polar(1.0, heading)).norm() < 1e-8 && (steering - curvature).abs() < 1e-7, "{found:?}");
    }
}

#[test]
fn no_other_heading_at_a_change_is_much_fairer() {
    for goal in [[7.0, -1.0], [0.0, -6.0], [-20.0, 9.0]] {
        let energy = |change| {
            let request = Request::new([at(0.0, 0.0).with_heading(0.0), change, goal.into()]);
            solve(&request).unwrap().report().bending_energy
        };
        let scanned = (-30..=30).map(|step| energy(back(10.0, 2.0).with_heading(0.04 * f64::from(step))));
        let (chosen, least) = (energy(back(10.0, 2.0)), scanned.fold(f64::INFINITY, f64::min));
        assert!(chosen < 1.02 * least, "{goal:?}: {chosen} against {least}");
    }
}

#[test]
fn a_change_on_a_straight_guide_turns_to_the_side_that_has_room() {
    for side in [1.0, -1.0] {
        let mut request = Request::new([at(0.0, 0.0), back(10.0, 0.0), at(20.0, 0.0)]);
        request.constraints.push(Line::new(0.0, side, 0.05).into());
        request.max_curvature = Some(0.6);
        let curve = solve(&request).unwrap();
        assert!(jump(changes(&curve)[0]) < 1e-8 && curve.point_at(5.0)[1] * side > 1.0, "{side}");
    }
}

#[test]
fn a_change_on_a_wall_keeps_the_nose() {
    let mut request = reversing([[0.0, 0.0], [10.0, 0.0], [2.0, 3.0]]);
    request.constraints.push(Polyline::new(vec![[-5.0, 0.0], [15.0, 0.0]]).into());
    assert_eq!(solve(&request).unwrap().continuity(), Continuity::G2);
}

#[test]
fn a_change_with_no_room_to_turn_is_a_break_with_a_warning() {
    let mut request = Request::new([at(0.0, 0.0), back(10.0, 0.0), at(20.0, 0.0)]);
    request.constraints.extend([Line::new(0.0, 1.0, 1.0).into(), Line::new(0.0, -1.0, 1.0).into()]);
    request.clearance = 1.0;
    let curve = solve(&request).unwrap();
    assert_eq!((curve.continuity(), warnings(&curve)), (Continuity::G0, vec!["sharp_turn"]));
    request.max_curvature = Some(1.0);
    refused(solve(&request), ErrorCode::CurvatureNotMet, "/points/1");
}

#[test]
fn a_heading_into_a_wall_is_refused_in_the_callers_terms() {
    let mut request = Request::new([back(0.0, 0.0).with_heading(3.0), at(10.0, 4.0)]);
    request.constraints.push(Line::new(0.0, 1.0, 0.0).into());
    let detail = refused(solve(&request), ErrorCode::NoSolution, "/points/0").detail;
    assert!(detail.contains("heading 3 crosses") && detail.contains("3.14159"), "{detail}");
}

#[test]
fn legs_may_cross_each_other_without_a_warning() {
    // The first leg dips below the second. The guide does not cross itself.
    let request = Request::new([at(0.0, 0.0).with_heading(-0.8), back(10.0, 0.0), at(0.0, -1.0)]);
    let curve = solve(&request).unwrap();
    let legs: Vec<_> =
        curve.segments().chunk_by(|a, b| a.reverse() == b.reverse()).map(|leg| trace(leg, 1e-3)).collect();
    let mut early = edges(&legs[0]).filter(|edge| edge[1].0 < 5.0);
    assert!(early.any(|one| edges(&legs[1]).any(|other| between_edges(one, other) == 0.0)));
    assert_eq!(warnings(&curve), [""; 0]);
    let drawn_elsewhere = curve.segments().iter().map(|segment| (segment.span(), segment.clone())).collect();
    assert_eq!(warnings(&solve_with_segments(&request, drawn_elsewhere).unwrap()), [""; 0]);
}

#[test]
fn a_leg_that_crosses_itself_still_gets_the_warning() {
    let request = Request::new([at(9.0, 9.0), back(0.0, 0.0), at(1.0, 0.0)]);
    let straight = Segment::rational_cubic([[9.0, 9.0], [6.0, 6.0], [3.0, 3.0], [0.0, 0.0]], [1.0; 4]);
    let looped = Segment::rational_cubic([[0.0, 0.0], [3.0, 3.0], [-2.0, 3.0], [1.0, 0.0]], [1.0; 4]);
    let curve = solve_with_segments(&request, vec![(0, straight), (1, looped.with_reverse(true))]).unwrap();
    assert_eq!((warnings(&curve), curve.warnings()[0].pointer.as_str()), (vec!["crosses_itself"], "/points/1"));
}

#[test]
fn a_route_goes_round_a_wall_in_each_gear() {
    let mut request = Request::new([at(0.0, 0.0), back(10.0, 0.0), at(0.0, -4.0)]);
    request.constraints.push(Polyline::new(vec![[5.0, -3.0], [5.0, 1.0]]).into());
    (request.route, request.clearance) = (true, 0.3);
    let curve = solve(&request).unwrap();
    assert_eq!((gears(&curve).as_str(), curve.continuity()), ("FR", Continuity::G2));
}

#[test]
fn changes_enough_to_be_shared_among_threads_give_the_same_curve_twice() {
    let request = reversing((0..400).map(|i| [f64::from(i % 2 * 6), f64::from(i) * 0.5 + f64::from(i % 7) * 0.05]));
    let curve = solve(&request).unwrap();
    assert_eq!((curve.report().gear_changes, curve.continuity()), (Some(398), Continuity::G2));
    assert_eq!(solve(&request).unwrap(), curve);
}
