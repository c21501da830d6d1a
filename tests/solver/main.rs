//! Tests of the library through its public interface.

// So that the lints count the helper functions as test code too.
#![cfg(test)]

mod certifier;
mod fair;
#[cfg(feature = "service")]
mod fuzz;
mod json;
mod measures;
mod published;
mod support;
mod validation;
mod weights;
