//! Why a scheme proposes no curve.

/// Each `pointer` is a JSON Pointer into the request, and so counts the caller's own points.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Refusal {
    /// An option is out of range, or the request is not of the form that the scheme takes.
    Invalid { pointer: String, detail: String },
    /// A point is on the wrong side of a constraint that the scheme itself adds or checks.
    PointViolates { pointer: String, constraint: usize, detail: String },
    /// The scheme has no curve for this data.
    NoSolution { pointer: Option<String>, detail: String },
    /// The curve would have more segments than this.
    TooManySegments(usize),
    /// The deadline passed.
    TimedOut,
}
