//! The routes, one family to a file, and the layers around them.

pub(super) mod batch;
pub(super) mod check;
pub(super) mod curves;
pub(super) mod docs;
mod json_only;
pub(super) mod status;

use std::convert::Infallible;
use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::Request;
use axum::http::{HeaderMap, HeaderValue, Method, Uri, header};
use axum::middleware::from_fn_with_state;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use hyper::body::Incoming;
use tower::util::BoxCloneSyncService;
use tower::{ServiceBuilder, ServiceExt, service_fn};
use tower_http::CompressionLevel;
use tower_http::catch_panic::CatchPanic;
use tower_http::compression::Compression;
use tower_http::compression::predicate::SizeAbove;
use tower_http::cors::{AllowHeaders, AllowOrigin, CorsLayer};

use super::observe::{REQUEST_ID, clipped, observe};
use super::problem::Problem;
use super::{Service, coding, playground};
use crate::format::json::nearest;

pub(super) const CURVES: &str = "/v1/curves";
pub(super) const BATCH: &str = "/v1/curves/batch";
pub(super) const CHECK: &str = "/v1/check";
const HEALTH: &str = "/healthz";
const READINESS: &str = "/readyz";
const METRICS: &str = "/metrics";
const SPEC: &str = "/openapi.yaml";
const DOCS: &str = "/docs";
const PLAYGROUND: &str = "/";
const PATHS: [&str; 9] = [CURVES, BATCH, CHECK, HEALTH, READINESS, METRICS, SPEC, DOCS, PLAYGROUND];

pub(super) const JSON: &str = "application/json";

/// How long a browser may remember that a call from another origin is allowed.
const PREFLIGHT_LIFE: std::time::Duration = std::time::Duration::from_secs(3600);

/// Everything between a connection and the answers to its requests.
pub(super) type App = BoxCloneSyncService<Request<Incoming>, Response, Infallible>;

pub(super) fn app(service: &Arc<Service>) -> App {
    let router = Router::new()
        .route(CURVES, post(curves::solve))
        .route(BATCH, post(batch::solve_batch))
        .route(CHECK, post(check::check))
        .route(HEALTH, get(status::health))
        .route(READINESS, get(status::readiness))
        .route(METRICS, get(status::metrics))
        .merge(docs::routes())
        .merge(playground::routes())
        .fallback(not_found)
        .method_not_allowed_fallback(method_not_allowed)
        .with_state(Arc::clone(service));
    let router = CatchPanic::custom(router, |_| Problem::internal().into_response());
    let compressed = service_fn(move |mut request: Request| {
        let long_enough = SizeAbove::new(coding::choose_for_reply(request.headers_mut()).into());
        Compression::new(router.clone()).quality(CompressionLevel::Fastest).compress_when(long_enough).oneshot(request)
    });
    ServiceBuilder::new()
        .layer_fn(BoxCloneSyncService::new)
        .map_request(|request: Request<Incoming>| request.map(Body::new))
        .layer(from_fn_with_state(Arc::clone(service), observe))
        .layer(cors(&service.config.cors_origin))
        .service(compressed)
}

/// The route that a path is counted under.
pub(super) fn label(path: &str) -> &'static str {
    let route = match path {
        _ if path.starts_with("/docs/") => DOCS,
        _ if path.starts_with("/playground/") => PLAYGROUND,
        _ => path,
    };
    PATHS.into_iter().find(|known| *known == route).unwrap_or("other")
}

fn content_type(media_type: &'static str) -> HeaderMap {
    HeaderMap::from_iter([(header::CONTENT_TYPE, HeaderValue::from_static(media_type))])
}

fn cors(origins: &[HeaderValue]) -> CorsLayer {
    let any = origins.iter().any(|origin| origin == "*");
    let listed = origins.iter().filter(|origin| *origin != "none").cloned();
    CorsLayer::new()
        .allow_origin(if any { AllowOrigin::any() } else { AllowOrigin::list(listed) })
        .allow_methods([Method::GET, Method::POST])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers([REQUEST_ID, curves::WARNINGS, header::RETRY_AFTER])
        .max_age(PREFLIGHT_LIFE)
}

async fn not_found(uri: Uri) -> Problem {
    let advice = match nearest(uri.path(), &PATHS) {
        Some(path) => format!("Did you mean `{path}`?"),
        None => format!("`{DOCS}` lists the routes."),
    };
    Problem::not_found(format!("There is nothing at `{}`. {advice}", clipped(uri.path())))
}

async fn method_not_allowed(method: Method, uri: Uri) -> Problem {
    let (path, method) = (clipped(uri.path()), clipped(method.as_str()));
    let allowed = if [CURVES, BATCH, CHECK].contains(&path) { Method::POST } else { Method::GET };
    Problem::method_not_allowed(format!("`{path}` does not take {method}. Use {allowed}."))
}
