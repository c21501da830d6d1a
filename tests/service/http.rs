//! Headers, methods and encodings.

use std::io::Read;

use serde_json::json;

use crate::support::*;

#[test]
fn what_curl_sends_is_read_as_json() {
    let server = Server::start("");
    let batch = json!({"requests": [wave(4)]});
    for headers in [
        &[][..],
        &["Content-Type: application/x-www-form-urlencoded"],
        &["Content-Type: Application/JSON; charset=utf-8"],
    ] {
        assert_eq!(server.ask("POST /v1/curves", headers, wave(4).to_string()).json()["continuity"], "G2");
        assert_eq!(server.ask("POST /v1/curves/batch", headers, batch.to_string()).status, 200);
    }
}

#[test]
fn a_wrong_method_is_told_the_right_one() {
    assert_eq!(Server::start("").get(CURVES).header("allow"), Some("POST"));
}

#[test]
fn a_connection_serves_one_request_after_another() {
    let server = Server::start("");
    let mut connection = server.connect();
    for (body, status) in [(wave(4), 200), (json!({}), 422), (wave(2000), 200), (wave(4), 200)] {
        assert_eq!(connection.request("POST /v1/curves", &[], body.to_string().as_bytes()).reply().status, status);
    }
}

#[test]
fn a_body_may_come_in_chunks_or_compressed() {
    let server = Server::start("");
    let (text, plain) = (wave(300).to_string(), server.post(CURVES, &wave(300)).json());
    assert_eq!(server.ask("POST /v1/curves", &["Content-Encoding: gzip"], gzip(text.as_bytes())).json(), plain);

    let mut connection = server.connect();
    connection.head("POST /v1/curves", &["Transfer-Encoding: chunked"]);
    for chunk in text.as_bytes().chunks(100).chain([&[][..]]) {
        connection.send(format!("{:x}\r\n", chunk.len())).send(chunk).send("\r\n");
    }
    assert_eq!(connection.reply().json(), plain);
}

#[test]
fn a_reply_is_compressed_when_that_is_asked_for() {
    let server = Server::start("");
    for request in [wave(10), wave(2000)] {
        let plain = server.post(CURVES, &request);
        let packed = server.ask("POST /v1/curves", &["Accept-Encoding: br, gzip"], request.to_string());
        assert_eq!([&plain, &packed].map(|reply| reply.header("content-encoding")), [None, Some("gzip")]);
        let mut unpacked = Vec::new();
        flate2::read::GzDecoder::new(&packed.body[..]).read_to_end(&mut unpacked).unwrap();
        assert!(unpacked == plain.body && packed.body.len() < plain.body.len());
    }
}

#[test]
fn pages_of_any_origin_may_call_by_default() {
    let server = Server::start("");
    let origin = "Origin: https://app.example.com";
    let asks = [origin, "Access-Control-Request-Method: POST", "Access-Control-Request-Headers: content-type"];
    let preflight = server.ask("OPTIONS /v1/curves", &asks, "");
    assert_eq!((preflight.status, preflight.header("access-control-allow-origin")), (200, Some("*")));
    assert_eq!(preflight.header("access-control-allow-headers"), Some("content-type"));
    assert!(preflight.header("access-control-allow-methods").unwrap().contains("POST"));

    let refused = server.ask("POST /v1/curves", &[origin], "{");
    assert_eq!((refused.status, refused.header("access-control-allow-origin")), (400, Some("*")));
    assert!(refused.header("access-control-expose-headers").unwrap().contains("x-request-id"));
}

#[test]
fn origins_can_be_listed_or_shut_out() {
    let allowed = |flags, origin| {
        let reply = Server::start(flags).ask("GET /healthz", &[&format!("Origin: {origin}")], "");
        reply.header("access-control-allow-origin") == Some(origin)
    };
    let listed = "--cors-origin https://a.example.com,https://b.example.com/";
    assert!(allowed(listed, "https://b.example.com"));
    assert!(!allowed(listed, "https://c.example.com"));
    assert!(!allowed("--cors-origin none", "https://a.example.com"));
}

#[test]
fn every_reply_has_an_id_and_a_plain_one_from_the_caller_is_kept() {
    let server = Server::start("");
    let id = |path, headers: &[&str]| server.ask(path, headers, "").header("x-request-id").unwrap().to_owned();
    assert_ne!(id("GET /healthz", &[]), id("GET /nowhere", &[]));
    assert_eq!(id("GET /healthz", &["X-Request-Id: job-17"]), "job-17");
    assert!(id("GET /healthz", &[&format!("X-Request-Id: {}", "x".repeat(500))]).len() < 100);
}
