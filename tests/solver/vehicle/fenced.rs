//! Manoeuvres that are known to be drivable: one is driven, and is then fenced in.

use curvebound::{Request, Waypoint, solve};

use super::fence::fence;
use super::{CAR, FORKLIFT, ORIGIN, assert_drivable, assert_joins, driven, gear_changes, waypoint};
use crate::support::plane::{Point, points};
use crate::support::random::Random;
use crate::support::seeds;
use crate::support::sweep::Pose;
use crate::support::wall::Wall;

const STEP: f64 = 0.1;

/// A drive at up to 90% of the steering limit, with a fence 0.35 from the ground that it sweeps.
struct Drive {
    /// Each leg has both of its ends.
    legs: Vec<Vec<Pose>>,
    walls: Vec<Wall>,
    /// It has no points yet.
    request: Request,
}

impl Drive {
    fn new(random: &mut Random) -> Self {
        let (footprint, radius) = random.pick(&[(&CAR[..], 4.0), (&CAR[..], 3.0), (&FORKLIFT[..], 2.0)]);
        let (changes, mut pose, mut legs) = (random.0.usize(..3), (ORIGIN, random.direction()), Vec::new());
        let mut gear = if changes > 0 && random.0.bool() { -1.0 } else { 1.0 };
        for _ in 0..=changes {
            let radii = if changes == 0 { random.between(3.0, 8.0) } else { random.between(1.5, 3.5) };
            let locks: Vec<_> = (0..=radii as usize + 1).map(|_| random.between(-1.3, 1.3).clamp(-0.9, 0.9)).collect();
            let mut leg = vec![pose];
            for along in (0..(radii * radius / STEP) as usize).map(|step| step as f64 * STEP / radius) {
                let (from, to) = (locks[along as usize], locks[along as usize + 1]);
                pose = driven(pose, (from + (to - from) * along.fract()) / radius, gear * STEP);
                leg.push(pose);
            }
            legs.push(leg);
            gear = -gear;
        }
        let walls = fence(&points(footprint), &legs.concat(), 0.35);
        let mut request = Request::default();
        request.constraints = walls.iter().map(Wall::constraint).collect();
        (request.footprint, request.max_curvature) = (Some(footprint.to_vec()), Some(radius.recip()));
        (request.clearance, request.reversing) = (0.1, changes > 0);
        Self { legs, walls, request }
    }

    fn ends(&self) -> [Pose; 2] {
        [self.legs[0][0], *self.legs.concat().last().unwrap()]
    }
}

/// Runs `is_solved` on each seed, and asserts that 99% are.
fn nearly_all(count: u64, is_solved: impl Fn(u64) -> bool) {
    let refused: Vec<_> = seeds(count).filter(|&seed| !is_solved(seed)).collect();
    println!("{} of {} were refused: {refused:?}", refused.len(), seeds(count).count());
    assert!(100 * refused.len() <= seeds(count).count(), "refused: {refused:?}");
}

#[test]
fn a_way_is_found_through_the_fence() {
    nearly_all(40, |seed| {
        let (mut drive, name) = (Drive::new(&mut Random::new(seed)), format!("seed {seed}"));
        (drive.request.points, drive.request.route) = (drive.ends().map(waypoint).to_vec(), true);
        let Ok(solution) = solve(&drive.request) else { return false };
        assert_drivable(&drive.request, &drive.walls, &solution, 0, &name);
        assert_joins(&solution, drive.ends(), &name);
        let known = STEP * drive.legs.concat().len() as f64;
        assert!(solution.report().length <= 1.25 * known, "{name}: {} long, beside {known}", solution.report().length);
        assert!(gear_changes(&solution) <= drive.legs.len() + 1, "{name}: {} changes", gear_changes(&solution));
        true
    });
}

#[test]
fn a_planners_noisy_path_is_smoothed_within_the_fence() {
    nearly_all(40, |seed| {
        let random = &mut Random::new(seed);
        let (mut drive, name) = (Drive::new(random), format!("seed {seed}"));
        let mut given = Vec::new();
        for leg in &drive.legs {
            let noisy = leg[..leg.len() - 4]
                .iter()
                .step_by(7)
                .map(|pose| pose.0 + random.direction() * random.between(0.0, 0.08));
            given.extend([leg[0].0].into_iter().chain(noisy.skip(1)).map(|Point(x, y)| Waypoint::new(x, y)));
        }
        given[0] = waypoint(drive.ends()[0]);
        given.push(waypoint(drive.ends()[1]));
        (drive.request.points, drive.request.tolerance, drive.request.route) = (given, 0.3, seed % 4 == 0);
        let Ok(solution) = solve(&drive.request) else { return false };
        assert_drivable(&drive.request, &drive.walls, &solution, 0, &name);
        assert_joins(&solution, drive.ends(), &name);
        assert_eq!(gear_changes(&solution), drive.legs.len() - 1, "{name}");
        true
    });
}
