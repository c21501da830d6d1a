//! The claim that each span is driven in the gear that was asked for.

use super::refusal::unproven;
use crate::model::{Error, Segment};
use crate::scene::Task;

/// Checks each segment against the `reverse` of the caller's point that starts its span. Where that point has none, the gear
/// is forward, or either with `reversing`.
pub(super) fn in_given_gears(segments: &[Segment], task: Task<'_>) -> Result<(), Error> {
    let path = task.path;
    let is_wrong = |segment: &&Segment| {
        let given = path.point_options.get(path.index_of(path.caller_span(segment.span))).and_then(|own| own.reverse);
        given.or((!task.request.reversing).then_some(false)).is_some_and(|reverse| reverse != segment.reverse)
    };
    segments.iter().find(is_wrong).map_or(Ok(()), |wrong| Err(unproven(wrong.span, "is in the wrong gear", task)))
}
