//! Choosing the arms of a fair segment, by a pattern search that starts from those of a circular arc. It finds a local
//! minimum at best.
//!
//! It searches on the arms because some ranges of the paper's speeds give negative weights. The weights are positive as
//! long as each arm stops short of the other end's tangent line, at the distance d. So an arm is written as 1 / (1/d +
//! slack), and any positive slack is feasible.

use super::fairness::Fairness;
use crate::scheme::joining::{Span, cubic_with_curvatures};

/// The search multiplies a slack by each of these in turn, for as long as that helps.
const STEPS: [f64; 3] = [3.0, 1.6, 1.2];
/// The most moves with one of those factors.
const MOST_MOVES: usize = 12;
/// A move must cut the cost to this fraction. It also keeps a circular arc, where the search starts, exact.
const WORTHWHILE: f64 = 0.98;
/// The search is skipped if the total variation of the start's curvature exceeds the least possible by at most this
/// fraction of the larger end curvature.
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
    let inverse_distances = [sine / offsets[1], sine / offsets[0]];
    let attempt = |slacks: [f64; 2]| {
        let arms = [0, 1].map(|end| (inverse_distances[end].max(0.0) + slacks[end]).recip().min(LONGEST * span.length));
        let fairness = Fairness::of(&cubic_with_curvatures(span.control_points(arms), curvatures)?);
        fairness.cost().is_finite().then_some(Trial { slacks, arms, fairness })
    };
    let mut best = attempt([0, 1].map(|end| first_slack(span, end, inverse_distances[end])))?;
    let (least_variation, largest) =
        ((curvatures[1] - curvatures[0]).abs(), curvatures[0].abs().max(curvatures[1].abs()));
    if best.fairness.variation > least_variation + EVEN * largest {
        // A small curvature needs the farther control point nearly on its tangent line. The search would take many
        // moves to get there, so that is tried as a second start.
        let polynomial_ratio =
            [0, 1].map(|end| 1.5 * curvatures[1 - end] * best.arms[1 - end].powi(2) / offsets[1 - end]);
        let polynomial = attempt([0, 1].map(|end| match inverse_distances[end] > 0.0 {
            true => best.slacks[end].min(polynomial_ratio[end] / best.arms[end]),
            false => best.slacks[end],
        }));
        best = polynomial.filter(|trial| trial.fairness.cost() < best.fairness.cost()).unwrap_or(best);
        best = STEPS.into_iter().fold(best, |best, step| descend(best, step, attempt));
    }
    Some(best.arms)
}

/// On a C, the slack of Goodman, Ong and Unsworth's arms, which reproduce a circle. On an S, a third of the chord.
fn first_slack(span: &Span, end: usize, inverse_distance: f64) -> f64 {
    if span.turning(0) != span.turning(1) {
        return 3.0 / span.length;
    }
    let roundness = span.length * span.length * span.ends[1 - end].curvature / (2.0 * span.offsets()[1 - end]);
    (0.5 * (1.0 + roundness) / span.length + inverse_distance.min(0.0)).max(1.0 / (LONGEST * span.length))
}

/// Multiplies or divides the slacks by `step` while that lowers the cost, trying the last good direction first.
fn descend(mut best: Trial, step: f64, attempt: impl Fn([f64; 2]) -> Option<Trial>) -> Trial {
    let (up, down) = (step, step.recip());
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
