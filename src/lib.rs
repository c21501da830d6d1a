//! Points and constraints in, a smooth curve out, proven never to cross them.
//!
//! [`solve`] is a pure function from a [`Request`] to a [`Solution`], which exists only for a curve that the
//! certifier has passed. [`check`] gives the same certifier to curves made elsewhere.

mod certify;
#[cfg(feature = "service")]
#[doc(hidden)]
pub mod cli;
mod format;
mod geometry;
mod model;
mod parallel;
mod scene;
mod scheme;
#[cfg(feature = "service")]
mod server;
mod solver;

pub use model::*;
pub use solver::{check, check_within, solve, solve_in_steps, solve_with_segments, solve_within};

/// Runs the example in the README as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
