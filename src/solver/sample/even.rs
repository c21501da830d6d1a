//! Equal steps of arc length, over the whole curve or over each segment.

use super::collect::{Measured, Mode, admit, collect, pose_on};
use crate::geometry::{ArcLengthTable, Param};
use crate::model::{Error, Limits, Samples};

/// A length this near to a whole number of steps is that number, so that rounding does not add a step.
const ROUNDING: f64 = 1e-12;

pub(super) fn by_spacing(curve: Measured<'_>, spacing: f64, limits: &Limits) -> Result<Samples, Error> {
    let steps = (curve.length() / spacing * (1.0 - ROUNDING)).ceil().max(1.0);
    let planned = admit(steps + 1.0, limits, "/sampling/spacing", "a larger `spacing`")?;
    collect(curve, &Spaced { curve, steps }, planned)
}

pub(super) fn per_segment(curve: Measured<'_>, steps: usize, limits: &Limits) -> Result<Samples, Error> {
    let needed = steps as f64 * curve.segments.len() as f64 + 1.0;
    let planned = admit(needed, limits, "/sampling/per_segment", "a smaller `per_segment`")?;
    collect(curve, &PerSegment { curve, steps }, planned)
}

struct Spaced<'a> {
    curve: Measured<'a>,
    steps: f64,
}

impl Spaced<'_> {
    /// The numbers of the first samples at or after the start and the end of a segment.
    fn numbers(&self, index: usize) -> [f64; 2] {
        let length = self.curve.length();
        self.curve.reach(index).map(|reach| (reach / length * self.steps).ceil())
    }
}

impl Mode for Spaced<'_> {
    fn planned(&self, index: usize) -> f64 {
        let [first, next] = self.numbers(index);
        next - first
    }

    fn place(&self, index: usize, table: &ArcLengthTable, samples: &mut Samples) -> Result<(), Error> {
        let (shape, [start, _], [first, next]) =
            (&self.curve.segments[index].shape, self.curve.reach(index), self.numbers(index));
        (first as usize..next as usize).try_for_each(|number| {
            let reach = number as f64 * self.curve.length() / self.steps;
            let at = if reach <= start { Param::START } else { table.param_at(reach - start) };
            samples.add(pose_on(shape, table, at), reach, shape, self.curve.task)
        })
    }
}

struct PerSegment<'a> {
    curve: Measured<'a>,
    steps: usize,
}

impl Mode for PerSegment<'_> {
    fn planned(&self, _: usize) -> f64 {
        self.steps as f64
    }

    fn place(&self, index: usize, table: &ArcLengthTable, samples: &mut Samples) -> Result<(), Error> {
        let (shape, [start, end]) = (&self.curve.segments[index].shape, self.curve.reach(index));
        (0..self.steps).try_for_each(|step| {
            let along = (end - start) * step as f64 / self.steps as f64;
            let at = if step == 0 { Param::START } else { table.param_at(along) };
            samples.add(pose_on(shape, table, at), end.min(start + along), shape, self.curve.task)
        })
    }
}
