//! What holds for any input.

use std::f64::consts::TAU;

use curvebound::{Continuity, Deadline, ErrorCode, Limits, Scheme, WeightOptions, solve, solve_within};

use super::{both_schemes, cubics, end_weights};
use crate::support::curve::{Cubic, trace};
use crate::support::plane::Point;
use crate::support::promises::{hold, keeps_clear, solved};
use crate::support::random::{KINDS, Kind, Random};
use crate::support::scene::Scene;
use crate::support::seeds;
use crate::support::wall::Wall;

fn promised(scheme: &Scheme) -> Continuity {
    if matches!(scheme, Scheme::EndWeights(_)) { Continuity::G2 } else { Continuity::G1 }
}

#[test]
fn curves_keep_their_promises_among_every_kind_of_constraint() {
    for kinds in KINDS.chunks(1).chain([&KINDS[..]]) {
        let mut would_cross = 0;
        for seed in seeds(30) {
            let scene = Random::new(seed).scene(kinds);
            for scheme in both_schemes() {
                assert!(solved(&scene, scheme.clone()).continuity() >= promised(&scheme), "{kinds:?} {seed}");
            }
            let free = solve(&Scene { walls: Vec::new(), ..scene.clone() }.request(end_weights())).unwrap();
            would_cross += u64::from(keeps_clear(&scene, free.segments()).is_err());
        }
        assert!(3 * would_cross > seeds(30).end, "{kinds:?} got in the way of only {would_cross} curves");
    }
}

#[test]
fn curves_keep_their_promises_where_the_guide_touches_walls() {
    for seed in seeds(200) {
        let mut random = Random::new(seed);
        let scene = random.touching_scene().moved(&random.similarity(1e6)).unwrap();
        both_schemes().into_iter().for_each(|scheme| drop(solved(&scene, scheme)));
    }
}

#[test]
fn given_headings_are_met_among_obstacles() {
    // Seed 552 has an inflected span whose neighbour asks it for a tiny factor.
    for seed in seeds(100).chain([552]) {
        let mut random = Random::new(seed);
        let scene = random.scene(&KINDS[..5]);
        let headings: Vec<_> = scene.points.iter().map(|_| random.0.bool().then(|| random.between(0.0, TAU))).collect();
        let mut request = scene.request(both_schemes()[seed as usize % 2].clone());
        for (point, heading) in request.points.iter_mut().zip(&headings) {
            *point = heading.map_or(point.clone(), |heading| point.clone().with_heading(heading));
        }
        let solution = solve(&request).unwrap_or_else(|error| panic!("{seed}: {error}"));
        hold(&scene, &solution);
        let is_met = |(cubic, heading): (&Cubic, &Option<f64>)| {
            heading.is_none_or(|heading| (cubic.start(0.0).tangent - Point::polar(1.0, heading)).norm() < 1e-9)
        };
        assert!(
            solution.continuity() >= Continuity::G1 && cubics(&solution).iter().zip(&headings).all(is_met),
            "{seed}"
        );
    }
}

#[test]
fn curves_keep_their_promises_under_any_options() {
    for seed in seeds(100) {
        let mut random = Random::new(seed);
        let mut options = WeightOptions::default();
        options.fullness = [(); 2].map(|()| random.pick(&[1e-300, 0.01, 0.3, 1.0]));
        options.inflection_arm = [(); 2].map(|()| random.pick(&[1e-300, 0.01, 0.3, 0.4999]));
        let scheme = if seed % 2 == 0 { Scheme::EndWeights(options) } else { Scheme::InnerWeights(options) };
        assert!(solved(&random.scene(&KINDS[..4]), scheme.clone()).continuity() >= Continuity::G1, "{seed}");
    }
}

#[test]
fn a_scaled_segment_gives_way_no_further_than_it_must() {
    let mut scaled = 0;
    for seed in seeds(150) {
        let mut scene = Random::new(seed).scene(&[KINDS[seed as usize % KINDS.len()]]);
        scene.walls.truncate(1);
        // Only inner weights, since an end weight shared with the next span can lift both spans off the wall.
        let solution = solve(&scene.request(Scheme::InnerWeights(WeightOptions::default()))).unwrap();
        let allowed = scene.size() * if matches!(scene.walls[0], Wall::Line(_)) { 1e-6 } else { 1e-3 };
        for segment in solution.segments().iter().filter(|segment| segment.scaling_factors() != [1.0; 2]) {
            let gap = scene.walls[0].gap(&trace(std::slice::from_ref(segment), allowed / 4.0), allowed);
            assert!(gap - scene.clearance < allowed, "{seed}: {gap}");
            scaled += 1;
        }
    }
    assert!(scaled > 20, "{scaled}");
}

#[track_caller]
fn assert_same(found: &[Cubic], expected: &[Cubic], size: f64, seed: u64) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        let same_points = (0..4).all(|i| (found.points[i] - expected.points[i]).norm() < 1e-8 * size);
        // The search among obstacles stops within 0.1%, and rounding may tip its last step.
        let same_weights = (0..4).all(|i| (found.weights[i] / expected.weights[i] - 1.0).abs() < 3e-3);
        assert!(same_points && same_weights, "seed {seed}:\n{found:?}\n{expected:?}");
    }
}

#[test]
fn moving_turning_scaling_or_mirroring_the_input_does_the_same_to_the_curve() {
    for seed in seeds(150) {
        let mut random = Random::new(seed);
        let scene = random.scene(if seed % 3 == 0 { &[Kind::Line] } else { &KINDS });
        let by = random.similarity_for(&scene.walls, 1e3);
        let image = scene.moved(&by).unwrap();
        for scheme in both_schemes() {
            let [original, found] = [&scene, &image].map(|s| cubics(&solve(&s.request(scheme.clone())).unwrap()));
            let expected: Vec<_> = original.iter().map(|cubic| cubic.moved(&by)).collect();
            assert_same(&found, &expected, image.size(), seed);
        }
    }
}

#[test]
fn reversing_the_input_reverses_the_curve() {
    for seed in seeds(150) {
        let scene = Random::new(seed).scene(if seed % 3 == 0 { &[Kind::Line] } else { &KINDS });
        for scheme in both_schemes() {
            let [forward, back] =
                [&scene, &scene.reversed()].map(|s| cubics(&solve(&s.request(scheme.clone())).unwrap()));
            assert_same(&back, &forward.into_iter().rev().map(Cubic::reversed).collect::<Vec<_>>(), scene.size(), seed);
        }
    }
}

#[test]
fn a_loop_is_the_same_from_any_start() {
    for (seed, mut scene) in seeds(150).map(|seed| (seed, Random::new(seed).scene(&KINDS))).filter(|(_, s)| s.closed) {
        let mut expected = cubics(&solve(&scene.request(end_weights())).unwrap());
        expected.rotate_left(2);
        scene.points.rotate_left(2);
        assert_same(&cubics(&solve(&scene.request(end_weights())).unwrap()), &expected, scene.size(), seed);
    }
}

#[test]
fn points_on_a_circle_give_that_circle() {
    for seed in seeds(30) {
        let mut random = Random::new(seed);
        let count = random.0.u32(4..12);
        let angle = |i: u32| TAU * (f64::from(i) + random.between(0.0, 0.8)) / f64::from(count);
        let points = (0..count).map(angle).map(|angle| Point::polar(3.0, angle)).collect();
        let scene = Scene { points, closed: seed % 2 == 0, walls: Vec::new(), clearance: 0.0 };
        let curve = trace(solved(&scene, end_weights()).segments(), 1e-3);
        assert!(curve.iter().all(|p| (p.norm() - 3.0).abs() < 1e-12), "{seed}");
    }
}

#[test]
fn positive_data_stays_positive_even_in_its_last_digit() {
    for seed in seeds(100) {
        let mut random = Random::new(seed);
        let points: Vec<_> = (0..8).map(|x| [f64::from(x), random.magnitude(1e-6, 10.0)]).collect();
        let scene = Scene::new(&points, vec![Wall::Line([Point(0.0, 0.0), Point(1.0, 0.0)])]);
        for scheme in both_schemes() {
            for cubic in cubics(&solved(&scene, scheme)) {
                assert!(cubic.furthest(Point(0.0, -1.0)).1 >= 0.0, "{seed}: {cubic:?}");
            }
        }
    }
}

#[test]
fn awkward_spacing_gives_a_curve_at_any_scale_and_place() {
    for seed in seeds(400) {
        let mut random = Random::new(seed);
        let (mut at, mut heading, mut points) = (Point(0.0, 0.0), 0.0, Vec::new());
        for _ in 0..7 {
            points.push(at);
            let slight = random.magnitude(1e-16, 1e-3);
            heading += random.pick(&[0.0, 0.0, slight, -slight, 1.0, -2.0, TAU / 2.0, TAU / 2.0 - slight]);
            let tiny = random.magnitude(1e-7, 1e-2);
            at = at + Point::polar(random.pick(&[1.0, 1.3, 2.9, tiny]), heading);
        }
        let (guide, closed) = (points.clone(), seed % 4 == 0 && (points[6] - points[0]).norm() > 1e-3);
        let walls = (0..3).map(|_| random.pick(&[0.0, 1e-12, 1e-8, 1e-5, 0.01])).collect::<Vec<_>>();
        let walls = walls.into_iter().map(|distance| random.wall(Kind::Line, &guide, distance)).collect();
        let scene = Scene { points, closed, walls, clearance: 0.0 }.moved(&random.similarity(1e6)).unwrap();
        if scene.points.windows(2).all(|pair| (pair[1] - pair[0]).norm() > 2.0 * scene.epsilon()) {
            both_schemes().into_iter().for_each(|scheme| drop(solved(&scene, scheme)));
        }
    }
}

/// A ragged wave between two lines, under a row of specks.
fn long_scene() -> Scene {
    let mut random = Random::new(7);
    let points: Vec<_> = (0..6000).map(|x| [f64::from(x), random.between(0.0, 1.0)]).collect();
    let speck = |pair: &[[f64; 2]]| {
        let middle = Point(pair[0][0] + 0.5, (pair[0][1] + pair[1][1]) / 2.0 + 0.02);
        Wall::Polyline(vec![middle, middle + Point(0.0, 0.01)])
    };
    let mut walls: Vec<_> = points.chunks(2).map(speck).collect();
    walls.extend([[Point(0.0, -0.01), Point(1.0, -0.01)], [Point(1.0, 1.01), Point(0.0, 1.01)]].map(Wall::Line));
    Scene::new(&points, walls)
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let request = long_scene().request(end_weights());
    let on = |threads: usize| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| solve(&request))
    };
    let alone = on(1).unwrap();
    assert_eq!(alone.continuity(), Continuity::G2);
    assert!(alone == on(3).unwrap());
}

#[test]
fn factors_are_shared_all_along_a_long_loop() {
    let mut scene = Scene { closed: true, ..long_scene() };
    scene.walls.retain(|wall| matches!(wall, Wall::Line(_)));
    let solution = solve(&scene.request(end_weights())).unwrap();
    let factors: Vec<_> = solution.segments().iter().map(|segment| segment.scaling_factors()).collect();
    assert!(factors.iter().zip(factors.iter().cycle().skip(1)).all(|(before, after)| before[1] == after[0]));
    assert!(factors.iter().filter(|pair| pair[0] < 1.0).count() > 100);
}

#[test]
fn a_passed_deadline_stops_the_solve() {
    let deadline = Deadline::never();
    deadline.cancel();
    let outcome = solve_within(&long_scene().request(end_weights()), &Limits::default(), &deadline);
    assert_eq!(outcome.err().map(|error| error.code), Some(ErrorCode::TimedOut));
}
