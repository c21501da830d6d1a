//! Tests of the library through its public interface.

mod certifier;
mod measures;
mod support;
mod validation;
mod weights;
