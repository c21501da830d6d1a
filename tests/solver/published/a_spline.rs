//! `a-spline`.

use std::f64::consts::FRAC_PI_4;

use curvebound::{ASplineOptions, CheckRequest, Region, Scheme, Segment, check, solve};

use super::a_spline;
use super::oracle::{
    any_poses, assert_g2, assert_joins, between, bulge, changes_of_turn, convex_ring, ends, inflections,
};
use crate::support::curve::trace;
use crate::support::plane::{Point, points};
use crate::support::promises::solved;
use crate::support::random::Random;
use crate::support::scene::Scene;
use crate::support::seeds;
use crate::support::wall::Wall;

fn floor(height: f64) -> Wall {
    Wall::Line([Point(0.0, height), Point(1.0, height)])
}

fn heading_at(segment: &Segment) -> f64 {
    Point(1.0, 0.0).angle_to(ends(segment)[0].tangent)
}

#[test]
fn away_from_the_boundary_it_has_no_more_inflections_than_the_data() {
    for seed in seeds(200) {
        let random = &mut Random::new(seed);
        let is_ring = seed % 4 == 0;
        let points = if is_ring { convex_ring(random) } else { random.walk(8) };
        let scene = Scene { points, closed: is_ring, walls: vec![], clearance: 0.0 };
        let solution = solved(&scene, a_spline());
        assert_g2(&solution, &scene);
        assert!(inflections(solution.segments()) <= changes_of_turn(&scene.points), "{scene:?}");
        assert!(solution.segments().iter().all(|segment| segment.delta().is_some()), "{scene:?}");
    }
}

#[test]
fn any_two_poses_are_joined() {
    for seed in seeds(1000) {
        let poses = any_poses(&mut Random::new(seed));
        assert_joins(&solve(&between(poses, a_spline())).unwrap(), poses);
    }
}

#[test]
fn a_turn_under_a_half_is_an_inner_section_and_one_over_it_an_outer() {
    for (lean, delta) in [(0.7, 1.0), (2.0, -0.25)] {
        let poses = [[lean, -1.0], [-lean - 0.1, -0.8]];
        let solution = solve(&between(poses, a_spline())).unwrap();
        assert_joins(&solution, poses);
        assert_eq!(solution.segments().iter().map(Segment::delta).collect::<Vec<_>>(), [Some(delta)]);
        assert_eq!(inflections(solution.segments()), 0);
    }
}

#[test]
fn a_tangent_that_faces_almost_straight_back_does_not_make_a_near_cusp() {
    let solution = solve(&between([[3.13, -1.0], [-1.0, -0.5]], a_spline())).unwrap();
    assert!(solution.report().max_curvature < 20.0 && inflections(solution.segments()) == 0);
}

#[test]
fn an_s_is_split_at_the_middle_of_its_chord() {
    let solution = solve(&between([[0.5, -1.0], [0.3, 0.4]], a_spline())).unwrap();
    let [first, second] = solution.segments() else { panic!("not two sections") };
    assert_eq!((second.control_points()[0], first.kappa().unwrap()[1]), ([1.0, 0.0], 0.0));
    assert!((heading_at(second) + 0.2).abs() < 1e-12);
}

#[test]
fn an_obstacle_lowers_the_delta_of_one_section_and_no_other() {
    let data = [[-3.0, -1.0], [0.0, 0.0], [4.0, 0.0], [7.0, -1.0]];
    let speck = Wall::Conic { center: Point(2.0, 0.06), radii: [0.01; 2], rotation: 0.0, keep: Region::Outside };
    let [free, held] = [vec![], vec![speck]].map(|walls| solved(&Scene::new(&data, walls), a_spline()));
    let [before, middle, after] = held.segments() else { panic!("not three sections") };
    assert_eq!([before, after], [&free.segments()[0], &free.segments()[2]]);
    assert_eq!((middle.kappa(), middle.scaling_factors()), (free.segments()[1].kappa(), [middle.delta().unwrap(); 2]));
    assert!((0.0499..=0.05).contains(&bulge(&held, 1, [data[1].into(), data[2].into()])));
}

#[test]
fn an_outer_section_is_flattened_too() {
    let poses = [[2.0, -1.0], [-2.1, -0.8]];
    let mut request = between(poses, a_spline());
    request.constraints = vec![Wall::Line([Point(1.0, 0.1), Point(0.0, 0.1)]).constraint()];
    let solution = solve(&request).unwrap();
    assert_joins(&solution, poses);
    let [only] = solution.segments() else { panic!("split") };
    assert!(only.scaling_factors()[0] < 1.0 && only.delta() == Some(-0.25 * only.scaling_factors()[0]));
    assert!((0.0998..=0.1).contains(&bulge(&solution, 0, [Point(0.0, 0.0), Point(1.0, 0.0)])));
}

#[test]
fn near_an_edge_the_tangent_is_blended_in_proportion_to_the_distance() {
    let data = [[0.0, 1.0], [1.0, 0.0], [6.0, 3.0], [8.0, 7.0]];
    let mut options = ASplineOptions::default();
    options.near_distance = Some(2.0);
    let heading = |depth: f64| {
        let solution = solved(&Scene::new(&data, vec![floor(-depth)]), Scheme::ASpline(options.clone()));
        heading_at(solution.segments().iter().find(|segment| segment.span() == 1).unwrap())
    };
    let own = heading(3.0);
    assert!(own.abs() > 0.1);
    for depth in [0.0, 0.5, 1.5] {
        assert!((heading(depth) - own * depth / 2.0).abs() < 1e-12, "{depth}");
    }
}

#[test]
fn on_a_vertex_the_tangent_is_across_the_bisector() {
    let block = points(&[[2.0, -3.0], [6.0, -3.0], [6.0, 1.0], [2.0, 1.0]]);
    let data = [[1.0, -3.0], [2.0, 1.0], [8.0, 2.0], [9.0, -2.0]];
    let solution =
        solved(&Scene::new(&data, vec![Wall::Polygon { rings: vec![block], keep: Region::Outside }]), a_spline());
    assert!((heading_at(&solution.segments()[1]) - FRAC_PI_4).abs() < 1e-9);
}

#[test]
fn two_neighbours_on_one_edge_are_joined_along_it_and_met_g2() {
    let scene = Scene::new(&[[0.0, 2.0], [1.0, 0.0], [4.0, 0.0], [6.0, 3.0]], vec![floor(0.0)]);
    let solution = solved(&scene, a_spline());
    assert_eq!(bulge(&solution, 1, [Point(0.0, 0.0), Point(1.0, 0.0)]), 0.0);
    assert_g2(&solution, &scene);
}

#[test]
fn check_holds_the_implicit_curve_itself_against_a_line() {
    for (delta, kappa) in [(1.0, [0.3, 0.0]), (0.2, [5.0, 1.0]), (-0.4, [0.5, 2.0])] {
        let apex = [0.7, -2.0 * f64::signum(delta)];
        let section = [Segment::a_spline([[0.0, 0.0], apex, [3.0, 0.0]], delta, kappa)];
        let lowest = trace(&section, 1e-9).into_iter().map(|p| p.1).fold(0.0, f64::min);
        let verdict = |height| check(&CheckRequest::new(section.to_vec(), vec![floor(height).constraint()])).unwrap();
        assert!(verdict(lowest - 1e-6).clear && !verdict(lowest + 1e-6).clear, "{delta}");
    }
}
