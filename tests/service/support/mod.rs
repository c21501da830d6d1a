//! A service to talk to, a client that shows the raw exchange, and requests of any size.

mod client;
mod server;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use client::{Connection, Reply};
use serde_json::{Value, json};
pub use server::{BINARY, Server};

pub const CURVES: &str = "/v1/curves";
pub const BATCH: &str = "/v1/curves/batch";
pub const CHECK: &str = "/v1/check";

/// How long a test waits for what should happen at once. It only keeps a failure from being a hang.
const PATIENCE: Duration = Duration::from_secs(60);

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < PATIENCE, "waited in vain until {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// `count` points of a wave that comes close to the x axis, and must stay above it.
pub fn wave(count: usize) -> Value {
    let points: Vec<_> = (0..count).map(|i| [i as f64, [3.0, 0.25, 0.125, 2.5][i % 4]]).collect();
    json!({"points": points, "constraints": [{"type": "line", "a": 0, "b": 1, "c": 0}], "scheme": "end-weights"})
}

pub fn with(mut request: Value, field: &str, value: Value) -> Value {
    request[field] = value;
    request
}

/// A large request that takes many minutes: every span is held against every line.
pub fn endless() -> Value {
    let lines: Vec<_> =
        (0..200_000).map(|i| json!({"type": "line", "a": 1e-12 * f64::from(i), "b": 1, "c": 0})).collect();
    with(wave(200_000), "constraints", json!(lines))
}

/// A short request whose reply is far longer than a socket holds.
pub fn long_reply() -> Value {
    with(wave(2), "sampling", json!({"per_segment": 600_000}))
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
