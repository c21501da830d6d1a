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
    /// The vehicle's outline, as in a [`Request`](super::Request). All of it must then keep the clearance, at every pose.
    /// Its nose points along each segment, or against one that is [`reverse`](Segment::reverse). Where two segments meet
    /// it turns on the spot from one nose to the other, the shorter way; a half turn, or a cusp, must be clear both ways.
    pub footprint: Option<Vec<[f64; 2]>>,
}

impl CheckRequest {
    /// A check with no clearance.
    pub fn new(segments: Vec<Segment>, constraints: Vec<Constraint>) -> Self {
        Self { segments, constraints, clearance: 0.0, footprint: None }
    }
}

/// The answer to a check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether all of the curve keeps the clearance.
    pub clear: bool,
    /// The least distance from any constraint, if there is one, measured from the footprint if there is one. It is 0 for a curve that crosses.
    pub min_clearance: Option<f64>,
    /// One for each segment and each constraint that it violates.
    pub violations: Vec<Violation>,
    /// How many joints do not meet: one less than the number of separate curves that the segments make.
    pub gaps: usize,
    /// The least continuity at any joint. It is G0 if there is a gap or a cusp. A change of gear does not lower it, if the
    /// nose points one way on both sides.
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
    /// The place on the curve. With a footprint, that is where the vehicle stands.
    pub point: [f64; 2],
}
