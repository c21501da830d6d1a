//! How hard each span is pulled toward its chord.
//!
//! The strip minimises ½ ∫ (κ² + 2T + k d²) ds, for a tension T and a spring k on its distance d from the chord. A bend
//! at the end of a span then dies away along it within a few *decay lengths* λ.
//!
//! - `bend_radius` R asks for the least of length + R² ∫κ² ds. That is T = 1/λ² with λ = √2 R, and no spring.
//! - Without it, only a long span beside a short bend is pulled. The least bending would spread that bend over the whole
//!   span, and swing it out by up to a fifth of its length. With T = 2/λ² and k = 1/λ⁴ the span comes back to its chord as
//!   s exp(−s/λ), the quickest way that does not overshoot.

use crate::model::Path;
use crate::scene::Task;

/// A bend counts as short beside a span that is this many times as long.
const LONG: f64 = 2.0;
/// A span of length ℓ takes up a curvature of this / ℓ without any pull. That is enough for any arc of a circle.
const FREE_TURN: f64 = 6.0;
/// 1/λ is this × the curvature beyond that.
const FOR_A_BEND: f64 = 0.5;
/// Two long legs are *lanes* if the short stretch between them turns by this much in all, or turns one way and back
/// again. For a stretch of length w, 1/λ is then `FOR_LANES` × (1/w − `LEAST_LANE`/ℓ).
const U_TURN: f64 = 2.6;
const FOR_LANES: f64 = 3.0;
const LEAST_LANE: f64 = 3.0;
/// The most chords on each side of a span that are searched for a bend.
const LOOK_AHEAD: usize = 64;
/// A tolerance widens a bend by about this many times itself.
const WIDENING: f64 = 4.0;
/// The least decay length, in ε. A tighter bend would be lost in rounding.
const SHORTEST_DECAY: f64 = 2e3;
/// Under `max_curvature`, the least decay length in turning radii. A harder pull would only fight the bound.
const DECAY_IN_RADII: f64 = 0.7;

/// The pull on one span.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Pull {
    pub tension: f64,
    pub spring: f64,
}

impl Pull {
    pub const NONE: Self = Self { tension: 0.0, spring: 0.0 };

    pub fn on_span(task: Task<'_>, span: usize) -> Self {
        match task.request.bend_radius {
            Some(radius) => Self::tension(task, 2.0_f64.sqrt() * radius),
            None => {
                let rates = [false, true].map(|forward| decay_rate(task.path, span, forward));
                Self::toward_chord(task, rates[0].max(rates[1]).recip())
            }
        }
    }

    /// Tension alone, with this decay length or the least that is of any use.
    pub fn tension(task: Task<'_>, decay: f64) -> Self {
        let for_bound = task.max_curvature.map_or(0.0, |bound| DECAY_IN_RADII / bound);
        Self { tension: decay.max(SHORTEST_DECAY * task.path.scale.epsilon).max(for_bound).powi(-2), spring: 0.0 }
    }

    /// Tension and a spring, likewise.
    pub fn toward_chord(task: Task<'_>, decay: f64) -> Self {
        let rate = Self::tension(task, decay).tension;
        Self { tension: 2.0 * rate, spring: rate * rate }
    }

    /// λ, which is infinite with no pull.
    pub fn decay(self) -> f64 {
        (if self.spring > 0.0 { 2.0 } else { 1.0 } / self.tension).sqrt()
    }
}

/// 1/λ for a span, as the short chords beyond one of its ends call for.
///
/// The curvature of a bend leaves out the turn at the span's own end, unless the run stops within those chords. Across a
/// gap in a circle that turn is large, and yet the circle should go on.
fn decay_rate(path: &Path, span: usize, forward: bool) -> f64 {
    let step = |i: usize| match forward {
        true => (i < path.spans()).then(|| path.end_of(i)),
        false => i.checked_sub(1).or(path.closed.then(|| path.points.len() - 1)),
    };
    let onward =
        |i: usize| step(i).filter(|_| !path.options(i).is_corner()).map(|j| (j, path.points[j] - path.points[i]));
    let (from, end) = if forward { (span, path.end_of(span)) } else { (path.end_of(span), span) };
    let Some((mut at, mut chord)) = onward(end).filter(|_| path.options(end).heading.is_none()) else { return 0.0 };
    let (own, first) = (path.points[end] - path.points[from], chord);
    let (length, mut width, mut turned, mut rate) = (own.length(), WIDENING * path.allowance(end), 0.0, 0.0_f64);
    for _ in 0..LOOK_AHEAD {
        width += chord.length();
        if LONG * width >= length {
            break;
        }
        let (own_turn, next) = (own.angle_to(first), onward(at));
        turned += next.map_or(own_turn, |(_, next)| chord.angle_to(next));
        rate = rate.max(FOR_A_BEND * (turned.abs() / width - FREE_TURN / length));
        let Some(next) = next else { break };
        let in_all = (own_turn + turned).abs();
        if in_all >= U_TURN || in_all < 0.5 * own_turn.abs() {
            rate = rate.max(FOR_LANES * (width.recip() - LEAST_LANE / length.min(next.1.length())));
        }
        (at, chord) = next;
    }
    rate
}
