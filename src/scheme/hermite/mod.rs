//! `hermite`: a rational cubic that meets a heading and a curvature at both ends of each span (Habib and Sakai, "High
//! accurate rational cubic curve", 2001).
//!
//! The poses fix the end points and the directions of the arms. Two degrees of freedom are left: the arms' lengths,
//! from which the weights follow. The caller may fix them with `speeds` or `weights`. Otherwise they are chosen for a
//! fair curve, and shortened until it is clear. Poses that one cubic cannot join go to [`joining`].
//!
//! - [`speeds`] solves the paper's equations, for the weights or for the speeds.
//! - [`given`] builds the spans from the caller's `speeds` or `weights`.
//! - [`arms`] chooses the arms otherwise, by the cost in [`fairness`].
//! - [`notes`] records each segment's shape and speeds for the reply.

mod arms;
mod fairness;
mod given;
mod notes;
mod speeds;

use super::boundary::Boundary;
use super::joining::{self, Corner, Inflections, Span, cubic_with_curvatures};
use crate::geometry::{Evaluator, Shape};
use crate::model::{Error, HermiteOptions, Segment};
use crate::scene::Task;
use notes::describe;

/// A rounded polygon with the same inflections replaces the one segment if that has this many times its energy ×
/// length.
const MUCH_WORSE: f64 = 3.0;

pub(super) fn propose(task: Task<'_>, options: &HermiteOptions) -> Result<Vec<Segment>, Error> {
    let mut joints = Boundary::Grazing.joints(task)?;
    joining::match_curvature_signs(task, &mut joints);
    match (options.speeds, options.weights) {
        (Some(speeds), _) => given::with_speeds(task, &joints, speeds),
        (_, Some(weights)) => given::with_weights(task, &joints, weights),
        _ => joining::each_span(task, &joints, |span| {
            let mut segments = automatic(task, span)?;
            segments.iter_mut().for_each(|segment| describe(segment, span));
            Ok(segments)
        }),
    }
}

/// One segment with fair arms, shortened until it is clear; or a rounded polygon where one segment will not do.
fn automatic(task: Task<'_>, span: &Span) -> Result<Vec<Segment>, Error> {
    let arms = span.is_consistent().then(|| arms::fairest(span)).flatten();
    let shortened = |factor: f64| {
        let arms = arms.map(|arms| arms.map(|arm| arm * factor)).filter(|arms| span.can_represent(*arms))?;
        Some([Shape::from(cubic_with_curvatures(span.control_points(arms), span.curvatures())?)])
    };
    match shortened(1.0) {
        None => joining::join(task, span, Inflections::Allowed, Corner::as_cubic),
        Some([single]) if is_much_worse_than_polygon(span, single) => {
            joining::join(task, span, Inflections::Avoided, Corner::as_cubic)
        }
        Some(_) => joining::largest_clear(task, span, shortened)
            .map_or_else(|| joining::follow_chord(task, span, Corner::as_cubic), Ok),
    }
}

/// A curvature near 0 on a wide turn, or tangents that face back along the chord, force one cubic into a near-cusp.
fn is_much_worse_than_polygon(span: &Span, single: Shape) -> bool {
    // The energy times the length, which is never less than the square of the whole turn.
    let bending = |chain: &[Shape]| {
        let figures = chain.iter().map(|shape| Evaluator::of(shape).figures());
        let (energy, length) = figures.fold((0.0, 0.0), |sum, part| (sum.0 + part.energy, sum.1 + part.length));
        energy * length
    };
    let allowed = bending(&[single]) / MUCH_WORSE;
    allowed > (span.chord_angles[0].abs() + span.chord_angles[1].abs()).powi(2)
        && joining::rounded(span, 1.0, Inflections::Avoided, Corner::as_cubic)
            .is_some_and(|chain| bending(&chain) < allowed)
}
