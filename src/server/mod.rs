//! The HTTP service.
//!
//! A connection is accepted in [`listen`], and its requests pass [`observe`] on their way to the [`routes`]. Whatever
//! takes time or memory is done under the rules of [`work`].

mod coding;
mod config;
mod header_list;
mod listen;
mod logging;
mod metrics;
mod negotiate;
mod observe;
mod open_files;
mod openapi;
mod pace;
mod paths;
mod playground;
mod probe;
mod problem;
mod routes;
mod service;
mod signals;
mod upload;
mod work;

use std::io;

pub(crate) use config::{Config, LimitFlags, positive_time};
pub(crate) use probe::{Probe, probe};
use service::Service;

/// Runs the service until it is told to stop, and has finished what was in flight.
pub(crate) fn serve(mut config: Config) -> io::Result<()> {
    let _log = logging::start(&config)?;
    config.max_connections = open_files::fit_connections(config.max_connections, listen::BACKLOG as usize)?;
    // A job that is writing its reply has given up its turn but not its thread, and a connection has one job at most.
    let threads = config.max_connections + config.max_small_jobs + config.max_large_jobs();
    let runtime = tokio::runtime::Builder::new_multi_thread().enable_all().max_blocking_threads(threads).build()?;
    let outcome = runtime.block_on(listen::listen(Service::new(config)));
    runtime.shutdown_background();
    outcome
}
