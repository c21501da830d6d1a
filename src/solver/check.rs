//! The certifier, for curves made anywhere.

use super::validate::{validate_check, within_limit};
use crate::certify::{Collision, Findings, cusp, examine};
use crate::geometry::exact::orientation;
use crate::geometry::tolerance::Slack;
use crate::geometry::{Evaluator, Footprint, Shape, first_within};
use crate::model::{CheckRequest, Continuity, Deadline, Error, Limits, Verdict, Violation};
use crate::scene::Scene;

/// Holds a curve against constraints, within the default [`Limits`] and with no deadline.
///
/// ```
/// use curvebound::{CheckRequest, Circle, Region, Segment, check};
///
/// let arch = Segment::rational_cubic([[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0]], [1.0; 4]);
/// let mut post = Circle::new([2.0, 1.5], 0.2);
/// post.keep = Some(Region::Outside);
///
/// let verdict = check(&CheckRequest::new(vec![arch], vec![post.into()]))?;
/// assert!(!verdict.clear && verdict.violations[0].constraint == 0);
/// # Ok::<(), curvebound::Error>(())
/// ```
pub fn check(request: &CheckRequest) -> Result<Verdict, Error> {
    check_within(request, &Limits::default(), &Deadline::never())
}

/// [`check`] within the caller's own limits and deadline.
pub fn check_within(request: &CheckRequest, limits: &Limits, deadline: &Deadline) -> Result<Verdict, Error> {
    deadline.voids(run(request, limits, deadline))
}

fn run(request: &CheckRequest, limits: &Limits, deadline: &Deadline) -> Result<Verdict, Error> {
    let scale = validate_check(request, limits)?;
    let shapes = request.segments.iter().map(|segment| &segment.shape);
    let mut scene =
        Scene::of(&request.constraints, request.clearance, request.segments[0].shape.start(), scale, deadline)?;
    scene.footprint = request.footprint.as_deref().map(Footprint::new);
    let Findings { mut collisions, gaps, continuity, drives } = examine(&scene, &request.segments, limits.points);
    within_limit("/segments", "violations", collisions.len(), limits.points)?;
    let max_curvature = max_curvature(shapes.clone(), deadline);
    let continuity = if gaps == 0 && max_curvature.is_some() { continuity } else { Continuity::G0 };

    let is_inside =
        collisions.iter().any(|collision| scene.is_on_wrong_side(collision.constraint, collision.point, Slack::Proof));
    let floor = if collisions.is_empty() { request.clearance } else { 0.0 };
    let min_clearance = match &scene.footprint {
        _ if is_inside => Some(0.0),
        Some(footprint) => scene.least_body_distance(
            footprint,
            drives.iter().map(|(segments, closed)| (&segments[..], *closed)),
            floor,
        ),
        None => scene.least_distance_above(shapes, floor),
    };
    // A held map is one constraint to the caller, however many of its parts a segment violates.
    collisions.iter_mut().for_each(|collision| collision.constraint = scene.owners.caller_index(collision.constraint));
    collisions.sort_by_key(|collision| (collision.index, collision.constraint));
    collisions.dedup_by_key(|collision| (collision.index, collision.constraint));
    let violation = |collision: &Collision| {
        let shape = &request.segments[collision.index].shape;
        let t = first_within(shape, 0.0, collision.point, scale.epsilon, scale.epsilon / 4.0).unwrap_or(0.0);
        Violation { segment: collision.index, constraint: collision.constraint, t, point: collision.point.into() }
    };
    let violations = collisions.iter().take_while(|_| !deadline.passed()).map(violation).collect();
    Ok(Verdict { clear: collisions.is_empty(), min_clearance, violations, gaps, continuity, max_curvature })
}

/// The largest absolute curvature within any of the shapes, or `None` if one has a cusp.
fn max_curvature<'a>(shapes: impl Iterator<Item = &'a Shape>, deadline: &Deadline) -> Option<f64> {
    let mut highest = 0.0;
    for shape in shapes.filter(|shape| !is_straight(shape)).take_while(|_| !deadline.passed()) {
        if cusp(shape).is_some() {
            return None;
        }
        let peak = Evaluator::of(shape).peak().curvature.abs();
        highest = peak.is_finite().then_some(peak.max(highest))?;
    }
    Some(highest)
}

/// Whether a cubic's control points are in order along one line. Programs often write an edge with its ends doubled,
/// and that has no cusp, though its parameter starts and ends at rest.
fn is_straight(shape: &Shape) -> bool {
    let Shape::Cubic(cubic) = shape else { return false };
    let [a, b, c, d] = cubic.points;
    let is_in_order = [b - a, c - b, d - c].iter().all(|leg| leg.dot(d - a) >= 0.0) && (a != d || (b == a && c == a));
    is_in_order && orientation(a, d, b) == 0.0 && orientation(a, d, c) == 0.0
}
