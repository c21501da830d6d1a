//! The state that all requests share.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::config::Config;
use super::metrics::Metrics;
use super::work::{Capacity, footprint};
use crate::model::{HeldMaps, Limits};

pub(super) struct Service {
    pub config: Config,
    pub limits: Limits,
    pub maps: HeldMaps,
    pub capacity: Capacity,
    pub metrics: Metrics,
    pub draining: AtomicBool,
    /// Whether a connection is waiting for another to close.
    pub crowded: AtomicBool,
}

impl Service {
    pub fn new(config: Config, maps: HeldMaps) -> Arc<Self> {
        let held = footprint::of_maps(&maps);
        Arc::new(Self {
            limits: config.limits.limits(),
            capacity: Capacity::new(&config, held),
            metrics: Metrics::new(held),
            draining: AtomicBool::new(false),
            crowded: AtomicBool::new(false),
            config,
            maps,
        })
    }

    /// Whether it has been told to stop.
    pub fn is_draining(&self) -> bool {
        self.draining.load(Ordering::Relaxed)
    }

    /// Whether a connection may stay open after its reply. If it always could, busy clients would keep their places
    /// for ever, and no other would get in, not even a health check.
    pub fn keeps_connections(&self) -> bool {
        !self.is_draining() && !self.crowded.load(Ordering::Relaxed)
    }
}
