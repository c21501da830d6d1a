//! The poses that a car can reach from one end of a leg, in order of promise.
//!
//! It is Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, "Path planning for autonomous vehicles in unknown semi-structured
//! environments", 2010): short arcs are driven from each pose, and one pose is kept in each cell of a lattice. There are
//! several lattices, each twice as fine as the last (as in Du, Islam and Likhachev, "Multi-resolution A*", 2020). A pose whose
//! cell is taken goes to the next, where its steps are shorter. So the open is crossed quickly, and a tight place is still
//! searched closely.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BinaryHeap, HashMap};
use std::f64::consts::TAU;

use super::arc::Arc;
use super::body::Car;
use crate::geometry::{Capsule, Placement, Vec2};
use crate::scene::Surroundings;

const LATTICES: usize = 6;
/// The coarsest lattice: its headings, and the side of a cell in the car's sizes.
const HEADINGS: f64 = 32.0;
const CELL: f64 = 0.25;
/// The length of a step, in cells, and the most that it turns, in the lattice's headings.
const STEP: f64 = 1.6;
const STEP_TURN: f64 = 2.0;
/// The curvatures of a step, as fractions of full lock.
const LOCKS: [f64; 5] = [0.0, 0.5, -0.5, 1.0, -1.0];
/// A change from straight to full lock costs as much as driving this many turning radii, which keeps the path from weaving.
const STEERING_COST: f64 = 0.05;
/// The weight of the estimate. Above 1 it gives up a little length for far fewer poses.
const GREED: f64 = 1.3;
/// Within this many of the car's sizes from the other end, the estimate takes account of the heading.
const NEAR_GOAL: f64 = 8.0;
/// After this many turns the way is likely a long way round, and the coarsest lattice gets every other turn on top of its own.
const PATIENCE: usize = 2000;
/// A step at full lock that is blocked is bisected, to go as far as it can before a change of gear. This is how often on
/// the coarsest lattice.
const BISECTIONS: usize = 4;

/// A pose that the search has come to.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub pose: Placement,
    pub cost: f64,
    /// An estimate of the cost from here on.
    pub left: f64,
    /// The gear that it was reached in, if any.
    pub reverse: Option<bool>,
    /// The node before, and the arc from there.
    parent: Option<(usize, Arc)>,
}

impl Node {
    pub fn root(pose: Placement, cost: f64, reverse: Option<bool>) -> Self {
        Self { pose, cost, left: 0.0, reverse, parent: None }
    }
}

pub(super) struct Tree<'a> {
    pub car: Car<'a>,
    /// The roots come first.
    pub nodes: Vec<Node>,
    /// The poses that it grows toward.
    goals: Vec<Placement>,
    /// The way of a disc to them, and the length that is left from each of its vertices.
    way: Vec<(Vec2, f64)>,
    /// For each lattice, the nodes to expand by their estimates.
    queues: [BinaryHeap<Reverse<(u64, usize)>>; LATTICES],
    /// The node that was expanded in each cell.
    taken: HashMap<u128, usize>,
    turns: usize,
}

impl<'a> Tree<'a> {
    pub fn new(car: Car<'a>, roots: &[Node], goals: &[Node], way: impl DoubleEndedIterator<Item = Vec2>) -> Self {
        let mut way: Vec<_> = way.map(|vertex| (vertex, 0.0)).collect();
        (1..way.len()).rev().for_each(|k| way[k - 1].1 = way[k].1 + way[k - 1].0.distance(way[k].0));
        let (goals, (nodes, queues, taken)) = (goals.iter().map(|goal| goal.pose).collect(), Default::default());
        let mut tree = Self { car, nodes, goals, way, queues, taken, turns: 0 };
        roots.iter().for_each(|&root| tree.add(root, 0));
        tree
    }

    pub fn is_near_goal(&self, pose: Placement) -> bool {
        pose.at.distance(self.goals[0].at) <= NEAR_GOAL * self.car.size()
    }

    /// The node that was expanded in the cell of the coarsest lattice that holds `pose`.
    pub fn node_near(&self, pose: Placement) -> Option<usize> {
        self.taken.get(&self.cells(pose)(0)).copied()
    }

    /// The root that a node was reached from, and the arcs from there.
    pub fn path_to(&self, mut index: usize) -> (usize, Vec<Arc>) {
        let mut arcs = Vec::new();
        while let Some((parent, arc)) = self.nodes[index].parent {
            arcs.push(arc);
            index = parent;
        }
        arcs.reverse();
        (index, arcs)
    }

    /// Expands the next node that could cost less than `ceiling` in all, and gives its index. Each lattice has half as many
    /// turns as the one before, and passes on those that it cannot use.
    pub fn grow(&mut self, ceiling: f64, near: &mut Surroundings<'a>) -> Option<usize> {
        self.turns += 1;
        let turn = if self.turns > PATIENCE && !self.turns.is_multiple_of(2) {
            1
        } else {
            self.turns >> u8::from(self.turns > PATIENCE)
        };
        let due = (turn.trailing_zeros() as usize).min(LATTICES - 1);
        loop {
            let lattice = (due..LATTICES).chain(0..due).find(|&lattice| !self.queues[lattice].is_empty())?;
            let entry @ Reverse((_, index)) = self.queues[lattice].pop()?;
            let Node { pose, cost, left, .. } = self.nodes[index];
            let cell = self.cells(pose);
            if cost + left >= ceiling {
                continue;
            }
            if let Entry::Vacant(vacancy) = self.taken.entry(cell(lattice)) {
                vacancy.insert(index);
                self.expand(index, lattice, near);
                // It has a turn on each finer lattice too, unless another has taken its cell by then.
                self.queues.get_mut(lattice + 1).into_iter().for_each(|finer| finer.push(entry));
                return Some(index);
            }
            self.queues.get_mut(lattice + 1).into_iter().for_each(|finer| finer.push(entry));
        }
    }

    fn expand(&mut self, index: usize, lattice: usize, near: &mut Surroundings<'a>) {
        let (car, node, fineness) = (self.car, self.nodes[index], f64::from(1 << lattice));
        let (radius, step) = (car.turning_radius, STEP * CELL * car.size() / fineness);
        car.look_round(Capsule::disc(node.pose.at, step), near);
        let is_clear = |arc: Arc| {
            let mut from = node.pose;
            car.poses(from, arc).all(|to| car.can_move([std::mem::replace(&mut from, to), to], near))
        };
        for reverse in [false, true].into_iter().filter(|&reverse| car.gears.allow(reverse)) {
            for lock in LOCKS {
                let length = step.min(STEP_TURN * TAU / (HEADINGS * fineness) * radius / lock.abs());
                let mut arc = Arc { curvature: lock / radius, length: if reverse { -length } else { length } };
                if !is_clear(arc) {
                    let mut free = 0.0;
                    for halving in (1..=BISECTIONS.saturating_sub(lattice))
                        .filter(|_| lock.abs() == 1.0 && car.gears.allow(!reverse))
                    {
                        let more = free + f64::from(1 << halving).recip();
                        free = if is_clear(arc.part(more)) { more } else { free };
                    }
                    arc = arc.part(free);
                }
                let pose = arc.end(node.pose);
                let cell = self.cells(pose);
                let vacant = (0..LATTICES).find(|&lattice| !self.taken.contains_key(&cell(lattice)));
                if let Some(vacant) = vacant.filter(|_| arc.length != 0.0) {
                    let before = node.parent.filter(|(_, last)| last.is_reverse() == reverse);
                    let steering = before.map_or(0.0, |(_, last)| (arc.curvature - last.curvature).abs() * radius);
                    let cost = node.cost + car.tariff.cost(node.reverse, &[arc]) + STEERING_COST * steering * radius;
                    let parent = Some((index, arc));
                    self.add(Node { pose, cost, left: 0.0, reverse: Some(reverse), parent }, vacant);
                }
            }
        }
    }

    fn add(&mut self, mut node: Node, lattice: usize) {
        let (place, way) = (node.pose.at, &self.way);
        let off = (1..way.len()).map(|k| (k, place.distance_to_edge(way[k - 1].0, way[k].0)));
        let next = off.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |nearest| nearest.0);
        node.left = place.distance(way[next].0) + way[next].1;
        if let (&[goal], true) = (&self.goals[..], self.is_near_goal(node.pose)) {
            node.left = node.left.max(self.car.cheapest([node.pose, goal], node.reverse).0);
        }
        self.queues[lattice].push(Reverse(((node.cost + GREED * node.left).to_bits(), self.nodes.len())));
        self.nodes.push(node);
    }

    /// The key of a pose's cell in each lattice.
    fn cells(&self, pose: Placement) -> impl Fn(usize) -> u128 + use<> {
        let (place, bin) = (pose.at / (CELL * self.car.size()), (pose.nose.angle() / TAU + 1.0) * HEADINGS);
        move |lattice| {
            let whole = |value: f64| (value * f64::from(1 << lattice) + 0.5).floor() as i64 as u128 & ((1 << 48) - 1);
            let heading = whole(bin) % ((HEADINGS as u128) << lattice);
            (whole(place.x) << 80) | (whole(place.y) << 32) | (heading << 8) | lattice as u128
        }
    }
}
