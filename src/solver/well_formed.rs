//! Whether a request is valid, without solving it.

use super::{geographic, validate};
use crate::model::{Deadline, Error, Limits, Request};
use crate::scene::Scene;

/// Refuses a request whose fields or constraints a solve would refuse. It does not ask whether the points are clear.
pub(crate) fn well_formed(request: &Request, limits: &Limits, deadline: &Deadline) -> Result<(), Error> {
    let in_plane = |request: &Request| {
        let path = validate::validate(request, limits, &mut Vec::new())?;
        Scene::of(&request.constraints, request.clearance, path.points[0], path.scale, deadline).map(drop)
    };
    deadline.voids(match request.geographic {
        Some(true) => geographic::test_in_plane(request, limits, deadline, in_plane),
        _ => in_plane(request),
    })
}
