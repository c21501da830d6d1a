//! The slopes dy/dx of the spline, before any constraint has a say.
//!
//! A cubic is monotone if the slope at each end is from 0 to 3 times its chord's (Fritsch and Carlson, 1980). Hyman
//! (1983) clips the slopes of a C2 spline to those limits. Here the other slopes then adapt to the clipped ones, which
//! gives the least ∫y″² dx within the limits. That is the natural spline if no limit binds, and C2 wherever none does.

use crate::model::{Error, Path};
use crate::scene::Task;

/// Each sweep at least halves the largest error in a slope, so this many leave only rounding.
const MOST_SWEEPS: usize = 100;
/// A slope has settled once a sweep moves it by less than this fraction of its limit.
const SETTLED: f64 = 1e-14;

/// The slope of a span's chord.
pub(super) fn secant(path: &Path, span: usize) -> f64 {
    let (start, end) = path.chord(span);
    (end.y - start.y) / (end.x - start.x)
}

/// Whether the spans on both sides of point `i` share one slope there.
pub(super) fn is_joint(path: &Path, i: usize) -> bool {
    i > 0 && i < path.spans() && !path.options(i).is_corner()
}

/// The slopes at the start and the end of each span, by projected Gauss–Seidel sweeps.
pub(super) fn least_bending(task: Task<'_>) -> Result<Vec<[f64; 2]>, Error> {
    let path = task.path;
    let secants: Vec<_> = (0..path.spans()).map(|span| secant(path, span)).collect();
    let mut slopes: Vec<_> = secants.iter().map(|&secant| [secant; 2]).collect();
    for _ in 0..MOST_SWEEPS {
        if task.deadline.passed() {
            return Err(Error::timed_out());
        }
        let mut settled = true;
        for i in 0..path.points.len() {
            // The slope at one end of a span at which y″ is 0 there.
            let unbent =
                |slopes: &[[f64; 2]], span: usize, end: usize| 1.5 * secants[span] - 0.5 * slopes[span][1 - end];
            let mut set = |slot: &mut f64, wanted: f64, limit: f64| {
                let slope = wanted.max(limit.min(0.0)).min(limit.max(0.0));
                settled &= (slope - *slot).abs() <= SETTLED * limit.abs();
                *slot = slope;
            };
            if is_joint(path, i) {
                // y″ is the same on both sides at this mean of the two, in which the shorter span counts for more.
                let [before, here, after] = [i - 1, i, i + 1].map(|j| path.points[j].x);
                let (behind, ahead) = (unbent(&slopes, i - 1, 1), unbent(&slopes, i, 0));
                let wanted = (behind * (after - here) + ahead * (here - before)) / (after - before);
                set(&mut slopes[i][0], wanted, shared_limit(secants[i - 1], secants[i]));
                slopes[i - 1][1] = slopes[i][0];
            } else {
                let sides = [i.checked_sub(1).map(|span| (span, 1)), (i < path.spans()).then_some((i, 0))];
                for (span, end) in sides.into_iter().flatten() {
                    let wanted = unbent(&slopes, span, end);
                    set(&mut slopes[span][end], wanted, 3.0 * secants[span]);
                }
            }
        }
        if settled {
            break;
        }
    }
    Ok(slopes)
}

/// The steepest slope between chords with these two slopes. It is 0 at a peak and beside a level span.
fn shared_limit(behind: f64, ahead: f64) -> f64 {
    3.0 * (behind.min(ahead).max(0.0) + behind.max(ahead).min(0.0))
}
