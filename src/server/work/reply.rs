//! Carries a reply from the thread that writes it to the connection: whole if it is short, and else in chunks.

use std::io::{self, Write};

use axum::body::{Body, Bytes};
use axum::http::HeaderMap;
use axum::response::{IntoResponse, Response};
use tokio::sync::{mpsc, oneshot};

/// The size of a chunk. The connection's thread compresses one at a time, in a millisecond or two.
const CHUNK: usize = 128 * 1024;

/// Chunks that may wait for the client. This is all the memory that a reply of any length takes.
const CHUNKS_WAITING: usize = 4;

/// A writer that blocks while the client is behind, and fails once it has gone.
pub(in crate::server) struct Outlet {
    headers: HeaderMap,
    buffer: Vec<u8>,
    /// Until the first chunk is full.
    response: Option<oneshot::Sender<Response>>,
    /// From then on. `None` is sent to mark the end.
    chunks: Option<mpsc::Sender<Option<Bytes>>>,
}

impl Outlet {
    pub(super) fn new(headers: HeaderMap, response: oneshot::Sender<Response>) -> Self {
        Self { headers, buffer: Vec::with_capacity(CHUNK), response: Some(response), chunks: None }
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        let rest = std::mem::take(&mut self.buffer);
        if self.response.is_some() {
            return self.respond(rest.into());
        }
        self.send(Some(rest.into()))?;
        self.send(None)
    }

    fn respond(&mut self, body: Body) -> io::Result<()> {
        let response = self.response.take().ok_or_else(gone)?;
        response.send((std::mem::take(&mut self.headers), body).into_response()).map_err(|_| gone())
    }

    fn send(&self, chunk: Option<Bytes>) -> io::Result<()> {
        self.chunks.as_ref().ok_or_else(gone)?.blocking_send(chunk).map_err(|_| gone())
    }

    #[cold]
    fn send_buffer(&mut self) -> io::Result<()> {
        if self.chunks.is_none() {
            let (sender, receiver) = mpsc::channel(CHUNKS_WAITING);
            self.respond(stream(receiver))?;
            self.chunks = Some(sender);
        }
        let chunk = std::mem::replace(&mut self.buffer, Vec::with_capacity(CHUNK));
        self.send(Some(chunk.into()))
    }
}

impl Write for Outlet {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.buffer.len() == CHUNK {
            self.send_buffer()?;
        }
        let length = bytes.len().min(CHUNK - self.buffer.len());
        self.buffer.extend_from_slice(&bytes[..length]);
        Ok(length)
    }

    /// Serialisers write a few bytes at a time, so this is the hot path.
    #[inline]
    fn write_all(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        while self.buffer.len() + bytes.len() > CHUNK {
            bytes = &bytes[self.write(bytes)?..];
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A body that fails if its writer stops before the end, so that half a curve never passes for a whole one.
fn stream(chunks: mpsc::Receiver<Option<Bytes>>) -> Body {
    Body::from_stream(futures_util::stream::try_unfold(chunks, |mut chunks| async {
        // With a fast client there is always another chunk, and other requests would never get the thread.
        tokio::task::yield_now().await;
        let chunk = chunks.recv().await.ok_or_else(|| io::Error::other("the reply was not finished"))?;
        io::Result::Ok(chunk.map(|chunk| (chunk, chunks)))
    }))
}

fn gone() -> io::Error {
    io::ErrorKind::BrokenPipe.into()
}
