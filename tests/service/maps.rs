//! Maps that the service holds.

use serde_json::{Value, json};

use crate::support::*;

/// It holds the example map as `depot` and as `yard`.
fn server(flags: &str) -> Server {
    let file = in_project("deploy/maps/depot.json");
    Server::start_with(flags, &[("CURVEBOUND_MAP", &format!("yard={0};depot={0}", file.display()))])
}

fn naming(name: &str) -> Value {
    let points = json!([[1, 1], [4, 7], [24, 7], [28, 12]]);
    json!({"points": points, "constraints": [{"type": "map", "name": name}], "clearance": 0.3})
}

#[test]
fn a_named_map_gives_the_bytes_that_its_constraints_do() {
    let server = server("");
    let constraints = server.get("/v1/maps/depot").json()["constraints"].take();
    assert_eq!(constraints[3], json!({"type": "circle", "center": [26.0, 5.0], "radius": 0.5, "keep": "outside"}));
    let sent = with(naming("depot"), "constraints", constraints);
    for path in [CURVES, "/v1/curves?format=svg", "/v1/curves?format=dxf", "/v1/curves?min_y=0.5&format=svg"] {
        let (held, sent) = (server.post(path, &naming("depot")), server.post(path, &sent));
        assert_eq!((held.status, held.text()), (200, sent.text()), "{path}");
    }
    let curve = server.post(CURVES, &sent).json();
    let results =
        server.post(BATCH, &json!({"requests": [naming("nowhere"), naming("depot")]})).json()["results"].take();
    assert_eq!((&results[0]["problem"]["pointer"], &results[1]["curve"]), (&json!("/constraints/0/name"), &curve));
    for (clearance, clear) in [(0.3, true), (1.5, false)] {
        let check = json!({"segments": curve["segments"], "constraints": naming("depot")["constraints"], "clearance": clearance});
        let verdict = server.post(CHECK, &check).json();
        assert_eq!(verdict["clear"], clear);
        assert!(verdict["violations"].as_array().unwrap().iter().all(|violation| violation["constraint"] == 0));
    }
}

#[test]
fn a_route_on_a_named_map_is_the_route_among_its_constraints() {
    let server = server("");
    let held = with(with(naming("depot"), "points", json!([[1, 1], [28, 12]])), "route", json!(true));
    let sent = with(held.clone(), "constraints", server.get("/v1/maps/depot").json()["constraints"].take());
    for path in [CURVES, "/v1/curves?min_y=0.5"] {
        let (held, sent) = (server.post(path, &held), server.post(path, &sent));
        assert_eq!((held.status, held.text()), (200, sent.text()), "{path}");
    }
}

#[test]
fn the_list_has_names_bounds_and_digests() {
    assert_eq!(Server::start("").get("/v1/maps").json(), json!({"maps": []}));
    let server = server("");
    let digest = &server.start_log.iter().find(|line| line["map"] == "depot").unwrap()["digest"];
    let entry = |name| json!({"name": name, "bounds": [0.0, 0.0, 30.0, 14.0], "digest": digest, "geographic": false});
    assert_eq!(server.get("/v1/maps").json(), json!({"maps": [entry("depot"), entry("yard")]}));
}

#[test]
fn an_unknown_name_is_never_a_path_or_a_label() {
    let server = server("");
    let file = in_project("deploy/maps/depot.json").display().to_string();
    for name in ["Depot", "", "../depot", &file, "a\n\u{1b}[2J", &"é".repeat(5000)] {
        let problem = server.post(CURVES, &naming(name)).problem();
        let detail = problem["detail"].as_str().unwrap();
        assert_eq!((&problem["code"], &problem["pointer"]), (&json!("invalid_request"), &json!("/constraints/0/name")));
        assert!(detail.ends_with("Use `depot` or `yard`.") && detail.len() < 200 && !detail.contains(char::is_control));
    }
    for name in ["nowhere", "..%2Fdepot", "%FF", "depot/x"] {
        assert_eq!(server.get(&format!("/v1/maps/{name}")).refusal(), "404 not_found");
    }
    assert_eq!(server.ask("POST /v1/maps/depot", &[], "{}").refusal(), "405 method_not_allowed");
    assert_eq!(server.metric(r#"curvebound_requests_total{route="/v1/maps/{name}""#), 5.0);
    assert!(!server.get("/metrics").text().contains("nowhere"));
}

#[test]
fn a_map_counts_toward_the_memory_and_not_toward_the_limits_of_a_request() {
    let folder = tempfile::tempdir().unwrap();
    let (file, cells) = (folder.path().join("floor.json"), 1000 * 1000);
    let data = vec!["0"; cells].join(",");
    let grid = r#""type": "grid", "origin": [0, 0], "resolution": 0.05, "width": 1000, "height": 1000"#;
    std::fs::write(&file, format!(r#"{{{grid}, "data": [{data}]}}"#)).unwrap();
    let map = format!("floor={}", file.display());
    let server = Server::start_with("--max-grid-cells 10 --max-memory 2MB", &[("CURVEBOUND_MAP", &map)]);
    let held = server.metric("curvebound_map_bytes");
    assert!((1e6..2e6).contains(&held), "{held}");
    assert_eq!(server.post(CURVES, &naming("floor")).status, 200);

    // A request that needs more than there is gets most of the large lane, which has half of what the map leaves.
    let mut unread = server.begin(CURVES, &long_reply());
    assert_eq!(unread.reply_head().status, 200);
    let reserved = server.metric(r#"curvebound_reserved_bytes{lane="large"}"#);
    assert!(0.0 < reserved && reserved <= (2e6 - held) / 2.0, "{reserved}");
}

#[test]
fn a_map_in_degrees_says_so_and_serves_batches() {
    let folder = tempfile::TempDir::new().unwrap();
    let file = folder.path().join("masts.json");
    let mast = json!({"type": "circle", "center": [9.305, 48.62], "radius": 40.0, "keep": "outside"});
    let contents = json!({"geographic": true, "constraints": [mast]});
    std::fs::write(&file, contents.to_string()).unwrap();
    let server = Server::start_with("", &[("CURVEBOUND_MAP", &format!("masts={}", file.display()))]);
    assert_eq!(server.get("/v1/maps/masts").json(), contents);
    let listed = server.get("/v1/maps").json()["maps"][0].take();
    assert_eq!(listed["geographic"], true);

    let flat = with(with(naming("masts"), "points", json!([[9.3, 48.62], [9.31, 48.62]])), "route", json!(true));
    let requests = [with(flat.clone(), "geographic", json!(true)), flat];
    let results = server.post(BATCH, &json!({"requests": requests})).json()["results"].take();
    assert!(listed["projection"].is_string() && results[0]["curve"]["projection"] == listed["projection"]);
    assert_eq!(results[1]["problem"]["pointer"], "/constraints/0/name");
}
