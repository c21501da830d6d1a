//! Conversions to and from other crates' geometry, each behind the feature of that crate's name.

#[cfg(feature = "geo-types")]
mod geo;
#[cfg(feature = "kurbo")]
mod kurbo;
#[cfg(feature = "mint")]
mod mint;
