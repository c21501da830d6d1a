//! The schemes. Each proposes a curve; none is trusted.

mod a_spline;
mod boundary;
mod convex;
pub(crate) mod estimate;
pub(crate) mod factor;
mod fair;
mod hermite;
pub(crate) mod joining;
mod tangent;
mod weights;

use crate::model::{Error, Scheme, Segment};
use crate::scene::Task;

/// The scheme's curve, in order, with each `span` an index into the path.
pub(crate) fn propose(scheme: &Scheme, task: Task<'_>) -> Result<Vec<Segment>, Error> {
    match scheme {
        Scheme::Fair => fair::propose(task),
        Scheme::EndWeights(options) => weights::propose_end(task, options),
        Scheme::InnerWeights(options) => weights::propose_inner(task, options),
        Scheme::Hermite(options) => hermite::propose(task, options),
        Scheme::Convex(options) => convex::propose(task, options),
        Scheme::Tangent(options) => tangent::propose(task, options),
        Scheme::ASpline(options) => a_spline::propose(task, options),
    }
}
