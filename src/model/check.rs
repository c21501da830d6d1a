//! A curve made anywhere, and what the certifier says of it.

use super::{Constraint, Continuity, Segment};

/// A curve and the constraints to hold it against. See [`check`](crate::check) for an example.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CheckRequest {
    /// The curve. Segments that meet are held against the walls as one curve, in any order and direction.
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
    /// How many joints do not meet: one less than the number of separate curves that the segments make.
    pub gaps: usize,
    /// The least continuity at any joint. It is G0 if there is a gap or a cusp.
    pub continuity: Continuity,
    /// The largest absolute curvature within any segment, as measured. `None` if one has a cusp.
    pub max_curvature: Option<f64>,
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
