//! Serves the playground at `/`: a static page that calls the public API, with its gallery of examples. Its source is
//! in `playground/`, at the top of the repository.

mod embedded;

use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, REFERRER_POLICY, X_CONTENT_TYPE_OPTIONS,
};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get};
use axum::{Json, Router};

use embedded::{ASSETS, EXAMPLES, PAGE};

/// Only this server's own files load, and Trusted Types stop any string from becoming markup or script.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; \
    trusted-types 'none'";

/// The page at `/`, and its files under `/playground/`.
pub(super) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    let mut router = Router::new().route("/", file("index.html", PAGE)).route("/playground/examples", get(names));
    for (folder, files) in [("/playground", ASSETS), ("/playground/examples", EXAMPLES)] {
        for (name, text) in files {
            router = router.route(&format!("{folder}/{name}"), file(name, text));
        }
    }
    router
}

fn file<S: Clone + Send + Sync + 'static>(name: &str, text: &'static str) -> MethodRouter<S> {
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("json") => "application/json",
        _ => "text/plain; charset=utf-8",
    };
    get(async move || guarded(([(CONTENT_TYPE, media_type)], text)))
}

async fn names() -> Response {
    guarded(Json(EXAMPLES.iter().map(|(name, _)| name.trim_end_matches(".json")).collect::<Vec<_>>()))
}

fn guarded(body: impl IntoResponse) -> Response {
    let headers = [
        (CONTENT_SECURITY_POLICY, POLICY),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (REFERRER_POLICY, "no-referrer"),
        // The URLs carry no version, so a browser must not mix modules from before and after an upgrade.
        (CACHE_CONTROL, "no-cache"),
    ];
    (headers, body).into_response()
}

#[cfg(test)]
mod tests {
    use axum::body::Body;
    use axum::http::{Request, StatusCode};
    use tower::ServiceExt;

    use super::*;

    #[tokio::test]
    async fn each_kind_of_file_has_its_media_type_and_the_policy() {
        for (path, media_type) in [
            ("/", "text/html"),
            ("/playground/main.js", "text/javascript"),
            ("/playground/style/layout.css", "text/css"),
            ("/playground/icon.svg", "image/svg+xml"),
            ("/playground/examples", "application/json"),
            ("/playground/examples/fair-obstacles.json", "application/json"),
        ] {
            let response = routes().oneshot(Request::get(path).body(Body::empty()).unwrap()).await.unwrap();
            let header = |name| response.headers()[name].to_str().unwrap();
            assert_eq!(response.status(), StatusCode::OK, "{path}");
            assert!(header(CONTENT_TYPE).starts_with(media_type), "{path}");
            assert!(header(CONTENT_SECURITY_POLICY).starts_with("default-src 'none';"), "{path}");
            assert!(!header(CONTENT_SECURITY_POLICY).contains("unsafe"), "{path}");
        }
    }
}
