//! Random requests with gears.

use std::f64::consts::TAU;

use curvebound::{Continuity, Request, Scheme, Solution, Waypoint, solve};

use super::oracle::{changes, jump, poses};
use super::reversing;
use crate::support::curve::{Cubic, trace};
use crate::support::offset::greatest_offset;
use crate::support::plane::{Point, edges, least};
use crate::support::promises::{continuity, keeps_clear};
use crate::support::random::{KINDS, Random};
use crate::support::seeds;

/// Asserts that each joint is as smooth as the reply says. The nose may jump only at a listed break.
fn is_as_smooth_as_said(curve: &Solution, ulp: f64, context: &str) {
    let segments = curve.segments();
    for (before, after) in
        segments.iter().zip(segments.iter().skip(1).chain(segments.first().filter(|_| curve.closed())))
    {
        let [first, second] = [before, after].map(|segment| Cubic::of(segment).unwrap());
        let is_smooth = match before.reverse() == after.reverse() {
            true => continuity(&first, &second, ulp) == Continuity::G2,
            false => jump([before, after]) <= 2e-8 + first.end(ulp).tangent_noise + second.start(ulp).tangent_noise,
        };
        assert!(is_smooth || curve.report().breaks.iter().any(|joint| joint.point == after.span()), "{context}");
    }
}

#[test]
fn any_gears_along_a_clear_guide_give_a_clear_curve() {
    for seed in seeds(60) {
        let mut random = Random::new(seed);
        let is_touching = seed % 4 == 3;
        let scene = if is_touching { random.touching_scene() } else { random.scene(&KINDS) };
        let mut request = scene.request(Scheme::Fair);
        let given: Vec<_> = scene.points.iter().map(|_| random.pick(&[None, None, Some(false), Some(true)])).collect();
        for (point, gear) in request.points.iter_mut().zip(&given) {
            *point = gear.map_or(point.clone(), |reverse| point.clone().with_reverse(reverse));
        }
        request.reversing = random.0.bool();
        request.tolerance = random.pick(&[0.0, 0.02 * scene.size()]);
        request.max_offset = random.pick(&[None, None, Some(0.03 * scene.size())]);
        let context = format!("seed {seed}: {request:?}");
        let curve = solve(&request).unwrap_or_else(|error| panic!("{error}\n{context}"));
        let segments = curve.segments();

        for segment in segments {
            let asked = given[segment.span()].or((!request.reversing).then_some(false));
            assert!(asked.is_none_or(|reverse| reverse == segment.reverse()), "{context}");
        }
        for [_, after] in changes(&curve) {
            assert!((Point::from(after.control_points()[0]) - scene.points[after.span()]).norm() <= scene.epsilon());
        }
        let chain = trace(segments, 1e-5 * scene.size());
        for point in &scene.points {
            let miss = least(edges(&chain).map(|edge| point.to_edge(edge)));
            assert!(miss <= request.tolerance + 2e-5 * scene.size(), "{context}");
        }
        if let Some(bound) = request.max_offset {
            let cubics: Vec<_> = segments.iter().filter_map(Cubic::of).collect();
            assert!(greatest_offset(&cubics, &scene.guide()) <= bound + 2.0 * scene.epsilon(), "{context}");
        }
        if !scene.closed || request.tolerance == 0.0 {
            keeps_clear(&scene, segments).unwrap_or_else(|fault| panic!("{fault}\n{context}"));
        }
        is_as_smooth_as_said(&curve, scene.ulp(), &context);
        assert!(is_touching || curve.continuity() == Continuity::G2, "{context}");
    }
}

/// A drive of several legs at up to 90% of the steering limit, as a planner would list it: a noisy point every 0.7.
/// It comes with its bending energy.
fn planners_path(random: &mut Random, legs: usize, bound: f64) -> (Request, f64) {
    const TICKS: u32 = 20;
    let (mut at, mut heading, mut energy) = (Point(0.0, 0.0), random.between(-3.0, 3.0), 0.0);
    let mut points = vec![Waypoint::new(0.0, 0.0).with_heading(heading)];
    let mut step = random.pick(&[0.7, -0.7]) / f64::from(TICKS);
    for _ in 0..legs {
        let mut steering = random.between(-0.9, 0.9) * bound;
        for _ in 0..random.0.u32(3..14) {
            let next = (steering + random.between(-0.6, 0.6) * bound).clamp(-0.9 * bound, 0.9 * bound);
            for tick in 0..TICKS {
                let now = steering + (next - steering) * f64::from(tick) / f64::from(TICKS);
                at = at + Point::polar(step, heading + 0.5 * step * now);
                (heading, energy) = (heading + step * now, energy + step.abs() * now * now);
            }
            steering = next;
            points.push(Waypoint::new(at.0 + random.between(-0.07, 0.07), at.1 + random.between(-0.07, 0.07)));
        }
        step = -step;
    }
    *points.last_mut().unwrap() = Waypoint::new(at.0, at.1).with_heading(heading % TAU);
    let mut request = reversing(points);
    (request.tolerance, request.max_curvature) = (0.3, Some(bound));
    (request, energy)
}

#[test]
fn a_noisy_planners_path_comes_out_about_as_fair_as_the_drive_behind_it() {
    for seed in seeds(20) {
        let mut random = Random::new(seed);
        let (legs, bound) = (random.0.usize(2..5), random.pick(&[0.25, 0.5]));
        let (request, energy) = planners_path(&mut random, legs, bound);
        let curve = solve(&request).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let report = curve.report();
        assert!(
            report.gear_changes == Some(legs - 1) && curve.warnings().is_empty(),
            "seed {seed}: {report:?}, {:?}",
            curve.warnings()
        );
        assert!(report.bending_energy < 1.2 * energy, "seed {seed}: {} against {energy}", report.bending_energy);
        assert!(changes(&curve).into_iter().all(|joint| jump(joint) < 2e-8), "seed {seed}");
        let steering = curve.segments().iter().flat_map(poses).map(|(_, steering)| steering.abs());
        assert!(steering.fold(0.0, f64::max) <= bound * (1.0 + 1e-6), "seed {seed}");
    }
}
