//! The sampled polyline.

use super::error::Error;
use super::limits::Limits;
use super::request::Sampling;
use super::solution::{Samples, Warning};
use crate::scheme::Task;
use crate::scheme::segment::Segment;

/// Samples a certified curve, whose spans count the caller's points.
pub(super) fn sample(
    segments: &[Segment],
    sampling: Sampling,
    task: Task<'_>,
    limits: &Limits,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Samples>, Error> {
    todo!()
}
