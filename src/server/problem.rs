//! The refusals that belong to HTTP, and how any refusal is sent.

use axum::Json;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};

pub(crate) use crate::format::json::problem::Problem;

impl Problem {
    pub(super) fn not_acceptable(detail: impl Into<String>) -> Self {
        Self::new(406, "not_acceptable", "No accepted format is on offer", detail)
    }

    pub(super) fn unsupported_media_type(detail: impl Into<String>) -> Self {
        Self::new(415, "unsupported_media_type", "The body is of a type that cannot be read", detail)
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        (status, [(header::CONTENT_TYPE, "application/problem+json")], Json(self)).into_response()
    }
}
