//! The router's step, and the test of its guide.

use super::infeasible;
use crate::certify::{self, Topology};
use crate::geometry::tolerance::Slack;
use crate::geometry::{Cubic, MAX_COORDINATE, Vec2};
use crate::model::{Error, ErrorCode, Path, Request, Warning};
use crate::route::{self, Failure, Wishes};
use crate::scene::Scene;

/// The radii that a car's way is planned with, as multiples of the turning radius. The rest is for easing into each arc.
const PLANNING_RADII: [f64; 3] = [1.05, 1.15, 1.4];
/// Poses that span more than this many turning radii are far apart.
const FAR_APART: f64 = 30.0;

/// The turning radius to plan with in each attempt at a request, in order. `None` plans for a disc.
///
/// A disc's way is the better start where the points leave the headings open, since it has no needless loop.
pub(super) fn attempts(request: &Request, path: &Path) -> Vec<Option<f64>> {
    let Some(bound) = request.max_curvature.filter(|_| request.route) else { return vec![None] };
    let radii = PLANNING_RADII.into_iter().map(|factor| factor / bound).filter(|&radius| radius < MAX_COORDINATE);
    let mut attempts: Vec<_> = radii.map(Some).collect();
    let are_poses = (0..path.points.len()).all(|i| path.options(i).heading.is_some());
    // A radius that is small beside the whole way leaves most of it to be drawn as a disc's.
    let is_tight = path.scale.size * bound < FAR_APART;
    attempts.insert(usize::from(are_poses && is_tight).min(attempts.len()), None);
    attempts
}

/// The guide through the path's points, proven to keep the clearance. Every side of the scene is settled.
pub(super) fn guide(
    scene: &mut Scene,
    request: &Request,
    path: &Path,
    turning_radius: Option<f64>,
    warnings: &mut Vec<Warning>,
) -> Result<Path, Error> {
    let preferred_clearance = request.preferred_clearance.filter(|&preferred| preferred > request.clearance);
    let mut place = path.points[0];
    for may_touch in [true, false] {
        // Lines need no test, since both ends are clear of them.
        let is_clear = |a: Vec2, b: Vec2| {
            let chord = Cubic::polynomial([a, a, b, b]).into();
            certify::obstacle_collision(scene, [&chord], Topology::Open, Slack::Guide).is_none()
        };
        let mut moves = Vec::new();
        let found = match route::guide(
            scene,
            path,
            Wishes { preferred_clearance, turning_radius },
            (&is_clear, may_touch),
            &mut moves,
        ) {
            Ok(found) => found,
            Err(Failure::Point(i, owner)) => return Err(infeasible::violating_point(scene, request, owner, path, i)),
            Err(Failure::NotDrivable) => {
                return Err(Error::new(ErrorCode::CurvatureNotMet, "No way was found to drive."));
            }
            Err(Failure::Other(error)) => return Err(error),
        };
        if !scene.wrong_sides(found.points[0], Slack::Guide).is_empty() || !scene.hold_lines_to(&found.points) {
            continue;
        }
        match certify::clear_guide(scene, &found.points, Topology::of(found.closed)) {
            Err(collision) => place = collision.point,
            Ok(()) => {
                warnings.append(&mut moves);
                return Ok(found);
            }
        }
    }
    let detail = format!(
        "A way was found, but it could not be shown to be clear at {place}, so it was refused. Move the points off the walls \
         there, or change `clearance` a little."
    );
    Err(Error { location: Some(place.into()), ..Error::new(ErrorCode::NoSolution, detail).at("/route") })
}
