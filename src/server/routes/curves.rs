//! `POST /v1/curves`.

use std::sync::Arc;
use std::time::Duration;

use axum::Extension;
use axum::extract::State;
use axum::response::Response;

use super::JSON;
use crate::constraint::spec::Constraint;
use crate::deadline::Deadline;
use crate::scheme::spec::Scheme;
use crate::server::observe::SchemeLabel;
use crate::server::problem::Problem;
use crate::server::work::{self, Job, footprint, whole_reply};
use crate::server::{Service, upload};
use crate::solver::error::{Error, ErrorCode};
use crate::solver::limits::Limits;
use crate::solver::request::Request;
use crate::solver::solve_within;

/// A request within all of these is solved where it arrives, since that costs about as much as changing threads.
mod tiny {
    pub const BODY: usize = 4096;
    pub const POINTS: usize = 32;
    pub const LINES: usize = 8;
    pub const SAMPLES: usize = 1024;
}

/// A tiny request that still takes this long is started again on a thread of its own.
const TINY_TIME: Duration = Duration::from_millis(5);

/// About what a sample, and a segment, take in JSON.
const BYTES_PER_ITEM: usize = 128;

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
    request: axum::extract::Request,
) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let (body, lease) = upload::receive(&service, &head.headers, body).await?;
    if body.len() <= tiny::BODY {
        let request = Request::from_json_within(&body, &service.limits)?;
        scheme.set(request.scheme.name());
        if let Some(response) = solve_if_tiny(&request, &service)? {
            return Ok(response);
        }
    }
    work::run(service, lease, move |job| {
        let request = Request::from_json_within(body, &job.service.limits)?;
        scheme.set(request.scheme.name());
        let solution = with_memory(job, &request, |limits, deadline| solve_within(&request, limits, deadline))?;
        job.reply(JSON, |out| Ok(serde_json::to_writer(out, &solution)?));
        Ok(())
    })
    .await
}

/// The reply, if the request is among those whose work has a small bound: closed forms against a few lines.
fn solve_if_tiny(request: &Request, service: &Service) -> Result<Option<Response>, Problem> {
    let is_tiny = matches!(request.scheme, Scheme::EndWeights(_) | Scheme::InnerWeights(_))
        && request.points.len() <= tiny::POINTS
        && request.constraints.len() <= tiny::LINES
        && request.constraints.iter().all(|constraint| matches!(constraint, Constraint::Line(_)));
    if !is_tiny {
        return Ok(None);
    }
    let limits = Limits { samples: service.limits.samples.min(tiny::SAMPLES), ..service.limits };
    let solution = match solve_within(request, &limits, &Deadline::after(TINY_TIME.min(service.config.timeout))) {
        Err(error) if matches!(error.code, ErrorCode::LimitExceeded | ErrorCode::TimedOut) => return Ok(None),
        outcome => outcome?,
    };
    let items = 3 * solution.segments().len() + solution.polyline().map_or(0, |samples| samples.points.len());
    let mut json = Vec::with_capacity(items * BYTES_PER_ITEM);
    serde_json::to_writer(&mut json, &solution).map_err(|_| Problem::internal())?;
    Ok(Some(whole_reply(JSON, json)))
}

/// Reserves memory for the usual number of samples, and solves with that as the limit. The few requests that need more
/// are solved again with memory for the true limit, which spares all the others from reserving it.
fn with_memory<T>(
    job: &mut Job,
    request: &Request,
    solve: impl Fn(&Limits, &Deadline) -> Result<T, Error>,
) -> Result<T, Problem> {
    let limits = job.service.limits;
    let mut attempt = |samples| {
        job.reserve(footprint::of_request(request).saturating_add(footprint::of_samples(samples)))?;
        Ok::<_, Problem>(solve(&Limits { samples, ..limits }, &job.deadline))
    };
    let usual = footprint::usual_samples(request).min(limits.samples);
    match attempt(usual)? {
        Err(error) if error.code == ErrorCode::LimitExceeded && usual < limits.samples => Ok(attempt(limits.samples)??),
        outcome => Ok(outcome?),
    }
}
