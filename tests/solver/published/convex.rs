//! `convex`.

use curvebound::{Continuity, ConvexOptions, ErrorCode, Parameter, Region, Scheme, Solution, Tension, solve};

use super::oracle::{bulge, changes_of_turn, convex_ring, ends, inflections};
use crate::support::curve::{Cubic, trace};
use crate::support::plane::{Point, points};
use crate::support::promises::solved;
use crate::support::random::{KINDS, Random};
use crate::support::scene::Scene;
use crate::support::wall::Wall;
use crate::support::{refused, seeds};

const TENSIONS: [Tension; 2] = [Tension::Paper, Tension::Natural];
const PARABOLA: [[f64; 2]; 5] = [[-2.0, 4.0], [-0.5, 0.25], [0.0, 0.0], [1.0, 1.0], [4.0, 16.0]];

fn scheme(tension: Tension, parameter: Parameter) -> Scheme {
    let mut options = ConvexOptions::default();
    (options.tension, options.parameter) = (tension, parameter);
    Scheme::Convex(options)
}

/// Asserts that the derivative by the chord, or by x, is the same on both sides of every joint.
#[track_caller]
fn assert_c1(solution: &Solution, parameter: Parameter) {
    let derivatives = |cubic: Cubic| {
        let ([a, b, c, d], [w0, w1, w2, w3]) = (cubic.points, cubic.weights);
        let step = if parameter == Parameter::X { d.0 - a.0 } else { (d - a).norm() };
        [(b - a) * (3.0 * w1 / w0 / step), (d - c) * (3.0 * w2 / w3 / step)]
    };
    let all: Vec<_> = solution.segments().iter().map(|segment| derivatives(Cubic::of(segment).unwrap())).collect();
    for index in usize::from(!solution.closed())..all.len() {
        let (before, after) = (all[(index + all.len() - 1) % all.len()][1], all[index][0]);
        assert!((before - after).norm() < 1e-5 * after.norm(), "{before:?} against {after:?} at joint {index}");
    }
}

#[test]
fn convex_data_gives_a_convex_c1_curve_even_when_walls_raise_the_tension() {
    let mut raised = 0;
    for seed in seeds(60) {
        let random = &mut Random::new(seed);
        let mut scene = Scene { points: convex_ring(random), closed: random.0.bool(), walls: vec![], clearance: 0.0 };
        let (kind, guide) = (random.pick(&KINDS), scene.guide());
        scene.walls.extend(Some(random.wall(kind, &guide, 0.01)).filter(|wall| wall.gap(&guide, 1e-9) > 1e-3));
        for tension in TENSIONS {
            let solution = solved(&scene, scheme(tension, Parameter::Chord));
            assert_eq!(inflections(solution.segments()), 0, "{scene:?}");
            assert_c1(&solution, Parameter::Chord);
            raised += solution.segments().iter().filter(|segment| segment.scaling_factors()[0] < 1.0).count();
        }
    }
    assert!(raised > 10);
}

#[test]
fn any_data_gives_a_c1_curve_with_just_its_own_inflections() {
    for seed in seeds(60) {
        let scene = Scene { points: Random::new(seed).walk(8), closed: false, walls: vec![], clearance: 0.0 };
        for tension in TENSIONS {
            let solution = solved(&scene, scheme(tension, Parameter::Chord));
            assert_eq!(inflections(solution.segments()), changes_of_turn(&scene.points), "{scene:?}");
            assert_c1(&solution, Parameter::Chord);
        }
    }
}

#[test]
fn by_x_it_is_a_c1_function_of_x_that_stays_above_the_axis() {
    for seed in seeds(60) {
        let (random, mut x) = (&mut Random::new(seed), 0.0);
        let data = [(); 8].map(|()| {
            x += random.magnitude(0.05, 3.0);
            [x, random.magnitude(0.01, 5.0) * random.pick(&[0.0, 1.0, 1.0, 1.0, 1.0])]
        });
        let scene = Scene::new(&data, vec![Wall::Line([Point(0.0, 0.0), Point(1.0, 0.0)])]);
        let solution = solved(&scene, scheme(random.pick(&TENSIONS), Parameter::X));
        assert!(trace(solution.segments(), 1e-6).windows(2).all(|pair| pair[0].0 <= pair[1].0), "{data:?}");
        assert_c1(&solution, Parameter::X);
    }
}

#[test]
fn on_a_parabola_the_papers_tension_is_nine_and_the_natural_one_is_exact() {
    let [paper, natural] =
        TENSIONS.map(|tension| solved(&Scene::new(&PARABOLA, vec![]), scheme(tension, Parameter::X)));
    assert!(paper.segments().iter().all(|segment| (segment.tension().unwrap() - 9.0).abs() < 1e-12));
    assert!(trace(natural.segments(), 1e-4).into_iter().all(|Point(x, y)| (y - x * x).abs() < 1e-13));
}

#[test]
fn the_scaling_factors_are_the_default_tension_over_the_one_used() {
    let data = [[0.0, 3.0], [1.0, 0.05], [4.0, 0.05], [5.0, 3.0]];
    let floor = Wall::Line([Point(0.0, 0.0), Point(1.0, 0.0)]);
    let [free, held] = [vec![], vec![floor]].map(|walls| solved(&Scene::new(&data, walls), super::convex()));
    let (free, held) = (&free.segments()[1], &held.segments()[1]);
    let ratio = free.tension().unwrap() / held.tension().unwrap();
    assert!(ratio < 0.5 && held.scaling_factors().iter().all(|factor| (factor - ratio).abs() < 1e-12));
}

#[test]
fn collinear_points_are_joined_straight_and_the_bends_follow_their_line() {
    let data = [[0.0, 4.0], [1.0, 1.0], [2.0, 1.5], [5.0, 3.0], [6.0, 6.0]];
    for parameter in [Parameter::Chord, Parameter::X] {
        let solution = solved(&Scene::new(&data, vec![]), scheme(Tension::Paper, parameter));
        let line = [data[1].into(), data[3].into()];
        assert!(bulge(&solution, 1, line) < 1e-14 && bulge(&solution, 2, line) < 1e-14);
        assert_eq!(inflections(solution.segments()), 0);
        assert_c1(&solution, parameter);
    }
}

#[test]
fn a_span_that_grazes_an_obstacle_is_straight_and_its_neighbours_turn_to_meet_it() {
    let block = points(&[[2.0, 0.0], [3.0, -1.0], [1.0, -1.0]]);
    let data = [[-1.0, 3.0], [0.0, 0.0], [4.0, 0.0], [5.0, 3.0]];
    let scene = Scene::new(&data, vec![Wall::Polygon { rings: vec![block], keep: Region::Outside }]);
    let solution = solved(&scene, super::convex());
    assert_eq!(bulge(&solution, 1, [data[1].into(), data[2].into()]), 0.0);
    assert_eq!((solution.continuity(), inflections(solution.segments())), (Continuity::G1, 0));
}

#[test]
fn a_heading_is_met_unless_it_rules_out_a_convex_span() {
    for parameter in [Parameter::Chord, Parameter::X] {
        let headed = |heading: f64| {
            let mut request = Scene::new(&PARABOLA, vec![]).request(scheme(Tension::Paper, parameter));
            request.points[2] = request.points[2].clone().with_heading(heading);
            solve(&request)
        };
        let solution = headed(0.6).unwrap();
        assert!(ends(&solution.segments()[2])[0].tangent.angle_to(Point::polar(1.0, 0.6)).abs() < 1e-12);
        assert_eq!(inflections(solution.segments()), 0);
        assert_c1(&solution, parameter);
        refused(headed(0.9), ErrorCode::NoSolution, "/points/2");
        refused(headed(-0.6), ErrorCode::NoSolution, "/points/2");
    }
}

#[test]
fn by_x_the_data_must_be_a_function() {
    let by_x = scheme(Tension::Paper, Parameter::X);
    let backward = Scene::new(&[[0.0, 0.0], [0.0, 0.0], [2.0, 1.0], [2.0, 3.0]], vec![]).request(by_x.clone());
    refused(solve(&backward), ErrorCode::InvalidRequest, "/points/3");
    let closed = Scene { closed: true, ..Scene::new(&PARABOLA, vec![]) }.request(by_x);
    refused(solve(&closed), ErrorCode::InvalidRequest, "/scheme/parameter");
}
