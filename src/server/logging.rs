//! The log. Lines wait in a bounded queue for a thread that writes them to standard error, so no request waits for
//! whoever reads the log.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, OnceLock, mpsc};
use std::thread;
use std::time::Duration;

use tracing::Dispatch;
use tracing_appender::non_blocking::{ErrorCounter, NonBlockingBuilder, WorkerGuard};
use tracing_subscriber::fmt::MakeWriter;
use tracing_subscriber::util::SubscriberInitExt;

use super::config::{Config, LogFormat};

/// The most lines that wait to be written. Further lines are counted and dropped.
const QUEUED_LINES: usize = 8192;

/// How many bytes are gathered for one write, while the queue has more.
const BATCH_BYTES: usize = 64 * 1024;

/// The pause once the queue is empty. A longer one saves wake-ups under load, and shows a line later.
const PAUSE: Duration = Duration::from_millis(10);

/// How long the exit waits for the last lines, which may be stuck in a pipe that nobody reads.
const LAST_WAIT: Duration = Duration::from_secs(1);

/// Sends events and panics to the log, until the result is dropped.
pub(super) fn start(config: &Config) -> io::Result<Log> {
    let dropped = Arc::new(OnceLock::new());
    let direct = subscriber(config, io::stderr);
    let output = Output { batch: Vec::new(), dropped: Arc::clone(&dropped), reported: 0, direct };
    let builder = NonBlockingBuilder::default().lossy(true).buffered_lines_limit(QUEUED_LINES).thread_name("log");
    let (queue, guard) = builder.finish(output);
    dropped.get_or_init(|| queue.error_counter());
    subscriber(config, queue).try_init().map_err(io::Error::other)?;
    std::panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(ToString::to_string);
        tracing::error!(cause = panic.payload_as_str(), place, "panic");
    }));
    Ok(Log(Some(guard)))
}

/// Formats events as `config` asks, and gives each to `writer` as one line.
fn subscriber(config: &Config, writer: impl for<'a> MakeWriter<'a> + Send + Sync + 'static) -> Dispatch {
    let on_terminal = io::stderr().is_terminal();
    let events = tracing_subscriber::fmt().with_max_level(config.log).with_target(false).with_writer(writer);
    // Reporting a failed write would be one more write to standard error, and that one panics if it fails.
    let events = events.log_internal_errors(false);
    match config.log_format.unwrap_or(if on_terminal { LogFormat::Text } else { LogFormat::Json }) {
        LogFormat::Json => events.json().flatten_event(true).with_current_span(false).with_span_list(false).into(),
        LogFormat::Text if on_terminal => events.into(),
        LogFormat::Text => events.with_ansi(false).into(),
    }
}

/// Writes the last lines when it is dropped.
pub(super) struct Log(Option<WorkerGuard>);

impl Drop for Log {
    /// A guard that finds the queue full says so on standard output, which blocks if that is the same unread pipe. So
    /// the guard is dropped on a thread that the exit can leave behind.
    fn drop(&mut self) {
        let (guard, (finish, finished)) = (self.0.take(), mpsc::channel());
        let _ = thread::Builder::new().spawn(move || {
            drop(guard);
            finish.send(())
        });
        let _ = finished.recv_timeout(LAST_WAIT);
    }
}

/// Standard error, as the log's thread writes to it: in batches, each followed by a warning if lines were dropped.
struct Output {
    batch: Vec<u8>,
    /// The queue's count of dropped lines. It is set once the queue exists.
    dropped: Arc<OnceLock<ErrorCounter>>,
    /// How many of them have been warned of.
    reported: usize,
    /// Writes without the queue, which could drop the warning too.
    direct: Dispatch,
}

impl Output {
    fn write_batch(&mut self) {
        // There is nowhere left to report a failure to write the log.
        let _ = io::stderr().write_all(&self.batch);
        self.batch.clear();
        let dropped = self.dropped.get().map_or(0, ErrorCounter::dropped_lines) - self.reported;
        if dropped > 0 {
            self.reported += dropped;
            tracing::dispatcher::with_default(&self.direct, || {
                tracing::warn!(dropped, "lines were dropped, because the log is read too slowly");
            });
        }
    }
}

impl Write for Output {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        self.batch.extend_from_slice(line);
        if self.batch.len() >= BATCH_BYTES {
            self.write_batch();
        }
        Ok(line.len())
    }

    /// The log's thread calls this whenever it has emptied the queue.
    fn flush(&mut self) -> io::Result<()> {
        self.write_batch();
        thread::sleep(PAUSE);
        Ok(())
    }
}
