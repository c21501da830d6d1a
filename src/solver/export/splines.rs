//! The curve as splines for CAD: one run of cubics from each corner to the next.

use super::plain;
use super::recertify::Recertifier;
use crate::certify;
use crate::geometry::{Cubic, Shape};
use crate::model::{Continuity, Error, Segment, Solution, SplineKind};

/// Rational cubics are given end weights of 1. That leaves their shape as it is but rounds their inner weights, so
/// they are certified again.
pub(super) fn between_corners(
    solution: &Solution,
    kind: SplineKind,
    certifier: &Recertifier<'_>,
) -> Result<Vec<Vec<Cubic>>, Error> {
    let exact = solution.segments();
    let cubic_of = |segment: &Segment| if let Shape::Cubic(cubic) = segment.shape { Some(cubic) } else { None };
    let standard = |segment: &Segment| {
        cubic_of(segment)
            .filter(|_| kind == SplineKind::Rational)
            .map(|cubic| Segment::new(cubic.standard().0, segment.span).with_reverse(segment.reverse))
    };
    let segments = match exact.iter().map(standard).collect::<Option<Vec<_>>>() {
        Some(segments) => certifier.certify(segments.clone()).map(|()| segments)?,
        None => plain::cubics(exact, certifier)?,
    };
    let is_smooth = |before: &Cubic, after: &Cubic| {
        certify::continuity(&(*before).into(), &(*after).into(), certifier.path.scale) != Continuity::G0
    };
    let mut cubics: Vec<Cubic> = segments.iter().filter_map(cubic_of).collect();
    // A loop that is smooth at its first point starts at a corner instead, so that no run is cut in two.
    let before = |i: usize| &cubics[i.checked_sub(1).unwrap_or(cubics.len() - 1)];
    let corner = (0..cubics.len()).find(|&i| solution.closed() && !is_smooth(before(i), &cubics[i]));
    cubics.rotate_left(corner.unwrap_or(0));
    Ok(cubics.chunk_by(is_smooth).map(<[Cubic]>::to_vec).collect())
}
