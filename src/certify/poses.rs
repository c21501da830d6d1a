//! The claim that the curve has the headings and curvatures that were given.

use super::continuity::End;
use super::refusal::unproven_at;
use crate::geometry::{Rounded, Vec2};
use crate::model::{Error, Segment};
use crate::scene::Task;

/// Checks each given heading and curvature, on both sides of its point. Such a point is exact, and has been shown to
/// start the first segment of its span.
pub(crate) fn meets_poses(segments: &[Segment], task: Task<'_>, with_curvatures: bool) -> Result<(), Error> {
    let path = task.path;
    for (i, options) in
        path.point_options.iter().enumerate().filter(|(_, options)| options.heading.or(options.curvature).is_some())
    {
        let leaving = segments.partition_point(|segment| segment.span < i);
        let arriving = leaving.checked_sub(1).or(path.closed.then(|| segments.len() - 1));
        let sides = [
            arriving.map(|index| End::arriving(&segments[index].shape, path.scale).turned_if(segments[index].reverse)),
            segments.get(leaving).map(|segment| End::leaving(&segment.shape, path.scale).turned_if(segment.reverse)),
        ];
        for end in sides.into_iter().flatten() {
            let missed = |field: &str, given: f64, found: f64| {
                let fault = format!("has the {field} {} there, not {}", Rounded(found, 10), Rounded(given, 10));
                Err(unproven_at(i, &fault, task))
            };
            if let Some(heading) = options.heading.filter(|&heading| !end.has_heading(Vec2::from_angle(heading))) {
                return missed("heading", heading, end.tangent.angle());
            }
            if let Some(curvature) = options.curvature.filter(|&given| with_curvatures && !end.has_curvature(given)) {
                return missed("curvature", curvature, end.curvature);
            }
        }
    }
    Ok(())
}
