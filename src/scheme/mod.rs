//! The schemes. Each proposes a curve; none is trusted.

mod a_spline;
mod boundary;
pub(crate) mod bulk;
mod convex;
pub(crate) mod estimate;
pub(crate) mod factor;
mod fair;
mod hermite;
pub(crate) mod joining;
pub(crate) mod path;
pub(crate) mod refusal;
pub(crate) mod segment;
pub(crate) mod spec;
mod tangent;
mod weights;

use crate::constraint::Scene;
use crate::constraint::spec::Constraint;
use crate::deadline::Deadline;
use path::Path;
use refusal::Refusal;
use segment::Segment;
use spec::Scheme;

/// What a scheme works from. Except for `tangent`, the guide is known to keep the clearance.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub path: &'a Path,
    pub scene: &'a Scene,
    /// The constraints as stated, for `tangent`, which is defined by its first.
    pub constraints: &'a [Constraint],
    pub max_curvature: Option<f64>,
    /// The most segments that the curve may have. It bounds the memory of schemes that give a span several.
    pub most_segments: usize,
    pub deadline: &'a Deadline,
}

/// The scheme's curve, in order, with each `span` an index into the path.
pub(crate) fn propose(scheme: &Scheme, task: Task<'_>) -> Result<Vec<Segment>, Refusal> {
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
