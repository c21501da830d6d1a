//! Points, edges and similarities.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point(pub f64, pub f64);

impl Point {
    pub fn polar(radius: f64, angle: f64) -> Self {
        Self(radius * angle.cos(), radius * angle.sin())
    }

    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    pub fn cross(self, other: Self) -> f64 {
        self.0 * other.1 - self.1 * other.0
    }

    pub fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn turned(self, angle: f64) -> Self {
        self * angle.cos() + Self(-self.1, self.0) * angle.sin()
    }

    pub fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    pub fn to_edge(self, [a, b]: [Self; 2]) -> f64 {
        let (edge, offset) = (b - a, self - a);
        let fraction = if a == b { 0.0 } else { (offset.dot(edge) / edge.dot(edge)).clamp(0.0, 1.0) };
        (offset - edge * fraction).norm()
    }
}

impl From<[f64; 2]> for Point {
    fn from([x, y]: [f64; 2]) -> Self {
        Self(x, y)
    }
}

impl From<Point> for [f64; 2] {
    fn from(p: Point) -> Self {
        [p.0, p.1]
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

pub fn points(list: &[[f64; 2]]) -> Vec<Point> {
    list.iter().map(|&p| p.into()).collect()
}

pub fn edges(chain: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    chain.windows(2).map(|pair| [pair[0], pair[1]])
}

/// The chain with its first point again at the end.
pub fn looped(chain: &[Point]) -> Vec<Point> {
    [chain, &chain[..1]].concat()
}

pub fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

/// The lowest and the highest corner of the box round `points`.
pub fn corners(points: &[Point]) -> [Point; 2] {
    let low = |sign: f64| Point(least(points.iter().map(|p| sign * p.0)), least(points.iter().map(|p| sign * p.1)));
    [low(1.0), low(-1.0) * -1.0]
}

pub fn between_edges([a, b]: [Point; 2], [c, d]: [Point; 2]) -> f64 {
    let straddles = |p: Point, q: Point, r: Point, s: Point| (q - p).cross(r - p) * (q - p).cross(s - p) < 0.0;
    if straddles(a, b, c, d) && straddles(c, d, a, b) {
        return 0.0;
    }
    least([a.to_edge([c, d]), b.to_edge([c, d]), c.to_edge([a, b]), d.to_edge([a, b])])
}

/// How many times a closed chain, whose last point repeats its first, goes round `p`.
pub fn winding(ring: &[Point], p: Point) -> i32 {
    let passes = |[a, b]: [Point; 2]| match (a.1 <= p.1, b.1 <= p.1, (b - a).cross(p - a) > 0.0) {
        (true, false, true) => 1,
        (false, true, false) => -1,
        _ => 0,
    };
    edges(ring).map(passes).sum()
}

/// Mirrors in the x axis if asked, then turns, scales and moves.
#[derive(Clone, Copy, Debug)]
pub struct Similarity {
    pub mirror: bool,
    pub angle: f64,
    pub scale: f64,
    pub shift: Point,
}

impl Similarity {
    pub const NONE: Self = Self { mirror: false, angle: 0.0, scale: 1.0, shift: Point(0.0, 0.0) };

    pub fn apply(&self, p: Point) -> Point {
        Point(p.0, if self.mirror { -p.1 } else { p.1 }).turned(self.angle) * self.scale + self.shift
    }
}
