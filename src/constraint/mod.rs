//! Every kind of constraint behind one clearance test.
//!
//! A [`Scene`] takes and gives the caller's coordinates, unless a method says otherwise. Inside, everything is
//! relative to its origin, so that map coordinates in the millions keep their digits.

mod cells;
mod clearance;
mod conic;
mod distance;
pub(crate) mod fields;
mod footholds;
mod half_plane;
mod leeway;
mod opening;
mod outline;
mod rings;
mod scene;
mod sides;
mod slack;
pub(crate) mod spec;
mod tree;
mod wall;
mod winding;
mod witness;

pub(crate) use clearance::{Breach, Scope};
pub(crate) use half_plane::HalfPlane;
pub(crate) use opening::Opening;
pub(crate) use scene::Scene;
pub(crate) use slack::Slack;
