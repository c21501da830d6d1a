//! The flags of `curvebound serve`.

use std::num::NonZeroUsize;
use std::time::Duration;

use axum::http::HeaderValue;
use clap::builder::RangedU64ValueParser;
use tracing_subscriber::filter::LevelFilter;

use crate::model::Limits;

/// Where the service listens unless it is told otherwise.
pub(super) const DEFAULT_ADDRESS: &str = "127.0.0.1:8080";

/// Longer times are refused, so that no sum of them overflows the clock.
const LONGEST_TIME: Duration = Duration::from_secs(365 * 24 * 3600);

/// How the service listens, and how much it takes on.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct Config {
    /// The address to listen on; port 0 takes any free one
    #[arg(long, env = "CURVEBOUND_BIND", value_name = "HOST:PORT", default_value = DEFAULT_ADDRESS)]
    pub(super) bind: String,
    /// The origins whose pages may call the service, separated by commas; `*` is any, and `none` is none
    #[arg(long, env = "CURVEBOUND_CORS_ORIGIN", value_name = "ORIGIN", default_value = "*")]
    #[arg(value_delimiter = ',', value_parser = origin)]
    pub(super) cors_origin: Vec<HeaderValue>,
    /// The least level to log: off, error, warn, info, debug or trace
    #[arg(long, env = "CURVEBOUND_LOG", value_name = "LEVEL", default_value = "info")]
    pub(super) log: LevelFilter,
    /// The form of the log [default: text on a terminal, else json]
    #[arg(long, env = "CURVEBOUND_LOG_FORMAT", value_name = "FORMAT")]
    pub(super) log_format: Option<LogFormat>,
    /// How long to go on serving after SIGTERM, with /readyz off, so that a load balancer can notice
    #[arg(long, env = "CURVEBOUND_DRAIN_DELAY", value_name = "TIME", default_value = "1s", value_parser = time)]
    pub(super) drain_delay: Duration,

    #[command(flatten)]
    pub(crate) limits: LimitFlags,
    /// The largest body, once it is unpacked
    #[arg(long, env = "CURVEBOUND_MAX_BODY", value_name = "SIZE", default_value = "64MiB", value_parser = size)]
    pub(super) max_body: usize,
    /// The most requests in a batch
    #[arg(long, env = "CURVEBOUND_MAX_BATCH", value_name = "N", default_value_t = 10_000)]
    pub(super) max_batch: usize,
    /// The time that a request may take, from the arrival of its body to the start of its reply
    #[arg(long, env = "CURVEBOUND_TIMEOUT", value_name = "TIME", default_value = "30s", value_parser = positive_time)]
    pub(super) timeout: Duration,

    /// The memory that held maps and all requests in flight may take together, by estimate
    #[arg(long, env = "CURVEBOUND_MAX_MEMORY", value_name = "SIZE", default_value = "1GiB", value_parser = size)]
    #[arg(help_heading = "Load")]
    pub(super) max_memory: usize,
    /// The most large requests that are worked on at once [default: twice the cores]
    #[arg(long, env = "CURVEBOUND_MAX_LARGE_JOBS", value_name = "N", value_parser = places())]
    #[arg(help_heading = "Load")]
    max_large_jobs: Option<usize>,
    /// The most small requests that are worked on at once
    #[arg(long, env = "CURVEBOUND_MAX_SMALL_JOBS", value_name = "N", value_parser = places(), default_value_t = 64)]
    #[arg(help_heading = "Load")]
    pub(super) max_small_jobs: usize,
    /// How long a request waits for its turn, or for memory, before it gets a 503
    #[arg(long, env = "CURVEBOUND_MAX_WAIT", value_name = "TIME", default_value = "500ms", value_parser = time)]
    #[arg(help_heading = "Load")]
    pub(super) max_wait: Duration,
    /// The most open connections, if the limit of open files can be raised that far; further ones wait
    #[arg(long, env = "CURVEBOUND_MAX_CONNECTIONS", value_name = "N", value_parser = places(), default_value_t = 4096)]
    #[arg(help_heading = "Load")]
    pub(super) max_connections: usize,
    /// How long a client may be idle, stall, or lag behind --min-rate
    #[arg(long, env = "CURVEBOUND_CLIENT_TIMEOUT", value_name = "TIME", default_value = "10s")]
    #[arg(value_parser = positive_time)]
    #[arg(help_heading = "Load")]
    pub(super) client_timeout: Duration,
    /// The least that a client must send or take in a second
    #[arg(long, env = "CURVEBOUND_MIN_RATE", value_name = "SIZE", default_value = "32KiB", value_parser = size)]
    #[arg(help_heading = "Load")]
    pub(super) min_rate: usize,
}

/// The solver's own limits, which `curvebound solve` takes too.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Limits of a request")]
pub(crate) struct LimitFlags {
    /// The most points, or segments in a check
    #[arg(long, env = "CURVEBOUND_MAX_POINTS", value_name = "N", default_value_t = Limits::default().points)]
    max_points: usize,
    /// The most vertices in all constraints together
    #[arg(long, env = "CURVEBOUND_MAX_CONSTRAINT_VERTICES", value_name = "N")]
    #[arg(default_value_t = Limits::default().constraint_vertices)]
    max_constraint_vertices: usize,
    /// The most cells in all grids together
    #[arg(long, env = "CURVEBOUND_MAX_GRID_CELLS", value_name = "N", default_value_t = Limits::default().grid_cells)]
    max_grid_cells: usize,
    /// The most samples in the polyline
    #[arg(long, env = "CURVEBOUND_MAX_SAMPLES", value_name = "N", default_value_t = Limits::default().samples)]
    max_samples: usize,
}

/// How a line of the log is written.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(super) enum LogFormat {
    Json,
    Text,
}

impl LimitFlags {
    pub(crate) fn limits(&self) -> Limits {
        Limits {
            points: self.max_points,
            constraint_vertices: self.max_constraint_vertices,
            grid_cells: self.max_grid_cells,
            samples: self.max_samples,
        }
    }
}

impl Config {
    pub(super) fn max_large_jobs(&self) -> usize {
        self.max_large_jobs.unwrap_or_else(|| 2 * cores())
    }
}

/// The cores that this process may use.
pub(super) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZeroUsize::get)
}

fn places() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=1_000_000)
}

/// A number times the factor of the unit that follows it.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let (_, factor) = units.iter().find(|(unit, _)| unit.eq_ignore_ascii_case(&text.trim()[number.len()..]))?;
    Some(number.trim().parse::<f64>().ok()? * factor)
}

fn size(text: &str) -> Result<usize, &'static str> {
    const KIB: f64 = 1024.0;
    let binary = [("KiB", KIB), ("MiB", KIB * KIB), ("GiB", KIB * KIB * KIB)];
    let decimal = [("", 1.0), ("B", 1.0), ("kB", 1e3), ("MB", 1e6), ("GB", 1e9)];
    let bytes = quantity(text, &binary).or_else(|| quantity(text, &decimal));
    bytes.filter(|n| (1.0..1e15).contains(n)).map(|n| n as usize).ok_or("give a size above 0, such as 65536 or 64MiB")
}

fn time(text: &str) -> Result<Duration, &'static str> {
    quantity(text, &[("", 1.0), ("s", 1.0), ("ms", 1e-3), ("m", 60.0), ("h", 3600.0)])
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .filter(|time| *time <= LONGEST_TIME)
        .ok_or("give a time of at most a year, such as 30s or 250ms")
}

pub(crate) fn positive_time(text: &str) -> Result<Duration, &'static str> {
    Some(time(text)?).filter(|time| !time.is_zero()).ok_or("give a time above 0")
}

fn origin(text: &str) -> Result<HeaderValue, &'static str> {
    let text = text.trim().trim_end_matches('/');
    let is_origin = text.split_once("://").is_some_and(|(_, host)| !host.contains(['/', '*']));
    let value = HeaderValue::from_str(text).ok().filter(|_| is_origin || ["*", "none"].contains(&text));
    value.ok_or("give `*`, `none`, or a scheme and a host such as https://app.example.com")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_and_times_take_units() {
        assert_eq!(["2048", "2KiB", "1.5 mib", "3MB"].map(size), [Ok(2048), Ok(2048), Ok(1_572_864), Ok(3_000_000)]);
        assert_eq!(["2", "0.5s", "250ms"].map(time), [2000, 500, 250].map(|ms| Ok(Duration::from_millis(ms))));
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["", "-1", "NaN", "inf", "1e300", "5 parsecs", "s"] {
            assert!(size(text).is_err() && time(text).is_err(), "{text}");
        }
        assert!(size("0").is_err() && positive_time("0").is_err());
        assert!(origin("example.com").is_err() && origin("https://example.com/app").is_err());
    }
}
