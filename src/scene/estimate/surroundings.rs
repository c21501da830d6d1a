//! The walls round a vehicle, and how near its body comes to them in a short move. Coordinates are local.
//!
//! Two polygons are nearest at a vertex of one of them. So each vertex of the body is followed past the walls, and each
//! vertex of a wall is followed past the body, in the body's frame. Their paths are taken for straight, which is off by
//! about an eighth of the move's length times its turn. Distances have no sign: a move that starts clear and goes through
//! a wall has a gap of 0.

use std::ops::ControlFlow;

use crate::geometry::{Bounds, Capsule, Footprint, Placement, Vec2};
use crate::scene::{Approach, Scene, Wall, WallShape};

/// Where a body comes near to a wall in one move.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Brush {
    /// Its `fraction` is that of the move, and its `normal` points from the wall to the body.
    pub approach: Approach,
    /// From the vehicle's origin to the part of the body that is nearest.
    pub lever: Vec2,
}

/// The walls near a place.
#[derive(Default)]
pub(crate) struct Surroundings<'a> {
    walls: Vec<(Wall<'a>, Bounds)>,
    /// The ends of the edges, and the largest disc in each conic that is an obstacle, each with its radius.
    posts: Vec<(Vec2, f64)>,
}

impl<'a> Surroundings<'a> {
    /// Takes the walls that meet `zone`, in place of those that it had.
    pub fn gather(&mut self, scene: &'a Scene, zone: &Capsule) {
        let everywhere = Bounds::of([zone.a, zone.b]).padded(zone.radius);
        self.walls.clear();
        self.posts.clear();
        self.walls.extend(scene.line_walls().filter(|line| line.meets(zone)).map(|line| (line, everywhere)));
        scene.for_walls(zone, |wall| match wall.shape {
            WallShape::Edge(a, b) => {
                self.walls.push((wall, Bounds::of([a, b])));
                for end in [a, b] {
                    if self.posts.last() != Some(&(end, 0.0)) && zone.gap_to(end) <= 0.0 {
                        self.posts.push((end, 0.0));
                    }
                }
            }
            WallShape::Conic(conic) if !conic.keep_inside => {
                self.walls.push((wall, conic.axes.bounds_about(conic.center)));
                self.posts.push((conic.center, conic.axes.minor()));
            }
            _ => self.walls.push((wall, everywhere)),
        });
    }

    /// Visits each place where the body comes nearer than `within` to a wall. With no footprint it is a point.
    pub fn brushes<B>(
        &self,
        footprint: Option<&Footprint>,
        [from, to]: [Placement; 2],
        within: f64,
        mut visit: impl FnMut(Brush) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut offer = |approach: Approach, lever: Vec2| {
            if approach.gap < within { visit(Brush { approach, lever }) } else { ControlFlow::Continue(()) }
        };
        for &vertex in footprint.map_or(&[Vec2::ZERO][..], |footprint| &footprint.vertices) {
            let (a, b) = (from.place(vertex), to.place(vertex));
            let zone = Bounds::of([a, b]).padded(within);
            for (wall, _) in self.walls.iter().filter(|(_, bounds)| bounds.overlaps(&zone)) {
                let approach = wall.approach(a, b);
                offer(approach, (a - from.at).lerp(b - to.at, approach.fraction))?;
            }
        }
        let Some(footprint) = footprint else { return ControlFlow::Continue(()) };
        for &(post, radius) in &self.posts {
            let (a, b) = (from.in_frame(post), to.in_frame(post));
            let zone = Bounds::of([a, b]).padded(within + radius);
            if !zone.overlaps(&footprint.bounds) {
                continue;
            }
            for [start, end] in footprint.edges().filter(|&edge| Bounds::of(edge).overlaps(&zone)) {
                let Approach { gap, fraction, normal } =
                    Wall { owner: 0, shape: WallShape::Edge(start, end) }.approach(a, b);
                let turned = Placement { at: Vec2::ZERO, nose: from.nose.lerp(to.nose, fraction).unit() };
                let approach = Approach { gap: gap - radius, fraction, normal: -turned.place(normal) };
                offer(approach, turned.place(a.lerp(b, fraction) - normal * gap))?;
            }
        }
        // An ellipse has no vertex to follow, so the body's edges are held against it where the move ends.
        for (wall, bounds) in self.walls.iter().filter(|(wall, _)| is_oval_obstacle(wall)) {
            for [a, b] in footprint.edges().map(|edge| edge.map(|vertex| to.place(vertex))) {
                if Bounds::of([a, b]).padded(within).overlaps(bounds) {
                    let approach = wall.approach(a, b);
                    offer(Approach { fraction: 1.0, ..approach }, a.lerp(b, approach.fraction) - to.at)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// The least distance from a body at rest to the walls, up to `within`. It is 0 if one is under the body.
    pub fn gap(&self, footprint: Option<&Footprint>, pose: Placement, within: f64) -> f64 {
        let mut least = within;
        let _ = self.brushes::<()>(footprint, [pose; 2], within, |brush| {
            least = least.min(brush.approach.gap);
            ControlFlow::Continue(())
        });
        let is_under = |footprint: &Footprint| {
            let crosses = |[a, b]: [Vec2; 2]| {
                self.walls.iter().any(|(wall, _)| wall.approach(pose.place(a), pose.place(b)).gap <= 0.0)
            };
            self.posts.iter().any(|&(post, _)| footprint.contains(pose.in_frame(post)))
                || footprint.edges().any(crosses)
        };
        if footprint.is_some_and(is_under) { 0.0 } else { least.max(0.0) }
    }
}

fn is_oval_obstacle(wall: &Wall<'_>) -> bool {
    matches!(wall.shape, WallShape::Conic(conic) if !conic.keep_inside && conic.axes.minor() < conic.axes.major())
}
