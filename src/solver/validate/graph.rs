//! What the scheme `monotone` asks of its points: they are those of a function y(x).

use crate::geometry::Rounded;
use crate::model::{Error, Request};

/// The least step in x, as a fraction of x. It is 4 to 8 ulps, which leaves room for two control points.
const LEAST_RELATIVE_STEP: f64 = 4.0 * f64::EPSILON;
/// The least step near x = 0. Far below it, a second derivative overflows.
const LEAST_STEP: f64 = 1e-100;

/// Checks that the curve is open, and that x rises from each point to the next unless the two are equal.
pub(super) fn check(request: &Request) -> Result<(), Error> {
    if request.closed == Some(true) {
        let detail =
            "The scheme `monotone` gives y as a function of x, which cannot be `closed`. Remove it, or use `fair`.";
        return Err(Error::invalid("/closed", detail));
    }
    for (index, pair) in (1..).zip(request.points.windows(2)).filter(|(_, pair)| pair[0].position != pair[1].position) {
        let (from, to) = (pair[0].position[0], pair[1].position[0]);
        let least = (LEAST_RELATIVE_STEP * from.abs().max(to.abs())).max(LEAST_STEP);
        let fault = if to < from {
            format!("it falls from {} to {} at point {index}. Sort the points by x", Rounded(from, 16), Rounded(to, 16))
        } else if to == from {
            format!("points {} and {index} both have x = {}. Keep one of them", index - 1, Rounded(to, 16))
        } else if to - from < least {
            let [step, least] = [to - from, least].map(|step| Rounded(step, 3));
            format!("its step of {step} to point {index} is lost in rounding. Make it at least {least}")
        } else {
            continue;
        };
        let detail = format!("With the scheme `monotone` x must rise strictly, but {fault}, or use `fair` for a path.");
        return Err(Error::invalid(format!("/points/{index}"), detail));
    }
    Ok(())
}
