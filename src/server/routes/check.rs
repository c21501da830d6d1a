//! `POST /v1/check`.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::response::Response;

use super::json_only;
use crate::model::CheckRequest;
use crate::server::Service;
use crate::server::problem::Problem;
use crate::server::work::{self, footprint};
use crate::solver::check_within;

/// Check a curve
///
/// Holds a curve that was made anywhere against constraints, with the certifier that every curve of this service passes.
#[utoipa::path(
    post, path = "/v1/check", tag = "curves",
    request_body(content = ref("#/components/schemas/CheckRequest"), content_type = "application/json"),
    responses((status = 200, description = "The verdict, whether the curve is clear or not.",
        body = ref("#/components/schemas/Verdict"), content_type = "application/json")),
)]
pub(in crate::server) async fn check(
    State(service): State<Arc<Service>>,
    request: Request,
) -> Result<Response, Problem> {
    let (body, lease) = json_only::receive(&service, request).await?;
    work::run(service, lease, move |job| {
        let limits = job.service.limits;
        let mut request = CheckRequest::from_json_within(body, &limits)?;
        job.service.maps.attach(&mut request.constraints)?;
        job.reserve(footprint::of_check(&request, &limits))?;
        let verdict = check_within(&request, &limits, &job.deadline)?;
        json_only::reply(job, &verdict);
        Ok(())
    })
    .await
}
