//! `POST /v1/requests`.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::response::Response;

use super::curves::{WARNINGS, open};
use crate::server::negotiate::{JSON, Negotiated, reply_headers, warning_codes};
use crate::server::problem::Problem;
use crate::server::{Service, upload, work};

/// Read files into a request
///
/// Takes whatever `/v1/curves` does, and answers with the JSON request that it amounts to, unsolved. So a front end needs no
/// reader of its own.
#[utoipa::path(
    post, path = "/v1/requests", tag = "curves",
    request_body(content = ref("#/components/schemas/CurveRequest"), content_type = "application/json"),
    responses((status = 200, description = "The request. It has been read, but its values are checked only when it is solved.",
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
        let upload = open(&terms, body, job)?;
        let gathered = terms.read(&upload, &job.service.limits)?;
        let mut headers = reply_headers(JSON);
        headers.extend(warning_codes(&gathered.warnings).map(|codes| (WARNINGS, codes)));
        job.reply(headers, |out| Ok(serde_json::to_writer(out, &gathered.request)?));
        Ok(())
    })
    .await
}
