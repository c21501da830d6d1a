//! What to say of a leg that has no way.

use super::disc::Disc;
use super::leg::Router;
use crate::geometry::{Rounded, Vec2};
use crate::model::{Error, ErrorCode, Path};

/// The search for the widest clearance ends once its bounds are within this ratio. With what a disc may graze and what the
/// polygons round conics take, that is within 1%.
const PRECISION: f64 = 1.002;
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
    let mut try_radius = |radius: f64| router.way(Disc { scene, radius }, ends, f64::INFINITY);
    if most <= least * PRECISION {
        return Ok(None);
    }
    let Some(mut way) = try_radius(least)? else { return Ok(None) };
    while most > least * PRECISION {
        // A search that succeeds is the quicker, and most gaps are not far below the clearance.
        let radius = (least * most).sqrt().max(0.25 * most);
        match try_radius(radius)? {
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
    Error { widest_clearance: Some(widest), location: place.map(Into::into), ..error }
}
