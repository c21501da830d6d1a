//! The refusals that belong to HTTP, and how any refusal is sent.

use axum::Json;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};

use super::coding::GZIP;
pub(crate) use crate::format::json::problem::Problem;
use crate::model::{Error, ErrorCode};

const OVERLOADED: &str = "overloaded";
const UNSUPPORTED: &str = "unsupported_media_type";
const UNKNOWN_CODING: &str = "The body is in a coding that cannot be unpacked";

/// How many seconds an overloaded service asks its callers to wait.
const RETRY_AFTER: HeaderValue = HeaderValue::from_static("1");

/// A response's extension, which holds the code of its problem for the log and the metrics.
#[derive(Clone, Copy)]
pub(super) struct Outcome(pub &'static str);

impl Problem {
    pub(super) fn malformed_body(detail: impl Into<String>) -> Self {
        Error::new(ErrorCode::MalformedBody, detail).into()
    }

    pub(super) fn not_found(detail: impl Into<String>) -> Self {
        Self::new(404, "not_found", "There is no such route", detail)
    }

    pub(super) fn method_not_allowed(detail: impl Into<String>) -> Self {
        Self::new(405, "method_not_allowed", "The route does not take this method", detail)
    }

    pub(super) fn not_acceptable(detail: impl Into<String>) -> Self {
        Self::new(406, "not_acceptable", "No accepted format is on offer", detail)
    }

    pub(super) fn client_too_slow(detail: impl Into<String>) -> Self {
        Self::new(408, "client_too_slow", "The body did not arrive in time", detail)
    }

    pub(super) fn limit_exceeded(detail: impl Into<String>) -> Self {
        Error::new(ErrorCode::LimitExceeded, detail).into()
    }

    pub(super) fn unsupported_media_type(detail: impl Into<String>) -> Self {
        Self::new(415, UNSUPPORTED, "The body is of a type that cannot be read", detail)
    }

    pub(super) fn unsupported_coding(detail: impl Into<String>) -> Self {
        Self::new(415, UNSUPPORTED, UNKNOWN_CODING, detail)
    }

    pub(super) fn internal() -> Self {
        let detail = "This is a bug in curvebound. Please report it, with the request and its `X-Request-Id`.";
        Self::new(500, "internal_error", "The service failed", detail)
    }

    /// `lacking` is what the service has run out of.
    pub(super) fn overloaded(lacking: &str) -> Self {
        let detail = format!("Other requests are using all the {lacking} for one of this size. Try again shortly.");
        Self::new(503, OVERLOADED, "The service is busy", detail)
    }

    pub(super) fn shutting_down() -> Self {
        Self::new(503, "shutting_down", "The service is stopping", "Send new requests to another replica.")
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let mut response = (status, [(header::CONTENT_TYPE, "application/problem+json")], Json(&self)).into_response();
        if self.code == OVERLOADED {
            response.headers_mut().insert(header::RETRY_AFTER, RETRY_AFTER);
        }
        // RFC 9110, 12.5.3: this header is how a client tells a refused coding from a refused media type.
        if self.title == UNKNOWN_CODING {
            response.headers_mut().insert(header::ACCEPT_ENCODING, GZIP);
        }
        response.extensions_mut().insert(Outcome(self.code));
        response
    }
}
