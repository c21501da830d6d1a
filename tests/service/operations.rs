//! Logs, metrics, health checks and stopping.

use std::process::Command;

use serde_json::json;

use crate::support::*;

#[test]
fn each_request_is_one_line_of_json_in_the_log() {
    let server = Server::start("");
    server.ask("POST /v1/curves", &[r#"X-Request-Id: a"b\c"#], with(wave(4), "clearance", json!(1)).to_string());
    let line = server.logged(|line| line["message"] == "request");
    let fields = ["request_id", "method", "path", "status", "scheme", "outcome"].map(|name| &line[name]);
    assert_eq!(json!(fields), json!([r#"a"b\c"#, "POST", CURVES, 422, "end-weights", "point_violates_constraint"]));
    assert!(line["duration_ms"].is_f64());
}

#[test]
fn metrics_count_by_route_scheme_and_outcome() {
    let server = Server::start("");
    for request in [wave(4), wave(4000), json!({"points": [], "scheme": "made-up"})] {
        server.post(CURVES, &request);
    }
    server.get("/made-up");
    let solved = r#"route="/v1/curves",scheme="end-weights",outcome="ok""#;
    for (sample, count) in [
        (format!("curvebound_requests_total{{{solved}}}"), 2.0),
        (format!(r#"curvebound_request_duration_seconds_bucket{{{solved},le="30"}}"#), 2.0),
        (format!("curvebound_request_duration_seconds_count{{{solved}}}"), 2.0),
        (r#"curvebound_requests_total{route="/v1/curves",scheme="none",outcome="invalid_request"}"#.into(), 1.0),
        (r#"curvebound_requests_total{route="other",scheme="none",outcome="not_found"}"#.into(), 1.0),
    ] {
        assert_eq!(server.metric(&sample), count, "{sample}");
    }
    assert!(!server.get("/metrics").text().contains("made-up"));
}

#[test]
fn metrics_keep_the_text_format_the_names_and_the_buckets() {
    let server = Server::start("");
    server.post(BATCH, &json!({"requests": [wave(4)]}));
    let reply = server.get("/metrics");
    assert_eq!(reply.header("content-type"), Some("text/plain; version=0.0.4; charset=utf-8"));
    let text = reply.text();
    let comments = text.lines().filter(|line| line.starts_with('#') && !line.starts_with("# HELP "));
    let families = [
        "# TYPE curvebound_requests_total counter",
        "# TYPE curvebound_request_duration_seconds histogram",
        "# TYPE curvebound_batch_results_total counter",
        "# TYPE curvebound_jobs gauge",
        "# TYPE curvebound_reserved_bytes gauge",
        "# TYPE curvebound_map_bytes gauge",
    ];
    assert_eq!(Vec::from_iter(comments), families);
    let bounds: Vec<_> = text.lines().filter_map(|line| line.split(r#"le=""#).nth(1)?.split('"').next()).collect();
    assert_eq!(bounds.join(" "), "0.0001 0.0005 0.001 0.005 0.01 0.025 0.05 0.1 0.25 0.5 1 2.5 10 30 +Inf");
    assert!(text.contains("curvebound_batch_results_total{scheme=\"end-weights\",outcome=\"ok\"} 1\n"), "{text}");
}

/// More requests than the log's queue and its pipe have room for.
const FLOOD: u64 = 10_000;

fn flood(server: &Server) {
    let mut connection = server.connect();
    (0..FLOOD).for_each(|_| assert_eq!(connection.request("GET /healthz", &[], b"").reply().status, 200));
}

#[test]
fn a_log_that_is_not_read_holds_up_no_request_and_counts_what_it_drops() {
    let server = Server::start_unread();
    flood(&server);
    let (mut written, mut dropped) = (0, 0);
    while written + dropped < FLOOD {
        let line = server.logged(|_| true);
        written += u64::from(line["message"] == "request");
        dropped += line["dropped"].as_u64().unwrap_or(0);
    }
    assert!(dropped > 0 && written + dropped == FLOOD, "{written} written, {dropped} dropped");
}

#[cfg(unix)]
#[test]
fn a_log_that_is_not_read_does_not_hold_up_the_exit() {
    let mut server = Server::start_unread();
    flood(&server);
    server.signal("INT");
    assert!(server.exit_status().success());
}

fn is_healthy(address: &str, flags: &[&str]) -> bool {
    Command::new(BINARY).arg("health").args(flags).env("CURVEBOUND_BIND", address).output().unwrap().status.success()
}

#[test]
fn a_port_that_is_taken_is_an_error_that_names_it() {
    let server = Server::start("");
    let second = Command::new(BINARY).args(["serve", "--bind", &server.address]).output().unwrap();
    assert!(!second.status.success());
    assert!(String::from_utf8_lossy(&second.stderr).contains(&format!("cannot listen on {}", server.address)));
}

#[test]
fn the_health_command_follows_the_services_own_variable() {
    let server = Server::start("");
    assert!(is_healthy(&server.address, &[]) && is_healthy(&server.address, &["--ready"]));
    assert!(is_healthy(&server.address.replace("127.0.0.1", "0.0.0.0"), &[]));
}

#[cfg(unix)]
#[test]
fn sigterm_turns_readiness_off_and_a_second_signal_ends_the_delay() {
    let mut server = Server::start("--drain-delay 1h");
    assert_eq!(server.get("/readyz").status, 200);
    server.signal("TERM");
    server.logged(|line| line["message"] == "stopping");
    assert_eq!(server.get("/readyz").refusal(), "503 shutting_down");
    assert!(is_healthy(&server.address, &[]) && !is_healthy(&server.address, &["--ready"]));
    let late = server.post(CURVES, &wave(4));
    assert_eq!((late.status, late.header("connection")), (200, Some("close")));
    server.signal("TERM");
    assert!(server.exit_status().success());
}

#[cfg(unix)]
#[test]
fn sigterm_finishes_what_is_in_flight_and_exits() {
    let mut server = Server::start("--drain-delay 0 --client-timeout 1h");
    let body = wave(4).to_string();
    let (mut idle, mut uploading) = (server.connect(), server.connect());
    idle.request("GET /healthz", &[], b"").reply();
    uploading.head("POST /v1/curves", &[&format!("Content-Length: {}", body.len())]).send(&body[..9]);
    let mut downloading = server.begin(CURVES, &long_reply());
    let head = downloading.reply_head();

    server.signal("TERM");
    idle.read_to_end();
    assert_eq!(uploading.send(&body[9..]).reply().status, 200);
    assert!(downloading.reply_body(&head).unwrap().ends_with(b"}\n"));
    assert!(server.exit_status().success());
    server.logged(|line| line["message"] == "stopped");
}
