//! Plane geometry that knows nothing of constraints or schemes.

mod approach;
pub(crate) mod banded;
pub(crate) mod bernstein;
mod capsule;
mod cubic;
mod curvature_bound;
mod cusp;
pub(crate) mod exact;
mod joint;
mod piece;
pub(crate) mod ratio;
mod rounded;
mod section;
mod shape;
mod tolerance;
mod trace;
mod vec2;

pub(crate) use approach::first_within;
pub(crate) use capsule::Capsule;
pub(crate) use cubic::Cubic;
pub(crate) use curvature_bound::curvature_over;
pub(crate) use cusp::cusp;
pub use joint::Continuity;
pub(crate) use joint::End;
pub(crate) use piece::Piece;
pub(crate) use rounded::Rounded;
pub(crate) use section::Section;
pub(crate) use shape::{Pose, Shape};
pub(crate) use tolerance::{MAX_COORDINATE, SHORTEST_ARM, Scale, along_chord};
pub(crate) use trace::{Place, Ruler, Trace};
pub(crate) use vec2::{Bounds, Vec2};
