//! Requests from bytes, and curves to bytes. The service and the command share all of it.

pub(crate) mod json;
#[cfg(feature = "service")]
mod occupancy;
#[cfg(feature = "service")]
pub(crate) mod options;
#[cfg(feature = "service")]
pub(crate) mod read;
#[cfg(feature = "service")]
pub(crate) mod write;
