//! Places by arc length and nearest places, against a dense trace.

use curvebound::{ASplineOptions, Request, Scheme, Segment, WeightOptions, solve};

use crate::support::curve::trace;
use crate::support::plane::{Point, edges, least};
use crate::support::random::{KINDS, Random};
use crate::support::seeds;

fn schemes() -> [Scheme; 3] {
    [Scheme::Fair, Scheme::EndWeights(WeightOptions::default()), Scheme::ASpline(ASplineOptions::default())]
}

/// The point of a chain at an arc length.
fn along(chain: &[Point], mut length: f64) -> Point {
    for [a, b] in edges(chain) {
        if length < (b - a).norm() {
            return a + (b - a) * (length / (b - a).norm());
        }
        length -= (b - a).norm();
    }
    chain[chain.len() - 1]
}

#[test]
fn places_agree_with_a_dense_trace_and_with_their_segments() {
    for seed in seeds(8) {
        let mut random = Random::new(seed);
        let scene = random.scene(&KINDS);
        for scheme in schemes() {
            let curve = solve(&scene.request(scheme)).unwrap();
            let (chain, size) = (trace(curve.segments(), 1e-6 * scene.size()), scene.size());
            for _ in 0..5 {
                let place = curve.at(random.between(0.0, curve.report().length));
                assert!((along(&chain, place.arc_length) - place.point.into()).norm() < 1e-4 * size, "{seed}");
                let segment = &curve.segments()[place.segment];
                assert!((Point::from(segment.point_at(place.t)) - place.point.into()).norm() < 1e-9 * size, "{seed}");
                assert!((Point::from(segment.tangent_at(place.t)) - place.tangent.into()).norm() < 1e-6, "{seed}");
                let bend = segment.curvature_at(place.t);
                assert!((bend - place.curvature).abs() < 1e-6 * (bend.abs() + 1.0 / size), "{seed}");

                let from = Point::from(place.point) + random.direction() * (size * random.magnitude(1e-3, 1.0));
                let nearest = curve.nearest(from);
                let expected = least(edges(&chain).map(|edge| from.to_edge(edge)));
                assert!(((from - nearest.point.into()).norm() - expected).abs() < 3e-6 * size, "{seed}");
                assert!((along(&chain, nearest.arc_length) - nearest.point.into()).norm() < 1e-4 * size, "{seed}");
            }
        }
    }
}

#[test]
fn an_open_curve_stops_at_its_ends_and_a_closed_one_goes_round() {
    let mut request = Request::new([[0.0, 0.0], [4.0, 0.0], [4.0, 3.0]]);
    let (open, untouched) = (solve(&request).unwrap(), solve(&request).unwrap());
    for before in [-1.0, f64::NEG_INFINITY, f64::NAN] {
        assert_eq!(open.point_at(before), [0.0, 0.0]);
    }
    assert!((Point::from(open.point_at(f64::INFINITY)) - Point(4.0, 3.0)).norm() < 1e-12);
    assert_eq!(open.nearest([f64::NAN, 0.0]).arc_length, 0.0);
    assert_eq!(open, untouched);

    request.closed = Some(true);
    let closed = solve(&request).unwrap();
    let again = closed.point_at(1.0 - 2.0 * closed.report().length);
    assert!((Point::from(closed.point_at(1.0)) - again.into()).norm() < 1e-9);
}

#[test]
fn awkward_segments_give_numbers() {
    let edge = Segment::rational_cubic([[0.0, 0.0], [0.0, 0.0], [0.0, 2.0], [0.0, 2.0]], [1.0; 4]);
    assert_eq!([edge.tangent_at(0.0), edge.tangent_at(1.0)], [[0.0, 1.0]; 2]);
    assert!((edge.nearest([7.0, 1.0]) - 0.5).abs() < 1e-9 && (edge.length() - 2.0).abs() < 1e-7);

    // Every place is as near to the centre as any other.
    let arc = Segment::rational_cubic([[-1.0, 0.0], [-1.0, 2.0], [1.0, 2.0], [1.0, 0.0]], [3.0, 1.0, 1.0, 3.0]);
    assert!((0.0..=1.0).contains(&arc.nearest([0.0, 0.0])));

    let speck = Segment::rational_cubic([[1.0, 1.0]; 4], [1.0; 4]);
    let broken = Segment::rational_cubic([[0.0, 0.0], [f64::NAN, 0.0], [1.0, 0.0], [2.0, 0.0]], [1.0, -1.0, 0.0, 1.0]);
    for segment in [speck, broken] {
        assert_eq!((segment.length(), segment.nearest([3.0, 3.0])), (0.0, 0.0));
    }
}
