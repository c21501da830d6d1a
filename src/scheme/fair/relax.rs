//! The rounds that take the strip from the guide to rest, from coarse to fine.

use super::bending::{Model, Order, energy};
use super::fit::{self, Unfit};
use super::program::Program;
use super::strip::Strip;
use super::travel::{self, LONGEST_MOVE};
use super::{mesh, ramp};
use crate::geometry::Vec2;
use crate::model::Segment;
use crate::scene::Task;

/// Each level's coarseness, the change in energy that ends it, and the most rounds that it takes.
const LEVELS: [(f64, f64, usize); 3] = [(4.0, 0.03, 12), (2.0, 0.02, 8), (1.0, 0.003, 24)];
/// The rounds after a refinement where the spline failed.
const MENDING_ROUNDS: usize = 2;
/// How often the strip is refined and relaxed again where the spline does not fit it, before those edges are hugged.
const RETRIES: usize = 3;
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
    pub task: Task<'a>,
    program: Program,
    /// The bound on the strip's curvature.
    pub aim: Option<f64>,
    /// The strip is not refined past this many nodes.
    pub most_nodes: usize,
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

    /// The spline of a settled strip, with knots enough to stay under `peak` where they can.
    pub fn fitted(&mut self, strip: &mut Strip, peak: Option<f64>) -> Option<Vec<Segment>> {
        for retry in 0..=RETRIES {
            match fit::fit(Task { max_curvature: peak, ..self.task }, strip, retry == RETRIES) {
                Ok(segments) => return Some(segments),
                Err(Unfit(edges)) => self.mend(strip, &edges),
            }
        }
        None
    }

    pub fn converge(&mut self, strip: &mut Strip, (coarseness, settled, rounds): (f64, f64, usize)) {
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
    pub fn remesh(&self, strip: &mut Strip, coarseness: f64) -> bool {
        if strip.nodes.len() > self.most_nodes {
            return true;
        }
        let wanted = mesh::wanted_lengths(strip, &ramp::blends(strip), coarseness, self.shortest());
        let is_fine = strip.frames.iter().zip(&wanted).all(|(frame, wanted)| frame.length <= 2.7 * wanted);
        strip.remesh(&wanted, self.task.scene);
        is_fine
    }

    /// Refines the strip about the edges where the spline failed, and stands it farther off the walls there.
    fn mend(&mut self, strip: &mut Strip, edges: &[usize]) {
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
    pub fn round(&mut self, strip: &mut Strip, order: Order) {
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
        model.add_bending(&mut self.program, order);
        if let Some(aim) = self.aim {
            model.add_limits(&mut self.program, aim, order);
        }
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
