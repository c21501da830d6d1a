//! From the caller's points to the whole guide.

use std::collections::BTreeSet;

use super::disc::Disc;
use super::leg::Router;
use super::manoeuvre::Car;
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
/// That of a vertex on a car's way, in turning radii. With more, the curve could cut out a loop that it needs.
const NEAR: f64 = 0.08;
/// The room that a car leaves the scheme where it can, in turning radii.
const MARGIN: f64 = 0.03;

/// Why there is no guide.
pub(crate) enum Failure {
    /// This point of the path is not clear of this constraint, and cannot be moved to where it is.
    Point(usize, usize),
    /// There is a way for a disc, but none was found for a car.
    NotDrivable,
    Other(Error),
}

/// What the guide should do besides keeping the clearance.
#[derive(Clone, Copy)]
pub(crate) struct Wishes {
    pub preferred_clearance: Option<f64>,
    /// If it is given, the legs are those of a car that drives forward and turns no more tightly.
    pub turning_radius: Option<f64>,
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
    let path = with_points_moved(scene, given, warnings)?;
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
        let way = match wishes.preferred_clearance {
            Some(preferred) => router.widened(way, preferred)?,
            None => way,
        };
        legs.push(way);
    }
    let Some(turning_radius) = wishes.turning_radius else {
        let size = Bounds::of(legs.iter().flatten().copied()).diagonal();
        return Ok(with_vertices(path, &legs, FREE * size));
    };
    let legs = driven(&router, &path, &legs, turning_radius, wishes.preferred_clearance).ok_or(Failure::NotDrivable)?;
    Ok(with_vertices(path, &legs, NEAR * turning_radius))
}

/// The legs as a car drives them. It passes a point with no heading of its own midway between the two legs there.
fn driven(
    router: &Router<'_>,
    path: &Path,
    legs: &[Vec<Vec2>],
    turning_radius: f64,
    preferred: Option<f64>,
) -> Option<Vec<Vec<Vec2>>> {
    let (scene, least) = (router.scene, Disc::for_clearance(router.scene, router.scene.clearance));
    let heading = |i: usize| {
        let (before, options) = (i.checked_sub(1).or(path.closed.then(|| legs.len() - 1)), path.options(i));
        let midway = || {
            let (arriving, leaving) = (&legs[before?], legs.get(i).filter(|_| !options.is_corner())?);
            let (u, v) = ((path.points[i] - arriving[arriving.len() - 2]).unit(), (leaving[1] - path.points[i]).unit());
            Some(u.rotated(0.5 * u.angle_to(v)))
        };
        options.heading.map(Vec2::from_angle).or_else(midway)
    };
    let drive = |(span, way): (usize, &Vec<Vec2>)| {
        let (ends, places) = ([span, path.end_of(span)], [way[0], way[way.len() - 1]]);
        // Close points with tolerances are a path to smooth, and a loop between each two would be absurd.
        let is_dense = ends.iter().all(|&i| path.allowance(i) > 0.0);
        if is_dense && places[0].distance(places[1]) < turning_radius {
            return Some(way.clone());
        }
        // The scheme needs some room to smooth the way in, so a wider car is tried first.
        let wider = [preferred, Some(least.radius + MARGIN * turning_radius)].into_iter().flatten();
        let discs = wider.map(|radius| Disc { scene, radius }).filter(|disc| disc.radius > least.radius);
        let mut discs =
            discs.filter(|disc| places.iter().all(|&place| disc.can_move(place, place))).take(1).chain([least]);
        discs.find_map(|disc| {
            let (first, last) =
                (router.lead_in(disc, places[0], places[1])?, router.lead_in(disc, places[1], places[0])?);
            let guide = [&[first], &way[1..way.len() - 1], &[last]].concat();
            Some(router.led_in(Car { disc, turning_radius }.drive(&guide, ends.map(heading))?, places))
        })
    };
    legs.iter().enumerate().map(|leg| if scene.deadline.passed() { None } else { drive(leg) }).collect()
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
fn with_points_moved(scene: &Scene, given: &Path, warnings: &mut Vec<Warning>) -> Result<Path, Failure> {
    let (mut path, epsilon, mut moved) = (given.clone(), given.scale.epsilon, Vec::new());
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
        moved.push(i);
    }
    if !moved.is_empty() {
        path.targets.clone_from(&given.points);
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
    Ok(path)
}
