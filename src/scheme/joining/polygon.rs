//! The polygon that leads from one pose to another.
//!
//! Each pose has a *lead*: a leg along its tangent, and as many more as it takes to turn toward the other pose in steps
//! of about a right angle. One middle leg connects the two leads. A joint on every inner leg leaves each vertex as the
//! apex of a triangle, which one convex segment can round.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use super::{Corner, Span};
use crate::geometry::Vec2;

/// A lead turns by at most this at one vertex. It is over a right angle, so that a U-turn takes just two.
const STEP: f64 = 95.0 * PI / 180.0;
/// The middle leg may make the turn at its ends as sharp as this.
const SHARPEST: f64 = 120.0 * PI / 180.0;
/// The longest reach, as a share of the chord: that of a half circle.
const LONGEST_REACH: f64 = 0.5;
/// The sizes that the polygon is tried at. The first suits a C, and an S wants less.
const SIZES: [f64; 6] = [1.0, 0.8, 0.64, 0.5, 0.4, 0.3];
/// The middle leg is at least this share of the two reaches that it must hold.
const LEAST_MIDDLE: f64 = 0.7;
/// A lead keeps its turning if its last vertex makes at least this share of the turn that it would onto the chord.
const LEAST_TURN: f64 = 0.25;
/// What a reach is multiplied by each time that the polygon does not fit.
const SHRINK: f64 = 0.85;
/// How often it may be shrunk: by a million in all.
const MOST_SHRINKS: usize = 85;
/// How often it is worth shrinking just to save an inflection: by three in all.
const FEW_SHRINKS: usize = 7;
/// Nor is it shrunk for that below this many units in the last place, where rounding would turn its legs.
const SHORTEST_KEPT: f64 = 256.0;
/// The most that a lead veers away to honour a curvature against its turning, in radians.
const LARGEST_VEER: f64 = 0.4;
/// A triangle this high, in units in the last place, turns the way that it was meant to once it is rounded.
const SURE_HEIGHT: f64 = 16.0;

/// How much it matters that each end turns only toward the chord.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turning {
    /// No inflection is added, however tight that makes the curve.
    Kept,
    /// An inflection is added where that is much gentler.
    Free,
}

/// One pose, seen from its own end: the last one is reversed.
#[derive(Clone, Copy)]
struct Lead {
    /// Its point, relative to the span's start.
    origin: Vec2,
    /// The chord's direction away from it.
    toward: Vec2,
    /// The angle from `toward` to its tangent.
    lean: f64,
    /// The lean that the middle leg is expected to have.
    aim: f64,
    curvature: f64,
    /// The length of leg that each vertex gets on either side.
    reach: f64,
    /// Whether a first short leg turns the curvature's way.
    veers: bool,
    ulp: f64,
}

#[derive(Clone, Copy)]
struct Vertex {
    at: Vec2,
    reach: f64,
}

/// A lead laid out.
struct Legs {
    /// All but the last vertex.
    early: Vec<Vertex>,
    last: Vertex,
    /// The lean of the leg into the last vertex.
    lean: f64,
}

impl Lead {
    fn of(span: &Span, end: usize) -> Self {
        let way = [1.0, -1.0][end];
        let (mut lean, curvature) = (span.leans[end], way * span.ends[end].curvature);
        if span.faces_back(end) && lean * curvature > 0.0 {
            lean -= TAU.copysign(lean);
        }
        // The reach with which the polygon circumscribes the circular arc of this lean.
        let (angle, steps) = (lean.abs().max(f64::EPSILON), (lean.abs() / STEP).ceil().max(1.0));
        let share = ((0.5 * angle / steps).tan() / (2.0 * angle.sin().abs())).min(LONGEST_REACH);
        Self {
            origin: span.ends[end].point - span.ends[0].point,
            toward: span.direction * way,
            lean,
            aim: 0.0,
            curvature,
            reach: share * span.length,
            veers: false,
            ulp: span.ulp,
        }
    }

    fn legs(&self) -> Legs {
        let onward = |from: Vertex, lean: f64, reach: f64| Vertex {
            at: from.at + self.toward.rotated(lean) * (from.reach + reach),
            reach,
        };
        let (mut early, mut from, mut lean) = (Vec::new(), Vertex { at: self.origin, reach: 0.0 }, self.lean);
        if self.veers {
            // While the curvature fades to 0 over twice the reach, the curve turns by the curvature times the reach.
            let (size, height) = (self.curvature.abs(), SURE_HEIGHT * self.ulp);
            let reach = (LARGEST_VEER / size).max(height / LARGEST_VEER).min(0.5 * self.reach);
            from = onward(from, lean, reach);
            early.push(from);
            lean += (size * reach).max(height / reach).min(LARGEST_VEER).copysign(self.curvature);
        }
        let steps = ((lean - self.aim).abs() / STEP).ceil().max(1.0);
        let turn = (self.aim - lean) / steps;
        for _ in 1..steps as usize {
            from = onward(from, lean, self.reach);
            early.push(from);
            lean += turn;
        }
        Legs { early, last: onward(from, lean, self.reach), lean }
    }

    fn scaled(self, factor: f64) -> Self {
        Self { reach: self.reach * factor, ..self }
    }

    /// Whether the pose's curvature goes against `turn` at the first vertex, or might once that is rounded.
    fn opposes(&self, turn: f64) -> bool {
        let matters = self.curvature.abs() * self.reach * self.reach > self.ulp;
        matters && turn * self.curvature.signum() * self.reach < SURE_HEIGHT * self.ulp
    }
}

/// The corners of the polygon, with every reach multiplied by `factor`.
pub(super) fn corners(span: &Span, factor: f64, turning: Turning) -> Option<Vec<Corner>> {
    let leads = [0, 1].map(|end| Lead::of(span, end));
    let aim = (-0.25 * (leads[0].lean + leads[1].lean)).clamp(-FRAC_PI_4, FRAC_PI_4);
    let sized = SIZES.map(|size| leads.map(|lead| Lead { aim, ..lead }.scaled(size)));
    let (_, fairest) = sized.into_iter().map(|leads| (bending(&leads), leads)).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let leads = fairest.map(|lead| lead.scaled(factor));
    let patience = if turning == Turning::Kept { MOST_SHRINKS } else { FEW_SHRINKS };
    let kept = [0, 1].map(|end| !span.is_along(end));
    let vertices = fit(leads, kept, patience).or_else(|| fit(leads, [false; 2], MOST_SHRINKS))?;
    let place = |offset: Vec2| span.ends[0].point + offset;
    let mut joints = vec![span.ends[0].point];
    for pair in vertices.windows(2) {
        joints.push(place(pair[0].at.lerp(pair[1].at, pair[0].reach / (pair[0].reach + pair[1].reach))));
    }
    joints.push(span.ends[1].point);
    let triangles = vertices.iter().zip(joints.windows(2)).map(|(apex, ends)| [ends[0], place(apex.at), ends[1]]);
    Some(Corner::chain(triangles, span.curvatures(), span.ulp))
}

/// The bending energy times the length, were each vertex rounded with the largest circular arc that it has room for.
fn bending(leads: &[Lead; 2]) -> f64 {
    let legs = leads.each_ref().map(Lead::legs);
    let middle = legs[1].last.at - legs[0].last.at;
    let (slant, room) = (leads[0].toward.angle_to(middle), middle.length() / (leads[0].reach + leads[1].reach));
    let arc = |turn: f64, reach: f64| (turn * (0.5 * turn).tan()).abs() / reach;
    let (mut energy, mut length) = (0.0, middle.length());
    for (lead, legs) in leads.iter().zip(legs) {
        let early = legs.early.len() as f64;
        energy += early * arc((legs.lean - lead.lean) / early.max(1.0), lead.reach);
        energy += arc(slant - legs.lean, lead.reach * room.min(1.0));
        length += (2.0 * early + 1.0) * lead.reach;
    }
    energy * length
}

/// Shrinks the leads, at most `patience` times, until the middle leg is long enough and meets them gently, and those
/// that are `kept` still turn toward it. Returns the vertices in order.
fn fit(mut leads: [Lead; 2], kept: [bool; 2], patience: usize) -> Option<Vec<Vertex>> {
    for _ in 0..patience {
        let legs = leads.each_ref().map(Lead::legs);
        let middle = legs[1].last.at - legs[0].last.at;
        let slant = leads[0].toward.angle_to(middle);
        let turns = [0, 1].map(|end| slant - legs[end].lean);
        let first_turn = |end: usize| if legs[end].early.is_empty() { turns[end] } else { -legs[end].lean };
        let is_flipped = |end: &usize| {
            let lean = legs[*end].lean;
            kept[*end] && -turns[*end] * lean.signum() < LEAST_TURN * lean.abs()
        };
        let is_cramped = middle.length() < LEAST_MIDDLE * (leads[0].reach + leads[1].reach);
        if is_cramped || turns.iter().any(|turn| turn.abs() > SHARPEST) {
            leads.iter_mut().for_each(|lead| lead.reach *= SHRINK);
        } else if let Some(end) = (0..2).find(is_flipped) {
            // It is the other lead's swing that slants the middle leg.
            leads[1 - end].reach *= SHRINK;
            if leads[1 - end].reach < SHORTEST_KEPT * leads[end].ulp {
                return None;
            }
        } else if let Some(end) = (0..2).find(|end| !leads[*end].veers && leads[*end].opposes(first_turn(*end))) {
            leads[end].veers = true;
        } else {
            let [first, second] = legs;
            let last_two = [first.last, second.last];
            return Some(first.early.into_iter().chain(last_two).chain(second.early.into_iter().rev()).collect());
        }
    }
    None
}
