//! From the stated constraints to a scene in which the points and their guide are clear.

use super::error::Error;
use super::infeasible;
use super::request::Request;
use super::solution::Warning;
use crate::constraint::spec::{Constraint, Region, Side};
use crate::constraint::{Scene, Scope, Slack, fields};
use crate::deadline::Deadline;
use crate::geometry::{Scale, Vec2};
use crate::scheme::bulk;
use crate::scheme::path::Path;

/// The scene, with every side settled, once the points are shown to be clear, and their guide too if `follows_guide`.
pub(super) fn stage(
    request: &Request,
    path: &Path,
    follows_guide: bool,
    deadline: &Deadline,
    warnings: &mut Vec<Warning>,
) -> Result<Scene, Error> {
    let constraints = &request.constraints;
    let mut scene = build(constraints, request.clearance, path.points[0], path.scale, deadline)?;
    // Where the guide is clear, all of it is on one side, and the first place off the boundary speaks for the rest.
    let middles = (0..path.spans()).map(|span| path.chord(span)).map(|(a, b)| a.lerp(b, 0.5));
    let places = path.points.iter().copied().chain(middles).enumerate();
    for owner in (0..constraints.len()).filter(|&owner| side_is_open(&constraints[owner])) {
        let mut in_time = places.clone().take_while(|&(step, _)| !deadline.passed_at(step));
        if in_time.find_map(|(_, place)| scene.is_on_kept_side(owner, place)) == Some(false) {
            scene.flip(owner);
        }
        if deadline.passed_at(owner) {
            return Err(Error::timed_out());
        }
    }

    let starts_clear = (0..constraints.len()).all(|owner| !scene.buries(owner, path.points[0], Slack::Guide));
    let plainly_clear = scene.settle_lines(&path.points) && starts_clear && follows_guide;
    let scope = if path.closed { Scope::Closed } else { Scope::Open };
    let blocked = if follows_guide { scene.thread_guide(&path.points, scope).err() } else { None };
    if !plainly_clear || blocked.is_some() {
        infeasible::check_points(&mut scene, constraints, path, deadline)?;
    }
    if let Some(breach) = blocked {
        return Err(infeasible::blocked_chord(&scene, constraints, path, breach));
    }

    for (owner, constraint) in constraints.iter().enumerate() {
        if side_is_open(constraint) && !matches!(constraint, Constraint::Line(_)) && scene.keeps_positive(owner) {
            let detail = format!(
                "The points are inside this {}, so the curve stays inside it. Set `keep` to say whether that is meant.",
                constraint.name()
            );
            warnings.push(Warning::new("inside_inferred", format!("/constraints/{owner}"), detail));
        }
    }
    Ok(scene)
}

/// The scene of well-formed constraints, with the sides that they state.
pub(super) fn build(
    constraints: &[Constraint],
    clearance: f64,
    origin: Vec2,
    scale: Scale,
    deadline: &Deadline,
) -> Result<Scene, Error> {
    let fault_of = |index: usize| fields::check(&constraints[index], deadline).err().map(|fault| (index, fault));
    if let Some((index, fault)) = bulk::find_first(constraints.len(), fault_of) {
        let error = Error::invalid(format!("/constraints/{index}{}", fault.pointer), fault.detail);
        return Err(Error { location: fault.location.map(Into::into), ..error });
    }
    let mut scene = Scene::new(constraints, clearance, origin, scale, deadline);
    for (owner, constraint) in constraints.iter().enumerate() {
        if stated_side(constraint).is_some_and(|positive| positive != scene.keeps_positive(owner)) {
            scene.flip(owner);
        }
    }
    Ok(scene)
}

/// Whether `keep` is the positive side of a line or the inside of a shape, if it is given.
fn stated_side(constraint: &Constraint) -> Option<bool> {
    let region = match constraint {
        Constraint::Line(line) => return line.keep.map(|side| side == Side::Positive),
        Constraint::Polygon(polygon) => polygon.keep,
        Constraint::Circle(circle) => circle.keep,
        Constraint::Ellipse(ellipse) => ellipse.keep,
        Constraint::Polyline(_) | Constraint::Grid(_) => None,
    };
    region.map(|region| region == Region::Inside)
}

/// Whether the constraint has two sides, and does not say which to keep.
pub(super) fn side_is_open(constraint: &Constraint) -> bool {
    !matches!(constraint, Constraint::Polyline(_) | Constraint::Grid(_)) && stated_side(constraint).is_none()
}
