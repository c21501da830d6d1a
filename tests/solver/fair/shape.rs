//! The curves are the ones that a designer would draw.

use std::f64::consts::{PI, TAU};

use curvebound::{Continuity, Region, Request, Scheme, Solution, Waypoint, WeightOptions, solve};

use crate::support::crossing::guide_meets_itself;
use crate::support::curve::trace;
use crate::support::plane::{Point, points};
use crate::support::promises::solved;
use crate::support::random::Random;
use crate::support::scene::Scene;
use crate::support::seeds;
use crate::support::wall::Wall;

fn farthest(solution: &Solution, distance: impl Fn(Point) -> f64) -> f64 {
    trace(solution.segments(), 1e-5).into_iter().map(distance).fold(0.0, f64::max)
}

#[test]
fn points_on_a_circle_give_the_circle() {
    let mut request = Request::new([0.0, 0.5, 1.9, 2.4, 4.0, 5.5].map(|angle: f64| [angle.cos(), angle.sin()]));
    request.closed = Some(true);
    let solution = solve(&request).unwrap();
    assert!(farthest(&solution, |p| (p.norm() - 1.0).abs()) < 1e-3);
    assert!((solution.report().bending_energy / TAU - 1.0).abs() < 1e-3);
}

#[test]
fn an_open_arc_is_straight_at_its_ends_unless_they_have_headings() {
    let angles = [0.0, 0.25, 0.5, 0.75, 1.0].map(|fraction| fraction * PI);
    let mut request = Request::new(angles.map(|angle| [angle.cos(), angle.sin()]));
    let off = |request: &Request| farthest(&solve(request).unwrap(), |p| (p.norm() - 1.0).abs());
    assert!((0.03..0.035).contains(&off(&request)));
    for i in [0, 4] {
        request.points[i] = request.points[i].clone().with_heading(angles[i] + 0.5 * PI);
    }
    assert!(off(&request) < 1e-3);
}

#[test]
fn a_shallow_bend_has_the_energy_of_a_beam_on_three_supports() {
    // For a deflection d in the middle of a length L, ∫y″² dx = 48 d² / L³.
    let solution = solve(&Request::new([[0.0, 0.0], [1.0, 0.01], [2.0, 0.0]])).unwrap();
    assert!((solution.report().bending_energy / 6e-4 - 1.0).abs() < 0.01);
}

#[test]
fn a_beam_that_rests_on_a_wall_has_nearly_the_least_energy() {
    // Clamped level at both ends and held off by d in the middle, ∫y″² dx = 192 d² / L³. The guide goes over the top.
    let ends = [0.0, 10.0].map(|x| Waypoint::new(x, 0.0).with_heading(0.0));
    let mut request = Request::new([ends[0].clone(), Waypoint::new(5.0, 0.3).with_tolerance(1.0), ends[1].clone()]);
    request.constraints.push(Wall::Polyline(points(&[[5.0, -1.0], [5.0, 0.1]])).constraint());
    let ratio = solve(&request).unwrap().report().bending_energy / 1.92e-3;
    assert!((0.99..1.03).contains(&ratio), "{ratio}");
}

#[test]
fn it_bends_less_than_the_published_scheme() {
    let energy = |request: &Request| solve(request).unwrap().report().bending_energy;
    for seed in seeds(60) {
        let scene = Scene { points: Random::new(seed).walk(7), ..Scene::new(&[], Vec::new()) };
        // A long span gives up some of that to stay near its chord, and so does any that would cross another.
        let published = solve(&scene.request(Scheme::EndWeights(WeightOptions::default()))).unwrap();
        let doubles_back = scene.points.windows(3).any(|p| (p[1] - p[0]).angle_to(p[2] - p[1]).abs() > 2.0);
        if doubles_back && !guide_meets_itself(&scene.points, false, 0.0) {
            continue;
        }
        let mut least = scene.request(Scheme::Fair);
        least.bend_radius = Some(1e9);
        assert!(energy(&least) < published.report().bending_energy, "{seed}");
    }
}

#[test]
fn runs_in_line_are_straight_and_meet_smoothly() {
    let corner = (0..=5).map(|x| [f64::from(x), 0.0]).chain((1..=5).map(|y| [5.0, f64::from(y)]));
    let solution = solved(&Scene::new(&corner.collect::<Vec<_>>(), Vec::new()), Scheme::Fair);
    assert_eq!(solution.continuity(), Continuity::G2);
    for segment in solution.segments().iter().filter(|segment| ![4, 5].contains(&segment.span())) {
        assert!(segment.control_points().iter().all(|p| p[1] == 0.0 || p[0] == 5.0), "{segment:?}");
    }
}

#[test]
fn only_a_forced_corner_breaks_and_it_comes_with_a_warning() {
    let axes = [[[0.0, 0.0], [1.0, 0.0]], [[0.0, 1.0], [0.0, 0.0]]].map(|line| Wall::Line(line.map(Point::from)));
    let path = [[1.0, 4.0], [0.0, 0.0], [4.0, 1.0], [6.0, 1.0], [5.0, 1.0], [6.0, 5.0]];
    let solution = solved(&Scene::new(&path, axes.to_vec()), Scheme::Fair);
    assert_eq!(solution.report().breaks.iter().map(|joint| joint.point).collect::<Vec<_>>(), [1, 3]);
    assert_eq!(
        solution.warnings().iter().map(|warning| (warning.code, warning.pointer.as_str())).collect::<Vec<_>>(),
        [("tight_turn", "/points/3"), ("sharp_turn", "/points/1"), ("sharp_turn", "/points/3")]
    );
}

#[test]
fn a_shortest_path_round_thin_walls_has_no_spike() {
    let walls = [[[1.0, 0.0], [1.0, 2.0]], [[3.0, 1.0], [3.0, 4.0]]].map(|wall| Wall::Polyline(points(&wall)));
    let path = [[0.0, -1.0], [1.0, 0.5], [1.0, 2.0], [1.5, 3.0], [3.0, 1.0], [5.0, 2.0]];
    let solution = solved(&Scene::new(&path, walls.to_vec()), Scheme::Fair);
    assert!(
        solution.continuity() == Continuity::G2 && solution.report().max_curvature < 4.0,
        "{:?}",
        solution.report()
    );
}

#[test]
fn a_door_with_no_width_to_spare_is_passed_smoothly() {
    let post = |y: f64| Wall::Conic { center: Point(0.0, y), radii: [0.5; 2], rotation: 0.0, keep: Region::Outside };
    let path = [[-6.0, 3.0], [-3.0, 0.0], [2.0, 0.0], [5.0, 4.0]];
    let solution = solved(&Scene { clearance: 0.5, ..Scene::new(&path, vec![post(1.0), post(-1.0)]) }, Scheme::Fair);
    assert!(
        solution.continuity() == Continuity::G2 && solution.report().max_curvature < 2.0,
        "{:?}",
        solution.report()
    );
}

#[test]
fn a_curvature_at_the_end_of_a_straight_guide_is_eased_into() {
    let solution =
        solve(&Request::new([Waypoint::new(0.0, 0.0), Waypoint::new(10.0, 0.0).with_curvature(1.0)])).unwrap();
    assert!(solution.report().max_curvature < 1.01, "{:?}", solution.report());
}

/// A log of a drive along y = 2 sin(x / 3), whose curvature peaks at 2/9. The vehicle stands still at `stop`.
fn noisy_log(seed: u64, count: u32, stop: std::ops::Range<u32>) -> Request {
    let (mut random, mut x) = (Random::new(seed), 0.0_f64);
    let fix = |i: u32| {
        x += if stop.contains(&i) { 0.0 } else { 30.0 / f64::from(count) };
        let noise = if i == 0 || i + 1 == count { 0.0 } else { random.between(0.0, 0.035) };
        <[f64; 2]>::from(Point(x, 2.0 * (x / 3.0).sin()) + Point::polar(noise, random.between(-PI, PI)))
    };
    let mut request = Request::new((0..count).map(fix));
    request.tolerance = 0.05;
    request
}

#[test]
fn a_noisy_log_becomes_a_few_calm_segments_however_dense_it_is_and_where_it_stops() {
    for seed in seeds(4) {
        for request in [noisy_log(seed, 600, 0..0), noisy_log(seed, 5000, 0..0), noisy_log(seed, 600, 200..300)] {
            let solution = solve(&request).unwrap();
            assert!(
                solution.segments().len() <= 30 && solution.report().max_curvature < 0.3,
                "{:?}",
                solution.report()
            );
        }
    }
}

#[test]
fn a_hairpin_does_not_balloon() {
    let solution = solve(&Request::new([[0.0, 0.0], [10.0, 0.0], [9.99, 0.0001], [20.0, 1.0]])).unwrap();
    assert!(solution.report().length < 40.0, "{:?}", solution.report());
}
