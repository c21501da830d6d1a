//! The schemes. Each proposes a curve through the points, and none is trusted: the certifier checks what they return.
//!
//! | Module | What it is |
//! |---|---|
//! | [`fair`] | the default: a spline of nearly least bending energy, found for the whole path at once |
//! | [`vehicle`] | `fair` for a footprint, or along a way that was planned for a car |
//! | [`weights`] | `end-weights` and `inner-weights`: one rational cubic a span, flattened by its weights |
//! | [`hermite`] | rational cubics through given headings and curvatures |
//! | [`convex`] | a C1 rational spline that is convex where the data is |
//! | [`monotone`] | a C1 function y(x) that never overshoots its data |
//! | [`tangent`] | one cubic that touches a circle or an ellipse |
//! | [`a_spline`] | a G2 chain of implicit cubics |
//! | [`estimate`], [`boundary`] | shared: a tangent and a curvature at each point, and how nearby walls turn them |
//! | [`joining`] | shared: a G2 join of any two poses, where a scheme's own segment will not do |
//! | [`factor`] | shared: the search for how far a span must be flattened |
//!
//! A *span* is the part of the curve between two consecutive points, and its *chord* is the straight line between them.
//! The chords make the *guide*. An *arm* is the first or last leg of a cubic's control polygon. A span is a *C* if it
//! has no inflection, and an *S* if it has one. A curve is *clear* if it keeps the clearance and passes each obstacle
//! on the guide's side.

mod a_spline;
mod boundary;
mod convex;
pub(crate) mod estimate;
pub(crate) mod factor;
mod fair;
mod hermite;
pub(crate) mod joining;
mod monotone;
mod tangent;
mod vehicle;
mod weights;

use crate::model::{Error, Scheme, Segment};
use crate::scene::Task;

/// The scheme's curve, in order, with each `span` an index into the path.
pub(crate) fn propose(scheme: &Scheme, task: Task<'_>) -> Result<Vec<Segment>, Error> {
    match scheme {
        Scheme::Fair => vehicle::propose(task),
        Scheme::EndWeights(options) => weights::propose_end(task, options),
        Scheme::InnerWeights(options) => weights::propose_inner(task, options),
        Scheme::Hermite(options) => hermite::propose(task, options),
        Scheme::Convex(options) => convex::propose(task, options),
        Scheme::Tangent(options) => tangent::propose(task, options),
        Scheme::ASpline(options) => a_spline::propose(task, options),
        Scheme::Monotone => monotone::propose(task),
    }
}
