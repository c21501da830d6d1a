//! How slow a client may be.

use std::io::{self, IoSlice};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::time::{Instant, Sleep, sleep};

use super::config::Config;

/// The time that a client may still keep us waiting. Waiting spends it, and bytes earn it back at the least rate, so
/// a trickle runs out just as silence does.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    left: Duration,
    most: Duration,
    bytes_per_second: f64,
}

impl Patience {
    pub fn new(config: &Config) -> Self {
        Self { left: config.client_timeout, most: config.client_timeout, bytes_per_second: config.min_rate as f64 }
    }

    pub fn left(&self) -> Duration {
        self.left
    }

    pub fn account(&mut self, waited: Duration, bytes: usize) {
        let earned = Duration::from_secs_f64(bytes as f64 / self.bytes_per_second);
        self.left = (self.left.saturating_sub(waited) + earned).min(self.most);
    }
}

/// A socket whose writes fail once the client has run out of [`Patience`].
pub(super) struct Paced<S> {
    socket: S,
    patience: Patience,
    /// Since when a write has been blocked, and the alarm for it.
    blocked: Option<(Instant, Pin<Box<Sleep>>)>,
}

impl<S> Paced<S> {
    pub fn new(socket: S, patience: Patience) -> Self {
        Self { socket, patience, blocked: None }
    }

    fn pace(&mut self, cx: &mut Context<'_>, written: Poll<io::Result<usize>>) -> Poll<io::Result<usize>> {
        if let Poll::Ready(Ok(bytes)) = written {
            self.patience.account(self.blocked.take().map_or(Duration::ZERO, |(since, _)| since.elapsed()), bytes);
        }
        if written.is_ready() {
            return written;
        }
        let (_, alarm) = self.blocked.get_or_insert_with(|| (Instant::now(), Box::pin(sleep(self.patience.left))));
        ready!(alarm.as_mut().poll(cx));
        Poll::Ready(Err(io::Error::new(io::ErrorKind::TimedOut, "the client is too slow to take its reply")))
    }
}

impl<S: AsyncRead + Unpin> AsyncRead for Paced<S> {
    fn poll_read(mut self: Pin<&mut Self>, cx: &mut Context<'_>, buffer: &mut ReadBuf<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.socket).poll_read(cx, buffer)
    }
}

impl<S: AsyncWrite + Unpin> AsyncWrite for Paced<S> {
    fn poll_write(self: Pin<&mut Self>, cx: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(cx, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        slices: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let written = Pin::new(&mut self.socket).poll_write_vectored(cx, slices);
        self.pace(cx, written)
    }

    fn is_write_vectored(&self) -> bool {
        self.socket.is_write_vectored()
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.socket).poll_flush(cx)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.socket).poll_shutdown(cx)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SECOND: Duration = Duration::from_secs(1);

    fn left_after_ten_seconds_at(bytes_per_second: usize) -> Duration {
        let mut patience = Patience { left: 8 * SECOND, most: 8 * SECOND, bytes_per_second: 1000.0 };
        (0..10).for_each(|_| patience.account(SECOND, bytes_per_second));
        patience.left()
    }

    #[test]
    fn a_trickle_runs_out_and_speed_saves_nothing_up() {
        assert_eq!([0, 500, 1000, 9000].map(left_after_ten_seconds_at), [0, 3, 8, 8].map(Duration::from_secs));
    }
}
