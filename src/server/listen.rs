//! Connections, from the first to the last: accepting them, and closing them without losing a request.

use std::io;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use futures_util::FutureExt;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::AsyncReadExt;
use tokio::net::{TcpListener, TcpSocket, TcpStream, lookup_host};
use tokio::sync::{OwnedSemaphorePermit, Semaphore, watch};
use tokio::time::{sleep, timeout};

use super::pace::{Paced, Patience};
use super::signals::{Signal, Signals};
use super::{Service, routes};

/// The most that a connection buffers in each direction, which also bounds a request's headers.
const CONNECTION_BUFFER: usize = 64 * 1024;

/// Connections that the system holds for us to accept. Past it, a burst of clients waits a second to try again.
pub(super) const BACKLOG: u32 = 1024;

/// The pause after a failure to accept, which mostly means that the system has run out of files or memory.
const ACCEPT_PAUSE: Duration = Duration::from_millis(100);

/// The least time between two warnings that connections have to wait.
const WARNING_INTERVAL: Duration = Duration::from_secs(60);

/// How long a connection must be silent to be closed with nothing on its way to us.
const QUIET: Duration = Duration::from_millis(250);

/// Serves until a signal comes, and then until every connection is done.
pub(super) async fn listen(service: Arc<Service>) -> io::Result<()> {
    let config = &service.config;
    let mut signals = Signals::new()?;
    let listener = bind(&config.bind).await.map_err(|error| {
        io::Error::new(error.kind(), format!("cannot listen on {}: {error}. Give another --bind.", config.bind))
    })?;
    let address = listener.local_addr()?;
    tracing::info!(%address, version = env!("CARGO_PKG_VERSION"), "listening on http://{address}");

    let connections = Connections {
        app: routes::app(&service),
        places: Arc::new(Semaphore::new(config.max_connections)),
        closing: watch::Sender::new(()),
        service: &service,
    };
    let stop = async {
        let delay = if signals.next().await == Signal::Terminate { config.drain_delay } else { Duration::ZERO };
        service.draining.store(true, Ordering::Relaxed);
        tracing::info!("stopping");
        // A further signal cuts the delay short.
        let _ = timeout(delay, signals.next()).await;
    };
    let mut next = None;
    tokio::select! {
        () = stop => {}
        () = connections.accept(&listener, &mut next) => {}
    }
    if let Some(socket) = next {
        connections.spawn(socket, None);
    }
    connections.accept_those_waiting(listener)?;
    // By then every request has had its time to arrive, to be solved, and to be taken.
    let longest = config.timeout + 2 * config.client_timeout;
    tokio::select! {
        () = connections.close() => tracing::info!("stopped"),
        () = sleep(longest) => tracing::warn!("stopped with clients that were too slow to finish"),
        _ = signals.next() => tracing::warn!("stopped at once, on a further signal"),
    }
    Ok(())
}

async fn bind(address: &str) -> io::Result<TcpListener> {
    let mut outcome = Err(io::ErrorKind::AddrNotAvailable.into());
    for address in lookup_host(address).await? {
        outcome = outcome.or_else(|_| {
            let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
            // On Windows this option would let two services share the port.
            socket.set_reuseaddr(cfg!(unix))?;
            socket.bind(address)?;
            socket.listen(BACKLOG)
        });
    }
    outcome
}

struct Connections<'a> {
    service: &'a Service,
    app: routes::App,
    places: Arc<Semaphore>,
    /// Tells each connection to close when it is idle. Each holds a receiver for as long as it lives.
    closing: watch::Sender<()>,
}

impl Connections<'_> {
    /// Accepts for ever. `next` holds the connection that is first in line for a place, so that a stop does not lose it.
    async fn accept(&self, listener: &TcpListener, next: &mut Option<TcpStream>) {
        let mut warned: Option<Instant> = None;
        let mut make_room = |cause: &dyn std::fmt::Display| {
            self.service.crowded.store(true, Ordering::Relaxed);
            if warned.is_none_or(|time| time.elapsed() >= WARNING_INTERVAL) {
                warned = Some(Instant::now());
                tracing::warn!(%cause, "new connections have to wait");
            }
        };
        loop {
            match listener.accept().await {
                Ok((socket, _)) => {
                    *next = Some(socket);
                    if self.places.available_permits() == 0 {
                        make_room(&"--max-connections is reached");
                    }
                    let place = Arc::clone(&self.places).acquire_owned().await.ok();
                    self.service.crowded.store(false, Ordering::Relaxed);
                    if let Some(socket) = next.take() {
                        self.spawn(socket, place);
                    }
                }
                // That client left while it waited, which is no reason to keep the others waiting.
                Err(error) if error.kind() == io::ErrorKind::ConnectionAborted => {}
                Err(error) => {
                    make_room(&error);
                    sleep(ACCEPT_PAUSE).await;
                }
            }
        }
    }

    /// Closes the listener, which would otherwise reset the connections that the system has already agreed to.
    fn accept_those_waiting(&self, listener: TcpListener) -> io::Result<()> {
        let listener = listener.into_std()?;
        let waiting: Vec<_> = listener.incoming().take(BACKLOG as usize).map_while(Result::ok).collect();
        drop(listener);
        for socket in waiting {
            socket.set_nonblocking(true)?;
            self.spawn(TcpStream::from_std(socket)?, None);
        }
        Ok(())
    }

    async fn close(&self) {
        // A connection that has only just been opened looks idle, though its request is on the way.
        let _ = timeout(QUIET, self.closing.closed()).await;
        self.closing.send_replace(());
        self.closing.closed().await;
    }

    fn spawn(&self, mut socket: TcpStream, place: Option<OwnedSemaphorePermit>) {
        let config = &self.service.config;
        let (patience, mut closing) = (Patience::new(config), self.closing.subscribe());
        let app = TowerToHyperService::new(self.app.clone());
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(config.client_timeout).max_buf_size(CONNECTION_BUFFER);
        tokio::spawn(async move {
            let served = async {
                socket.set_nodelay(true)?;
                let mut connection = pin!(http.serve_connection(TokioIo::new(Paced::new(&mut socket, patience)), app));
                tokio::select! {
                    biased;
                    outcome = connection.as_mut() => outcome,
                    _ = closing.changed() => {
                        connection.as_mut().graceful_shutdown();
                        connection.await
                    }
                }
                .map_err(io::Error::other)
            };
            match served.await {
                Ok(()) => timeout(patience.left(), linger(socket)).map(drop).await,
                Err(error) => tracing::debug!(%error, "connection lost"),
            }
            drop(place);
        });
    }
}

/// Discards what the client still sends. Closing on unread bytes would reset the connection, and a client that is
/// refused in the middle of its upload would see the reset instead of the refusal.
async fn linger(mut socket: TcpStream) {
    let mut discarded = vec![0; CONNECTION_BUFFER];
    while let Ok(Ok(1..)) = timeout(QUIET, socket.read(&mut discarded)).await {}
}
