//! The strip's energy, Σ turn² / cell, as a quadratic in the nodes' moves along their normals (Gauss–Newton).
//!
//! Cells count as fixed. The strip then settles into clothoids between its contacts, which keeps circles, where the true
//! least energy would swell without end. Between tolerances, which bound the swelling, part of it is allowed.

use std::ops::Range;

use super::profile::Profile;
use super::program::{Limit, Program};
use super::ramp::Blend;
use super::strip::Strip;
use crate::geometry::Vec2;
use crate::geometry::banded::around;

/// Between tolerances a stretch may swell until it is this many times as long as its guide. The pull fades over the last
/// part of that, and gains about 0.5% of the energy on a race track.
const SWELL_UP_TO: f64 = 1.05;
const SWELL_FADE: f64 = 0.05;
/// A stretch is put under tension once it is this many times as long as its guide: a little more than a half circle.
const SLACK_UP_TO: f64 = 1.6;
/// The tension for each further multiple of the guide's length, over that length squared.
const TENSION: f64 = 40.0;
/// How much stiffer than the strip the bound on its curvature is.
const LIMIT_STIFFNESS: f64 = 3e4;
/// How far the spline may be from a curvature that is set, as a share of that bound. The fit makes up the rest.
const SET_PLAY: f64 = 1e-3;

/// The strip's energy.
pub(super) fn energy(strip: &Strip) -> f64 {
    strip.frames.iter().map(|frame| frame.turn() * frame.curvature()).sum()
}

/// How closely the nodes follow the smooth curve, as a power of the cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// A node's turn is its curvature times its cell.
    Second,
    /// It also takes a sixth of the change along each edge, as a cubic does. That change is read off the strip as it
    /// is, so this suits only one that has just come to rest.
    Fourth,
}

/// One round's model of the energy. Unknown `j` moves node `j` by `moves[j]` times itself.
pub(super) struct Model<'a> {
    pub strip: &'a Strip,
    pub moves: &'a [Vec2],
    pub blends: &'a [Blend],
    /// The length that the energy is multiplied by, to have no unit.
    pub unit: f64,
}

impl Model<'_> {
    /// How the unknowns at its two ends change an edge's direction.
    fn swing(&self, edge: usize) -> [f64; 2] {
        let frame = &self.strip.frames[edge];
        if frame.length == 0.0 {
            return [0.0; 2];
        }
        let per = frame.length.recip();
        [-frame.along.cross(self.moves[edge]) * per, frame.along.cross(self.moves[self.strip.next(edge)]) * per]
    }

    /// How they change its length.
    fn stretch(&self, edge: usize) -> [f64; 2] {
        let frame = &self.strip.frames[edge];
        if frame.length == 0.0 {
            return [0.0; 2];
        }
        [-frame.along.dot(self.moves[edge]), frame.along.dot(self.moves[self.strip.next(edge)])]
    }

    /// Adds the bending.
    pub fn add_bending(&self, program: &mut Program, order: Order) {
        let strip = self.strip;
        for (j, frame) in strip.frames.iter().enumerate() {
            let (before, lengths, blend) = (around(j, strip.nodes.len())[0], strip.lengths_at(j), &self.blends[j]);
            let ([a, b], [c, d]) = (self.swing(before), self.swing(j));
            let change = |edge: usize, length: f64| match order {
                Order::Fourth if length > 0.0 => {
                    let [start, end] = strip.curvatures_of(edge);
                    (end - start) * length / 6.0
                }
                Order::Second | Order::Fourth => 0.0,
            };
            let turns = [frame.turns[0] + change(before, lengths[0]), frame.turns[1] - change(j, lengths[1])];
            let mut add = |turn: f64, swing: [f64; 3], sides: [f64; 2], freedom: f64| {
                let cell = 0.5 * (sides[0] * lengths[0] + sides[1] * lengths[1]);
                if cell == 0.0 {
                    return;
                }
                program.add_square(j, swing, turn - blend.rest * (1.0 - freedom) * cell, self.unit / (cell * freedom));
            };
            if strip.peg(j).is_some_and(|peg| peg.station.heading.is_some()) {
                add(turns[0], [-a, -b, 0.0], [1.0, 0.0], blend.freedom[0]);
                add(turns[1], [0.0, c, d], [0.0, 1.0], blend.freedom[1]);
            } else if lengths[0] > 0.0 && lengths[1] > 0.0 {
                add(turns[0] + turns[1], [-a, c - b, d], [1.0; 2], blend.freedom[0].min(blend.freedom[1]));
            }
        }
    }

    /// Holds the curvature at each node within `aim`, and at a peg to what is set there. In the second order that is the
    /// strip's own curvature. In the fourth it is the spline's, with that at the next nodes taken as it is, up to `aim`.
    pub fn add_limits(&self, program: &mut Program, aim: f64, order: Order) {
        let strip = self.strip;
        let profile = (order == Order::Fourth).then(|| Profile::of(strip));
        for (j, frame) in strip.frames.iter().enumerate() {
            let (before, lengths) = (around(j, strip.nodes.len())[0], strip.lengths_at(j));
            let station = strip.peg(j).map(|peg| peg.station).unwrap_or_default();
            let is_joint = !lengths.contains(&0.0);
            let agreed = (is_joint && station.heading.is_some()).then_some(self.blends[j].rest);
            let set = station.curvature.or(agreed).map(|curvature| curvature.clamp(-aim, aim));
            let (swings, stretches) = ([before, j].map(|e| self.swing(e)), [before, j].map(|e| self.stretch(e)));
            // Keeps the turn on these `sides` of the node from passing, in this `way`, what `curvature` there makes.
            let mut limit = |sides: &[usize], way: f64, curvature: f64| {
                let (mut a, mut bound, mut cell) = ([0.0; 3], 0.0, 0.0);
                for &side in sides {
                    let beside = profile.as_ref().map(|profile| profile.beside(j)[side].clamp(-aim, aim));
                    let rate = (2.0 * curvature + beside.unwrap_or(curvature)) / 6.0;
                    // Here the lengths do count, since a wider turn is often the only way to a gentler one.
                    for end in 0..2 {
                        a[side + end] += way * ([-1.0, 1.0][side] * swings[side][end] - rate * stretches[side][end]);
                    }
                    bound += way * (rate * lengths[side] - frame.turns[side]);
                    cell += 0.5 * lengths[side];
                }
                if cell > 0.0 {
                    program.limits.push(Limit { middle: j, a, bound, give: cell / (self.unit * LIMIT_STIFFNESS) });
                }
            };
            let parts: &[&[usize]] = match station.heading {
                Some(_) => &[&[0], &[1]],
                None if is_joint => &[&[0, 1]],
                None => &[],
            };
            for sides in parts {
                for way in [-1.0, 1.0] {
                    let curvature = match set.filter(|_| profile.is_some()) {
                        Some(set) => set + way * SET_PLAY * aim,
                        None => way * aim,
                    };
                    limit(sides, way, curvature);
                }
            }
        }
    }

    /// Adds the pull along the strip, in each section from one point to the next.
    pub fn add_tension(&self, program: &mut Program) {
        let (strip, sections) = (self.strip, sections(self.strip));
        let length_of = |edges: Range<usize>| strip.frames[edges].iter().map(|frame| frame.length).sum::<f64>();
        let room = |length: f64, guide: f64| ((SWELL_UP_TO - length / guide) / SWELL_FADE).clamp(0.0, 1.0);
        let overall = room(strip.length(), strip.guide_length);
        for (edges, guide) in sections {
            let (from, to) = (&strip.nodes[edges.start], &strip.nodes[edges.end % strip.nodes.len()]);
            let (length, chord) = (length_of(edges.clone()), guide.max(from.at.distance(to.at)));
            let tension = TENSION * (length / chord - SLACK_UP_TO).max(0.0) / (chord * chord);
            let swelling = if from.is_fixed() && to.is_fixed() { 0.0 } else { overall.min(room(length, chord)) };
            for edge in edges.filter(|_| tension > 0.0 || swelling > 0.0) {
                let (frame, next) = (&strip.frames[edge], strip.next(edge));
                let bend = (frame.curvature() * strip.frames[next].curvature()).max(0.0);
                let (pull, [a, b], [c, d]) = (tension - 0.5 * swelling * bend, self.stretch(edge), self.swing(edge));
                program.gradient[edge] += self.unit * pull * a;
                program.gradient[next] += self.unit * pull * b;
                program.add_square(edge, [0.0, c, d], 0.0, self.unit * tension * frame.length);
            }
        }
    }
}

/// The edges from each node that stands for a point to the next such node, with the length of the guide between them.
fn sections(strip: &Strip) -> Vec<(Range<usize>, f64)> {
    let (mut sections, mut first, mut guide, mut last) = (Vec::new(), 0, 0.0, strip.nodes[0].at);
    let mut ties = strip.ties.iter().peekable();
    for j in 1..=strip.edges() {
        let mut stands_for_a_point = false;
        let node = &strip.nodes[j % strip.nodes.len()];
        let tied = std::iter::from_fn(|| ties.next_if(|tie| tie.edge < j).map(|tie| tie.point));
        for point in tied.chain((node.is_fixed() || j == strip.edges()).then_some(node.at)) {
            (guide, last, stands_for_a_point) = (guide + last.distance(point), point, true);
        }
        if stands_for_a_point && guide > 0.0 {
            sections.push((first..j, guide));
            (first, guide) = (j, 0.0);
        }
    }
    sections
}
