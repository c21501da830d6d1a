//! Fitting the connections under the system's limit of open files, since each takes one.

use std::{fs, io};

/// Files that are opened after the count is taken: the runtime's own, the listener, the connection that is next in
/// line, and those that are read for a moment.
const SPARE: usize = 16;

/// Raises the soft limit to hold `wanted` connections and a `backlog` more, as far as the hard limit allows. Gives
/// how many connections fit, and warns if they are fewer than wanted.
pub(super) fn fit_connections(wanted: usize, backlog: usize) -> io::Result<usize> {
    // A process may inherit any number of open files. The three standard streams are the usual ones.
    let others = fs::read_dir("/dev/fd").map_or(3, Iterator::count) + SPARE;
    let needed = wanted + others;
    let limit = raise_limit(needed + backlog);
    let fitting = limit.saturating_sub(others).min(wanted);
    let remedy = format!("Raise the hard limit (`ulimit -Hn`) to {needed}");
    if fitting == 0 {
        return Err(io::Error::other(format!(
            "the limit of {limit} open files leaves none for a connection. {remedy}."
        )));
    }
    if fitting < wanted {
        tracing::warn!(
            open_files = limit,
            max_connections = fitting,
            "the limit of {limit} open files leaves room for {fitting} connections, not {wanted}. {remedy}, or lower \
             --max-connections."
        );
    }
    Ok(fitting)
}

/// The soft limit, after an attempt to raise it to `files`.
#[cfg(unix)]
fn raise_limit(files: usize) -> usize {
    let limit = rlimit::increase_nofile_limit(files as u64).or_else(|_| rlimit::Resource::NOFILE.get_soft());
    limit.ok().and_then(|limit| limit.try_into().ok()).unwrap_or(files)
}

/// Elsewhere, sockets do not count as open files.
#[cfg(not(unix))]
fn raise_limit(files: usize) -> usize {
    files
}
