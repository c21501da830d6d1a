//! The least distance from a curve to the constraints, as the report gives it.

use crate::geometry::bernstein::negative_at;
use crate::geometry::{Capsule, Cubic, Piece, Shape, descend};
use crate::scene::{Scene, Wall};

/// The least distance is found to this fraction of itself, plus ε.
pub(super) const PRECISION: f64 = 1e-6;

impl Scene {
    /// The least distance from shapes that keep the clearance to any constraint; `None` without constraints.
    pub fn least_distance<'a>(&self, shapes: impl Iterator<Item = &'a Shape> + Clone) -> Option<f64> {
        self.least_distance_above(shapes, self.clearance)
    }

    /// The least distance from the shapes to any boundary. The search ends once it is down to `floor`, and 0 is the least.
    pub fn least_distance_above<'a>(&self, shapes: impl Iterator<Item = &'a Shape> + Clone, floor: f64) -> Option<f64> {
        let first = shapes.clone().next()?.start() - self.origin;
        let (best, _) = self.nearest_wall(first, f64::INFINITY, |_| true)?;
        let mut search = Search { scene: self, best, floor, walls: Vec::new(), steps: 0 };
        // A scattering of joints first, or a curve that closes in on a wall would improve on the best at every shape.
        let stride = shapes.size_hint().0.isqrt().max(1);
        for shape in shapes.clone().step_by(stride).take_while(|_| stride < 32 || !self.deadline.passed()) {
            let nearer = self.nearest_wall(shape.end() - self.origin, search.best, |_| true);
            search.best = nearer.map_or(search.best, |(gap, _)| gap);
        }
        for shape in shapes {
            if search.is_over() {
                break;
            }
            search.follow(&shape.relative_to(self.origin));
        }
        Some(if search.best <= floor + self.scale.epsilon { floor } else { search.best })
    }
}

/// Branch and bound for the least distance.
struct Search<'a> {
    scene: &'a Scene,
    best: f64,
    floor: f64,
    /// A stack of the walls that may come nearer than the best to the pieces being cut.
    walls: Vec<Wall<'a>>,
    steps: usize,
}

impl Search<'_> {
    fn is_over(&mut self) -> bool {
        self.steps += 1;
        if self.scene.deadline.passed_at(self.steps) {
            self.best = self.floor;
        }
        self.best <= self.floor + self.scene.scale.epsilon
    }

    /// The distance that a wall must beat to matter.
    fn to_beat(&self) -> f64 {
        self.best * (1.0 - PRECISION) - 0.25 * self.scene.scale.epsilon
    }

    fn follow(&mut self, shape: &Shape) {
        let (scene, piece) = (self.scene, Piece::of(shape));
        self.walls.clear();
        for wall in scene.line_walls() {
            let heights = piece.hull().map(|p| wall.gap_to(p));
            if heights.iter().any(|&height| height < self.to_beat()) && !self.settles(shape, heights) {
                self.walls.push(wall);
            }
        }
        if scene.has_obstacles() {
            scene.for_walls(&Capsule::around(&piece).padded(self.to_beat()), |wall| self.walls.push(wall));
        }
        if !self.walls.is_empty() {
            self.cut(&piece, 0, 0);
        }
    }

    /// Lowers the best to a cubic's least height over a line, and says whether that needs no further search.
    fn settles(&mut self, shape: &Shape, heights: [f64; 4]) -> bool {
        let Shape::Cubic(Cubic { weights, .. }) = shape else { return false };
        self.best = descend(heights, *weights, self.best);
        negative_at::<4>(std::array::from_fn(|i| weights[i] * (heights[i] - self.to_beat()))).is_none()
    }

    fn cut(&mut self, piece: &Piece, first: usize, depth: u32) {
        let (capsule, top) = (Capsule::around(piece), self.walls.len());
        for i in first..top {
            if !self.walls[i].is_plainly_off(&capsule.padded(self.best)) {
                // The piece comes within its deviation of every point of its chord.
                let gap = self.walls[i].approach(capsule.a, capsule.b).gap;
                self.best = self.best.min(gap + capsule.radius);
                if gap - capsule.radius < self.to_beat() {
                    self.walls.push(self.walls[i]);
                }
            }
        }
        if self.walls.len() > top && depth < Piece::MAX_DEPTH && !self.is_over() {
            let (early, late) = piece.split();
            self.cut(&early, top, depth + 1);
            self.cut(&late, top, depth + 1);
        }
        self.walls.truncate(top);
    }
}
