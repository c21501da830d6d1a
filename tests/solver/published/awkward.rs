//! What `hermite`, `convex` and `a-spline` all take: every constraint, and input that the papers leave out.

use std::f64::consts::PI;

use curvebound::{Continuity, ErrorCode, Region, Scheme, Solution, solve};

use super::oracle::{any_poses, assert_g2, assert_joins, between, bulge, ends};
use super::{a_spline, convex, hermite};
use crate::support::plane::{Point, Similarity, points};
use crate::support::promises::{keeps_clear, solved};
use crate::support::random::{KINDS, Random};
use crate::support::scene::Scene;
use crate::support::wall::Wall;
use crate::support::{refused, seeds};

/// Each scheme, with the continuity that it promises.
fn schemes() -> [(Scheme, Continuity); 3] {
    [(hermite(), Continuity::G2), (convex(), Continuity::G1), (a_spline(), Continuity::G2)]
}

fn floor() -> Wall {
    Wall::Line([Point(0.0, 0.0), Point(1.0, 0.0)])
}

fn block(ring: &[[f64; 2]]) -> Wall {
    Wall::Polygon { rings: vec![points(ring)], keep: Region::Outside }
}

/// Asserts that each scheme is as smooth as it promises but at `corners`: either way round, and at map coordinates.
#[track_caller]
fn assert_smooth(scene: &Scene, corners: &[usize]) {
    let far = Similarity { scale: 16.0, shift: Point(683_000.0, 5_334_000.0), ..Similarity::NONE };
    let mirrored: Vec<_> = corners.iter().rev().map(|i| scene.points.len() - 1 - i).collect();
    for (scene, corners) in
        [(scene.clone(), corners), (scene.reversed(), &mirrored), (scene.moved(&far).unwrap(), corners)]
    {
        for (scheme, promised) in schemes() {
            assert_eq!(breaks_below(&solved(&scene, scheme.clone()), promised), corners, "{scheme:?} {scene:?}");
        }
    }
}

fn breaks_below(solution: &Solution, promised: Continuity) -> Vec<usize> {
    solution.report().breaks.iter().filter(|joint| joint.continuity < promised).map(|joint| joint.point).collect()
}

#[test]
fn random_scenes_are_clear_and_smooth_at_any_place_and_scale() {
    for seed in seeds(60) {
        let random = &mut Random::new(seed);
        let scene = random.scene(&KINDS);
        let scene = scene.moved(&random.similarity(1e6)).filter(|_| seed % 2 == 0).unwrap_or(scene);
        for (scheme, promised) in schemes() {
            assert_eq!(breaks_below(&solved(&scene, scheme.clone()), promised), [0; 0], "{scheme:?} {scene:?}");
        }
    }
}

#[test]
fn any_two_poses_are_joined_among_walls() {
    for seed in seeds(100) {
        let random = &mut Random::new(seed);
        let (poses, mut scene) = (any_poses(random), Scene::new(&[[0.0, 0.0], [2.0, 0.0]], vec![]));
        for _ in 0..3 {
            let (kind, distance) = (random.pick(&KINDS), random.magnitude(1e-5, 0.5));
            let wall = random.wall(kind, &scene.points, distance);
            scene.walls.extend(Some(wall).filter(|wall| wall.gap(&scene.points, 1e-9) > 1e-6));
        }
        for scheme in [hermite(), a_spline()] {
            let mut request = between(poses, scheme);
            request.constraints = scene.walls.iter().map(Wall::constraint).collect();
            let solution = solve(&request).unwrap_or_else(|error| panic!("{error} {poses:?} {scene:?}"));
            assert_joins(&solution, poses);
            assert_eq!(keeps_clear(&scene, solution.segments()), Ok(()), "{poses:?} {scene:?}");
        }
    }
}

#[test]
fn points_on_walls() {
    let zeros = [[0.0, 2.0], [1.0, 0.0], [2.5, 3.0], [3.0, 0.0], [5.0, 0.0], [6.0, 0.125], [7.0, 4.0], [9.0, 0.0]];
    assert_smooth(&Scene::new(&zeros, vec![floor()]), &[]);
    let square = block(&[[2.0, -3.0], [6.0, -3.0], [6.0, 1.0], [2.0, 1.0]]);
    assert_smooth(&Scene::new(&[[0.0, -2.0], [2.0, 1.0], [6.0, 1.0], [9.0, -2.0]], vec![square.clone()]), &[]);
    assert_smooth(&Scene::new(&[[0.0, 3.0], [3.0, 1.0], [9.0, 1.0], [10.0, 5.0]], vec![square]), &[]);
    let rim = Wall::Conic { center: Point(0.0, 0.0), radii: [5.0; 2], rotation: 0.0, keep: Region::Inside };
    assert_smooth(&Scene::new(&[[5.0, 0.0], [3.0, 4.0], [0.0, 1.0], [-4.0, 3.0], [-1.0, -2.0]], vec![rim]), &[]);
}

#[test]
fn a_point_that_all_but_touches_a_wall_is_passed_as_gently_as_one_on_it() {
    for (scheme, _) in schemes() {
        let peak = |height: f64| {
            let scene = Scene::new(&[[0.0, 1.0], [1.0, height], [6.0, 3.0], [8.0, 7.0]], vec![floor()]);
            solved(&scene, scheme.clone()).report().max_curvature
        };
        assert!(peak(1e-6) < 2.0 * peak(0.0), "{scheme:?}");
    }
}

#[test]
fn an_end_on_a_wall_with_only_a_curvature_leaves_the_wall() {
    for scheme in [hermite(), a_spline()] {
        let mut request = Scene::new(&[[0.0, 0.0], [3.0, 0.1], [4.0, 3.0]], vec![floor()]).request(scheme);
        request.points[0] = request.points[0].clone().with_curvature(-1.0);
        let solution = solve(&request).unwrap();
        assert!((ends(&solution.segments()[0])[0].curvature + 1.0).abs() < 1e-6);
    }
}

#[test]
fn a_chord_that_grazes_obstacles_on_both_sides() {
    let teeth = [-1.0, 1.0].map(|side: f64| block(&[[3.0 + side, 0.0], [4.0 + side, side], [2.0 + side, side]]));
    assert_smooth(&Scene::new(&[[-1.0, 3.0], [0.0, 0.0], [6.0, 0.0], [7.0, -3.0]], teeth.to_vec()), &[]);
}

#[test]
fn a_chord_along_a_thin_wall_is_left_on_the_guides_side() {
    let wall = Wall::Polyline(points(&[[8.0, 4.0], [8.0, 1.0]]));
    assert_smooth(&Scene::new(&[[8.0, 1.0], [8.0, 3.0], [7.0, 3.0]], vec![wall]), &[]);
}

#[test]
fn an_s_whose_chord_is_a_thin_wall_does_not_cross_it() {
    let data = [[2.0, 6.0], [3.0, 8.0], [3.0, 7.0], [4.0, 7.0], [3.0, 4.0], [6.0, 6.0], [5.0, 3.0]];
    for (scheme, _) in schemes() {
        solved(&Scene::new(&data, vec![Wall::Polyline(points(&data[3..5]))]), scheme);
    }
}

#[test]
fn a_hairpin_beside_a_near_duplicate_stays_smooth_at_map_coordinates() {
    let offsets = [[0.0, 0.0], [-6.23e-5, 2.42e-5], [0.073_783, -0.067_406_3], [0.295_435_7, -0.269_569_8]];
    let scene = Scene::new(&offsets.map(|[x, y]| [683_000.1 + x, 5_334_000.7 + y]), vec![]);
    assert_eq!(solved(&scene, a_spline()).continuity(), Continuity::G2);
}

#[test]
fn hairpins_clusters_and_near_duplicates() {
    let hairpin = [[0.0, 0.0], [1.0, 0.4], [10.0, 0.0], [9.7, 0.03], [9.6, 2.0], [4.0, 3.0]];
    let cluster = [[0.0, 1.0], [0.01, 1.004], [0.02, 1.001], [50.0, 0.2], [50.02, 0.21], [90.0, 9.0]];
    let twins = [[0.0, 3.0], [1.0, 0.3], [4.0, 0.1], [4.000_01, 0.100_002], [5.0, 2.5]];
    for data in [&hairpin[..], &cluster, &twins] {
        assert_smooth(&Scene::new(data, vec![floor()]), &[]);
    }
}

#[test]
fn a_reversal_and_the_angle_of_two_walls_are_corners() {
    assert_smooth(&Scene::new(&[[0.0, 0.0], [2.0, 1.0], [4.0, 1.0], [3.0, 1.0], [1.0, 3.0]], vec![]), &[2]);
    let side = Wall::Line([Point(0.0, 1.0), Point(0.0, 0.0)]);
    assert_smooth(&Scene::new(&[[1.0, 4.0], [0.0, 0.0], [4.0, 1.0], [6.0, 5.0]], vec![floor(), side]), &[1]);
}

#[test]
fn a_declared_corner_parts_the_curve() {
    let data = [[0.0, 1.0], [1.0, 2.0], [2.0, 2.2], [3.0, 0.1], [4.0, 2.0], [5.0, 2.4], [7.0, 1.0]];
    for (scheme, promised) in schemes() {
        let mut request = Scene::new(&data, vec![]).request(scheme.clone());
        request.points[3] = request.points[3].clone().with_corner();
        let (whole, first) = (solve(&request).unwrap(), solved(&Scene::new(&data[..4], vec![]), scheme));
        assert_eq!(breaks_below(&whole, promised), [3]);
        assert!(whole.segments().starts_with(first.segments()));
    }
}

#[test]
fn two_straight_runs_stay_straight_and_are_joined_g2() {
    let data = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0], [3.0, 1.0], [3.0, 2.0], [3.0, 3.0]];
    for scheme in [hermite(), a_spline()] {
        let solution = solved(&Scene::new(&data, vec![]), scheme);
        assert_g2(&solution, &data);
        for span in [0, 1, 4, 5] {
            assert_eq!(bulge(&solution, span, [data[span].into(), data[span + 1].into()]), 0.0);
        }
    }
}

#[test]
fn a_pose_that_faces_back_along_a_wall_turns_on_the_free_side() {
    for (scheme, way) in [(hermite(), 1.0), (hermite(), -1.0), (a_spline(), 1.0), (a_spline(), -1.0)] {
        let poses = [[PI, 0.0], [0.0, 0.0]];
        let mut request = between(poses, scheme);
        request.constraints = vec![Wall::Line([Point(0.0, 0.0), Point(way, 0.0)]).constraint()];
        assert_joins(&solve(&request).unwrap(), poses);
    }
}

#[test]
fn a_pose_along_the_far_side_of_an_obstacle_comes_round_the_long_way() {
    for scheme in [hermite(), a_spline()] {
        let poses = [[2.4, 0.0], [0.0, 0.0]];
        let wedge = [Point(0.0, 0.0), Point::polar(1.0, 0.8), Point::polar(1.0, 2.4)];
        let mut request = between(poses, scheme);
        request.constraints = vec![block(&wedge.map(Into::into)).constraint()];
        let solution = solve(&request).unwrap();
        assert_joins(&solution, poses);
        assert!(solution.report().max_curvature < 1e3);
    }
}

#[test]
fn a_given_curvature_that_bends_into_a_wall_is_refused() {
    for scheme in [hermite(), a_spline()] {
        let mut request = between([[0.0, 0.5], [0.0, -0.5]], scheme);
        request.constraints = vec![floor().constraint()];
        refused(solve(&request), ErrorCode::NoSolution, "/points/1");
    }
}
