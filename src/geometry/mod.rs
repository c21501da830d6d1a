//! Plane geometry that knows nothing of constraints or schemes.

mod cubic;
mod joint;
mod piece;
mod rounded;
mod section;
mod shape;
mod tolerance;
mod trace;
mod vec2;

pub(crate) use cubic::Cubic;
pub use joint::Continuity;
pub(crate) use piece::Piece;
pub(crate) use rounded::Rounded;
pub(crate) use section::Section;
pub(crate) use shape::{Pose, Shape};
pub(crate) use tolerance::{MAX_COORDINATE, Scale, ulp};
pub(crate) use trace::{Place, Ruler, Trace};
pub(crate) use vec2::{Bounds, Vec2};
