//! Places along one shape, by arc length or by how much it bends.

use super::evaluator::{Evaluator, Panel};
use super::interval::{COARSE, FINE, Interval, Param};
use crate::geometry::{Pose, Shape, Vec2};

/// The fraction of a panel up to which [`COARSE`] serves.
const NARROW: f64 = 1.0 / 3.0;
/// Newton's method stops after a step below this fraction of a panel, which leaves an error of about its square.
const LAST_STEP: f64 = 1e-5;
/// It needs two steps, except beside a cusp.
const MOST_STEPS: usize = 12;
/// The rounding of length² − chord², as a fraction of length².
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// A shape's panels, kept for looking up.
pub(crate) struct ArcLengthTable {
    evaluator: Evaluator,
    /// Each with the arc length at its start. There is always one.
    panels: Vec<(Panel, f64)>,
}

/// The arc between two places.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub length: f64,
    chord: Vec2,
}

impl Arc {
    /// Whether it keeps within `distance` of its chord. An arc lies in the ellipse whose foci are its ends and
    /// whose long axis is its length. For a gentle arc, half the short axis is 2/√3 times the true distance.
    #[inline]
    pub fn stays_within(&self, distance: f64) -> bool {
        let excess = self.length * self.length * (1.0 - ROUNDING) - self.chord.length_squared();
        excess <= 4.0 * distance * distance
    }
}

impl ArcLengthTable {
    pub fn new(shape: &Shape) -> Self {
        let mut table = Self { evaluator: Evaluator::of(shape), panels: Vec::with_capacity(8) };
        table.fill();
        table
    }

    /// Moves on to another shape, keeping the memory.
    pub fn reset_to(&mut self, shape: &Shape) {
        self.evaluator = Evaluator::of(shape);
        self.panels.clear();
        self.fill();
    }

    fn fill(&mut self) {
        let mut length = 0.0;
        self.evaluator.for_each_panel(|panel| {
            self.panels.push((*panel, length));
            length += panel.lengths.iter().sum::<f64>();
        });
    }

    #[inline]
    pub fn pose(&self, at: Param) -> Pose {
        self.evaluator.pose(at)
    }

    #[inline]
    pub fn arc(&self, from: Param, to: Param) -> Arc {
        let ahead = |from, to| Interval { from, to }.width() > 0.0;
        let first = self.panels.partition_point(|(panel, _)| !ahead(from, panel.interval.to));
        let (mut arc, mut at) = (Arc { length: 0.0, chord: Vec2::ZERO }, from);
        for (Panel { interval, .. }, _) in &self.panels[first..] {
            let goes_on = ahead(interval.to, to);
            let (length, chord) =
                self.travel(Interval { from: at, to: if goes_on { interval.to } else { to } }, *interval);
            arc = Arc { length: arc.length + length, chord: arc.chord + chord };
            at = interval.to;
            if !goes_on {
                break;
            }
        }
        arc.length = arc.length.max(0.0);
        arc
    }

    #[inline]
    fn travel(&self, part: Interval, panel: Interval) -> (f64, Vec2) {
        if part.width() <= NARROW * panel.width() {
            self.evaluator.travel(part, &COARSE)
        } else {
            self.evaluator.travel(part, &FINE)
        }
    }

    /// Bounds on |κ| at every place between two, up to rounding. They close in as the places do.
    pub fn curvature_range(&self, from: Param, to: Param) -> [f64; 2] {
        match &self.evaluator {
            Evaluator::Rational(curve) => curve.curvature_range(Interval { from, to }),
            Evaluator::Implicit(curve) => curve.curvature_range(Interval { from, to }),
        }
    }

    /// The place at an arc length from the start.
    pub fn param_at(&self, length: f64) -> Param {
        let index = self.panels.partition_point(|(_, start)| *start <= length).saturating_sub(1);
        let (Panel { interval, lengths, .. }, start) = &self.panels[index];
        let wanted = length - start;
        let mut fraction = fraction_at(lengths, wanted);
        for _ in 0..MOST_STEPS {
            let at = interval.at(fraction);
            let missing = wanted - self.travel(Interval { to: at, ..*interval }, *interval).0;
            let step = missing / (self.pose(at).velocity.length() * interval.width());
            if !step.is_finite() {
                break;
            }
            fraction = (fraction + step).clamp(0.0, 1.0);
            if step.abs() < LAST_STEP {
                break;
            }
        }
        interval.at(fraction)
    }

    /// The places, in order, that cut the shape into `parts` with about the same ∫√|κ| ds, which is `whole` in all.
    /// Their chords then stray about equally far from it.
    pub fn params_by_bend(&self, parts: usize, whole: f64) -> impl Iterator<Item = Param> {
        let step = whole / parts as f64;
        let (mut index, mut before, mut cells) = (0, 0.0, self.panels[0].0.root_bends());
        let mut within: f64 = cells.iter().sum();
        (1..parts).map(move |part| {
            let wanted = part as f64 * step;
            while before + within < wanted && index + 1 < self.panels.len() {
                (index, before) = (index + 1, before + within);
                cells = self.panels[index].0.root_bends();
                within = cells.iter().sum();
            }
            self.panels[index].0.interval.at(fraction_at(&cells, wanted - before))
        })
    }
}

/// The fraction of a panel at which the sum of `cells` reaches `wanted`, taking each to be spread evenly.
#[inline]
fn fraction_at(cells: &[f64; 8], mut wanted: f64) -> f64 {
    let mut fraction = 0.0;
    for (&cell, width) in cells.iter().zip(FINE.weights) {
        if wanted < cell {
            return fraction + width * (wanted / cell).max(0.0);
        }
        wanted -= cell;
        fraction += width;
    }
    1.0
}
