//! Figures measured on the curve itself.

use super::error::Error;
use super::solution::Report;
use crate::scheme::Task;
use crate::scheme::segment::Segment;

/// Measures a certified curve, whose spans count the caller's points.
pub(super) fn measure(segments: &[Segment], task: Task<'_>) -> Result<Report, Error> {
    todo!()
}
