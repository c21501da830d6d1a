//! `curvebound health`: a health check for images that have neither a shell nor curl.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpStream, ToSocketAddrs};
use std::time::Duration;

use super::config::DEFAULT_ADDRESS;

/// How long each of connecting, asking and hearing may take.
const WAIT: Duration = Duration::from_secs(2);

/// No status line is longer.
const LONGEST_LINE: u64 = 256;

/// Which service to ask, and what.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct Probe {
    /// The address that the service listens on
    #[arg(long, env = "CURVEBOUND_BIND", value_name = "HOST:PORT", default_value = DEFAULT_ADDRESS)]
    bind: String,
    /// Ask whether it takes new requests (/readyz), not only whether it is alive (/healthz)
    #[arg(long)]
    ready: bool,
}

/// Succeeds if the service answers 200.
pub(crate) fn probe(Probe { bind, ready }: Probe) -> io::Result<()> {
    let path = if ready { "/readyz" } else { "/healthz" };
    let ask_any = || {
        let nobody = Err(io::ErrorKind::AddrNotAvailable.into());
        bind.to_socket_addrs()?.fold(nobody, |outcome: io::Result<()>, address| outcome.or_else(|_| ask(address, path)))
    };
    ask_any().map_err(|error| io::Error::new(error.kind(), format!("http://{bind}{path} failed: {error}")))
}

fn ask(mut address: SocketAddr, path: &str) -> io::Result<()> {
    if address.ip().is_unspecified() {
        address.set_ip(if address.is_ipv4() { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
    }
    let mut socket = TcpStream::connect_timeout(&address, WAIT)?;
    socket.set_read_timeout(Some(WAIT))?;
    socket.set_write_timeout(Some(WAIT))?;
    socket.write_all(format!("GET {path} HTTP/1.1\r\nHost: {address}\r\nConnection: close\r\n\r\n").as_bytes())?;
    let mut status = String::new();
    BufReader::new(socket.take(LONGEST_LINE)).read_line(&mut status)?;
    match status.split(' ').nth(1) {
        Some("200") => Ok(()),
        _ => Err(io::Error::other(format!("it answered {:?}", status.trim_end()))),
    }
}
