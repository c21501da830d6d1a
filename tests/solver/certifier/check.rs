//! What `check` makes of curves that are given awkwardly, and what it says of their smoothness.

use curvebound::{Continuity, Region};

use super::{straight, verdict};
use crate::support::curve::Cubic;
use crate::support::plane::{Point, points};
use crate::support::random::Random;
use crate::support::wall::Wall;
use crate::support::{maze, seeds};

fn plain(net: [[f64; 2]; 4]) -> Cubic {
    Cubic { points: net.map(Point::from), weights: [1.0; 4] }
}

fn upright_wall() -> [Wall; 1] {
    [Wall::Polyline(points(&[[0.0, -1.0], [0.0, 1.0]]))]
}

#[test]
fn far_control_points_of_little_weight_hide_no_crossing() {
    for far in [1e3, 1e6, 1e10, 1e14] {
        // Its top is at (2, 3 far / (far + 3)).
        let net = [[0.0, 0.0], [0.0, far], [4.0, far], [4.0, 0.0]].map(Point::from);
        let (arch, top) = (Cubic { points: net, weights: [1.0, 1.0 / far, 1.0 / far, 1.0] }, 3.0 * far / (far + 3.0));
        for (lift, clear) in [(1e-7, true), (-1e-7, false), (-1.0, false)] {
            let center = Point(2.0, top + 1.5 + lift);
            let circle = Wall::Conic { center, radii: [1.0; 2], rotation: 0.0, keep: Region::Outside };
            let bar = Wall::Polyline(points(&[[-9.0, top + 0.5 + lift], [9.0, top + 0.5 + lift]]));
            for wall in [circle, bar] {
                assert_eq!(verdict(&[arch], &[wall], 0.5).clear, clear, "{far:e}, {lift:e}");
            }
        }
    }
}

#[test]
fn the_order_and_direction_of_segments_change_no_verdict() {
    let mut counts = [0; 2];
    for (seed, (scene, allowed)) in seeds(2000).filter_map(|seed| Some((seed, maze::touching(seed)?))) {
        let (mut random, mut curve) = (Random::new(seed), straight(&scene.guide()));
        random.0.shuffle(&mut curve);
        curve.iter_mut().filter(|_| random.0.bool()).for_each(|cubic| *cubic = cubic.reversed());
        // A path that comes to a place twice can be put together in more ways than one.
        if (1..scene.points.len()).all(|i| !scene.points[..i].contains(&scene.points[i])) {
            let found = verdict(&curve, &scene.walls, 0.0);
            assert_eq!((found.clear, found.gaps), (allowed, 0), "seed {seed}: {curve:?}\n{scene:?}");
            counts[usize::from(allowed)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn a_branch_cannot_leave_through_a_wall() {
    let touch = straight(&points(&[[-1.0, -1.0], [0.0, 0.0], [-1.0, 1.0]]));
    for (toward, clear) in [(-1.0, true), (1.0, false)] {
        let branch = straight(&points(&[[0.0, 0.0], [toward, 0.0]]));
        for curve in [[&touch[..], &branch].concat(), [&branch[..], &touch].concat()] {
            assert_eq!(verdict(&curve, &upright_wall(), 0.0).clear, clear, "{curve:?}");
        }
    }
}

#[test]
fn gives_the_gaps_the_continuity_and_the_peak() {
    let smoothness = |curve: &[Cubic]| {
        let found = verdict(curve, &[], 0.0);
        (found.gaps, found.continuity, found.max_curvature.map(|peak| (peak * 1e6).round() / 1e6))
    };
    let line = |chain: &[[f64; 2]]| straight(&points(chain))[0];
    // The parabola y = x², from its vertex.
    let parabola = plain([[0.0, 0.0], [1.0, 0.0], [2.0, 3.0], [3.0, 9.0]]);
    let mirrored = plain([[0.0, 0.0], [-1.0, 0.0], [-2.0, 3.0], [-3.0, 9.0]]);
    assert_eq!(smoothness(&[mirrored, parabola]), (0, Continuity::G2, Some(2.0)));
    assert_eq!(smoothness(&[line(&[[-1.0, 0.0], [0.0, 0.0]]), parabola]), (0, Continuity::G1, Some(2.0)));
    assert_eq!(smoothness(&[line(&[[0.0, -1.0], [0.0, 0.0]]), parabola]), (0, Continuity::G0, Some(2.0)));
    assert_eq!(smoothness(&[line(&[[-2.0, 0.0], [-1.0, 0.0]]), parabola]), (1, Continuity::G0, Some(2.0)));
    assert_eq!(smoothness(&[plain([[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]])]), (0, Continuity::G0, None));
    assert_eq!(smoothness(&[plain([[0.0, 0.0], [0.0, 0.0], [1.0, 1.0], [1.0, 1.0]])]), (0, Continuity::G2, Some(0.0)));
}
