//! Tests of the library through its public interface.

mod certifier;
mod json;
#[cfg(feature = "service")]
mod fuzz;
mod measures;
mod published;
mod support;
mod validation;
mod weights;
