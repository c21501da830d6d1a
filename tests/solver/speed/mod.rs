//! Speeds and times: against an oracle, by driving a model of a car, and in cases that can be worked by hand.

mod bicycle;
mod oracle;

use curvebound::{Deadline, ErrorCode, Limits, Request, Sampling, Speed, Waypoint, solve, solve_within};

use crate::support::refused;

fn straight(length: f64, change: impl FnOnce(&mut Speed)) -> Request {
    let (mut request, mut speed) = (Request::new([[0.0, 0.0], [length, 0.0]]), Speed::new(2.0, 1.0));
    change(&mut speed);
    request.speed = Some(speed);
    request
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9),
        "{found:?}"
    );
}

#[test]
fn a_straight_run_is_a_trapezoid_or_a_triangle() {
    let curve = solve(&straight(10.0, |speed| speed.deceleration = Some(2.0))).unwrap();
    let samples = curve.polyline().unwrap();
    assert_near(&samples.arc_length, &[0.0, 2.0, 9.0, 10.0]);
    assert_near(&samples.speed, &[0.0, 2.0, 2.0, 0.0]);
    assert_near(&samples.time, &[0.0, 2.0, 5.5, 6.5]);
    assert_near(&solve(&straight(1.0, |_| {})).unwrap().polyline().unwrap().time, &[0.0, 1.0, 2.0]);
}

#[test]
fn the_period_starts_again_at_a_corner() {
    let mut request = straight(1.0, |_| {});
    request.points = vec![Waypoint::new(0.0, 0.0), Waypoint::new(1.0, 0.0).with_corner(), Waypoint::new(1.0, 1.0)];
    request.sampling = Sampling::Period(0.75);
    let curve = solve(&request).unwrap();
    let samples = curve.polyline().unwrap();
    assert_near(&samples.time, &[0.0, 0.75, 1.5, 2.0, 2.75, 3.5, 4.0]);
    assert_near(&samples.speed, &[0.0, 0.75, 0.5, 0.0, 0.75, 0.5, 0.0]);
    assert_eq!(samples.points[3], [1.0, 0.0]);
}

#[test]
fn a_speed_out_of_reach_is_refused_with_one_that_is_not() {
    type Set = fn(&mut Speed, f64);
    let ends: [(&str, Set); 2] = [("/speed/start", |s, v| s.start = Some(v)), ("/speed/end", |s, v| s.end = Some(v))];
    for (pointer, set) in ends {
        for (length, largest) in [(1.5, 3_f64.sqrt()), (50.0, 2.0)] {
            let error = refused(solve(&straight(length, |speed| set(speed, 2.5))), ErrorCode::NoSolution, pointer);
            let offered: f64 = error.detail.trim_end_matches('.').rsplit(' ').next().unwrap().parse().unwrap();
            assert_near(&[offered], &[largest]);
            solve(&straight(length, |speed| set(speed, offered))).unwrap();
        }
    }
}

#[test]
fn bad_limits_are_refused() {
    let invalid = |request: &Request, pointer| drop(refused(solve(request), ErrorCode::InvalidRequest, pointer));
    invalid(&straight(1.0, |speed| speed.max = 0.0), "/speed/max");
    invalid(&straight(1.0, |speed| speed.acceleration = f64::NAN), "/speed/acceleration");
    invalid(&straight(1.0, |speed| speed.lateral_acceleration = Some(-1.0)), "/speed/lateral_acceleration");
    invalid(&straight(1.0, |speed| speed.start = Some(-1.0)), "/speed/start");
    let mut request = straight(1.0, |speed| speed.end = Some(1.0));
    request.points.push([0.0, 1.0].into());
    request.closed = Some(true);
    invalid(&request, "/speed/end");
    (request.speed, request.sampling) = (None, Sampling::Period(0.1));
    invalid(&request, "/sampling/period");
}

#[test]
fn added_samples_count_against_the_limit() {
    let (mut request, mut limits) = (straight(10.0, |_| {}), Limits::default());
    limits.samples = 3;
    refused(solve_within(&request, &limits, &Deadline::never()), ErrorCode::LimitExceeded, "/sampling");
    request.sampling = Sampling::Period(1e-300);
    refused(solve(&request), ErrorCode::LimitExceeded, "/sampling/period");
}

#[test]
fn extreme_limits_give_finite_times_that_never_run_back() {
    for corner in 0..16 {
        let [max, acceleration, lateral, size] =
            [0, 1, 2, 3].map(|bit| if corner >> bit & 1 == 0 { 1e-15 } else { 1e14 });
        let mut request = Request::new([[0.0, 0.0], [size, size], [2.0 * size, 0.0], [3.0 * size, size]]);
        let mut speed = Speed::new(max, acceleration);
        speed.lateral_acceleration = Some(lateral);
        request.speed = Some(speed);
        let curve = solve(&request).unwrap_or_else(|error| panic!("{error}\n{request:?}"));
        let (samples, duration) = (curve.polyline().unwrap(), curve.report().duration.unwrap());
        assert!(duration.is_finite() && duration >= curve.report().length / max * (1.0 - 1e-9), "{request:?}");
        assert!(samples.time.is_sorted() && samples.speed.iter().all(|v| (0.0..=max).contains(v)), "{request:?}");
    }
}
