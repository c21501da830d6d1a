//! Receiving a body, within the limits on its size, its memory and its client's pace.

use axum::body::{Body, HttpBody};
use axum::http::{HeaderMap, header};
use http_body_util::BodyExt;
use tokio::time::{Instant, timeout};

use super::Service;
use super::coding::Unpacker;
use super::config::Config;
use super::pace::Patience;
use super::problem::Problem;
use super::work::{Lease, footprint};
use crate::format::read::text::GZIP_MAGIC;

/// After this many bytes, an upload lets other requests have the thread. Unpacking them takes about a millisecond.
const YIELD_AFTER: usize = 128 * 1024;

/// What a piece of a body counts as at least, toward a [`YIELD_AFTER`]. A gzip member takes time even if it is empty.
const LEAST_PIECE: usize = 1024;

/// A packed body may take twice the limit and this much, for gzip's own headers. Empty members could else go on for ever.
const PACKING_ALLOWANCE: usize = 64 * 1024;

/// Collects a body, unpacks it, and gives it with the lease that covers it.
pub(super) async fn receive(
    service: &Service,
    headers: &HeaderMap,
    mut body: Body,
) -> Result<(Vec<u8>, Lease), Problem> {
    let (config, mut unpacker) = (&service.config, Unpacker::for_body(headers)?);
    let length = headers.get(header::CONTENT_LENGTH).and_then(|length| length.to_str().ok()?.parse().ok());
    let declared = length.filter(|_| unpacker.is_none());
    let most_sent = if unpacker.is_some() { 2 * config.max_body + PACKING_ALLOWANCE } else { config.max_body };
    if length.is_some_and(|length| length > most_sent) {
        return Err(too_large(config));
    }
    let mut store = Store { config, declared, bytes: Vec::new(), lease: service.capacity.lease(), since_yield: 0 };
    let (mut sent, mut patience) = (0, Patience::new(config));
    while !body.is_end_stream() {
        let asked = Instant::now();
        let Some(frame) = timeout(patience.left(), body.frame()).await.map_err(|_| too_slow(config))? else { break };
        let Ok(data) = frame.map_err(|error| broken(&error))?.into_data() else { continue };
        let (waited, before) = (asked.elapsed(), store.bytes.len());
        sent += data.len();
        if sent > most_sent {
            return Err(too_large(config));
        }
        let mut rest = &data[..];
        match &mut unpacker {
            Some(unpacker) => {
                while !rest.is_empty() {
                    store.add(unpacker.step(&mut rest)?).await?;
                }
            }
            None => store.add(rest).await?,
        }
        patience.account(waited, data.len().max(store.bytes.len() - before));
    }
    match &mut unpacker {
        Some(unpacker) => store.add(unpacker.finish()?).await?,
        None if store.bytes.starts_with(GZIP_MAGIC) => {
            return Err(Problem::malformed_body("The body is packed with gzip. Add `Content-Encoding: gzip`."));
        }
        None => {}
    }
    Ok((store.bytes, store.lease))
}

/// The unpacked body so far.
struct Store<'a> {
    config: &'a Config,
    /// Its whole length, if that is known ahead.
    declared: Option<usize>,
    bytes: Vec<u8>,
    lease: Lease,
    since_yield: usize,
}

impl Store<'_> {
    async fn add(&mut self, piece: &[u8]) -> Result<(), Problem> {
        let (before, after) = (self.bytes.len(), self.bytes.len() + piece.len());
        if after > self.config.max_body {
            return Err(too_large(self.config));
        }
        // Memory follows what has come, so a client that stalls early holds little.
        if after > self.bytes.capacity() {
            let capacity = (2 * before).min(self.declared.unwrap_or(self.config.max_body)).max(after);
            self.lease.cover_body(footprint::of_body(capacity), footprint::of_body(self.declared.unwrap_or(0))).await?;
            self.bytes.reserve_exact(capacity - before);
        }
        self.bytes.extend_from_slice(piece);
        self.since_yield += piece.len().max(LEAST_PIECE);
        if self.since_yield >= YIELD_AFTER {
            self.since_yield = 0;
            tokio::task::yield_now().await;
        }
        Ok(())
    }
}

fn too_large(config: &Config) -> Problem {
    Problem::limit_exceeded(format!(
        "The body is past the limit of {} bytes, counted unpacked. Send less at a time, or with fewer digits.",
        config.max_body
    ))
}

fn too_slow(config: &Config) -> Problem {
    Problem::client_too_slow(format!(
        "The body stalled, or fell {:?} behind {} bytes a second. Send all that `Content-Length` promises, or compress it.",
        config.client_timeout, config.min_rate
    ))
}

fn broken(error: &axum::Error) -> Problem {
    Problem::malformed_body(format!("The body cannot be received: {error}. Check its `Content-Length`, or its chunks."))
}
