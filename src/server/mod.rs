//! The HTTP service.
//!
//! A connection is accepted in [`listen`], and its requests pass [`observe`] on their way to the [`routes`]. Whatever
//! takes time or memory is done under the rules of [`work`].

mod coding;
mod config;
mod form;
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
use work::footprint;

use crate::model::HeldMaps;

/// Runs the service until it is told to stop, and has finished what was in flight. The `warnings` are from
/// loading the maps, and go into the log.
pub(crate) fn serve(mut config: Config, maps: HeldMaps, warnings: &[String]) -> io::Result<()> {
    let (held, most) = (footprint::of_maps(&maps), config.max_memory);
    if held > 0 && held >= most {
        let detail = format!("the maps take {held} bytes, which leaves none of the {most} of --max-memory. Raise it.");
        return Err(io::Error::other(detail));
    }
    let _log = logging::start(&config)?;
    warnings.iter().for_each(|warning| tracing::warn!(detail = warning.as_str(), "a map may not be as meant"));
    for map in maps.iter() {
        tracing::info!(map = map.name(), digest = map.digest(), bytes = map.memory(), "holding a map");
        if !map.is_routable() {
            tracing::warn!(map = map.name(), "this map has no mesh, so `route` cannot find a way round its obstacles");
        }
    }
    config.max_connections = open_files::fit_connections(config.max_connections, listen::BACKLOG as usize)?;
    // A job that is writing its reply has given up its turn but not its thread, and a connection has one job at most.
    let threads = config.max_connections + config.max_small_jobs + config.max_large_jobs();
    let runtime = tokio::runtime::Builder::new_multi_thread().enable_all().max_blocking_threads(threads).build()?;
    let outcome = runtime.block_on(listen::listen(Service::new(config, maps)));
    runtime.shutdown_background();
    outcome
}
