//! Places along one shape, by arc length or by how much it bends.

use super::interval::{COARSE, FINE, Interval, Place};
use super::{Stretch, Trace};
use crate::geometry::{Pose, Shape, Vec2};

/// The share of a stretch up to which [`COARSE`] serves.
const NARROW: f64 = 1.0 / 3.0;
/// Newton's method stops after a step below this share of a stretch, which leaves an error of about its square.
const LAST_STEP: f64 = 1e-5;
/// It needs two steps, except beside a cusp.
const MOST_STEPS: usize = 12;
/// The rounding of length² − chord², as a share of length².
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// A shape's stretches, kept for looking up.
pub(crate) struct Ruler {
    trace: Trace,
    /// Each with the arc length at its start. There is always one.
    stretches: Vec<(Stretch, f64)>,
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

impl Ruler {
    pub fn new(shape: &Shape) -> Self {
        let mut ruler = Self { trace: Trace::of(shape), stretches: Vec::with_capacity(8) };
        ruler.fill();
        ruler
    }

    /// Moves on to another shape, keeping the memory.
    pub fn lay_along(&mut self, shape: &Shape) {
        self.trace = Trace::of(shape);
        self.stretches.clear();
        self.fill();
    }

    fn fill(&mut self) {
        let mut length = 0.0;
        self.trace.survey(|stretch| {
            self.stretches.push((*stretch, length));
            length += stretch.lengths.iter().sum::<f64>();
        });
    }

    #[inline]
    pub fn pose(&self, at: Place) -> Pose {
        self.trace.pose(at)
    }

    #[inline]
    pub fn arc(&self, from: Place, to: Place) -> Arc {
        let ahead = |from, to| Interval { from, to }.width() > 0.0;
        let first = self.stretches.partition_point(|(stretch, _)| !ahead(from, stretch.interval.to));
        let (mut arc, mut at) = (Arc { length: 0.0, chord: Vec2::ZERO }, from);
        for (Stretch { interval, .. }, _) in &self.stretches[first..] {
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
    fn travel(&self, part: Interval, stretch: Interval) -> (f64, Vec2) {
        if part.width() <= NARROW * stretch.width() {
            self.trace.travel(part, &COARSE)
        } else {
            self.trace.travel(part, &FINE)
        }
    }

    /// The place at an arc length from the start.
    pub fn place_at(&self, length: f64) -> Place {
        let index = self.stretches.partition_point(|(_, start)| *start <= length).saturating_sub(1);
        let (Stretch { interval, lengths, .. }, start) = &self.stretches[index];
        let wanted = length - start;
        let mut share = share_at(lengths, wanted);
        for _ in 0..MOST_STEPS {
            let at = interval.at(share);
            let missing = wanted - self.travel(Interval { to: at, ..*interval }, *interval).0;
            let step = missing / (self.pose(at).velocity.length() * interval.width());
            if !step.is_finite() {
                break;
            }
            share = (share + step).clamp(0.0, 1.0);
            if step.abs() < LAST_STEP {
                break;
            }
        }
        interval.at(share)
    }

    /// The places, in order, that cut the shape into `parts` with about the same ∫√|κ| ds, which is `whole` in all.
    /// Their chords then stray about equally far from it.
    pub fn places_by_bend(&self, parts: usize, whole: f64) -> impl Iterator<Item = Place> {
        let step = whole / parts as f64;
        let (mut index, mut before, mut cells) = (0, 0.0, self.stretches[0].0.root_bends());
        let mut within: f64 = cells.iter().sum();
        (1..parts).map(move |part| {
            let wanted = part as f64 * step;
            while before + within < wanted && index + 1 < self.stretches.len() {
                (index, before) = (index + 1, before + within);
                cells = self.stretches[index].0.root_bends();
                within = cells.iter().sum();
            }
            self.stretches[index].0.interval.at(share_at(&cells, wanted - before))
        })
    }
}

/// The share of a stretch at which the sum of `cells` reaches `wanted`, taking each to be spread evenly.
#[inline]
fn share_at(cells: &[f64; 8], mut wanted: f64) -> f64 {
    let mut share = 0.0;
    for (&cell, width) in cells.iter().zip(FINE.weights) {
        if wanted < cell {
            return share + width * (wanted / cell).max(0.0);
        }
        wanted -= cell;
        share += width;
    }
    1.0
}
