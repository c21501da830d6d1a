//! Positions in degrees: whether they are such, and the plane that suits them.

use crate::geometry::{Bounds, Rounded, Vec2};
use crate::model::{Error, Projection, Request, Warning};

/// Refuses what is no `[longitude, latitude]`. A longitude may go on past ±180, as files do that cross there.
pub(super) fn check(place: [f64; 2], pointer: impl FnOnce() -> String) -> Result<(), Error> {
    let [longitude, latitude] = place.map(f64::abs);
    if longitude <= 360.0 && latitude <= 90.0 {
        return Ok(());
    }
    let advice = if longitude <= 90.0 && latitude <= 360.0 {
        "If the latitude comes first, swap the two."
    } else {
        "If these are plane coordinates, turn `geographic` off."
    };
    let detail = format!(
        "{} is no position in degrees: a longitude from -360 to 360, then a latitude from -90 to 90. {advice}",
        Vec2::from(place)
    );
    Err(Error::invalid(pointer(), detail))
}

/// The middle of the box in space round some places.
pub(super) fn middle(places: impl Iterator<Item = [f64; 2]>) -> [f64; 2] {
    let mut ranges = [[f64::INFINITY, f64::NEG_INFINITY]; 3];
    for place in places {
        let [round, up] = place.map(|degrees| Vec2::from_angle(degrees.to_radians()));
        for ([least, most], part) in ranges.iter_mut().zip([up.x * round.x, up.x * round.y, up.y]) {
            (*least, *most) = (least.min(part), most.max(part));
        }
    }
    let [x, y, z] = ranges.map(|[least, most]| if least <= most { least + most } else { 0.0 });
    [y.atan2(x), z.atan2(x.hypot(y))].map(f64::to_degrees)
}

/// How far a place is from the centre of the plane, in the plane. For the antipode that is infinite.
pub(super) fn radius(projection: &Projection, place: [f64; 2]) -> f64 {
    let radius = projection.plane(place).length();
    if radius.is_nan() { f64::INFINITY } else { radius }
}

/// A distance from the centre of the plane, as the true one in kilometres.
pub(super) fn kilometres(projection: &Projection, radius: f64) -> Rounded {
    Rounded(projection.true_radius(radius) / 1e3, 4)
}

/// The sentence that states the limit on width.
pub(super) fn limit() -> String {
    let reach = Projection::WIDEST / 1e3;
    format!("The limit is {reach} km, or {} km across, within which lengths are true to 0.01%.", 2.0 * reach)
}

/// A warning for points that were taken as planar unasked, and may well be degrees.
pub(in crate::solver) fn looks_geographic(request: &Request) -> Option<Warning> {
    let places = || request.points.iter().map(|point| Vec2::from(point.position));
    let is_small = |bounds: &Bounds| (bounds.max - bounds.min).max_norm() < 1.0;
    let looks_so = request.geographic.is_none()
        && places().all(|place| place.x.abs() <= 180.0 && place.y.abs() <= 90.0 && place.length() > 1.0)
        && (is_small(&Bounds::of(places()))
            || (places().all(|place| place.x.abs() > 179.0)
                && is_small(&Bounds::of(places().map(|place| Vec2::new(place.x.rem_euclid(360.0), place.y))))));
    let detail = "The points look like longitude and latitude, but were taken as plane coordinates, so no length is in \
                  metres. Set `geographic` to true if they are degrees, or to false if they are not.";
    looks_so.then(|| Warning::new("looks_geographic", "/points", detail))
}
