//! The log. A thread of its own writes it to standard error in batches, so no request waits for whoever reads it.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use tracing_subscriber::fmt::MakeWriter;

use super::config::{Config, LogFormat};

/// The pause between two batches. Longer is cheaper under load, and shows a line later.
const PAUSE: Duration = Duration::from_millis(10);

/// The most bytes that wait to be written. Past it, lines are counted and dropped.
const BACKLOG: usize = 1 << 20;

/// How long the exit waits for the last lines, which may be stuck in a pipe that nobody reads.
const LAST_WAIT: Duration = Duration::from_secs(1);

/// Sends events and panics to the log, until the result is dropped.
pub(super) fn start(config: &Config) -> io::Result<Log> {
    let (wake, woken) = mpsc::sync_channel(1);
    let (finish, finished) = mpsc::channel();
    let queue = Queue { waiting: Arc::default(), wake };
    let writer = queue.clone();
    thread::Builder::new().name("log".into()).spawn(move || {
        while woken.recv().is_ok() && writer.write_batch() {
            thread::sleep(PAUSE);
        }
        finish.send(())
    })?;

    let on_terminal = io::stderr().is_terminal();
    let events = tracing_subscriber::fmt().with_max_level(config.log).with_target(false).with_writer(queue.clone());
    match config.log_format.unwrap_or(if on_terminal { LogFormat::Text } else { LogFormat::Json }) {
        LogFormat::Json => events.json().flatten_event(true).with_current_span(false).with_span_list(false).try_init(),
        LogFormat::Text if on_terminal => events.try_init(),
        LogFormat::Text => events.with_ansi(false).try_init(),
    }
    .map_err(io::Error::other)?;
    std::panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(ToString::to_string);
        tracing::error!(cause = panic.payload_as_str(), place, "panic");
    }));
    Ok(Log { queue, finished })
}

/// Writes the last lines when it is dropped.
pub(super) struct Log {
    queue: Queue,
    finished: mpsc::Receiver<()>,
}

impl Drop for Log {
    fn drop(&mut self) {
        self.queue.lock().closed = true;
        let _ = self.queue.wake.try_send(());
        let _ = self.finished.recv_timeout(LAST_WAIT);
    }
}

#[derive(Clone)]
struct Queue {
    waiting: Arc<Mutex<Batch>>,
    wake: mpsc::SyncSender<()>,
}

#[derive(Default)]
struct Batch {
    text: Vec<u8>,
    dropped: usize,
    closed: bool,
}

impl Queue {
    fn lock(&self) -> MutexGuard<'_, Batch> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Writes what is waiting, and says whether more may come.
    fn write_batch(&self) -> bool {
        let Batch { text, dropped, closed } = std::mem::take(&mut *self.lock());
        // There is nowhere left to report a failure to write the log.
        let _ = io::stderr().write_all(&text);
        if dropped > 0 {
            tracing::warn!(dropped, "lines were dropped, because the log is read too slowly");
        }
        !closed
    }
}

/// The subscriber writes each line whole, in one call.
impl Write for &Queue {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let mut batch = self.lock();
        if batch.text.is_empty() {
            let _ = self.wake.try_send(());
        }
        if batch.text.len() < BACKLOG {
            batch.text.extend_from_slice(line);
        } else {
            batch.dropped += 1;
        }
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<'a> MakeWriter<'a> for Queue {
    type Writer = &'a Self;

    fn make_writer(&'a self) -> &'a Self {
        self
    }
}
