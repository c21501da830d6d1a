//! `POST /v1/curves`.

use std::sync::Arc;
use std::time::Duration;

use axum::Extension;
use axum::body::Body;
use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderName};
use axum::response::{IntoResponse, Response};

use crate::format::read::Gathered;
use crate::format::write::Export;
use crate::model::{Constraint, Deadline, ErrorCode, Limits, Scheme};
use crate::server::negotiate::{Negotiated, Upload, reply_headers, warning_codes};
use crate::server::observe::SchemeLabel;
use crate::server::problem::Problem;
use crate::server::work::{self, Job, footprint};
use crate::server::{Service, upload};

/// A request within all of these is solved where it arrives, since that costs about as much as changing threads.
mod tiny {
    pub const BODY: usize = 4096;
    pub const POINTS: usize = 32;
    pub const LINES: usize = 8;
    pub const SAMPLES: usize = 1024;
}

/// A tiny request that still takes this long is started again on a thread of its own.
const TINY_TIME: Duration = Duration::from_millis(5);

/// About how many bytes a sample and a segment take in JSON.
const SAMPLE_JSON: usize = 100;
const SEGMENT_JSON: usize = 400;

/// The codes of a curve's warnings, for the formats that have no place for them.
pub(in crate::server) const WARNINGS: HeaderName = HeaderName::from_static("curvebound-warnings");

/// Solve a curve
///
/// Points and constraints in, a smooth curve out. It is returned only once all of it is proven to keep the clearance.
#[utoipa::path(
    post, path = "/v1/curves", tag = "curves",
    request_body(content = ref("#/components/schemas/CurveRequest"), content_type = "application/json"),
    responses((status = 200, description = "The curve, in the format that `format` or `Accept` asks for.",
        body = ref("#/components/schemas/Curve"), content_type = "application/json")),
)]
pub(in crate::server) async fn solve(
    State(service): State<Arc<Service>>,
    Extension(scheme): Extension<SchemeLabel>,
    request: Request,
) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let terms = Negotiated::new(&head.headers, &head.uri)?;
    let (body, lease) = upload::receive(&service, &head.headers, body).await?;
    let length = body.len();
    if length <= tiny::BODY && terms.is_plain_json() && !terms.is_form() && body.trim_ascii_start().starts_with(b"{") {
        let upload = Upload::File(body.clone());
        let gathered = terms.read(&upload, &service.limits)?;
        scheme.set(gathered.request.scheme.name());
        if let Some(response) = solve_if_tiny(&terms, (&upload, &gathered), &service)? {
            return Ok(response);
        }
    }
    work::run(service, lease, move |job| {
        let upload = open(&terms, body, job)?;
        let mut gathered = terms.read(&upload, &job.service.limits)?;
        scheme.set(gathered.request.scheme.name());
        job.service.maps.attach(&mut gathered.request.constraints)?;
        let export = solve_in_reserved_memory(&terms, (&upload, &gathered), length, job)?;
        drop(gathered);
        drop(upload);
        job.reply(headers(&terms, &export), |out| export.write(out));
        Ok(())
    })
    .await
}

/// Parts the body if it is a form. A small image may unpack to a large map, so memory is reserved for that first.
pub(super) fn open(terms: &Negotiated, body: Vec<u8>, job: &mut Job) -> Result<Upload, Problem> {
    let (length, upload) = (body.len(), terms.open(body)?);
    if let Upload::Form(form) = &upload {
        let limits = &job.service.limits;
        let unpacking = footprint::of_unpacking(&form.image_sizes(limits), form.files.len() - 1, limits);
        job.reserve(footprint::of_body(length).saturating_add(unpacking))?;
    }
    Ok(upload)
}

/// A body, and the request that was read from it.
type Read<'a> = (&'a Upload, &'a Gathered<'a>);

fn headers(terms: &Negotiated, export: &Export) -> HeaderMap {
    let mut headers = reply_headers(terms.media_type());
    headers.extend(warning_codes(export.solution.warnings()).map(|codes| (WARNINGS, codes)));
    headers
}

/// The reply, if the request is among those whose work has a small bound: closed forms against a few lines.
fn solve_if_tiny(
    terms: &Negotiated,
    (upload, gathered): Read<'_>,
    service: &Service,
) -> Result<Option<Response>, Problem> {
    let request = &gathered.request;
    let is_tiny = matches!(request.scheme, Scheme::EndWeights(_) | Scheme::InnerWeights(_))
        && request.points.len() <= tiny::POINTS
        && request.constraints.len() <= tiny::LINES
        && request.constraints.iter().all(|constraint| matches!(constraint, Constraint::Line(_)));
    if !is_tiny {
        return Ok(None);
    }
    let limits = Limits { samples: service.limits.samples.min(tiny::SAMPLES), ..service.limits };
    let export = match terms.solve(upload, gathered, &limits, &Deadline::after(TINY_TIME.min(service.config.timeout))) {
        Err(error) if matches!(error.code, ErrorCode::LimitExceeded | ErrorCode::TimedOut) => return Ok(None),
        outcome => outcome?,
    };
    let samples = export.solution.polyline().map_or(0, |polyline| polyline.points.len());
    let mut json = Vec::with_capacity(samples * SAMPLE_JSON + request.points.len() * SEGMENT_JSON);
    export.write(&mut json).map_err(|_| Problem::internal())?;
    Ok(Some((headers(terms, &export), Body::from(json)).into_response()))
}

/// Reserves memory for the usual number of samples, and solves with that as the limit. The few requests that need more
/// are solved again with memory for the true limit, which spares all the others from reserving it.
fn solve_in_reserved_memory(
    terms: &Negotiated,
    (upload, gathered): Read<'_>,
    body_length: usize,
    job: &mut Job,
) -> Result<Export, Problem> {
    let (limits, request) = (job.service.limits, &gathered.request);
    let curves = if terms.is_plain_json() { 1 } else { footprint::EXPORT_FACTOR };
    let drawing = if terms.draws_constraints() { footprint::of_drawn_maps(&request.constraints) } else { 0 };
    let memory = body_length + curves * footprint::of_request(request) + drawing;
    let mut attempt = |samples| {
        job.reserve(memory.saturating_add(footprint::of_samples(samples, request.speed.is_some())))?;
        Ok::<_, Problem>(terms.solve(upload, gathered, &Limits { samples, ..limits }, &job.deadline))
    };
    let usual = footprint::usual_samples(request).min(limits.samples);
    match attempt(usual)? {
        Err(error) if error.code == ErrorCode::LimitExceeded && usual < limits.samples => Ok(attempt(limits.samples)??),
        outcome => Ok(outcome?),
    }
}
