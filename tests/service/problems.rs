//! What refusals say, word for word.

use std::fmt::Write;

use crate::support::*;

/// Each request, and under it the problem that it gets.
fn transcript<'a>(requests: impl IntoIterator<Item = (&'a str, &'a [&'a str], String)>) -> String {
    let server = Server::start("--max-points 6 --max-body 1KiB --max-batch 2");
    let mut text = String::new();
    for (line, headers, body) in requests {
        let reply = server.ask(line, headers, &body);
        let problem = reply.problem();
        let place = problem["pointer"].as_str().map_or(String::new(), |pointer| format!(" at `{pointer}`"));
        let request = [&[line], headers, &[&body.replace('\n', "⏎")]].concat().join(" ");
        writeln!(text, "{}\n  {}{place}: {}\n", request.trim(), reply.refusal(), problem["detail"].as_str().unwrap())
            .unwrap();
    }
    text
}

fn posted(line: &str, bodies: impl IntoIterator<Item = impl ToString>) -> String {
    transcript(bodies.into_iter().map(|body| (line, &[][..], body.to_string())))
}

fn beside_points(fields: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    posted("POST /v1/curves", fields.into_iter().map(|field| format!(r#"{{"points": [[0, 1], [4, 1]], {field}}}"#)))
}

#[test]
fn malformed_bodies() {
    insta::assert_snapshot!(posted(
        "POST /v1/curves",
        [
            "",
            "{\"points\": [[0, 0],\n  [1, 1]\n",
            "{\"points\": [[0, 0],\n  [1, 1],]}",
            "{\"é\": 1 \"points\": []}",
            "{'points': []}",
            r#"{"points": [[0, NaN]]}"#,
            r#"{"closed": True}"#,
            "{\n  // the track\n  \"points\": []}",
            "{} {}",
        ]
    ));
}

#[test]
fn points() {
    insta::assert_snapshot!(posted(
        "POST /v1/curves",
        [
            "[[0, 0], [1]]",
            "{}",
            r#"{"Points": []}"#,
            r#"{"points": [0, 0, 1, 1]}"#,
            r#"{"points": [[0, 0], [1]]}"#,
            r#"{"points": [[0, 0], [1, "1.5"]]}"#,
            r#"{"points": [[0, 0], [1, null]]}"#,
            r#"{"points": [[0, 0], [1e999, 1]]}"#,
            r#"{"points": [[0, 0], {"x": 1}]}"#,
            r#"{"points": [[0, 0], {"x": 1, "y": 1, "haeding": 0}]}"#,
            r#"{"points": [[0, 0], {"x": 1, "y": 1, "x": 2}]}"#,
            r#"{"points": [[0, 0], [1, 1], [2, 0], [3, 1], [4, 0], [5, 1], [6, 0]]}"#,
        ]
    ));
}

#[test]
fn options() {
    insta::assert_snapshot!(beside_points([
        r#""constraint": []"#,
        r#""maxCurvature": 1"#,
        r#""a/b~c": 1"#,
        r#""constraints": [], "constraints": []"#,
        r#""clearance": null"#,
        r#""closed": "true""#,
        r#""scheme": "end_weights""#,
        r#""scheme": "bezier""#,
        r#""scheme": "tangent""#,
        r#""scheme": {"fullness": 0.5}"#,
        r#""scheme": {"type": "fair", "fullness": 0.5}"#,
        r#""scheme": {"fulness": 0.5, "type": "end-weights"}"#,
        r#""scheme": {"type": "end-weights", "fullness": [0.5]}"#,
        r#""scheme": {"type": "convex", "tension": 3}"#,
        r#""sampling": 0.1"#,
        r#""sampling": {"spacing": 1, "per_segment": 4}"#,
        r#""sampling": {"per_segment": 2.5}"#,
    ]));
}

#[test]
fn constraints() {
    let constraints = [
        "[0, 1, 0]",
        r#"{"a": 0, "b": 1, "c": 0}"#,
        r#"{"type": "elipse"}"#,
        r#"{"type": "line", "type": "circle"}"#,
        r#"{"type": "line", "a": 0, "b": 1}"#,
        r#"{"type": "line", "a": 0, "through": [[0, 0], [1, 0]]}"#,
        r#"{"type": "line", "a": 0, "b": 1, "c": 0, "keep": "left"}"#,
        r#"{"type": "line", "through": [[0, 0], [1, 0]], "keep": "positive"}"#,
        r#"{"type": "circle", "centre": [0, 0], "radius": 1}"#,
        r#"{"type": "circle", "center": [0, 0], "radius": 1, "keep": "out"}"#,
        r#"{"type": "polyline", "points": [[0, 0], [1, 0]], "keep": "left"}"#,
        r#"{"type": "polygon", "points": [[0, 0], [1, 0], [1, 1]], "holes": [[0, 0]]}"#,
        r#"{"type": "grid", "origin": [0, 0], "resolution": 9, "width": 2, "height": 1, "data": [0, 255]}"#,
        r#"{"type": "grid", "origin": [0, 0], "resolution": 9, "width": 2, "height": 1, "data": [[0, 0]]}"#,
    ];
    insta::assert_snapshot!(beside_points(constraints.map(|constraint| format!(r#""constraints": [{constraint}]"#))));
}

#[test]
fn fields_by_another_name_or_in_another_place() {
    insta::assert_snapshot!(beside_points([
        r#""turning_radius": 5"#,
        r#""minTurningRadius": 5"#,
        r#""radius": 0.3"#,
        r#""robot_radius": 0.3"#,
        r#""obstacles": []"#,
        r#""scheme": {"type": "fair", "max_curvature": 1}"#,
        r#""scheme": {"type": "end-weights", "tolerance": 1}"#,
        r#""scheme": {"type": "fair", "turning_radius": 5}"#,
        r#""fullness": 0.5"#,
        r#""spacing": 0.1"#,
        r#""heading": 0"#,
        r#""constraints": [{"type": "circle", "center": [0, 0], "radius": 1, "clearance": 1}]"#,
        r#""constraints": [{"type": "ellipse", "center": [0, 0], "radius": 1}]"#,
        r#""constraints": [{"type": "polyline", "closed": true}]"#,
        r#""constraints": [{"type": "polygon", "points": [{"lng": 13.4, "lat": 52.5}]}]"#,
        r#""constraints": [{"type": "polygon", "points": [[0, 1, 1], [0, 0, 1]]}]"#,
        r#""constraints": [{"type": "grid", "info": {}, "data": []}]"#,
    ]));
}

#[test]
fn points_as_other_tools_hold_them() {
    let pose = r#"{"position": {"x": 0, "y": 0, "z": 0}, "orientation": {"z": 0, "w": 1}}"#;
    insta::assert_snapshot!(posted(
        "POST /v1/curves",
        [
            r#"{"points": [{"lat": 52.5, "lon": 13.4}, {"lat": 52.6, "lon": 13.5}]}"#,
            &format!(r#"{{"points": [{pose}]}}"#),
            &format!(r#"{{"points": [{{"header": {{}}, "pose": {pose}}}]}}"#),
            r#"{"header": {}, "poses": []}"#,
            r#"{"points": {"header": {}, "poses": []}}"#,
            r#"{"points": [{"x": 0, "y": 0, "yaw": 1}]}"#,
            r#"{"points": [[0, 1, 2, 3], [0, 1, 0, 1]]}"#,
            r#"{"points": {"x": [0, 1], "y": [0, 1]}}"#,
            r#"{"x": [0, 1], "y": [0, 1]}"#,
        ]
    ));
}

#[test]
fn what_clients_send_by_mistake() {
    // A browser's `fetch` says that it sends text, and curl's form type is read as no type is.
    let text: &[&str] = &["Content-Type: text/plain;charset=UTF-8"];
    let requests = [
        ("POST /v1/curves", text, "[object Object]"),
        ("POST /v1/curves", &["Content-Type: application/json"], "[object Object]"),
        ("POST /v1/check", text, "[object Object]"),
        ("POST /v1/curves", text, r#"{"points": [[object Object],[object Object]]}"#),
        ("POST /v1/curves", text, "undefined"),
        ("POST /v1/curves", text, r#""{\"points\": []}""#),
        ("POST /v1/curves", &[], "points=0&points=1"),
        ("POST /v1/curves", &[], "request.json"),
        ("POST /v1/curves", &[], "x,y0,01,1"),
        ("POST /v1/curves", &["Content-Type: text/csv"], "x,y0,01,1"),
        ("POST /v1/curves?turning_radius=5", &[], "{}"),
    ];
    insta::assert_snapshot!(transcript(requests.map(|(line, headers, body)| (line, headers, body.to_owned()))));
}

#[test]
fn batches_and_checks() {
    let batches = ["[]", r#"{"request": []}"#, r#"{"requests": [{}, {}, {}]}"#];
    let segments = [
        r#"{"control_points": [[0, 0], [1, 1]]}"#,
        r#"{"control_points": [[0, 0], [1, 1], [2, 0]]}"#,
        r#"{"type": "a-spline", "control_points": [[0, 0], [1, 1], [2, 0]], "delta": 1}"#,
        r#"{"control_points": [[0, 0], [1, 1], [2, 1], [3, 0]], "weight": [1, 2, 2, 1]}"#,
    ];
    let checks = segments.map(|segment| format!(r#"{{"segments": [{segment}], "constraints": []}}"#));
    insta::assert_snapshot!(posted("POST /v1/curves/batch", batches) + &posted("POST /v1/check", checks));
}

#[test]
fn http() {
    let requests: [(&str, &[&str]); 10] = [
        ("POST /v1/curve", &[]),
        ("GET /admin", &[]),
        ("GET /docs/admin", &[]),
        ("GET /v1/curves", &[]),
        ("DELETE /healthz", &[]),
        ("POST /v1/check", &["Accept: image/png"]),
        ("POST /v1/check", &["Content-Type: text/csv"]),
        ("POST /v1/curves/batch?clearance=1", &[]),
        ("POST /v1/curves", &["Content-Encoding: br"]),
        ("POST /v1/curves", &["Content-Encoding: gzip"]),
    ];
    insta::assert_snapshot!(transcript(requests.map(|(line, headers)| (
        line,
        headers,
        r#"{"points": []}"#.to_owned()
    ))));
}

#[test]
fn a_problem_of_geometry_names_the_point_and_the_constraint() {
    let problem = Server::start("").post(CURVES, &with(wave(4), "clearance", 0.2.into())).problem();
    assert_eq!(problem["type"], "urn:curvebound:problem:point_violates_constraint");
    assert_eq!((problem["pointer"].as_str(), problem["constraint"].as_u64()), (Some("/points/2"), Some(0)));
}
