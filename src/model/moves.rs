//! Lines and arcs that stand in for a curve, in the numbers that a file holds.

use crate::geometry::Vec2;

/// How a file gives its arcs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Notation {
    /// By their ends and [`Turn::Bulge`], with every digit.
    Bulges,
    /// By their ends and [`Turn::About`], rounded to `decimals`, for a controller to which a length of 1 is so many
    /// `millimetres`.
    Centers { decimals: u8, millimetres: f64 },
}

impl Notation {
    pub const MOST_DECIMALS: u8 = 9;

    /// One unit of the last digit that is written, or 0 if nothing is rounded.
    pub fn last_digit(self) -> f64 {
        match self {
            Self::Bulges => 0.0,
            Self::Centers { decimals, .. } => 10f64.powi(decimals.into()).recip(),
        }
    }

    /// The nearest point that can be written.
    pub fn rounded(self, p: Vec2) -> Vec2 {
        let Self::Centers { decimals, .. } = self else { return p };
        let scale = 10f64.powi(decimals.into());
        Vec2::new((p.x * scale).round() / scale, (p.y * scale).round() / scale)
    }
}

/// A line or an arc.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Move {
    pub from: Vec2,
    pub to: Vec2,
    pub turn: Turn,
    /// The place on the curve that its end stands for, as a fractional index into the curve's stations. It only tells
    /// the proof where to look.
    pub station: f64,
}

/// How a [`Move`] gets from one end to the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Turn {
    Straight,
    /// The tangent of a quarter of the angle turned, positive to the left.
    Bulge(f64),
    /// About the center at `offset` from the start. Rounding leaves the two ends at slightly different distances from it.
    About {
        offset: Vec2,
        clockwise: bool,
    },
}
