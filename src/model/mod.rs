//! The data that goes in and comes out. Every `pub` item here is part of the library's interface.

mod check;
mod constraint;
mod convert;
mod corners;
mod deadline;
mod error;
#[cfg(feature = "service")]
mod export;
mod held_map;
mod limits;
#[cfg(feature = "service")]
mod moves;
mod path;
mod place;
mod projection;
mod request;
mod scheme;
mod segment;
mod solution;
mod speed;
mod wording;

pub use check::{CheckRequest, Verdict, Violation};
pub use constraint::{
    Circle, Constraint, Ellipse, Grid, HeldMap, Line, MapRef, Polygon, Polyline, Region, Side, Unknown,
};
pub(crate) use constraint::{Held, LineForm};
pub use deadline::Deadline;
pub use error::{Error, ErrorCode};
#[cfg(feature = "service")]
pub(crate) use export::{Backdrop, Derived, Spline, SplineKind, Steps};
pub use held_map::HeldMaps;
pub(crate) use held_map::shared_map;
pub use limits::Limits;
#[cfg(feature = "service")]
pub(crate) use moves::{Move, Notation, Turn};
pub(crate) use path::{Path, PointOptions};
pub use place::Place;
pub use projection::Projection;
pub(crate) use request::Extras;
pub use request::{Request, Sampling, Waypoint};
pub use scheme::{
    ASplineOptions, ConvexOptions, HermiteOptions, Parameter, Scheme, TangentOptions, Tension, WeightOptions,
};
pub(crate) use segment::Notes;
pub use segment::{Bend, Segment};
pub(crate) use solution::Certified;
pub use solution::{Break, Continuity, Report, Samples, Solution, Warning};
pub use speed::Speed;
pub(crate) use wording::choice;
