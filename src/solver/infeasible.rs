//! Why the points or their guide are not clear: which one, against what, where, and by how much.

use std::collections::BTreeSet;

use crate::certify::{Collision, collisions_of};
use crate::geometry::tolerance::Slack;
use crate::geometry::{Cubic, Rounded};
use crate::model::{Constraint, Deadline, Error, ErrorCode, Path, Request};
use crate::scene::Scene;

/// Settles each open side by the majority of the points. Returns the constraints that a point may be on the wrong side of.
pub(super) fn settle_sides(
    scene: &mut Scene,
    constraints: &[Constraint],
    path: &Path,
    deadline: &Deadline,
) -> BTreeSet<usize> {
    // A point is on the wrong side only if the first is, or if a chord crosses over.
    let mut suspects = BTreeSet::from_iter(scene.wrong_sides(path.points[0], Slack::Guide));
    for span in (0..path.spans()).take_while(|_| !deadline.passed()) {
        let (a, b) = path.chord(span);
        suspects.extend(
            collisions_of(scene, &Cubic::straight(a, b).into(), span).iter().map(|collision| collision.constraint),
        );
    }
    let mut open = suspects.clone();
    open.retain(|&owner| scene.owners.constraint(owner, constraints).side_is_open());
    for owner in open.into_iter().take_while(|_| !deadline.passed()) {
        let points = path.points.iter().enumerate().take_while(|&(i, _)| !deadline.passed_at(i));
        let votes = points.filter_map(|(_, &p)| scene.is_on_kept_side(owner, p));
        if votes.map(|kept| if kept { 1 } else { -1 }).sum::<i64>() < 0 {
            scene.flip(owner);
        }
    }
    suspects
}

/// Settles the open sides, and refuses the first point that is not clear.
pub(super) fn check_points(
    scene: &mut Scene,
    request: &Request,
    path: &Path,
    deadline: &Deadline,
) -> Result<(), Error> {
    let mut wrong_side: Option<(usize, usize)> = None;
    for owner in
        settle_sides(scene, &request.constraints, path, deadline).into_iter().take_while(|_| !deadline.passed())
    {
        let in_time = |&(i, _): &(usize, _)| !deadline.passed_at(i);
        let earlier = &path.points[..wrong_side.map_or(path.points.len(), |(i, _)| i)];
        let first = earlier
            .iter()
            .enumerate()
            .take_while(in_time)
            .find(|&(_, &p)| scene.is_on_wrong_side(owner, p, Slack::Guide));
        wrong_side = first.map(|(i, _)| (i, owner)).or(wrong_side);
    }
    scene.hold_lines_to(&path.points);
    let earlier = path.points[..wrong_side.map_or(path.points.len(), |(i, _)| i)].iter().enumerate();
    let too_near = earlier.take_while(|_| !deadline.passed()).find_map(|(i, &p)| Some((i, scene.too_near(p)?)));
    match too_near.or(wrong_side) {
        _ if deadline.passed() => Err(Error::timed_out()),
        Some((i, owner)) => Err(violating_point(scene, request, owner, path, i)),
        None => Ok(()),
    }
}

/// The error for point `i`, which is not clear of constraint `owner`.
pub(super) fn violating_point(scene: &Scene, request: &Request, owner: usize, path: &Path, i: usize) -> Error {
    let constraint = scene.owners.constraint(owner, &request.constraints);
    let (point, index, kind) = (path.points[i], path.caller_index(i), constraint.name());
    let (distance, label) = (scene.distance_to(owner, point), scene.owners.label(owner));
    let (by, clearance) = (Rounded(distance, 6), Rounded(scene.clearance, 10));
    let fault = if !scene.is_on_wrong_side(owner, point, Slack::Guide) {
        let short = Rounded(scene.clearance - distance, 6);
        format!(
            "is {by} from the {kind} ({label}), {short} short of the clearance of {clearance}. \
             Move it, or lower `clearance`."
        )
    } else if let Constraint::Grid(grid) = constraint {
        match scene.cell_at(owner, point).filter(|&(x, y)| x < grid.width && y < grid.height) {
            Some((x, y)) => {
                let cell = match grid.data[y * grid.width + x] {
                    ..0 => "is unknown, and so blocked".into(),
                    value => format!("is blocked, with the value {value}"),
                };
                format!("is in column {x}, row {y} of the grid ({label}). That cell {cell}. Move the point.")
            }
            None => {
                format!("is off the grid ({label}), where everything is blocked. Move it onto a free cell.")
            }
        }
    } else {
        let place = match constraint {
            Constraint::Line(_) => "on the wrong side of",
            _ if scene.keeps_positive(owner) => "outside",
            _ => "inside",
        };
        let why = if constraint.side_is_open() { "is inferred from the other points" } else { "is given by `keep`" };
        format!("is {by} {place} the {kind} ({label}), whose side {why}. Move it, or change the side.")
    };
    let remedy = match path.reach(i) {
        _ if !request.route => " With `route`, `fair` moves such a point within its `tolerance`.".into(),
        0.0 => " A `tolerance` of its own would let it be moved, if it is an end or has no `heading`.".into(),
        reach => format!(" No clear place was found within its `tolerance` of {}.", Rounded(reach, 10)),
    };
    Error::new(ErrorCode::PointViolatesConstraint, format!("Point {index}, at {point}, {fault}{remedy}"))
        .at(format!("/points/{index}"))
        .involving(scene.owners.caller_index(owner), point)
}

/// The error for a chord between two clear points that does not keep the clearance.
pub(super) fn blocked_chord(scene: &Scene, request: &Request, path: &Path, collision: Collision) -> Error {
    let Collision { index: span, constraint: owner, point } = collision;
    let (from, to, kind) = (
        path.caller_span(span),
        path.caller_index(path.end_of(span)),
        scene.owners.constraint(owner, &request.constraints).name(),
    );
    let (distance, label) = (scene.distance_to(owner, point), scene.owners.label(owner));
    let fault = if distance <= path.scale.epsilon || scene.is_on_wrong_side(owner, point, Slack::Guide) {
        format!("goes through the {kind} ({label}) at {point}. Add points that lead round it.")
    } else {
        format!(
            "passes {} from the {kind} ({label}) at {point}, {} short of the clearance of {}. \
             Add a point that leads round it, or lower `clearance`.",
            Rounded(distance, 6),
            Rounded(scene.clearance - distance, 6),
            Rounded(scene.clearance, 10)
        )
    };
    Error::new(
        ErrorCode::GuideBlocked,
        format!("The chord from point {from} to point {to} {fault} With `route`, `fair` finds a way itself."),
    )
    .at(format!("/points/{from}"))
    .involving(scene.owners.caller_index(owner), point)
}
