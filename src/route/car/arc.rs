//! The moves of a car: arcs and straights, in either gear.

use crate::geometry::Placement;

/// An arc, or a straight if the steering's curvature is 0. Its length is negative in reverse.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Arc {
    pub curvature: f64,
    pub length: f64,
}

impl Arc {
    pub fn is_reverse(self) -> bool {
        self.length < 0.0
    }

    /// Its first part.
    pub fn part(self, fraction: f64) -> Self {
        Self { length: self.length * fraction, ..self }
    }

    /// Where it ends, if it starts at `from`.
    pub fn end(self, from: Placement) -> Placement {
        if self.curvature == 0.0 {
            return Placement { at: from.at + from.nose * self.length, ..from };
        }
        let (sin, cos) = (0.5 * self.curvature * self.length).sin_cos();
        let along = from.nose * cos + from.nose.left() * sin;
        Placement { at: from.at + along * (2.0 * sin / self.curvature), nose: along * cos + along.left() * sin }
    }
}

/// The same path from its other end.
pub(super) fn retraced(arcs: &[Arc]) -> impl Iterator<Item = Arc> {
    arcs.iter().rev().map(|arc| arc.part(-1.0))
}

/// The gears that a leg may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gears {
    /// Backward if true, and else forward.
    Only(bool),
    Either,
}

impl Gears {
    pub fn allow(self, reverse: bool) -> bool {
        self != Self::Only(!reverse)
    }
}

/// What a path costs, as a length.
#[derive(Clone, Copy)]
pub(super) struct Tariff {
    /// For each unit of length, forward and in reverse.
    pub rates: [f64; 2],
    pub gear_change: f64,
}

impl Tariff {
    /// The cost of `arcs`, after an arc in the gear `before` if there was one.
    pub fn cost(&self, mut before: Option<bool>, arcs: &[Arc]) -> f64 {
        let mut cost = 0.0;
        for arc in arcs.iter().filter(|arc| arc.length != 0.0) {
            cost += arc.length.abs() * self.rates[usize::from(arc.is_reverse())];
            if before.replace(arc.is_reverse()) == Some(!arc.is_reverse()) {
                cost += self.gear_change;
            }
        }
        cost
    }
}
