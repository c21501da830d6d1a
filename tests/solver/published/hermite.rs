//! `hermite` with neither speeds nor weights.

use std::f64::consts::PI;

use curvebound::{Bend, Request, Waypoint, solve};

use super::hermite;
use super::oracle::{any_poses, assert_joins, between, consistent_poses, has_loop_or_cusp, inflections};
use crate::support::curve::{Cubic, trace};
use crate::support::plane::Point;
use crate::support::random::Random;
use crate::support::seeds;
use crate::support::wall::Wall;

#[test]
fn a_c_has_no_inflection_an_s_has_one_and_neither_has_a_loop_or_a_cusp() {
    for seed in seeds(150) {
        let (poses, is_c) = consistent_poses(&mut Random::new(seed));
        let solution = solve(&between(poses, hermite())).unwrap();
        assert_joins(&solution, poses);
        assert_eq!(inflections(solution.segments()), usize::from(!is_c), "{poses:?}");
        assert!(!has_loop_or_cusp(solution.segments()), "{poses:?}");
        if let [only] = solution.segments() {
            assert_eq!(only.bend(), Some(if is_c { Bend::C } else { Bend::S }));
        }
    }
}

#[test]
fn any_two_poses_are_joined() {
    for seed in seeds(2000) {
        let poses = any_poses(&mut Random::new(seed));
        assert_joins(&solve(&between(poses, hermite())).unwrap(), poses);
    }
}

#[test]
fn circular_arcs_are_exact_and_their_speeds_are_the_chord() {
    for lean in [0.01, 0.5, PI / 2.0, 1.9] {
        let (curvature, center) = (-f64::sin(lean), Point(1.0, -1.0 / f64::tan(lean)));
        let solution = solve(&between([[lean, curvature], [-lean, curvature]], hermite())).unwrap();
        let [only] = solution.segments() else { panic!("{lean} is split") };
        assert!(only.speeds().unwrap().iter().all(|speed| (speed - 2.0).abs() < 1e-9));
        assert!(
            trace(solution.segments(), 1e-4).into_iter().all(|p| ((p - center).norm() * curvature + 1.0).abs() < 1e-12)
        );
    }
}

#[test]
fn speeds_are_the_size_of_the_derivative_at_each_end() {
    for segment in solve(&between([[0.4, 0.7], [-1.1, 0.0]], hermite())).unwrap().segments() {
        let step = |from: f64, to: f64| (Point::from(segment.point_at(to)) - segment.point_at(from).into()).norm();
        let measured = [step(0.0, 1e-7), step(1.0 - 1e-7, 1.0)].map(|distance| distance / 1e-7);
        assert!(segment.speeds().unwrap().iter().zip(measured).all(|(said, real)| (said / real - 1.0).abs() < 1e-4));
    }
}

#[test]
fn a_lane_change_has_one_inflection_and_bends_little_more_than_it_must() {
    let poses = [[0.3, 0.0], [0.3, 0.0]];
    let solution = solve(&between(poses, hermite())).unwrap();
    assert_joins(&solution, poses);
    assert_eq!(inflections(solution.segments()), 1);
    // Two circular arcs, which are not G2, would have the curvature 2 sin 0.3.
    assert!(solution.report().max_curvature < 2.0 * 2.0 * f64::sin(0.3));
}

#[test]
fn tangents_that_face_back_along_the_chord_do_not_make_a_near_cusp() {
    let solution = solve(&between([[3.0, -0.5], [3.0, 0.5]], hermite())).unwrap();
    assert!(solution.report().max_curvature < 10.0, "{}", solution.report().max_curvature);
}

#[test]
fn a_ceiling_shortens_both_arms_by_the_factor_and_leaves_the_poses() {
    let poses = [[0.4, -0.2], [-0.5, -0.6]];
    let mut request = between(poses, hermite());
    let free = solve(&request).unwrap();
    request.constraints = vec![Wall::Line([Point(1.0, 0.1), Point(0.0, 0.1)]).constraint()];
    let low = solve(&request).unwrap();
    assert_joins(&low, poses);
    let top = trace(low.segments(), 1e-7).into_iter().map(|p| p.1).fold(0.0, f64::max);
    assert!((0.099..=0.1).contains(&top), "{top}");
    let [free_arms, low_arms] = [&free, &low].map(|solution| {
        let [a, b, c, d] = Cubic::of(&solution.segments()[0]).unwrap().points;
        [(b - a).norm(), (d - c).norm()]
    });
    for (end, factor) in low.segments()[0].scaling_factors().into_iter().enumerate() {
        assert!(factor < 1.0 && (low_arms[end] / free_arms[end] - factor).abs() < 1e-12);
    }
}

#[test]
fn a_straight_road_meets_a_bend_at_zero_curvature() {
    let pose = |x, y, heading, curvature| Waypoint::new(x, y).with_heading(heading).with_curvature(curvature);
    let mut request = Request::new([pose(0.0, 0.0, 0.0, 0.0), pose(5.0, 0.0, 0.0, 0.0), pose(9.0, 1.0, 0.7, 0.3)]);
    request.scheme = hermite();
    let solution = solve(&request).unwrap();
    assert_joins(&solution, [[0.0, 0.0], [0.7, 0.3]]);
    assert_eq!((solution.segments()[0].bend(), solution.segments()[1].span()), (None, 1));
    assert_eq!(inflections(solution.segments()), 0);
}
