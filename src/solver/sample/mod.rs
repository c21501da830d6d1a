//! The sampled polyline. Every mode counts its samples first, so a request for too many costs no memory.

mod collect;
mod cuts;
pub(super) mod deviation;
mod even;

use crate::model::{Error, Limits, Samples, Sampling, Warning};
pub(super) use collect::Measured;

pub(super) fn sample(
    curve: Measured<'_>,
    sampling: Sampling,
    limits: &Limits,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Samples>, Error> {
    let samples = match sampling {
        Sampling::None => return Ok(None),
        Sampling::Auto => deviation::sample(curve, None, limits)?,
        Sampling::MaxDeviation(distance) => deviation::sample(curve, Some(distance), limits)?,
        Sampling::Spacing(spacing) => even::by_spacing(curve, spacing, limits)?,
        Sampling::PerSegment(steps) => even::per_segment(curve, steps, limits)?,
    };
    if matches!(sampling, Sampling::Spacing(_) | Sampling::PerSegment(_)) {
        warnings.extend(cuts::warnings(curve, &samples));
    }
    Ok(Some(samples))
}
