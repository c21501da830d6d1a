//! Why there is no curve.

use std::fmt;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorCode {
    /// The bytes cannot be parsed.
    MalformedBody,
    /// A field is missing, unknown or out of range, or the scheme cannot honour it.
    InvalidRequest,
    /// A point is on the wrong side of a constraint, or nearer to it than the clearance.
    PointViolatesConstraint,
    /// The chord between two points does not keep the clearance.
    GuideBlocked,
    /// The scheme has no curve for this data.
    NoSolution,
    /// No curve within `max_curvature` was found.
    CurvatureNotMet,
    /// The request is past one of the [`Limits`](crate::Limits).
    LimitExceeded,
    /// The [`Deadline`](crate::Deadline) passed.
    TimedOut,
    /// With `route`, no way between two points keeps the clearance.
    NoRoute,
}

impl ErrorCode {
    /// The name on the wire.
    pub fn name(self) -> &'static str {
        match self {
            Self::MalformedBody => "malformed_body",
            Self::InvalidRequest => "invalid_request",
            Self::PointViolatesConstraint => "point_violates_constraint",
            Self::GuideBlocked => "guide_blocked",
            Self::NoSolution => "no_solution",
            Self::CurvatureNotMet => "curvature_not_met",
            Self::NoRoute => "no_route",
            Self::LimitExceeded => "limit_exceeded",
            Self::TimedOut => "timed_out",
        }
    }
}

/// A refusal, with its cause.
///
/// ```
/// use curvebound::{Circle, ErrorCode, Request, solve};
///
/// let mut request = Request::new([[0.0, 0.0], [8.0, 0.0]]);
/// request.constraints.push(Circle::new([4.0, 0.0], 1.0).into());
///
/// let error = solve(&request).unwrap_err();
/// assert_eq!((error.code, error.constraint), (ErrorCode::GuideBlocked, Some(0)));
/// assert_eq!(error.pointer.as_deref(), Some("/points/0"));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Error {
    /// Its kind.
    pub code: ErrorCode,
    /// What is wrong, with the numbers, and what to change.
    pub detail: String,
    /// A JSON Pointer to the part of the request that is the cause.
    pub pointer: Option<String>,
    /// The index of the constraint involved.
    pub constraint: Option<usize>,
    /// Where in the plane it goes wrong.
    pub location: Option<[f64; 2]>,
    /// For [`ErrorCode::CurvatureNotMet`], the least peak curvature that was found.
    pub least_peak: Option<f64>,
    /// No `Option`, since every `Result` of the solver is as large as this type.
    pub(crate) widest_clearance: f64,
}

impl Error {
    /// For [`ErrorCode::NoRoute`], the largest clearance at which there is a way, to 1%. It is 0 if there is none.
    pub fn widest_clearance(&self) -> Option<f64> {
        (self.code == ErrorCode::NoRoute).then_some(self.widest_clearance)
    }

    pub(crate) fn new(code: ErrorCode, detail: impl Into<String>) -> Self {
        Self {
            code,
            detail: detail.into(),
            pointer: None,
            constraint: None,
            location: None,
            least_peak: None,
            widest_clearance: 0.0,
        }
    }

    pub(crate) fn invalid(pointer: impl Into<String>, detail: impl Into<String>) -> Self {
        Self::new(ErrorCode::InvalidRequest, detail).at(pointer)
    }

    pub(crate) fn no_solution(pointer: impl Into<String>, detail: impl Into<String>) -> Self {
        Self::new(ErrorCode::NoSolution, detail).at(pointer)
    }

    /// An error about constraint `constraint` at a place in the plane.
    pub(crate) fn involving(self, constraint: usize, location: impl Into<[f64; 2]>) -> Self {
        Self { constraint: Some(constraint), location: Some(location.into()), ..self }
    }

    pub(crate) fn timed_out() -> Self {
        Self::new(ErrorCode::TimedOut, "The solve ran out of time. Send a smaller request, or allow it more time.")
    }

    pub(crate) fn at(self, pointer: impl Into<String>) -> Self {
        Self { pointer: Some(pointer.into()), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.pointer.as_deref() {
            Some(pointer) if !pointer.is_empty() => write!(f, "{} at {pointer}: {}", self.code.name(), self.detail),
            _ => write!(f, "{}: {}", self.code.name(), self.detail),
        }
    }
}

impl std::error::Error for Error {}
