//! Points and constraints in, a smooth curve out, proven never to cross them.
//!
//! [`solve`] is a pure function from a [`Request`] to a [`Solution`], which exists only for a curve that the
//! certifier has passed. [`check`] gives the same certifier to curves made elsewhere.
//!
//! ```
//! use curvebound::{Circle, Request, Waypoint, solve};
//!
//! let start = Waypoint::new(0.0, 0.0).with_heading(0.0);
//! let mut request = Request::new([start, Waypoint::new(5.0, 3.0), Waypoint::new(10.0, 0.0)]);
//! request.constraints.push(Circle::new([5.0, 0.5], 1.0).into());
//! request.clearance = 0.3;
//!
//! let curve = solve(&request)?;
//! let ahead = curve.at(2.0);
//! println!("at {:?}, steer for the curvature {}", ahead.point, ahead.curvature);
//! # Ok::<(), curvebound::Error>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `service` (default) | The HTTP service, the command and their file formats. Turn it off for the solver alone. |
//! | `mint` | Its points as [`Waypoint`]s, and so those of glam, nalgebra and cgmath. |
//! | `geo-types` | Its points, line strings and polygons, in and out. |
//! | `kurbo` | Its points, circles, ellipses and Bézier paths, in and out. |

mod certify;
#[cfg(feature = "service")]
#[doc(hidden)]
pub mod cli;
mod format;
mod geometry;
mod model;
mod parallel;
mod route;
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
