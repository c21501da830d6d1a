//! Receiving a body, within the limits on its size, its memory and its client's pace.

use axum::body::{Body, HttpBody};
use axum::http::{HeaderMap, header};
use http_body_util::BodyExt;
use tokio::time::{Instant, timeout};

use super::Service;
use super::config::Config;
use super::observe::clipped;
use super::pace::Patience;
use super::problem::Problem;
use super::work::{Lease, footprint};

/// After this many bytes, an upload lets other requests have the thread. Unpacking them takes about a millisecond.
const TURN: usize = 128 * 1024;

/// Collects a body, which has been unpacked on its way here, and gives it with the lease that covers it.
pub(super) async fn receive(
    service: &Service,
    headers: &HeaderMap,
    mut body: Body,
) -> Result<(Vec<u8>, Lease), Problem> {
    let (config, mut lease) = (&service.config, service.capacity.lease());
    check_encoding(headers)?;
    let declared = headers.get(header::CONTENT_LENGTH).and_then(|length| length.to_str().ok()?.parse().ok());
    let most = declared.unwrap_or(config.max_body);
    if most > config.max_body {
        return Err(too_large(config));
    }
    let (mut bytes, mut patience) = (Vec::new(), Patience::new(config));
    while !body.is_end_stream() {
        let asked = Instant::now();
        let Some(frame) = timeout(patience.left(), body.frame()).await.map_err(|_| too_slow(config))? else { break };
        let Ok(data) = frame.map_err(|error| broken(&error))?.into_data() else { continue };
        patience.account(asked.elapsed(), data.len());
        let (before, after) = (bytes.len(), bytes.len() + data.len());
        if after > config.max_body {
            return Err(too_large(config));
        }
        // Memory follows what has come, so a client that stalls early holds little.
        if after > bytes.capacity() {
            let capacity = (2 * before).min(most).max(after);
            lease.cover_body(footprint::of_body(capacity), footprint::of_body(declared.unwrap_or(0))).await?;
            bytes.reserve_exact(capacity - before);
        }
        bytes.extend_from_slice(&data);
        if after / TURN > before / TURN {
            tokio::task::yield_now().await;
        }
    }
    Ok((bytes, lease))
}

/// The layer that unpacks a body takes the header away, so one that is left names something unknown.
fn check_encoding(headers: &HeaderMap) -> Result<(), Problem> {
    match headers.get(header::CONTENT_ENCODING).filter(|name| *name != "identity") {
        Some(name) => Err(Problem::unsupported_media_type(format!(
            "A body with the `Content-Encoding` `{}` cannot be unpacked. Use `gzip`, or none.",
            clipped(&String::from_utf8_lossy(name.as_bytes()))
        ))),
        None => Ok(()),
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
    Problem::malformed_body(format!(
        "The body cannot be received: {error}. Check its `Content-Length` and `Content-Encoding`."
    ))
}
