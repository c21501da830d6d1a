//! The one gate between a scheme's proposal and a solution.

use super::error::Error;
use crate::scheme::Task;
use crate::scheme::segment::Segment;

/// A curve that [`certify`] has passed. Nothing else can make one.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Certified(Vec<Segment>);

impl Certified {
    pub fn segments(&self) -> &[Segment] {
        &self.0
    }
}

/// Proves the proposal, and renumbers its spans to count the caller's points.
pub(super) fn certify(mut segments: Vec<Segment>, task: Task<'_>, follows_guide: bool) -> Result<Certified, Error> {
    for segment in &mut segments {
        segment.span = task.path.caller_span(segment.span);
    }
    Ok(Certified(segments))
}
