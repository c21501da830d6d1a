//! Why a scheme proposes no curve.

use crate::model::{Error, ErrorCode};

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

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Invalid { pointer, detail } => Self::invalid(pointer, detail),
            Refusal::PointViolates { pointer, constraint, detail } => Self {
                constraint: Some(constraint),
                ..Self::new(ErrorCode::PointViolatesConstraint, detail).at(pointer)
            },
            Refusal::NoSolution { pointer, detail } => Self { pointer, ..Self::new(ErrorCode::NoSolution, detail) },
            Refusal::TooManySegments(limit) => {
                let detail = format!(
                    "The curve would have more segments than the limit of {limit}. \
                     Send fewer points or smoother ones, or raise the limit on points, which it follows."
                );
                Self::new(ErrorCode::LimitExceeded, detail).at("/points")
            }
            Refusal::TimedOut => Self::timed_out(),
        }
    }
}
