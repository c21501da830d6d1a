//! A kinematic bicycle, driven blind: it is given each sample's gear, speed and steering, and never its place.

use curvebound::{Request, Sampling, Speed, Waypoint, solve};

use crate::support::plane::Point;
use crate::support::random::Random;
use crate::support::seeds;

const WHEELBASE: f64 = 2.7;
const PERIOD: f64 = 0.02;
/// Steps of the simulation in one period.
const TICKS: u32 = 8;

/// Drives the request's curve from the origin, where the nose points along the x axis, and asserts that the car comes to
/// rest at the goal pose.
fn drive(mut request: Request, goal: Point, goal_heading: f64, seed: u64) {
    request.points.insert(0, Waypoint::new(0.0, 0.0).with_heading(0.0));
    request.points.push(Waypoint::new(goal.0, goal.1).with_heading(goal_heading));
    let mut speed = Speed::new(6.0, 1.5);
    speed.lateral_acceleration = Some(1.0);
    (request.speed, request.sampling) = (Some(speed), Sampling::Period(PERIOD));
    let curve = solve(&request).unwrap();
    let samples = curve.polyline().unwrap();
    assert_eq!(curve.report().gear_changes, request.reversing.then_some(2), "seed {seed}");
    let steering: Vec<f64> = samples.curvature.iter().map(|curvature| (WHEELBASE * curvature).atan()).collect();
    let sense = |i: usize| if samples.reverse.get(i) == Some(&true) { -1.0 } else { 1.0 };

    let (mut axle, mut heading, last) = (Point(0.0, 0.0), 0.0, samples.time.len() - 1);
    for i in 0..last {
        let (step, stops) = (samples.time[i + 1] - samples.time[i], i + 1 == last || sense(i) != sense(i + 1));
        assert!((step - PERIOD).abs() < 1e-9 || (stops && step < PERIOD), "seed {seed}, sample {i}");
        assert!(!stops || samples.speed[i + 1] == 0.0, "seed {seed}, sample {i}");
        for tick in 0..TICKS {
            let now = |of: &[f64]| of[i] + (of[i + 1] - of[i]) * (f64::from(tick) + 0.5) / f64::from(TICKS);
            let travel = sense(i) * now(&samples.speed) * step / f64::from(TICKS);
            let turn = travel * now(&steering).tan() / WHEELBASE;
            axle = axle + Point::polar(travel, heading + 0.5 * turn);
            heading += turn;
        }
    }
    let (miss, askew) = ((axle - goal).norm(), (heading - goal_heading).abs());
    assert!(miss < 0.01 && askew < 1e-3, "seed {seed}: off by {miss} and {askew}");
}

#[test]
fn a_car_that_is_steered_by_the_samples_arrives_at_the_goal_pose() {
    for seed in seeds(8) {
        let mut random = Random::new(seed);
        let (goal, goal_heading) = (Point(40.0, random.between(-8.0, 8.0)), random.between(-0.8, 0.8));
        drive(Request::new([[20.0, random.between(-6.0, 6.0)]]), goal, goal_heading, seed);
    }
}

#[test]
fn it_arrives_through_changes_of_gear_too() {
    for seed in seeds(8) {
        let mut random = Random::new(seed);
        let (goal, goal_heading) = (Point(30.0, random.between(-12.0, -4.0)), random.between(-0.8, 0.8));
        let mut request = Request::new([[20.0, random.between(0.0, 6.0)], [2.0, random.between(-8.0, -3.0)]]);
        request.reversing = true;
        drive(request, goal, goal_heading, seed);
    }
}
