//! Keeping `max_curvature`, on a mesh that is as fine as the room to spare calls for.
//!
//! The strip stands off walls and tolerances by margins that grow as the square of its edges, and where a bound is only
//! just within reach they take the room that the turn needs. So each level halves the edges of the one before.

use super::bending::Order;
use super::profile::Profile;
use super::relax::Relaxer;
use super::strip::Strip;
use crate::geometry::{Evaluator, Shape};
use crate::model::Segment;
use crate::scene::Task;

/// Each level's coarseness, and the share of the bound that it aims for. The rest is for the cubics' ripple.
const LEVELS: [(f64, f64); 4] = [(1.0, 0.985), (0.5, 0.99), (0.25, 0.993), (0.125, 0.995)];
/// A finer mesh is given up at this many times the bound, once a level makes up less than this share of the way to it.
const FAR_OVER: f64 = 1.25;
const LEAST_GAIN: f64 = 0.02;
/// How far over the strip's own peak a spline with enough knots goes.
const LEAST_RIPPLE: f64 = 1.004;
/// The share by which a round first tries to lower the peak curvature, and the rounds that it is given to do so.
const FIRST_LOWERING: f64 = 0.2;
const PATIENCE: usize = 5;
const LOWERING_ROUNDS: usize = 120;
/// The rounds that let the rest of the strip settle under the bound, and the change in energy that ends them.
const SETTLING: (f64, usize) = (0.003, 24);
/// The most rounds that take the overshoot out of the spline. Each leaves under half of it.
const LEVELLING_ROUNDS: usize = 10;
/// They aim at most this share under the strip's peak, where the bound is out of reach.
const LEVELLING_STEP: f64 = 0.02;
/// A strip that wants this many times its nodes and this many more, while its peak is lowered, is only crumpling.
const CRUMPLED: (usize, usize) = (3, 100);
/// A peak within this share of its aim has met it.
const AIM_MET: f64 = 0.002;
/// The share of the turning radius within which a strip has the same turns as its guide.
const CLOSE: f64 = 0.1;

/// A curve, and its peak curvature.
type Found = Option<(f64, Vec<Segment>)>;

/// The curve that keeps `bound`, or else the one found with the least peak.
///
/// The search is local. A tolerance of about a turning radius lets the strip cut out a loop that the guide makes in order
/// to turn, and no step brings that back. So if the free strip fails, one that is held close to the guide has its turn.
pub(super) fn gentlest(task: Task<'_>, guide: Strip, bound: f64) -> Option<Vec<Segment>> {
    let close = CLOSE / bound;
    let held = guide.ties.iter().any(|tie| tie.radius > 2.0 * close).then(|| guide.clone());
    let mut best = Relaxer::new(task).keep_under(guide, bound);
    if let Some(mut held) = held.filter(|_| !keeps(&best, bound)) {
        held.ties.iter_mut().for_each(|tie| tie.radius = tie.radius.min(close));
        best = gentler(best, Relaxer::new(task).keep_under(held, bound));
    }
    best.map(|(_, segments)| segments)
}

fn keeps(found: &Found, bound: f64) -> bool {
    found.as_ref().is_some_and(|(peak, _)| *peak <= bound * (1.0 + 1e-9))
}

fn gentler(one: Found, other: Found) -> Found {
    one.into_iter().chain(other).min_by(|a, b| a.0.total_cmp(&b.0))
}

impl Relaxer<'_> {
    /// Settles a guide, and then goes through the levels until its curve keeps `bound`.
    fn keep_under(&mut self, mut guide: Strip, bound: f64) -> Found {
        let (strip, mut best): (_, Found) = (&mut guide, None);
        self.settle(strip);
        for (level, (coarseness, share)) in LEVELS.into_iter().enumerate() {
            let target = bound * share;
            if level > 0 || strip.peak() > target {
                self.lower_peak(strip, target, coarseness);
            }
            let reached = self.level_off(strip, target);
            let curve = self.fitted(strip, Some(bound.max(reached * LEAST_RIPPLE))).map(|curve| (peak(&curve), curve));
            let before = best.as_ref().map_or(f64::INFINITY, |best| best.0);
            best = gentler(best, curve);
            let now = best.as_ref().map_or(reached, |best| best.0);
            let is_out_of_reach = now > FAR_OVER * bound && before - now < LEAST_GAIN * (now - bound);
            if keeps(&best, bound) || is_out_of_reach || self.task.deadline.passed() {
                break;
            }
        }
        best
    }

    /// Lowers the peak of the strip's curvature toward `target`.
    /// It goes a step at a time, since a bound far out of reach would only crumple the strip.
    fn lower_peak(&mut self, strip: &mut Strip, target: f64, coarseness: f64) {
        self.most_nodes = CRUMPLED.0 * strip.nodes.len() + CRUMPLED.1;
        if coarseness < 1.0 {
            self.converge(strip, (coarseness, SETTLING.0, SETTLING.1));
        }
        let (mut best, mut step, mut stalls) = (strip.clone(), FIRST_LOWERING, 0);
        for _ in (0..LOWERING_ROUNDS).take_while(|_| !self.task.deadline.passed()) {
            if best.peak() <= target * (1.0 + AIM_MET) || step < AIM_MET {
                break;
            }
            self.aim = Some(target.max(best.peak() * (1.0 - step)));
            self.remesh(strip, coarseness);
            self.round(strip, Order::Second);
            stalls += 1;
            if strip.peak() < best.peak() - 0.05 * (step * best.peak()).min(best.peak() - target) {
                (best, stalls) = (strip.clone(), 0);
            } else if stalls == PATIENCE {
                (*strip, step, stalls) = (best.clone(), step.min(1.0 - target / best.peak()) / 4.0, 0);
            }
        }
        (self.aim, *strip) = (Some(target.max(best.peak() / (1.0 + AIM_MET))), best.clone());
        self.converge(strip, (coarseness, SETTLING.0, SETTLING.1));
        if strip.peak() > best.peak().max(target) * (1.0 + AIM_MET) {
            *strip = best;
        }
    }

    /// Brings the spline through the nodes down toward `target` too, and gives its peak.
    fn level_off(&mut self, strip: &mut Strip, target: f64) -> f64 {
        let aim = target.max(strip.peak() * (1.0 - LEVELLING_STEP));
        let mut best = (Profile::of(strip).peak(), strip.clone());
        let is_untouched = self.aim.replace(aim).is_none();
        for round in (0..LEVELLING_ROUNDS).take_while(|_| !self.task.deadline.passed()) {
            let is_first = round == 0 && !is_untouched;
            if best.0 <= aim * (1.0 + AIM_MET) && !is_first {
                break;
            }
            self.round(strip, Order::Fourth);
            let peak = Profile::of(strip).peak();
            if peak < best.0.max(aim * (1.0 + AIM_MET)) {
                best = (peak, strip.clone());
            }
        }
        *strip = best.1;
        best.0
    }
}

fn peak(segments: &[Segment]) -> f64 {
    let peak = |shape: &Shape| Evaluator::of(shape).peak().curvature.abs();
    segments.iter().map(|segment| peak(&segment.shape)).fold(0.0, f64::max)
}
