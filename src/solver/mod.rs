//! The one way through, as pure functions: validate, prepare, propose, certify, measure, sample.

mod check;
mod infeasible;
mod prepare;
mod report;
#[cfg(feature = "service")]
pub(crate) mod restate;
mod sample;
mod solve;
#[cfg(test)]
mod tests;
mod validate;

pub use check::{check, check_within};
pub use solve::{solve, solve_in_steps, solve_with_segments, solve_within};
