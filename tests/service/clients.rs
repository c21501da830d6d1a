//! Clients that are slow, or stall.

use std::time::Duration;

use crate::support::*;

const IMPATIENT: &str = "--client-timeout 1s";

#[test]
fn a_connection_without_a_whole_head_is_closed() {
    let server = Server::start(IMPATIENT);
    let [mut silent, mut partial] = [server.connect(), server.connect()];
    partial.send("POST /v1/curves HTTP/1.1\r\nHost:");
    silent.read_to_end();
    partial.read_to_end();
}

#[test]
fn a_body_that_stalls_is_refused() {
    let server = Server::start(IMPATIENT);
    let reply = server.connect().head("POST /v1/curves", &["Content-Length: 100"]).send("{").reply();
    assert_eq!(reply.refusal(), "408 client_too_slow");
    server.wait_until_idle();
}

#[test]
fn a_body_that_trickles_is_refused() {
    let server = Server::start(IMPATIENT);
    let mut connection = server.connect();
    connection.head("POST /v1/curves", &["Content-Length: 100000"]);
    eventually("the trickle is refused", || {
        connection.send(" ");
        std::thread::sleep(Duration::from_millis(20));
        server.metric(r#"curvebound_requests_total{route="/v1/curves""#) == 1.0
    });
    assert_eq!(connection.reply().refusal(), "408 client_too_slow");
}

#[test]
fn a_reply_that_is_not_taken_is_cut_off() {
    let server = Server::start(IMPATIENT);
    let mut stalled = server.begin(CURVES, &long_reply());
    let head = stalled.reply_head();
    server.wait_until_idle();
    assert!(stalled.reply_body(&head).is_err());
}

#[test]
fn a_connection_past_the_limit_is_served_when_another_has_gone() {
    let server = Server::start("--max-connections 1 --client-timeout 1s --log debug");
    let _idle = server.connect();
    server.ask("GET /healthz", &[], "");
    let first_gone = server.logged(|line| line["message"] == "request" || line["message"] == "connection lost");
    assert_eq!(first_gone["message"], "connection lost");
}
