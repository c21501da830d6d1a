//! A leg that a car can drive forward, by Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, "Path planning for autonomous
//! vehicles in unknown semi-structured environments", 2010).
//!
//! It drives short arcs from each pose, keeps the best pose in each cell of a lattice, and tries the Dubins paths from there
//! to the goal. The lattice is coarse and the work is bounded, so it may miss a way that exists. The bound counts poses and
//! not time, so the answer is the same on any machine.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::f64::consts::TAU;

use super::disc::Disc;
use super::dubins::{self, Arc, CarPose};
use crate::geometry::Vec2;

/// The lattice: its headings, and the side of a cell in turning radii.
const HEADINGS: f64 = 32.0;
const CELL: f64 = 0.2;
/// The length of a step in turning radii. At full lock it turns by two of the lattice's headings.
const STEP: f64 = 2.0 * TAU / HEADINGS;
/// The curvatures of a step, as fractions of full lock.
const LOCKS: [f64; 5] = [0.0, 0.5, -0.5, 1.0, -1.0];
/// A change from straight to full lock costs as much as driving this many turning radii, which keeps the path from weaving.
const STEERING_COST: f64 = 0.15;
/// The weight of the estimate. Above 1 it gives up a little length for far fewer poses.
const GREED: f64 = 1.15;
/// The most poses that are expanded.
const MOST_POSES: usize = 60_000;
/// The goal is tried from every pose within this many turning radii of it, and from one in `SELDOM` of the others.
const NEAR_GOAL: f64 = 8.0;
const SELDOM: usize = 8;
/// The most steps that one shortcut replaces.
const LONGEST_SHORTCUT: usize = 128;
/// An end with no heading of its own is tried with this many.
const FREE_HEADINGS: usize = 8;
/// The guide turns by at most this angle at a vertex, and its edges are at most this many turning radii long, unless that
/// would cut one arc into more than `MOST_EDGES`.
const VERTEX_TURN: f64 = 0.2;
const LONGEST_EDGE: f64 = 2.0;
const MOST_EDGES: f64 = 64.0;

/// A car that the scene sees as a disc.
#[derive(Clone, Copy)]
pub(super) struct Car<'a> {
    pub disc: Disc<'a>,
    pub turning_radius: f64,
}

/// A pose that the search has come to.
#[derive(Clone, Copy)]
struct Node {
    pose: CarPose,
    cost: f64,
    /// The node before, and the arcs from there: one step, or the three that reach the goal.
    parent: Option<usize>,
    arcs: [Arc; 3],
    is_goal: bool,
}

impl Car<'_> {
    /// The vertices of a drivable way with the same ends as `way`, which is the disc's own and guides the search. An end
    /// has the unit heading that is given for it, or else any.
    pub fn drive(&self, way: &[Vec2], headings: [Option<Vec2>; 2]) -> Option<Vec<Vec2>> {
        let (radius, last) = (self.turning_radius, way.len() - 1);
        let poses = |at: Vec2, heading: Option<Vec2>, along: Vec2| {
            let turned = (0..FREE_HEADINGS).map(|k| along.unit().rotated(TAU * k as f64 / FREE_HEADINGS as f64));
            let headings = heading.map_or_else(|| turned.collect(), |heading| vec![heading]);
            headings.into_iter().map(|heading| CarPose { at, heading }).collect::<Vec<_>>()
        };
        let goals = poses(way[last], headings[1], way[last] - way[last - 1]);
        let shots = |from: CarPose| {
            let mut paths: Vec<_> = goals.iter().flat_map(|&goal| dubins::paths(from, goal, radius)).collect();
            paths.sort_by(|a, b| dubins::length(a).total_cmp(&dubins::length(b)));
            paths
        };
        let (mut nodes, mut queue, mut visited) = (Vec::new(), BinaryHeap::new(), HashSet::new());
        let remaining = Remaining::along(way);
        for pose in poses(way[0], headings[0], way[1] - way[0]) {
            queue.push(Reverse((0, nodes.len())));
            nodes.push(Node { pose, cost: 0.0, parent: None, arcs: Default::default(), is_goal: false });
        }
        while let Some(Reverse((_, index))) = queue.pop() {
            let node = nodes[index];
            if node.is_goal {
                return Some(self.vertices(&nodes, index, way[last]));
            }
            let cell = (node.pose.at - way[0]) / (CELL * radius);
            let bin = (node.pose.heading.angle() * HEADINGS / TAU).round().rem_euclid(HEADINGS);
            if !visited.insert([cell.x.round(), cell.y.round(), bin].map(|value| value as i64)) {
                continue;
            }
            if visited.len() > MOST_POSES || self.disc.scene.deadline.passed_at(visited.len()) {
                break;
            }
            let mut offer = |next: Node, estimate: f64| {
                queue.push(Reverse((estimate.to_bits(), nodes.len())));
                nodes.push(Node { parent: Some(index), ..next });
            };
            let is_near = node.pose.at.distance(way[last]) <= NEAR_GOAL * radius;
            if node.parent.is_none() || is_near || visited.len() % SELDOM == 0 {
                let tries = if node.parent.is_none() { usize::MAX } else { 2 };
                if let Some(arcs) =
                    shots(node.pose).into_iter().take(tries).find(|arcs| self.can_drive(node.pose, arcs))
                {
                    let cost = node.cost + dubins::length(&arcs);
                    offer(Node { cost, arcs, is_goal: true, ..node }, cost);
                }
            }
            for lock in LOCKS {
                let arc = Arc { curvature: lock / radius, length: STEP * radius };
                if self.can_drive(node.pose, &[arc]) {
                    let steering = (lock - node.arcs[0].curvature * radius).abs() * STEERING_COST * radius;
                    let (pose, cost) = (node.pose.after(arc), node.cost + arc.length + steering);
                    let in_the_open = if is_near { dubins::length(&shots(pose)[0]) } else { 0.0 };
                    let next = Node { pose, cost, arcs: [arc, Arc::default(), Arc::default()], ..node };
                    offer(next, cost + GREED * remaining.from(pose.at).max(in_the_open));
                }
            }
        }
        let goal = queue.into_iter().filter(|&Reverse((_, index))| nodes[index].is_goal).max();
        goal.map(|Reverse((_, index))| self.vertices(&nodes, index, way[last]))
    }

    /// The places along these arcs at which the guide has a vertex, the last included.
    fn places(&self, from: CarPose, arcs: &[Arc]) -> impl Iterator<Item = Vec2> {
        let longest = LONGEST_EDGE * self.turning_radius;
        let starts = arcs.iter().scan(from, |pose, &arc| Some((std::mem::replace(pose, pose.after(arc)), arc)));
        starts.flat_map(move |(pose, arc)| {
            let edges = (arc.length * (arc.curvature.abs() / VERTEX_TURN).max(longest.recip())).ceil().min(MOST_EDGES);
            (1..=edges as usize).map(move |k| pose.after(Arc { length: arc.length * k as f64 / edges, ..arc }).at)
        })
    }

    fn can_drive(&self, from: CarPose, arcs: &[Arc]) -> bool {
        let mut before = from.at;
        self.places(from, arcs).all(|place| self.disc.can_move(std::mem::replace(&mut before, place), place))
    }

    /// The guide from the start to a node at `goal`.
    fn vertices(&self, nodes: &[Node], last: usize, goal: Vec2) -> Vec<Vec2> {
        let mut chain: Vec<_> = std::iter::successors(Some(last), |&index| nodes[index].parent).collect();
        chain.reverse();
        let pose = |k: usize| match nodes[chain[k]] {
            Node { is_goal: true, pose, arcs, .. } => arcs.into_iter().fold(pose, CarPose::after),
            Node { pose, .. } => pose,
        };
        // The lattice makes the path weave. So from each pose it goes on to the farthest that a Dubins path reaches sooner.
        let (mut way, mut from) = (vec![pose(0).at], 0);
        while from + 1 < chain.len() {
            let shortcut = |to: usize| {
                let driven: f64 = chain[from + 1..=to].iter().map(|&index| dubins::length(&nodes[index].arcs)).sum();
                let arcs = dubins::paths(pose(from), pose(to), self.turning_radius)[0];
                (dubins::length(&arcs) <= driven && self.can_drive(pose(from), &arcs)).then_some((to, arcs))
            };
            let shortcut = (from + 2..chain.len().min(from + LONGEST_SHORTCUT)).rev().find_map(shortcut);
            let (to, arcs) = shortcut.unwrap_or((from + 1, nodes[chain[from + 1]].arcs));
            way.extend(self.places(pose(from), &arcs));
            from = to;
        }
        // The last arc ends at the goal only to rounding.
        way.truncate((way.len() - 1).max(1));
        way.push(goal);
        way
    }
}

/// An estimate of the way that is left: to the disc's own way, and on along that.
struct Remaining<'a> {
    way: &'a [Vec2],
    /// From each vertex to the end.
    lengths: Vec<f64>,
}

impl<'a> Remaining<'a> {
    fn along(way: &'a [Vec2]) -> Self {
        let mut lengths = vec![0.0; way.len()];
        (1..way.len()).rev().for_each(|k| lengths[k - 1] = lengths[k] + way[k - 1].distance(way[k]));
        Self { way, lengths }
    }

    fn from(&self, place: Vec2) -> f64 {
        let off = |k: &usize| place.distance_to_edge(self.way[k - 1], self.way[*k]);
        let next = (1..self.way.len()).min_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or(0);
        place.distance(self.way[next]) + self.lengths[next]
    }
}
