//! A car among the walls: which moves it can make. Coordinates are local.

use std::ops::ControlFlow;

use super::arc::{Arc, Gears, Tariff};
use super::words::{Word, words};
use crate::geometry::{Capsule, Placement};
use crate::scene::{Scene, Surroundings};

/// An arc is tested in moves that each turn by at most this angle, and span at most this many of the car's sizes.
const MOST_TURN: f64 = 0.2;
const LONGEST_MOVE: f64 = 4.0;
/// The most moves that one arc is cut into, which makes those of a very long straight longer.
const MOST_MOVES: f64 = 64.0;

#[derive(Clone, Copy)]
pub(super) struct Car<'a> {
    pub scene: &'a Scene,
    pub turning_radius: f64,
    /// The distance that its body keeps from the walls.
    pub gap: f64,
    pub gears: Gears,
    pub tariff: Tariff,
}

impl<'a> Car<'a> {
    pub fn reach(&self) -> f64 {
        self.scene.footprint.as_ref().map_or(0.0, |footprint| footprint.reach)
    }

    /// The length that the search's steps are measured in.
    pub fn size(&self) -> f64 {
        self.turning_radius.max(0.7 * self.reach())
    }

    /// The car that drives this one's paths from their other end.
    pub fn retracing(self) -> Self {
        let gears = if let Gears::Only(reverse) = self.gears { Gears::Only(!reverse) } else { self.gears };
        let [forward, backward] = self.tariff.rates;
        Self { gears, tariff: Tariff { rates: [backward, forward], ..self.tariff }, ..self }
    }

    /// Visits the paths that would join two poses in the open, with their costs after an arc in the gear `before`.
    pub fn paths(&self, ends: [Placement; 2], before: Option<bool>, mut visit: impl FnMut(f64, Word)) {
        words(ends, self.turning_radius, self.gears, &mut |word| visit(self.tariff.cost(before, &word), word));
    }

    /// The cheapest of those paths.
    pub fn cheapest(&self, ends: [Placement; 2], before: Option<bool>) -> (f64, Word) {
        let mut best = (f64::INFINITY, Word::default());
        self.paths(ends, before, |cost, word| best = if cost < best.0 { (cost, word) } else { best });
        best
    }

    /// The poses at which an arc's moves end. They are also the vertices of the guide.
    pub fn poses(&self, from: Placement, arc: Arc) -> impl Iterator<Item = Placement> + use<> {
        let density = (arc.curvature.abs() / MOST_TURN).max((LONGEST_MOVE * self.size()).recip());
        let moves = (arc.length.abs() * density * (1.0 - 1e-9)).ceil().min(MOST_MOVES);
        (1..=moves as usize).map(move |k| arc.part(k as f64 / moves).end(from))
    }

    /// Gathers the walls that it could meet with its origin in a capsule.
    pub fn look_round(&self, zone: Capsule, near: &mut Surroundings<'a>) {
        near.gather(self.scene, &zone.padded(self.reach() + self.gap));
    }

    /// The distance from its body to the walls, up to `self.gap`.
    pub fn gap_at(&self, pose: Placement, near: &mut Surroundings<'a>) -> f64 {
        self.look_round(Capsule::disc(pose.at, 0.0), near);
        near.gap(self.scene.footprint.as_ref(), pose, self.gap)
    }

    /// Whether it can make one move from a clear pose, among walls that have been gathered.
    pub fn can_move(&self, ends: [Placement; 2], near: &Surroundings<'_>) -> bool {
        let is_clear = |footprint, gap| near.brushes(footprint, ends, gap, |_| ControlFlow::Break(())).is_continue();
        let footprint = self.scene.footprint.as_ref();
        // The guide cuts inside each arc, which can take it out of a body whose origin is near its edge.
        let may_leave =
            footprint.is_some_and(|body| body.inradius < 0.25 * MOST_TURN * MOST_TURN * self.turning_radius);
        is_clear(footprint, self.gap) && (!may_leave || is_clear(None, self.gap))
    }

    /// Whether it can drive these arcs from a clear pose.
    pub fn can_drive(&self, mut from: Placement, arcs: &[Arc], near: &mut Surroundings<'a>) -> bool {
        arcs.iter().all(|&arc| {
            // One look serves a few moves.
            let mut seen = Capsule::disc(from.at, -1.0);
            self.poses(from, arc).all(|to| {
                if seen.gap_to(from.at) > 0.0 || seen.gap_to(to.at) > 0.0 {
                    seen = Capsule::new(
                        from.at,
                        to.at,
                        0.5 * self.turning_radius * (arc.curvature * self.turning_radius).abs(),
                    );
                    self.look_round(seen, near);
                }
                self.can_move([std::mem::replace(&mut from, to), to], near)
            })
        })
    }

    /// Whether it can turn on the spot, the shorter way, from a clear pose to another at the same place.
    pub fn can_pivot(&self, [from, to]: [Placement; 2], near: &mut Surroundings<'a>) -> bool {
        let turn = from.nose.angle_to(to.nose);
        let moves = (2.0 * turn.abs() / MOST_TURN).ceil();
        let after = |k: usize| Placement { nose: from.nose.rotated(turn * k as f64 / moves), ..from };
        self.look_round(Capsule::disc(from.at, 0.0), near);
        (0..moves as usize).all(|k| self.can_move([after(k), after(k + 1)], near))
    }
}
