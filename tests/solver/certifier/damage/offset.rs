//! Damage that takes a curve past `max_offset`, and breaks no other claim.

use curvebound::{Error, ErrorCode, Request, Scheme, Solution, solve, solve_with_segments};

use crate::support::curve::Cubic;
use crate::support::offset::greatest_offset;
use crate::support::plane::{Point, edges, least};
use crate::support::random::Random;
use crate::support::scene::Scene;
use crate::support::{refused, seeds};

fn certified(request: &Request, bound: f64, spans: &[usize], cubics: &[Cubic]) -> Result<Solution, Error> {
    let mut request = request.clone();
    request.max_offset = Some(bound);
    solve_with_segments(&request, spans.iter().copied().zip(cubics.iter().map(Cubic::segment)).collect())
}

fn straight(a: Point, b: Point) -> Cubic {
    Cubic { points: [a, a + (b - a) * 0.3, a + (b - a) * 0.7, b], weights: [1.0; 4] }
}

#[test]
fn a_bulge_is_refused_just_under_its_offset_and_measured_above_it() {
    for seed in seeds(100) {
        let mut random = Random::new(seed);
        let count = random.0.usize(3..9);
        let scene = Scene { points: random.walk(count), closed: random.0.bool(), walls: Vec::new(), clearance: 0.0 };
        let scene = scene.moved(&random.similarity(1e3)).unwrap();
        let (request, guide) = (scene.request(Scheme::Fair), scene.guide());
        let whole = solve(&request).unwrap();
        assert_eq!(whole.report().max_offset, None);
        let (spans, mut cubics): (Vec<_>, Vec<_>) =
            whole.segments().iter().map(|segment| (segment.span(), Cubic::of(segment).unwrap())).unzip();
        let (index, push) = (random.0.usize(..cubics.len()), random.direction() * random.magnitude(1e-4, 0.5));
        (1..3).for_each(|k| cubics[index].points[k] = cubics[index].points[k] + push * scene.size());

        let reached = greatest_offset(&cubics, &guide);
        let bound = reached * (1.0 - random.magnitude(1e-9, 0.5)) - scene.epsilon();
        let refusal = certified(&request, bound, &spans, &cubics).expect_err(&format!("seed {seed}"));
        let place = Point::from(refusal.location.unwrap());
        assert!(refusal.code == ErrorCode::NoSolution && refusal.detail.contains("`max_offset`"), "seed {seed}");
        assert!(least(edges(&guide).map(|edge| place.to_edge(edge))) >= bound, "seed {seed}");
        for bound in [reached * 1.001, reached * 10.0] {
            let solution =
                certified(&request, bound, &spans, &cubics).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            let reported = solution.report().max_offset.unwrap();
            assert!((0.98 * reached..=1.001 * reached).contains(&reported), "seed {seed}: {reported} for {reached}");
        }
    }
}

#[test]
fn a_curve_on_a_dense_guide_keeps_any_bound_until_it_is_moved_by_a_few_epsilon() {
    let points: Vec<_> = (0..=500).map(|i| Point(3e5, 4e6) + Point::polar(f64::from(i), 0.7)).collect();
    let scene = Scene { points, closed: false, walls: Vec::new(), clearance: 0.0 };
    let mut request = scene.request(Scheme::Fair);
    request.tolerance = 1.0;
    let mut cubic = straight(scene.points[0], scene.points[500]);
    for bound in [1e-12, 1e-3, 1e6] {
        let reported = certified(&request, bound, &[0], &[cubic]).unwrap().report().max_offset.unwrap();
        assert!(reported <= bound.min(scene.epsilon()));
    }
    cubic.points[1].1 += 4.0 * scene.epsilon();
    refused(certified(&request, 1e-12, &[0], &[cubic]), ErrorCode::NoSolution, "/points/0");
}

#[test]
fn a_short_cut_is_refused_though_all_its_control_points_are_on_the_guide() {
    let corners = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
    let mut request = Request::new(corners);
    request.tolerance = 9.0;
    let cubic = Cubic { points: corners.map(Point::from), weights: [1.0; 4] };
    refused(certified(&request, 1.0, &[0], &[cubic]), ErrorCode::NoSolution, "/points/0");
}
