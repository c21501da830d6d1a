//! The limit on connections, and the system's limit of open files beneath it.

use crate::support::*;

/// Asks for `/healthz` on an open connection, and says whether that may be used again.
fn is_kept(connection: &mut Connection) -> bool {
    let reply = connection.request("GET /healthz", &[], b"").reply();
    assert_eq!(reply.status, 200);
    reply.header("connection") != Some("close")
}

#[test]
fn a_busy_client_cannot_keep_its_place_from_one_that_waits() {
    let server = Server::start("--max-connections 1 --client-timeout 10m");
    let mut busy = server.connect();
    assert!(is_kept(&mut busy) && is_kept(&mut busy));
    let mut waiting = server.connect();
    server.logged(|line| line["message"] == "new connections have to wait");
    assert!(!is_kept(&mut busy));
    assert!(is_kept(&mut waiting));
}

#[cfg(unix)]
#[test]
fn a_connection_that_waits_for_a_place_is_served_on_a_stop() {
    let server = Server::start("--max-connections 1 --client-timeout 10m");
    let _idle = server.connect();
    let mut waiting = server.begin(CURVES, &wave(4));
    server.logged(|line| line["message"] == "new connections have to wait");
    server.signal("INT");
    assert_eq!(waiting.reply().status, 200);
}

#[cfg(unix)]
#[test]
fn a_low_soft_limit_of_open_files_is_raised() {
    let server = Server::start_under("-Sn 40", "--max-connections 100 --client-timeout 10m");
    let mut connections = Vec::from_iter((0..100).map(|_| server.connect()));
    assert!(connections.iter_mut().all(is_kept));
}

#[cfg(unix)]
#[test]
fn the_service_fits_under_a_low_hard_limit_and_says_so() {
    let server = Server::start_under("-n 40", "--client-timeout 1s");
    let warning = server.start_log.iter().find(|line| line["open_files"] == 40).unwrap();
    assert!((1..40).contains(&warning["max_connections"].as_u64().unwrap()), "{warning}");

    let _silent = Vec::from_iter((0..45).map(|_| server.connect()));
    assert_eq!(server.get("/healthz").status, 200);
    assert_eq!(server.logged(|line| line["level"] == "WARN")["cause"], "--max-connections is reached");
    assert_eq!(server.logged(|line| line["level"] == "WARN" || line["message"] == "request")["path"], "/healthz");
}
