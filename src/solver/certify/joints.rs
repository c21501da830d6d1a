//! The claims at joints: the continuity, and the headings and curvatures that were given.

use super::{Claims, unproven_at};
use crate::geometry::{Continuity, End, Rounded, Vec2};
use crate::scheme::Task;
use crate::scheme::segment::Segment;
use crate::solver::error::Error;

/// A joint below G2: the index of the segment that starts there, and what does hold.
pub(super) type RoughJoint = (usize, Continuity);

/// The joint before segment `index`, if there is one and it is below G2.
#[inline]
pub(super) fn rough_joint(segments: &[Segment], index: usize, task: Task<'_>) -> Option<RoughJoint> {
    let before = index.checked_sub(1).or(task.path.closed.then(|| segments.len() - 1))?;
    let continuity = Continuity::of_joint(&segments[before].shape, &segments[index].shape, task.path.scale);
    (continuity < Continuity::G2).then_some((index, continuity))
}

/// Checks each given heading and curvature, on both sides of its point. Such a point is exact, and has been shown to
/// start the first segment of its span.
pub(in crate::solver) fn meets_poses(segments: &[Segment], task: Task<'_>, claims: Claims) -> Result<(), Error> {
    let path = task.path;
    for (i, mark) in path.marks.iter().enumerate().filter(|(_, mark)| mark.heading.or(mark.curvature).is_some()) {
        let leaving = segments.partition_point(|segment| segment.span < i);
        let arriving = leaving.checked_sub(1).or(path.closed.then(|| segments.len() - 1));
        let sides = [
            arriving.map(|index| End::arriving(&segments[index].shape, path.scale)),
            segments.get(leaving).map(|segment| End::leaving(&segment.shape, path.scale)),
        ];
        for end in sides.into_iter().flatten() {
            let missed = |field: &str, given: f64, found: f64| {
                let fault = format!("has the {field} {} there, not {}", Rounded(found, 10), Rounded(given, 10));
                Err(unproven_at(i, &fault, task))
            };
            if let Some(heading) = mark.heading.filter(|&heading| !end.has_heading(Vec2::from_angle(heading))) {
                return missed("heading", heading, end.tangent.angle());
            }
            if let Some(curvature) = mark.curvature.filter(|&given| claims.curvatures && !end.has_curvature(given)) {
                return missed("curvature", curvature, end.curvature);
            }
        }
    }
    Ok(())
}
