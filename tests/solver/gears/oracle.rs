//! The nose and the steering, from control points alone.

use curvebound::{Segment, Solution};

use crate::support::curve::Cubic;
use crate::support::plane::Point;

/// The nose and the steering's curvature at a segment's start and at its end.
pub fn poses(segment: &Segment) -> [(Point, f64); 2] {
    let (cubic, sense) = (Cubic::of(segment).unwrap(), if segment.reverse() { -1.0 } else { 1.0 });
    [cubic.start(0.0), cubic.end(0.0)].map(|end| (end.tangent * sense, end.curvature * sense))
}

/// The segments before and after each change of gear.
pub fn changes(curve: &Solution) -> Vec<[&Segment; 2]> {
    let segments = curve.segments();
    let next = segments.iter().skip(1).chain(segments.first().filter(|_| curve.closed()));
    segments.iter().zip(next).filter(|(a, b)| a.reverse() != b.reverse()).map(|(a, b)| [a, b]).collect()
}

/// The angle by which the nose jumps from one segment to the next.
pub fn jump([before, after]: [&Segment; 2]) -> f64 {
    poses(before)[1].0.angle_to(poses(after)[0].0).abs()
}

/// A letter for each span that starts a segment: F or R.
pub fn gears(curve: &Solution) -> String {
    let spans = curve.segments().chunk_by(|a, b| (a.span(), a.reverse()) == (b.span(), b.reverse()));
    spans.map(|span| if span[0].reverse() { 'R' } else { 'F' }).collect()
}
