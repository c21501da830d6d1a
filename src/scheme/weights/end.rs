//! `end-weights`: divide the end weights by a factor. That raises the curvature at the joint, so the segments on its
//! two sides share the factor and stay G2.

use std::ops::Range;

use super::draft::Form;
use super::line::Dip;
use super::{Fit, Spans, UNSCALED, least};
use crate::geometry::Cubic;
use crate::model::{Error, Segment, WeightOptions};
use crate::parallel;
use crate::scene::Task;

/// Rounds for changes that meet, or pass round a short loop. A joint still uneven after them is listed in `breaks`.
const SPARE_ROUNDS: usize = 256;

pub(crate) fn propose(task: Task<'_>, options: &WeightOptions) -> Result<Vec<Segment>, Error> {
    let spans = Spans::new(task, options);
    let mut segments = spans.collect(task.path.spans(), |range| block(&spans, range), scaled)?;
    if task.scene.has_obstacles() {
        settle(&spans, &mut segments)?;
    }
    Ok(segments)
}

/// Some spans in a row, each with the least factors that it or its neighbours ask for. Against lines that is final,
/// since a larger end weight never makes a curve cross one.
fn block(spans: &Spans<'_>, range: Range<usize>) -> Result<Vec<Fit>, Error> {
    let (before, after) = (neighbours(spans, range.start)[0], neighbours(spans, range.end - 1)[1]);
    let alone = |fit: &mut Fit| avoid_lines(spans, fit).and_then(|()| avoid_obstacles(spans, fit, fit.factors));
    let mut fits = spans.drafts(range.start, range.len() + usize::from(after.is_some()))?;
    fits.iter_mut().try_for_each(alone)?;
    let mut asked_before = 1.0;
    if let Some(span) = before {
        let mut fit = spans.drafts(span, 1)?[0];
        alone(&mut fit)?;
        asked_before = fit.factors[1];
    }
    for k in 0..range.len() {
        let (own, asked_after) = (fits[k].factors, fits.get(k + 1).map_or(1.0, |next| next.factors[0]));
        if least(own, [asked_before, asked_after]) != UNSCALED {
            follow(spans, &mut fits[k], [asked_before, asked_after])?;
        }
        asked_before = own[1];
    }
    fits.truncate(range.len());
    Ok(fits)
}

/// Lowers the factors until the curve just touches the worst line. Only an end whose arm is beyond a line gives way.
#[inline]
fn avoid_lines(spans: &Spans<'_>, fit: &mut Fit) -> Result<(), Error> {
    let Task { scene, path, .. } = spans.task;
    if !fit.is_curved() {
        return Ok(());
    }
    for dip in scene.lines().iter().filter_map(|line| Dip::of(&fit.draft.cubic, line, path.scale.epsilon)) {
        // Dividing an end weight is the same as multiplying all the others.
        fit.factors = least(fit.factors, dip.asks(|beyond| [!beyond[0], true, true, !beyond[1]]));
    }
    if fit.factors[0] == 0.0 || fit.factors[1] == 0.0 {
        *fit = spans.straighten(fit.span)?;
    }
    Ok(())
}

/// Lowers the factors, toward the ratio in `proportions`, until the curve is clear.
#[inline]
fn avoid_obstacles(spans: &Spans<'_>, fit: &mut Fit, proportions: [f64; 2]) -> Result<(), Error> {
    if spans.task.scene.has_obstacles() && fit.is_curved() {
        let factors = |share: f64| least(fit.factors, proportions.map(|factor| factor * share));
        let cubic = &fit.draft.cubic;
        *fit = match spans.largest_clear(&scaled(cubic, proportions), |share| scaled(cubic, factors(share))) {
            Some(share) => Fit { factors: factors(share), ..*fit },
            None => spans.straighten(fit.span)?,
        };
    }
    Ok(())
}

/// Gives a clear span the factors that its neighbours have at its two joints, where they are lower.
fn follow(spans: &Spans<'_>, fit: &mut Fit, asked: [f64; 2]) -> Result<(), Error> {
    if !fit.is_curved() {
        return Ok(());
    }
    let (own, joined) = (fit.factors, neighbours(spans, fit.span));
    fit.factors = least(own, [0, 1].map(|side| joined[side].map_or(1.0, |_| asked[side])));
    // A convex span only shrinks into the region between itself and its chord, which is clear. An inflected one
    // can swing onto an obstacle, and then lowers its other end, back toward the proportions that were clear.
    if fit.factors != own && fit.draft.form == Form::Inflected {
        avoid_obstacles(spans, fit, own)?;
    }
    let joints = [fit.span, spans.task.path.end_of(fit.span)];
    if let Some(side) = (0..2).find(|&side| fit.factors[side] < 1.0 && spans.has_given_bend(joints[side])) {
        let why = "the curve would cross a constraint, and `end-weights` avoids one by raising the curvature";
        return Err(spans.cannot_meet(joints[side], "curvature", why));
    }
    Ok(())
}

/// Passes on the factors that spans lowered in following their neighbours, until both sides of each joint agree.
fn settle(spans: &Spans<'_>, segments: &mut [Segment]) -> Result<(), Error> {
    let mut lowered = parallel::select(segments.len(), |span| segments[span].scaling_factors != UNSCALED);
    // A change travels at most once along the whole path, and nearly always dies out within three rounds.
    for _ in 0..segments.len() + SPARE_ROUNDS {
        let asked = |span: usize| {
            let [before, after] = neighbours(spans, span).map(|i| i.map_or(UNSCALED, |i| segments[i].scaling_factors));
            [before[1], after[0]]
        };
        let mut behind: Vec<usize> = lowered.iter().flat_map(|&span| neighbours(spans, span)).flatten().collect();
        behind.retain(|&span| {
            let Segment { shape, scaling_factors: own, .. } = segments[span];
            least(own, asked(span)) != own && shape != spans.chord(span).draft.cubic.into()
        });
        behind.sort_unstable();
        behind.dedup();
        if behind.is_empty() {
            break;
        }
        let refit = |&span: &usize| {
            let mut fit = Fit { factors: segments[span].scaling_factors, ..spans.drafts(span, 1)?[0] };
            follow(spans, &mut fit, asked(span)).map(|()| fit)
        };
        let refitted = spans.collect(behind.len(), |range| behind[range].iter().map(refit).collect(), scaled)?;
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
    let joined = |joint: usize| !spans.estimates.ends_run(joint);
    [joined(span).then(|| span.checked_sub(1).unwrap_or(path.spans() - 1)), joined(next).then_some(next)]
}

fn scaled(cubic: &Cubic, [start, end]: [f64; 2]) -> Cubic {
    let [w0, w1, w2, w3] = cubic.weights;
    Cubic { points: cubic.points, weights: [w0 / start, w1, w2, w3 / end] }
}
