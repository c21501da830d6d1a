//! A request in longitude and latitude: into a plane, through the usual steps, and back into degrees.
//!
//! The proof is made in the plane, and holds on the ellipsoid for three reasons. Within the projection's reach no length
//! in the plane is longer than the true one, and the curve with its clearance is shown to stay within that reach. The
//! constraints are followed there to rounding, or enclosed (`walls.rs`, `conics.rs`). And each position that is written
//! in degrees is projected again, and must give the place that was certified (`reply.rs`).

mod conics;
mod places;
mod reply;
mod request;
mod walls;
mod wording;

pub(super) use places::looks_geographic;
#[cfg(feature = "service")]
pub(super) use request::test_in_plane;
pub(super) use request::{project_map, solve};
