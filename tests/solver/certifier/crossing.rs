//! The warning `crosses_itself`, on curves that the certifier is handed.

use curvebound::{Request, Scheme, solve_with_segments};

use crate::support::crossing::{crossing, guide_meets_itself};
use crate::support::curve::Cubic;
use crate::support::plane::{Point, edges};
use crate::support::random::Random;
use crate::support::scene::Scene;
use crate::support::seeds;

#[test]
fn a_curve_that_crosses_itself_is_warned_of_unless_its_guide_does() {
    let (mut crossings, mut unconfirmed) = (0, 0);
    for seed in seeds(600) {
        let mut random = Random::new(seed);
        let count = random.0.usize(3..12);
        let scene = Scene { points: random.walk(count), closed: random.0.bool(), walls: Vec::new(), clearance: 0.0 };
        let scene = scene.moved(&random.similarity(1e3)).unwrap();
        let (guide, reach) = (scene.guide(), random.magnitude(0.05, 2.0));
        let bent = |[a, b]: [Point; 2]| {
            let mut near = |share: f64| a + (b - a) * share + random.direction() * (reach * (b - a).norm());
            Cubic { points: [a, near(0.3), near(0.7), b], weights: [1.0; 4] }
        };
        let cubics: Vec<_> = edges(&guide).map(bent).collect();
        let segments = cubics.iter().map(Cubic::segment).enumerate().collect();
        let solution = solve_with_segments(&scene.request(Scheme::Fair), segments).unwrap();
        let warned = solution.warnings().iter().any(|warning| warning.code == "crosses_itself");
        if guide_meets_itself(&guide, scene.closed, 0.0) {
            assert!(!warned, "seed {seed}");
        } else if crossing(&cubics, scene.closed, scene.epsilon()).is_some() {
            assert!(warned, "seed {seed}");
            crossings += 1;
        } else {
            unconfirmed += usize::from(warned);
        }
    }
    // The oracle misses a loop that is smaller than the step between its samples.
    assert!(crossings > 50 && unconfirmed < crossings / 10, "{crossings} crossings, and {unconfirmed} other warnings");
}

#[test]
fn the_warning_names_the_callers_point_and_the_place() {
    let request = Request::new([[-1.0, -1.0], [-1.0, -1.0], [0.0, 0.0], [2.0, 0.0]]);
    let nets =
        [[[-1.0, -1.0], [-0.7, -0.7], [-0.3, -0.3], [0.0, 0.0]], [[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]]];
    let segments = nets.map(|net| Cubic { points: net.map(Point::from), weights: [1.0; 4] }.segment());
    let solution = solve_with_segments(&request, segments.into_iter().enumerate().collect()).unwrap();
    let warning = solution.warnings().iter().find(|warning| warning.code == "crosses_itself").unwrap();
    assert_eq!(warning.pointer, "/points/2");
    // The loop closes at y = 6/7.
    assert!(warning.detail.contains("0.85714"), "{}", warning.detail);
}
