//! A clearance below ε, where a distance to a wall says nothing of the side.

use curvebound::{ErrorCode, Region, Scheme, solve};

use super::{straight, verdict};
use crate::support::plane::points;
use crate::support::refused;
use crate::support::scene::Scene;
use crate::support::wall::Wall;

#[test]
fn a_curve_that_starts_just_inside_an_obstacle_and_goes_on_into_it_is_refused() {
    let rings = vec![points(&[[-50.0, 0.0], [50.0, 0.0], [50.0, 50.0], [-50.0, 50.0]])];
    let (walls, epsilon) = (vec![Wall::Polygon { rings, keep: Region::Outside }], 1e-8);
    for (depth, clearance) in [(0.22, 0.25), (0.5, 0.6), (0.7, 1.2)] {
        let path = [[0.0, depth * epsilon], [0.0, 10.0]];
        let scene = Scene { clearance: clearance * epsilon, ..Scene::new(&path, walls.clone()) };
        assert!(!verdict(&straight(&scene.points), &walls, scene.clearance).clear, "{depth}");
        refused(solve(&scene.request(Scheme::Fair)), ErrorCode::PointViolatesConstraint, "/points/0");
    }
}

#[test]
fn a_loop_cannot_step_over_a_wall_where_it_closes() {
    let (epsilon, wall) = (1e-9 * 8.0_f64.sqrt(), Wall::Polyline(points(&[[0.5, 0.0], [2.0, 0.0]])));
    let ring = [[1.0, 0.4 * epsilon], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0], [1.0, -0.4 * epsilon]];
    let verdict = verdict(&straight(&points(&ring)), &[wall], 0.3 * epsilon);
    assert_eq!((verdict.gaps, verdict.clear), (0, false));
}
