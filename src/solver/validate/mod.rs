//! From a request to a path that the schemes can trust.

mod check;
mod footprint;
mod gears;
mod graph;
mod limits;
mod listed;
mod merge;
mod options;
mod points;
mod range;
mod rules;
mod turns;

use crate::model::{Error, Limits, Path, Request, Warning};

pub(super) use check::validate_check;
use limits::constraints_within;
pub(super) use limits::within_limit;
pub(super) use points::warn_of_headings;

/// What can be checked of a request in degrees before it is projected.
pub(super) fn before_projection(request: &Request, limits: &Limits) -> Result<(), Error> {
    within_limit("/points", "points", request.points.len(), limits.points)?;
    constraints_within(&request.constraints, limits)?;
    if request.scheme.is_graph() {
        let detail = "This scheme draws y as a function of x, which has no meaning with `geographic`. Use `fair`.";
        return Err(Error::invalid("/scheme", detail));
    }
    options::check(request)
}

/// Checks the limits and every field but the constraints' own, merges repeated points, chooses the gears, and marks the
/// corners.
pub(super) fn validate(request: &Request, limits: &Limits, warnings: &mut Vec<Warning>) -> Result<Path, Error> {
    within_limit("/points", "points", request.points.len(), limits.points)?;
    constraints_within(&request.constraints, limits)?;
    options::check(request)?;
    let scale = points::check(request, warnings)?;
    if request.scheme.is_graph() {
        graph::check(request)?;
    }
    let mut path = merge::path(request, scale, warnings)?;
    gears::choose(&mut path, request, warnings);
    if let Some(angle) = request.corner_angle {
        turns::mark_corners(&mut path, angle);
    }
    // A graph never doubles back, and how sharp its peaks look depends on the units.
    if !request.scheme.is_graph() {
        turns::warn_of_tight_turns(&path, warnings);
    }
    Ok(path)
}
