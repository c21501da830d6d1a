//! The curve as splines for CAD: one run of cubics from each corner or change of gear to the next.

use super::plain;
use super::recertify::Recertifier;
use crate::certify;
use crate::geometry::Shape;
use crate::model::{Continuity, Error, Segment, Solution, Spline, SplineKind};

/// Rational cubics are given end weights of 1. That leaves their shape as it is but rounds their inner weights, so
/// they are certified again.
pub(super) fn between_corners(
    solution: &Solution,
    kind: SplineKind,
    certifier: &Recertifier<'_>,
) -> Result<Vec<Spline>, Error> {
    let exact = solution.segments();
    let cubic_of = |segment: &Segment| if let Shape::Cubic(cubic) = segment.shape { Some(cubic) } else { None };
    let standard = |segment: &Segment| {
        cubic_of(segment)
            .filter(|_| kind == SplineKind::Rational)
            .map(|cubic| Segment::new(cubic.standard().0, segment.span).with_reverse(segment.reverse))
    };
    let mut segments = match exact.iter().map(standard).collect::<Option<Vec<_>>>() {
        // These are the very numbers that were certified.
        _ if exact.iter().all(plain::is_plain) => exact.to_vec(),
        Some(segments) => certifier.certify(segments.clone()).map(|()| segments)?,
        None => plain::cubics(exact, certifier)?,
    };
    let is_smooth = |before: &Segment, after: &Segment| {
        before.reverse == after.reverse
            && certify::continuity(&before.shape, &after.shape, certifier.path.scale) != Continuity::G0
    };
    // A loop that is smooth at its first point starts at a corner instead, so that no run is cut in two.
    let before = |i: usize| &segments[i.checked_sub(1).unwrap_or(segments.len() - 1)];
    let corner = (0..segments.len()).find(|&i| solution.closed() && !is_smooth(before(i), &segments[i]));
    segments.rotate_left(corner.unwrap_or(0));
    let spline =
        |run: &[Segment]| Spline { cubics: run.iter().filter_map(cubic_of).collect(), reverse: run[0].reverse };
    Ok(segments.chunk_by(is_smooth).map(spline).collect())
}
