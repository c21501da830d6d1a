//! The quickest way to drive a certified curve within the request's `speed`.
//!
//! `ceiling` cuts the curve into steps, each with the highest speed² that is safe all along it. `passes` lowers that to what
//! can be reached and slowed from in time. The result is a [`Profile`], on which the acceleration is even from knot to knot.
//!
//! The duration is at most 1.5% above the least: the ceiling costs up to 1%, and evening out within a step up to 0.5%.

mod ceiling;
mod passes;
mod profile;

use super::report::Extent;
use crate::certify::continuity;
use crate::model::{Continuity, Error, Limits, Segment};
use crate::scene::Task;
pub(super) use profile::{Moment, Profile};

/// The profile of a measured curve, if the request has `speed`.
pub(super) fn plan(
    segments: &[Segment],
    extents: &[Extent],
    task: Task<'_>,
    limits: &Limits,
) -> Result<Option<Profile>, Error> {
    let Some(speed) = &task.request.speed else { return Ok(None) };
    let is_flying = task.path.closed && speed.start.is_none();
    if is_flying && speed.end.is_some() {
        let detail = "A closed curve without `start` is a flying lap, which ends as fast as it starts. Give `start` too, \
                      or remove `end`.";
        return Err(Error::invalid("/speed/end", detail));
    }
    let stops = stops(segments, is_flying, task);
    let steps = ceiling::steps(segments, extents, &stops, speed, task.deadline, limits)?;
    let profile = passes::quickest(&steps, speed, is_flying)?;
    if !profile.duration().is_finite() {
        return Err(Error::no_solution("/speed", "The duration does not fit in a number. Use a longer unit of time."));
    }
    Ok(Some(profile))
}

/// Every corner and change of gear, as the index of the segment that starts there, in order. Only a flying lap drives through the joint before
/// the first segment.
fn stops(segments: &[Segment], is_flying: bool, task: Task<'_>) -> Vec<usize> {
    let is_stop = |&index: &usize| {
        let before = &segments[index.checked_sub(1).unwrap_or(segments.len() - 1)];
        before.reverse != segments[index].reverse
            || continuity(&before.shape, &segments[index].shape, task.path.scale) == Continuity::G0
    };
    (usize::from(!is_flying)..segments.len()).filter(is_stop).collect()
}
