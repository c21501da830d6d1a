//! `inner-weights`: multiply the inner weights by a factor. Each span is on its own, and the joints are G1.

use super::draft::{Draft, Form};
use super::line::Dip;
use super::{Spans, UNSCALED, least, segment};
use crate::geometry::{Cubic, Vec2};
use crate::scheme::Task;
use crate::scheme::refusal::Refusal;
use crate::scheme::segment::Segment;
use crate::scheme::spec::WeightOptions;

pub(crate) fn propose(task: Task<'_>, options: &WeightOptions) -> Result<Vec<Segment>, Refusal> {
    let spans = Spans::new(task, options);
    spans.collect(task.path.spans(), |span| fit(&spans, span))
}

fn fit(spans: &Spans<'_>, span: usize) -> Result<Segment, Refusal> {
    let Draft { cubic, form } = spans.draft(span)?;
    if form == Form::Straight {
        return Ok(Segment::new(cubic, span));
    }
    let Some(inner) = against_lines(spans.task, cubic.points) else { return spans.straighten(span) };
    let at = |share: f64| inner.map(|weight| weight * share);
    match spans.largest_clear(|share| weighted(cubic.points, at(share))) {
        Some(share) => Ok(segment(weighted(cubic.points, at(share)), span, at(share))),
        None => spans.straighten(span),
    }
}

/// The inner weights that keep the curve clear of every line, if any do.
fn against_lines(task: Task<'_>, points: [Vec2; 4]) -> Option<[f64; 2]> {
    let (lines, epsilon) = (task.scene.lines(), task.path.scale.epsilon);
    let dips = lines.iter().filter_map(|line| Dip::of(&weighted(points, UNSCALED), line, epsilon));
    let mut inner = dips.map(asked_by).fold(UNSCALED, least);
    if inner != UNSCALED {
        // Lowering one weight can push the curve over another line. Lowering both together never does.
        for line in lines {
            if let Some(dip) = Dip::of(&weighted(points, inner), line, epsilon) {
                let factor = dip.touching_factor([false, true, true, false]);
                inner = inner.map(|weight| weight * factor);
            }
        }
    }
    (!inner.contains(&0.0)).then_some(inner)
}

/// The weights at which the curve touches a line: only a control point beyond the line gives way.
fn asked_by(dip: Dip) -> [f64; 2] {
    let beyond = dip.beyond();
    let factor = dip.touching_factor([false, beyond[0], beyond[1], false]);
    beyond.map(|gives_way| if gives_way { factor } else { 1.0 })
}

fn weighted(points: [Vec2; 4], [first, second]: [f64; 2]) -> Cubic {
    Cubic { points, weights: [1.0, first, second, 1.0] }
}
