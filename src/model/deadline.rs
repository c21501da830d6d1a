//! The signal that tells long work to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::Error;

/// When to give up on a solve. Clones share their cancellation, so another thread can stop the work.
///
/// ```
/// use curvebound::{Deadline, ErrorCode, Limits, Request, solve_within};
///
/// let deadline = Deadline::never();
/// deadline.clone().cancel();
/// let outcome = solve_within(&Request::new([[0.0, 0.0], [1.0, 1.0]]), &Limits::default(), &deadline);
/// assert_eq!(outcome.unwrap_err().code, ErrorCode::TimedOut);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Deadline {
    at: Option<Instant>,
    cancelled: Arc<AtomicBool>,
}

impl Deadline {
    /// A deadline that passes only when it is cancelled.
    pub fn never() -> Self {
        Self::default()
    }

    /// A deadline that passes `time` from now.
    pub fn after(time: Duration) -> Self {
        Self { at: Instant::now().checked_add(time), ..Self::default() }
    }

    /// Makes the deadline pass now.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether the work should stop. This reads the clock, so tight loops ask only now and then.
    pub fn passed(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed) || self.at.is_some_and(|at| Instant::now() >= at)
    }

    /// `outcome`, unless the deadline has passed. Work that is cut short answers "not clear", so nothing that it led to
    /// can be trusted.
    pub(crate) fn voids<T>(&self, outcome: Result<T, Error>) -> Result<T, Error> {
        if self.passed() { Err(Error::timed_out()) } else { outcome }
    }

    /// [`Self::passed`] for a tight loop: it looks on every 1,024th step.
    pub(crate) fn passed_at(&self, step: usize) -> bool {
        step % 1024 == 1023 && self.passed()
    }
}
