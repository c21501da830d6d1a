//! The OpenAPI document, and the page that shows it.

use std::sync::LazyLock;

use axum::Router;
use axum::http::{StatusCode, Uri};
use axum::middleware::map_response;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use utoipa_swagger_ui::{Config, SwaggerUi};

use super::{DOCS, SPEC, content_type, not_found};
use crate::server::openapi;
use crate::server::problem::Problem;

pub(super) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    // The page's files are built in. Without a validator, it calls no other host.
    let page = Config::from(format!("..{SPEC}")).validator_url("none").use_base_layout().try_it_out_enabled(true);
    Router::from(SwaggerUi::new(DOCS).config(page)).route_layer(map_response(explain_absence)).route(SPEC, get(spec))
}

/// The page's own answer for a file that it lacks is empty.
async fn explain_absence(uri: Uri, response: Response) -> Result<Response, Problem> {
    if response.status() == StatusCode::NOT_FOUND { Err(not_found(uri).await) } else { Ok(response) }
}

/// This document
#[utoipa::path(get, path = "/openapi.yaml", tag = "operations", responses(
    (status = 200, description = "The OpenAPI document. `/docs` shows it.", content_type = "application/yaml"),
))]
pub(in crate::server) async fn spec() -> Result<Response, Problem> {
    static YAML: LazyLock<Option<String>> = LazyLock::new(openapi::yaml);
    Ok((content_type("application/yaml"), YAML.as_deref().ok_or_else(Problem::internal)?).into_response())
}
