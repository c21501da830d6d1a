//! What to say of a leg that has no way.

use super::disc::Disc;
use super::leg::Router;
use crate::geometry::{Rounded, Vec2};
use crate::model::{Error, ErrorCode, Path};

/// The search for the widest disc ends once its bounds are within this ratio, or after this many tries.
const PRECISION: f64 = 1.005;
const MOST_TRIES: usize = 80;
/// A disc passes a gap of up to 0.2% less than its width, so these multiples of half a gap are just too wide and just fit.
const BESIDE_THE_LIMIT: [f64; 2] = [1.0035, 0.999];
/// The clearance that is reported is this fraction of the widest disc, so that a request with it finds the way.
const REPORTED: f64 = 1.0 / 1.005;

/// The refusal of the leg that starts at point `i`, with the widest clearance that has a way and its narrowest place.
pub(super) fn no_route(router: &mut Router<'_>, path: &Path, i: usize) -> Error {
    widest(router, [path.points[i], path.points[path.end_of(i)]])
        .map_or_else(|error| error, |found| refusal(router, path, i, found))
}

/// The radius of the widest disc that has a way, and that way.
fn widest(router: &mut Router<'_>, ends: [Vec2; 2]) -> Result<Option<(f64, Vec<Vec2>)>, Error> {
    let scene = router.scene;
    let (mut least, mut most) =
        (Disc::for_clearance(scene, 0.0).radius, Disc::for_clearance(scene, scene.clearance).radius);
    if most <= least * PRECISION {
        return Ok(None);
    }
    let Some(mut way) = router.way(Disc { scene, radius: least }, ends, f64::INFINITY)? else { return Ok(None) };
    // The narrowest place on the last way is the likeliest limit, so every other try is just above it or just below it.
    for step in (0..MOST_TRIES).take_while(|_| !scene.deadline.passed()) {
        if most <= least * PRECISION {
            break;
        }
        let limit = router.pinch(&way, most).map_or(0.0, |pinch| 0.5 * pinch.width);
        let is_open = |&radius: &f64| least * 1.001 < radius && radius * 1.001 < most;
        let near_limit = BESIDE_THE_LIMIT.map(|factor| factor * limit).into_iter().find(is_open);
        let halfway = (if is_open(&limit) { limit } else { least } * most).sqrt();
        let is_settling = most <= BESIDE_THE_LIMIT[0] * limit;
        let radius = near_limit.filter(|_| step % 2 == 1 || is_settling).unwrap_or(halfway);
        match router.way(Disc { scene, radius }, ends, f64::INFINITY)? {
            Some(wider) => (least, way) = (radius, wider),
            None => most = radius,
        }
    }
    Ok(Some((least, way)))
}

fn refusal(router: &Router<'_>, path: &Path, i: usize, found: Option<(f64, Vec<Vec2>)>) -> Error {
    let (from, to) = (path.caller_span(i), path.caller_index(path.end_of(i)));
    let (widest, place) = match &found {
        Some((radius, way)) => (radius * REPORTED, router.pinch(way, *radius).map(|pinch| pinch.place)),
        None => (0.0, None),
    };
    let detail = if found.is_some() {
        format!(
            "No way from point {from} to point {to} keeps the clearance of {} with 1% to spare. The widest that gets through \
             is {}{}. Lower `clearance` to that, or widen the way.",
            Rounded(router.scene.clearance, 10),
            Rounded(widest, 4),
            place.map_or(String::new(), |place| format!(", and its narrowest place is at {place}"))
        )
    } else {
        format!(
            "The constraints seal point {from} off from point {to}, at any clearance. Move one of them, or open a way."
        )
    };
    let error = Error::new(ErrorCode::NoRoute, detail).at(format!("/points/{from}"));
    Error { widest_clearance: widest, location: place.map(Into::into), ..error }
}
