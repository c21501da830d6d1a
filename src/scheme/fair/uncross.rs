//! Undoing a crossing that the guide does not have.
//!
//! The spans that cross are drawn again with a harder pull and narrower tolerances, round by round. Each round brings them
//! nearer to the guide, which does not cross itself, so in the end they do not either. A heading or `max_curvature` may
//! force a crossing. The first curve with the fewest is then kept, and the solver warns of it.

use std::collections::BTreeSet;
use std::sync::atomic::Ordering;

use super::plan::{Plan, Run};
use super::pull::Pull;
use super::{fallback, max_curvature, run};
use crate::geometry::tolerance::MAX_CURVATURE_ROUNDING;
use crate::geometry::{polyline_crosses_itself, self_crossings};
use crate::model::Segment;
use crate::scene::Task;

/// The most rounds. Each about halves a span's swing, and from `HASTE` on quarters it.
const ROUNDS: usize = 14;
const HASTE: usize = 4;
/// Under `max_curvature`, a pull soon has nothing more to give.
const BOUNDED_ROUNDS: usize = 3;
/// A crossing beside a heading counts as forced after this many rounds without a gain.
const PATIENCE: usize = 4;
/// The decay length that a span starts from, as a fraction of its chord.
const FIRST_DECAY: f64 = 0.25;
/// After those rounds, the spans are drawn along their chords, within these fractions of the size.
const LAST_RESORTS: [f64; 3] = [1e-3, 1e-5, 1e-7];

/// `first`, or a curve like it that does not cross itself.
pub(super) fn uncrossed(task: Task<'_>, mut plan: Plan<'_>, first: Vec<Segment>) -> Vec<Segment> {
    let rule_out = |segments: Vec<Segment>| {
        task.crossing_ruled_out.store(true, Ordering::Relaxed);
        segments
    };
    if crossing_spans(task, &first, 1).0 == 0
        || polyline_crosses_itself(&task.path.points, task.path.closed, &|| task.deadline.passed())
    {
        return rule_out(first);
    }
    // A curve that is past the bound will be refused, whether it crosses itself or not.
    if task.max_curvature.is_some_and(|bound| max_curvature::peak(&first) > bound * (1.0 + MAX_CURVATURE_ROUNDING)) {
        return first;
    }
    let ((mut fewest, mut spans), mut last_gain) = (crossing_spans(task, &first, first.len()), 0);
    let (mut segments, mut best) = (first.clone(), first);
    let rounds = if task.max_curvature.is_some() { BOUNDED_ROUNDS } else { ROUNDS + LAST_RESORTS.len() };
    for round in (0..rounds).take_while(|_| !task.deadline.passed()) {
        tighten(task, &mut plan, &spans, if round < HASTE { 1 } else { 2 });
        let mut runs = plan.runs();
        runs.retain(|&run| {
            !plan.is_straight(run.first) && plan.points_of(run).take(run.spans).any(|span| spans.contains(&span))
        });
        let redraw = |&run: &Run| match round.checked_sub(ROUNDS) {
            None => run::curve(task, &plan, run),
            Some(resort) => fallback::along_guide(task, &plan, run, LAST_RESORTS[resort] * task.path.scale.size),
        };
        let redrawn: Result<Vec<_>, _> =
            run::each(&runs, task.path.spans() > run::WINDOW, redraw).into_iter().collect();
        let is_within = |curve: &Vec<Segment>| task.max_curvature.is_none_or(|k| max_curvature::peak(curve) <= k);
        let Some(redrawn) = redrawn.ok().filter(|curves| curves.iter().all(is_within)) else { break };
        let mut is_redrawn = vec![false; task.path.spans()];
        runs.iter().flat_map(|&run| plan.points_of(run).take(run.spans)).for_each(|span| is_redrawn[span] = true);
        segments.retain(|segment| !is_redrawn[segment.span]);
        segments.extend(redrawn.into_iter().flatten());
        segments.sort_by_key(|segment| segment.span);
        if task.check_segment_count(segments.len()).is_err() {
            break;
        }
        let (count, left) = crossing_spans(task, &segments, segments.len());
        if count == 0 {
            return rule_out(segments);
        }
        if count < fewest {
            (fewest, best, last_gain) = (count, segments.clone(), round);
        }
        spans = left;
        let has_heading =
            |&span: &usize| [span, task.path.end_of(span)].iter().any(|&i| task.path.options(i).heading.is_some());
        if round >= last_gain + PATIENCE && spans.iter().any(has_heading) {
            break;
        }
    }
    best
}

/// The number of crossings, up to `most`, and the spans that take part in them. With tolerances, one segment may cover several.
fn crossing_spans(task: Task<'_>, segments: &[Segment], most: usize) -> (usize, BTreeSet<usize>) {
    let (path, nets) = (task.path, segments.iter().map(|segment| segment.shape.hull()));
    let crossings = self_crossings(nets, path.closed, path.scale.epsilon, most, &|| task.deadline.passed());
    let covered = |index: usize| {
        let next = segments.get(index + 1).map_or(path.spans(), |next| next.span);
        let is_past_it = next < path.spans() && path.allowance(next) > 0.0;
        segments[index].span..(next + usize::from(is_past_it)).max(segments[index].span + 1)
    };
    let crossing: BTreeSet<_> = crossings.iter().flat_map(|crossing| crossing.segments).collect();
    (crossings.len(), crossing.into_iter().flat_map(covered).collect())
}

/// Halves the tolerances at the ends of these spans, and their decay lengths, so many `times`.
fn tighten(task: Task<'_>, plan: &mut Plan<'_>, spans: &BTreeSet<usize>, times: u8) {
    let path = task.path;
    let ends: BTreeSet<_> = spans.iter().flat_map(|&span| [span, path.end_of(span)]).collect();
    for i in ends.into_iter().filter(|&i| path.allowance(i) > 0.0) {
        // A tolerance wider than the whole path would take many rounds to matter.
        let now = plan.tolerance(i).min(0.25 * path.scale.size);
        plan.specs[i].narrowed = Some((now / f64::from(1 << times)).max(path.scale.epsilon).min(path.allowance(i)));
    }
    for &span in spans {
        let (a, b) = path.chord(span);
        let decay = (FIRST_DECAY * a.distance(b)).min(plan.specs[span].pull.decay()) / f64::from(1 << times);
        // Between wide tolerances, tension would pull the span across its chord and not toward it.
        if plan.tolerance(span).min(plan.tolerance(path.end_of(span))) < decay {
            plan.specs[span].pull = Pull::toward_chord(task, decay);
        }
    }
}
