//! The limits and the least time, from a dense chain of points on the curve. Its curvature is that of the circle through
//! three neighbours.

use curvebound::{Request, Sampling, Scheme, Solution, Speed, Waypoint, solve};

use crate::support::plane::Point;
use crate::support::random::Random;
use crate::support::seeds;

/// Links of the chain on each segment.
const LINKS: u32 = 1500;

/// A place on the chain: its arc length, and the most that speed² may be there.
type Place = (f64, f64);

fn chain(curve: &Solution, speed: &Speed) -> Vec<Place> {
    let (top, lateral) = (speed.max.powi(2), speed.lateral_acceleration.unwrap_or(f64::INFINITY));
    let (mut places, mut along, segments) = (Vec::new(), 0.0, curve.segments());
    for (index, segment) in segments.iter().enumerate() {
        let at = |t: f64| Point::from(segment.point_at(t));
        let before = &segments[(index + segments.len() - 1) % segments.len()];
        let arriving = at(0.0) - Point::from(before.point_at(1.0 - 1e-7));
        let is_corner = (index > 0 || curve.closed()) && arriving.angle_to(at(1e-7) - at(0.0)).abs() > 1e-4;
        places.push((along, if is_corner && (index > 0 || speed.start.is_none()) { 0.0 } else { top }));
        // The links are shortest at the ends, where the vehicle may be slow and the curvature may spike.
        let crowded = |i: u32| 0.5 - 0.5 * (std::f64::consts::PI * f64::from(i) / f64::from(LINKS)).cos();
        let points: Vec<Point> = (0..=LINKS).map(|i| at(crowded(i))).collect();
        for three in points.windows(3) {
            let (first, second) = (three[1] - three[0], three[2] - three[1]);
            let curvature = 2.0 * first.cross(second) / (first.norm() * second.norm() * (first + second).norm());
            along += first.norm();
            places.push((along, top.min(lateral / curvature.abs())));
        }
        along += (at(1.0) - points[points.len() - 2]).norm();
    }
    places.push((along, top));
    places
}

/// Lowers each place to what its neighbours allow, until nothing changes.
fn least_time(mut places: Vec<Place>, speed: &Speed, is_flying: bool) -> f64 {
    let last = places.len() - 1;
    if !is_flying {
        (places[0].1, places[last].1) = (speed.start.unwrap_or(0.0).powi(2), speed.end.unwrap_or(0.0).powi(2));
    }
    loop {
        let before = places.clone();
        let forward = (1..=last).map(|i| (i, i - 1, speed.acceleration));
        let backward = (0..last).rev().map(|i| (i, i + 1, speed.deceleration.unwrap_or(speed.acceleration)));
        let seam = [(0, last, 0.0), (last, 0, 0.0)].into_iter().filter(|_| is_flying);
        for (i, other, limit) in forward.chain(backward).chain(seam) {
            places[i].1 = places[i].1.min(places[other].1 + 2.0 * limit * (places[i].0 - places[other].0).abs());
        }
        if places == before {
            return places.windows(2).map(|p| 2.0 * (p[1].0 - p[0].0) / (p[0].1.sqrt() + p[1].1.sqrt())).sum();
        }
    }
}

fn random_request(seed: u64) -> Request {
    let mut random = Random::new(seed);
    let schemes = [
        Scheme::Fair,
        Scheme::EndWeights(Default::default()),
        Scheme::InnerWeights(Default::default()),
        Scheme::Hermite(Default::default()),
        Scheme::Convex(Default::default()),
        Scheme::ASpline(Default::default()),
    ];
    let closed = random.pick(&[false, false, true]);
    let round = |i: u32| Point::polar(random.between(4.0, 12.0), f64::from(i) * 1.2);
    let mut request = Request::new((0..5).map(round).map(|p| Waypoint::new(p.0, p.1)).collect::<Vec<_>>());
    (request.scheme, request.closed) = (schemes[seed as usize % schemes.len()].clone(), Some(closed));
    if let Some(corner) = random.pick(&[None, None, Some(2), closed.then_some(0)]) {
        request.points[corner] = request.points[corner].clone().with_corner();
    }
    let mut speed = Speed::new(random.magnitude(1.0, 10.0), random.magnitude(0.2, 5.0));
    speed.deceleration = random.pick(&[None, Some(0.3), Some(4.0)]);
    speed.lateral_acceleration = random.pick(&[None, Some(0.2), Some(1.0), Some(3.0)]);
    (speed.start, speed.end) = random.pick(&[(None, None), (None, None), (Some(0.1), Some(0.05))]);
    request.sampling = random.pick(&[Sampling::Auto, Sampling::MaxDeviation(0.5)]);
    request.speed = Some(speed);
    request
}

#[test]
fn the_limits_hold_between_the_samples_and_the_duration_is_near_the_least() {
    for seed in seeds(60) {
        let request = random_request(seed);
        let (speed, curve) = (request.speed.unwrap(), solve(&request).unwrap_or_else(|e| panic!("seed {seed}: {e}")));
        let (samples, duration) = (curve.polyline().unwrap(), curve.report().duration.unwrap());
        let (s, v, t) = (&samples.arc_length, &samples.speed, &samples.time);
        let (last, is_flying) = (s.len() - 1, curve.closed() && speed.start.is_none());
        let ends = if is_flying { [v[last], v[0]] } else { [speed.start, speed.end].map(|v| v.unwrap_or(0.0)) };
        assert_eq!(([v[0], v[last]], [t[0], t[last]]), (ends, [0.0, duration]), "seed {seed}");

        for i in 0..last {
            let (time, gain) = (t[i + 1] - t[i], v[i + 1] - v[i]);
            let limit = if gain > 0.0 { speed.acceleration } else { speed.deceleration.unwrap_or(speed.acceleration) };
            assert!(time > 0.0 && gain.abs() <= limit * time + 1e-9, "seed {seed}, sample {i}");
            assert!((0.5 * (v[i] + v[i + 1]) * time - (s[i + 1] - s[i])).abs() < 1e-8, "seed {seed}, sample {i}");
            let there = Point::from(curve.point_at(s[i]));
            assert!((there - samples.points[i].into()).norm() < 1e-5, "seed {seed}, sample {i}");
        }
        let places = chain(&curve, &speed);
        for &(along, most) in &places {
            let i = s.partition_point(|&s| s <= along).clamp(1, last) - 1;
            let square = v[i].powi(2) + (v[i + 1].powi(2) - v[i].powi(2)) * (along - s[i]) / (s[i + 1] - s[i]);
            // The chain is a little shorter than the curve, and its curvature is an average.
            assert!(square <= most * 1.002 + 1e-3, "seed {seed}: speed² is {square} at {along}, over {most}");
        }
        let ratio = duration / least_time(places, &speed, is_flying);
        assert!((0.999..1.015).contains(&ratio), "seed {seed}: {ratio} times the least");
    }
}
