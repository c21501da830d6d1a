//! The walls round a vehicle, and how near its body comes to them in a short move. Coordinates are local.
//!
//! Two polygons are nearest at a vertex of one of them. While they slide past each other, that distance is least at an end of
//! the move, or as a vertex of one passes a vertex of the other. Each of those distances is given by itself, since each is
//! smooth in the poses and their least is not. A vertex's path is taken for straight, which is off by an eighth of its length
//! times its turn. Distances have no sign: a move that starts clear and goes through a wall has a gap of 0.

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

    /// Visits each place where the body comes nearer than `within` to a wall, after the start of a move. With no footprint it
    /// is a point.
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
        let apart = |offset: Vec2, radius: f64, fraction: f64| {
            let distance = offset.length();
            Approach { gap: distance - radius, fraction, normal: offset / distance.max(f64::MIN_POSITIVE) }
        };
        for &vertex in footprint.map_or(&[Vec2::ZERO][..], |footprint| &footprint.vertices) {
            let (a, b) = (from.place(vertex), to.place(vertex));
            let (zone, lever) = (Bounds::of([a, b]).padded(within), |fraction| (a - from.at).lerp(b - to.at, fraction));
            for (wall, _) in self.walls.iter().filter(|(_, bounds)| bounds.overlaps(&zone)) {
                let at_end = match wall.shape {
                    WallShape::Edge(p, q) => match crossing([a, b], [p, q]) {
                        Some(fraction) => apart(Vec2::ZERO, 0.0, fraction),
                        None => apart(b - p.lerp(q, b.fraction_along(p, q)), 0.0, 1.0),
                    },
                    WallShape::Conic(conic) if !conic.keep_inside => wall.approach(a, b),
                    _ => Approach { fraction: 1.0, ..wall.approach(b, b) },
                };
                offer(at_end, lever(at_end.fraction))?;
            }
            let is_near = |post: Vec2| zone.overlaps(&Bounds { min: post, max: post });
            for &(post, _) in self.posts.iter().filter(|&&(post, radius)| radius == 0.0 && is_near(post)) {
                let fraction = post.fraction_along(a, b);
                offer(apart(a.lerp(b, fraction) - post, 0.0, fraction), lever(fraction))?;
            }
        }
        let Some(footprint) = footprint else { return ControlFlow::Continue(()) };
        for &(post, radius) in &self.posts {
            let (a, b) = (from.in_frame(post), to.in_frame(post));
            let zone = Bounds::of([a, b]).padded(within + radius);
            if !zone.overlaps(&footprint.bounds) {
                continue;
            }
            for [p, q] in footprint.edges().filter(|&edge| Bounds::of(edge).overlaps(&zone)) {
                let nearest = to.place(p.lerp(q, b.fraction_along(p, q)));
                let through = crossing([a, b], [p, q]).map(|fraction| apart(Vec2::ZERO, 0.0, fraction));
                offer(through.unwrap_or_else(|| apart(nearest - post, radius, 1.0)), nearest - to.at)?;
            }
        }
        // An ellipse has no vertex, so the body's edges are held against all of it.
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

/// The fraction of the way along the first edge at which it crosses the second, if it does.
fn crossing([a, b]: [Vec2; 2], [p, q]: [Vec2; 2]) -> Option<f64> {
    let (first, last) = ((q - p).cross(a - p), (q - p).cross(b - p));
    let is_across = || (b - a).cross(p - a) * (b - a).cross(q - a).signum() <= 0.0;
    ((first < 0.0) != (last < 0.0) && is_across()).then(|| first / (first - last))
}

fn is_oval_obstacle(wall: &Wall<'_>) -> bool {
    matches!(wall.shape, WallShape::Conic(conic) if !conic.keep_inside && conic.axes.minor() < conic.axes.major())
}
