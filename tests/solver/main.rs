//! Tests of the library through its public interface.

// So that the lints count the helper functions as test code too.
#![cfg(test)]

mod certifier;
#[cfg(all(feature = "geo-types", feature = "kurbo", feature = "mint"))]
mod conversions;
mod fair;
#[cfg(feature = "service")]
mod fuzz;
mod gears;
mod geographic;
mod held;
mod json;
mod measures;
mod monotone;
mod published;
mod route;
mod serialization;
mod speed;
mod support;
mod turns;
mod validation;
mod vehicle;
mod weights;
