//! The HTTP service.

mod config;
mod problem;

use std::io;

use axum::body::Bytes;
use axum::extract::DefaultBodyLimit;
use axum::routing::{get, post};
use axum::{Json, Router};
use tokio::task::block_in_place;

use crate::{CheckRequest, Request, Solution, Verdict};
pub use config::Config;
use problem::Problem;

/// Runs the service until it is told to stop.
pub fn serve(config: Config) -> io::Result<()> {
    let routes = Router::new()
        .route("/v1/curves", post(curves))
        .route("/v1/check", post(check))
        .route("/healthz", get(async || "ok\n"))
        .layer(DefaultBodyLimit::max(64 << 20));
    tokio::runtime::Runtime::new()?
        .block_on(async { axum::serve(tokio::net::TcpListener::bind(config.bind).await?, routes).await })
}

async fn curves(body: Bytes) -> Result<Json<Solution>, Problem> {
    block_in_place(|| Ok(Json(crate::solve(&Request::from_json(body)?)?)))
}

async fn check(body: Bytes) -> Result<Json<Verdict>, Problem> {
    block_in_place(|| Ok(Json(crate::check(&CheckRequest::from_json(body)?)?)))
}
