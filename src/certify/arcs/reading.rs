//! What the numbers of a move mean to whoever reads them.

use std::f64::consts::TAU;

use crate::certify::clearance::chord;
use crate::geometry::{CircularArc, Shape, Vec2};
use crate::model::{Move, Notation, Turn};

/// The most that an arc turns, in radians. Toward a half turn, its ends say ever less about where its center is.
const LARGEST_SWEEP: f64 = 2.0;
/// The most that the radii differ, as a fraction of the chord. [`Reading::doubt`] rests on it.
const WIDEST_SECTOR: f64 = 0.1;
/// LinuxCNC takes a radius under 0.00127 mm for none.
const LEAST_RADIUS_MM: f64 = 0.002;
/// Grbl takes radii that differ by the first of these, or by the second if that is within [`MISMATCH_OF_RADIUS`].
/// LinuxCNC takes more.
const MISMATCHES_MM: [f64; 2] = [0.005, 0.5];
const MISMATCH_OF_RADIUS: f64 = 1e-3;
/// No machine is as large, and numbers without exponents must fit a controller's line.
const LARGEST_COORDINATE: f64 = 1e12;

/// All the ways in which a move may be driven.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    /// The one that is an arc through both ends, and turns as far as they are apart about the center.
    pub arc: CircularArc,
    /// The arcs about the center with the start's radius and with the end's. The sector is between them.
    pub rims: [CircularArc; 2],
    /// How much those radii differ. No point of the sector is farther than this from `arc`, or from either rim.
    pub width: f64,
}

impl Reading {
    pub fn of(&Move { from, to, turn, .. }: &Move) -> Self {
        let exact = |sweep| {
            let arc = CircularArc { from, to, sweep };
            Self { arc, rims: [arc; 2], width: 0.0 }
        };
        match turn {
            Turn::Straight => exact(0.0),
            Turn::Bulge(bulge) => exact(4.0 * bulge.atan()),
            Turn::About { offset, clockwise } => {
                // The center may be very far off, so nothing here is a difference of two radii.
                let (along, first, last) = (to - from, -offset, to - from - offset);
                let short_way = first.cross(along).atan2(first.dot(last));
                let sweep =
                    if (short_way < 0.0) == clockwise { short_way } else { short_way - TAU.copysign(short_way) };
                let growth = along.dot(first + last) / (first.length() + last.length());
                let arc = CircularArc { from, to, sweep };
                let rims = [
                    CircularArc { to: to - last.unit() * growth, ..arc },
                    CircularArc { from: from + first.unit() * growth, ..arc },
                ];
                Self { arc, rims, width: growth.abs() }
            }
        }
    }

    /// Whether the file can hold the move as it is, and a controller will take it. A number that is not finite fails.
    pub fn is_writable(&self, step: &Move, notation: Notation) -> bool {
        let is_sound = self.arc.chord().is_normal() && self.arc.sweep.abs() <= LARGEST_SWEEP;
        let Notation::Centers { millimetres, .. } = notation else {
            return is_sound && !matches!(step.turn, Turn::About { .. });
        };
        let fits = |p: Vec2| {
            p.max_norm() < LARGEST_COORDINATE && (notation.rounded(p) - p).max_norm() <= f64::EPSILON * p.max_norm()
        };
        let is_taken = |offset: Vec2| {
            let (radius, mismatch) = ((offset.length() - self.width) * millimetres, self.width * millimetres);
            let allowed = (MISMATCH_OF_RADIUS * radius).clamp(MISMATCHES_MM[0], MISMATCHES_MM[1]);
            radius >= LEAST_RADIUS_MM && mismatch <= allowed && self.width <= WIDEST_SECTOR * self.arc.chord()
        };
        let turn_fits = match step.turn {
            Turn::Straight => true,
            Turn::Bulge(_) => false,
            Turn::About { offset, .. } => self.arc.sweep != 0.0 && fits(offset) && is_taken(offset),
        };
        is_sound && fits(step.from) && fits(step.to) && turn_fits
    }

    /// One rim, with the step that joins it to the move's other end.
    pub fn rim_between_ends(&self, rim: usize) -> Vec<Shape> {
        let rim = self.rims[rim];
        let step = |a: Vec2, b: Vec2| (a != b).then(|| chord(a, b));
        let along = if rim.sweep == 0.0 { chord(rim.from, rim.to) } else { rim.cubic().into() };
        [step(self.arc.from, rim.from), Some(along), step(rim.to, self.arc.to)].into_iter().flatten().collect()
    }

    pub fn peak_curvature(&self) -> f64 {
        self.rims[0].curvature().abs().max(self.rims[1].curvature().abs())
    }

    /// How far another reading can put a point of a vehicle from where `arc` does, if the point is within `reach` of the
    /// vehicle's origin. The origin is off by at most the width. A reading that changes its radius by the width, evenly
    /// or as an arc does, heads less than 2 × width / chord off the rims, and so does `arc`.
    pub fn doubt(&self, reach: f64) -> f64 {
        self.width * (1.0 + 4.0 * reach / self.arc.chord())
    }
}
