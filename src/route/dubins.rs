//! The shortest paths of a car that only drives forward (Dubins, "On curves of minimal length with a constraint on average
//! curvature", 1957). Each is two arcs of the turning radius with a straight or a third arc between them.

use std::f64::consts::TAU;

use crate::geometry::Vec2;

/// A turn within this angle of a whole one is rounding, and is no turn.
const NO_TURN: f64 = 1e-9;

/// A place, and the unit direction of travel there.
#[derive(Clone, Copy, Debug)]
pub(super) struct CarPose {
    pub at: Vec2,
    pub heading: Vec2,
}

/// An arc, or a straight if its curvature is 0.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Arc {
    pub curvature: f64,
    pub length: f64,
}

impl CarPose {
    /// Where an arc from here ends.
    pub fn after(self, Arc { curvature, length }: Arc) -> Self {
        let turn = curvature * length;
        let chord = if turn == 0.0 { length } else { 2.0 * (0.5 * turn).sin() / curvature };
        Self { at: self.at + self.heading.rotated(0.5 * turn) * chord, heading: self.heading.rotated(turn) }
    }
}

pub(super) fn length(arcs: &[Arc]) -> f64 {
    arcs.iter().map(|arc| arc.length).sum()
}

/// Each path of those forms between two poses, the shortest first. There are always at least two.
pub(super) fn paths(from: CarPose, to: CarPose, radius: f64) -> Vec<[Arc; 3]> {
    let turn = |side: f64, a: Vec2, b: Vec2| {
        let angle = (side * a.angle_to(b) + NO_TURN).rem_euclid(TAU) - NO_TURN;
        Arc { curvature: side / radius, length: radius * angle.max(0.0) }
    };
    let mut paths = Vec::with_capacity(8);
    for (first, last) in [(1.0, 1.0), (-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0)] {
        let apart = (to.at - from.at) + (to.heading.left() * last - from.heading.left() * first) * radius;
        // With the straight's unit heading h, the centres differ by its length × h + offset × (h turned to the left).
        let offset = (last - first) * radius;
        let straight = (apart.length_squared() - offset * offset).sqrt();
        if straight >= 0.0 {
            let along = Some((apart * straight - apart.left() * offset).unit()).filter(|&h| h != Vec2::ZERO);
            let along = along.unwrap_or(from.heading);
            let middle = Arc { curvature: 0.0, length: straight };
            paths.push([turn(first, from.heading, along), middle, turn(last, along, to.heading)]);
        }
        // A third circle that touches both has its centre on their bisector.
        let height = (4.0 * radius * radius - 0.25 * apart.length_squared()).sqrt();
        for way in [1.0, -1.0].into_iter().filter(|_| first == last && height >= 0.0 && apart != Vec2::ZERO) {
            let across = apart.unit().left() * (way * height);
            let [enter, leave] = [0.5, -0.5].map(|half| (across + apart * half).unit().left() * first);
            paths.push([turn(first, from.heading, enter), turn(-first, enter, leave), turn(last, leave, to.heading)]);
        }
    }
    paths.sort_by(|a, b| length(a).total_cmp(&length(b)));
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_path_arrives() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pose = || CarPose {
            at: Vec2::new(random.f64() * 8.0, random.f64() * 8.0),
            heading: Vec2::from_angle(random.f64() * TAU),
        };
        for _ in 0..500 {
            let (from, to) = (pose(), pose());
            for path in paths(from, to, 1.5) {
                let end = path.into_iter().fold(from, CarPose::after);
                assert!(end.at.distance(to.at) < 1e-7 && end.heading.distance(to.heading) < 1e-7);
            }
        }
    }
}
