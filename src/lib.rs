//! Points and constraints in, a smooth curve out, proven never to cross them.
//!
//! [`solve`] is a pure function from a [`Request`] to a [`Solution`], which exists only for a curve that the
//! certifier has passed. [`check`] gives the same certifier to curves made elsewhere.

#[cfg(feature = "service")]
#[doc(hidden)]
pub mod cli;
mod constraint;
mod deadline;
mod format;
mod geometry;
mod scheme;
#[cfg(feature = "service")]
mod server;
mod solver;

pub use constraint::spec::{Circle, Constraint, Ellipse, Grid, Line, Polygon, Polyline, Region, Side, Unknown};
pub use deadline::Deadline;
pub use scheme::segment::{Bend, Segment};
pub use scheme::spec::{
    ASplineOptions, ConvexOptions, HermiteOptions, Parameter, Scheme, TangentOptions, Tension, WeightOptions,
};
pub use solver::check::{CheckRequest, Verdict, Violation, check, check_within};
pub use solver::error::{Error, ErrorCode};
pub use solver::limits::Limits;
pub use solver::request::{Request, Sampling, Waypoint};
pub use solver::solution::{Break, Continuity, Report, Samples, Solution, Warning};
pub use solver::{solve, solve_in_steps, solve_with_segments, solve_within};

/// Runs the example in the README as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
