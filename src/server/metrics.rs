//! Counts and latencies, in Prometheus's text format.
//!
//! Every label is a `&'static str`, so nothing that a caller sends can become one.

use std::fmt;
use std::time::Duration;

use prometheus_client::encoding::{EncodeLabelSet, prometheus_text};
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::registry::Registry;

use super::work::Capacity;

/// The upper bounds of the latency buckets, in seconds.
const BUCKETS: [f64; 14] = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.5, 10.0, 30.0];

/// What a request is counted under.
#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
pub(super) struct Labels {
    pub route: &'static str,
    pub scheme: &'static str,
    pub outcome: &'static str,
}

/// The names and values of `N` labels.
type Pairs<const N: usize> = [(&'static str, &'static str); N];

pub(super) struct Metrics {
    registry: Registry,
    requests: Family<Labels, Counter>,
    durations: Family<Labels, Histogram>,
    batch_results: Family<Pairs<2>, Counter>,
    jobs: Family<Pairs<1>, Gauge>,
    reserved: Family<Pairs<1>, Gauge>,
}

impl Metrics {
    /// `held` is the memory of the maps.
    pub fn new(held: usize) -> Self {
        let mut metrics = Self {
            registry: Registry::with_prefix("curvebound"),
            requests: Family::default(),
            durations: Family::new_with_constructor(|| Histogram::new(BUCKETS)),
            batch_results: Family::default(),
            jobs: Family::default(),
            reserved: Family::default(),
        };
        // The encoder adds `_total` to a counter's name, and a full stop to each description.
        let registry = &mut metrics.registry;
        registry.register("requests", "Requests that have ended", metrics.requests.clone());
        registry.register("request_duration_seconds", "Time to the start of a reply", metrics.durations.clone());
        registry.register("batch_results", "Results within batches", metrics.batch_results.clone());
        registry.register("jobs", "Requests that are being read or solved", metrics.jobs.clone());
        registry.register("reserved_bytes", "Memory set aside for requests in flight", metrics.reserved.clone());
        let maps: Gauge = Gauge::default();
        maps.set(held as i64);
        registry.register("map_bytes", "Memory of the held maps", maps);
        metrics
    }

    pub fn count_request(&self, labels: &Labels, latency: Duration) {
        self.requests.get_or_create(labels).inc();
        self.durations.get_or_create(labels).observe(latency.as_secs_f64());
    }

    pub fn count_batch_result(&self, scheme: &'static str, outcome: &'static str) {
        self.batch_results.get_or_create(&[("scheme", scheme), ("outcome", outcome)]).inc();
    }

    /// Every metric, with the gauges read from `capacity` now, and the media type of that text.
    pub fn encode(&self, capacity: &Capacity) -> Result<(&'static str, String), fmt::Error> {
        for lane in capacity.lanes() {
            let labels = [("lane", lane.name)];
            self.jobs.get_or_create(&labels).set(lane.jobs() as i64);
            self.reserved.get_or_create(&labels).set(lane.reserved() as i64);
        }
        let mut text = String::new();
        prometheus_text::encode(&mut text, &self.registry)?;
        Ok((prometheus_text::CONTENT_TYPE, text))
    }
}
