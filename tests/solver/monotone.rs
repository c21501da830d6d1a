//! The scheme `monotone`.

use curvebound::{
    Circle, Continuity, ErrorCode, Line, Request, Scheme, Segment, Solution, Waypoint, solve, solve_with_segments,
};

use crate::support::promises::solved;
use crate::support::random::{KINDS, Random};
use crate::support::scene::Scene;
use crate::support::{refused, seeds};

fn request(points: impl IntoIterator<Item = impl Into<Waypoint>>) -> Request {
    let mut request = Request::new(points);
    request.scheme = Scheme::Monotone;
    request
}

/// Level runs, steps, spikes and gentle stretches. Every number is a multiple of 1/64, so it can be moved exactly.
fn data(random: &mut Random) -> Vec<[f64; 2]> {
    let mut at = [0.0; 2];
    let count = random.0.usize(2..12);
    let step = |_| {
        let rise = random.pick(&[0.0, 1.0, 1.0, 1.0, -1.0]) * random.magnitude(1.0, 600.0).round();
        at = [at[0] + random.magnitude(8.0, 300.0).round() / 64.0, at[1] + rise / 64.0];
        at
    };
    (0..count).map(step).collect()
}

#[track_caller]
fn assert_monotone(points: &[[f64; 2]], solution: &Solution) {
    assert_eq!(solution.segments().len(), points.len() - 1);
    for (segment, ends) in solution.segments().iter().zip(points.windows(2)) {
        for axis in 0..2 {
            let (from, to) = (ends[0][axis], ends[1][axis]);
            let net: Vec<_> = segment.control_points().iter().map(|p| p[axis] - from).collect();
            let at = |t: f64| 3.0 * t * (1.0 - t) * ((1.0 - t) * net[1] + t * net[2]) + t.powi(3) * net[3];
            let values: Vec<_> = (0..=64).map(|step| at(f64::from(step) / 64.0)).collect();
            let advances = |pair: &[f64]| if from == to { pair[1] == 0.0 } else { (pair[1] > pair[0]) == (to > from) };
            assert!(values.windows(2).all(advances) && net[3] == to - from, "{ends:?} of {points:?}");
        }
    }
}

#[test]
fn it_never_overshoots_and_is_the_same_curve_in_any_units() {
    for seed in seeds(40) {
        let plain = data(&mut Random::new(seed));
        let reference = solve(&request(plain.clone())).unwrap();
        assert_monotone(&plain, &reference);
        assert!(reference.continuity() >= Continuity::G1, "seed {seed}");
        for (start, wide, high) in [(1.79e9, 65_536.0, 1e-9), (0.0, 1e-6, 1e9), (0.0, 1e12, 1e-12)] {
            let points: Vec<_> = plain.iter().map(|[x, y]| [start + x * wide, y * high]).collect();
            let scaled = solve(&request(points.clone())).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            assert_monotone(&points, &scaled);
            assert_eq!(scaled.report().breaks, reference.report().breaks, "seed {seed}, {wide} by {high}");
            assert_eq!(scaled.warnings(), []);
            for (new, old) in scaled.segments().iter().zip(reference.segments()) {
                for ([x, y], [u, v]) in new.control_points().into_iter().zip(old.control_points()) {
                    assert!(((x - start) / wide - u).abs() + (y / high - v).abs() < 1e-8, "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn smooth_data_gives_a_c2_curve() {
    let points = [0.0, 0.4, 1.5, 2.0, 3.7, 4.0].map(|x: f64| [x, (x / 3.0).exp()]);
    assert_eq!(solve(&request(points)).unwrap().continuity(), Continuity::G2);
}

#[test]
fn the_default_samples_show_the_bends_of_a_flat_chart() {
    let solution = solve(&request([[1.79e9, 0.0], [1.7901e9, 1e-6], [1.7902e9, 0.0]])).unwrap();
    let samples = &solution.polyline().unwrap().points;
    assert!((16..200).contains(&samples.len()), "{}", samples.len());
}

#[test]
fn a_step_below_epsilon_is_kept_and_a_corner_is_reported_however_flat() {
    let mut points = [[0.0, 0.0], [1e-3, 1e-6], [1e9, 2e-6], [2e9, 0.0]].map(Waypoint::from);
    points[2] = points[2].clone().with_corner();
    let solution = solve(&request(points)).unwrap();
    let corners = solution.report().breaks.iter().filter(|joint| joint.continuity == Continuity::G0);
    assert_eq!((solution.segments().len(), corners.map(|joint| joint.point).collect()), (3, vec![2]));
    // The ends are within ε of each other, and yet it is no loop.
    assert!(!solve(&request([[0.0, 0.0], [1.0, 1e12], [2.0, 0.0]])).unwrap().closed());
}

#[test]
fn among_constraints_it_stays_monotone_and_c1() {
    let mut shortened = 0;
    for seed in seeds(60) {
        let random = &mut Random::new(seed);
        let points = data(random);
        let mut scene = Scene { clearance: random.pick(&[0.0, 0.05]), ..Scene::new(&points, Vec::new()) };
        for _ in 0..6 {
            let (kind, margin) = (random.pick(&KINDS), random.magnitude(1e-4, 0.1));
            let wall = random.wall(kind, &scene.points, scene.clearance + margin);
            if wall.gap(&scene.points, 1e-9) > scene.clearance + 1e-5 {
                scene.walls.push(wall);
            }
        }
        let solution = solved(&scene, Scheme::Monotone);
        assert_monotone(&points, &solution);
        assert!(solution.continuity() >= Continuity::G1, "seed {seed}");
        shortened += solution.segments().iter().filter(|segment| segment.scaling_factors() != [1.0; 2]).count();
    }
    assert!(shortened > 10, "{shortened}");
}

#[test]
fn it_stays_c1_at_a_point_on_a_wall_and_where_an_obstacle_touches_a_chord() {
    let points = [[0.0, 0.5], [2.0, 2.0], [3.0, 6.0], [7.0, 9.0]];
    let over = || Circle::new([4.4, 8.3], 1.0).into();
    let under = Circle::new([6.6, 7.45], 1.0).into();
    for constraints in [vec![Line::new(-1.0, 1.0, 0.0).into()], vec![over()], vec![over(), under]] {
        let mut request = request(points);
        request.constraints = constraints;
        let solution = solve(&request).unwrap();
        assert_monotone(&points, &solution);
        assert_eq!(solution.continuity(), Continuity::G1);
    }
}

#[test]
fn what_is_no_function_is_refused_by_name() {
    let invalid = |request: Request, pointer| refused(solve(&request), ErrorCode::InvalidRequest, pointer);
    for third in [[1.5, 3.0], [2.0, 3.0], [0.0, 1.0], [2.0_f64.next_up(), 3.0]] {
        invalid(request([[0.0, 1.0], [2.0, 2.0], third]), "/points/2");
    }
    let (start, end) = (Waypoint::new(0.0, 0.0), Waypoint::new(1.0, 1.0));
    invalid(request([start.clone(), end.clone().with_heading(0.0)]), "/points/1/heading");
    invalid(request([start, end.with_curvature(0.0)]), "/points/1/curvature");
    let mut closed = request([[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    closed.closed = Some(true);
    invalid(closed, "/closed");
}

#[test]
fn the_certifier_refuses_a_span_that_overshoots_or_turns_back() {
    let offer = |first: [f64; 2], second: [f64; 2], weights| {
        let segment = Segment::rational_cubic([[0.0, 0.0], first, second, [3.0, 1e-12]], weights);
        solve_with_segments(&request([[0.0, 0.0], [3.0, 1e-12]]), vec![(0, segment)])
    };
    assert!(offer([1.0, 1e-12], [2.0, 0.0], [1.0; 4]).is_ok());
    for (first, second, weights) in [
        ([1.0, -1e-20], [2.0, 1e-12], [1.0; 4]),
        ([1.0, 0.0], [2.0, 1.001e-12], [1.0; 4]),
        ([-1.0, 5e-13], [2.0, 1e-12], [1.0; 4]),
        ([1.0, 1e-12], [2.0, 0.0], [1.0, 5.0, 5.0, 1.0]),
    ] {
        assert!(
            refused(offer(first, second, weights), ErrorCode::NoSolution, "/points/0").detail.contains("overshoot")
        );
    }
}
