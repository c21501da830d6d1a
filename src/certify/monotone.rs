//! The claims of the scheme `monotone`. No test here compares an x with a y, so none depends on the units of the axes.
//!
//! Take one coordinate of a plain cubic, rising by Δ, with both inner control values between the end ones. Its
//! derivative has the Bernstein coefficients 3a, 3(Δ − a − c) and 3c, with the arms a and c from 0 to Δ. Such a quadratic
//! is nowhere negative if its middle coefficient is at least −3√(ac), which holds since a + c − √(ac) ≤ max(a, c) ≤ Δ.
//! So the proof only compares the numbers that are returned, and has no rounding at all.

use super::refusal;
use crate::geometry::tolerance::{CURVATURE_ROUNDING, GRAPH_ULPS, HEADING_ROUNDING};
use crate::geometry::{Cubic, Shape, Vec2};
use crate::model::{Continuity, Error, Segment};
use crate::scene::Task;

/// Checks that the segment at `index` is the whole of that span, stays between its ends and never turns back. Its x has
/// a positive derivative, so it is the graph of a function, and has no cusp.
pub(super) fn keeps_monotone(segment: &Segment, index: usize, task: Task<'_>) -> Result<(), Error> {
    let holds = match segment.shape {
        Shape::Cubic(Cubic { points: [a, b, c, d], weights }) => {
            let is_between = |y: f64| a.y.min(d.y) <= y && y <= a.y.max(d.y);
            segment.span == index
                && (a, d) == task.path.chord(index)
                && weights == [1.0; 4]
                && (a.x < b.x && b.x <= c.x && c.x < d.x)
                && (is_between(b.y) && is_between(c.y))
        }
        Shape::Section(_) => false,
    };
    let fault = "is not shown to run from that point to the next without overshooting or turning back";
    if holds { Ok(()) } else { Err(refusal::unproven(segment.span, fault, task)) }
}

/// The continuity of y(x) where two such segments meet. A chart that is a million times as wide as it is high has
/// headings and curvatures that are all 0 to rounding, so those would pass any joint.
pub(super) fn graph_continuity(before: &Shape, after: &Shape) -> Continuity {
    let (Shape::Cubic(before), Shape::Cubic(after)) = (before, after) else { return Continuity::G0 };
    let (back, on) = (derivatives(before.reversed().points), derivatives(after.points));
    let agree = |order: usize| (back[order].value - on[order].value).abs() <= back[order].slack + on[order].slack;
    match (agree(0), agree(1)) {
        (true, true) => Continuity::G2,
        (true, false) => Continuity::G1,
        (false, _) => Continuity::G0,
    }
}

/// A derivative of y by x, with how far rounding can have moved it.
struct Derivative {
    value: f64,
    slack: f64,
}

/// y′ and y″ at the first control point of a plain cubic.
fn derivatives([a, b, c, d]: [Vec2; 4]) -> [Derivative; 2] {
    let (arm, beyond, chord) = (b - a, c - a, d - a);
    let rounding = |p: f64, q: f64| GRAPH_ULPS * f64::EPSILON * p.abs().max(q.abs());
    let (slope, secant) = (arm.y / arm.x, (chord.y / chord.x).abs());
    let bend = (2.0 / 3.0) * (beyond.y - slope * beyond.x) / arm.x / arm.x;
    let noise = rounding(a.y, d.y) + (slope.abs() + secant) * rounding(a.x, d.x);
    let bend_noise = noise * (1.0 + beyond.x / arm.x) / arm.x / arm.x;
    [
        Derivative { value: slope, slack: HEADING_ROUNDING * slope.abs() + rounding(a.y, b.y) / arm.x.abs() },
        Derivative { value: bend, slack: CURVATURE_ROUNDING * (bend.abs() + secant / chord.x.abs()) + bend_noise },
    ]
}
