//! Tests of the library through its public interface.

mod certifier;
mod support;
mod validation;
mod weights;
