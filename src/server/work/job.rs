//! Runs one request's work on a thread of its own, and stops it when nobody waits for it any more.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use axum::http::HeaderMap;
use axum::response::{IntoResponse, Response};
use tokio::runtime::Handle;
use tokio::sync::oneshot;

use super::capacity::Lease;
use super::reply::Outlet;
use crate::model::{Deadline, Error};
use crate::server::Service;
use crate::server::problem::Problem;

/// How long after its deadline a job may take to notice, before the request is refused without it.
const GRACE: Duration = Duration::from_millis(500);

/// Work on its thread. It ends by [`Job::reply`], or by returning a problem.
pub(in crate::server) struct Job {
    pub service: Arc<Service>,
    /// Passes at the time limit, or when the client hangs up.
    pub deadline: Deadline,
    lease: Lease,
    runtime: Handle,
    response: Option<oneshot::Sender<Response>>,
}

impl Job {
    /// Has the job's lease cover `bytes` in all, before they are taken.
    pub fn reserve(&mut self, bytes: usize) -> Result<(), Problem> {
        self.runtime.block_on(async {
            self.lease.cover_work(bytes).await?;
            self.lease.take_turn().await
        })
    }

    /// Sends what `write` writes, as fast as the client takes it. Meanwhile the job keeps its memory but not its turn.
    pub fn reply(&mut self, headers: HeaderMap, write: impl FnOnce(&mut Outlet) -> io::Result<()>) {
        self.lease.end_turn();
        if let Some(response) = self.response.take() {
            let mut outlet = Outlet::new(headers, response);
            if let Err(error) = write(&mut outlet).and_then(|()| outlet.finish()) {
                tracing::debug!(%error, "reply cut short");
            }
        }
    }
}

/// Waits for a turn, does `work` away from the async threads, and gives the start of its reply.
pub(in crate::server) async fn run(
    service: Arc<Service>,
    mut lease: Lease,
    work: impl FnOnce(&mut Job) -> Result<(), Problem> + Send + 'static,
) -> Result<Response, Problem> {
    lease.take_turn().await?;
    let time = service.config.timeout;
    let deadline = Deadline::after(time);
    let _cancel = CancelOnDrop(deadline.clone());
    let (sender, response) = oneshot::channel();
    let mut job = Job { service, deadline, lease, runtime: Handle::current(), response: Some(sender) };
    tokio::task::spawn_blocking(move || {
        let outcome = work(&mut job);
        let waiting = job.response.take();
        // Its turn and memory are free again before the client can come back.
        drop(job);
        if let (Err(problem), Some(waiting)) = (outcome, waiting) {
            let _ = waiting.send(problem.into_response());
        }
    });
    match tokio::time::timeout(time + GRACE, response).await {
        // A panic drops the sender.
        Ok(response) => response.map_err(|_| Problem::internal()),
        Err(_) => Err(Error::timed_out().into()),
    }
}

/// A hang-up drops the future of [`run`], and this with it.
struct CancelOnDrop(Deadline);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use axum::body::to_bytes;
    use clap::Parser;

    use super::*;
    use crate::server::Config;

    #[derive(Parser)]
    struct Flags {
        #[command(flatten)]
        config: Config,
    }

    fn service(flags: &str) -> Arc<Service> {
        Service::new(Flags::parse_from(["serve"].into_iter().chain(flags.split(' '))).config, Default::default())
    }

    async fn respond(
        service: &Arc<Service>,
        work: impl FnOnce(&mut Job) -> Result<(), Problem> + Send + 'static,
    ) -> Response {
        run(Arc::clone(service), service.capacity.lease(), work).await.into_response()
    }

    fn say_ok(job: &mut Job) -> Result<(), Problem> {
        job.reserve(usize::MAX)?;
        job.reply(HeaderMap::new(), |out| out.write_all(b"ok"));
        Ok(())
    }

    #[tokio::test]
    async fn a_panic_costs_one_request_and_none_of_the_capacity() {
        let service = service("--max-small-jobs 1 --max-large-jobs 1 --max-wait 20s");
        let panicked = respond(&service, |job| job.reserve(usize::MAX).map(|()| panic!("a bug"))).await;
        assert_eq!(panicked.status(), 500);
        assert_eq!(respond(&service, say_ok).await.status(), 200);
    }

    #[tokio::test]
    async fn a_reply_that_breaks_off_does_not_look_complete() {
        let response = respond(&service("--timeout 30"), |job| {
            job.reply(HeaderMap::new(), |out| {
                (0..1024).try_for_each(|_| out.write_all(&[b' '; 1024]))?;
                panic!("a bug")
            });
            Ok(())
        })
        .await;
        assert_eq!(response.status(), 200);
        assert!(to_bytes(response.into_body(), usize::MAX).await.is_err());
    }

    #[tokio::test]
    async fn work_that_ignores_its_deadline_is_answered_for_and_keeps_its_turn() {
        let service = service("--timeout 1ms --max-small-jobs 1 --max-wait 0");
        let (release, released) = std::sync::mpsc::channel::<()>();
        let stuck = respond(&service, move |_| released.recv().map_err(|_| Problem::internal())).await;
        assert_eq!((stuck.status().as_u16(), stuck.headers().contains_key("retry-after")), (503, false));
        assert!(respond(&service, say_ok).await.headers().contains_key("retry-after"));
        drop(release);
    }
}
