//! The direction of travel at a point that has a given heading, or lies on a wall.

use crate::geometry::{Rounded, Vec2};
use crate::model::Error;
use crate::scene::Task;

/// A direction within this angle of a wall's runs along it. It allows for a heading such as π typed to nine digits.
const ALONG_WALL: f64 = 5e-9;

/// A direction that is clear at its point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClearTangent {
    /// A unit vector.
    pub tangent: Vec2,
    /// Whether it differs from the estimate.
    pub turned: bool,
    /// The signed curvature of a wall that it runs along and that is concave toward the free side, else 0.
    wall_curvature: f64,
}

impl ClearTangent {
    /// `curvature`, raised to exactly the wall's if the curve runs along the inside of a circle or an ellipse. Any
    /// other wall leaves it as it is, as the published estimates require. `FreeSector::clear_curvature`, which `fair`
    /// uses, is stricter: it adds a margin, and also forbids bending toward a straight wall.
    pub(super) fn at_least_wall_curvature(&self, curvature: f64) -> f64 {
        if curvature * self.wall_curvature < self.wall_curvature * self.wall_curvature {
            self.wall_curvature
        } else {
            curvature
        }
    }
}

/// The direction at point `i`: its given heading, or else the unit vector `estimate` turned clear of any wall that the
/// point is on. `before` and `after` are its neighbours on the guide. Leave one out for one side of a corner.
pub(crate) fn clear_tangent(
    task: Task<'_>,
    i: usize,
    estimate: Vec2,
    before: Option<Vec2>,
    after: Option<Vec2>,
) -> Result<ClearTangent, Error> {
    let (point, heading) = (task.path.points[i], task.path.options(i).heading);
    let wanted = heading.map_or(estimate, Vec2::from_angle);
    let Some(sector) = task.scene.free_sector(point, before, after) else {
        return Ok(ClearTangent { tangent: wanted, turned: heading.is_some(), wall_curvature: 0.0 });
    };
    let tangent = match (sector.steer(wanted).map(onto_axis), heading) {
        (Some(clear), Some(_)) if clear.distance(wanted) <= ALONG_WALL => clear,
        (nearest, Some(heading)) => return Err(into_wall(task, i, heading, nearest)),
        (Some(clear), None) if clear != wanted => {
            let chords = [before.map(|a| point - a), after.map(|b| b - point)];
            chord_along(clear, chords, task.path.scale.epsilon).unwrap_or(clear)
        }
        (_, None) => wanted,
    };
    let runs_along = tangent.dot(sector.inward).abs() <= ALONG_WALL;
    let wall_curvature = if runs_along { sector.curl.copysign(tangent.cross(sector.inward)) } else { 0.0 };
    Ok(ClearTangent { tangent, turned: heading.is_some() || tangent != estimate, wall_curvature })
}

/// A unit vector, exactly along an axis if only the rounding of a sine keeps it off. A curve that touches y = 0 then
/// has no control point at −1e-16.
fn onto_axis(direction: Vec2) -> Vec2 {
    let exact = |part: f64| if part.abs() <= 8.0 * f64::EPSILON { 0.0 } else { part };
    Vec2::new(exact(direction.x), exact(direction.y))
}

/// The direction of a chord that lies along the wall, whichever way `wall` points. A span on a wall is straight, so
/// only its own direction meets it smoothly.
fn chord_along(wall: Vec2, chords: [Option<Vec2>; 2], epsilon: f64) -> Option<Vec2> {
    chords.into_iter().flatten().find(|chord| wall.cross(*chord).abs() <= epsilon).map(Vec2::unit)
}

fn into_wall(task: Task<'_>, i: usize, heading: f64, nearest: Option<Vec2>) -> Error {
    let index = task.path.caller_index(i);
    // A leg in reverse is drawn with its directions of travel, and the caller gave the nose's.
    let is_reverse = task.path.is_reverse(i.min(task.path.spans() - 1));
    let heading = if is_reverse { (-Vec2::from_angle(heading)).angle() } else { heading };
    let nearest = nearest.map(|clear| if is_reverse { -clear } else { clear });
    let advice = match nearest {
        Some(clear) => format!("The nearest clear heading is {}.", Rounded(clear.angle(), 10)),
        None => "The point is in the angle of two walls, where no heading is clear. Remove the heading.".into(),
    };
    Error::no_solution(
        task.path.pointer(i),
        format!(
            "Point {index} touches a constraint, and a curve with the heading {} crosses it there. {advice}",
            Rounded(heading, 10)
        ),
    )
}
