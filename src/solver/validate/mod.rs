//! From a request to a path that the schemes can trust.

mod check;
mod limits;
mod merge;
mod options;
mod points;
mod range;
mod rules;

use crate::model::{Error, Limits, Path, Request, Warning};

pub(super) use check::validate_check;
use limits::constraints_within;
pub(super) use limits::within_limit;

/// Checks the limits and every field but the constraints' own, and merges repeated points.
pub(super) fn validate(request: &Request, limits: &Limits, warnings: &mut Vec<Warning>) -> Result<Path, Error> {
    within_limit("/points", "points", request.points.len(), limits.points)?;
    constraints_within(&request.constraints, limits)?;
    options::check(request)?;
    let scale = points::check(request, warnings)?;
    merge::path(request, scale, warnings)
}
