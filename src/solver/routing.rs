//! The router's step, and the test of its guide.

use super::infeasible;
use crate::certify::{self, Topology};
use crate::geometry::tolerance::Slack;
use crate::geometry::{Cubic, Vec2};
use crate::model::{Error, ErrorCode, Path, Request, Warning};
use crate::route::{self, Driving, Failure, Stuck, Wishes};
use crate::scene::Scene;

/// The guide through the path's points, proven to keep the clearance. Every side of the scene is settled.
pub(super) fn guide(
    scene: &mut Scene,
    request: &Request,
    path: &Path,
    driving: Option<Driving>,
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
            Wishes { preferred_clearance, driving },
            (&is_clear, may_touch),
            &mut moves,
        ) {
            Ok(found) => found,
            Err(Failure::Point(i, owner)) => return Err(infeasible::violating_point(scene, request, owner, path, i)),
            Err(Failure::NotDrivable(stuck)) => return Err(no_way_for_vehicle(path, stuck, false)),
            Err(Failure::TooWide(stuck)) => return Err(no_way_for_vehicle(path, stuck, true)),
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

/// The refusal of a span for which a vehicle has no way, if that `is_sure`, or else for which none was found.
fn no_way_for_vehicle(path: &Path, Stuck { span, place }: Stuck, is_sure: bool) -> Error {
    let (from, to) = (path.caller_span(span), path.caller_index(path.end_of(span)));
    let detail = if is_sure {
        format!(
            "There is no way from point {from} to point {to} for this `footprint`: not even the largest disc within it keeps \
             the clearance. The shortest way is narrowest at {place}. Lower `clearance`, or widen the way."
        )
    } else {
        format!(
            "The search for a way to drive from point {from} to point {to} gave up, having got as far as {place}. There may \
             still be one. Add a point with a `heading` in the tight place, allow `reversing`, or lower `clearance`."
        )
    };
    // After `no_solution`, `attempts` plans in another way. It settles the code once all have failed.
    let code = if is_sure { ErrorCode::NoRoute } else { ErrorCode::NoSolution };
    Error { location: Some(place.into()), ..Error::new(code, detail).at(format!("/points/{from}")) }
}
