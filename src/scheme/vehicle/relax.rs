//! Moving a chain toward its least cost, by Gauss–Newton iterations with damping (Levenberg and Marquardt).

use super::chain::{Chain, Node};
use super::cost::{Weights, add_joints, add_shape, add_tolerances, pair};
use super::dual::Dual;
use super::squares::{Damping, Squares};
use super::step::Step;
use super::walls::{Body, LOOKOUT, add_walls, set_moves};
use crate::geometry::Vec2;
use crate::scene::Task;

/// The range of the damping, and how it changes after a good step and a poor one.
const DAMPING: [f64; 2] = [1e-3, 1e7];
const EASING: f64 = 0.25;
const BRAKING: f64 = 8.0;
/// How often a step that does not help is halved.
const HALVINGS: i32 = 5;
/// The most that a heading changes in one iteration, and the most by which a tangent may slant from its chord.
const MOST_TURN: f64 = 0.4;
const MOST_SLANT: f64 = 1.0;
/// The jumps in curvature are closed by this many iterations, in which they weigh this much beside the change.
const POLISHES: usize = 4;
const POLISH_WEIGHT: f64 = 1e7;

/// A chain on its way to the least cost.
pub(super) struct Relaxer<'a> {
    task: Task<'a>,
    pub chain: Chain,
    pub weights: Weights,
    pub body: Body,
    damping: f64,
    /// The squares of the chain, and of the one that is being tried.
    squares: [Squares; 2],
}

impl<'a> Relaxer<'a> {
    pub fn new(task: Task<'a>, chain: Chain, weights: Weights) -> Self {
        Self {
            task,
            chain,
            weights,
            body: Body { outline: None, room: 0.0 },
            damping: 1.0,
            squares: Default::default(),
        }
    }

    /// Takes the chain, the body and the weights as they now are. Returns whether the body goes through no wall.
    pub fn restart(&mut self) -> bool {
        set_moves(&mut self.chain, self.weights, self.task);
        let mut chain = self.chain.clone();
        let is_clear = self.cost(&mut chain, f64::INFINITY).is_some();
        self.squares.swap(0, 1);
        self.chain = chain;
        is_clear
    }

    /// After a [`Self::restart`], iterates until a whole step gains less than the fraction `precision`.
    pub fn minimise(&mut self, most_iterations: usize, precision: f64) {
        let mut cost = self.squares[0].sum();
        for _ in (0..most_iterations).take_while(|_| !self.task.deadline.passed()) {
            let size = self.weights.size;
            let damping =
                self.held(|step| [size.powi(-2), size.powi(-2), 1.0].map(|unit| unit * self.damping * step / size));
            // A curvature is a turn over a length, and so is far from linear in a step that stretches.
            let (own, squares) = (self.squares[0].pairs.len(), &mut self.squares[0]);
            for (index, step) in
                self.chain.steps().into_iter().enumerate().filter_map(|(index, step)| Some((index, step?)))
            {
                let stretch = Dual { value: 0.0, ..step.chord * step.chord.value.recip() };
                squares.pairs.push(pair(&self.chain, index, stretch, self.damping));
            }
            let changes = squares.solve(&damping, self.chain.closed);
            squares.pairs.truncate(own);
            let trusted = self.trusted(&changes);
            let better = (0..=HALVINGS).find_map(|halvings| {
                let mut chain = self.chain.moved(&changes, trusted * 0.5_f64.powi(halvings));
                let lower = self.cost(&mut chain, MOST_SLANT).filter(|&lower| lower < cost)?;
                Some((chain, lower, halvings))
            });
            let factor = match better {
                Some((_, _, 0)) if trusted == 1.0 => EASING,
                Some((_, _, 0 | 1)) => 2.0,
                Some(_) => BRAKING,
                None => BRAKING * BRAKING,
            };
            let was_light = self.damping <= 1.0;
            self.damping = (self.damping * factor).clamp(DAMPING[0], DAMPING[1]);
            let gain = better.as_ref().map_or(0.0, |(_, lower, _)| cost - lower);
            if let Some((chain, lower, _)) = better {
                (self.chain, cost) = (chain, lower);
                self.squares.swap(0, 1);
            }
            if gain < precision * cost * if was_light { 1.0 } else { 0.01 }
                && (gain > 0.0 || self.damping == DAMPING[1])
            {
                break;
            }
        }
        self.damping = self.damping.min(1.0);
    }

    /// The nearest chain that is G2 to rounding, and has the curvatures that were given.
    pub fn polished(&self) -> Chain {
        let (mut chain, mut squares) = (self.chain.clone(), Squares::default());
        let damping = self.held(|step| [step.powi(-2), step.powi(-2), 1.0]);
        for _ in 0..POLISHES {
            squares.clear();
            add_joints(&chain, &chain.steps(), |chord| (chord, POLISH_WEIGHT), &mut squares);
            chain = chain.moved(&squares.solve(&damping, chain.closed), 1.0);
        }
        chain
    }

    /// The damping of each node, from the length of its steps. What may not change is held.
    fn held(&self, weights: impl Fn(f64) -> Damping) -> Vec<Damping> {
        let nodes = &self.chain.nodes;
        let damping = |index: usize| {
            let (node, before) = (&nodes[index], &nodes[index.saturating_sub(1)]);
            let [x, y, heading] = weights(if node.link.is_driven() { node.rest } else { before.rest });
            let held = |weight: f64, is_held: bool| if is_held { f64::INFINITY } else { weight };
            [held(x, node.pinned.is_some()), held(y, node.pinned.is_some()), held(heading, node.has_heading)]
        };
        (0..nodes.len()).map(damping).collect()
    }

    /// The fraction of the changes that cannot take the body past a wall that the squares do not know of.
    fn trusted(&self, changes: &[[f64; 3]]) -> f64 {
        let (scene, outline) = (self.task.scene, self.body.outline.as_ref());
        let (inradius, reach) = outline.map_or((0.0, 0.0), |outline| (outline.inradius, outline.reach));
        let most =
            if scene.is_empty() { f64::INFINITY } else { LOOKOUT * self.weights.size + inradius + scene.clearance };
        let excess = |(node, change): (&Node, &[f64; 3])| {
            let shift = Vec2::new(change[0], change[1]);
            // A node within a section may slide along it.
            let shift = if node.point.is_some() { shift.length() } else { node.pose.nose.cross(shift).abs() };
            ((shift + reach * change[2].abs()) / most).max(change[2].abs() / MOST_TURN)
        };
        self.chain.nodes.iter().zip(changes).map(excess).fold(1.0, f64::max).recip()
    }

    /// The cost of a chain, whose squares it keeps aside. `None` if the body goes through a wall, or a step is twisted.
    fn cost(&mut self, chain: &mut Chain, most_slant: f64) -> Option<f64> {
        let (steps, squares, weights) = (chain.steps(), &mut self.squares[1], self.weights);
        let slant = |index: usize| self.chain.step(index).map_or(0.0, |step| step.slant);
        let is_twisted = |(index, step): (usize, &Option<Step>)| {
            step.is_some_and(|step| step.slant > most_slant && step.slant > slant(index))
        };
        if steps.iter().enumerate().any(is_twisted) {
            return None;
        }
        squares.clear();
        add_walls(chain, &steps, (&self.body, weights), self.task, squares)?;
        add_shape(chain, &steps, weights, self.task, squares);
        add_tolerances(chain, &steps, weights, self.task, squares);
        Some(squares.sum()).filter(|sum| sum.is_finite())
    }
}
