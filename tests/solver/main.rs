//! Tests of the library through its public interface.

mod certifier;
mod json;
mod measures;
mod published;
mod support;
mod validation;
mod weights;
