//! `convex`: a C1 curve that is convex wherever its data is (Sarfraz, "Convexity preserving piecewise rational
//! interpolation for planar curves", after Delbourgo and Gregory).
//!
//! A span from F₀ to F₁, with the parameter step h and the derivatives D₀ and D₁, has the control points F₀, F₀ +
//! hD₀/r, F₁ − hD₁/r, F₁ and the weights 1, r/3, r/3, 1. Raising its tension r draws it to its chord and keeps the
//! derivatives. The curvature is not continuous.
//!
//! - [`derivative`] estimates the derivative at each point.
//! - [`tension`] gives the tension that keeps a span convex.
//! - This file raises the tension until the span is clear, and straightens a span that no tension clears.

mod derivative;
mod tension;

use super::factor::largest_safe;
use crate::certify;
use crate::geometry::{Cubic, Shape};
use crate::model::{ConvexOptions, Error, Notes, Segment, Tension};
use crate::parallel;
use crate::scene::Task;
use derivative::Derivatives;
use tension::{CUBIC, HermiteSpan};

/// A span is not tightened to within this many ε of its chord. It would pass the clearance test by rounding alone,
/// with a corner in all but name at each end.
const LEAST_DEVIATION: f64 = 32.0;

pub(super) fn propose(task: Task<'_>, options: &ConvexOptions) -> Result<Vec<Segment>, Error> {
    let mut derivatives = Derivatives::new(task, options.parameter)?;
    let spans = 0..task.path.spans();
    spans.clone().try_for_each(|span| derivatives.check_headings(span))?;
    let build =
        |derivatives: &Derivatives<'_>, span| segment(task, &derivatives.hermite_span(span), options.tension, span);
    let mut segments = parallel::map(spans.len(), |span| build(&derivatives, span));
    // A span that no tension clears has an obstacle right on its chord, and is straight. Its neighbours turn to meet
    // it, and may then be blocked themselves. Each point turns once at most.
    let mut blocked: Vec<_> = spans.filter(|span| segments[*span].is_none()).collect();
    while let Some(span) = blocked.pop() {
        if task.deadline.passed() {
            return Err(Error::timed_out());
        }
        if segments[span].is_none() {
            segments[span] = Some(straight(&derivatives.hermite_span(span), span));
            for neighbour in derivatives.straighten(span)? {
                segments[neighbour] = build(&derivatives, neighbour);
                blocked.push(neighbour);
            }
        }
    }
    Ok(segments.into_iter().flatten().collect())
}

/// The span at the least tension, from its default up, that is clear.
fn segment(task: Task<'_>, hermite_span: &HermiteSpan, rule: Tension, span: usize) -> Option<Segment> {
    if hermite_span.is_straight() {
        return Some(straight(hermite_span, span));
    }
    let default = hermite_span.tension(rule);
    let is_clear = |factor: f64| certify::clears(task.scene, &[Shape::from(hermite_span.cubic(default / factor))]);
    let highest_tension = hermite_span
        .highest_tension()
        .min(hermite_span.chord_deviation() / (LEAST_DEVIATION * task.path.scale.epsilon));
    let factor = largest_safe((default / highest_tension).min(1.0), is_clear)?;
    Some(Segment {
        scaling_factors: [factor; 2],
        ..noted(hermite_span.cubic(default / factor), default / factor, span)
    })
}

fn straight(hermite_span: &HermiteSpan, span: usize) -> Segment {
    noted(Cubic::straight(hermite_span.ends[0], hermite_span.ends[1]), CUBIC, span)
}

fn noted(cubic: Cubic, tension: f64, span: usize) -> Segment {
    let notes = Notes { tension: Some(tension), ..Notes::default() };
    Segment { notes: Some(Box::new(notes)), ..Segment::new(cubic, span) }
}
