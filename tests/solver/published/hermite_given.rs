//! `hermite` with the caller's speeds or weights.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use curvebound::{Error, ErrorCode, HermiteOptions, Request, Scheme, Solution, solve};

use super::oracle::{Pose, assert_joins, between, consistent_poses, has_loop_or_cusp, inflections};
use crate::support::curve::Cubic;
use crate::support::plane::Point;
use crate::support::random::Random;
use crate::support::wall::Wall;
use crate::support::{refused, seeds};

/// The paper's two examples, turned half round.
const PAPER_C: [Pose; 2] = [[-PI / 8.0, 0.2], [PI / 6.0, 0.6]];
const PAPER_S: [Pose; 2] = [[-PI / 4.0, 0.5], [-PI / 8.0, -0.2]];

fn scheme(speeds: Option<[f64; 2]>, weights: Option<[f64; 2]>) -> Scheme {
    let mut options = HermiteOptions::default();
    (options.speeds, options.weights) = (speeds, weights);
    Scheme::Hermite(options)
}

fn with_speeds(poses: [Pose; 2], speeds: [f64; 2]) -> Result<Solution, Error> {
    solve(&between(poses, scheme(Some(speeds), None)))
}

fn with_weights(poses: [Pose; 2], weights: [f64; 2]) -> Result<Solution, Error> {
    solve(&between(poses, scheme(None, Some(weights))))
}

fn parameters(solution: &Solution) -> [f64; 2] {
    let [v, .., w] = solution.segments()[0].weights().unwrap();
    [v, w]
}

#[track_caller]
fn assert_near(found: [f64; 2], wanted: [f64; 2]) {
    assert!((0..2).all(|i| (found[i] / wanted[i] - 1.0).abs() < 1e-6), "{found:?} against {wanted:?}");
}

/// The speeds that a refusal offers in its last sentence.
fn suggestion(error: &Error) -> [f64; 2] {
    let (_, list) = error.detail.rsplit_once('[').unwrap();
    [list.split(',').next().unwrap().parse().unwrap(); 2]
}

#[test]
fn the_papers_examples() {
    assert_near(parameters(&with_speeds(PAPER_C, [1.0, 1.0]).unwrap()), [11.269141, 14.429101]);
    let c = with_weights(PAPER_C, [5.75583, 0.16943]).unwrap();
    assert_near(c.segments()[0].speeds().unwrap(), [1.049702, 7.634327]);
    let s = with_weights(PAPER_S, [1.0, 1.0]).unwrap();
    assert_near(s.segments()[0].speeds().unwrap(), [2.840287, 5.816383]);
    assert_eq!([c, s].map(|solution| solution.segments()[0].solutions()), [Some(3), Some(1)]);
    refused(with_speeds(PAPER_S, [1.0, 1.0]), ErrorCode::NoSolution, "/scheme/speeds");
}

#[test]
fn speeds_give_the_datas_shape_or_a_refusal_with_speeds_that_work() {
    let mut refusals = 0;
    for seed in seeds(100) {
        let random = &mut Random::new(seed);
        let ((poses, is_c), mut speeds) = (consistent_poses(random), [(); 2].map(|()| random.magnitude(0.5, 20.0)));
        let solution = with_speeds(poses, speeds).unwrap_or_else(|error| {
            (speeds, refusals) = (suggestion(&error), refusals + 1);
            with_speeds(poses, speeds).unwrap()
        });
        assert_joins(&solution, poses);
        assert_near(solution.segments()[0].speeds().unwrap(), speeds);
        assert_eq!(inflections(solution.segments()), usize::from(!is_c), "{poses:?} {speeds:?}");
        assert!(!has_loop_or_cusp(solution.segments()), "{poses:?} {speeds:?}");
        // Among the speeds for these weights are the ones that gave them, so the choice is at least as fair.
        let back = with_weights(poses, parameters(&solution)).unwrap();
        assert!(
            back.report().bending_energy <= solution.report().bending_energy * (1.0 + 1e-6),
            "{poses:?} {speeds:?}"
        );
    }
    assert!(refusals > 5);
}

/// The paper's count of positive solutions, from its R₀ and R₁ and the angles to the chord.
fn papers_count([r0, r1]: [f64; 2], [first, second]: [f64; 2]) -> usize {
    if first * second > 0.0 {
        return usize::from(if first.abs() < second.abs() { r0 } else { r1 } > 1.0);
    }
    if first.abs() + second.abs() > PI {
        return 1;
    }
    let is_folded = r0 * r1 * (256.0 * r0 * r1 - 256.0 * (r0 + r1) + 288.0) > 27.0;
    match (r0 > 1.0, r1 > 1.0) {
        (true, true) => 1,
        (false, false) => 1 + 2 * usize::from(is_folded),
        _ => 2 * usize::from(is_folded),
    }
}

/// The arms of each positive solution, from a scan of the paper's ρ₀ = 1 − R₁ρ₁², ρ₁ = 1 − R₀ρ₀². The arms are ρ times
/// the signed distances `to_apex` along each tangent to the other.
fn papers_arms([r0, r1]: [f64; 2], to_apex: [f64; 2]) -> Vec<[f64; 2]> {
    let other = |rho: f64| 1.0 - r0 * rho * rho;
    let is_over = |rho: f64| 1.0 - r1 * other(rho).powi(2) > rho;
    let steps = (-100_000..1001).map(|i| [i, i + 1].map(|i| f64::from(i) / 1000.0));
    let halve = |[low, high]: [f64; 2], _| {
        let middle = 0.5 * (low + high);
        if is_over(middle) == is_over(low) { [middle, high] } else { [low, middle] }
    };
    let roots = steps.filter(|&[low, high]| is_over(low) != is_over(high)).map(|step| (0..60).fold(step, halve)[0]);
    roots.map(|rho| [rho * to_apex[0], other(rho) * to_apex[1]]).filter(|arms| arms[0] > 0.0 && arms[1] > 0.0).collect()
}

/// The least speed of the paper's segment with these arms, over its greatest.
fn speed_ratio(poses: [Pose; 2], arms: [f64; 2], [v, w]: [f64; 2]) -> f64 {
    let (start, end) = (Point(0.0, 0.0), Point(2.0, 0.0));
    let points = [start, Point::polar(arms[0], poses[0][0]), end - Point::polar(arms[1], poses[1][0]), end];
    let cubic = Cubic { points, weights: [v, (v + 2.0) / 3.0, (w + 2.0) / 3.0, w] };
    let at = |t: f64| cubic.at_log_odds((t / (1.0 - t)).ln());
    let speed = |t: f64| (at(t + 1e-7) - at(t - 1e-7)).norm() / 2e-7;
    let narrow = |[low, high]: [f64; 2], _| {
        let third = (high - low) / 3.0;
        if speed(low + third) < speed(high - third) { [low, high - third] } else { [low + third, high] }
    };
    let steps = || (0..500).map(|i| [i, i + 1].map(|i| (f64::from(i) / 500.0).clamp(1e-6, 1.0 - 1e-6)));
    let least = steps().map(|step| speed((0..50).fold(step, narrow)[0])).fold(f64::INFINITY, f64::min);
    least / steps().map(|[t, _]| speed(t)).fold(0.0, f64::max)
}

#[test]
fn weights_whose_only_solution_has_a_cusp_are_named_in_the_refusal() {
    // The arms are 56 and 1,711 long on a chord of 2, and the first hairpin has a radius of 2e-11.
    let poses = [[-0.24069533618607217, 3.698109927584369e-8], [-0.24041707641800178, -7.201943216239322e-8]];
    let outcome = with_weights(poses, [0.15062941244388875, 0.758493955225267]);
    assert!(refused(outcome, ErrorCode::NoSolution, "/scheme/weights").detail.contains("cusp"));
}

#[test]
fn weights_on_a_path_that_all_but_doubles_back_give_a_corner() {
    let mut request = Request::new([[0.0, 0.0], [2.0, 0.0], [1.0, 1e-7]]);
    request.scheme = scheme(None, Some([1.0, 1.0]));
    assert_eq!(solve(&request).unwrap().report().breaks.len(), 1);
}

#[test]
fn weights_have_the_papers_count_of_solutions() {
    let mut seen = BTreeSet::new();
    for seed in seeds(3000) {
        let random = &mut Random::new(seed);
        let (mut poses, is_c) = consistent_poses(random);
        let ([v, w], leans) = ([(); 2].map(|()| random.magnitude(0.1, 10.0)), poses.map(|pose| pose[0]));
        let (x0, x1, s) = (-2.0 * leans[0].sin(), 2.0 * leans[1].sin(), (leans[1] - leans[0]).sin());
        let spread = random.pick(&[1.3, 20.0]);
        let sizes = [(); 2].map(|()| random.magnitude(1.0 / spread, spread));
        if sizes.iter().any(|size| (size - 1.0).abs() < 1e-3) {
            // As an R nears 1, one solution's speed nears 0, and rounding swallows its arm.
            continue;
        }
        let per_curvature = [
            (v + 2.0).powi(2) * x1 * x1 / (2.0 * v * (w + 2.0) * x0 * s * s),
            (w + 2.0).powi(2) * x0 * x0 / (2.0 * w * (v + 2.0) * x1 * s * s),
        ];
        (0..2).for_each(|end| poses[end][1] = sizes[end] / per_curvature[end]);
        let count = match with_weights(poses, [v, w]) {
            Ok(solution) => {
                assert_joins(&solution, poses);
                solution.segments()[0].solutions().unwrap()
            }
            refusal => {
                refused(refusal, ErrorCode::NoSolution, "/scheme/weights");
                // Solutions may be refused only if every one of them all but stops.
                let arms = if papers_count(sizes, leans) > 0 { papers_arms(sizes, [x1 / s, x0 / s]) } else { vec![] };
                let ratios: Vec<_> = arms.iter().map(|&arms| speed_ratio(poses, arms, [v, w])).collect();
                assert!(ratios.iter().all(|&ratio| ratio < 1e-6), "{poses:?}, weights {v}, {w}: {ratios:?}");
                arms.len()
            }
        };
        assert_eq!(count, papers_count(sizes, leans), "{poses:?}, R = {sizes:?}, weights {v}, {w}");
        seen.insert((is_c, count));
    }
    assert_eq!(seen.len(), 6, "{seen:?}");
}

#[test]
fn weights_work_with_parallel_tangents() {
    for poses in [[[0.5, -0.4], [0.5, 0.7]], [[PI / 2.0, -1.0], [-PI / 2.0, -0.6]]] {
        assert_joins(&with_weights(poses, [1.0, 2.0]).unwrap(), poses);
    }
}

#[test]
fn data_that_needs_a_split_is_refused_with_the_cause() {
    let cases = [([-0.4, 0.0], "is 0"), ([-0.4, -0.3], "turns away"), ([0.0, 0.3], "along the chord")];
    for (start, cause) in cases {
        let poses = [start, PAPER_C[1]];
        let by_speeds = refused(with_speeds(poses, [2.0, 2.0]), ErrorCode::NoSolution, "/scheme/speeds");
        let by_weights = refused(with_weights(poses, [1.0, 1.0]), ErrorCode::NoSolution, "/scheme/weights");
        assert!(by_speeds.detail.contains(cause) && by_weights.detail.contains(cause), "{by_speeds}");
    }
}

#[test]
fn given_speeds_are_never_overridden_to_clear_a_constraint() {
    let under_floor = |speeds| {
        let mut request = between(PAPER_C, scheme(Some(speeds), None));
        request.constraints = vec![Wall::Line([Point(0.0, -0.1), Point(1.0, -0.1)]).constraint()];
        solve(&request)
    };
    let error = refused(under_floor([1.0, 1.0]), ErrorCode::NoSolution, "/scheme/speeds");
    assert_eq!(under_floor(suggestion(&error)).unwrap().segments()[0].scaling_factors(), [1.0, 1.0]);
}
