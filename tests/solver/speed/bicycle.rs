//! A kinematic bicycle, driven blind: it is given each sample's speed and steering, and never its place.

use curvebound::{Request, Sampling, Speed, Waypoint, solve};

use crate::support::plane::Point;
use crate::support::random::Random;
use crate::support::seeds;

const WHEELBASE: f64 = 2.7;
const PERIOD: f64 = 0.02;
/// Steps of the simulation in one period.
const TICKS: u32 = 8;

#[test]
fn a_car_that_is_steered_by_the_samples_arrives_at_the_goal_pose() {
    for seed in seeds(8) {
        let mut random = Random::new(seed);
        let (goal, goal_heading) = (Point(40.0, random.between(-8.0, 8.0)), random.between(-0.8, 0.8));
        let mut request = Request::new([
            Waypoint::new(0.0, 0.0).with_heading(0.0),
            Waypoint::new(20.0, random.between(-6.0, 6.0)),
            Waypoint::new(goal.0, goal.1).with_heading(goal_heading),
        ]);
        let mut speed = Speed::new(6.0, 1.5);
        speed.lateral_acceleration = Some(1.0);
        (request.speed, request.sampling) = (Some(speed), Sampling::Period(PERIOD));
        let curve = solve(&request).unwrap();
        let samples = curve.polyline().unwrap();
        let steering: Vec<f64> = samples.curvature.iter().map(|curvature| (WHEELBASE * curvature).atan()).collect();

        let (mut axle, mut heading, last) = (Point(0.0, 0.0), 0.0, samples.time.len() - 1);
        for i in 0..last {
            let step = samples.time[i + 1] - samples.time[i];
            assert!((step - PERIOD).abs() < 1e-9 || (i + 1 == last && step < PERIOD), "seed {seed}, sample {i}");
            for tick in 0..TICKS {
                let now = |of: &[f64]| of[i] + (of[i + 1] - of[i]) * (f64::from(tick) + 0.5) / f64::from(TICKS);
                let travel = now(&samples.speed) * step / f64::from(TICKS);
                let turn = travel * now(&steering).tan() / WHEELBASE;
                axle = axle + Point::polar(travel, heading + 0.5 * turn);
                heading += turn;
            }
        }
        let (miss, askew) = ((axle - goal).norm(), (heading - goal_heading).abs());
        assert!(miss < 0.01 && askew < 1e-3 && samples.speed[last] == 0.0, "seed {seed}: off by {miss} and {askew}");
    }
}
