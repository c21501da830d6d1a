//! The search for few moves: from each knot, the biarc that reaches farthest and passes the proof's test of a move.

use std::collections::HashMap;

use super::biarc::{self, Knot};
use super::knots::{self, Straights, is_stop, stays};
use crate::certify::{ArcProof, Claim, Flaw};
use crate::geometry::{CircularArc, Vec2};
use crate::model::Move;

/// Where the joint of a biarc is tried, as a fraction of the way along.
const JOINTS: [f64; 5] = [0.5, 0.35, 0.65, 0.2, 0.8];
/// The doubling gives up at this many stations, if no stride has succeeded by then.
const LONGEST_GUESS: usize = 256;
/// If no stride that doubles succeeds, each of this many stations is tried in turn.
const NEAR_STATIONS: usize = 24;
/// How many dead ends are backed out of without getting any farther.
const MOST_RETREATS: usize = 48;
/// A line of up to this many grains is tried even if it is not tangent.
const SHORT_LINE: f64 = 8.0;
/// A straight of this many deviations or more is written as a line of its own.
const LONG_STRAIGHT: f64 = 100.0;

/// Moves from the first station to the last, each of which passes by itself.
pub(super) fn moves(proof: &ArcProof<'_>, straights: Straights) -> Result<Vec<Move>, Flaw> {
    let stations = proof.trace.stations();
    let flaw = Flaw { claim: Claim::Writable, place: stations[0].point };
    let mut search = Search { proof, straights, knots: HashMap::new(), is_dead_end: vec![false; stations.len()], flaw };
    let goals = goals(proof);
    // The station of each knot so far, with the number of moves that lead to it.
    let (mut reached, mut moves) = (vec![(0, 0)], Vec::<Move>::new());
    let (mut farthest, mut retreats, mut obstacle) = (0, 0, flaw);
    while let Some(&(from, count)) = reached.last() {
        moves.truncate(count);
        // Where rounding has left a stride no length, the move before it stands for that part too.
        if let Some(last) = moves.last_mut() {
            last.station = from as f64;
        }
        let Some(&goal) = goals.get(goals.partition_point(|&goal| goal <= from)) else { return Ok(moves) };
        search.flaw = Flaw { claim: Claim::Writable, place: stations[from].point };
        if let Some((to, stride)) = search.farthest(moves.last(), from, goal) {
            moves.extend(stride);
            reached.push((to, moves.len()));
            continue;
        }
        if from > farthest || retreats == 0 {
            (farthest, retreats, obstacle) = (from, 0, search.flaw);
        }
        retreats += 1;
        if retreats > MOST_RETREATS || proof.task.deadline.passed() {
            break;
        }
        // A goal cannot be left out, so it is the way to it that has to change.
        while reached.pop().is_some_and(|(station, _)| {
            search.is_dead_end[station] = goals.binary_search(&station).is_err();
            !search.is_dead_end[station]
        }) {}
    }
    Err(obstacle)
}

/// The stations after the first at which a move must end: the stops, and the ends of long straights.
fn goals(proof: &ArcProof<'_>) -> Vec<usize> {
    let stations = proof.trace.stations();
    let mut goals = Vec::from_iter((0..stations.len()).filter(|&index| is_stop(stations, index)));
    let mut first = 0;
    for run in stations[..stations.len() - 1].chunk_by(|a, b| a.is_straight && b.is_straight && !b.is_corner) {
        let end = first + run.len();
        if run[0].is_straight && run[0].point.distance(stations[end].point) >= LONG_STRAIGHT * run[0].deviation {
            goals.extend([first, end]);
        }
        first = end;
    }
    goals.sort_unstable();
    goals.dedup();
    goals
}

struct Search<'a> {
    proof: &'a ArcProof<'a>,
    straights: Straights,
    knots: HashMap<usize, [Knot; 2]>,
    /// For each station, whether no way on from it was found.
    is_dead_end: Vec<bool>,
    /// Of the moves that were refused, the flaw of the one that passed the most tests.
    flaw: Flaw,
}

impl Search<'_> {
    /// The longest stride that is found from one station toward `goal`, with the station that it ends at.
    fn farthest(&mut self, before: Option<&Move>, from: usize, goal: usize) -> Option<(usize, Vec<Move>)> {
        let (mut best, mut too_far, mut length) = (None, goal, 2);
        // Rounding may spoil a short stride and not a longer one, so only a failure after a success ends the doubling.
        loop {
            let to = goal.min(from + length);
            match self.stride(before, from, to) {
                Some(stride) if to == goal => return Some((to, stride)),
                Some(stride) => best = Some((to, stride)),
                None if best.is_some() || to == goal || length >= LONGEST_GUESS => {
                    too_far = too_far.min(to);
                    break;
                }
                None => {}
            }
            length *= 2;
        }
        let mut near = (from + 1..goal.min(from + NEAR_STATIONS)).rev();
        let mut best = best.or_else(|| near.find_map(|to| Some((to, self.stride(before, from, to)?))))?;
        while too_far - best.0 > 1 {
            let to = best.0.midpoint(too_far);
            match self.stride(before, from, to) {
                Some(stride) => best = (to, stride),
                None => too_far = to,
            }
        }
        // Two strides of like length are smoother than a long one and a stub.
        let middle = from.midpoint(goal);
        if middle < best.0
            && let Some(stride) = self.stride(before, from, middle).filter(|stride| !stride.is_empty())
            && self.stride(stride.last(), middle, goal).is_some()
        {
            best = (middle, stride);
        }
        Some(best)
    }

    /// A line, an arc or a biarc from one station to another.
    fn stride(&mut self, before: Option<&Move>, from: usize, to: usize) -> Option<Vec<Move>> {
        if to == from || self.is_dead_end[to] {
            return None;
        }
        let (proof, straights) = (self.proof, self.straights);
        let mut knots = |index| *self.knots.entry(index).or_insert_with(|| knots::at(index, straights, proof));
        let (start, end, stations) = (knots(from)[1], knots(to)[0], proof.trace.stations());
        if start.point == end.point {
            let is_speck =
                stations[from..=to].iter().all(|station| station.point.distance(end.point) <= 2.0 * proof.grain());
            return is_speck.then(Vec::new);
        }
        // A knot that stays may be on a wall, and then it matters which way a center is rounded.
        let [at_start, at_end] = [from, to].map(|index| stays(stations, index, straights));
        let single = biarc::single(start, end, proof);
        if let Some(step) = single.and_then(|arc| self.written(before, &arc, to as f64, at_start || at_end)) {
            return Some(vec![step]);
        }
        let biarc = JOINTS.into_iter().find_map(|fraction| {
            let [early, late] = biarc::pair(start, end, fraction, proof.notation);
            let first = self.written(before, &early, self.station_nearest(early.to, from, to), at_start)?;
            Some(vec![first, self.written(Some(&first), &late, to as f64, at_end)?])
        });
        // A turn that is too tight for the digits is made of lines so short that their kinks are within the rounding.
        let line = CircularArc { from: start.point, to: end.point, sweep: 0.0 };
        let is_short = line.chord() <= SHORT_LINE * proof.grain();
        biarc.or_else(|| is_short.then(|| self.written(before, &line, to as f64, false))?.map(|step| vec![step]))
    }

    /// The arc as a move that passes. Unless it is to `insist`, only the truest way to write it is tried.
    fn written(&mut self, before: Option<&Move>, arc: &CircularArc, station: f64, insist: bool) -> Option<Move> {
        for turn in biarc::turns(arc, self.proof) {
            let step = Move { from: arc.from, to: arc.to, turn, station };
            let Err(flaw) = self.proof.admits(before, &step) else { return Some(step) };
            if flaw.claim >= self.flaw.claim {
                self.flaw = flaw;
            }
            if !(insist && flaw.claim >= Claim::Curvature) {
                break;
            }
        }
        None
    }

    /// The fractional index between two stations at which the trace is nearest to `point`.
    fn station_nearest(&self, point: Vec2, from: usize, to: usize) -> f64 {
        let stations = self.proof.trace.stations();
        let places = (from..to).map(|edge| {
            let (a, b) = (stations[edge].point, stations[edge + 1].point);
            let fraction = point.fraction_along(a, b);
            (edge as f64 + fraction, (a.lerp(b, fraction) - point).length_squared())
        });
        places.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(to as f64, |(station, _)| station)
    }
}
