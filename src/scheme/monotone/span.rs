//! One span's cubic, and how far its arms must shrink for it to be clear.

use crate::certify;
use crate::geometry::{Cubic, Vec2};
use crate::model::{Path, Segment};
use crate::scene::Task;
use crate::scheme::factor::largest_safe;

/// A span is not drawn to within this many ε of its chord, where it would be clear by rounding alone.
const LEAST_DEVIATION: f64 = 32.0;
/// The two arms' factors in proportion, in the order in which they are tried. Unequal ones move the place where an S
/// crosses its chord, and so let it pass an obstacle that touches the chord.
const PROPORTIONS: [[f64; 2]; 5] = [[1.0, 1.0], [1.0, 0.125], [0.125, 1.0], [1.0, 0.01], [0.01, 1.0]];

/// The cubic with these slopes at its ends. Each arm reaches its factor times a third of the way in x, or less if it
/// would else pass the far end in y.
pub(super) fn cubic(path: &Path, span: usize, slopes: [f64; 2], factors: [f64; 2]) -> Cubic {
    let (start, end) = path.chord(span);
    let chord = end - start;
    let control = |from: Vec2, way: f64, slope: f64, factor: f64| {
        // `min` passes over the NaN of a level span.
        let reach = factor * (chord.x / 3.0).min((chord.y / slope).abs());
        // Far from the origin x is coarse. It is rounded toward its own end, and y follows, which keeps the slope.
        let (own, nearest) = (way * from.x, way * from.x + reach);
        let x = way * if nearest - own > reach { nearest.next_down() } else { nearest }.max(own.next_up());
        let y = from.y + slope * (x - from.x);
        Vec2::new(x, y.max(start.y.min(end.y)).min(start.y.max(end.y)))
    };
    let inner = [control(start, 1.0, slopes[0], factors[0]), control(end, -1.0, slopes[1], factors[1])];
    Cubic::polynomial([start, inner[0], inner[1], end])
}

/// The span with the longest arms that are clear, if any are.
pub(super) fn cleared(task: Task<'_>, span: usize, slopes: [f64; 2]) -> Option<Segment> {
    let [start, first, second, end] = cubic(task.path, span, slopes, [1.0; 2]).points;
    let deviation = first.distance_to_edge(start, end).max(second.distance_to_edge(start, end));
    let floor = (LEAST_DEVIATION * task.path.scale.epsilon / deviation).min(1.0);
    PROPORTIONS.into_iter().find_map(|shares| {
        let scaled = |factor: f64| cubic(task.path, span, slopes, shares.map(|share| share * factor));
        let factor = largest_safe(floor, |factor| certify::clears(task.scene, &[scaled(factor).into()]))?;
        Some(Segment { scaling_factors: shares.map(|share| share * factor), ..Segment::new(scaled(factor), span) })
    })
}
