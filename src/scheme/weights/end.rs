//! `end-weights`: divide the end weights by a factor. That raises the curvature at the joint, so the segments on its
//! two sides share the factor and stay G2.

use super::draft::{Draft, Form};
use super::line::Dip;
use super::{Spans, UNSCALED, least, segment};
use crate::geometry::Cubic;
use crate::scheme::refusal::Refusal;
use crate::scheme::segment::Segment;
use crate::scheme::spec::WeightOptions;
use crate::scheme::{Task, bulk};

/// Rounds for changes that meet, or pass round a short loop. A joint still uneven after them is listed in `breaks`.
const SPARE_ROUNDS: usize = 256;

pub(crate) fn propose(task: Task<'_>, options: &WeightOptions) -> Result<Vec<Segment>, Refusal> {
    let spans = Spans::new(task, options);
    let mut segments = spans.collect(task.path.spans(), |span| fit_alone(&spans, span))?;
    if !task.scene.is_empty() {
        share_factors(&spans, &mut segments)?;
    }
    Ok(segments)
}

/// The span with the factors that its own constraints ask for.
fn fit_alone(spans: &Spans<'_>, span: usize) -> Result<Segment, Refusal> {
    let Draft { cubic, form } = spans.draft(span)?;
    if form == Form::Straight {
        return Ok(Segment::new(cubic, span));
    }
    let Task { scene, path, .. } = spans.task;
    let dips = scene.lines().iter().filter_map(|line| Dip::of(&cubic, line, path.scale.epsilon));
    let factors = dips.map(asked_by).fold(UNSCALED, least);
    if factors.contains(&0.0) {
        return spans.straighten(span);
    }
    fit_among_obstacles(spans, span, &cubic, |share| factors.map(|factor| factor * share))
}

/// The factors at which the curve touches a line: only an end whose arm is beyond the line gives way. Dividing an end
/// weight is the same as multiplying all the others.
fn asked_by(dip: Dip) -> [f64; 2] {
    let beyond = dip.beyond();
    let factor = dip.touching_factor([!beyond[0], true, true, !beyond[1]]);
    beyond.map(|gives_way| if gives_way { factor } else { 1.0 })
}

/// Gives both sides of each joint the smaller of their factors.
///
/// That never makes a curve cross a line, but it can swing an inflected one onto an obstacle. The span then lowers
/// its other factor, and its other neighbour follows in the next round.
fn share_factors(spans: &Spans<'_>, segments: &mut [Segment]) -> Result<(), Refusal> {
    let mut lowered = bulk::select(segments.len(), |span| segments[span].scaling_factors != UNSCALED);
    // A change travels at most once along the whole path, and nearly always dies out within three rounds.
    for _ in 0..segments.len() + SPARE_ROUNDS {
        let mut behind: Vec<usize> = lowered.iter().flat_map(|&span| neighbours(spans, span)).flatten().collect();
        behind.sort_unstable();
        behind.dedup();
        behind.retain(|&span| {
            shared(spans, segments, span) != segments[span].scaling_factors && segments[span] != spans.chord(span)
        });
        if behind.is_empty() {
            break;
        }
        if spans.task.deadline.passed() {
            return Err(Refusal::TimedOut);
        }
        let refitted = spans.collect(behind.len(), |k| refit(spans, segments, behind[k]))?;
        for (&span, segment) in behind.iter().zip(refitted) {
            segments[span] = segment;
        }
        lowered = behind;
    }
    Ok(())
}

/// The spans before and after this one, unless a corner or an open end is in between.
fn neighbours(spans: &Spans<'_>, span: usize) -> [Option<usize>; 2] {
    let (path, next) = (spans.task.path, spans.task.path.end_of(span));
    let previous = span.checked_sub(1).unwrap_or(path.spans() - 1);
    [(span, previous), (next, next)].map(|(joint, neighbour)| (!spans.estimates.ends_run(joint)).then_some(neighbour))
}

/// The least factor on either side of each of the span's joints.
fn shared(spans: &Spans<'_>, segments: &[Segment], span: usize) -> [f64; 2] {
    let [before, after] = neighbours(spans, span).map(|other| other.map_or(UNSCALED, |i| segments[i].scaling_factors));
    least(segments[span].scaling_factors, [before[1], after[0]])
}

/// A span that was clear, with its neighbours' factors.
fn refit(spans: &Spans<'_>, segments: &[Segment], span: usize) -> Result<Segment, Refusal> {
    let Draft { cubic, form } = spans.draft(span)?;
    let (own, wanted) = (segments[span].scaling_factors, shared(spans, segments, span));
    if form == Form::Convex {
        // It only shrinks into the region between itself and its chord, which is clear.
        return finish(spans, span, &cubic, wanted);
    }
    // Going back toward its own proportions lowers only the end that its neighbours have lowered less.
    fit_among_obstacles(spans, span, &cubic, |share| least(wanted, own.map(|factor| factor * share)))
}

#[inline]
fn fit_among_obstacles(
    spans: &Spans<'_>,
    span: usize,
    cubic: &Cubic,
    factors: impl Fn(f64) -> [f64; 2],
) -> Result<Segment, Refusal> {
    match spans.largest_clear(|share| scaled(cubic, factors(share))) {
        Some(share) => finish(spans, span, cubic, factors(share)),
        None => spans.straighten(span),
    }
}

#[inline]
fn finish(spans: &Spans<'_>, span: usize, cubic: &Cubic, factors: [f64; 2]) -> Result<Segment, Refusal> {
    if factors == UNSCALED {
        return Ok(Segment::new(*cubic, span));
    }
    let joints = [span, spans.task.path.end_of(span)];
    if let Some(side) = (0..2).find(|&side| factors[side] < 1.0 && spans.has_given_bend(joints[side])) {
        let why = "the curve would cross a constraint, and `end-weights` avoids one by raising the curvature";
        return Err(spans.cannot_meet(joints[side], "curvature", why));
    }
    Ok(segment(scaled(cubic, factors), span, factors))
}

fn scaled(cubic: &Cubic, [start, end]: [f64; 2]) -> Cubic {
    let [w0, w1, w2, w3] = cubic.weights;
    Cubic { points: cubic.points, weights: [w0 / start, w1, w2, w3 / end] }
}
