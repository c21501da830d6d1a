//! The bounds on work and memory in flight.
//!
//! Small and large requests have a lane each, with turns and memory of its own, so that large ones cannot crowd small
//! ones out. A *turn* is a permit to run, of which a lane has a fixed number.
//!
//! A request's size is the memory that it has asked for, so it changes lanes as more is learnt about it.
//!
//! Large bodies arrive and are read in a third lane. If they shared the large one, a crowd of them could leave none the
//! memory to be solved, and all would be refused.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use tokio::sync::{Notify, OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use crate::server::config::Config;
use crate::server::problem::Problem;

/// The most memory that a small request asks for: that of a few thousand points.
const MOST_FOR_SMALL: usize = 8 << 20;

/// The indices of the lanes in a [`Capacity`].
const SMALL: usize = 0;
const INCOMING: usize = 1;
const LARGE: usize = 2;

/// A request is charged at most 1 − 1 / this of its lane's memory. So one that the limits allow can always run, however
/// little memory there is, and does not have to find the lane quite empty.
const SPARE_DIVISOR: usize = 8;

#[derive(Clone)]
pub(in crate::server) struct Capacity(Arc<[Lane; 3]>);

pub(in crate::server) struct Lane {
    pub name: &'static str,
    max_jobs: usize,
    turns: Arc<Semaphore>,
    memory: usize,
    reserved: AtomicUsize,
    freed: Notify,
    max_wait: Duration,
}

impl Capacity {
    /// The lanes share what is left of the memory beside the bytes that maps have `held`.
    pub fn new(config: &Config, held: usize) -> Self {
        let lane = |name, max_jobs, memory| Lane {
            name,
            max_jobs,
            turns: Arc::new(Semaphore::new(max_jobs)),
            memory,
            reserved: AtomicUsize::new(0),
            freed: Notify::new(),
            max_wait: config.max_wait,
        };
        let quarter = config.max_memory.saturating_sub(held) / 4;
        Self(Arc::new([
            lane("small", config.max_small_jobs, quarter),
            lane("incoming", config.max_large_jobs(), quarter),
            lane("large", config.max_large_jobs(), 2 * quarter),
        ]))
    }

    pub fn lanes(&self) -> &[Lane] {
        &*self.0
    }

    /// A lease that holds nothing yet.
    pub fn lease(&self) -> Lease {
        Lease { capacity: self.clone(), lane: SMALL, charged: 0, turn: None }
    }
}

impl Lane {
    pub fn jobs(&self) -> usize {
        self.max_jobs - self.turns.available_permits()
    }

    pub fn reserved(&self) -> usize {
        self.reserved.load(Ordering::Relaxed)
    }

    async fn reserve(&self, bytes: usize) -> Result<(), Problem> {
        let fit = |reserved: usize| Some(reserved + bytes).filter(|sum| *sum <= self.memory);
        let once_free = async {
            loop {
                let freed = self.freed.notified();
                if self.reserved.try_update(Ordering::AcqRel, Ordering::Acquire, fit).is_ok() {
                    break;
                }
                freed.await;
            }
        };
        timeout(self.max_wait, once_free).await.map_err(|_| Problem::overloaded("memory"))
    }

    fn release(&self, bytes: usize) {
        self.reserved.fetch_sub(bytes, Ordering::AcqRel);
        self.freed.notify_waiters();
    }
}

/// One request's memory, and its turn while it has one. Both go back when it is dropped.
pub(in crate::server) struct Lease {
    capacity: Capacity,
    lane: usize,
    charged: usize,
    turn: Option<OwnedSemaphorePermit>,
}

impl Lease {
    /// Covers a body that needs `bytes` so far. Once it is large, covers at once all that it has `promised`, since
    /// uploads that each held a part could all be left waiting for the rest.
    pub async fn cover_body(&mut self, bytes: usize, promised: usize) -> Result<(), Problem> {
        let (lane, bytes) = if bytes <= MOST_FOR_SMALL { (SMALL, bytes) } else { (INCOMING, bytes.max(promised)) };
        self.resize(lane, bytes).await
    }

    /// Covers work that needs `bytes` in all.
    pub(super) async fn cover_work(&mut self, bytes: usize) -> Result<(), Problem> {
        self.resize(if bytes <= MOST_FOR_SMALL { SMALL } else { LARGE }, bytes).await
    }

    /// A lease that changes lanes loses its turn.
    async fn resize(&mut self, index: usize, bytes: usize) -> Result<(), Problem> {
        let (from, to) = (&self.capacity.0[self.lane], &self.capacity.0[index]);
        let charge = bytes.min(to.memory - to.memory / SPARE_DIVISOR);
        if index != self.lane {
            self.turn = None;
            to.reserve(charge).await?;
            from.release(self.charged);
        } else if charge > self.charged {
            to.reserve(charge - self.charged).await?;
        } else {
            to.release(self.charged - charge);
        }
        (self.lane, self.charged) = (index, charge);
        Ok(())
    }

    /// Waits for a turn in its lane, unless it has one.
    pub(super) async fn take_turn(&mut self) -> Result<(), Problem> {
        if self.turn.is_none() {
            let lane = &self.capacity.0[self.lane];
            let turn = timeout(lane.max_wait, Arc::clone(&lane.turns).acquire_owned()).await;
            self.turn = Some(turn.ok().and_then(Result::ok).ok_or_else(|| Problem::overloaded("workers"))?);
        }
        Ok(())
    }

    pub(super) fn end_turn(&mut self) {
        self.turn = None;
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.capacity.0[self.lane].release(self.charged);
    }
}
