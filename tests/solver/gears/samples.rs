//! The polyline, the report and the places of a curve with gears.

use curvebound::{Request, Sampling, Speed, solve};
use serde_json::json;

use super::oracle::{changes, poses};
use super::{at, back, reversing};
use crate::support::plane::Point;

fn shunt(sampling: Sampling) -> Request {
    let mut request = Request::new([at(0.0, 0.0).with_heading(0.0), back(8.0, 3.0), at(3.0, -4.0), at(14.0, -6.0)]);
    (request.sampling, request.speed) = (sampling, Some(Speed::new(3.0, 1.0)));
    request
}

#[test]
fn every_sampling_stops_at_each_change_and_gives_the_nose() {
    use Sampling::{Auto, MaxDeviation, PerSegment, Period, Spacing};
    // The finest takes enough samples to be shared among threads.
    for sampling in [Auto, MaxDeviation(5.0), Spacing(0.7), Spacing(1e3), Spacing(2e-3), PerSegment(3), Period(0.4)] {
        let curve = solve(&shunt(sampling)).unwrap();
        let samples = curve.polyline().unwrap();
        let count = samples.points.len();
        let marked: Vec<_> = (1..count).filter(|&i| samples.reverse[i] != samples.reverse[i - 1]).collect();
        assert_eq!((samples.reverse.len(), marked.len(), samples.reverse[0]), (count, 2, false), "{sampling:?}");
        for (&i, [_, after]) in marked.iter().zip(changes(&curve)) {
            let (nose, steering) = poses(after)[0];
            assert_eq!((samples.points[i], samples.speed[i]), (after.control_points()[0], 0.0), "{sampling:?}");
            assert!((Point::polar(1.0, samples.heading[i]) - nose).norm() < 1e-9, "{sampling:?}");
            assert!((samples.curvature[i] - steering).abs() < 1e-9, "{sampling:?}");
        }
        for i in (0..count).step_by(1 + count / 50).filter(|i| !marked.contains(i)) {
            let place = curve.at(samples.arc_length[i]);
            let gaps = [place.heading() - samples.heading[i], place.steering() - samples.curvature[i]];
            assert!(place.reverse == samples.reverse[i] && gaps.iter().all(|gap| gap.abs() < 1e-6), "{sampling:?}");
        }
    }
}

#[test]
fn spacing_is_equal_from_one_change_to_the_next() {
    let mut request = reversing([[0.0, 0.0], [3.0, 0.0], [2.0, 0.0], [6.0, 0.0]]);
    request.sampling = Sampling::Spacing(1.6);
    let curve = solve(&request).unwrap();
    let found: Vec<_> = curve.polyline().unwrap().points.iter().map(|[x, _]| (x * 3e6).round() / 1e6).collect();
    assert_eq!(found, [0.0, 4.5, 9.0, 6.0, 10.0, 14.0, 18.0]);
}

#[test]
fn the_reply_names_gears_only_if_a_segment_is_reversed() {
    let reply = |request: &Request| serde_json::to_value(solve(request).unwrap()).unwrap();
    let points = [[0.0, 0.0], [4.0, 1.0], [8.0, 0.0]];
    assert_eq!(reply(&reversing(points)), reply(&Request::new(points)));
    let text = reply(&reversing(points)).to_string();
    assert!(!text.contains("reverse") && !text.contains("gear"), "{text}");

    let backed = reply(&Request::new([back(0.0, 0.0), at(5.0, 0.0)]));
    assert_eq!((&backed["segments"][0]["reverse"], &backed["report"]["gear_changes"]), (&json!(true), &json!(0)));
    assert_eq!(backed["polyline"]["reverse"], json!([true, true]));
}
