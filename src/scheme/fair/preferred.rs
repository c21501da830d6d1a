//! `preferred_clearance`: a penalty that pushes the strip off the walls.
//!
//! Each node has a *target* distance. That is the preferred clearance, or half the width of a narrower passage. Beside a
//! point that must stay nearer to a wall, the target eases down to that point's distance along a parabola, so that the
//! curve neither hooks away from it nor bulges between such points. The penalty is ½ ∫ k (target − distance)² ds wherever
//! the strip is short of its target.

use super::mesh;
use super::qp::{QuadraticProgram, SoftConstraint};
use super::strip::Strip;
use crate::geometry::Vec2;
use crate::scene::{Approach, Scene};

/// The penalty's k is this / target⁴. A strip that wraps round a corner then falls short by about 1%.
const STIFFNESS: f64 = 400.0;
/// The most that it may outweigh the bending at one node, which keeps the quadratic program well conditioned.
const MOST_WEIGHT: f64 = 3e4;
/// The target in a narrow passage, as a fraction of half its width. The rest lets the strip ignore ragged walls.
const MIDDLE: f64 = 0.97;
/// The radius of the parabola along which a target eases, in targets.
const EASING_RADIUS: f64 = 8.0;
/// Walls are looked for up to this many preferred clearances away, so that a step does not run into one.
const HORIZON: f64 = 1.5;
/// The other side of a passage is looked for up to this many times as far as the nearer, which bounds the work.
const FAR_SIDE: f64 = 8.0;
/// An edge that falls short of its target by more than this fraction is cut to at most `LONGEST_EDGE` targets.
const SHORTFALL: f64 = 0.02;
const LONGEST_EDGE: f64 = 0.5;
/// The penalty resolves nothing finer than the strip's length over a + b × its points, for this (a, b). Where the strip
/// runs in a gap of next to no width, it would otherwise be refined without end.
const FINEST: (f64, f64) = (400.0, 40.0);
/// The fraction of the target that the spline may lose by straying from the strip.
const STRAY: f64 = 0.01;

/// The walls beside a node or an edge.
#[derive(Clone, Copy)]
struct Passage {
    /// The nearest on the right, and on the left.
    walls: [Option<Approach>; 2],
    /// The preferred clearance, or less if the passage has no room for it.
    room: f64,
}

impl Passage {
    fn at(scene: &Scene, ends: [Vec2; 2], left: Vec2, length: f64, preferred: f64) -> Self {
        let mut reach = (HORIZON * preferred).min(2.0 * (length + scene.clearance));
        loop {
            let walls = scene.nearest_on_each_side(ends, left, reach);
            let (room, enough) = match walls {
                [Some(right), Some(other)] => {
                    // The distance at the place along the normal where the two are equally far.
                    let rates = [right, other].map(|wall| wall.normal.dot(left).abs());
                    ((right.gap * rates[1] + other.gap * rates[0]) / (rates[0] + rates[1]), 0.0)
                }
                [Some(wall), None] | [None, Some(wall)] => {
                    let enough = (2.0 * preferred / MIDDLE - wall.gap).min(FAR_SIDE * (wall.gap + length));
                    (0.5 * (wall.gap + reach.max(enough)), enough)
                }
                [None, None] => (f64::INFINITY, HORIZON * preferred),
            };
            if reach >= enough {
                return Self { walls, room: preferred.min(MIDDLE * room).max(scene.scale.epsilon) };
            }
            reach = enough.min(3.0 * reach);
        }
    }

    fn gap(&self) -> f64 {
        self.walls.iter().flatten().map(|wall| wall.gap).fold(f64::INFINITY, f64::min)
    }
}

/// The passages along a strip, and its targets.
pub(super) struct Targets {
    at_nodes: Vec<Passage>,
    along_edges: Vec<Passage>,
    targets: Vec<f64>,
    /// The least length that the penalty resolves.
    finest: f64,
}

impl Targets {
    /// Finds the targets, and notes in the strip what they ask of the mesh and of the spline.
    pub fn of(strip: &mut Strip, scene: &Scene, preferred: f64) -> Self {
        let passage = |from: usize, to: usize, left: Vec2, length: f64| match scene.deadline.passed_at(from) {
            true => Passage { walls: [None; 2], room: preferred },
            false => Passage::at(scene, [from, to].map(|j| strip.nodes[j].at), left, length, preferred),
        };
        let geometry = strip.geometry.iter().enumerate();
        let at_nodes: Vec<_> =
            geometry.clone().map(|(j, local)| passage(j, j, local.tangent.left(), local.dual_length)).collect();
        let edges = geometry.take(strip.edges());
        let along_edges: Vec<_> =
            edges.map(|(j, local)| passage(j, strip.next(j), local.along.left(), local.length)).collect();
        let finest = strip.length() / (FINEST.0 + FINEST.1 * (strip.fixed_points.len() + strip.discs.len()) as f64);
        let found = Self { targets: eased(strip, &at_nodes), at_nodes, along_edges, finest };
        for j in 0..strip.nodes.len() {
            let (gap, target) = (found.at_nodes[j].gap().min(HORIZON * preferred), found.targets[j]);
            strip.nodes[j].most_stray = (gap - target).max(0.0) + STRAY * found.at_nodes[j].room.max(0.1 * finest);
        }
        for (edge, passage) in found.along_edges.iter().enumerate() {
            let is_short_at = |gap: f64, fraction| gap < (1.0 - SHORTFALL) * found.on_edge(strip, edge, fraction);
            // Along a wall the nearest place may be an end, where the target is low.
            let farther_end = found.at_nodes[edge].gap().max(found.at_nodes[strip.next(edge)].gap());
            let is_short = passage.walls.iter().flatten().any(|wall| is_short_at(wall.gap, wall.fraction))
                || is_short_at(farther_end, 0.5);
            strip.nodes[edge].longest_edge =
                if is_short { LONGEST_EDGE * passage.room.max(finest) } else { f64::INFINITY };
        }
        found
    }

    /// The target at a fraction of the way along an edge.
    fn on_edge(&self, strip: &Strip, edge: usize, fraction: f64) -> f64 {
        let (room, length) = (self.along_edges[edge].room, strip.geometry[edge].length);
        let from_ends = [(edge, fraction), (strip.next(edge), 1.0 - fraction)];
        from_ends.map(|(j, part)| self.targets[j] + ease(part * length, room)).into_iter().fold(room, f64::min)
    }

    /// Adds the penalty for unknowns that move the nodes by `moves`. Returns its present value in the units of the
    /// energy, and the largest shortfall as a fraction of its passage's room.
    pub fn add_to(&self, program: &mut QuadraticProgram, strip: &Strip, moves: &[Vec2], unit: f64) -> (f64, f64) {
        let (mut penalty, mut worst) = (0.0, 0.0_f64);
        let mut push = |j: usize, fraction: f64, wall: &Approach, target: f64, room: f64, length: f64| {
            let room = room.max(self.finest);
            let (shortfall, stiffness) = ((target - wall.gap).max(0.0), STIFFNESS / room.powi(4));
            penalty += stiffness * shortfall * shortfall * length.min(room);
            worst = worst.max(shortfall / room);
            // In units of the length, as the steps are.
            let rates =
                [(1.0 - fraction) * wall.normal.dot(moves[j]), fraction * wall.normal.dot(moves[strip.next(j)])];
            if rates != [0.0; 2] && wall.gap < target + 2.0 * length {
                program.constraints.push(SoftConstraint {
                    middle: j,
                    a: [0.0, -rates[0] / length, -rates[1] / length],
                    bound: (wall.gap - target) / length,
                    compliance: length / (unit * MOST_WEIGHT.min(stiffness * length.powi(4))),
                });
            }
        };
        for (j, passage) in self.at_nodes.iter().enumerate() {
            for wall in passage.walls.iter().flatten() {
                push(j, 0.0, wall, self.targets[j], passage.room, strip.geometry[j].dual_length);
            }
        }
        // A corner can poke in between two nodes.
        for (edge, passage) in self.along_edges.iter().enumerate() {
            for wall in passage.walls.iter().flatten().filter(|wall| 0.0 < wall.fraction && wall.fraction < 1.0) {
                let target = self.on_edge(strip, edge, wall.fraction);
                push(edge, wall.fraction, wall, target, passage.room, strip.geometry[edge].length);
            }
        }
        (penalty, worst)
    }
}

/// How far a target rises over a distance along the strip.
fn ease(distance: f64, room: f64) -> f64 {
    distance * distance / (2.0 * EASING_RADIUS * room)
}

/// The target at each node: the lower envelope of parabolas that rise from what each node can reach.
fn eased(strip: &Strip, passages: &[Passage]) -> Vec<f64> {
    #[derive(Clone, Copy)]
    struct Parabola {
        least: f64,
        room: f64,
        distance: f64,
    }
    let height = |p: Parabola| p.least + ease(p.distance, p.room);
    let own = |(j, passage): (usize, &Passage)| {
        let reachable = strip.fixed_point(j).map_or(f64::INFINITY, |_| passage.gap());
        Parabola { least: passage.room.min(reachable), room: passage.room, distance: 0.0 }
    };
    let mut parabolas: Vec<_> = passages.iter().enumerate().map(own).collect();
    for disc in &strip.discs {
        for (j, part) in [(disc.edge, disc.fraction), (strip.next(disc.edge), 1.0 - disc.fraction)] {
            let distance = part * strip.geometry[disc.edge].length;
            let from_disc = Parabola { least: disc.most_clearance, room: passages[j].room, distance };
            if height(from_disc) < height(parabolas[j]) {
                parabolas[j] = from_disc;
            }
        }
    }
    mesh::sweep(strip, &mut parabolas, |own, other, j, from| {
        let carried = Parabola { distance: other.distance + strip.nodes[j].at.distance(strip.nodes[from].at), ..other };
        if height(carried) < height(own) { carried } else { own }
    });
    parabolas.into_iter().map(height).collect()
}
