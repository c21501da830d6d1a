//! `POST /v1/requests`.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::response::Response;

use super::curves::{WARNINGS, open};
use crate::server::negotiate::{JSON, Negotiated, located, reply_headers, warning_codes};
use crate::server::problem::Problem;
use crate::server::work::{self, footprint};
use crate::server::{Service, upload};
use crate::solver::well_formed;

/// Read files into a request
///
/// Takes whatever `/v1/curves` does, and answers with the JSON request that it amounts to, unsolved. So a front end needs no
/// reader of its own.
#[utoipa::path(
    post, path = "/v1/requests", tag = "curves",
    request_body(content = ref("#/components/schemas/CurveRequest"), content_type = "application/json"),
    responses((status = 200, description = "The request. It is valid, though it may have no curve.",
        body = ref("#/components/schemas/CurveRequest"), content_type = "application/json")),
)]
pub(in crate::server) async fn read_request(
    State(service): State<Arc<Service>>,
    request: Request,
) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let terms = Negotiated::for_json(&head.headers, &head.uri)?;
    let (body, lease) = upload::receive(&service, &head.headers, body).await?;
    work::run(service, lease, move |job| {
        let (length, limits) = (body.len(), job.service.limits);
        let upload = open(&terms, body, job)?;
        let mut gathered = terms.read(&upload, &limits)?;
        job.service.maps.attach(&mut gathered.request.constraints)?;
        job.reserve(length.saturating_add(footprint::of_request(&gathered.request)))?;
        well_formed(&gathered.request, &limits, &job.deadline).map_err(|error| located(error, &upload, &gathered))?;
        let mut headers = reply_headers(JSON);
        headers.extend(warning_codes(&gathered.warnings).map(|codes| (WARNINGS, codes)));
        job.reply(headers, |out| Ok(serde_json::to_writer(out, &gathered.request)?));
        Ok(())
    })
    .await
}
