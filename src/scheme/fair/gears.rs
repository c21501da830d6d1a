//! A path with gears: its legs, and the heading at each change of gear that has none.
//!
//! Two legs meet in a cusp, which both leave in one direction: the *departure*. Its first estimate lies between the
//! tangents that the legs take when their ends are free, nearer to that of the stiffer leg. Turning it by δ changes their
//! energy by 2δ (κ₁ − κ₂), for their own curvatures κ₁ and κ₂ at the cusp, so Newton's method then makes those equal.
//! Where a leg has no curve, or none within `max_curvature`, departures on both sides are tried instead. The search is
//! local. If no departure gives a curve, the legs keep their own tangents, and the reply lists a break.

use std::sync::atomic::Ordering;

use super::leg::{Drawing, Leg};
use super::run::{WINDOW, each};
use crate::geometry::{Pose, Vec2};
use crate::model::{Error, Path, Segment};
use crate::scene::Task;

/// A leg's end is turned no farther than this from its free tangent, 120°, just to save energy. Beyond that, the energy
/// falls only because a loop grows.
const MOST_TURN: f64 = 2.1;
/// Free tangents that are more than this far apart, 150°, may as well meet on the other side.
const EITHER_SIDE: f64 = 2.6;
/// Turning the end of a leg of free length ℓ by δ costs about this × δ² / ℓ: 3 if its other end may turn, and 4 if not.
const STIFFNESS: f64 = 3.5;
/// A step is not tried for less than this fraction of the two legs' cost.
const LEAST_GAIN: f64 = 0.004;
/// The most sweeps over all the changes of gear, and the most departures that one sweep tries at each.
const SWEEPS: usize = 3;
const NEWTON_STEPS: usize = 3;
const PROBES: usize = 10;
/// The first and the least angle between a departure that fails and the next to be tried.
const PROBE_ANGLES: [f64; 2] = [0.15, 0.01];
/// Legs that are over `max_curvature` by this many times the bound, at their fairest departure, are not searched further.
const HOPELESS: f64 = 2.0;

type Drawn = Result<Drawing, Error>;

pub(super) fn curve(task: Task<'_>) -> Result<Vec<Segment>, Error> {
    // A bound on curvature is slow to meet, so the departures are first found without it.
    let has_free_cusps = (0..task.path.spans()).any(|i| is_free_cusp(task.path, i));
    let mut search = Search::new(if has_free_cusps { Task { max_curvature: None, ..task } } else { task })?;
    search.settle();
    if search.task.max_curvature != task.max_curvature {
        search.task = task;
        search.redraw();
        search.settle();
    }
    if task.deadline.passed() {
        return Err(Error::timed_out());
    }
    search.release_failures();
    let drawings = search.drawn.into_iter().collect::<Result<Vec<_>, _>>()?;
    task.crossing_ruled_out.store(drawings.iter().all(|leg| leg.crossing_ruled_out), Ordering::Relaxed);
    let mut segments: Vec<_> = drawings.into_iter().flat_map(|leg| leg.segments).collect();
    task.check_segment_count(segments.len())?;
    // A loop's legs start at a change of gear, and the curve must start at its first point.
    segments.sort_by_key(|segment| segment.span);
    Ok(segments)
}

fn is_free_cusp(path: &Path, i: usize) -> bool {
    path.changes_gear(i) && path.options(i).heading.is_none() && !path.options(i).is_corner()
}

/// A change of gear whose heading is to be chosen.
#[derive(Clone, Copy)]
struct Cusp {
    departure: Vec2,
    /// The directions in which the arriving and the leaving leg go from it when their ends are free.
    free: [Vec2; 2],
    /// The sum of both legs' stiffness.
    stiffness: f64,
    /// Whether its legs have been drawn anew since it was last improved.
    is_stale: bool,
}

/// A departure, with the curves that it gives the arriving and the leaving leg.
struct Trial {
    departure: Vec2,
    drawn: [Drawn; 2],
}

/// How good two legs are. Less is better, and an earlier field decides.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Score {
    failures: usize,
    excess: f64,
    cost: f64,
}

impl Score {
    fn of(legs: [&Drawn; 2]) -> Self {
        legs.into_iter().fold(Self::default(), |sum, leg| match leg {
            Ok(leg) if leg.cost.is_finite() => {
                Self { excess: sum.excess + leg.excess, cost: sum.cost + leg.cost, ..sum }
            }
            _ => Self { failures: sum.failures + 1, ..sum },
        })
    }

    fn is_feasible(self) -> bool {
        self.failures == 0 && self.excess == 0.0
    }
}

struct Search<'a> {
    task: Task<'a>,
    legs: Vec<Leg>,
    /// For each leg, the cusp that it starts at, if the heading there is free.
    cusps: Vec<Option<Cusp>>,
    drawn: Vec<Drawn>,
}

impl<'a> Search<'a> {
    /// Draws every leg with the first estimate of each departure.
    fn new(task: Task<'a>) -> Result<Self, Error> {
        let (path, legs) = (task.path, Leg::all(task.path));
        let mut search = Self { task, cusps: vec![None; legs.len()], legs, drawn: Vec::new() };
        let all: Vec<_> = (0..search.legs.len()).collect();
        if search.legs.iter().any(|leg| is_free_cusp(path, leg.first)) {
            let tangents = search.each(&all, |k| {
                let leg = search.legs[k].draw(task, [None; 2])?;
                Ok([end_pose(&leg, false).velocity.unit(), -end_pose(&leg, true).velocity.unit()])
            });
            let tangents = tangents.into_iter().collect::<Result<Vec<_>, Error>>()?;
            search.cusps = search.each(&all, |k| {
                is_free_cusp(path, search.legs[k].first)
                    .then(|| search.estimate(k, [tangents[search.before(k)][1], tangents[k][0]]))
            });
        }
        search.redraw();
        Ok(search)
    }

    /// Draws every leg with the present departures.
    fn redraw(&mut self) {
        let all: Vec<_> = (0..self.legs.len()).collect();
        self.drawn = self.each(&all, |k| self.draw(k, [self.departure(k), self.departure(self.after(k))]));
        self.cusps.iter_mut().flatten().for_each(|cusp| cusp.is_stale = true);
    }

    fn each<U: Send>(&self, legs: &[usize], work: impl Fn(usize) -> U + Send + Sync) -> Vec<U> {
        each(legs, self.task.path.points.len() > WINDOW, |&k| work(k))
    }

    fn before(&self, k: usize) -> usize {
        (k + self.legs.len() - 1) % self.legs.len()
    }

    /// The last leg of an open path is followed by the first, which starts at no cusp.
    fn after(&self, k: usize) -> usize {
        (k + 1) % self.legs.len()
    }

    fn departure(&self, k: usize) -> Option<Vec2> {
        self.cusps[k].map(|cusp| cusp.departure)
    }

    /// Leg `k`, with these departures at its start and its end.
    fn draw(&self, k: usize, [start, end]: [Option<Vec2>; 2]) -> Drawn {
        if self.task.deadline.passed() {
            return Err(Error::timed_out());
        }
        self.legs[k].draw(self.task, [start, end.map(|departure| -departure)])
    }

    /// The cusp at the start of leg `k`. The router's own heading is the first estimate, if it has planned one.
    fn estimate(&self, k: usize, free: [Vec2; 2]) -> Cusp {
        let (path, span) = (self.task.path, self.legs[k].first);
        let lengths = [self.legs[self.before(k)].free_length(path, true), self.legs[k].free_length(path, false)];
        let apart = free[0].angle_to(free[1]);
        let turn = apart.abs() * lengths[0] / (lengths[0] + lengths[1]);
        let between = free[0].rotated(turn.min(MOST_TURN).max(apart.abs() - MOST_TURN).copysign(apart));
        let planned = path.noses.get(span).map(|&[nose, _]| if path.is_reverse(span) { -nose } else { nose });
        let stiffness = STIFFNESS * (lengths[0].recip() + lengths[1].recip());
        Cusp { departure: self.clear(k, planned.unwrap_or(between)), free, stiffness, is_stale: true }
    }

    /// `departure`, turned clear of any wall that the cusp at the start of leg `k` touches.
    fn clear(&self, k: usize, departure: Vec2) -> Vec2 {
        let (Task { path, scene, .. }, i) = (self.task, self.legs[k].first);
        let (point, (before, after)) = (path.points[i], path.neighbours(i));
        let arrival = scene.free_sector(point, before, None).and_then(|sector| sector.steer(-departure));
        let departure = arrival.map_or(departure, |arrival| -arrival);
        scene.free_sector(point, None, after).and_then(|sector| sector.steer(departure)).unwrap_or(departure)
    }

    /// Improves the departures. Every other one is taken at a time, since those share no leg: a loop has an even number.
    fn settle(&mut self) {
        for half in 0..2 * SWEEPS {
            let is_due = |&k: &usize| self.cusps[k].is_some_and(|cusp| cusp.is_stale);
            let due: Vec<_> = (half % 2..self.legs.len()).step_by(2).filter(is_due).collect();
            let trials = self.each(&due, |k| self.improved(k, half < 2));
            for (k, trial) in due.into_iter().zip(trials) {
                let (before, after) = (self.before(k), self.after(k));
                self.cusps[k].iter_mut().for_each(|cusp| cusp.is_stale = false);
                let Some(Trial { departure, drawn: [arriving, leaving] }) = trial else { continue };
                (self.drawn[before], self.drawn[k]) = (arriving, leaving);
                self.cusps[k].iter_mut().for_each(|cusp| cusp.departure = departure);
                for neighbour in [before, after] {
                    self.cusps[neighbour].iter_mut().for_each(|cusp| cusp.is_stale = true);
                }
            }
        }
    }

    /// A better departure at the start of leg `k`, if one is found.
    fn improved(&self, k: usize, is_first_sweep: bool) -> Option<Trial> {
        let cusp = self.cusps[k]?;
        let mut best = Best { search: self, k, start: cusp.departure, found: None };
        let apart = cusp.free[0].angle_to(cusp.free[1]);
        if best.score().excess > HOPELESS {
            return None;
        }
        if is_first_sweep && (apart.abs() > EITHER_SIDE || best.score().failures > 0) {
            let middle = cusp.free[0].rotated(0.5 * apart);
            best.try_out(if middle.dot(cusp.departure) > 0.0 { -middle } else { middle });
        }
        best.probe();
        best.descend(cusp);
        best.found
    }

    /// Frees the ends of each leg that has no curve. The nose then jumps there, which `max_curvature` does not allow.
    fn release_failures(&mut self) {
        let has_failed = |&k: &usize| self.drawn[k].is_err() && self.cusps[k].or(self.cusps[self.after(k)]).is_some();
        let legs: Vec<_> = (0..self.legs.len()).filter(has_failed).collect();
        for (&k, drawn) in legs.iter().zip(self.each(&legs, |k| self.draw(k, [None; 2]))) {
            self.drawn[k] = drawn;
        }
    }
}

/// The search at the start of leg `k`, with the other departures held.
struct Best<'a> {
    search: &'a Search<'a>,
    k: usize,
    start: Vec2,
    /// The best trial, if any was better than the start.
    found: Option<Trial>,
}

impl Best<'_> {
    fn departure(&self) -> Vec2 {
        self.found.as_ref().map_or(self.start, |trial| trial.departure)
    }

    fn legs(&self) -> [&Drawn; 2] {
        let at_start = [self.search.before(self.k), self.k].map(|k| &self.search.drawn[k]);
        self.found.as_ref().map_or(at_start, |trial| trial.drawn.each_ref())
    }

    fn score(&self) -> Score {
        Score::of(self.legs())
    }

    /// Draws both legs with this departure, keeps it if it is better, and says whether it was.
    fn try_out(&mut self, departure: Vec2) -> bool {
        let (search, k) = (self.search, self.k);
        let (before, departure) = (search.before(k), search.clear(k, departure));
        let drawn = [
            search.draw(before, [search.departure(before), Some(departure)]),
            search.draw(k, [Some(departure), search.departure(search.after(k))]),
        ];
        let is_better = Score::of(drawn.each_ref()) < self.score();
        if is_better {
            self.found = Some(Trial { departure, drawn });
        }
        is_better
    }

    /// A pattern search for a departure with which both legs have curves within `max_curvature`.
    fn probe(&mut self) {
        let (mut angle, mut misses) = (PROBE_ANGLES[0].copysign(self.imbalance().unwrap_or(1.0)), 0);
        for _ in 0..PROBES {
            if self.score().is_feasible() || angle.abs() < PROBE_ANGLES[1] {
                return;
            }
            misses = if self.try_out(self.departure().rotated(angle)) { 0 } else { misses + 1 };
            // After a miss on each side, a curve that is too tight calls for a shorter step, and no curve for a longer.
            let rescale = if self.score().failures > 0 { 2.0 } else { 0.35 };
            angle *= match misses {
                0 => 1.0,
                _ if misses % 2 == 1 => -1.0,
                _ => -rescale,
            };
        }
    }

    /// κ₂ − κ₁. Where it is positive, turning the departure to the left saves energy.
    fn imbalance(&self) -> Option<f64> {
        let [Ok(arriving), Ok(leaving)] = self.legs() else { return None };
        Some(end_pose(leaving, false).curvature - end_pose(arriving, true).curvature).filter(|by| by.is_finite())
    }

    /// Newton's method. A step that gains nothing is tried again at half its length.
    fn descend(&mut self, cusp: Cusp) {
        let mut damping = 1.0;
        for _ in 0..NEWTON_STEPS {
            let Some(imbalance) = self.imbalance().filter(|_| self.score().is_feasible()) else { return };
            let step = damping * (imbalance / cusp.stiffness).clamp(-0.5, 0.5);
            let departure = self.departure().rotated(step);
            if step * imbalance <= LEAST_GAIN * self.score().cost {
                return;
            }
            if cusp.free.iter().any(|free| free.angle_to(departure).abs() > MOST_TURN) || !self.try_out(departure) {
                damping *= 0.5;
            }
        }
    }
}

/// The pose at the start of a leg's curve, or at its `end`.
fn end_pose(leg: &Drawing, end: bool) -> Pose {
    if end { leg.segments[leg.segments.len() - 1].shape.pose(1.0) } else { leg.segments[0].shape.pose(0.0) }
}
