//! From a request to a path that the schemes can trust.

mod check;
mod merge;
mod options;
mod points;
mod range;

use super::error::{Error, ErrorCode};
use super::limits::Limits;
use super::request::Request;
use super::solution::Warning;
use crate::constraint::spec::Constraint;
use crate::scheme::path::Path;

pub(super) use check::validate_check;

/// Checks the limits and every field but the constraints' own, and merges repeated points.
pub(super) fn validate(request: &Request, limits: &Limits, warnings: &mut Vec<Warning>) -> Result<Path, Error> {
    within_limit("/points", "points", request.points.len(), limits.points)?;
    constraints_within(&request.constraints, limits)?;
    options::check(request)?;
    let scale = points::check(request, warnings)?;
    merge::path(request, scale, warnings)
}

/// Checks the limits on constraint vertices and grid cells.
pub(super) fn constraints_within(constraints: &[Constraint], limits: &Limits) -> Result<(), Error> {
    let (mut vertices, mut cells) = (0usize, 0usize);
    for constraint in constraints {
        vertices += match constraint {
            Constraint::Polyline(wall) => wall.points.len(),
            Constraint::Polygon(polygon) => polygon.points.len() + polygon.holes.iter().map(Vec::len).sum::<usize>(),
            Constraint::Grid(grid) => {
                cells = cells.saturating_add(grid.width.saturating_mul(grid.height));
                1
            }
            Constraint::Line(_) | Constraint::Circle(_) | Constraint::Ellipse(_) => 1,
        };
    }
    within_limit("/constraints", "constraint vertices", vertices, limits.constraint_vertices)?;
    within_limit("/constraints", "grid cells", cells, limits.grid_cells)
}

/// Refuses a `count` of `what` that is past its `limit`.
pub(super) fn within_limit(pointer: &str, what: &str, count: usize, limit: usize) -> Result<(), Error> {
    if count <= limit {
        return Ok(());
    }
    let detail = format!("The request has {count} {what}, and the limit is {limit}. Send fewer, or raise the limit.");
    Err(Error::new(ErrorCode::LimitExceeded, detail).at(pointer))
}
