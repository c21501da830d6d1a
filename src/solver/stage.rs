//! From the stated constraints to a scene in which the points and their guide are clear.

use super::error::Error;
use super::request::Request;
use super::solution::Warning;
use crate::constraint::Scene;
use crate::deadline::Deadline;
use crate::scheme::path::Path;

pub(super) fn stage(
    request: &Request,
    path: &Path,
    follows_guide: bool,
    deadline: &Deadline,
    warnings: &mut Vec<Warning>,
) -> Result<Scene, Error> {
    Ok(Scene { clearance: request.clearance })
}

/// The scene of a request that has been solved, with the same sides inferred: for holding an export against it.
pub(crate) fn scene_of(request: &Request, limits: &super::limits::Limits, deadline: &Deadline) -> Result<Scene, Error> {
    let path = super::validate::validate(request, limits, &mut Vec::new())?;
    stage(request, &path, false, deadline, &mut Vec::new())
}
