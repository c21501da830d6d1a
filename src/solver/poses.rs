//! Whether the footprint has room at the points where the vehicle must stand, and if not, why.

use super::infeasible::violating_point;
use crate::certify::pose_collision;
use crate::geometry::tolerance::Slack;
use crate::geometry::{Footprint, Placement, Rounded, Vec2};
use crate::model::{Error, ErrorCode, Path, Request};
use crate::scene::Scene;

/// Refuses the first exact point at which the footprint is not clear: in the given pose, or in any if it has no heading.
/// Every side of the scene is settled.
pub(super) fn check(scene: &Scene, request: &Request, path: &Path) -> Result<(), Error> {
    let Some(footprint) = &scene.footprint else { return Ok(()) };
    let is_exact = |&i: &usize| if request.route { path.reach(i) == 0.0 } else { path.allowance(i) == 0.0 };
    for i in (0..path.points.len()).filter(is_exact) {
        if scene.deadline.passed() {
            return Err(Error::timed_out());
        }
        let at = path.points[i];
        let owner = match path.options(i).heading {
            Some(heading) => pose_collision(scene, Placement { at, nose: Vec2::from_angle(heading) }),
            None => scene.too_near_to_stand(footprint, at),
        };
        match owner {
            Some(owner) if scene.is_on_wrong_side(owner, at, Slack::Guide) => {
                return Err(violating_point(scene, request, owner, path, i));
            }
            Some(owner) => return Err(no_room(scene, footprint, request, owner, path, i)),
            None => {}
        }
    }
    Ok(())
}

/// The error for point `i`, which is on the free side of constraint `owner` but leaves the footprint no room.
fn no_room(scene: &Scene, footprint: &Footprint, request: &Request, owner: usize, path: &Path, i: usize) -> Error {
    let (at, index, clearance) = (path.points[i], path.caller_index(i), Rounded(scene.clearance, 10));
    let obstacle =
        format!("the {} ({})", scene.owners.constraint(owner, &request.constraints).name(), scene.owners.label(owner));
    let fault = if let Some(heading) = path.options(i).heading {
        let distance = scene.body_distance_to(footprint, owner, Placement { at, nose: Vec2::from_angle(heading) });
        if distance > 0.0 {
            format!(
                "puts the `footprint` {} from {obstacle}, {} short of the clearance of {clearance}. Move it, change its \
                 `heading`, or lower `clearance`.",
                Rounded(distance, 6),
                Rounded(scene.clearance - distance, 6)
            )
        } else {
            format!("puts the `footprint` over {obstacle}. Move it, or change its `heading`.")
        }
    } else {
        format!(
            "is {} from {obstacle}. Whichever way the vehicle points, it needs at least {} there: {} for the `footprint`, \
             and the clearance of {clearance}. Move the point.",
            Rounded(scene.distance_to(owner, at), 6),
            Rounded(footprint.inradius + scene.clearance, 6),
            Rounded(footprint.inradius, 6)
        )
    };
    Error::new(ErrorCode::PointViolatesConstraint, format!("Point {index}, at {at}, {fault}"))
        .at(format!("/points/{index}"))
        .involving(scene.owners.caller_index(owner), at)
}
