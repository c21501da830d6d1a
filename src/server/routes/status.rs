//! Liveness, readiness and metrics.

use std::sync::Arc;

use axum::extract::State;
use axum::http::header;
use axum::response::{IntoResponse, Response};

use crate::server::Service;
use crate::server::problem::Problem;

/// Liveness
///
/// Answers for as long as the process serves, however busy it is.
#[utoipa::path(get, path = "/healthz", tag = "operations", responses((status = 200, description = "`ok`", body = str)))]
pub(in crate::server) async fn health() -> &'static str {
    "ok\n"
}

/// Readiness
///
/// Says whether new requests should be sent here.
#[utoipa::path(get, path = "/readyz", tag = "operations", responses(
    (status = 200, description = "`ok`", body = str),
    (status = 503, description = "`shutting_down`", body = Problem, content_type = "application/problem+json"),
))]
pub(in crate::server) async fn readiness(State(service): State<Arc<Service>>) -> Result<&'static str, Problem> {
    if service.is_draining() { Err(Problem::shutting_down()) } else { Ok("ok\n") }
}

/// Metrics
///
/// Counts and latencies by route, scheme and outcome, and the work and memory in flight.
#[utoipa::path(get, path = "/metrics", tag = "operations", responses(
    (status = 200, description = "Prometheus's text format.", body = str),
))]
pub(in crate::server) async fn metrics(State(service): State<Arc<Service>>) -> Result<Response, Problem> {
    let (media_type, text) = service.metrics.encode(&service.capacity).map_err(|_| Problem::internal())?;
    Ok(([(header::CONTENT_TYPE, media_type)], text).into_response())
}
