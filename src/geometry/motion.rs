//! A bound on every pose of a vehicle over a part of its way. It is to a footprint what a capsule is to a point.

use super::{Capsule, Footprint, Placement, Vec2};

/// For each pose there is one λ from 0 to 1 such that its position is within `drift` of that blend of the two ends'
/// positions, and its nose is within `wobble` of the same blend of their noses. Neither of those is longer than 1.
///
/// So the point v of the vehicle's frame stays within `drift + wobble × |v|` of the edge between its places at the ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Motion {
    pub ends: [Placement; 2],
    pub drift: f64,
    pub wobble: f64,
}

impl Motion {
    pub fn at_rest(pose: Placement) -> Self {
        Self { ends: [pose; 2], drift: 0.0, wobble: 0.0 }
    }

    /// Anywhere in the capsule, and pointing any way.
    pub(super) fn unknown(path: Capsule) -> Self {
        Self { ends: [path.a, path.b].map(|at| Placement { at, nose: Vec2::ZERO }), drift: path.radius, wobble: 1.0 }
    }

    /// Anywhere in the capsule, and pointing along some sum of the `directions` with positive factors. Each comes with a
    /// bound on its error. This is exact for a straight run, however uneven its parameter, and first order in a bend.
    pub(super) fn in_cone<const N: usize>(path: Capsule, directions: [(Vec2, f64); N]) -> Self {
        let nose = (directions[0].0.direction() + directions[N - 1].0.direction()).unit();
        let mut wobble = 0.0_f64;
        for (vector, error) in directions {
            // Below 1, the directions that near to the nose make a convex cone, which holds the sums too.
            let off = vector.direction().distance(nose) + 2.0 * error / vector.max_norm();
            wobble = if vector != Vec2::ZERO && off < 1.0 { wobble.max(off) } else { return Self::unknown(path) };
        }
        Self { ends: [path.a, path.b].map(|at| Placement { at, nose }), drift: path.radius, wobble }
    }

    /// Within `drift` of a blend of the two `places`, and pointing along a vector within `error` of the same blend of the
    /// two `velocities`. It is `None` if that vector may vanish. In a bend it is second order.
    pub(super) fn turning(places: [Vec2; 2], drift: f64, velocities: [Vec2; 2], error: f64) -> Option<Self> {
        let least_speed = Vec2::ZERO.distance_to_edge(velocities[0], velocities[1]) - error;
        let ([from, to], [first, last]) = (velocities.map(Vec2::unit), velocities.map(|v| v.length().sqrt()));
        // The blend of the velocities points along a blend of the noses, whose λ differs by at most this.
        let lag = (last - first).abs() / (last + first);
        // That blend of the noses is short of a unit vector by at most the sagitta of their arc.
        let wobble = error / least_speed + lag * from.distance(to) + (1.0 - 0.5 * (from + to).length()).max(0.0);
        let ends = [Placement { at: places[0], nose: from }, Placement { at: places[1], nose: to }];
        (least_speed > 0.0 && (drift + wobble).is_finite()).then_some(Self { ends, drift, wobble })
    }

    /// How far a point within `reach` of the vehicle's origin can be from its blend.
    pub fn error(&self, reach: f64) -> f64 {
        self.drift + self.wobble * reach
    }

    /// A capsule that holds the whole footprint at every pose.
    pub fn around(&self, footprint: &Footprint) -> Capsule {
        let (bounds, [first, last]) = (footprint.bounds, self.ends);
        let center = bounds.min.lerp(bounds.max, 0.5);
        let radius = 0.5 * bounds.diagonal() + self.error(center.length());
        if radius < self.drift + footprint.reach {
            capsule(first.place(center), last.place(center), radius)
        } else {
            self.within(footprint.reach)
        }
    }

    /// A capsule that holds everything within `reach` of the vehicle's origin at every pose.
    pub fn within(&self, reach: f64) -> Capsule {
        capsule(self.ends[0].at, self.ends[1].at, self.drift + reach)
    }
}

/// A capsule, or a disc if its edge is lost in the rounding of its radius. A turn can take place on an edge so short
/// that its square underflows, and the tests of a capsule would then go wrong.
fn capsule(a: Vec2, b: Vec2, radius: f64) -> Capsule {
    Capsule::new(a, if (b - a).max_norm() < f64::EPSILON * radius { a } else { b }, radius)
}
