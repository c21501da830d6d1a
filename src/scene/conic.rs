//! Circles and ellipses.

use super::approach::Approach;
use crate::geometry::bernstein::product;
use crate::geometry::tolerance::CONIC_ROUNDING;
use crate::geometry::{Bounds, Cubic, Vec2};

/// Newton's method below climbs to its root from one side, and takes about five steps.
const MAX_STEPS: usize = 60;

/// The shape of an ellipse, wherever it is.
#[derive(Clone, Debug)]
pub(crate) struct Axes {
    /// The unit direction of the major axis.
    axis: Vec2,
    major: f64,
    minor: f64,
}

impl Axes {
    pub fn new([first, second]: [f64; 2], rotation: f64) -> Self {
        let axis = Vec2::from_angle(rotation);
        let axis = if first >= second { axis } else { axis.left() };
        Self { axis, major: first.max(second), minor: first.min(second) }
    }

    pub fn major(&self) -> f64 {
        self.major
    }

    pub fn minor(&self) -> f64 {
        self.minor
    }

    /// Where `v` goes under the linear map that takes the unit circle to the ellipse.
    pub fn stretched(&self, v: Vec2) -> Vec2 {
        self.axis * (self.major * v.x) + self.axis.left() * (self.minor * v.y)
    }

    /// A box that holds the ellipse about `center`, rounded outward.
    pub fn bounds_about(&self, center: Vec2) -> Bounds {
        let conic = Conic { center, axes: self, keep_inside: false };
        let half = Vec2::new(conic.extent(Vec2::new(1.0, 0.0)), conic.extent(Vec2::new(0.0, 1.0)));
        Bounds::of([center - half, center + half]).padded(CONIC_ROUNDING * (self.major + center.max_norm()))
    }
}

/// An ellipse in local coordinates, and the side of it that is free.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conic<'a> {
    pub center: Vec2,
    pub axes: &'a Axes,
    pub keep_inside: bool,
}

impl Conic<'_> {
    /// A vector in the frame of the axes.
    fn local(&self, v: Vec2) -> Vec2 {
        Vec2::new(v.dot(self.axes.axis), self.axes.axis.cross(v))
    }

    fn world(&self, v: Vec2) -> Vec2 {
        self.axes.axis * v.x + self.axes.axis.left() * v.y
    }

    /// A point in the frame where the conic is the unit circle.
    fn squashed(&self, p: Vec2) -> Vec2 {
        let v = self.local(p - self.center);
        Vec2::new(v.x / self.axes.major, v.y / self.axes.minor)
    }

    /// How far the conic reaches from its centre along a unit direction.
    pub fn extent(&self, direction: Vec2) -> f64 {
        let d = self.local(direction);
        Vec2::new(self.axes.major * d.x, self.axes.minor * d.y).length()
    }

    pub fn contains(&self, p: Vec2) -> bool {
        self.squashed(p).length_squared() < 1.0
    }

    /// The size of the curvature where the normal has this unit direction.
    pub fn curvature(&self, normal: Vec2) -> f64 {
        self.extent(normal).powi(3) / (self.axes.major * self.axes.minor).powi(2)
    }

    /// A quick lower bound on the gap to an edge, from the circles inside and round the conic.
    pub fn gap_at_least(&self, a: Vec2, b: Vec2) -> f64 {
        let gap = if self.keep_inside {
            self.axes.minor - self.center.distance(a).max(self.center.distance(b))
        } else {
            self.center.distance_to_edge(a, b) - self.axes.major
        };
        gap - CONIC_ROUNDING * self.axes.major
    }

    /// Whether a cubic's coefficients show that all of it is at least `level` into the free side. Unlike a capsule, this
    /// does not widen with the bend, so it settles a curve that runs along the conic in a few pieces.
    ///
    /// Where the conic is the unit circle, the curve (X, Y) / W is outside the radius r if X² + Y² − r²W² is not negative.
    /// That is a polynomial of degree 6, and its Bernstein coefficients bound it. `false` proves nothing.
    pub fn holds(&self, cubic: &Cubic, level: f64) -> bool {
        let level = level + 4.0 * CONIC_ROUNDING * self.axes.major;
        let side = if self.keep_inside { -1.0 } else { 1.0 };
        let radius = 1.0 + side * level / if level > 0.0 { self.axes.minor } else { self.axes.major };
        let (points, weights) = (cubic.points.map(|p| self.squashed(p)), cubic.standard().0.weights);
        let square = |of: &dyn Fn(Vec2) -> f64| {
            let row: [f64; 4] = std::array::from_fn(|i| weights[i] * of(points[i]));
            product::<4, 4, 7>(row, row)
        };
        let (x, y, rim) = (square(&|p| p.x), square(&|p| p.y), square(&|_| radius));
        radius > 0.0 && (0..7).all(|k| side * (x[k] + y[k] - rim[k]) >= 0.0)
    }

    /// The distance of `p` into the free side, and the unit normal toward that side at the nearest point.
    pub fn signed(&self, p: Vec2) -> (f64, Vec2) {
        let v = self.local(p - self.center);
        let (distance, normal) = self.in_quadrant(Vec2::new(v.x.abs(), v.y.abs()));
        let normal = self.world(Vec2::new(normal.x.copysign(v.x), normal.y.copysign(v.y)));
        let side = if self.keep_inside { -1.0 } else { 1.0 };
        (side * distance - CONIC_ROUNDING * self.axes.major, normal * side)
    }

    /// The distance outward and the outward normal. The nearest point is (a²x / (u + a² − b²), b²y / u) for the
    /// u > 0 that puts it on the ellipse (Eberly, "Distance from a point to an ellipse").
    fn in_quadrant(&self, p: Vec2) -> (f64, Vec2) {
        let (a, b) = (self.axes.major, self.axes.minor);
        if a == b {
            return (p.length() - a, if p == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { p.unit() });
        }
        let focal = (a - b) * (a + b);
        let on_circle = if p.y <= f64::EPSILON * b && a * p.x <= focal {
            let cos = a * p.x / focal;
            Vec2::new(cos, (1.0 - cos * cos).sqrt())
        } else {
            let at = |u: f64| Vec2::new(a * p.x / (u + focal), b * p.y / u);
            let mut u = (b * p.y).max(a * p.x - focal);
            for _ in 0..MAX_STEPS {
                // 1 / |at(u)| is concave and nearly straight, so the steps are long and never overshoot.
                let q = at(u);
                let step = (q.length() - 1.0) * q.length_squared() / (q.x * q.x / (u + focal) + q.y * q.y / u);
                if step <= f64::EPSILON * u {
                    break;
                }
                u += step;
            }
            at(u).unit()
        };
        let normal = Vec2::new(b * on_circle.x, a * on_circle.y).unit();
        ((p - Vec2::new(a * on_circle.x, b * on_circle.y)).dot(normal), normal)
    }

    pub fn approach(&self, a: Vec2, b: Vec2) -> Approach {
        let at = |fraction: f64| {
            let (gap, normal) = self.signed(a.lerp(b, fraction));
            Approach { gap, fraction, normal }
        };
        if a == b {
            return at(0.0);
        }
        // The distance outward is convex along an edge: inside it is worst at an end, and outside it has one low.
        if self.keep_inside {
            return at(0.0).nearer(at(1.0));
        }
        let across = (b - a).unit().left();
        let normal = if across.dot(a - self.center) < 0.0 { -across } else { across };
        let (extent, d) = (self.extent(normal), self.local(normal));
        if normal.dot(a - self.center) > extent {
            let summit = self.world(
                Vec2::new(self.axes.major * self.axes.major * d.x, self.axes.minor * self.axes.minor * d.y) / extent,
            );
            at((self.center + summit).fraction_along(a, b))
        } else {
            at(Vec2::ZERO.fraction_along(self.squashed(a), self.squashed(b)))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gap_to_an_edge_agrees_with_a_dense_search() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut point = || Vec2::new(random.f64() * 8.0 - 4.0, random.f64() * 8.0 - 4.0);
        for radii in [[2.0, 2.0], [3.0, 0.01], [0.7, 2.0], [2.0, 1.999]] {
            let conic = Conic { center: Vec2::ZERO, axes: &Axes::new(radii, 0.4), keep_inside: false };
            let rim = |k: i32| {
                let (sin, cos) = (f64::from(k) * std::f64::consts::TAU / 8000.0).sin_cos();
                Vec2::new(radii[0] * cos, radii[1] * sin).rotated(0.4)
            };
            for _ in 0..100 {
                let (a, b) = (point(), point());
                let dense = |a, b| (0..8000).map(|k| rim(k).distance_to_edge(a, b)).fold(f64::INFINITY, f64::min);
                assert!((conic.signed(a).0.abs() - dense(a, a)).abs() < 2e-3);
                if !conic.contains(a) {
                    assert!((conic.approach(a, b).gap.max(0.0) - dense(a, b)).abs() < 2e-3);
                }
            }
        }
    }

    #[test]
    fn points_on_the_axes_have_their_plain_distances() {
        let conic = Conic { center: Vec2::ZERO, axes: &Axes::new([2.0, 1.0], 0.0), keep_inside: false };
        for (point, distance) in [([0.0, 0.0], -1.0), ([1.75, 0.0], -0.25), ([5.0, 0.0], 3.0), ([0.0, -3.0], 2.0)] {
            assert!((conic.signed(point.into()).0 - distance).abs() < 1e-14);
        }
    }
}
