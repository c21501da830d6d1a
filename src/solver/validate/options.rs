//! The fields that apply to the whole request.

use std::f64::consts::{PI, TAU};

use super::range::{LENGTH, POSITIVE, POSITIVE_LENGTH, Range};
use super::rules::{FAIR, Schemes, check_ranges, check_rest, rules};
use crate::geometry::Rounded;
use crate::model::{Error, Request, Sampling, Scheme, Speed};

const FULLNESS: Range = Range { holds: |v| v > 0.0 && v <= 1.0, words: "above 0 and at most 1" };
const INFLECTION_ARM: Range = Range { holds: |v| v > 0.0 && v < 0.5, words: "above 0 and below 0.5" };
const TURN: Range = Range { holds: |v| (0.0..=PI).contains(&v), words: "in radians, from 0 to π" };
/// Speeds are squared, and divided by accelerations. Within this range neither overflows nor underflows.
const RATE: Range = Range { holds: |v| (1e-15..=1e15).contains(&v), words: "from 1e-15 to 1e15" };
const RATE_OR_REST: Range = Range { holds: |v| v == 0.0 || (RATE.holds)(v), words: "0, or from 1e-15 to 1e15" };
const CONTACT_ANGLE: Range = Range {
    holds: |v| v > 0.0 && v < TAU && v != PI,
    words: "in radians, between 0 and π to pass over the conic or between π and 2π to pass under it",
};

pub(super) fn check(request: &Request) -> Result<(), Error> {
    let rules = rules! {
        Request = request;
        // The points and the constraints are checked later, once their scale is known.
        points,
        constraints,
        closed,
        geographic,
        clearance.within(LENGTH),
        tolerance.within(LENGTH).honoured_by(FAIR),
        max_curvature.within(POSITIVE).honoured_by(FAIR),
        route.honoured_by(FAIR),
        max_offset.within(POSITIVE_LENGTH).honoured_by(FAIR),
        bend_radius.within(POSITIVE_LENGTH).honoured_by(FAIR),
        preferred_clearance.within(LENGTH).honoured_by(FAIR),
        corner_angle.within(TURN).honoured_by(Schemes::AllBut(&["tangent"])),
        reversing.honoured_by(FAIR),
        footprint.honoured_by(FAIR).checked_by(super::footprint::check),
        scheme.checked_by(scheme_options),
        speed.checked_by(speed_limits),
        sampling.checked_by(sampling_rule),
    };
    let pointer = |field: &str| format!("/{field}");
    check_ranges(&rules, pointer)?;
    check_rest(&rules, &request.scheme, pointer)?;
    if matches!(request.sampling, Sampling::Period(_)) && request.speed.is_none() {
        let detail =
            "`period` is a step of time, and only `speed` gives the curve times. Add `speed`, or use `spacing`.";
        return Err(Error::invalid("/sampling/period", detail));
    }
    match request.preferred_clearance.filter(|&preferred| preferred < request.clearance) {
        Some(preferred) => {
            let detail = format!(
                "`preferred_clearance` is {}. It must be at least the `clearance` of {}, which always holds.",
                Rounded(preferred, 10),
                Rounded(request.clearance, 10)
            );
            Err(Error::invalid("/preferred_clearance", detail))
        }
        None => Ok(()),
    }
}

fn scheme_options(scheme: &Scheme) -> Result<(), Error> {
    match scheme {
        Scheme::EndWeights(options) | Scheme::InnerWeights(options) => {
            FULLNESS.check_each("/scheme/fullness", options.fullness)?;
            INFLECTION_ARM.check_each("/scheme/inflection_arm", options.inflection_arm)
        }
        Scheme::Hermite(options) => {
            if options.speeds.is_some() && options.weights.is_some() {
                let detail = "`speeds` and `weights` are each solved from the other. Give at most one of them.";
                return Err(Error::invalid("/scheme", detail));
            }
            POSITIVE_LENGTH.check_each("/scheme/speeds", options.speeds.into_iter().flatten())?;
            POSITIVE_LENGTH.check_each("/scheme/weights", options.weights.into_iter().flatten())
        }
        Scheme::Tangent(options) => CONTACT_ANGLE.check("/scheme/angle", options.angle),
        Scheme::ASpline(options) => LENGTH.check_each("/scheme/near_distance", options.near_distance),
        _ => Ok(()),
    }
}

fn speed_limits(speed: &Option<Speed>) -> Result<(), Error> {
    let Some(Speed { max, acceleration, deceleration, lateral_acceleration, start, end }) = *speed else {
        return Ok(());
    };
    RATE.check("/speed/max", max)?;
    RATE.check("/speed/acceleration", acceleration)?;
    RATE.check_each("/speed/deceleration", deceleration)?;
    RATE.check_each("/speed/lateral_acceleration", lateral_acceleration)?;
    RATE_OR_REST.check_each("/speed/start", start)?;
    RATE_OR_REST.check_each("/speed/end", end)
}

fn sampling_rule(sampling: &Sampling) -> Result<(), Error> {
    match *sampling {
        Sampling::MaxDeviation(deviation) => POSITIVE.check("/sampling/max_deviation", deviation),
        Sampling::Spacing(spacing) => POSITIVE.check("/sampling/spacing", spacing),
        Sampling::Period(period) => POSITIVE.check("/sampling/period", period),
        Sampling::PerSegment(0) => {
            Err(Error::invalid("/sampling/per_segment", "`per_segment` is 0. It must be at least 1."))
        }
        Sampling::Auto | Sampling::PerSegment(_) | Sampling::None => Ok(()),
    }
}
