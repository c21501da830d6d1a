//! Requests from bytes, and curves to bytes: one file or folder for each format.

pub(crate) mod json;
