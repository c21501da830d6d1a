//! Plain cubics, held against the exact curve by dense samples of both.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::Folder;

type Point = [f64; 2];

fn net(segment: &Value) -> ([Point; 4], [f64; 4]) {
    let field = |name: &str| segment[name].clone();
    (serde_json::from_value(field("control_points")).unwrap(), serde_json::from_value(field("weights")).unwrap())
}

/// Points along the segments, evenly in the logarithm of t / (1 − t), which follows any weights.
fn dense<'a>(segments: impl Iterator<Item = &'a Value>, steps: i32) -> Vec<Point> {
    let along = |(points, weights): ([Point; 4], [f64; 4])| {
        (-steps..=steps).map(move |step| {
            let fraction = f64::from(step) / f64::from(steps);
            let odds = (3.0 * fraction + 37.0 * fraction.powi(5)).exp() * (weights[0] / weights[3]).cbrt();
            let pull: [f64; 4] = std::array::from_fn(|i| weights[i] * [1.0, 3.0, 3.0, 1.0][i] * odds.powi(i as i32));
            [0, 1].map(|axis| (0..4).map(|i| pull[i] * points[i][axis]).sum::<f64>() / pull.iter().sum::<f64>())
        })
    };
    segments.map(net).flat_map(along).collect()
}

fn distance([x, y]: Point, line: &[Point]) -> f64 {
    let to_edge = |edge: &[Point]| {
        let ([ax, ay], [dx, dy]) = (edge[0], [edge[1][0] - edge[0][0], edge[1][1] - edge[0][1]]);
        let t = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        (ax + t * dx - x).powi(2) + (ay + t * dy - y).powi(2)
    };
    line.windows(2).map(to_edge).fold(f64::INFINITY, f64::min).sqrt()
}

/// The exact and the plain segments, after checking that the plain are near, joined and smooth.
fn refitted(request: &Value, deviation: f64) -> [Vec<Value>; 2] {
    let [exact, plain] = ["false", "true"].map(|polynomial| {
        let flags = format!("solve - --max-deviation {deviation} --polynomial={polynomial}");
        Folder::with(&[]).pipe(&request.to_string(), &flags).json()["segments"].as_array().unwrap().clone()
    });
    for segment in &exact {
        let parts = || plain.iter().filter(|part| part["span"] == segment["span"]);
        let whole = || exact.iter().filter(|other| other["span"] == segment["span"]);
        for (from, to) in [(dense(parts(), 8), dense(whole(), 2000)), (dense(whole(), 40), dense(parts(), 400))] {
            let furthest = from.iter().map(|point| distance(*point, &to)).fold(0.0, f64::max);
            assert!(furthest <= deviation, "{furthest} from the curve: {request}");
        }
    }
    for pair in plain.windows(2) {
        let (([.., c, d], weights), ([a, b, ..], _)) = (net(&pair[0]), net(&pair[1]));
        let turn = (b[1] - a[1]).atan2(b[0] - a[0]) - (d[1] - c[1]).atan2(d[0] - c[0]);
        assert!(weights == [1.0; 4] && d == a && turn.sin().abs() < 1e-6 && turn.cos() > 0.0, "{turn}: {request}");
    }
    [exact, plain]
}

#[test]
fn a_curve_that_touches_the_floor_stays_above_it_whatever_its_weights() {
    let (mut random, mut widest_ratio, mut touches) = (Rng::with_seed(6), 1.0_f64, 0);
    for case in 0..24 {
        let low = 10_f64.powi(-(case / 2));
        let heights = [3.0, low, low, 2.0, 1.5, low].map(|height| height * (0.5 + random.f64()));
        let points: Vec<Point> = (0..).zip(heights).map(|(i, y)| [2.0 * f64::from(i) + random.f64(), y]).collect();
        let name = if case % 2 == 0 { "end-weights" } else { "inner-weights" };
        let scheme = json!({"type": name, "inflection_arm": if case % 3 == 0 { 1e-6 } else { 0.25 }});
        let floor = json!([{"type": "line", "a": 0, "b": 1, "c": 0}]);
        let [exact, plain] = refitted(&json!({"points": points, "scheme": scheme, "constraints": floor}), 1e-3);
        let lowest = dense(plain.iter(), 400).iter().map(|point| point[1]).fold(f64::INFINITY, f64::min);
        let on_floor = low < 1e-7;
        assert!(lowest >= if on_floor { -1e-8 } else { 0.0 }, "case {case} reaches {lowest}");
        touches += usize::from(lowest < 1e-3 * low);
        for (_, weights) in exact.iter().map(net) {
            widest_ratio = weights.iter().flat_map(|a| weights.map(|b| a / b)).fold(widest_ratio, f64::max);
        }
    }
    assert!(touches >= 6 && widest_ratio > 1e10, "the cases are too mild: {touches} touches, weights {widest_ratio}");
}

#[test]
fn a_speck_that_the_curve_touches_stays_on_its_side() {
    let points = json!([[0, 3], [1, 0.1], [4, 0.2], [5, 3]]);
    for step in 0..8 {
        let centre = [1.4 + 0.3 * f64::from(step), 0.0];
        let speck = json!([{"type": "circle", "center": centre, "radius": 1e-6}]);
        let [_, plain] = refitted(&json!({"points": points, "scheme": "end-weights", "constraints": speck}), 0.01);
        let line = dense(plain.iter(), 4000);
        let edge = line.windows(2).find(|edge| edge[0][0] <= centre[0] && centre[0] < edge[1][0]).unwrap();
        let height = edge[0][1] + (edge[1][1] - edge[0][1]) * (centre[0] - edge[0][0]) / (edge[1][0] - edge[0][0]);
        assert!((0.0..0.02).contains(&height), "the curve is at {height} over the speck at {centre:?}");
    }
}

#[test]
fn the_reply_describes_the_plain_curve_and_counts_the_callers_points() {
    let reply = Folder::with(&[]).pipe("0 0\n0 0\n1 2\n3 0\n4 2\n", "solve - --scheme a-spline --polynomial").json();
    let segments = reply["segments"].as_array().unwrap();
    assert!(segments.iter().all(|segment| segment["weights"] == json!([1.0, 1.0, 1.0, 1.0])));
    assert_eq!([&segments[0]["span"], &segments[segments.len() - 1]["span"]], [1, 3]);
    assert_eq!([&reply["continuity"], &reply["warnings"][0]["code"]], ["G1", "duplicate_point"]);
}

#[test]
fn a_given_curvature_that_plain_cubics_miss_is_warned_of() {
    let warnings = |scheme: &str, flag: &str| {
        let points = json!([[0, 0], {"x": 3, "y": 2, "heading": 0.2, "curvature": -0.9}, [7, 0]]);
        let request = json!({"points": points, "scheme": scheme}).to_string();
        let reply = Folder::with(&[]).pipe(&request, &format!("solve - --polynomial={flag}")).json();
        let listed = reply["warnings"].as_array().into_iter().flatten();
        listed.map(|warning| json!([warning["code"], warning["pointer"]])).collect::<Vec<_>>()
    };
    assert_eq!(warnings("hermite", "true"), [json!(["curvature_approximated", "/points/1"])]);
    // The exact curve has the curvature, and the cubics of `fair` are plain already.
    assert!(warnings("hermite", "false").is_empty() && warnings("fair", "true").is_empty());
}
