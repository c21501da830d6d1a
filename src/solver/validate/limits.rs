//! The limits on the size of a request.

use crate::model::{Constraint, Error, ErrorCode, Limits};

/// Checks the limits on constraint vertices and grid cells.
pub(super) fn constraints_within(constraints: &[Constraint], limits: &Limits) -> Result<(), Error> {
    let vertices = constraints.iter().map(Constraint::vertices).sum();
    let cells = constraints.iter().map(Constraint::cells).fold(0, usize::saturating_add);
    within_limit("/constraints", "constraint vertices", vertices, limits.constraint_vertices)?;
    within_limit("/constraints", "grid cells", cells, limits.grid_cells)
}

/// Refuses a `count` of `what` that is past its `limit`.
pub(in crate::solver) fn within_limit(pointer: &str, what: &str, count: usize, limit: usize) -> Result<(), Error> {
    if count <= limit {
        return Ok(());
    }
    let detail = format!("The request has {count} {what}, and the limit is {limit}. Send fewer, or raise the limit.");
    Err(Error::new(ErrorCode::LimitExceeded, detail).at(pointer))
}
