//! Walls that touch a curve exactly, or cut it by a few ε: finer than sampling can judge.
//!
//! Each curve is convex and has its top at the origin, so a wall whose lowest point is at (0, y) is exactly y from it.

use std::f64::consts::FRAC_PI_2;

use curvebound::Region::{Inside, Outside};

use super::{straight, verdict};
use crate::support::curve::Cubic;
use crate::support::plane::{Point, Similarity, points};
use crate::support::random::Random;
use crate::support::scene::Scene;
use crate::support::seeds;
use crate::support::wall::Wall;

/// An arch about 4 wide, with weights up to `spread` either way from 1.
fn arch(random: &mut Random, spread: f64) -> Cubic {
    let net = [[-2.0, 0.0], [-1.0, 1.5], [1.0, 1.5], [2.0, 0.0]];
    let points = net.map(|p| Point::from(p) + random.direction() * 0.3);
    let cubic = Cubic { points, weights: [(); 4].map(|()| random.magnitude(1.0 / spread, spread)) };
    let level = Similarity { angle: (points[3] - points[0]).angle_to(Point(1.0, 0.0)), ..Similarity::NONE };
    let cubic = cubic.moved(&level);
    cubic.moved(&Similarity { shift: cubic.furthest(Point(0.0, 1.0)) * -1.0, ..Similarity::NONE })
}

/// Walls of every kind above the origin, whose lowest point is at the height `y`, by an edge or by a tip.
fn walls_above(y: f64, random: &mut Random) -> Vec<Wall> {
    let (size, lean) = (random.magnitude(1e-5, 1e3), random.between(-1.0, 1.0));
    let at = |list: &[[f64; 2]]| points(list).into_iter().map(|p| p * size + Point(0.0, y)).collect::<Vec<_>>();
    let conic =
        |radii: [f64; 2], rotation| Wall::Conic { center: Point(0.0, y + radii[0]), radii, rotation, keep: Outside };
    let cell = random.between(10.0, 11.0);
    let roof = vec![vec![false; 3], vec![false, true, false]];
    vec![
        Wall::Line([Point(1.0, y), Point(0.0, y)]),
        Wall::Polyline(points(&[[-1.0, y], [2.0, y]])),
        Wall::Polyline(at(&[[0.0, 0.0], [lean, 1.0]])),
        Wall::Polyline(at(&[[-1.0, 1.0], [0.0, 0.0], [lean, 1.0]])),
        Wall::Polygon { rings: vec![at(&[[-1.0, 0.0], [2.0, 0.0], [lean, 1.0]])], keep: Outside },
        Wall::Polygon { rings: vec![at(&[[0.0, 0.0], [lean, 1.0], [lean + 0.01, 1.0]])], keep: Outside },
        Wall::Polygon { rings: vec![points(&[[-30.0, y], [30.0, y], [0.0, -30.0]])], keep: Inside },
        conic([size; 2], 0.0),
        conic([size, size * random.magnitude(0.03, 30.0)], FRAC_PI_2),
        Wall::Grid { origin: Point(-1.5 * cell, y - cell), cell, blocked: roof },
        Wall::Grid { origin: Point(-cell, y - cell), cell, blocked: vec![vec![false; 2]] },
    ]
}

/// ε for a curve, at its largest: from the box of all its control points.
fn epsilon(cubic: &Cubic) -> f64 {
    Scene { points: cubic.points.to_vec(), closed: false, walls: Vec::new(), clearance: 0.0 }.epsilon()
}

#[test]
fn touching_passes_and_crossing_by_a_few_epsilons_does_not() {
    for seed in seeds(120) {
        let mut random = Random::new(seed);
        let spread = random.pick(&[1.0, 30.0, 1e5]);
        let (cubic, clearance) = (arch(&mut random, spread), random.pick(&[0.0, 0.0, 1e-6, 0.3]));
        let any = random.similarity(1e7);
        let depth = 3.0 * epsilon(&cubic.moved(&any)) / any.scale;
        // A thin wall can be crossed by so little only if the curve comes from further below it than that.
        if -cubic.points[0].1 < 10.0 * depth {
            continue;
        }
        for offset in [depth, 0.0, -depth] {
            for (index, wall) in walls_above(clearance + offset, &mut Random::new(seed)).iter().enumerate() {
                let by = if wall.moved(&any).is_some() { any } else { Similarity { mirror: false, angle: 0.0, ..any } };
                let (curve, walls) = ([cubic.moved(&by)], [wall.moved(&by).unwrap()]);
                let found = verdict(&curve, &walls, clearance * by.scale);
                let context =
                    format!("seed {seed}, wall {index}, offset {offset:e}, clearance {:e}", clearance * by.scale);
                assert!(found.clear == (offset >= 0.0), "{context}\n{found:?}\n{curve:?}\n{walls:?}");
            }
        }
    }
}

#[test]
fn a_curve_that_runs_along_a_wall_is_clear_and_one_just_past_it_is_not() {
    let half_circle = |radius: f64| {
        let points = [[-1.0, 0.0], [-1.0, 2.0], [1.0, 2.0], [1.0, 0.0]].map(|p| Point::from(p) * radius);
        Cubic { points, weights: [3.0, 1.0, 1.0, 3.0] }
    };
    let conic = |radii: [f64; 2], keep| [Wall::Conic { center: Point(0.0, 0.0), radii, rotation: 0.0, keep }];
    for (keep, outward) in [(Outside, 1.0), (Inside, -1.0)] {
        for (offset, clear) in [(0.0, true), (-3e-8, false)] {
            for clearance in [0.0, 0.25] {
                let curve = [half_circle(1.0 + outward * (clearance + offset))];
                assert_eq!(verdict(&curve, &conic([1.0; 2], keep), clearance).clear, clear, "{keep:?} {clearance}");
            }
            let circle = half_circle(1.0 + outward * offset);
            let ellipse = Cubic { points: circle.points.map(|p| Point(2.0 * p.0, p.1)), ..circle };
            assert_eq!(verdict(&[ellipse], &conic([2.0, 1.0], keep), 0.0).clear, clear, "{keep:?}");
        }
    }
    let post = [Wall::Polyline(points(&[[0.0, 0.0], [0.0, -3.0]]))];
    assert!(verdict(&[half_circle(1.0)], &post, 1.0).clear && !verdict(&[half_circle(1.0)], &post, 1.0 + 3e-8).clear);
}

#[test]
fn a_wall_cannot_be_crossed_in_steps_that_each_pass_for_rounding() {
    let wall = [Wall::Polyline(points(&[[-1.0, 0.0], [11.0, 0.0]]))];
    let ramp = (0..=200).map(|i| Point(f64::from(i) / 20.0, f64::from(100 - i) * 1e-9));
    assert!(!verdict(&straight(&ramp.collect::<Vec<_>>()), &wall, 0.0).clear);
    // One segment, which passes through the wall at an inflection with no slope.
    let sliding =
        Cubic { points: [[0.0, 1.0], [3.0, -1.0], [6.0, 1.0], [9.0, -1.0]].map(Point::from), weights: [1.0; 4] };
    assert!(!verdict(&[sliding], &wall, 0.0).clear);
}

#[test]
fn a_loop_cannot_change_sides_where_it_closes() {
    let wall = [Wall::Polyline(points(&[[-1.0, 0.0], [1.0, 0.0]]))];
    let ring = points(&[[0.0, 0.0], [0.0, 1.0], [3.0, 0.0], [0.0, -1.0], [0.0, 0.0]]);
    assert!(verdict(&straight(&ring[..4]), &wall, 0.0).clear);
    assert!(!verdict(&straight(&ring), &wall, 0.0).clear);
}

#[test]
fn a_segment_of_no_length_does_not_hide_a_change_of_sides() {
    let wall = [Wall::Polyline(points(&[[-1.0, 0.0], [1.0, 0.0]]))];
    let via_pause = |y: f64| straight(&points(&[[-1.0, 1.0], [0.0, 0.0], [0.0, 0.0], [1.0, y]]));
    assert!(verdict(&via_pause(1.0), &wall, 0.0).clear && !verdict(&via_pause(-1.0), &wall, 0.0).clear);
}

#[test]
fn shapes_that_touch_at_a_point_close_the_gap_between_them() {
    let circle = |x: f64| Wall::Conic { center: Point(x, 0.0), radii: [1.0; 2], rotation: 0.0, keep: Outside };
    let left_walls = [
        circle(-1.0),
        Wall::Conic { center: Point(-2.0, 0.0), radii: [2.0, 0.5], rotation: 0.0, keep: Outside },
        Wall::Polygon { rings: vec![points(&[[0.0, 0.0], [-1.0, 1.0], [-1.0, -1.0]])], keep: Outside },
        Wall::Polyline(points(&[[-1.0, 0.0], [0.0, 0.0]])),
        Wall::Line([Point(0.0, 1.0), Point(0.0, 0.0)]),
    ];
    let paths = [&[[0.0, -2.0], [0.0, 3.0]][..], &[[0.0, -2.0], [0.0, 0.0], [0.0, 3.0]]].map(|p| straight(&points(p)));
    for (left, path) in left_walls.iter().flat_map(|left| paths.iter().map(move |path| (left, path))) {
        let mirrored = Similarity { mirror: true, angle: 2.0 * FRAC_PI_2, ..Similarity::NONE };
        for right in left_walls.iter().filter_map(|wall| wall.moved(&mirrored)) {
            let apart = right.moved(&Similarity { shift: Point(1e-6, 0.0), ..Similarity::NONE }).unwrap();
            assert!(verdict(path, &[left.clone(), apart], 0.0).clear, "{left:?} {right:?}");
            if !matches!((left, &right), (Wall::Line(_), Wall::Line(_))) {
                assert!(!verdict(path, &[left.clone(), right.clone()], 0.0).clear, "{left:?} {right:?}");
            }
        }
    }
}
