//! The polyline that is relaxed. Its coordinates are relative to the scene's origin.

use std::ops::Range;

use super::plan::{Plan, Run, Station};
use crate::geometry::Vec2;
use crate::geometry::banded::around;
use crate::scene::{FreeSector, Task};

/// Contacts nearer than this share of their chord to a node need no node of their own.
const APART: f64 = 1e-6;
/// The share of a tolerance that the strip may use. The rest is for the curve that is fitted to it.
const USABLE_TOLERANCE: f64 = 0.997;

/// A point that the curve goes exactly through.
#[derive(Clone, Copy, Debug)]
pub(super) struct Peg {
    pub index: usize,
    pub station: Station,
    pub opening: Option<FreeSector>,
}

/// A point with a tolerance, and the place on the strip that passes it. Ties stay in order along the strip.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tie {
    pub index: usize,
    pub point: Vec2,
    /// How far the strip may be from it.
    pub radius: f64,
    pub edge: usize,
    pub share: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Free,
    /// Held at the peg with this index.
    Peg(usize),
    /// Where a loop starts, at a point with a tolerance. It moves, but is never removed.
    Seam,
}

/// A node, and the edge that follows it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub at: Vec2,
    pub role: Role,
    /// How far it last moved, as a share of the farthest that it may.
    pub stride: f64,
    /// Whether a wall or a tolerance is close enough to the edge to shape it.
    pub in_contact: bool,
    /// How many times the spline has failed here.
    pub failures: u8,
}

impl Node {
    fn new(at: Vec2, role: Role) -> Self {
        Self { at, role, stride: 1.0, in_contact: false, failures: 0 }
    }

    pub fn is_fixed(&self) -> bool {
        matches!(self.role, Role::Peg(_))
    }
}

/// What follows from the nodes' places, for one node.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    /// The length and the unit direction of the edge that follows: 0 and the last edge's direction at an open end.
    pub length: f64,
    pub along: Vec2,
    /// Half of each edge at the node.
    pub cell: f64,
    /// The turns from the edge before to the tangent, and from that to the edge after.
    pub turns: [f64; 2],
    pub tangent: Vec2,
}

impl Frame {
    pub fn turn(&self) -> f64 {
        self.turns[0] + self.turns[1]
    }

    pub fn curvature(&self) -> f64 {
        self.turn() / self.cell
    }
}

/// A polyline that is clear, off every wall by a hair, and within each tolerance.
#[derive(Clone)]
pub(super) struct Strip {
    pub nodes: Vec<Node>,
    /// One for each node, kept up by [`Self::measure`].
    pub frames: Vec<Frame>,
    pub pegs: Vec<Peg>,
    pub ties: Vec<Tie>,
    pub closed: bool,
    /// With ties, the length of the guide once its noise is averaged out.
    pub guide_length: f64,
}

impl Strip {
    /// The guide of a run, with a node at each point and wherever it touches a wall.
    pub fn along_guide(task: Task<'_>, plan: &Plan<'_>, run: Run) -> Self {
        let (path, scene) = (task.path, task.scene);
        let (nodes, frames, pegs, ties) = Default::default();
        let mut strip = Self { nodes, frames, pegs, ties, closed: run.closed, guide_length: 0.0 };
        for (k, i) in plan.points_of(run).enumerate() {
            let (point, allowance) = (path.points[i] - scene.origin, path.allowance(i));
            let steps = steps_round(task, i);
            let (before, after) = steps.split_at(steps.len() / 2);
            if k > 0 {
                strip.nodes.extend(before.iter().map(|&offset| Node::new(point + offset, Role::Free)));
            }
            if k == run.spans && run.closed {
                break;
            }
            let role = if allowance == 0.0 {
                let (station, (before, after)) = (plan.stations[i], path.neighbours(i));
                let before = before.filter(|_| k > 0 || !station.sharp);
                let after = after.filter(|_| k < run.spans || !station.sharp);
                let opening = station.touches.then(|| scene.free_sector(path.points[i], before, after)).flatten();
                strip.pegs.push(Peg { index: i, station, opening });
                Role::Peg(strip.pegs.len() - 1)
            } else {
                let radius = USABLE_TOLERANCE * allowance;
                strip.ties.push(Tie { index: i, point, radius, edge: strip.nodes.len(), share: 0.0 });
                if i == 0 { Role::Seam } else { Role::Free }
            };
            strip.nodes.push(Node::new(point + after.first().copied().unwrap_or_default(), role));
            if k < run.spans {
                strip.nodes.extend(after.iter().skip(1).map(|&offset| Node::new(point + offset, Role::Free)));
            }
            if k < run.spans {
                let end = path.points[path.end_of(i)] - scene.origin;
                let (apart, mut last) = (APART * point.distance(end) + path.scale.epsilon, point);
                for hold in scene.contacts.on_span(i) {
                    if hold.place.distance(last) > apart && hold.place.distance(end) > apart {
                        strip.nodes.push(Node::new(hold.place + hold.offset, Role::Free));
                        last = hold.place;
                    }
                }
            }
        }
        strip.measure();
        strip
    }

    pub fn edges(&self) -> usize {
        self.nodes.len() - usize::from(!self.closed)
    }

    pub fn length(&self) -> f64 {
        self.frames.iter().map(|frame| frame.length).sum()
    }

    /// The node after node `j`, or the first after the last.
    pub fn next(&self, j: usize) -> usize {
        around(j, self.nodes.len())[2]
    }

    /// The lengths of the edges before and after node `j`: 0 where there is none.
    pub fn lengths_at(&self, j: usize) -> [f64; 2] {
        [self.frames[around(j, self.nodes.len())[0]].length, self.frames[j].length]
    }

    pub fn peg(&self, j: usize) -> Option<&Peg> {
        if let Role::Peg(peg) = self.nodes[j].role { Some(&self.pegs[peg]) } else { None }
    }

    /// The curvature at the start and the end of an edge. A peg with a heading has its own on each side.
    pub fn curvatures_of(&self, edge: usize) -> [f64; 2] {
        [(edge, 1), (self.next(edge), 0)].map(|(j, side)| match self.peg(j).and_then(|peg| peg.station.heading) {
            Some(_) => 2.0 * self.frames[j].turns[side] / self.frames[edge].length,
            None => self.frames[j].curvature(),
        })
    }

    /// The largest curvature, in size.
    pub fn peak(&self) -> f64 {
        (0..self.edges()).flat_map(|edge| self.curvatures_of(edge)).map(f64::abs).fold(0.0, f64::max)
    }

    /// The ties on these edges.
    pub fn ties_on(&self, edges: Range<usize>) -> Range<usize> {
        self.ties.partition_point(|tie| tie.edge < edges.start)..self.ties.partition_point(|tie| tie.edge < edges.end)
    }

    /// Brings the frames up to date.
    pub fn measure(&mut self) {
        let (count, edges) = (self.nodes.len(), self.edges());
        self.frames.resize(count, Frame::default());
        for j in 0..edges {
            let edge = self.nodes[self.next(j)].at - self.nodes[j].at;
            let length = edge.length().max(f64::MIN_POSITIVE.sqrt());
            (self.frames[j].length, self.frames[j].along) = (length, edge / length);
        }
        if !self.closed {
            (self.frames[edges].length, self.frames[edges].along) = (0.0, self.frames[edges - 1].along);
        }
        for j in 0..count {
            let (lengths, after) = (self.lengths_at(j), self.frames[j].along);
            let before = if lengths[0] > 0.0 { self.frames[around(j, count)[0]].along } else { after };
            let (tangent, turns) = match self.peg(j).and_then(|peg| Some((peg.station.heading?, peg.opening))) {
                Some((heading, opening)) => {
                    let turns = [-turn_beside(-heading, -before, opening), turn_beside(heading, after, opening)];
                    (heading, [0, 1].map(|side| if lengths[side] > 0.0 { turns[side] } else { 0.0 }))
                }
                None => {
                    let turn = before.angle_to(after);
                    // Near a reversal the sum of the directions is all rounding, and their difference is not.
                    let tangent =
                        if turn.abs() < 2.0 { before + after } else { (before - after).left() * turn.signum() };
                    (tangent.unit(), [0.5 * turn; 2])
                }
            };
            self.frames[j] = Frame { cell: 0.5 * (lengths[0] + lengths[1]), turns, tangent, ..self.frames[j] };
        }
    }

    /// Slides each tie toward the place that is nearest to its point, as far as its neighbours and the pegs allow.
    pub fn slide_ties(&mut self) {
        let count = self.ties.len();
        for k in (0..count).chain((0..count).rev()) {
            let place = |tie: &Tie| (tie.edge, tie.share);
            let least = k.checked_sub(1).map_or((0, 0.0), |before| place(&self.ties[before]));
            let most = self.ties.get(k + 1).map_or((self.edges() - 1, 1.0), place);
            let Tie { index, point, mut edge, .. } = self.ties[k];
            let on = |edge: usize| point.fraction_along(self.nodes[edge].at, self.nodes[self.next(edge)].at);
            let mut share = on(edge);
            while share == 0.0 && edge > least.0 && self.nodes[edge].role == Role::Free && on(edge - 1) < 1.0 {
                (edge, share) = (edge - 1, on(edge - 1));
            }
            while share == 1.0 && edge < most.0 && self.nodes[edge + 1].role == Role::Free && on(edge + 1) > 0.0 {
                (edge, share) = (edge + 1, on(edge + 1));
            }
            let share = if edge == least.0 { share.max(least.1) } else { share };
            let share = if edge == most.0 { share.min(most.1) } else { share };
            if index > 0 {
                (self.ties[k].edge, self.ties[k].share) = (edge, share);
            }
        }
    }

    /// Where the strip passes a tie's point.
    pub fn foot(&self, tie: &Tie) -> Vec2 {
        self.nodes[tie.edge].at.lerp(self.nodes[self.next(tie.edge)].at, tie.share)
    }
}

/// The offsets by which the guide steps off a wall at point `i`: none if it touches none, and several at a sharp tip.
fn steps_round(task: Task<'_>, i: usize) -> Vec<Vec2> {
    let (path, place) = (task.path, task.path.points[i] - task.scene.origin);
    let spans = [i.checked_sub(1).or(path.closed.then(|| path.spans() - 1)), (i == 0).then_some(0)];
    let holds = spans.into_iter().flatten().flat_map(|span| task.scene.contacts.on_span(span));
    let mut steps: Vec<_> = holds.filter(|hold| hold.place == place).map(|hold| hold.offset).collect();
    steps.dedup();
    steps
}

/// The turn from one direction out of a peg to another, by way of the free side if the peg is on a wall.
fn turn_beside(from: Vec2, to: Vec2, opening: Option<FreeSector>) -> f64 {
    match opening {
        Some(FreeSector { inward, .. }) if from.dot(to) < 0.0 => from.angle_to(inward) + inward.angle_to(to),
        _ => from.angle_to(to),
    }
}
