//! Where a vehicle stands along the curve, and the ground that its body covers.
//!
//! That ground is the body at the start, and whatever an edge of it passes over while it moves outward. From pose to pose an
//! edge makes a strip of triangles. Those in which it moves outward all run the same way round, so a path of them fills
//! their union under the nonzero rule, and no polygon has to be clipped.

use super::viewport::{MOST_HALVINGS, Viewport};
use crate::geometry::{Footprint, Piece, Placement, Vec2};
use crate::model::Segment;

/// How far the outline may be from the true one, in pixels.
const PRECISION: f64 = 0.2;
/// The most that the body turns from one pose to the next, however small it is.
const MOST_TURN: f64 = 0.3;
/// A pose is left out if no part of the body has moved this many pixels.
const LEAST_MOVE: f64 = 1.0;
/// The most poses × vertices that are drawn. Each takes up to 12 bytes.
const MOST_VERTICES: usize = 8_000;
/// This many poses, which are enough for a manoeuvre, are drawn however many vertices the body has.
const FEW_POSES: usize = 300;

/// The pose at the start of a cubic segment, or at its `end`.
pub(super) fn placement(segment: &Segment, end: bool) -> Placement {
    let tangent = Vec2::from(segment.tangent_at(f64::from(end)));
    let at = if end { segment.shape.end() } else { segment.shape.start() };
    Placement { at, nose: if segment.reverse { -tangent } else { tangent } }
}

/// Visits poses along a curve of cubics and through its turns on the spot. No point within `reach` of the curve strays
/// much more than `tolerance` from the straight line between two of them.
pub(super) fn poses(curve: &[Segment], closed: bool, reach: f64, tolerance: f64, mut visit: impl FnMut(Placement)) {
    // An arc of radius r that turns by θ is rθ²/8 from its chord.
    let most_turn = (8.0 * tolerance / reach).sqrt().clamp(0.01, MOST_TURN);
    visit(placement(&curve[0], false));
    for (index, segment) in curve.iter().enumerate() {
        let (origin, sense) = (segment.shape.start(), if segment.reverse { -1.0 } else { 1.0 });
        let mut pending = vec![(Piece::of(&segment.shape.relative_to(origin)), 0)];
        while let Some((piece, depth)) = pending.pop() {
            let [a, b, c, d] = piece.hull();
            let turn = (b - a).angle_to(c - b).abs() + (c - b).angle_to(d - c).abs();
            if depth < MOST_HALVINGS / 2 && (turn > most_turn || piece.deviation() > tolerance) {
                let (first, second) = piece.split();
                pending.extend([(second, depth + 1), (first, depth + 1)]);
            } else if !pending.is_empty() {
                visit(Placement { at: origin + d, nose: (d - c).unit() * sense });
            }
        }
        let end = placement(segment, true);
        let next = curve.get(index + 1).or(closed.then(|| &curve[0])).map_or(end, |next| placement(next, false));
        let turn = end.nose.angle_to(next.nose);
        let steps = (turn.abs() / most_turn).round();
        visit(end);
        (1..=steps as u32)
            .for_each(|step| visit(Placement { nose: end.nose.rotated(turn * f64::from(step) / steps), ..end }));
    }
}

/// The path data of the ground that the body covers, or `None` if that would take too many bytes.
pub(super) fn swept(footprint: &Footprint, curve: &[Segment], closed: bool, viewport: &Viewport) -> Option<String> {
    let (outline, pixel) = (outline(footprint), viewport.zoom.recip());
    let (mut kept, most) = (Vec::<Placement>::new(), (MOST_VERTICES / outline.len()).max(FEW_POSES));
    poses(curve, closed, footprint.reach, PRECISION * pixel, |pose| {
        let moved = |last: &Placement| last.at.distance(pose.at) + footprint.reach * last.nose.distance(pose.nose);
        if kept.len() <= most && kept.last().is_none_or(|last| moved(last) >= LEAST_MOVE * pixel) {
            kept.push(pose);
        }
    });
    if kept.len() > most {
        return None;
    }
    kept.push(placement(&curve[curve.len() - 1], true));
    let mut data = String::new();
    viewport.trace(&mut data, &Vec::from_iter(outline.iter().map(|&vertex| kept[0].place(vertex))), true);
    for (&a, &b) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let strip: Vec<_> = kept.iter().flat_map(|pose| [pose.place(b), pose.place(a)]).collect();
        trace_outward(&mut data, &strip, viewport);
    }
    Some(data)
}

/// The footprint counter-clockwise, with a further vertex wherever an edge crosses the axle. In a turn, a side moves outward
/// on one side of the axle and inward on the other.
fn outline(footprint: &Footprint) -> Vec<Vec2> {
    let mut outline = Vec::new();
    for [a, b] in footprint.edges() {
        outline.push(a);
        outline.extend((a.x * b.x < 0.0).then(|| a.lerp(b, a.x / (a.x - b.x))));
    }
    if footprint.edges().map(|[a, b]| a.cross(b)).sum::<f64>() < 0.0 {
        outline.reverse();
    }
    outline
}

/// Adds a ring round each run of triangles in which the edge moves outward. `strip` has the edge's end and then its start,
/// at each pose in turn.
fn trace_outward(data: &mut String, strip: &[Vec2], viewport: &Viewport) {
    // Twice a triangle's area in square pixels, which is positive if the edge moves outward.
    let gain = |i: usize| {
        let area = (strip[i + 1] - strip[i]).cross(strip[i + 2] - strip[i]) * viewport.zoom * viewport.zoom;
        if i.is_multiple_of(2) { area } else { -area }
    };
    let triangles: Vec<_> = (0..strip.len() - 2).collect();
    for run in triangles.chunk_by(|&i, &j| (gain(i) > 0.0) == (gain(j) > 0.0)) {
        if run.iter().map(|&i| gain(i)).sum::<f64>() > PRECISION {
            let side = |parity: usize| (run[0]..run[0] + run.len() + 2).filter(move |i| i % 2 == parity);
            viewport.trace(data, &Vec::from_iter(side(1).chain(side(0).rev()).map(|i| strip[i])), true);
        }
    }
}
