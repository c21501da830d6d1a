//! Curves and verdicts.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn every_example_solves_and_its_curve_is_the_librarys() {
    let server = Server::start("");
    let files = std::fs::read_dir(in_project("examples")).unwrap().map(|entry| entry.unwrap().path());
    let examples: Vec<_> = files.filter(|path| path.extension().is_some_and(|extension| extension == "json")).collect();
    assert!(!examples.is_empty());
    for path in examples {
        let text = std::fs::read(&path).unwrap();
        let reply = server.ask("POST /v1/curves", &["Content-Type: application/json"], &text);
        assert_eq!(reply.status, 200, "{}: {}", path.display(), reply.text());
        let solution = curvebound::solve(&curvebound::Request::from_json(text).unwrap()).unwrap();
        assert!(reply.json() == json!(solution), "{}", path.display());
    }
}

#[test]
fn a_reply_has_the_fields_of_the_contract() {
    let request = json!({"points": [[0, 0, 7], [3, 4]], "scheme": "end-weights", "sampling": {"per_segment": 1}});
    let reply = Server::start("").post(CURVES, &request).json();
    let names = |object: &Value| object.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ");
    assert_eq!(names(&reply), "closed continuity polyline report scheme segments warnings");
    assert_eq!(names(&reply["segments"][0]), "control_points scaling_factors span type weights");
    assert_eq!(names(&reply["polyline"]), "arc_length curvature heading points");
    assert_eq!(names(&reply["report"]), "bending_energy breaks length max_curvature min_clearance");
    assert_eq!(names(&reply["warnings"][0]), "code detail pointer");
    assert_eq!(reply["polyline"]["points"], json!([[0.0, 0.0], [3.0, 4.0]]));
    assert_eq!(reply["report"]["min_clearance"], Value::Null);
}

#[test]
fn without_sampling_there_is_no_polyline() {
    let reply = Server::start("").post(CURVES, &with(wave(4), "sampling", json!("none"))).json();
    assert!(reply.get("polyline").is_none());
}

#[test]
fn the_curve_is_the_same_however_the_request_is_run() {
    let server = Server::start("");
    // The cases: solved on the connection's thread, on another, sent in chunks, and solved twice for more samples.
    for sampling in
        [json!({}), json!({"per_segment": 200}), json!({"per_segment": 5000}), json!({"max_deviation": 1e-9})]
    {
        let request = with(wave(10), "sampling", sampling);
        let solution = curvebound::solve(&curvebound::Request::from_json(request.to_string()).unwrap()).unwrap();
        assert!(server.post(CURVES, &request).json() == json!(solution), "{request}");
    }
}

#[test]
fn a_replys_segments_can_be_checked_as_they_are() {
    let server = Server::start("");
    let above = |y: f64| json!([{"type": "line", "a": 0, "b": 1, "c": -y, "keep": "positive"}]);
    for scheme in ["fair", "end-weights", "inner-weights", "hermite", "convex", "a-spline"] {
        let curve = server.post(CURVES, &with(wave(6), "scheme", json!(scheme))).json();
        let check = |y| server.post(CHECK, &json!({"segments": curve["segments"], "constraints": above(y)})).json();
        assert_eq!((&check(0.0)["clear"], &check(0.0)["violations"]), (&json!(true), &json!([])), "{scheme}");
        let verdict = check(0.2);
        assert_eq!(verdict["clear"], false, "{scheme}");
        let violation = &verdict["violations"][0];
        assert!(
            violation["segment"].is_u64() && violation["t"].is_f64() && violation["constraint"] == 0,
            "{violation}"
        );
        assert!(violation["point"][1].as_f64().unwrap() < 0.2 + 1e-6, "{violation}");
    }
}
