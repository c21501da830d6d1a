//! The nearest place on a shape to a point.

use crate::geometry::{Capsule, Piece, Shape, Vec2};

/// A piece within this fraction of the shape's size of its chord is taken to have one nearest place. If it has two, the
/// distance is wrong by no more than that.
const STRAIGHT: f64 = 1e-6;
/// Bisections of such a piece's parameters, which take them down to rounding.
const BISECTIONS: usize = 56;

/// The parameter at which `shape` is nearest to `point`, and the distance there, if that is less than `within`.
///
/// This is branch and bound: a piece is dropped once its capsule is no nearer than the best place so far.
pub(crate) fn nearest_parameter(shape: &Shape, point: Vec2, within: f64) -> Option<(f64, f64)> {
    let (shape, point) = (shape.relative_to(shape.start()), point - shape.start());
    let size = shape.hull().iter().map(|p| p.length()).fold(0.0, f64::max);
    let (mut best, mut pending) = (None, vec![(Piece::of(&shape), 0)]);
    while let Some((piece, depth)) = pending.pop() {
        let (capsule, to_beat) = (Capsule::around(&piece), best.map_or(within, |(_, distance)| distance));
        if capsule.gap_to(point) >= to_beat {
            continue;
        }
        let is_straight = capsule.radius <= STRAIGHT * size.min(capsule.a.distance(capsule.b) / STRAIGHT.sqrt());
        if is_straight || depth == Piece::MAX_DEPTH || !capsule.radius.is_finite() {
            let [from, to] = piece.range();
            for t in [from, foot(&shape, point, [from, to]), to] {
                let distance = shape.pose(t).point.distance(point);
                if distance < best.map_or(within, |(_, distance)| distance) {
                    best = Some((t, distance));
                }
            }
        } else {
            let (first, second) = piece.split();
            let first_is_nearer = capsule.a.distance(point) <= capsule.b.distance(point);
            pending
                .extend(if first_is_nearer { [second, first] } else { [first, second] }.map(|half| (half, depth + 1)));
        }
    }
    best
}

/// The parameter in a range at which the shape stops closing in on `point`.
fn foot(shape: &Shape, point: Vec2, [mut from, mut to]: [f64; 2]) -> f64 {
    for _ in 0..BISECTIONS {
        let middle = 0.5 * (from + to);
        let pose = shape.pose(middle);
        *(if (pose.point - point).dot(pose.velocity) < 0.0 { &mut from } else { &mut to }) = middle;
    }
    0.5 * (from + to)
}
