//! The constraints of one request, and the index that finds the walls near a place.

use std::ops::ControlFlow;

use super::cells::Cells;
use super::conic::Conic;
use super::footholds::Footholds;
use super::half_plane::HalfPlane;
use super::outline::Outline;
use super::spec::Constraint;
use super::tree::Tree;
use super::wall::{Form, Wall};
use crate::deadline::Deadline;
use crate::geometry::{Bounds, Capsule, Scale, Vec2};

/// The constraints of one request. Once the deadline has passed, a test that needs long work answers "not clear".
pub(crate) struct Scene {
    pub clearance: f64,
    /// What the scene's own coordinates are relative to.
    pub origin: Vec2,
    /// How the guide gets past the walls that it touches.
    pub footholds: Footholds,
    pub(super) scale: Scale,
    pub(super) deadline: Deadline,
    /// One for each constraint.
    pub(super) bodies: Vec<Body>,
    pub(super) lines: Vec<HalfPlane>,
    /// For each box in the tree, its constraint and which chunk or block of it.
    parts: Vec<(usize, usize)>,
    tree: Tree,
}

/// One constraint's geometry.
pub(super) enum Body {
    /// An index into the scene's lines. They are endless, and so not in the tree.
    Line {
        index: usize,
        keep_positive: bool,
    },
    Polyline(Outline),
    Polygon {
        outline: Outline,
        keep_inside: bool,
    },
    Conic(Conic),
    Grid(Cells),
}

impl Scene {
    /// The scene of constraints that have passed [`fields::check`](super::fields::check). Until its sides are
    /// settled, it keeps the positive side of each line and the outside of each shape.
    pub fn new(constraints: &[Constraint], clearance: f64, origin: Vec2, scale: Scale, deadline: &Deadline) -> Self {
        let mut lines = Vec::new();
        let conic = |center: [f64; 2], radii, rotation| Conic::new(Vec2::from(center) - origin, radii, rotation);
        let body = |(owner, constraint): (usize, &Constraint)| match constraint {
            Constraint::Line(line) => {
                lines.push(HalfPlane::new(owner, line.form, origin, clearance, scale));
                Body::Line { index: lines.len() - 1, keep_positive: true }
            }
            Constraint::Polyline(wall) => {
                Body::Polyline(Outline::relative([&wall.points].into_iter(), false, origin, scale.size))
            }
            Constraint::Polygon(polygon) => {
                let rings = std::iter::once(&polygon.points).chain(&polygon.holes);
                Body::Polygon { outline: Outline::relative(rings, true, origin, scale.size), keep_inside: false }
            }
            Constraint::Circle(circle) => Body::Conic(conic(circle.center, [circle.radius; 2], 0.0)),
            Constraint::Ellipse(ellipse) => Body::Conic(conic(ellipse.center, ellipse.radii, ellipse.rotation)),
            Constraint::Grid(grid) => Body::Grid(Cells::new(grid, origin)),
        };
        let bodies: Vec<_> = constraints.iter().enumerate().map(body).collect();
        let (mut parts, mut boxes) = (Vec::new(), Vec::new());
        for (owner, body) in bodies.iter().enumerate() {
            let mut add = |(part, bounds): (usize, Bounds)| {
                parts.push((owner, part));
                boxes.push(bounds);
            };
            match body {
                Body::Line { .. } => {}
                Body::Polyline(outline) | Body::Polygon { outline, .. } => {
                    (0..outline.chunks.len()).for_each(|chunk| add((chunk, outline.chunk_bounds(chunk))));
                }
                Body::Conic(conic) => add((0, conic.bounds())),
                Body::Grid(cells) => cells.walled_blocks().for_each(add),
            }
        }
        let (tree, deadline) = (Tree::new(&boxes), deadline.clone());
        Self { clearance, origin, scale, deadline, bodies, lines, footholds: Footholds::default(), parts, tree }
    }

    pub fn is_empty(&self) -> bool {
        self.bodies.is_empty()
    }

    pub fn lines(&self) -> &[HalfPlane] {
        &self.lines
    }

    /// Whether there is any constraint other than lines.
    pub fn has_obstacles(&self) -> bool {
        self.bodies.len() > self.lines.len()
    }

    /// Visits each wall but the lines that may meet the capsule: all that do, and a few that are close.
    pub(super) fn visit_walls<'a, B>(
        &'a self,
        capsule: &Capsule,
        mut visit: impl FnMut(Wall<'a>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if !self.has_obstacles() {
            return ControlFlow::Continue(());
        }
        let test = capsule.box_test();
        self.tree.search(&test, &mut |index| {
            let (owner, part) = self.parts[index];
            let mut edge = |a, b| {
                if test(&Bounds::of([a, b])) {
                    visit(Wall { owner, form: Form::Edge(a, b) })
                } else {
                    ControlFlow::Continue(())
                }
            };
            match &self.bodies[owner] {
                Body::Line { .. } => ControlFlow::Continue(()),
                Body::Polyline(outline) | Body::Polygon { outline, .. } => {
                    outline.chunks[part].clone().map(|i| outline.edge(i)).try_for_each(|(a, b)| edge(a, b))
                }
                Body::Conic(conic) => visit(Wall { owner, form: Form::Conic(conic) }),
                Body::Grid(cells) => cells.walls(part, &mut edge),
            }
        })
    }

    /// [`Self::visit_walls`] to the end.
    pub(super) fn for_walls<'a>(&'a self, capsule: &Capsule, mut visit: impl FnMut(Wall<'a>)) {
        let _ = self.visit_walls::<()>(capsule, |wall| {
            visit(wall);
            ControlFlow::Continue(())
        });
    }

    /// The walls but the lines that meet the capsule.
    pub(super) fn walls_meeting(&self, capsule: &Capsule) -> Vec<Wall<'_>> {
        let mut walls = Vec::new();
        self.for_walls(capsule, |wall| walls.extend(wall.meets(capsule).then_some(wall)));
        walls
    }

    pub(super) fn line_walls(&self) -> impl Iterator<Item = Wall<'_>> {
        self.lines.iter().map(|line| Wall { owner: line.owner, form: Form::Line(line) })
    }

    /// Whether `p`, relative to the origin, is on the side of constraint `owner` that the curve must keep out of.
    pub(super) fn is_solid(&self, owner: usize, p: Vec2) -> bool {
        match &self.bodies[owner] {
            Body::Line { index, .. } => self.lines[*index].height(p) < 0.0,
            Body::Polyline(_) => false,
            Body::Polygon { outline, keep_inside } => outline.contains(p) != *keep_inside,
            Body::Conic(conic) => conic.contains(p) != conic.keep_inside,
            Body::Grid(cells) => cells.is_blocked(p),
        }
    }
}
