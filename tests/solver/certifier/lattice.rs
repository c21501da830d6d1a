//! The certifier in mazes, where nearly everything touches.

use curvebound::{ErrorCode, Scheme, WeightOptions, solve};

use super::{straight, verdict};
use crate::support::plane::points;
use crate::support::promises::{hold, solved};
use crate::support::scene::Scene;
use crate::support::wall::Wall;
use crate::support::{maze, seeds};

fn scenes(count: u64) -> impl Iterator<Item = (u64, Scene, bool)> {
    seeds(count).filter_map(|seed| maze::touching(seed).map(|(scene, allowed)| (seed, scene, allowed)))
}

#[test]
fn a_path_may_touch_anything_but_pass_through_nothing() {
    let mut counts = [0; 2];
    for (seed, scene, allowed) in scenes(3000) {
        for scene in [scene.reversed(), scene] {
            let found = verdict(&straight(&scene.guide()), &scene.walls, 0.0);
            assert_eq!(found.clear, allowed, "seed {seed}: {found:?}\n{scene:?}");
        }
        counts[usize::from(allowed)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

#[test]
fn a_guide_that_touches_gives_a_curve_and_one_that_passes_through_is_refused() {
    for (seed, scene, allowed) in scenes(1500) {
        match solve(&scene.request(scheme(seed))) {
            Ok(solution) => {
                assert!(allowed, "seed {seed}: {scene:?}");
                hold(&scene, &solution);
            }
            Err(error) => {
                let infeasible = matches!(error.code, ErrorCode::GuideBlocked | ErrorCode::PointViolatesConstraint);
                assert!(infeasible && !allowed, "seed {seed}: {error}\n{scene:?}");
            }
        }
    }
}

#[test]
fn a_guide_at_exactly_the_clearance_gives_a_curve() {
    for seed in seeds(300) {
        if let Some(scene) = maze::at_the_clearance(seed) {
            solved(&scene, scheme(seed));
        }
    }
}

#[test]
fn an_open_guide_may_end_at_one_of_its_points_on_the_other_side_of_a_wall() {
    let path = [[1.0, 2.0], [0.0, 2.0], [1.0, 3.0], [1.0, 2.0], [1.0, 4.0], [2.0, 4.0], [1.0, 3.0]];
    let wall = Wall::Polyline(points(&[[1.0, 2.0], [1.0, 4.0], [2.0, 4.0]]));
    solved(&Scene::new(&path, vec![wall]), Scheme::InnerWeights(WeightOptions::default()));
}

fn scheme(seed: u64) -> Scheme {
    let options = WeightOptions::default();
    if seed % 4 < 2 { Scheme::EndWeights(options) } else { Scheme::InnerWeights(options) }
}
