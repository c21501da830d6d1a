//! A request in the tests' own terms.

use curvebound::{Request, Sampling, Scheme};

use super::plane::{Point, Similarity, corners, looped, points};
use super::wall::Wall;

#[derive(Clone, Debug)]
pub struct Scene {
    pub points: Vec<Point>,
    pub closed: bool,
    pub walls: Vec<Wall>,
    pub clearance: f64,
}

impl Scene {
    /// An open path with no clearance.
    pub fn new(path: &[[f64; 2]], walls: Vec<Wall>) -> Self {
        Self { points: points(path), closed: false, walls, clearance: 0.0 }
    }

    /// The request, without sampling.
    pub fn request(&self, scheme: Scheme) -> Request {
        let mut request = Request::new(self.points.iter().map(|p| [p.0, p.1]));
        request.closed = Some(self.closed);
        request.constraints = self.walls.iter().map(Wall::constraint).collect();
        request.clearance = self.clearance;
        request.scheme = scheme;
        request.sampling = Sampling::None;
        request
    }

    pub fn guide(&self) -> Vec<Point> {
        if self.closed { looped(&self.points) } else { self.points.clone() }
    }

    /// The diagonal of the points' box.
    pub fn size(&self) -> f64 {
        let [low, high] = corners(&self.points);
        (high - low).norm()
    }

    /// One unit in the last place of the largest coordinate.
    pub fn ulp(&self) -> f64 {
        let largest = self.points.iter().map(|p| p.0.abs().max(p.1.abs())).fold(0.0, f64::max);
        largest.next_up() - largest
    }

    /// The rounding that the guarantee allows.
    pub fn epsilon(&self) -> f64 {
        1e-9 * self.size() + 8.0 * self.ulp()
    }

    /// The scene's image. `None` if it has a grid that would no longer be upright.
    pub fn moved(&self, by: &Similarity) -> Option<Self> {
        Some(Self {
            points: self.points.iter().map(|&p| by.apply(p)).collect(),
            closed: self.closed,
            walls: self.walls.iter().map(|wall| wall.moved(by)).collect::<Option<_>>()?,
            clearance: self.clearance * by.scale,
        })
    }

    /// The same guide, the other way. A loop keeps its first point.
    pub fn reversed(&self) -> Self {
        let mut scene = self.clone();
        scene.points[usize::from(self.closed)..].reverse();
        scene
    }
}
