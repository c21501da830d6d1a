//! `inner-weights`: multiply the inner weights by a factor. Each span is on its own, and the joints are G1.

use std::ops::Range;

use super::line::LineCrossing;
use super::{ScaledSpan, Spans, UNSCALED, least};
use crate::geometry::Cubic;
use crate::model::{Error, Segment, WeightOptions};
use crate::scene::Task;

pub(crate) fn propose(task: Task<'_>, options: &WeightOptions) -> Result<Vec<Segment>, Error> {
    let spans = Spans::new(task, options);
    spans.collect(task.path.spans(), |range| block(&spans, range), weighted)
}

fn block(spans: &Spans<'_>, range: Range<usize>) -> Result<Vec<ScaledSpan>, Error> {
    let mut fits = spans.defaults(range.start, range.len())?;
    for fit in fits.iter_mut().filter(|fit| fit.is_curved()) {
        match clear_weights(spans, &fit.default.cubic) {
            Some(inner) => fit.factors = inner,
            None => *fit = spans.straighten(fit.span)?,
        }
    }
    Ok(fits)
}

/// The inner weights that keep the curve clear of everything, if any do.
fn clear_weights(spans: &Spans<'_>, cubic: &Cubic) -> Option<[f64; 2]> {
    let inner = against_lines(spans.task, cubic)?;
    if !spans.task.scene.has_obstacles() {
        return Some(inner);
    }
    let at = |fraction: f64| inner.map(|weight| weight * fraction);
    spans.largest_clear(&weighted(cubic, inner), |fraction| weighted(cubic, at(fraction))).map(at)
}

fn against_lines(task: Task<'_>, cubic: &Cubic) -> Option<[f64; 2]> {
    let (lines, epsilon, plain) = (task.scene.lines(), task.path.scale.epsilon, weighted(cubic, UNSCALED));
    let crossings = lines.iter().filter_map(|line| LineCrossing::of(&plain, line, epsilon));
    let mut inner = crossings
        .map(|crossing| crossing.end_factors(|beyond| [false, beyond[0], beyond[1], false]))
        .fold(UNSCALED, least);
    if inner != UNSCALED {
        // Lowering one weight can push the curve over another line. Lowering both together never does.
        for line in lines {
            if let Some(crossing) = LineCrossing::of(&weighted(cubic, inner), line, epsilon) {
                let factor = crossing.touching_factor([false, true, true, false]);
                inner = inner.map(|weight| weight * factor);
            }
        }
    }
    (!inner.contains(&0.0)).then_some(inner)
}

/// The default curve's control points, with these inner weights and end weights of 1.
fn weighted(cubic: &Cubic, [first, second]: [f64; 2]) -> Cubic {
    Cubic { points: cubic.points, weights: [1.0, first, second, 1.0] }
}
