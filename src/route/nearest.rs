//! The nearest place to a point at which a disc is clear.
//!
//! Beyond the line that touches a wall's margin where that is nearest, the disc is clear of that wall. So from a seed on the
//! free side, the nearest place beyond all such lines is a better guess, and repeating that settles on a local optimum. The
//! seeds lie beside the nearest walls and on rings about the point. A pocket that holds no seed is missed.

use std::f64::consts::TAU;

use super::disc::Disc;
use crate::geometry::{Capsule, Vec2};
use crate::scene::{Scene, Wall};

/// The most walls that give seeds, and the most lines that bound one step.
const MOST_SEEDS: usize = 8;
const MOST_LINES: usize = 256;
/// Further seeds along such a wall, each way, for a point inside an obstacle.
const SEEDS_ALONG: i32 = 4;
/// Seeds on a ring, the ratio of one ring's radius to the last, and the most rings.
const RING_SEEDS: usize = 16;
const RING_GROWTH: f64 = 1.5;
const MOST_RINGS: i32 = 40;
/// The most steps from a seed. They end once they move by less than `SETTLED` radii.
const MOST_STEPS: usize = 24;
const SETTLED: f64 = 1e-4;

/// A point, and what is known of where it is.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub point: Vec2,
    /// The constraints that it is on the wrong side of.
    pub inside: &'a [usize],
    /// A place toward which to go if two are as near, as from a thin wall.
    pub toward: Vec2,
}

/// The nearest clear place within `reach`. A point on the free side of every wall is not taken through one.
pub(super) fn clear_place(disc: Disc<'_>, site: Site<'_>, reach: f64) -> Option<Vec2> {
    let (scene, epsilon) = (disc.scene, disc.scene.scale.epsilon);
    let point = site.point - scene.origin;
    let target = point + (site.toward - site.point).unit() * (2.0 * epsilon);
    let is_on_a_wall = !walls_meeting(scene, &Capsule::disc(point, epsilon)).is_empty();
    let is_free = |place: Vec2| {
        let crossed = walls_meeting(scene, &Capsule::new(point, place, epsilon));
        let suspects = crossed.iter().map(|wall| wall.owner).chain(site.inside.iter().copied());
        (crossed.is_empty() || is_on_a_wall || !site.inside.is_empty())
            && !suspects.into_iter().any(|owner| scene.is_solid(owner, place))
    };
    let mut best = None::<Vec2>;
    let mut try_seed = |seed: Vec2| {
        if let Some(place) = is_free(seed).then(|| settle(disc, seed, target)).flatten()
            && place.distance(point) <= reach
            && best.is_none_or(|best| place.distance(target) < best.distance(target))
            && is_free(place)
        {
            best = Some(place);
        }
        best.map_or(reach, |best| best.distance(point))
    };
    if site.inside.is_empty() && !is_on_a_wall {
        let within = try_seed(point);
        // No place is nearer than the deepest of the margins that the point is in.
        let gaps = walls_meeting(scene, &Capsule::disc(point, disc.radius)).into_iter().map(|wall| wall.gap_to(point));
        if within <= (disc.radius - gaps.fold(disc.radius, f64::min)) * (1.0 + SETTLED) {
            return best.map(|place| place + scene.origin);
        }
    }
    let mut near = nearest_walls(scene, point, disc.radius, reach);
    near.truncate(MOST_SEEDS);
    let mut within = reach;
    let beside = |wall: &Wall<'_>, probe: Vec2| {
        let approach = wall.approach(probe, probe);
        [1.0, -1.0].map(|side| probe + approach.normal * (side * disc.radius - approach.gap))
    };
    for seed in near.iter().flat_map(|wall| beside(wall, point)) {
        within = try_seed(seed);
    }
    let first = (0.25 * disc.radius).max(within / RING_GROWTH.powi(8)).min(within);
    for ring in (0..MOST_RINGS).map(|k| first * RING_GROWTH.powi(k)).take_while(|_| !scene.deadline.passed()) {
        let radius = ring.min(within);
        for k in 0..RING_SEEDS {
            within = try_seed(point + Vec2::from_angle(TAU * k as f64 / RING_SEEDS as f64) * radius);
        }
        if radius >= within {
            break;
        }
    }
    // The nearest place may be deep in the wedge between two obstacles, which the rings pass over.
    for wall in near.iter().filter(|_| !site.inside.is_empty()) {
        let along = wall.approach(point, point).normal.left() * (within / f64::from(SEEDS_ALONG));
        for probe in (-SEEDS_ALONG..=SEEDS_ALONG).map(|k| point + along * f64::from(k)) {
            beside(wall, probe).into_iter().for_each(|seed| _ = try_seed(seed));
        }
    }
    best.map(|place| place + scene.origin)
}

/// The walls that meet a local capsule, lines included.
pub(super) fn walls_meeting<'a>(scene: &'a Scene, capsule: &Capsule) -> Vec<Wall<'a>> {
    let mut walls = scene.walls_meeting(capsule);
    walls.extend(scene.line_walls().filter(|wall| wall.meets(capsule)));
    walls
}

/// Some walls within `reach` of a local point, the nearest first.
fn nearest_walls(scene: &Scene, point: Vec2, radius: f64, reach: f64) -> Vec<Wall<'_>> {
    let mut zone = Capsule::disc(point, radius.max(reach / 1024.0));
    let mut walls = walls_meeting(scene, &zone);
    while walls.len() < MOST_SEEDS && zone.radius < reach {
        zone.radius = reach.min(4.0 * zone.radius);
        walls = walls_meeting(scene, &zone);
    }
    walls.sort_by(|a, b| a.gap_to(point).abs().total_cmp(&b.gap_to(point).abs()));
    walls
}

/// A place near `target` at which the disc is clear, on the same side of the walls as the seed. All are local.
fn settle(disc: Disc<'_>, seed: Vec2, target: Vec2) -> Option<Vec2> {
    let mut at = seed;
    for _ in 0..MOST_STEPS {
        // Walls are added as the step runs into them.
        let (mut lines, mut next) = (Vec::new(), target);
        loop {
            let walls = walls_meeting(disc.scene, &Capsule::new(at, next, disc.radius));
            let line_of = |wall: &Wall<'_>| {
                let near = wall.approach(at, at);
                (near.normal, near.normal.dot(at) + disc.radius - near.gap)
            };
            let shortfall = |&(normal, level): &(Vec2, f64)| level - normal.dot(next);
            let worst = walls.iter().map(line_of).max_by(|a, b| shortfall(a).total_cmp(&shortfall(b)));
            let Some(line) = worst.filter(|line| shortfall(line) > 0.1 * (disc.radius - disc.least_gap())) else {
                break;
            };
            next = nearest_on_line(line, &lines, target).filter(|_| lines.len() < MOST_LINES)?;
            lines.push(line);
        }
        let is_settled = next.distance(at) <= SETTLED * disc.radius;
        at = next;
        if is_settled {
            break;
        }
    }
    Some(at)
}

/// The nearest place to `target` on a line that is beyond all the `others`. Each is normal · x = level.
fn nearest_on_line((normal, level): (Vec2, f64), others: &[(Vec2, f64)], target: Vec2) -> Option<Vec2> {
    let (foot, along) = (target + normal * (level - normal.dot(target)), normal.left());
    let (mut least, mut most) = (f64::NEG_INFINITY, f64::INFINITY);
    for &(other, level) in others {
        let (rate, missing) = (other.dot(along), level - other.dot(foot));
        match rate {
            1e-12.. => least = least.max(missing / rate),
            ..-1e-12 => most = most.min(missing / rate),
            _ if missing > 0.0 => return None,
            _ => {}
        }
    }
    (least <= most).then(|| foot + along * 0.0_f64.max(least).min(most))
}
