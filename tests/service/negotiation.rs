//! Media types and codings, held against RFC 9110 and RFC 1952 on every route that takes a body.

use std::io::Read;

use serde_json::json;

use crate::support::*;

/// The request line of each such route, with a body that it answers with 200.
fn routes() -> [(String, String); 3] {
    let check = json!({"segments": [{"control_points": [[0, 1], [1, 2], [2, 2], [3, 1]]}], "constraints": []});
    [(CURVES, wave(300)), (BATCH, json!({"requests": [wave(4)]})), (CHECK, check)]
        .map(|(path, body)| (format!("POST {path}"), body.to_string()))
}

#[test]
fn every_route_negotiates_alike() {
    let server = Server::start("");
    let cases: [(&str, &[&str], u16); 16] = [
        ("", &["Content-Type: application/vnd.robot+json"], 200),
        ("", &["Content-Type: Application/Vnd.Robot+JSON; v=\"1,2\""], 200),
        ("", &["Content-Type: application/octet-stream"], 200),
        ("", &["Content-Type: text/plain;charset=UTF-8"], 200),
        ("", &["Content-Type: application/pdf"], 415),
        ("", &["Accept: application/json;q=0"], 406),
        ("", &["Accept: */*;Q=0.000"], 406),
        ("", &["Accept: application/*, application/json;q=0, application/geo+json;q=0, application/gpx+xml;q=0"], 406),
        ("", &["Accept: */*;q=0, APPLICATION/JSON;q=0.001"], 200),
        ("", &["Accept: text/html", "Accept: application/json"], 200),
        ("", &[r#"Accept: text/html;note="a\",application/json,b""#], 406),
        ("", &[r#"Accept: application/json;note="a;q=0;b""#], 200),
        ("", &["Accept: ,"], 200),
        ("?format=json", &["Accept: text/html"], 200),
        ("?format=%6Ason&", &[], 200),
        ("?format=png", &[], 422),
    ];
    for (line, body) in routes() {
        for (query, headers, status) in cases {
            let reply = server.ask(&format!("{line}{query}"), headers, &body);
            assert_eq!(reply.status, status, "{line}{query} {headers:?}");
            assert!(if status == 200 { reply.json() } else { reply.problem() }.is_object());
        }
    }
}

#[test]
fn gzip_goes_by_any_of_its_names_and_may_have_many_members() {
    let server = Server::start("");
    for (line, body) in routes() {
        let (plain, body) = (server.ask(&line, &[], &body).json(), body.as_bytes());
        let ask = |coding, bytes: &[u8]| server.ask(&line, &[&format!("Content-Encoding: {coding}")], bytes).json();
        for coding in ["GZIP", "x-gzip", "X-Gzip", "identity, gzip", "gzip,"] {
            assert_eq!(ask(coding, &gzip(body)), plain, "{coding}");
        }
        assert_eq!(ask("Identity", body), plain);
        let members = Vec::from_iter(body.chunks(50).flat_map(|part| [gzip(part), gzip(b"")].concat()));
        assert_eq!(ask("gzip", &members), plain);
        assert_eq!(ask("gzip", &[&members[..], b"\0\0\r\n"].concat()), plain);

        let mut connection = server.connect();
        connection.head(&line, &["Content-Encoding: gzip", "Transfer-Encoding: chunked"]);
        for chunk in members.chunks(3).chain([&[][..]]) {
            connection.send([format!("{:x}\r\n", chunk.len()).as_bytes(), chunk, b"\r\n"].concat());
        }
        assert_eq!(connection.reply().json(), plain);
    }
}

#[test]
fn damaged_gzip_is_refused_wherever_the_damage_is() {
    let server = Server::start("");
    // The first member is a whole request, so a reader that gave up on the second in silence would answer 200.
    let (first, second) = (gzip(wave(4).to_string().as_bytes()), gzip(b"   \n"));
    let flipped = |at: usize| Vec::from_iter(second.iter().enumerate().map(|(i, byte)| byte ^ u8::from(i == at)));
    let cut = (1..second.len()).map(|length| second[..length].to_vec());
    for tail in cut.chain([0, second.len() - 8, second.len() - 4].map(flipped)) {
        let reply = server.ask("POST /v1/curves", &["Content-Encoding: gzip"], [&first[..], &tail].concat());
        assert_eq!(reply.refusal(), "400 malformed_body", "{tail:?}");
    }
    let after_padding = [&first[..], b"\0{\"clearance\": 1}"].concat();
    assert_eq!(server.ask("POST /v1/curves", &["Content-Encoding: gzip"], after_padding).status, 400);
    for (line, body) in routes() {
        assert!(server.ask(&line, &[], gzip(body.as_bytes())).text().contains("Add `Content-Encoding: gzip`"));
    }
}

#[test]
fn the_limit_counts_all_members_and_empty_ones_cannot_go_on_for_ever() {
    let server = Server::start("--max-body 1KiB");
    for body in [gzip(&[b' '; 600]).repeat(2), gzip(b"").repeat(4000)] {
        let mut connection = server.connect();
        connection.head("POST /v1/curves", &["Content-Encoding: gzip", "Transfer-Encoding: chunked"]);
        connection.send([format!("{:x}\r\n", body.len()).as_bytes(), &body, b"\r\n0\r\n\r\n"].concat());
        assert_eq!(connection.reply().refusal(), "413 limit_exceeded");
    }
}

#[test]
fn an_unknown_coding_is_told_the_known_one_and_an_unknown_type_is_not() {
    let server = Server::start("");
    let cases: [(&[&str], _); 4] = [
        (&["Content-Encoding: br"], Some("gzip")),
        (&["Content-Encoding: gzip, gzip"], Some("gzip")),
        (&["Content-Encoding: gzip", "Content-Encoding: br"], Some("gzip")),
        (&["Content-Type: image/png"], None),
    ];
    for (headers, offer) in cases {
        let reply = server.ask("POST /v1/curves", headers, gzip(b"{}"));
        assert_eq!((reply.refusal().as_str(), reply.header("accept-encoding")), ("415 unsupported_media_type", offer));
    }
}

#[test]
fn accept_encoding_picks_the_coding_and_never_the_status() {
    let server = Server::start("");
    // Whether a long reply is packed, and whether a short one is.
    let cases = [
        ("br, identity;q=0", false, false),
        ("*;q=0", false, false),
        ("", false, false),
        ("gzip;q=0, *", false, false),
        ("gzip;q=0.5, identity", false, false),
        ("X-GZIP;q=0.5", true, false),
        ("*", true, false),
        ("gzip, identity;q=0", true, true),
        ("gzip, *;q=0", true, true),
    ];
    for (accepted, long, short) in cases {
        let requests = [
            ("POST /v1/curves", wave(50).to_string(), long),
            ("POST /v1/curves", "{}".to_owned(), short),
            ("GET /healthz", String::new(), short),
        ];
        for (line, body, packed) in requests {
            let plain = server.ask(line, &[], &body);
            let reply = server.ask(line, &[&format!("Accept-Encoding: {accepted}")], &body);
            let coding = packed.then_some("gzip");
            assert_eq!((reply.status, reply.header("content-encoding")), (plain.status, coding), "{accepted}: {line}");
            let mut unpacked = Vec::new();
            if packed {
                flate2::read::GzDecoder::new(&reply.body[..]).read_to_end(&mut unpacked).unwrap();
            }
            assert_eq!(if packed { unpacked } else { reply.body }, plain.body);
        }
    }
}
