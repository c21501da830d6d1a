//! Work and memory in flight are bounded, and work that nobody waits for stops.

use crate::support::*;

#[test]
fn a_large_job_turns_away_other_large_ones_but_not_small_ones() {
    let server = Server::start("--max-large-jobs 1 --max-wait 0 --timeout 1h");
    let running = server.begin(CURVES, &endless());
    server.wait_for_large_jobs(1);

    let refused = server.post(CURVES, &wave(50_000));
    assert_eq!((refused.refusal().as_str(), refused.header("retry-after")), ("503 overloaded", Some("1")));
    for reply in [server.post(CURVES, &wave(10)), server.post(CURVES, &wave(1000)), server.get("/healthz")] {
        assert_eq!(reply.status, 200);
    }

    drop(running);
    server.wait_until_idle();
    assert_eq!(server.post(CURVES, &wave(50_000)).status, 200);
}

#[test]
fn a_request_waits_a_while_for_its_turn() {
    let server = Server::start("--max-large-jobs 1 --max-wait 1h --timeout 1h");
    let running = server.begin(CURVES, &endless());
    server.wait_for_large_jobs(1);
    let mut waiting = server.begin(CURVES, &long_reply());
    drop(running);
    assert_eq!(waiting.reply_head().status, 200);
}

#[test]
fn memory_is_held_until_the_reply_has_been_taken() {
    let server = Server::start("--max-memory 64MiB --max-wait 0 --client-timeout 1h");
    let mut slow = server.begin(CURVES, &long_reply());
    let head = slow.reply_head();
    assert_eq!(server.post(CURVES, &long_reply()).refusal(), "503 overloaded");
    assert_eq!(server.post(CURVES, &wave(100)).status, 200);

    assert!(slow.reply_body(&head).unwrap().ends_with(b"}\n"));
    server.wait_until_idle();
    assert_eq!(server.begin(CURVES, &long_reply()).reply_head().status, 200);
}

#[test]
fn large_uploads_cannot_take_the_memory_for_solving() {
    let server = Server::start("--max-memory 64MiB --max-wait 0 --client-timeout 1h");
    let mut uploading = server.connect();
    uploading.head("POST /v1/curves", &["Content-Length: 60000000"]).send(vec![b' '; 4 << 20]);
    eventually("the upload is large", || server.metric(r#"curvebound_reserved_bytes{lane="incoming"}"#) > 0.0);
    assert_eq!(server.ask("POST /v1/curves", &[], vec![b' '; 4 << 20]).refusal(), "503 overloaded");
    assert_eq!(server.begin(CURVES, &long_reply()).reply_head().status, 200);
}

#[test]
fn the_deadline_stops_the_solve() {
    let server = Server::start("--timeout 2s");
    assert_eq!(server.post(CURVES, &endless()).refusal(), "503 timed_out");
    server.wait_until_idle();
}

#[test]
fn a_hang_up_stops_the_solve() {
    let server = Server::start("--timeout 1h");
    for (path, body) in [(CURVES, endless()), (BATCH, serde_json::json!({"requests": [endless()]}))] {
        let running = server.begin(path, &body);
        server.wait_for_large_jobs(1);
        drop(running);
        server.wait_until_idle();
        assert_eq!(server.logged(|line| line["path"] == path)["outcome"], "hung_up");
    }
}

#[test]
fn a_hang_up_stops_the_reply() {
    let server = Server::start("--client-timeout 1h");
    assert_eq!(server.begin(CURVES, &long_reply()).reply_head().status, 200);
    server.wait_until_idle();
}
