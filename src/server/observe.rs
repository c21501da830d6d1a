//! Gives every request an id, a line in the log and a count in the metrics, however it ends.

use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::Instant;

use axum::extract::{Request, State};
use axum::http::{HeaderName, HeaderValue, Method, Uri, header};
use axum::middleware::Next;
use axum::response::Response;

use super::metrics::Labels;
use super::paths;
use super::problem::Outcome;
use super::service::Service;

pub(super) const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

/// The `scheme` label of a request that names none, or was not read that far.
pub(super) const NO_SCHEME: &str = "none";

/// The `outcome` label of whatever is not a problem.
pub(super) const OK: &str = "ok";

/// The most of a caller's own id, or path, that goes into the log.
const LONGEST_TEXT: usize = 128;

/// The status that the log gives a request whose client left, as nginx does.
const HUNG_UP: u16 = 499;

/// A request's extension, in which its route puts the scheme's name, once it has been read.
#[derive(Clone, Default)]
pub(super) struct SchemeLabel(Arc<OnceLock<&'static str>>);

impl SchemeLabel {
    pub fn set(&self, name: &'static str) {
        self.0.get_or_init(|| name);
    }
}

pub(super) async fn observe(State(service): State<Arc<Service>>, mut request: Request, next: Next) -> Response {
    let mut record = Record {
        service: &service,
        started: Instant::now(),
        id: request.headers().get(REQUEST_ID).filter(|id| is_plain(id)).cloned().unwrap_or_else(new_id),
        method: request.method().clone(),
        uri: request.uri().clone(),
        scheme: SchemeLabel::default(),
        status: HUNG_UP,
        outcome: "hung_up",
    };
    request.extensions_mut().insert(record.scheme.clone());
    let mut response = next.run(request).await;
    record.status = response.status().as_u16();
    record.outcome = response.extensions().get().map_or(OK, |Outcome(code)| code);
    let headers = response.headers_mut();
    headers.insert(REQUEST_ID, record.id.clone());
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    if !service.keeps_connections() {
        headers.insert(header::CONNECTION, HeaderValue::from_static("close"));
    }
    response
}

fn is_plain(id: &HeaderValue) -> bool {
    (1..=LONGEST_TEXT).contains(&id.len()) && id.as_bytes().iter().all(u8::is_ascii_graphic)
}

/// A random name for this process, and a count.
fn new_id() -> HeaderValue {
    static PROCESS: LazyLock<u64> = LazyLock::new(|| RandomState::new().hash_one(std::process::id()));
    static COUNT: AtomicU64 = AtomicU64::new(1);
    let id = format!("{:016x}-{}", *PROCESS, COUNT.fetch_add(1, Ordering::Relaxed));
    HeaderValue::try_from(id).unwrap_or(HeaderValue::from_static("-"))
}

/// One request's line and counts. They are recorded on drop, since a request whose client hangs up is only dropped.
struct Record<'a> {
    service: &'a Service,
    started: Instant,
    id: HeaderValue,
    method: Method,
    uri: Uri,
    scheme: SchemeLabel,
    status: u16,
    outcome: &'static str,
}

impl Drop for Record<'_> {
    fn drop(&mut self) {
        let (latency, path) = (self.started.elapsed(), self.uri.path());
        let (scheme, outcome) = (self.scheme.0.get().copied(), self.outcome);
        let labels = Labels { route: paths::label(path), scheme: scheme.unwrap_or(NO_SCHEME), outcome };
        self.service.metrics.count_request(&labels, latency);
        tracing::info!(
            request_id = self.id.to_str().ok(),
            method = clipped(self.method.as_str()),
            path = clipped(path),
            status = self.status,
            outcome,
            scheme,
            duration_ms = latency.as_micros() as f64 / 1e3,
            "request"
        );
    }
}

/// The start of a caller's text.
pub(super) fn clipped(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_TEXT)]
}
