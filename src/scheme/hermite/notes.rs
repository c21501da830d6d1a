//! What the reply says of each `hermite` segment, beside its control points.

use crate::geometry::{Cubic, Shape};
use crate::model::{Bend, Notes, Segment};
use crate::scheme::joining::Span;

/// Notes the shape and the end speeds of a curved segment.
pub(super) fn describe(segment: &mut Segment, span: &Span) {
    let Shape::Cubic(cubic) = segment.shape else { return };
    let [a, b, c, d] = cubic.points;
    if cubic == Cubic::straight(a, d) {
        return;
    }
    let is_whole = [a, d] == span.ends.map(|end| end.point);
    let bend = if is_whole && span.turning(0) != span.turning(1) { Bend::S } else { Bend::C };
    let [w0, w1, w2, w3] = cubic.weights;
    let speeds = [3.0 * w1 / w0 * a.distance(b), 3.0 * w2 / w3 * c.distance(d)];
    segment.notes = Some(Box::new(Notes { bend: Some(bend), speeds: Some(speeds), ..Notes::default() }));
}
