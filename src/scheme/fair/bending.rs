//! The strip's bending energy, Σ φⱼ²/ℓⱼ, as a quadratic in the nodes' steps along their normals (Gauss–Newton).
//!
//! φⱼ is the turning angle at node j and ℓⱼ its dual length, so the sum approximates ∫κ² ds. The ℓⱼ are held fixed
//! within an iteration. The strip then converges to clothoids between its contacts, and so reproduces circles. That is
//! not the true minimum, which does not exist: an ever larger loop has ever less energy. Between tolerances, which
//! bound such growth, the gain from a longer curve is partly taken into account.

use std::ops::Range;

use super::qp::{QuadraticProgram, SoftConstraint};
use super::ramp::Blend;
use super::spline_curvature::SplineCurvature;
use super::strip::Strip;
use crate::geometry::Vec2;
use crate::geometry::banded::around;
use crate::scene::Task;

/// Between tolerances a section is pushed outward until it is `SWELL_UP_TO` times as long as its guide. The push fades
/// out over the last `SWELL_FADE` of that ratio. It saves about 0.5% of the energy on a race track.
const SWELL_UP_TO: f64 = 1.05;
const SWELL_FADE: f64 = 0.05;
/// A stretch is put under tension once it is this many times as long as its guide: a little more than a half circle.
const SLACK_UP_TO: f64 = 1.6;
/// The tension is this × (length / guide's length − `SLACK_UP_TO`) / (guide's length)².
const TENSION: f64 = 40.0;
/// The weight of the penalty for passing the bound on the curvature, relative to that of the bending energy.
const PENALTY_WEIGHT: f64 = 3e4;
/// How far the spline may be from a prescribed curvature, as a fraction of that bound. The fit then makes it exact.
const PRESCRIBED_SLACK: f64 = 1e-3;

/// The strip's energy.
pub(super) fn energy(strip: &Strip) -> f64 {
    strip.geometry.iter().map(|local| local.turn() * local.curvature()).sum()
}

/// The order of the discretisation: the power of the edges' length with which its error falls.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// A node's turning angle is κℓ.
    Second,
    /// It also has the term Δκ × length / 6 for each edge, as in a cubic spline. Δκ is taken from the present strip and
    /// held fixed, so this suits only a strip that has converged.
    Fourth,
}

/// One iteration's model of the energy. Unknown `j` moves node `j` by `moves[j]` times itself.
pub(super) struct EnergyModel<'a> {
    pub strip: &'a Strip,
    pub moves: &'a [Vec2],
    pub blends: &'a [Blend],
    /// The length that the energy is multiplied by, to have no unit.
    pub unit: f64,
}

impl EnergyModel<'_> {
    /// The derivatives of an edge's angle by the unknowns at its two ends.
    fn angle_gradient(&self, edge: usize) -> [f64; 2] {
        let local = &self.strip.geometry[edge];
        if local.length == 0.0 {
            return [0.0; 2];
        }
        let per = local.length.recip();
        [-local.along.cross(self.moves[edge]) * per, local.along.cross(self.moves[self.strip.next(edge)]) * per]
    }

    /// The derivatives of an edge's length by the same unknowns.
    fn length_gradient(&self, edge: usize) -> [f64; 2] {
        let local = &self.strip.geometry[edge];
        if local.length == 0.0 {
            return [0.0; 2];
        }
        [-local.along.dot(self.moves[edge]), local.along.dot(self.moves[self.strip.next(edge)])]
    }

    /// Adds the bending energy. A fixed point with a heading has a separate term for each side.
    pub fn add_bending(&self, program: &mut QuadraticProgram, order: Order) {
        let strip = self.strip;
        for (j, local) in strip.geometry.iter().enumerate() {
            let (before, lengths, blend) = (around(j, strip.nodes.len())[0], strip.lengths_at(j), &self.blends[j]);
            let ([a, b], [c, d]) = (self.angle_gradient(before), self.angle_gradient(j));
            let change = |edge: usize, length: f64| match order {
                Order::Fourth if length > 0.0 => {
                    let [start, end] = strip.curvatures_of(edge);
                    (end - start) * length / 6.0
                }
                Order::Second | Order::Fourth => 0.0,
            };
            let turns = [local.turns[0] + change(before, lengths[0]), local.turns[1] - change(j, lengths[1])];
            let mut add = |turn: f64, angle_gradient: [f64; 3], sides: [f64; 2], weight: f64| {
                let dual_length = 0.5 * (sides[0] * lengths[0] + sides[1] * lengths[1]);
                if dual_length == 0.0 {
                    return;
                }
                program.add_square(
                    j,
                    angle_gradient,
                    turn - blend.rest * (1.0 - weight) * dual_length,
                    self.unit / (dual_length * weight),
                );
            };
            if strip.fixed_point(j).is_some_and(|fixed_point| fixed_point.spec.heading.is_some()) {
                add(turns[0], [-a, -b, 0.0], [1.0, 0.0], blend.weight[0]);
                add(turns[1], [0.0, c, d], [0.0, 1.0], blend.weight[1]);
            } else if lengths[0] > 0.0 && lengths[1] > 0.0 {
                add(turns[0] + turns[1], [-a, c - b, d], [1.0; 2], blend.weight[0].min(blend.weight[1]));
            }
        }
    }

    /// Adds the constraints |κ| ≤ `aim` at each node. In the second order κ is the polyline's curvature. In the fourth
    /// it is the spline's, with its values at the neighbours held fixed, and a prescribed curvature is constrained too.
    pub fn add_curvature_constraints(&self, program: &mut QuadraticProgram, aim: f64, order: Order) {
        let strip = self.strip;
        let spline_curvature = (order == Order::Fourth).then(|| SplineCurvature::of(strip));
        for (j, local) in strip.geometry.iter().enumerate() {
            let (before, lengths) = (around(j, strip.nodes.len())[0], strip.lengths_at(j));
            let spec = strip.fixed_point(j).map(|fixed_point| fixed_point.spec).unwrap_or_default();
            let is_joint = !lengths.contains(&0.0);
            let agreed = (is_joint && spec.heading.is_some()).then_some(self.blends[j].rest);
            let set = spec.curvature.or(agreed).map(|curvature| curvature.clamp(-aim, aim));
            let (angle_gradients, length_gradients) =
                ([before, j].map(|e| self.angle_gradient(e)), [before, j].map(|e| self.length_gradient(e)));
            // Bounds the turning angle on these `sides` of the node, from above if `way` is 1 and from below if it is
            // −1, by Σ length × (2κ + κ at the neighbour) / 6 with κ = `curvature`.
            let mut limit = |sides: &[usize], way: f64, curvature: f64| {
                let (mut a, mut bound, mut dual_length) = ([0.0; 3], 0.0, 0.0);
                for &side in sides {
                    let beside = spline_curvature
                        .as_ref()
                        .map(|spline_curvature| spline_curvature.beside(j)[side].clamp(-aim, aim));
                    let rate = (2.0 * curvature + beside.unwrap_or(curvature)) / 6.0;
                    // Here the lengths do count, since a wider turn is often the only way to a gentler one.
                    for end in 0..2 {
                        a[side + end] +=
                            way * ([-1.0, 1.0][side] * angle_gradients[side][end] - rate * length_gradients[side][end]);
                    }
                    bound += way * (rate * lengths[side] - local.turns[side]);
                    dual_length += 0.5 * lengths[side];
                }
                if dual_length > 0.0 {
                    program.constraints.push(SoftConstraint {
                        middle: j,
                        a,
                        bound,
                        compliance: dual_length / (self.unit * PENALTY_WEIGHT),
                    });
                }
            };
            let parts: &[&[usize]] = match spec.heading {
                Some(_) => &[&[0], &[1]],
                None if is_joint => &[&[0, 1]],
                None => &[],
            };
            for sides in parts {
                for way in [-1.0, 1.0] {
                    let curvature = match set.filter(|_| spline_curvature.is_some()) {
                        Some(set) => set + way * PRESCRIBED_SLACK * aim,
                        None => way * aim,
                    };
                    limit(sides, way, curvature);
                }
            }
        }
    }

    /// Adds the springs that pull edges toward their chords.
    pub fn add_springs(&self, program: &mut QuadraticProgram, task: Task<'_>) {
        let strip = self.strip;
        for (edge, node) in strip.nodes[..strip.edges()].iter().enumerate().filter(|(_, node)| node.pull.spring > 0.0) {
            let (a, b) = task.path.chord(node.span);
            let (normal, weight) = ((b - a).unit().left(), 0.5 * node.pull.spring * strip.geometry[edge].length);
            for j in [edge, strip.next(edge)] {
                let distance = normal.dot(strip.nodes[j].at - (a - task.scene.origin));
                program.add_square(j, [0.0, normal.dot(self.moves[j]), 0.0], distance, self.unit * weight);
            }
        }
    }

    /// Adds a force along the strip, in each section from one point to the next: each edge's own tension, more where the
    /// section has grown too long, and the outward push −κ²/2 by which a longer curve bends less. That push acts between
    /// tolerances, and as far as an edge's own tension holds it back.
    pub fn add_tension(&self, program: &mut QuadraticProgram) {
        let (strip, sections) = (self.strip, sections(self.strip));
        let length_of = |edges: Range<usize>| strip.geometry[edges].iter().map(|local| local.length).sum::<f64>();
        let room = |length: f64, guide: f64| ((SWELL_UP_TO - length / guide) / SWELL_FADE).clamp(0.0, 1.0);
        let overall = room(strip.length(), strip.guide_length);
        for (edges, guide) in sections {
            let (from, to) = (&strip.nodes[edges.start], &strip.nodes[edges.end % strip.nodes.len()]);
            let (length, chord) = (length_of(edges.clone()), guide.max(from.at.distance(to.at)));
            let tension = TENSION * (length / chord - SLACK_UP_TO).max(0.0) / (chord * chord);
            let swelling = if from.is_fixed() && to.is_fixed() { 0.0 } else { overall.min(room(length, chord)) };
            for edge in edges.filter(|&edge| tension > 0.0 || swelling > 0.0 || strip.nodes[edge].pull.tension > 0.0) {
                let (local, next) = (&strip.geometry[edge], strip.next(edge));
                let bend = (local.curvature() * strip.geometry[next].curvature()).max(0.0);
                let own = strip.nodes[edge].pull.tension;
                let (push, tension) = ((0.5 * swelling * bend).max(own.min(0.5 * bend)), tension + own);
                let (pull, [a, b], [c, d]) = (tension - push, self.length_gradient(edge), self.angle_gradient(edge));
                program.gradient[edge] += self.unit * pull * a;
                program.gradient[next] += self.unit * pull * b;
                program.add_square(edge, [0.0, c, d], 0.0, self.unit * tension * local.length);
            }
        }
    }
}

/// The edges from each node that stands for a point to the next such node, with the length of the guide between them.
fn sections(strip: &Strip) -> Vec<(Range<usize>, f64)> {
    let (mut sections, mut first, mut guide, mut last) = (Vec::new(), 0, 0.0, strip.nodes[0].at);
    let mut discs = strip.discs.iter().peekable();
    for j in 1..=strip.edges() {
        let mut stands_for_a_point = false;
        let node = &strip.nodes[j % strip.nodes.len()];
        let centres = std::iter::from_fn(|| discs.next_if(|disc| disc.edge < j).map(|disc| disc.point));
        for point in centres.chain((node.is_fixed() || j == strip.edges()).then_some(node.at)) {
            (guide, last, stands_for_a_point) = (guide + last.distance(point), point, true);
        }
        if stands_for_a_point && guide > 0.0 {
            sections.push((first..j, guide));
            (first, guide) = (j, 0.0);
        }
    }
    sections
}
