//! The rounds that take the strip from the guide to rest, from coarse to fine.

use super::bending::{Model, Order, energy};
use super::program::Program;
use super::strip::Strip;
use super::travel::{self, LONGEST_MOVE};
use super::{mesh, ramp};
use crate::geometry::Vec2;
use crate::scheme::Task;

/// Each level's coarseness, the change in energy that ends it, and the most rounds that it takes.
const LEVELS: [(f64, f64, usize); 3] = [(4.0, 0.03, 12), (2.0, 0.02, 8), (1.0, 0.003, 24)];
/// The rounds after a refinement where the spline failed.
const MENDING_ROUNDS: usize = 2;
/// The share by which a round first tries to lower the peak curvature, and the rounds that it is given to do so.
const FIRST_LOWERING: f64 = 0.2;
const PATIENCE: usize = 4;
const LOWERING_ROUNDS: usize = 120;
/// A strip that wants this many times its nodes and this many more, while its peak is lowered, is only crumpling.
const CRUMPLED: (usize, usize) = (2, 100);
/// A peak within this share of its aim has met it.
const AIM_MET: f64 = 0.004;
/// Edges are not cut shorter than this many ε, below which their directions are mostly rounding.
const SHORTEST_EDGE: f64 = 32.0;
/// A node with less room than this share of its cell is pinned.
const PINNED: f64 = 1e-9;
/// The barrier of the program goes from the first of these shares of the mean squared turn to the second.
const FIRST_BARRIER: f64 = 0.02;
const LAST_BARRIER: f64 = 3e-5;
/// A node may move this many times as far as it did in the round before.
const STRIDE_GROWTH: f64 = 3.0;

pub(super) struct Relaxer<'a> {
    task: Task<'a>,
    program: Program,
    /// The bound on the strip's curvature.
    aim: Option<f64>,
    /// The strip is not refined past this many nodes.
    most_nodes: usize,
}

impl<'a> Relaxer<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, program: Program::default(), aim: None, most_nodes: usize::MAX }
    }

    /// Brings the strip from the guide to rest.
    pub fn settle(&mut self, strip: &mut Strip) {
        strip.thin(self.task.scene);
        LEVELS.into_iter().for_each(|level| self.converge(strip, level));
        self.round(strip, Order::Fourth);
    }

    /// Lowers the peak of a settled strip's curvature toward `target`, and says whether it got there.
    /// It goes a step at a time, since a bound far out of reach would only crumple the strip.
    pub fn lower_peak(&mut self, strip: &mut Strip, target: f64) -> bool {
        let (mut best, mut step, mut stalls) = (strip.clone(), FIRST_LOWERING, 0);
        self.most_nodes = CRUMPLED.0 * strip.nodes.len() + CRUMPLED.1;
        for _ in (0..LOWERING_ROUNDS).take_while(|_| !self.task.deadline.passed()) {
            if best.peak() <= target * (1.0 + AIM_MET) || step < AIM_MET {
                break;
            }
            self.aim = Some(target.max(best.peak() * (1.0 - step)));
            self.remesh(strip, 1.0);
            self.round(strip, Order::Second);
            stalls += 1;
            if strip.peak() < best.peak() * (1.0 - 0.05 * step) {
                (best, stalls) = (strip.clone(), 0);
            } else if stalls == PATIENCE {
                (*strip, step, stalls) = (best.clone(), step / 4.0, 0);
            }
        }
        let is_met = best.peak() <= target * (1.0 + AIM_MET);
        (self.aim, *strip) = (Some(target.max(best.peak() / (1.0 + AIM_MET))), best.clone());
        self.converge(strip, LEVELS[LEVELS.len() - 1]);
        if strip.peak() > best.peak().max(target) * (1.0 + AIM_MET) {
            *strip = best;
        }
        self.round(strip, Order::Fourth);
        is_met
    }

    fn converge(&mut self, strip: &mut Strip, (coarseness, settled, rounds): (f64, f64, usize)) {
        let (mut last, mut was_calm) = (energy(strip), false);
        for _ in (0..rounds).take_while(|_| !self.task.deadline.passed()) {
            let is_fine = self.remesh(strip, coarseness);
            self.round(strip, Order::Second);
            let now = energy(strip);
            let is_calm = (last - now).abs() <= settled * now;
            if is_calm && (is_fine || was_calm) {
                break;
            }
            (last, was_calm) = (now, is_calm);
        }
    }

    /// Takes one step toward the mesh that the strip wants, and says whether that was the last that it needs.
    fn remesh(&self, strip: &mut Strip, coarseness: f64) -> bool {
        if strip.nodes.len() > self.most_nodes {
            return true;
        }
        let wanted = mesh::wanted_lengths(strip, &ramp::blends(strip), coarseness, self.shortest());
        let is_fine = strip.frames.iter().zip(&wanted).all(|(frame, wanted)| frame.length <= 2.7 * wanted);
        strip.remesh(&wanted, self.task.scene);
        is_fine
    }

    /// Refines the strip about the edges where the spline failed, and stands it farther off the walls there.
    pub fn mend(&mut self, strip: &mut Strip, edges: &[usize]) {
        let mut failed = vec![false; strip.nodes.len()];
        for j in edges.iter().flat_map(|&edge| [edge, strip.next(edge)]) {
            failed[j] = true;
        }
        strip.nodes.iter_mut().zip(&failed).for_each(|(node, &failed)| node.failures += u8::from(failed));
        let shortest = self.shortest();
        strip.halve(|strip, edge| (failed[edge] || failed[strip.next(edge)]) && strip.frames[edge].length > shortest);
        for _ in (0..MENDING_ROUNDS).take_while(|_| !self.task.deadline.passed()) {
            self.round(strip, Order::Second);
        }
        self.round(strip, Order::Fourth);
    }

    fn shortest(&self) -> f64 {
        SHORTEST_EDGE * self.task.path.scale.epsilon
    }

    /// Moves every node once.
    fn round(&mut self, strip: &mut Strip, order: Order) {
        let (count, unit) = (strip.nodes.len(), self.task.path.scale.size);
        let intervals = travel::intervals(strip, self.task.scene, &mesh::bends(strip));
        self.program.reset(count, strip.closed);
        let mut moves = Vec::with_capacity(count);
        for ((node, frame), [least, most]) in strip.nodes.iter().zip(&strip.frames).zip(intervals) {
            // Moves are in cells, so that the unknowns are of one size however the cells differ.
            let is_held = node.is_fixed() || most - least <= PINNED * frame.cell;
            moves.push(if is_held { Vec2::ZERO } else { frame.tangent.left() * frame.cell });
            self.program.intervals.push(if is_held { [-1.0, 1.0] } else { [least / frame.cell, most / frame.cell] });
            self.program.scales.push(unit / frame.cell);
        }
        let blends = ramp::blends(strip);
        let turns = strip
            .frames
            .iter()
            .zip(&blends)
            .map(|(frame, blend)| frame.turn().abs().max(blend.rest.abs() * frame.cell));
        let mean_square = turns.map(|turn| turn.min(1.0).powi(2)).sum::<f64>() / count as f64;
        if mean_square < 1e-28 || moves.iter().all(|&step| step == Vec2::ZERO) {
            return;
        }
        let model = Model { strip, moves: &moves, blends: &blends, unit };
        model.add_bending(&mut self.program, self.aim, order);
        model.add_tension(&mut self.program);
        self.program.solve(FIRST_BARRIER * mean_square, LAST_BARRIER * mean_square);
        for ((node, step), &x) in strip.nodes.iter_mut().zip(moves).zip(&self.program.solution) {
            node.at += step * x;
            node.stride = if step == Vec2::ZERO { 0.0 } else { STRIDE_GROWTH * x.abs() / LONGEST_MOVE };
        }
        strip.measure();
        strip.slide_ties();
    }
}
