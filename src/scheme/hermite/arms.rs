//! The automatic choice: the arms that make one segment fairest.
//!
//! The paper's speeds have gaps where the weights turn negative. Arms have none: the weights are positive as long as
//! each arm stops short of the other end's tangent line. So an arm is written as 1 / (1 / that limit + slack), and any
//! positive slack will do.

use super::fairness::Fairness;
use crate::scheme::joining::{Span, cubic_with_curvatures};

/// The search multiplies a slack by each of these in turn, for as long as that helps.
const STRIDES: [f64; 3] = [3.0, 1.6, 1.2];
/// The most moves at one stride.
const MOST_MOVES: usize = 12;
/// A move must cut the cost to this share. It also keeps a circular arc, where the search starts, exact.
const WORTHWHILE: f64 = 0.98;
/// The start is kept if its curvature swings by no more than it must, and this share of its largest.
const EVEN: f64 = 0.25;
/// The longest arm, in chords. A circular arc of 225° needs this much.
const LONGEST: f64 = 4.3;

#[derive(Clone, Copy)]
struct Trial {
    slacks: [f64; 2],
    arms: [f64; 2],
    fairness: Fairness,
}

/// The arms for a consistent span.
pub(super) fn fairest(span: &Span) -> Option<[f64; 2]> {
    let (offsets, sine, curvatures) = (span.offsets(), span.sine(), span.curvatures());
    // The reciprocal of the distance along each tangent to the other one's line. It is negative if they part.
    let closings = [sine / offsets[1], sine / offsets[0]];
    let attempt = |slacks: [f64; 2]| {
        let arms = [0, 1].map(|end| (closings[end].max(0.0) + slacks[end]).recip().min(LONGEST * span.length));
        let fairness = Fairness::of(&cubic_with_curvatures(span.control_points(arms), curvatures)?);
        fairness.cost().is_finite().then_some(Trial { slacks, arms, fairness })
    };
    let mut best = attempt([0, 1].map(|end| first_slack(span, end, closings[end])))?;
    let (least_swing, largest) = ((curvatures[1] - curvatures[0]).abs(), curvatures[0].abs().max(curvatures[1].abs()));
    if best.fairness.swing > least_swing + EVEN * largest {
        // A small curvature wants the farther control point nearly on its tangent line, which is far to walk to.
        let lean = [0, 1].map(|end| 1.5 * curvatures[1 - end] * best.arms[1 - end].powi(2) / offsets[1 - end]);
        let polynomial = attempt([0, 1].map(|end| match closings[end] > 0.0 {
            true => best.slacks[end].min(lean[end] / best.arms[end]),
            false => best.slacks[end],
        }));
        best = polynomial.filter(|trial| trial.fairness.cost() < best.fairness.cost()).unwrap_or(best);
        best = STRIDES.into_iter().fold(best, |best, stride| descend(best, stride, attempt));
    }
    Some(best.arms)
}

/// On a C, the slack of Goodman, Ong and Unsworth's arms, which reproduce a circle. On an S, a third of the chord.
fn first_slack(span: &Span, end: usize, closing: f64) -> f64 {
    if span.turning(0) != span.turning(1) {
        return 3.0 / span.length;
    }
    let roundness = span.length * span.length * span.ends[1 - end].curvature / (2.0 * span.offsets()[1 - end]);
    (0.5 * (1.0 + roundness) / span.length + closing.min(0.0)).max(1.0 / (LONGEST * span.length))
}

/// Walks by one stride at a time, trying the last good way first.
fn descend(mut best: Trial, stride: f64, attempt: impl Fn([f64; 2]) -> Option<Trial>) -> Trial {
    let (up, down) = (stride, stride.recip());
    let mut ways = [[down, down], [up, up], [up, 1.0], [1.0, up], [down, 1.0], [1.0, down]];
    for _ in 0..MOST_MOVES {
        let better = ways.iter().enumerate().find_map(|(index, way)| {
            let trial = attempt([best.slacks[0] * way[0], best.slacks[1] * way[1]])?;
            (trial.fairness.cost() < WORTHWHILE * best.fairness.cost()).then_some((index, trial))
        });
        let Some((index, trial)) = better else { break };
        ways.swap(0, index);
        best = trial;
    }
    best
}
