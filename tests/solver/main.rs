//! Tests of the library through its public interface.

mod support;
mod validation;
mod weights;
