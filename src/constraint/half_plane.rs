//! Endless lines.

use super::slack::{FLAT, Slack};
use super::spec::LineForm;
use crate::geometry::bernstein::negative_at;
use crate::geometry::exact::{left_of, sum_of_products};
use crate::geometry::{Piece, Scale, Shape, Vec2};

/// What the certifier keeps off a line that no point is on: more than its own rounding (a share of the size),
/// and more than that of whoever evaluates the curve (in ulps).
const PROVEN_HAIR: (f64, f64) = (1e-13, 2.0);
/// What schemes aim for there. It leaves room for their rounding, and for an export's.
const AIMED_HAIR: (f64, f64) = (4e-12, 4.0);

/// One side of a line.
#[derive(Clone, Debug)]
pub(crate) struct HalfPlane {
    /// The constraint's index.
    pub(super) owner: usize,
    /// The unit normal, toward the side that is kept.
    pub(super) normal: Vec2,
    /// The signed distance of `origin`.
    offset: f64,
    origin: Vec2,
    clearance: f64,
    scale: Scale,
    /// The least heights that a scheme aims for and that the certifier passes, if every point is off the line, so that
    /// the curve may not cross it even by rounding.
    hairs: Option<[f64; 2]>,
}

impl HalfPlane {
    /// The positive side of a valid line.
    pub(super) fn new(owner: usize, form: LineForm, origin: Vec2, clearance: f64, scale: Scale) -> Self {
        let (normal, offset) = match form {
            LineForm::Equation { a, b, c } => {
                // A power of two, so that scaling by it loses nothing.
                let unit = (-a.abs().max(b.abs()).log2().floor().max(-1000.0)).exp2();
                let (a, b, c) = (a * unit, b * unit, c * unit);
                (Vec2::new(a, b).unit(), sum_of_products(&[(a, origin.x), (b, origin.y), (c, 1.0)]) / a.hypot(b))
            }
            LineForm::Through([from, to]) => {
                let along = Vec2::from(to) - from.into();
                ((along / along.magnitude()).unit().left(), left_of(from.into(), to.into(), origin))
            }
        };
        Self { owner, normal, offset, origin, clearance, scale, hairs: None }
    }

    pub(super) fn flip(&mut self) {
        (self.normal, self.offset) = (-self.normal, -self.offset);
    }

    /// The signed distance of a point that is relative to the scene's origin.
    pub(super) fn height(&self, p: Vec2) -> f64 {
        self.normal.dot(p) + self.offset
    }

    /// The signed distance of `p`, in the caller's coordinates, from the level that a touching curve should aim for:
    /// the clearance, plus a hair where no point is on the line, so that rounding cannot carry the curve over.
    pub fn room(&self, p: Vec2) -> f64 {
        let hair = self.hairs.map_or(0.0, |[aimed, _]| aimed);
        self.height(p - self.origin) - if hair > self.clearance { hair } else { self.clearance }
    }

    /// Says whether the curve may not cross the line even by rounding.
    pub(super) fn set_strict(&mut self, strict: bool) {
        let hair = |(share, ulps): (f64, f64)| share * self.scale.size + ulps * self.scale.ulp;
        self.hairs = strict.then(|| [AIMED_HAIR, PROVEN_HAIR].map(hair));
    }

    /// The least height that passes.
    pub(super) fn floor(&self, slack: Slack) -> f64 {
        let floor = self.clearance - slack.share() * self.scale.epsilon;
        let hair = self.hairs.map(|[aimed, proven]| if slack == Slack::Scheme { 0.75 * aimed } else { proven });
        hair.filter(|&hair| hair > floor).unwrap_or(floor)
    }

    /// A place where a shape, relative to the scene's origin, is below the floor.
    pub(super) fn breach(&self, shape: &Shape, slack: Slack) -> Option<Vec2> {
        let floor = self.floor(slack);
        let heights = shape.hull().map(|p| self.height(p) - floor);
        if heights.iter().all(|&height| height >= 0.0) {
            return None;
        }
        match shape {
            // The weights are positive, so the curve's height has the sign of its numerator.
            Shape::Cubic(cubic) => {
                negative_at::<4>(std::array::from_fn(|i| heights[i] * cubic.weights[i])).map(|t| cubic.pose(t).point)
            }
            Shape::Section(_) => self.breach_of(&Piece::of(shape), floor, 0),
        }
    }

    fn breach_of(&self, piece: &Piece, floor: f64, depth: u32) -> Option<Vec2> {
        let hull = piece.hull();
        let low = |p: &Vec2| self.height(*p) < floor;
        if !hull.iter().any(low) {
            return None;
        }
        let flat = self.hairs.is_none() && piece.deviation() <= FLAT * self.scale.epsilon;
        let low_end = [hull[0], hull[3]].into_iter().find(low);
        if flat || low_end.is_some() {
            return low_end;
        }
        if depth == Piece::MAX_DEPTH {
            return Some(hull[0]);
        }
        let (first, second) = piece.split();
        self.breach_of(&first, floor, depth + 1).or_else(|| self.breach_of(&second, floor, depth + 1))
    }
}
