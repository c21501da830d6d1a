//! The certifier, for curves made anywhere.

use super::error::Error;
use super::limits::Limits;
use crate::constraint::spec::Constraint;
use crate::deadline::Deadline;
use crate::scheme::segment::Segment;

/// A curve and the constraints to hold it against.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CheckRequest {
    /// The curve. Where one segment ends at the start of the next, the joint is checked too.
    pub segments: Vec<Segment>,
    /// Each must say which side to `keep`, where it has sides.
    pub constraints: Vec<Constraint>,
    /// The least distance from every constraint.
    pub clearance: f64,
}

impl CheckRequest {
    /// A check with no clearance.
    pub fn new(segments: Vec<Segment>, constraints: Vec<Constraint>) -> Self {
        Self { segments, constraints, clearance: 0.0 }
    }
}

/// The answer to a check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether all of the curve keeps the clearance.
    pub clear: bool,
    /// The least distance from any constraint, if there is one. It is 0 for a curve that crosses.
    pub min_clearance: Option<f64>,
    /// One for each segment and each constraint that it violates.
    pub violations: Vec<Violation>,
}

/// A place where a curve does not keep the clearance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The index of the segment.
    pub segment: usize,
    /// The index of the constraint.
    pub constraint: usize,
    /// The segment's parameter there.
    pub t: f64,
    /// The place.
    pub point: [f64; 2],
}

/// Holds a curve against constraints, within the default [`Limits`] and with no deadline.
pub fn check(request: &CheckRequest) -> Result<Verdict, Error> {
    check_within(request, &Limits::default(), &Deadline::never())
}

/// [`check`] within the caller's own limits and deadline.
pub fn check_within(request: &CheckRequest, limits: &Limits, deadline: &Deadline) -> Result<Verdict, Error> {
    todo!()
}
