//! A solution in the plane, with its samples and its guide put back into degrees.

use std::collections::HashMap;

use crate::certify;
use crate::geometry::Vec2;
use crate::model::{Deadline, Error, ErrorCode, Projection, Request, Solution};

/// No part of the vehicle is farther than `radius` from the centre of the plane.
pub(super) fn into_degrees(
    solution: &mut Solution,
    (request, plane): (&Request, &Request),
    projection: &Projection,
    radius: f64,
    deadline: &Deadline,
) -> Result<(), Error> {
    // Where the curve passes one of the caller's points, it has the caller's own digits.
    let given = plane.points.iter().zip(&request.points).filter(|(_, given)| given.position[0].abs() <= 180.0);
    let given: HashMap<_, _> =
        given.map(|(place, given)| (Vec2::from(place.position).bits(), given.position)).collect();
    let degrees = |place| given.get(&Vec2::from(place).bits()).copied().unwrap_or_else(|| projection.to_degrees(place));
    if let Some(samples) = &mut solution.polyline {
        for (heading, &place) in samples.heading.iter_mut().zip(&samples.points) {
            *heading = projection.true_heading(place, *heading);
        }
        replace(&mut samples.points, degrees, projection, deadline)?;
    }
    if let Some(guide) = &mut solution.guide {
        replace(guide, degrees, projection, deadline)?;
    }
    // Beyond its reach the plane stretches lengths, and most of all those that lead straight outward.
    if let Some(gap) = &mut solution.report.min_clearance {
        *gap = gap.min(projection.true_radius(radius + *gap) - projection.true_radius(radius));
    }
    Ok(())
}

/// Replaces each place by its `degrees`, once those are certified to stand for it.
fn replace(
    places: &mut [[f64; 2]],
    degrees: impl Fn([f64; 2]) -> [f64; 2],
    projection: &Projection,
    deadline: &Deadline,
) -> Result<(), Error> {
    for (index, place) in places.iter_mut().enumerate() {
        let written = degrees(*place);
        if !certify::stands_for(projection, written, Vec2::from(*place)) {
            let detail = format!(
                "At {}, no longitude and latitude could be shown to lie on the curve, so it was refused. Move the \
                 points a little.",
                Vec2::from(written)
            );
            return Err(Error { location: Some(written), ..Error::new(ErrorCode::NoSolution, detail) });
        }
        *place = written;
        if deadline.passed_at(index) {
            return Err(Error::timed_out());
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn degrees_that_lost_their_last_digits_are_refused() {
        let projection = Projection::about([151.2, -33.9], 10e3);
        let written = |decimals: i32| {
            let rounded = |degrees: f64| (degrees * 10f64.powi(decimals)).round() / 10f64.powi(decimals);
            let degrees = |place| projection.to_degrees(place).map(rounded);
            replace(&mut [[123.4, -567.8]], degrees, &projection, &Deadline::never()).map_err(|error| error.code)
        };
        assert_eq!([written(15), written(10)], [Ok(()), Err(ErrorCode::NoSolution)]);
    }
}
