//! The page that shows the OpenAPI document.

use axum::Router;
use axum::http::{StatusCode, Uri};
use axum::middleware::map_response;
use axum::response::Response;
use utoipa_swagger_ui::{Config, SwaggerUi};

use super::fallback::not_found;
use crate::server::paths::{DOCS, SPEC};
use crate::server::problem::Problem;

pub(super) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    // The page's files are built in. Without a validator, it calls no other host.
    let page = Config::from(format!("..{SPEC}")).validator_url("none").use_base_layout().try_it_out_enabled(true);
    Router::from(SwaggerUi::new(DOCS).config(page)).route_layer(map_response(explain_absence))
}

/// Swagger UI answers a missing file with an empty 404. This makes it a problem, like every other refusal.
async fn explain_absence(uri: Uri, response: Response) -> Result<Response, Problem> {
    if response.status() == StatusCode::NOT_FOUND { Err(not_found(uri).await) } else { Ok(response) }
}
