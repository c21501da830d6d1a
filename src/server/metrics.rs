//! Counts and latencies, in Prometheus's text format.
//!
//! Every label is a `&'static str`, so nothing that a caller sends can become one.

use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::work::Capacity;

/// The upper bounds of the latency buckets, in seconds.
const BUCKETS: [f64; 14] = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.5, 10.0, 30.0];

/// What a request is counted under.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Labels {
    pub route: &'static str,
    pub scheme: &'static str,
    pub outcome: &'static str,
}

impl fmt::Display for Labels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, r#"route="{}",scheme="{}",outcome="{}""#, self.route, self.scheme, self.outcome)
    }
}

#[derive(Default)]
pub(super) struct Metrics(Mutex<Counts>);

#[derive(Clone, Default)]
struct Counts {
    requests: BTreeMap<Labels, Histogram>,
    /// By scheme and outcome.
    batch_results: BTreeMap<(&'static str, &'static str), u64>,
}

#[derive(Clone, Default)]
struct Histogram {
    /// How many took at most each of the [`BUCKETS`].
    within: [u64; BUCKETS.len()],
    count: u64,
    seconds: f64,
}

impl Metrics {
    fn lock(&self) -> MutexGuard<'_, Counts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn count_request(&self, labels: Labels, latency: Duration) {
        let seconds = latency.as_secs_f64();
        let mut counts = self.lock();
        let histogram = counts.requests.entry(labels).or_default();
        histogram.count += 1;
        histogram.seconds += seconds;
        for (count, bound) in histogram.within.iter_mut().zip(BUCKETS) {
            *count += u64::from(seconds <= bound);
        }
    }

    pub fn count_batch_result(&self, scheme: &'static str, outcome: &'static str) {
        *self.lock().batch_results.entry((scheme, outcome)).or_default() += 1;
    }

    pub fn write(&self, capacity: &Capacity, out: &mut String) -> fmt::Result {
        let counts = self.lock().clone();

        let name = family(out, "curvebound_requests_total", "counter", "Requests that have ended.")?;
        for (labels, histogram) in &counts.requests {
            writeln!(out, "{name}{{{labels}}} {}", histogram.count)?;
        }

        let name = family(out, "curvebound_request_duration_seconds", "histogram", "Time to the start of a reply.")?;
        for (labels, Histogram { within, count, seconds }) in &counts.requests {
            for (bound, count) in BUCKETS.iter().zip(within) {
                writeln!(out, r#"{name}_bucket{{{labels},le="{bound}"}} {count}"#)?;
            }
            writeln!(out, r#"{name}_bucket{{{labels},le="+Inf"}} {count}"#)?;
            writeln!(out, "{name}_sum{{{labels}}} {seconds}\n{name}_count{{{labels}}} {count}")?;
        }

        let name = family(out, "curvebound_batch_results_total", "counter", "Results within batches.")?;
        for ((scheme, outcome), count) in &counts.batch_results {
            writeln!(out, r#"{name}{{scheme="{scheme}",outcome="{outcome}"}} {count}"#)?;
        }

        let name = family(out, "curvebound_jobs", "gauge", "Requests that are being read or solved.")?;
        for lane in capacity.lanes() {
            writeln!(out, r#"{name}{{lane="{}"}} {}"#, lane.name, lane.jobs())?;
        }

        let name = family(out, "curvebound_reserved_bytes", "gauge", "Memory set aside for requests in flight.")?;
        for lane in capacity.lanes() {
            writeln!(out, r#"{name}{{lane="{}"}} {}"#, lane.name, lane.reserved())?;
        }
        Ok(())
    }
}

/// Writes the head of a family of samples, and gives its name back.
fn family<'a>(out: &mut String, name: &'a str, kind: &str, help: &str) -> Result<&'a str, fmt::Error> {
    writeln!(out, "# HELP {name} {help}\n# TYPE {name} {kind}").map(|()| name)
}
