//! Requests from bytes, and curves to bytes. The service and the command use the same code.
//!
//! Nothing here solves or certifies. A writer that needs more than the solution asks for it in `model::Steps`.

#[cfg(feature = "service")]
pub(crate) mod flag;
pub(crate) mod json;
#[cfg(feature = "service")]
mod occupancy;
#[cfg(feature = "service")]
pub(crate) mod options;
#[cfg(feature = "service")]
pub(crate) mod read;
#[cfg(feature = "service")]
pub(crate) mod write;
