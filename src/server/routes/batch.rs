//! `POST /v1/curves/batch`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use axum::extract::State;
use axum::response::Response;
use serde::Serialize;
use utoipa::ToSchema;

use super::json_only;
use crate::format::json::read_batch;
use crate::format::json::reply::Curve;
use crate::model::{Deadline, Error, ErrorCode, Limits, Request, Solution};
use crate::server::Service;
use crate::server::config::cores;
use crate::server::observe::{NO_SCHEME, OK};
use crate::server::problem::Problem;
use crate::server::work::{self, Job, footprint};
use crate::solver::solve_within;

/// The outcome of each request, in their order.
#[derive(Serialize, ToSchema)]
pub(in crate::server) struct BatchReply<'a> {
    results: Vec<BatchResult<'a>>,
}

/// Either `curve` or `problem`. A problem's `pointer` starts from its own request.
#[derive(Serialize, ToSchema)]
struct BatchResult<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    curve: Option<Curve<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    problem: Option<&'a Problem>,
}

/// Solve many curves
///
/// On all cores. One bad request does not spoil the others, and the limits count the whole batch.
#[utoipa::path(
    post, path = "/v1/curves/batch", tag = "curves",
    request_body(content = ref("#/components/schemas/Batch"), content_type = "application/json"),
    responses((status = 200, description = "A curve or a problem for each request.", body = BatchReply)),
)]
pub(in crate::server) async fn solve_batch(
    State(service): State<Arc<Service>>,
    request: axum::extract::Request,
) -> Result<Response, Problem> {
    let (body, lease) = json_only::receive(&service, request).await?;
    work::run(service, lease, move |job| {
        let requests = read_batch(&body, &job.service.limits, job.service.config.max_batch)?;
        drop(body);
        let attach = |mut request: Request| job.service.maps.attach(&mut request.constraints).map(|()| request);
        let mut entries: Vec<_> = requests.into_iter().map(|read| Entry::new(read.and_then(attach))).collect();
        solve_all(job, &mut entries)?;
        for Entry { request, outcome } in &entries {
            let scheme = request.as_ref().map_or(NO_SCHEME, |request| request.scheme.name());
            job.service
                .metrics
                .count_batch_result(scheme, outcome.as_ref().map_or_else(|problem| problem.code, |_| OK));
        }
        let reply = BatchReply { results: entries.iter().map(Entry::result).collect() };
        json_only::reply(job, &reply);
        Ok(())
    })
    .await
}

/// One request of a batch, and what has come of it so far.
struct Entry {
    /// `None` if it could not be read.
    request: Option<Request>,
    outcome: Result<Solution, Problem>,
}

impl Entry {
    /// Until a request has had its turn, it stands as one that time ran out for.
    fn new(read: Result<Request, Error>) -> Self {
        match read {
            Ok(request) => Self { request: Some(request), outcome: Err(Error::timed_out().into()) },
            Err(error) => Self { request: None, outcome: Err(error.into()) },
        }
    }

    fn result(&self) -> BatchResult<'_> {
        BatchResult { curve: self.outcome.as_ref().ok().map(Curve::from), problem: self.outcome.as_ref().err() }
    }
}

/// Solves in up to three rounds. Each takes the requests that were short of samples in the one before and allows them
/// more, so the samples being made never add up to much more than the limit, on any number of cores.
fn solve_all(job: &mut Job, entries: &mut [Entry]) -> Result<(), Problem> {
    let (limits, cores) = (job.service.limits, cores());
    let requests = || entries.iter().filter_map(|entry| entry.request.as_ref());
    let memory = footprint::of_batch(requests(), cores);
    let usual = requests().map(footprint::usual_samples).fold(0, usize::saturating_add);
    let timed = requests().any(|request| request.speed.is_some());
    let per_core = limits.samples / cores;

    let batch = Batch { limits, deadline: job.deadline.clone(), samples: AtomicUsize::new(0) };
    // The samples that are kept, and those being made.
    let most = limits.samples.saturating_mul(2);
    job.reserve(memory.saturating_add(footprint::of_samples(usual.min(most), timed)))?;
    let mut left =
        batch.round(entries.iter_mut().collect(), cores, |request| footprint::usual_samples(request).min(per_core));
    if !left.is_empty() {
        job.reserve(memory.saturating_add(footprint::of_samples(most, timed)))?;
        left = batch.round(left, cores, |_| per_core);
        batch.round(left, 1, |_| limits.samples);
    }
    if batch.is_past_limit() {
        return Err(Problem::limit_exceeded(format!(
            "The polylines together are past the limit of {} samples. Split the batch, or ask for fewer samples.",
            limits.samples
        )));
    }
    Ok(())
}

struct Batch {
    limits: Limits,
    deadline: Deadline,
    /// In all the curves so far.
    samples: AtomicUsize,
}

impl Batch {
    fn is_past_limit(&self) -> bool {
        self.samples.load(Ordering::Relaxed) > self.limits.samples
    }

    /// Solves `entries`, each within the `samples` that it is allowed, and gives those that need more.
    ///
    /// The threads are the batch's own: in a shared pool, a small batch would wait behind a large one.
    fn round<'a>(
        &self,
        entries: Vec<&'a mut Entry>,
        threads: usize,
        samples: impl Fn(&Request) -> usize + Sync,
    ) -> Vec<&'a mut Entry> {
        let helpers = threads.min(entries.len()).saturating_sub(1);
        let (queue, short) = (Mutex::new(entries.into_iter()), Mutex::new(Vec::new()));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || {
            while let Some(entry) = next().filter(|_| !self.is_past_limit() && !self.deadline.passed()) {
                let Some(request) = &entry.request else { continue };
                let allowed = samples(request);
                match self.solve(request, allowed) {
                    Err(problem)
                        if problem.code == ErrorCode::LimitExceeded.name() && allowed < self.limits.samples =>
                    {
                        short.lock().unwrap_or_else(PoisonError::into_inner).push(entry);
                    }
                    outcome => entry.outcome = outcome,
                }
            }
        };
        thread::scope(|scope| {
            // If the system has no thread to spare, the others do its work.
            (0..helpers).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
            work();
        });
        short.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn solve(&self, request: &Request, samples: usize) -> Result<Solution, Problem> {
        let solve = AssertUnwindSafe(|| solve_within(request, &Limits { samples, ..self.limits }, &self.deadline));
        let solution = catch_unwind(solve).map_err(|_| Problem::internal())??;
        self.samples.fetch_add(solution.polyline().map_or(0, |polyline| polyline.points.len()), Ordering::Relaxed);
        Ok(solution)
    }
}
