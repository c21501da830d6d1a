//! Keeping `max_curvature`.
//!
//! The bound on each node's curvature is a soft constraint of the quadratic program. It is lowered step by step from
//! the strip's present peak (a continuation method), first for the polyline and then for the spline through it.
//!
//! The strip keeps margins from walls and tolerances that grow as the square of its edges' length. Where the bound is
//! only just within reach, they take the room that the turn needs. So the search is repeated on finer meshes, each with
//! edges half as long. It is local: it may miss a curve that exists.

use super::bending::Order;
use super::pull::Pull;
use super::relax::Relaxer;
use super::spline_curvature::SplineCurvature;
use super::strip::Strip;
use crate::geometry::{Evaluator, Shape};
use crate::model::Segment;
use crate::scene::Task;

/// Each mesh's coarseness, and the fraction of the bound that it aims for. The rest allows for the way that a cubic's
/// curvature ripples between its knots.
const LEVELS: [(f64, f64); 4] = [(1.0, 0.985), (0.5, 0.99), (0.25, 0.993), (0.125, 0.995)];
/// No finer mesh is tried if the peak is over `FAR_OVER` times the bound, and the last mesh lowered it by less than
/// `LEAST_GAIN` of the excess that is left.
const FAR_OVER: f64 = 1.25;
const LEAST_GAIN: f64 = 0.02;
/// The factor by which a spline with enough knots may exceed the peak that is predicted for it.
const LEAST_RIPPLE: f64 = 1.004;
/// The fraction by which the peak is lowered at first. After `PATIENCE` iterations without progress it is quartered.
const FIRST_LOWERING: f64 = 0.2;
const PATIENCE: usize = 5;
const LOWERING_ITERATIONS: usize = 120;
/// For relaxing the rest of the strip under the bound: the relative change in energy that ends it, and the most
/// iterations.
const CONVERGENCE: (f64, usize) = (0.003, 24);
/// The most iterations that take the overshoot out of the spline. Each leaves under half of it.
const OVERSHOOT_ITERATIONS: usize = 10;
/// Those iterations aim at most this fraction below the polyline's peak, in case the bound is out of reach.
const OVERSHOOT_STEP: f64 = 0.02;
/// While the peak is lowered, the mesh stops growing at a × nodes + b, for this (a, b). A strip that needs more is
/// buckling under a bound that it cannot meet.
const NODE_LIMIT: (usize, usize) = (3, 100);
/// A peak within this fraction of its aim has met it.
const AIM_MET: f64 = 0.002;
/// A strip that stays within this fraction of the turning radius of its points has the same turns as its guide.
const CLOSE: f64 = 0.1;

/// A curve, and its peak curvature.
type Candidate = Option<(f64, Vec<Segment>)>;

/// The curve that keeps `bound`, or else the one found with the least peak.
///
/// A tolerance of about a turning radius lets the strip cut out a loop that the guide makes in order to turn, and no
/// local step brings the loop back. So if the first search fails, a second is made with narrower tolerances. A pull and
/// a preferred clearance are soft, so they are given up before either search is.
pub(super) fn least_peak_curve(task: Task<'_>, mut guide: Strip, bound: f64) -> Option<Vec<Segment>> {
    let mut relaxer = Relaxer::new(task);
    let has_wishes =
        relaxer.preferred.is_some() || relaxer.is_thrifty || guide.nodes.iter().any(|node| node.pull != Pull::NONE);
    let mut best = if has_wishes { relaxer.keep_under(guide.clone(), bound) } else { None };
    let mut search = |guide: Strip| {
        if !keeps(&best, bound) {
            best = lower_peak_of(best.take(), Relaxer::without_preference(task).keep_under(guide, bound));
        }
    };
    guide.nodes.iter_mut().for_each(|node| node.pull = Pull::NONE);
    let close = CLOSE / bound;
    let held = guide.discs.iter().any(|disc| disc.radius > 2.0 * close).then(|| guide.clone());
    search(guide);
    if let Some(mut held) = held {
        held.discs.iter_mut().for_each(|disc| disc.radius = disc.radius.min(close));
        search(held);
    }
    best.map(|(_, segments)| segments)
}

fn keeps(found: &Candidate, bound: f64) -> bool {
    found.as_ref().is_some_and(|(peak, _)| *peak <= bound * (1.0 + 1e-9))
}

fn lower_peak_of(one: Candidate, other: Candidate) -> Candidate {
    one.into_iter().chain(other).min_by(|a, b| a.0.total_cmp(&b.0))
}

impl Relaxer<'_> {
    /// Minimises the energy of `guide`, and then tries finer and finer meshes until its curve keeps `bound`.
    fn keep_under(&mut self, mut guide: Strip, bound: f64) -> Candidate {
        let (strip, mut best): (_, Candidate) = (&mut guide, None);
        self.minimise(strip);
        for (level, (coarseness, fraction)) in LEVELS.into_iter().enumerate() {
            let target = bound * fraction;
            if level > 0 || strip.peak() > target {
                self.lower_peak(strip, target, coarseness);
            }
            let reached = self.lower_spline_peak(strip, target);
            let curve = self.fitted(strip, Some(bound.max(reached * LEAST_RIPPLE))).map(|curve| (peak(&curve), curve));
            let before = best.as_ref().map_or(f64::INFINITY, |best| best.0);
            best = lower_peak_of(best, curve);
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
        self.most_nodes = NODE_LIMIT.0 * strip.nodes.len() + NODE_LIMIT.1;
        if coarseness < 1.0 {
            self.converge(strip, (coarseness, CONVERGENCE.0, CONVERGENCE.1));
        }
        let (mut best, mut step, mut stalls) = (strip.clone(), FIRST_LOWERING, 0);
        for _ in (0..LOWERING_ITERATIONS).take_while(|_| !self.task.deadline.passed()) {
            if best.peak() <= target * (1.0 + AIM_MET) || step < AIM_MET {
                break;
            }
            self.aim = Some(target.max(best.peak() * (1.0 - step)));
            self.remesh(strip, coarseness);
            self.iterate(strip, Order::Second);
            stalls += 1;
            if strip.peak() < best.peak() - 0.05 * (step * best.peak()).min(best.peak() - target) {
                (best, stalls) = (strip.clone(), 0);
            } else if stalls == PATIENCE {
                (*strip, step, stalls) = (best.clone(), step.min(1.0 - target / best.peak()) / 4.0, 0);
            }
        }
        (self.aim, *strip) = (Some(target.max(best.peak() / (1.0 + AIM_MET))), best.clone());
        self.converge(strip, (coarseness, CONVERGENCE.0, CONVERGENCE.1));
        if strip.peak() > best.peak().max(target) * (1.0 + AIM_MET) {
            *strip = best;
        }
    }

    /// Lowers the peak curvature of the spline through the nodes toward `target`, and returns that peak.
    fn lower_spline_peak(&mut self, strip: &mut Strip, target: f64) -> f64 {
        let aim = target.max(strip.peak() * (1.0 - OVERSHOOT_STEP));
        let mut best = (SplineCurvature::of(strip).peak(), strip.clone());
        let is_untouched = self.aim.replace(aim).is_none();
        for iteration in (0..OVERSHOOT_ITERATIONS).take_while(|_| !self.task.deadline.passed()) {
            let is_first = iteration == 0 && !is_untouched;
            if best.0 <= aim * (1.0 + AIM_MET) && !is_first {
                break;
            }
            self.iterate(strip, Order::Fourth);
            let peak = SplineCurvature::of(strip).peak();
            if peak < best.0.max(aim * (1.0 + AIM_MET)) {
                best = (peak, strip.clone());
            }
        }
        *strip = best.1;
        best.0
    }
}

/// The largest curvature of a curve, in size.
pub(super) fn peak(segments: &[Segment]) -> f64 {
    let peak = |shape: &Shape| Evaluator::of(shape).peak().curvature.abs();
    segments.iter().map(|segment| peak(&segment.shape)).fold(0.0, f64::max)
}
