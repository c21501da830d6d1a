use std::f64::consts::TAU;

use curvebound::{Continuity, Request, Sampling, Scheme};

use super::{from_json, length, random_case, solved};
use crate::support::curve::{Cubic, trace};
use crate::support::plane::{Point, least};
use crate::support::seeds;

/// Energy and peak curvature from the circles through each three neighbours of a chain.
fn bending(chain: &[Point]) -> [f64; 2] {
    chain.windows(3).fold([0.0, 0.0], |[energy, peak], three| {
        let (u, v) = (three[1] - three[0], three[2] - three[1]);
        let curvature = 2.0 * u.cross(v) / (u.norm() * v.norm() * (u + v).norm());
        [energy + curvature * curvature * (u.norm() + v.norm()) / 2.0, curvature.abs().max(peak)]
    })
}

#[test]
fn a_circle_has_its_known_figures() {
    let mut request = Request::new((0..7).map(|i| <[f64; 2]>::from(Point::polar(2.5, TAU * f64::from(i) / 7.0))));
    (request.closed, request.scheme) = (Some(true), Scheme::EndWeights(Default::default()));
    let solution = solved(&request);
    let report = solution.report();
    assert!((report.length - 2.5 * TAU).abs() < 1e-10 && (report.bending_energy - TAU / 2.5).abs() < 1e-10);
    assert!((report.max_curvature - 0.4).abs() < 1e-12);
    assert_eq!((report.min_clearance, report.breaks.len()), (None, 0));
}

#[test]
fn length_and_least_clearance_are_those_of_the_curve() {
    for seed in seeds(60) {
        let (scene, request) = random_case(seed);
        let (solution, error) = (solved(&request), 1e-6 * scene.size());
        let (report, chain) = (solution.report(), trace(solution.segments(), error));
        assert!((report.length / length(&chain) - 1.0).abs() < 2e-5, "seed {seed}");
        let gap = least(scene.walls.iter().map(|wall| wall.gap(&chain, 2.0 * error)));
        assert!((report.min_clearance.unwrap() - gap).abs() < 3.0 * error, "seed {seed}: {report:?}, not {gap}");
    }
}

#[test]
fn energy_and_peak_are_those_of_the_curve() {
    for gap in ["0.3", "0.01", "0.0001"] {
        let json = format!(
            r#"{{"points": [[0, 2], [1, {gap}], [3, {gap}], [4, 3], [6, 1]], "scheme": "end-weights",
                "constraints": [{{"type": "line", "a": 0, "b": 1, "c": 0}}]}}"#
        );
        let solution = solved(&from_json(&json));
        let (mut energy, mut peak) = (0.0, 0.0_f64);
        // Each half is traced from its own end, moved to the origin, where the points keep their digits.
        for cubic in solution.segments().iter().filter_map(Cubic::of).flat_map(|cubic| [cubic, cubic.reversed()]) {
            let cubic = Cubic { points: cubic.points.map(|p| p - cubic.points[0]), ..cubic };
            let chain: Vec<Point> = (0..4002).map(|i| cubic.at_log_odds(0.006 - 0.004 * f64::from(i))).collect();
            let [more, top] = bending(&chain);
            (energy, peak) = (energy + more, peak.max(top));
        }
        let report = solution.report();
        assert!((report.bending_energy / energy - 1.0).abs() < 1e-3, "{report:?}, not {energy}");
        assert!((report.max_curvature / peak - 1.0).abs() < 1e-3, "{report:?}, not {peak}");
    }
}

#[test]
fn breaks_count_the_callers_points() {
    let json = r#"{"points": [[0, 0], [0, 0], [1, 0], [2, 0], [2, 0], [3, 1], [3.5, 3],
        {"x": 3, "y": 5, "corner": true}, [1, 4], [0, 5]], "scheme": "end-weights"}"#;
    let solution = solved(&from_json(json));
    let breaks: Vec<_> = solution.report().breaks.iter().map(|joint| (joint.point, joint.continuity)).collect();
    assert_eq!(breaks, [(3, Continuity::G1), (7, Continuity::G0)]);
    assert_eq!(solution.continuity(), Continuity::G0);
}

#[test]
fn the_joint_that_closes_a_loop_is_measured_too() {
    let json = r#"{"points": [{"x": 0, "y": 0, "corner": true}, [4, 1], [5, 4], [1, 4], [0, 0]], "scheme": "hermite"}"#;
    let solution = solved(&from_json(json));
    assert_eq!(solution.report().breaks.iter().map(|joint| joint.point).collect::<Vec<_>>(), [0]);
}

#[test]
fn long_curves_do_not_depend_on_the_number_of_threads() {
    let mut request = Request::new((0..7000).map(|i| [f64::from(i), (0.7 * f64::from(i)).sin()]));
    request.points[5000] = request.points[5000].clone().with_corner();
    request.scheme = Scheme::EndWeights(Default::default());
    for sampling in [Sampling::Auto, Sampling::Spacing(0.3), Sampling::PerSegment(3)] {
        request.sampling = sampling;
        let [one, many] = [1, 3].map(|threads| {
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| solved(&request))
        });
        assert!(one == many, "{sampling:?}");
        let (report, samples) = (one.report(), one.polyline().unwrap());
        assert!(report.breaks.iter().any(|joint| joint.point == 5000));
        assert!((report.length / length(&trace(one.segments(), 1e-3)) - 1.0).abs() < 1e-3);
        assert!(samples.arc_length.is_sorted() && samples.points.is_sorted_by_key(|p| p[0]));
        assert_eq!(samples.arc_length.last(), Some(&report.length));
    }
}
