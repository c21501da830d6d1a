//! Bodies that are not JSON requests, and replies that are not JSON.

use serde_json::json;

use crate::support::Server;

const TABLE: &str = "x;y;note\n0;3;1\n1;0,1;2\n4;0,2;3\n5;3;4\n";
const CSV: &str = "Content-Type: text/csv";

#[test]
fn a_table_with_a_query_and_geojson_give_the_curve_of_the_json_request() {
    let server = Server::start("");
    let points = json!([[0, 3], [1, 0.1], [4, 0.2], [5, 3]]);
    let floor = json!([{"type": "line", "a": 0, "b": 1, "c": 0}]);
    let request = json!({"points": points, "constraints": floor, "scheme": "end-weights", "clearance": 0.05});
    let expected = server.post("/v1/curves", &request).json();
    let line = json!({"type": "LineString", "coordinates": points}).to_string();
    for (header, body) in [(CSV, TABLE), ("Content-Type: application/geo+json", &line)] {
        let reply = server.ask("POST /v1/curves?scheme=end-weights&min_y=0&clearance=0.05", &[header], body).json();
        assert_eq!(reply["segments"], expected["segments"], "{header}");
    }
}

#[test]
fn gears_and_a_footprint_can_be_given_in_the_query() {
    let server = Server::start("");
    let ask = |query: &str| server.ask(&format!("POST /v1/curves?{query}"), &[CSV], "0,0\n4,0\n2,0\n").json();
    assert_eq!(ask("reversing=true")["polyline"]["reverse"], json!([false, true, true]));
    let reply = ask("reverse=0&min_y=-3&footprint=%5B%5B-1,-1%5D,%5B2,0%5D,%5B-1,1%5D%5D");
    assert_eq!(reply["polyline"]["reverse"], json!([true, false, false]));
    assert!((reply["report"]["min_clearance"].as_f64().unwrap() - 2.0).abs() < 0.01, "{reply}");
}

#[test]
fn each_format_comes_by_query_or_by_accept_with_its_warnings_in_a_header() {
    let server = Server::start("");
    let formats = [
        ("json", "application/json", "{\"scheme\""),
        ("svg", "image/svg+xml", "<svg"),
        ("dxf", "image/vnd.dxf", "  0\r\nSECTION"),
        ("geojson", "application/geo+json", "{\"type\":\"Feature\""),
        ("csv", "text/csv", "s,x,y,heading,curvature\n"),
        ("gcode", "text/x-gcode", "G17 G21 G90\n"),
        ("step", "model/step", "ISO-10303-21;"),
        ("ros", "application/json", "{\"header\""),
    ];
    for (format, media_type, start) in formats {
        let reply = server.ask(&format!("POST /v1/curves?scheme=end-weights&format={format}"), &[CSV], TABLE);
        assert_eq!(reply.header("content-type"), Some(media_type));
        assert_eq!(reply.header("curvebound-warnings"), Some("columns_ignored"));
        assert!(reply.text().starts_with(start), "{format}");
        let accepted =
            server.ask("POST /v1/curves?scheme=end-weights", &[CSV, &format!("Accept: {media_type}")], TABLE);
        assert_eq!(accepted.body == reply.body, format != "ros", "{format}");
    }
}

#[test]
fn a_problem_with_a_table_names_its_line() {
    let server = Server::start("");
    let cases = [
        ("", "x,y\n0,0\n1,?\n", 400, "At line 3: y is \"?\""),
        ("?min_y=0.15", TABLE, 422, "At line 3: "),
        ("?clearence=1", TABLE, 422, "Did you mean `clearance`?"),
        ("", "x,y0,01,12,0", 400, "--data-binary"),
    ];
    for (query, body, status, cause) in cases {
        let reply = server.ask(&format!("POST /v1/curves{query}"), &[CSV, "Accept: image/svg+xml"], body);
        let problem = reply.problem();
        assert!(reply.status == status && problem["detail"].as_str().unwrap().contains(cause), "{problem}");
    }
}

#[test]
fn the_query_asks_for_a_route_and_a_refusal_gives_the_widest_clearance() {
    let server = Server::start("");
    let pen = json!({"type": "polyline", "points": [[4, 0.5], [4, 4], [12, 4], [12, -4], [4, -4], [4, -0.5]]});
    let request = json!({"points": [[0, 3], [8, 2]], "constraints": [pen]});
    assert_eq!(server.post("/v1/curves", &request).problem()["code"], "guide_blocked");
    assert_eq!(server.post("/v1/curves?route=true&clearance=0.4", &request).json()["guide"][0][1], 3.0);
    let problem = server.post("/v1/curves?route=true&clearance=0.6", &request).problem();
    assert_eq!((&problem["status"], &problem["code"]), (&json!(422), &json!("no_route")));
    assert!((0.495..=0.5).contains(&problem["widest_clearance"].as_f64().unwrap()), "{problem}");
}
