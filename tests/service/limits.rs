//! Each limit lets through what is at it, and refuses what is past it.

use serde_json::{Value, json};

use crate::support::*;

fn assert_past(reply: &Reply, limit: &str) {
    assert_eq!(reply.refusal(), "413 limit_exceeded");
    assert!(reply.problem()["detail"].as_str().unwrap().contains(limit), "{}", reply.text());
}

#[test]
fn counts_are_limited_by_flag_or_by_variable() {
    let among = |constraint: Value| with(wave(2), "constraints", json!([constraint]));
    let wall =
        |count: usize| among(json!({"type": "polyline", "points": (0..count).map(|x| [x, 9]).collect::<Vec<_>>()}));
    let grid = |count: usize| {
        among(
            json!({"type": "grid", "origin": [-1, -1], "resolution": 9, "width": count, "height": 1, "data": vec![0; count]}),
        )
    };
    let samples = |count: usize| with(wave(2), "sampling", json!({"per_segment": count - 1}));
    let requests: [(&str, &dyn Fn(usize) -> Value); 4] =
        [("points", &wave), ("constraint vertices", &wall), ("grid cells", &grid), ("samples", &samples)];
    for (name, request) in requests {
        let flag = format!("--max-{} 7", name.replace(' ', "-"));
        let variable = format!("CURVEBOUND_MAX_{}", name.replace(' ', "_").to_uppercase());
        for server in [Server::start(&flag), Server::start_with("", &[(&variable, "7")])] {
            assert_eq!(server.post(CURVES, &request(7)).status, 200, "{name}");
            assert_past(&server.post(CURVES, &request(8)), name);
        }
    }
}

#[test]
fn a_body_counts_at_its_full_size() {
    let server = Server::start("--max-body 100kB");
    let padded =
        |length: usize| wave(4).to_string().into_bytes().into_iter().chain(std::iter::repeat(b' ')).take(length);
    let [at, past] = [100_000, 100_001].map(|length| padded(length).collect::<Vec<_>>());
    assert_eq!(server.ask("POST /v1/curves", &[], &at).status, 200);
    assert_eq!(server.ask("POST /v1/curves", &["Content-Encoding: gzip"], gzip(&at)).status, 200);
    for line in ["POST /v1/curves", "POST /v1/curves/batch", "POST /v1/check"] {
        assert_past(&server.ask(line, &[], &past), "100000 bytes");
        assert_past(&server.ask(line, &["Content-Encoding: gzip"], gzip(&past)), "100000 bytes");
    }
}

#[test]
fn a_body_that_is_declared_too_long_is_refused_unsent() {
    let server = Server::start("");
    let headers = ["Content-Length: 67108865", "Expect: 100-continue"];
    assert_past(&server.connect().head("POST /v1/curves", &headers).reply(), "67108864 bytes");
}

#[test]
fn a_client_that_reads_only_after_sending_still_gets_the_refusal() {
    assert_past(&Server::start("--max-body 1KiB").ask("POST /v1/curves", &[], vec![b' '; 32 << 20]), "1024 bytes");
}

#[test]
fn what_the_limits_allow_runs_however_little_memory_there_is() {
    assert_eq!(Server::start("--max-memory 64KiB").post(CURVES, &wave(20_000)).status, 200);
}
