//! The index of the constraints. It knows of no clearance, ε or deadline, so one serves any number of requests.

use super::cells::Cells;
use super::conic::Axes;
use super::outline::Outline;
use super::tree::Tree;
use super::validate;
use crate::geometry::{Bounds, Vec2};
use crate::model::{Constraint, Error, LineForm};

/// Constraints in the caller's own coordinates, with an R-tree of their parts. It never changes, so threads can share it.
pub(crate) struct Map {
    /// One for each constraint.
    pub(super) bodies: Vec<Body>,
    /// For each constraint, whether the positive side of its line or the inside of its shape is kept. Where it does not
    /// say, the positive side and the outside are.
    pub(super) sides: Vec<bool>,
    /// Each line, with its constraint's index. Lines are endless, and so are not in the tree.
    pub(super) lines: Vec<(usize, LineForm)>,
    /// For each box in the tree, its constraint and which chunk or block of it.
    pub(super) parts: Vec<(usize, usize)>,
    pub(super) tree: Tree,
}

/// One constraint's geometry.
pub(super) enum Body {
    /// An index into the lines.
    Line(usize),
    Polyline(Outline),
    Polygon(Outline),
    Conic(Vec2, Axes),
    Grid(Cells),
}

impl Map {
    /// Checks the constraints and indexes them. Checking a large polygon takes long, so it gives up once `should_stop`.
    pub fn new(constraints: &[Constraint], should_stop: &(dyn Fn() -> bool + Sync)) -> Result<Self, Error> {
        validate::constraints(constraints, should_stop)?;
        let mut lines = Vec::new();
        let body = |(owner, constraint): (usize, &Constraint)| match constraint {
            Constraint::Line(line) => {
                lines.push((owner, line.form));
                Body::Line(lines.len() - 1)
            }
            Constraint::Polyline(wall) => Body::Polyline(Outline::of([&wall.points], false)),
            Constraint::Polygon(polygon) => {
                Body::Polygon(Outline::of(std::iter::once(&polygon.points).chain(&polygon.holes), true))
            }
            Constraint::Circle(circle) => Body::Conic(circle.center.into(), Axes::new([circle.radius; 2], 0.0)),
            Constraint::Ellipse(ellipse) => {
                Body::Conic(ellipse.center.into(), Axes::new(ellipse.radii, ellipse.rotation))
            }
            Constraint::Grid(grid) => Body::Grid(Cells::new(grid)),
        };
        let bodies: Vec<_> = constraints.iter().enumerate().map(body).collect();
        let (mut parts, mut boxes) = (Vec::new(), Vec::new());
        for (owner, body) in bodies.iter().enumerate() {
            let mut add = |(part, bounds): (usize, Bounds)| {
                parts.push((owner, part));
                boxes.push(bounds);
            };
            match body {
                Body::Line(_) => {}
                Body::Polyline(outline) | Body::Polygon(outline) => {
                    (0..outline.chunks.len()).for_each(|chunk| add((chunk, outline.chunk_bounds(chunk))));
                }
                Body::Conic(center, axes) => add((0, axes.bounds_about(*center))),
                Body::Grid(cells) => cells.walled_blocks().for_each(add),
            }
        }
        let side =
            |constraint: &Constraint| constraint.keeps_positive().unwrap_or(matches!(constraint, Constraint::Line(_)));
        Ok(Self { bodies, sides: constraints.iter().map(side).collect(), lines, parts, tree: Tree::new(&boxes) })
    }
}
