//! From the caller's points to the whole guide.

use std::collections::BTreeSet;

use super::car::{Driving, Edge, Stuck, tour};
use super::disc::Disc;
use super::leg::Router;
use super::nearest::{Site, clear_place, walls_meeting};
use super::widest;
use crate::geometry::tolerance::Slack;
use crate::geometry::{Bounds, Capsule, Rounded, Vec2};
use crate::model::{Error, Path, PointOptions, Warning};
use crate::scene::Scene;

/// How many moved points get a warning each. The last of these counts the rest.
const LISTED_MOVES: usize = 100;
/// Two points that would be moved to one place are parted by moving the later one this fraction farther from the walls.
const PARTING: f64 = 0.002;
/// The tolerance of a vertex that the router adds, in diagonals of the guide. The curve need not pass near it.
const FREE: f64 = 1e3;

/// Why there is no guide.
pub(crate) enum Failure {
    /// This point of the path is not clear of this constraint, and cannot be moved to where it is.
    Point(usize, usize),
    /// There is a way for a disc, but none was found for a car.
    NotDrivable(Stuck),
    /// Not even the largest disc within the footprint has a way along this span. The place is the narrowest on a point's way.
    TooWide(Stuck),
    Other(Error),
}

/// What the guide should do besides keeping the clearance.
#[derive(Clone, Copy)]
pub(crate) struct Wishes {
    pub preferred_clearance: Option<f64>,
    /// If it is given, the legs are those of a car.
    pub driving: Option<Driving>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

/// The path with its points moved to clear places, and with vertices added wherever a chord is not clear.
///
/// `is_clear` tests a chord between two clear points. Unless `may_touch`, a chord is kept only if it is off every wall:
/// chords that each touch a thin wall may be on different sides of it.
pub(crate) fn guide(
    scene: &Scene,
    given: &Path,
    wishes: Wishes,
    (is_clear, may_touch): (&dyn Fn(Vec2, Vec2) -> bool, bool),
    warnings: &mut Vec<Warning>,
) -> Result<Path, Failure> {
    let mut path = with_points_moved(scene, given)?;
    let (mut router, disc) = (Router::new(scene, is_clear), Disc::for_clearance(scene, scene.clearance));
    let mut legs = Vec::with_capacity(path.spans());
    // Both legs at a point set out from one place, so that they are on one side of any wall that it is on.
    let lead_in = |router: &Router<'_>, i: usize| {
        let (before, after) = path.neighbours(i);
        router.lead_in(disc, path.points[i], before.or(after).unwrap_or_default())
    };
    for span in 0..path.spans() {
        if scene.deadline.passed_at(span) {
            return Err(Error::timed_out().into());
        }
        let (a, b) = path.chord(span);
        let way = if if may_touch { is_clear(a, b) } else { disc.can_move(a, b) } {
            vec![a, b]
        } else {
            let found = match (lead_in(&router, span), lead_in(&router, path.end_of(span))) {
                (Some(first), Some(last)) => router.between(disc, [first, last], f64::INFINITY)?,
                _ => None,
            };
            let found = found.ok_or_else(|| widest::no_route(&mut router, &path, span))?;
            router.led_in(found, [a, b])
        };
        let inradius = scene.footprint.as_ref().map_or(0.0, |footprint| footprint.inradius);
        let way = if inradius > 0.0 { for_body(&mut router, &path, span, way, inradius)? } else { way };
        let way = match wishes.preferred_clearance {
            Some(preferred) => router.widened(way, preferred + inradius)?,
            None => way,
        };
        legs.push(way);
    }
    let driven = wishes.driving.map(|driving| tour(scene, &path, &legs, driving));
    let driven = driven.transpose().map_err(Failure::NotDrivable)?;
    for (span, edges) in driven.iter().flatten().enumerate() {
        legs[span] = std::iter::once(edges[0].ends[0].at).chain(edges.iter().map(|edge| edge.ends[1].at)).collect();
        let end = path.end_of(span);
        (path.points[span], path.points[end]) = (legs[span][0], legs[span][edges.len()]);
    }
    warn_of_moves(&mut path, given, warnings);
    let size = Bounds::of(legs.iter().flatten().copied()).diagonal();
    let mut path = with_vertices(path, &legs, FREE * size);
    if let Some(driven) = driven {
        let edges = driven.iter().flatten();
        path.noses = edges.clone().map(|edge| edge.ends.map(|end| end.nose)).collect();
        path.gears = edges.map(|edge: &Edge| edge.reverse).collect();
        if !path.gears.contains(&true) {
            path.gears.clear();
        }
    }
    Ok(path)
}

/// In place of a point's way along a span, that of the largest disc about the origin that the footprint holds. Where that has
/// none, the footprint has none.
fn for_body(
    router: &mut Router<'_>,
    path: &Path,
    span: usize,
    way: Vec<Vec2>,
    inradius: f64,
) -> Result<Vec<Vec2>, Failure> {
    let (scene, ends) = (router.scene, [way[0], way[way.len() - 1]]);
    let disc = Disc { scene, radius: scene.clearance + inradius };
    if ends.iter().any(|&end| !disc.can_move(end, end)) {
        // An end has still to be moved, within its tolerance.
        return Ok(way);
    }
    match router.way(disc, ends, f64::INFINITY)? {
        Some(wider) => Ok(wider),
        None if path.reach(span) + path.reach(path.end_of(span)) > 0.0 => Ok(way),
        None => {
            let place = router.pinch(&way, disc.radius).map_or(ends[0], |pinch| pinch.place);
            Err(Failure::TooWide(Stuck { span, place }))
        }
    }
}

/// The path with the inner vertices of each leg after its point. The curve may pass them within `tolerance`.
fn with_vertices(path: Path, legs: &[Vec<Vec2>], tolerance: f64) -> Path {
    if legs.iter().all(|leg| leg.len() == 2) {
        return path;
    }
    let free = PointOptions { tolerance: Some(tolerance), ..PointOptions::default() };
    let (points, targets, point_options, sources, noses) = Default::default();
    let of_leg = |(&reverse, leg): (&bool, &Vec<Vec2>)| std::iter::repeat_n(reverse, leg.len() - 1);
    let gears = path.gears.iter().zip(legs).flat_map(of_leg).collect();
    let mut whole = Path { points, targets, point_options, sources, gears, noses, ..path };
    for (i, &point) in path.points.iter().enumerate() {
        let own = (point, path.target(i), path.options(i), [path.caller_index(i), path.caller_span(i)]);
        let added = legs
            .get(i)
            .into_iter()
            .flat_map(|leg| &leg[1..leg.len() - 1])
            .map(|&vertex| (vertex, vertex, free, [path.caller_span(i); 2]));
        for (point, target, options, source) in std::iter::once(own).chain(added) {
            whole.points.push(point);
            whole.targets.push(target);
            whole.point_options.push(options);
            whole.sources.push(source);
        }
    }
    whole
}

/// The path with each point that is not clear moved to the nearest place that is, within its tolerance.
fn with_points_moved(scene: &Scene, given: &Path) -> Result<Path, Failure> {
    let (mut path, epsilon) = (given.clone(), given.scale.epsilon);
    // A point can be on the wrong side only of what the one before it was, or of what the chord from there meets.
    let mut inside = scene.wrong_sides(given.points[0], Slack::Guide);
    for (i, &point) in given.points.iter().enumerate() {
        if scene.deadline.passed_at(i) {
            return Err(Error::timed_out().into());
        }
        let chord = Capsule::new(given.points[i.saturating_sub(1)] - scene.origin, point - scene.origin, epsilon);
        let met: BTreeSet<_> = walls_meeting(scene, &chord).iter().map(|wall| wall.owner).collect();
        inside.retain(|owner| !met.contains(owner));
        inside.extend(met);
        inside.retain(|&owner| scene.is_on_wrong_side(owner, point, Slack::Guide));
        let Some(owner) = inside.iter().copied().min().or_else(|| scene.too_near(point)) else { continue };

        let (before, after) = path.neighbours(i);
        let site = Site { point, inside: &inside, toward: before.or(after).unwrap_or_default() };
        let spare = Disc::for_clearance(scene, scene.clearance).radius;
        let is_apart =
            |place: &Vec2| [before, after].iter().flatten().all(|other| other.distance(*place) > 2.0 * epsilon);
        // With a little to spare if the tolerance allows it, and else at the clearance itself.
        let radii = [
            spare,
            spare + (PARTING * spare).max(8.0 * epsilon),
            scene.clearance * (1.0 + 0.25 * PARTING) + 8.0 * epsilon,
        ];
        let reach = given.reach(i);
        let place = |radius: f64| clear_place(Disc { scene, radius }, site, reach).filter(is_apart);
        let place = (reach > 0.0).then(|| radii.into_iter().find_map(place)).flatten();
        path.points[i] = place.filter(|&place| scene.too_near(place).is_none()).ok_or(Failure::Point(i, owner))?;
    }
    path.targets.clone_from(&given.points);
    Ok(path)
}

/// Warns of each point that is not where it was given.
fn warn_of_moves(path: &mut Path, given: &Path, warnings: &mut Vec<Warning>) {
    let moved: Vec<_> = (0..given.points.len()).filter(|&i| path.points[i] != given.points[i]).collect();
    if moved.is_empty() {
        path.targets.clear();
    }
    for (listed, &i) in moved.iter().take(LISTED_MOVES).enumerate() {
        let (index, by) = (path.caller_index(i), Rounded(path.points[i].distance(given.points[i]), 4));
        let mut detail =
            format!("Point {index} was not clear, so the guide goes through {}, {by} away.", path.points[i]);
        if listed + 1 == LISTED_MOVES && moved.len() > LISTED_MOVES {
            detail += &format!(" {} later points were moved too, and are not listed.", moved.len() - LISTED_MOVES);
        }
        warnings.push(Warning::new("point_moved", path.pointer(i), detail));
    }
}
