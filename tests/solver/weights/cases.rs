//! Corners, straight runs, given headings and curvatures, and points on walls.

use std::f64::consts::{FRAC_PI_2, PI};

use curvebound::Continuity::{self, G0, G1, G2};
use curvebound::ErrorCode::NoSolution;
use curvebound::{Error, Region, Scheme, Solution, Waypoint, solve};

use super::{both_schemes, cubics, end_weights};
use crate::support::curve::Cubic;
use crate::support::plane::{Point, points};
use crate::support::promises::{hold, solved};
use crate::support::refused;
use crate::support::scene::Scene;
use crate::support::wall::Wall;

/// The middle span sags to about y = −0.6 if nothing stops it.
const VALLEY: [[f64; 2]; 4] = [[0.0, 2.0], [1.0, 0.1], [4.0, 0.2], [5.0, 2.0]];

fn floor() -> Vec<Wall> {
    vec![Wall::Line([Point(0.0, 0.0), Point(1.0, 0.0)])]
}

fn block() -> Vec<Wall> {
    let rings = vec![points(&[[2.0, -3.0], [6.0, -3.0], [6.0, 1.0], [2.0, 1.0]])];
    vec![Wall::Polygon { rings, keep: Region::Outside }]
}

fn breaks(solution: &Solution) -> Vec<(usize, Continuity)> {
    solution.report().breaks.iter().map(|joint| (joint.point, joint.continuity)).collect()
}

fn straight_spans(solution: &Solution) -> Vec<usize> {
    let flat = |Cubic { points: [a, b, c, d], .. }: Cubic| b.to_edge([a, d]).max(c.to_edge([a, d])) < 1e-12;
    cubics(solution).into_iter().enumerate().filter(|&(_, cubic)| flat(cubic)).map(|(span, _)| span).collect()
}

/// Solves with point `index` changed, and checks the promises of any curve that comes.
fn marked(scene: &Scene, scheme: Scheme, index: usize, mark: impl Fn(Waypoint) -> Waypoint) -> Result<Solution, Error> {
    let mut request = scene.request(scheme);
    request.points[index] = mark(request.points[index].clone());
    solve(&request).inspect(|solution| hold(scene, solution))
}

#[test]
fn only_the_end_whose_arm_is_beyond_the_line_gives_way() {
    let scene = Scene::new(&[[0.0, 1.0], [1.0, 0.02], [4.0, 1.5], [5.0, 4.0], [5.0, 6.0]], floor());
    for (scheme, shared) in both_schemes().into_iter().zip([true, false]) {
        let factors: Vec<_> = solved(&scene, scheme).segments().iter().map(|s| s.scaling_factors()).collect();
        let [factor, other] = factors[1];
        assert!(factor < 1.0 && other == 1.0, "{factors:?}");
        assert_eq!(factors[0], [1.0, if shared { factor } else { 1.0 }]);
    }
}

#[test]
fn collinear_points_are_joined_straight_despite_rounding() {
    let run = solved(&Scene::new(&[[0.0, 0.0], [0.1, 0.2], [0.3, 0.6], [2.1, 4.2]], vec![]), end_weights());
    assert_eq!((straight_spans(&run), run.continuity()), (vec![0, 1, 2], G2));
    let bend =
        solved(&Scene::new(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 1.0], [3.0, 3.0]], vec![]), end_weights());
    assert_eq!((straight_spans(&bend), breaks(&bend)), (vec![0, 1], vec![(2, G1)]));
    let two = solved(&Scene::new(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [2.0, 1.0], [2.0, 2.0]], vec![]), end_weights());
    assert_eq!((straight_spans(&two), breaks(&two)), (vec![0, 1, 2, 3], vec![(2, G0)]));
}

#[test]
fn a_corner_splits_the_path_into_curves_of_their_own() {
    let path = [[-3.0, 1.0], [-1.0, 3.0], VALLEY[0], VALLEY[1], VALLEY[2], VALLEY[3]];
    let whole = marked(&Scene::new(&path, floor()), end_weights(), 3, Waypoint::with_corner).unwrap();
    let parts = [&path[..4], &path[3..]].map(|part| solved(&Scene::new(part, floor()), end_weights()));
    for (found, expected) in cubics(&whole).into_iter().zip(parts.iter().flat_map(cubics)) {
        assert_eq!(found.points, expected.points);
        assert!((0..4).all(|i| (found.weights[i] / expected.weights[i] - 1.0).abs() < 1e-6));
    }
    assert_eq!(breaks(&whole), [(3, G0)]);
}

#[test]
fn doubling_back_and_the_angle_of_two_walls_are_corners() {
    let back = Scene::new(&[[0.0, 0.0], [2.0, 1.0], [4.0, 1.0], [3.0, 1.0], [1.0, 3.0]], vec![]);
    assert_eq!(breaks(&solved(&back, end_weights())), [(2, G0)]);
    let walls = [floor(), vec![Wall::Line([Point(0.0, 1.0), Point(0.0, 0.0)])]].concat();
    let angle = Scene::new(&[[1.0, 4.0], [0.0, 0.0], [4.0, 1.0], [6.0, 5.0]], walls);
    assert_eq!(breaks(&solved(&angle, end_weights())), [(1, G0)]);
}

#[test]
fn zeros_in_non_negative_data_are_touched_smoothly() {
    let scene =
        Scene::new(&[[0.0, 2.0], [1.0, 0.0], [2.5, 3.0], [3.0, 0.0], [5.0, 0.0], [6.0, 0.1], [7.0, 4.0]], floor());
    for scheme in both_schemes() {
        let solution = solved(&scene, scheme);
        assert_eq!((straight_spans(&solution), solution.continuity()), (vec![3], G1));
        assert_eq!(cubics(&solution)[1].points[1].1, 0.0);
    }
}

#[test]
fn a_sharp_turn_onto_a_wall_meets_the_straight_span_smoothly() {
    let scene = Scene::new(&[[9.0, 1.0], [5.0, 0.5], [0.0, 0.0], [1.0, 0.0], [1.2, 0.1]], floor());
    assert_eq!(solved(&scene, end_weights()).continuity(), G1);
}

#[test]
fn every_heading_is_met_or_refused() {
    let run = [[0.0, 1.0], [1.0, 1.0], [2.0, 1.0], [3.0, 1.0]];
    for (path, index) in [(&VALLEY[..], 0), (&VALLEY, 2), (&run, 1), (&run[..2], 0)] {
        for (heading, scheme) in (-7..=8).flat_map(|step| both_schemes().map(|s| (f64::from(step) * PI / 8.0, s))) {
            let outcome = marked(&Scene::new(path, floor()), scheme, index, |p| p.with_heading(heading));
            if heading == PI && path[0] == run[0] {
                refused(outcome, NoSolution, &format!("/points/{index}"));
                continue;
            }
            let solution = outcome.unwrap();
            let tangent = cubics(&solution)[index].start(0.0).tangent;
            assert!((tangent - Point::polar(1.0, heading)).norm() < 1e-9 && solution.continuity() >= G1, "{heading}");
        }
    }
}

#[test]
fn a_heading_into_a_wall_is_refused_with_one_that_would_do() {
    let scene = Scene::new(&[[0.0, 2.0], [1.0, 0.0], [3.0, 2.0]], floor());
    let error = refused(marked(&scene, end_weights(), 1, |p| p.with_heading(0.2)), NoSolution, "/points/1");
    assert!(error.detail.contains("nearest clear heading is 0."), "{error}");
    assert!(marked(&scene.reversed(), end_weights(), 1, |p| p.with_heading(PI)).is_ok());
}

#[test]
fn a_given_curvature_is_met_or_refused() {
    let with =
        |walls: Vec<Wall>, k: f64| marked(&Scene::new(&VALLEY, walls), end_weights(), 1, |p| p.with_curvature(k));
    for curvature in [0.0, 0.1, 7.0] {
        let solution = with(vec![], curvature).unwrap();
        assert!((cubics(&solution)[1].start(0.0).curvature - curvature).abs() < 1e-12 && solution.continuity() == G2);
    }
    assert!(refused(with(vec![], -1.0), NoSolution, "/points/1").detail.contains("`fair`"));
    assert!(refused(with(floor(), 0.1), NoSolution, "/points/1").detail.contains("constraint"));
    let run = Scene::new(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]], vec![]);
    refused(marked(&run, end_weights(), 1, |p| p.with_curvature(1.0)), NoSolution, "/points/1");
}

#[test]
fn two_poses_on_a_circle_give_its_arc() {
    let mut request = Scene::new(&[], vec![]).request(end_weights());
    request.points = vec![Waypoint::new(2.0, 0.0).with_heading(FRAC_PI_2), Waypoint::new(0.0, 2.0).with_heading(PI)];
    assert!(cubics(&solve(&request).unwrap())[0].trace(1e-3).iter().all(|p| (p.norm() - 2.0).abs() < 1e-12));
}

#[test]
fn an_obstacle_between_chord_and_curve_counts_as_hit() {
    let speck = Wall::Conic { center: Point(2.0, 0.06), radii: [0.01; 2], rotation: 0.0, keep: Region::Outside };
    for wall in [speck, Wall::Polyline(points(&[[1.9, 0.05], [2.1, 0.06]]))] {
        let scene = Scene::new(&[[-3.0, -1.0], [0.0, 0.0], [4.0, 0.0], [7.0, -1.0]], vec![wall]);
        for scheme in both_schemes() {
            assert!(solved(&scene, scheme).report().min_clearance.is_some_and(|gap| gap < 1e-4));
        }
    }
}

#[test]
fn a_path_round_an_obstacles_corners_is_smooth() {
    let scene = Scene::new(&[[0.0, -2.0], [2.0, 1.0], [6.0, 1.0], [9.0, -2.0]], block());
    assert_eq!(solved(&scene, end_weights()).continuity(), G2);
}

#[test]
fn a_chord_that_touches_an_obstacle_on_the_curves_side_stays_straight() {
    let scene = Scene::new(&[[-1.0, 2.0], [0.0, 1.0], [8.0, 1.0], [9.0, 2.0]], block());
    for scheme in both_schemes() {
        let solution = solved(&scene, scheme.clone());
        assert_eq!((straight_spans(&solution), breaks(&solution)), (vec![1], vec![(1, G0), (2, G0)]));
        refused(marked(&scene, scheme, 1, |p| p.with_heading(-0.3)), NoSolution, "/points/1");
    }
}

#[test]
fn a_point_on_a_round_fence_bends_at_least_as_much_as_the_fence() {
    let fence = Wall::Conic { center: Point(0.0, 0.0), radii: [5.0; 2], rotation: 0.0, keep: Region::Inside };
    let scene = Scene::new(&[[-4.0, 1.0], [-1.0, 4.6], [0.0, 5.0], [2.0, 4.55], [4.0, 0.0]], vec![fence]);
    for scheme in both_schemes() {
        assert!(solved(&scene, scheme).continuity() >= G1);
    }
}
