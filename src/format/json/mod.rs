//! JSON: requests in and out, and curves, verdicts and problems out.
//!
//! `request`, `scheme`, `constraint` and `check` declare the fields, with the macros of `declare`. `document` reads a
//! whole text. `reply` and `problem` are only written.

mod cells;
mod check;
#[cfg(feature = "service")]
mod components;
mod constraint;
mod context;
mod convert;
mod declare;
mod document;
mod misnamed;
mod misshapen;
mod node;
#[cfg(feature = "service")]
pub(crate) mod parts;
pub(crate) mod problem;
mod read;
pub(crate) mod reply;
mod request;
#[cfg(feature = "service")]
pub(crate) mod schema;
mod scheme;
mod speed;
mod suggest;
mod text;
mod transcode;
mod write;

#[cfg(feature = "service")]
pub(crate) use {
    components::components,
    misnamed::misnomer,
    parts::{read_batch, read_constraints},
    suggest::nearest,
};
