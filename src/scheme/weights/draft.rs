//! The default curve of one span: its control points, and the end weights that give it its curvatures.
//!
//! The span runs from A to D with the unit tangents T₀ and T₁, and B = A + ℓ₀T₀, C = D − ℓ₁T₁. Pairs are indexed by
//! side, 0 for the start and 1 for the end, and every formula is the same from either side.

use crate::geometry::{Cubic, Vec2};
use crate::model::WeightOptions;
use crate::scheme::estimate::End;

/// A tangent line that misses the span's other end by no more than this many units in the last place is the chord.
const CHORD_ULPS: f64 = 8.0;
/// So is a given or steered tangent within this angle of it, such as a heading typed to nine digits.
const CHORD_ANGLE: f64 = 2e-9;
/// Arms are lengthened toward this many units in the last place, so that rounding B and C turns no tangent by more
/// than about its inverse. The published arms shrink to nothing beside nearly collinear points.
const LEAST_ARM_ULPS: f64 = 1e7;
/// The longest arm, in chords, that a given curvature of zero may ask for. It grows without bound in a U-turn.
const LONGEST_ARM: f64 = 4.0;
/// A curvature below this, in radians over the chord, is zero: its weight would be too small to compute with.
const LEAST_BEND: f64 = 1e-30;

/// One end of a span.
#[derive(Clone, Copy)]
pub(super) struct Tip {
    pub point: Vec2,
    pub end: End,
    /// Whether the caller gave the curvature, so that it must be met, sign and all.
    pub pinned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Straight,
    Convex,
    Inflected,
}

#[derive(Clone, Copy)]
pub(super) struct Draft {
    /// Both inner weights are 1.
    pub cubic: Cubic,
    pub form: Form,
}

/// Whether the unit vector `tangent` runs forward along `chord`, as nearly as a straight span must meet a heading.
pub(super) fn along(tangent: Vec2, chord: Vec2, ulp: f64) -> bool {
    tangent.dot(chord) > 0.0 && tangent.cross(chord).abs() <= slack(true, chord.length(), ulp)
}

/// How far a tangent line may miss the other end of its span and still count as the chord.
fn slack(turned: bool, length: f64, ulp: f64) -> f64 {
    CHORD_ULPS * ulp + if turned { CHORD_ANGLE * length } else { 0.0 }
}

/// A span's tangents, measured against its chord.
struct Frame {
    length: f64,
    /// T₀ × (D − A) and (D − A) × T₁: how far each tangent line misses the other end, positive for a turn to the
    /// left. Exactly 0 for a tangent that counts as the chord.
    miss: [f64; 2],
    /// T₀ × T₁.
    turn: f64,
}

impl Frame {
    #[inline]
    fn of([start, end]: &[Tip; 2], ulp: f64) -> Self {
        let chord = end.point - start.point;
        let length = chord.length();
        let snap = |miss: f64, tip: &Tip| if miss.abs() <= slack(tip.end.turned, length, ulp) { 0.0 } else { miss };
        let (t0, t1) = (start.end.tangent, end.end.tangent);
        Self { length, miss: [snap(t0.cross(chord), start), snap(chord.cross(t1), end)], turn: t0.cross(t1) }
    }

    /// The arm at `side` that reaches the other side's tangent line, if they meet ahead of it.
    fn apex(&self, side: usize) -> Option<f64> {
        (self.miss[1 - side] * self.turn > 0.0).then(|| self.miss[1 - side] / self.turn)
    }

    /// `arm`, but at most halfway to the apex. Past the apex the curve would turn the wrong way at its other end.
    fn capped(&self, side: usize, arm: f64) -> f64 {
        self.apex(side).map_or(arm, |apex| arm.min(apex / 2.0))
    }

    /// The published arm of a convex span, given the size of the curvature at the other side. It reproduces circles.
    fn convex_arm(&self, side: usize, fullness: f64, far_bend: f64) -> f64 {
        let (length, miss) = (self.length, self.miss[1 - side].abs());
        let spread = (1.0 - fullness) * length * far_bend + 2.0 * self.turn.abs();
        2.0 * length * miss / (2.0 * fullness * miss + length * spread)
    }
}

impl Draft {
    pub fn straight(a: Vec2, d: Vec2) -> Self {
        Self { cubic: Cubic::straight(a, d), form: Form::Straight }
    }

    /// The span between two tips, or the side whose given curvature it cannot meet.
    #[inline]
    pub fn new(tips: &[Tip; 2], options: &WeightOptions, ulp: f64) -> Result<Self, usize> {
        let (frame, [start, end]) = (Frame::of(tips, ulp), tips);
        let size = |tip: &Tip| tip.end.curvature.abs();
        let mut bend = [size(start), size(end)];
        let mut to_apex = [None; 2];
        let form = if frame.miss[0] * frame.miss[1] > 0.0 { Form::Convex } else { Form::Inflected };
        if frame.miss == [0.0; 2] {
            let bent = |&side: &usize| tips[side].pinned && bend[side] > 0.0;
            return (0..2).find(bent).map_or(Ok(Self::straight(start.point, end.point)), Err);
        }
        if bend[0] * frame.length < LEAST_BEND || bend[1] * frame.length < LEAST_BEND {
            if tips.iter().all(|tip| !tip.end.turned && !tip.pinned) {
                return Ok(Self::straight(start.point, end.point));
            }
            (bend, to_apex) = with_flat_ends(tips, &frame, form)?;
        }

        let arm = |side: usize| to_apex[side].unwrap_or_else(|| arm(&frame, side, form, bend[1 - side], options, ulp));
        let arms = [arm(0), arm(1)];
        let (b, c) = (start.point + start.end.tangent * arms[0], end.point - end.end.tangent * arms[1]);
        let points = [start.point, b, c, end.point];
        let mut weights = [1.0; 4];
        for side in 0..2 {
            if bend[side] > 0.0 {
                let radius = unit_radius(&frame, &points, arms, side);
                if tips[side].pinned && radius * tips[side].end.curvature <= 0.0 {
                    return Err(side);
                }
                weights[3 * side] = bend[side] * radius.abs();
            }
        }
        Ok(Self { cubic: Cubic { points, weights }, form })
    }
}

/// For a span that must curve, though an end has no curvature: the size of the curvature to give each end, and any
/// arm that has to reach the apex. An end whose size stays 0 keeps the weight 1.
#[cold]
fn with_flat_ends(tips: &[Tip; 2], frame: &Frame, form: Form) -> Result<([f64; 2], [Option<f64>; 2]), usize> {
    let (mut bend, mut to_apex) = ([0.0; 2], [None; 2]);
    for (side, tip) in tips.iter().enumerate() {
        if tip.end.curvature.abs() * frame.length >= LEAST_BEND {
            bend[side] = tip.end.curvature.abs();
        } else if tip.pinned {
            // No curvature at an end means three control points in line.
            let apex = frame.apex(1 - side).filter(|&arm| form == Form::Convex && arm <= LONGEST_ARM * frame.length);
            to_apex[1 - side] = Some(apex.ok_or(side)?);
        } else if form == Form::Convex {
            // The points say nothing of a turn that a heading or a wall has made: take the circle's.
            bend[side] = 2.0 * frame.miss[side].abs() / (frame.length * frame.length);
        }
    }
    Ok((bend, to_apex))
}

#[inline]
fn arm(frame: &Frame, side: usize, form: Form, far_bend: f64, options: &WeightOptions, ulp: f64) -> f64 {
    let published = match form {
        Form::Convex => frame.convex_arm(side, options.fullness[side], far_bend),
        _ => frame.capped(side, options.inflection_arm[side] * frame.length),
    };
    let least = LEAST_ARM_ULPS * ulp;
    if published >= least { published } else { published.max(frame.capped(side, least.min(frame.length / 4.0))) }
}

/// The signed radius of curvature at `side` if all weights were 1. That side's end weight divides it.
///
/// It is taken from the control points as rounded, so that the returned numbers have the curvature asked for, unless
/// rounding has swamped the turn between them.
#[inline]
fn unit_radius(frame: &Frame, points: &[Vec2; 4], arms: [f64; 2], side: usize) -> f64 {
    let (leg, middle) = (points[2 * side + 1] - points[2 * side], points[2] - points[1]);
    let rounded = if side == 0 { leg.cross(middle) } else { middle.cross(leg) };
    let intended = arms[side] * (frame.miss[side] - arms[1 - side] * frame.turn);
    let is_sound = (rounded - intended).abs() < intended.abs() / 2.0;
    let (turn, arm) = if is_sound { (rounded, leg.length()) } else { (intended, arms[side]) };
    1.5 * arm * arm * arm / turn
}
