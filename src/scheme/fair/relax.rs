//! The rounds that take the strip from the guide to rest, from coarse to fine.

use super::bending::{Model, energy};
use super::program::Program;
use super::strip::Strip;
use super::travel::{self, LONGEST_MOVE};
use super::{mesh, ramp};
use crate::geometry::Vec2;
use crate::scheme::Task;

/// Each level's coarseness, the change in energy that ends it, and the most rounds that it takes.
const LEVELS: [(f64, f64, usize); 3] = [(4.0, 0.03, 12), (2.0, 0.02, 8), (1.0, 0.003, 24)];
/// The rounds after a refinement where the spline failed.
const MENDING_ROUNDS: usize = 3;
/// Edges are not cut shorter than this many ε, below which their directions are mostly rounding.
const SHORTEST_EDGE: f64 = 32.0;
/// A node with less room than this share of its cell is pinned.
const PINNED: f64 = 1e-9;
/// The program is solved until its barrier is this share of the mean squared turn.
const BARRIER: f64 = 1e-5;
/// A node may move this many times as far as it did in the round before.
const STRIDE_GROWTH: f64 = 3.0;

pub(super) struct Relaxer<'a> {
    task: Task<'a>,
    program: Program,
    /// The bound on the strip's curvature.
    aim: Option<f64>,
    is_thinned: bool,
}

impl<'a> Relaxer<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, program: Program::default(), aim: None, is_thinned: false }
    }

    pub fn aim_for(&mut self, curvature: f64) {
        self.aim = Some(curvature);
    }

    /// Whether the strip's curvature is within its aim, if it has one. If not, a lower aim will not help.
    pub fn has_met_its_aim(&self, strip: &Strip) -> bool {
        self.aim.is_none_or(|aim| strip.frames.iter().all(|frame| frame.curvature().abs() <= 1.03 * aim))
    }

    /// Brings the strip to rest: from the guide at first, and after that from where it is.
    pub fn settle(&mut self, strip: &mut Strip) {
        let levels = if self.is_thinned { &LEVELS[LEVELS.len() - 1..] } else { &LEVELS[..] };
        if !self.is_thinned {
            strip.thin(self.task.scene);
            self.is_thinned = true;
        }
        for &(coarseness, settled, rounds) in levels {
            let mut last = self.cost(strip);
            for _ in (0..rounds).take_while(|_| !self.task.deadline.passed()) {
                let wanted = mesh::wanted_lengths(strip, &ramp::blends(strip), coarseness, self.shortest());
                let too_long = (0..strip.edges()).any(|edge| strip.frames[edge].length > 2.0 * wanted[edge]);
                strip.remesh(&wanted, Some(self.task.scene));
                self.round(strip);
                let now = self.cost(strip);
                if (last - now).abs() <= settled * now && !too_long {
                    break;
                }
                last = now;
            }
        }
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
            self.round(strip);
        }
    }

    fn shortest(&self) -> f64 {
        SHORTEST_EDGE * self.task.path.scale.epsilon
    }

    /// What the rounds lower: the energy, and far more steeply any curvature over the aim.
    fn cost(&self, strip: &Strip) -> f64 {
        let over =
            |aim: f64| strip.frames.iter().map(|frame| (frame.turn().abs() - aim * frame.cell).max(0.0) * aim).sum();
        energy(strip) + 10.0 * self.aim.map_or(0.0, over)
    }

    /// Moves every node once.
    fn round(&mut self, strip: &mut Strip) {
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
        let mean_square = strip.frames.iter().map(|frame| frame.turn().powi(2)).sum::<f64>() / count as f64;
        if mean_square < 1e-28 || moves.iter().all(|&step| step == Vec2::ZERO) {
            return;
        }
        let model = Model { strip, moves: &moves, blends: &ramp::blends(strip), unit };
        model.add_bending(&mut self.program, self.aim);
        model.add_tension(&mut self.program);
        self.program.solve(0.1 * mean_square, BARRIER * mean_square);
        for ((node, step), &x) in strip.nodes.iter_mut().zip(moves).zip(&self.program.solution) {
            node.at += step * x;
            node.stride = if step == Vec2::ZERO { 0.0 } else { STRIDE_GROWTH * x.abs() / LONGEST_MOVE };
        }
        strip.measure();
        strip.slide_ties();
    }
}
