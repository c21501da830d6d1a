//! The polygon that leads from one pose to another.
//!
//! Each pose has its half of the polygon: a leg along its tangent, and as many more as it takes to turn toward the
//! other pose in steps of about a right angle. One middle leg connects the two halves. A joint on every inner leg
//! leaves each vertex as the apex of a triangle, which one convex segment can round. As in road design, the distance
//! from a vertex to the joint on either side is its *tangent length*.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use super::{Corner, Span};
use crate::geometry::Vec2;

/// A half turns by at most this at one vertex. It is over a right angle, so that a U-turn takes just two vertices.
const STEP: f64 = 95.0 * PI / 180.0;
/// The middle leg may make the turn at its ends as sharp as this.
const SHARPEST: f64 = 120.0 * PI / 180.0;
/// The longest tangent length, as a fraction of the chord: that of a half circle.
const LONGEST_TANGENT: f64 = 0.5;
/// The multiples of a circular arc's tangent lengths that are tried. The first suits a C, and an S needs less.
const SIZES: [f64; 6] = [1.0, 0.8, 0.64, 0.5, 0.4, 0.3];
/// The middle leg is at least this fraction of the sum of the tangent lengths at its ends.
const LEAST_MIDDLE: f64 = 0.7;
/// A half counts as adding no inflection if its last vertex makes at least this fraction of the turn onto the chord.
const LEAST_TURN: f64 = 0.25;
/// The factor on a tangent length each time that the polygon does not fit.
const SHRINK: f64 = 0.85;
/// How often it may be shrunk: by a million in all.
const MOST_SHRINKS: usize = 85;
/// How often it is worth shrinking just to save an inflection: by three in all.
const FEW_SHRINKS: usize = 7;
/// Nor is it shrunk for that below this many units in the last place, where rounding would turn its legs.
const SHORTEST_KEPT: f64 = 256.0;
/// The largest counter-turn, in radians. That is a first short turn away from the chord, for a pose whose curvature
/// points that way.
const LARGEST_COUNTER_TURN: f64 = 0.4;
/// A triangle this high, in units in the last place, turns the way that it was meant to once it is rounded.
const SURE_HEIGHT: f64 = 16.0;

/// Whether the polygon may have an inflection that the poses do not call for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inflections {
    /// One is added only if no polygon fits without it, however tight that makes the curve.
    Avoided,
    /// An inflection is added where that is much gentler.
    Allowed,
}

/// The half of the polygon at one pose, seen from its own end: the last pose is reversed.
#[derive(Clone, Copy)]
struct HalfPolygon {
    /// Its point, relative to the span's start.
    origin: Vec2,
    /// The chord's direction away from it.
    toward: Vec2,
    /// The angle from `toward` to its tangent.
    chord_angle: f64,
    /// The angle from `toward` that the middle leg is expected to have.
    middle_angle: f64,
    curvature: f64,
    /// The distance from each vertex to the joint on either side.
    tangent_length: f64,
    /// Whether a first short leg turns the curvature's way.
    has_counter_turn: bool,
    ulp: f64,
}

#[derive(Clone, Copy)]
struct Vertex {
    at: Vec2,
    tangent_length: f64,
}

/// The vertices of a [`HalfPolygon`].
struct Legs {
    /// All but the last vertex.
    early: Vec<Vertex>,
    last: Vertex,
    /// The angle from the chord to the leg into the last vertex.
    chord_angle: f64,
}

impl HalfPolygon {
    fn of(span: &Span, end: usize) -> Self {
        let way = [1.0, -1.0][end];
        let (mut chord_angle, curvature) = (span.chord_angles[end], way * span.ends[end].curvature);
        if span.faces_back(end) && chord_angle * curvature > 0.0 {
            chord_angle -= TAU.copysign(chord_angle);
        }
        // The tangent length at which the polygon circumscribes the circular arc that meets the chord at this angle.
        let (angle, steps) = (chord_angle.abs().max(f64::EPSILON), (chord_angle.abs() / STEP).ceil().max(1.0));
        let fraction = ((0.5 * angle / steps).tan() / (2.0 * angle.sin().abs())).min(LONGEST_TANGENT);
        Self {
            origin: span.ends[end].point - span.ends[0].point,
            toward: span.direction * way,
            chord_angle,
            middle_angle: 0.0,
            curvature,
            tangent_length: fraction * span.length,
            has_counter_turn: false,
            ulp: span.ulp,
        }
    }

    fn legs(&self) -> Legs {
        let onward = |from: Vertex, chord_angle: f64, tangent_length: f64| Vertex {
            at: from.at + self.toward.rotated(chord_angle) * (from.tangent_length + tangent_length),
            tangent_length,
        };
        let (mut early, mut from, mut chord_angle) =
            (Vec::new(), Vertex { at: self.origin, tangent_length: 0.0 }, self.chord_angle);
        if self.has_counter_turn {
            // While the curvature κ falls linearly to 0 over twice the tangent length T, the curve turns by κT.
            let (size, height) = (self.curvature.abs(), SURE_HEIGHT * self.ulp);
            let tangent_length =
                (LARGEST_COUNTER_TURN / size).max(height / LARGEST_COUNTER_TURN).min(0.5 * self.tangent_length);
            from = onward(from, chord_angle, tangent_length);
            early.push(from);
            chord_angle +=
                (size * tangent_length).max(height / tangent_length).min(LARGEST_COUNTER_TURN).copysign(self.curvature);
        }
        let steps = ((chord_angle - self.middle_angle).abs() / STEP).ceil().max(1.0);
        let turn = (self.middle_angle - chord_angle) / steps;
        for _ in 1..steps as usize {
            from = onward(from, chord_angle, self.tangent_length);
            early.push(from);
            chord_angle += turn;
        }
        Legs { early, last: onward(from, chord_angle, self.tangent_length), chord_angle }
    }

    fn scaled(self, factor: f64) -> Self {
        Self { tangent_length: self.tangent_length * factor, ..self }
    }

    /// Whether the pose's curvature goes against `turn` at the first vertex, or might once that is rounded.
    fn opposes(&self, turn: f64) -> bool {
        let matters = self.curvature.abs() * self.tangent_length * self.tangent_length > self.ulp;
        matters && turn * self.curvature.signum() * self.tangent_length < SURE_HEIGHT * self.ulp
    }
}

/// The corners of the polygon, with every tangent length multiplied by `factor`.
pub(super) fn corners(span: &Span, factor: f64, inflections: Inflections) -> Option<Vec<Corner>> {
    let halves = [0, 1].map(|end| HalfPolygon::of(span, end));
    let middle_angle = (-0.25 * (halves[0].chord_angle + halves[1].chord_angle)).clamp(-FRAC_PI_4, FRAC_PI_4);
    let sized = SIZES.map(|size| halves.map(|half| HalfPolygon { middle_angle, ..half }.scaled(size)));
    let (_, fairest) = sized.into_iter().map(|halves| (bending(&halves), halves)).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let halves = fairest.map(|half| half.scaled(factor));
    let patience = if inflections == Inflections::Avoided { MOST_SHRINKS } else { FEW_SHRINKS };
    let kept = [0, 1].map(|end| !span.is_along(end));
    let vertices = fit(halves, kept, patience).or_else(|| fit(halves, [false; 2], MOST_SHRINKS))?;
    let place = |offset: Vec2| span.ends[0].point + offset;
    let mut joints = vec![span.ends[0].point];
    for pair in vertices.windows(2) {
        joints.push(place(
            pair[0].at.lerp(pair[1].at, pair[0].tangent_length / (pair[0].tangent_length + pair[1].tangent_length)),
        ));
    }
    joints.push(span.ends[1].point);
    let triangles = vertices.iter().zip(joints.windows(2)).map(|(apex, ends)| [ends[0], place(apex.at), ends[1]]);
    Some(Corner::chain(triangles, span.curvatures(), span.ulp))
}

/// The bending energy times the length, were each vertex rounded with the largest circular arc that it has room for.
fn bending(halves: &[HalfPolygon; 2]) -> f64 {
    let legs = halves.each_ref().map(HalfPolygon::legs);
    let middle = legs[1].last.at - legs[0].last.at;
    let (slant, room) =
        (halves[0].toward.angle_to(middle), middle.length() / (halves[0].tangent_length + halves[1].tangent_length));
    let arc = |turn: f64, tangent_length: f64| (turn * (0.5 * turn).tan()).abs() / tangent_length;
    let (mut energy, mut length) = (0.0, middle.length());
    for (half, legs) in halves.iter().zip(legs) {
        let early = legs.early.len() as f64;
        energy += early * arc((legs.chord_angle - half.chord_angle) / early.max(1.0), half.tangent_length);
        energy += arc(slant - legs.chord_angle, half.tangent_length * room.min(1.0));
        length += (2.0 * early + 1.0) * half.tangent_length;
    }
    energy * length
}

/// Shrinks the halves, at most `patience` times, until the middle leg is long enough, meets them at no sharp angle, and
/// adds no inflection to those that are `kept`. Returns the vertices in order.
fn fit(mut halves: [HalfPolygon; 2], kept: [bool; 2], patience: usize) -> Option<Vec<Vertex>> {
    for _ in 0..patience {
        let legs = halves.each_ref().map(HalfPolygon::legs);
        let middle = legs[1].last.at - legs[0].last.at;
        let slant = halves[0].toward.angle_to(middle);
        let turns = [0, 1].map(|end| slant - legs[end].chord_angle);
        let first_turn = |end: usize| if legs[end].early.is_empty() { turns[end] } else { -legs[end].chord_angle };
        let is_flipped = |end: &usize| {
            let chord_angle = legs[*end].chord_angle;
            kept[*end] && -turns[*end] * chord_angle.signum() < LEAST_TURN * chord_angle.abs()
        };
        let is_cramped = middle.length() < LEAST_MIDDLE * (halves[0].tangent_length + halves[1].tangent_length);
        if is_cramped || turns.iter().any(|turn| turn.abs() > SHARPEST) {
            halves.iter_mut().for_each(|half| half.tangent_length *= SHRINK);
        } else if let Some(end) = (0..2).find(is_flipped) {
            // The other half is what slants the middle leg, so that one shrinks.
            halves[1 - end].tangent_length *= SHRINK;
            if halves[1 - end].tangent_length < SHORTEST_KEPT * halves[end].ulp {
                return None;
            }
        } else if let Some(end) =
            (0..2).find(|end| !halves[*end].has_counter_turn && halves[*end].opposes(first_turn(*end)))
        {
            halves[end].has_counter_turn = true;
        } else {
            let [first, second] = legs;
            let last_two = [first.last, second.last];
            return Some(first.early.into_iter().chain(last_two).chain(second.early.into_iter().rev()).collect());
        }
    }
    None
}
