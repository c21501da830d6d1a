//! Work that takes time or memory: what it needs, whether there is room for it, and the thread that it runs on.

mod capacity;
pub(super) mod footprint;
mod job;
mod reply;

pub(super) use capacity::{Capacity, Lease};
pub(super) use job::{Job, run};
