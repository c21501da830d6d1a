use curvebound::{Deadline, ErrorCode, Limits, Request, Samples, Sampling, Solution, solve, solve_within};

use super::{from_json, random_case, solved};
use crate::support::curve::trace;
use crate::support::plane::{Point, edges, least, points};
use crate::support::scene::Scene;
use crate::support::{refused, seeds};

/// The curve runs close round a circle that its samples can cut.
const ROUND_A_POST: &str = r#"{"points": [[-3, -1], [-3, -1], [-1.1, 1.1], [1.1, 1.1], [3, -1]], "scheme": "end-weights",
    "constraints": [{"type": "circle", "center": [0, 0], "radius": 1}], "clearance": 0.05}"#;
const HALF_CIRCLE: &str = r#"{"points": [[1, 0], [0, 1], [-1, 0]], "scheme": "end-weights"}"#;

fn sampled(request: &Request, sampling: Sampling) -> (Solution, Samples) {
    let mut request = request.clone();
    request.sampling = sampling;
    let solution = solved(&request);
    let samples = solution.polyline().unwrap().clone();
    (solution, samples)
}

/// Asserts that each sample is on the curve at its arc length, and gives the curve's greatest distance from the
/// edge between the samples before and after.
#[track_caller]
fn follow(scene: &Scene, solution: &Solution, samples: &Samples) -> f64 {
    let (error, polyline) = (1e-7 * scene.size() + scene.epsilon(), points(&samples.points));
    let chain = trace(solution.segments(), error);
    assert_eq!([polyline[0], polyline[polyline.len() - 1]], [scene.guide()[0], *scene.guide().last().unwrap()]);
    assert_eq!([samples.arc_length[0], *samples.arc_length.last().unwrap()], [0.0, solution.report().length]);
    let (mut along, mut next, mut stray) = (0.0, 1, 0.0_f64);
    for [a, b] in edges(&chain) {
        let step = (b - a).norm();
        while next + 1 < polyline.len() && samples.arc_length[next] < along + step {
            let there = a + (b - a) * ((samples.arc_length[next] - along) / step);
            assert!((there - polyline[next]).norm() < 1e-5 * solution.report().length, "sample {next} of {scene:?}");
            next += 1;
        }
        along += step;
        let near = &polyline[next.saturating_sub(2)..polyline.len().min(next + 2)];
        stray = stray.max(least(edges(near).map(|edge| b.to_edge(edge))));
    }
    stray
}

#[test]
fn the_polyline_keeps_within_its_deviation_and_clear_of_every_wall() {
    for seed in seeds(48) {
        let (scene, request) = random_case(seed);
        for bound in [1e-3, 0.5] {
            let (solution, samples) = sampled(&request, Sampling::MaxDeviation(bound));
            assert!(follow(&scene, &solution, &samples) <= bound, "seed {seed}");
            let (polyline, slack) = (points(&samples.points), 100.0 * scene.epsilon());
            let gap = least(scene.walls.iter().map(|wall| wall.gap(&polyline, slack)));
            assert!(gap >= scene.clearance - slack, "seed {seed}: {gap}");
        }
    }
}

#[test]
fn the_default_deviation_follows_the_chords_and_the_clearance() {
    for seed in seeds(24) {
        let (scene, request) = random_case(seed);
        let (solution, samples) = sampled(&request, Sampling::Auto);
        let longest = edges(&scene.guide()).map(|[a, b]| (b - a).norm()).fold(0.0, f64::max);
        let bound = (1e-3 * longest).min(if scene.clearance > 0.0 { 0.01 * scene.clearance } else { f64::INFINITY });
        assert!(follow(&scene, &solution, &samples) <= bound, "seed {seed}");
    }
}

#[test]
fn even_steps_are_even_in_arc_length() {
    for seed in seeds(24) {
        let (scene, request) = random_case(seed);
        let (solution, samples) = sampled(&request, Sampling::Spacing(0.37));
        follow(&scene, &solution, &samples);
        let steps = (solution.report().length / 0.37).ceil();
        assert_eq!(samples.points.len() as f64, steps + 1.0);
        let step = solution.report().length / steps;
        assert!(samples.arc_length.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() < 1e-12), "seed {seed}");

        let (solution, samples) = sampled(&request, Sampling::PerSegment(4));
        follow(&scene, &solution, &samples);
        assert_eq!(samples.points.len(), 4 * solution.segments().len() + 1);
        for (segment, first) in solution.segments().iter().zip(samples.points.iter().step_by(4)) {
            assert_eq!(segment.control_points()[0], *first);
        }
    }
}

#[test]
fn samples_of_a_circle_have_its_heading_and_curvature_and_are_few() {
    let (_, samples) = sampled(&from_json(HALF_CIRCLE), Sampling::MaxDeviation(1e-4));
    for i in 0..samples.points.len() {
        let on_circle = Point::polar(1.0, samples.arc_length[i]);
        assert!((on_circle - samples.points[i].into()).norm() < 1e-8);
        assert!((on_circle.cross(Point::polar(1.0, samples.heading[i])) - 1.0).abs() < 1e-12);
        assert!((samples.curvature[i] - 1.0).abs() < 1e-12);
    }
    let fewest = std::f64::consts::PI / (2.0 * (1.0 - 1e-4_f64).acos());
    assert!((fewest..1.2 * fewest).contains(&(samples.points.len() as f64)), "{}", samples.points.len());
}

#[test]
fn a_straight_line_takes_its_two_ends_or_a_whole_number_of_steps() {
    let request = from_json(r#"{"points": [[0.1, 0.2], [3.1, 4.2]], "scheme": "end-weights"}"#);
    assert_eq!(sampled(&request, Sampling::MaxDeviation(1e-9)).1.points.len(), 2);
    assert_eq!(sampled(&request, Sampling::Spacing(0.1)).1.points.len(), 51);
    assert_eq!(sampled(&request, Sampling::Spacing(1e9)).1.points.len(), 2);
}

#[test]
fn even_steps_that_cut_an_obstacle_are_warned_of() {
    let cuts = |sampling| {
        let (solution, _) = sampled(&from_json(ROUND_A_POST), sampling);
        let warnings = solution.warnings().iter().filter(|warning| warning.code == "polyline_cuts_constraint");
        warnings.map(|warning| warning.pointer.clone()).collect::<Vec<_>>()
    };
    assert_eq!(cuts(Sampling::Spacing(100.0)), ["/points/1"]);
    assert!(cuts(Sampling::Spacing(0.1)).is_empty() && cuts(Sampling::MaxDeviation(100.0)).is_empty());
}

#[test]
fn too_many_samples_are_refused_by_count_alone() {
    let mut request = from_json(HALF_CIRCLE);
    for (sampling, pointer) in [
        (Sampling::Spacing(1e-300), "/sampling/spacing"),
        (Sampling::MaxDeviation(1e-300), "/sampling/max_deviation"),
        (Sampling::PerSegment(usize::MAX), "/sampling/per_segment"),
    ] {
        request.sampling = sampling;
        assert!(refused(solve(&request), ErrorCode::LimitExceeded, pointer).detail.contains("5000000"));
    }
}

#[test]
fn the_limit_counts_every_sample_returned() {
    for seed in seeds(12) {
        let mut request = random_case(seed).1;
        request.sampling = Sampling::MaxDeviation(0.5);
        let mut limits = Limits::default();
        limits.samples = solved(&request).polyline().unwrap().points.len();
        assert!(solve_within(&request, &limits, &Deadline::never()).is_ok(), "seed {seed}");
        limits.samples -= 1;
        let outcome = solve_within(&request, &limits, &Deadline::never());
        refused(outcome, ErrorCode::LimitExceeded, "/sampling/max_deviation");
    }
}
