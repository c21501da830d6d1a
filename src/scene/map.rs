//! The index of the constraints. It knows of no clearance, ε or deadline, so one serves any number of requests.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use super::cells::Cells;
use super::conic::Axes;
use super::outline::Outline;
use super::tree::Tree;
use super::validate;
use crate::geometry::{Bounds, Vec2};
use crate::model::{Constraint, Error, LineForm};

/// Constraints in the caller's own coordinates, with an R-tree of their parts. It never changes, so threads can share it.
pub(crate) struct Map {
    /// One for each constraint, where a held map counts as all that it holds.
    pub(super) bodies: Vec<Body>,
    /// For each constraint, whether the positive side of its line or the inside of its shape is kept. Where it does not
    /// say, the positive side and the outside are.
    pub(super) sides: Arc<Vec<bool>>,
    /// The grids and the shapes to stay inside, which forbid places that are far from their walls.
    pub(super) fences: Vec<usize>,
    /// Each line, with its constraint's index. Lines are endless, and so are not in the tree.
    pub(super) lines: Vec<(usize, LineForm)>,
    /// For each box in the tree, its constraint and which chunk or block of it.
    pub(super) parts: Vec<(usize, usize)>,
    pub(super) tree: Tree,
    /// The [`Mesh`](super::Mesh) for routes, once one has needed it. Its type is hidden, since it is built from this map.
    pub(super) mesh: OnceLock<Arc<dyn Any + Send + Sync>>,
}

/// One constraint's geometry.
#[derive(Clone)]
pub(super) enum Body {
    /// An index into the lines.
    Line(usize),
    Polyline(Arc<Outline>),
    Polygon(Arc<Outline>),
    Conic(Vec2, Axes),
    Grid(Arc<Cells>),
}

impl Map {
    /// Checks the constraints and indexes them. Checking a large polygon takes long, so it gives up once `should_stop`.
    pub fn new(constraints: &[Constraint], should_stop: &(dyn Fn() -> bool + Sync)) -> Result<Self, Error> {
        validate::constraints(constraints, should_stop)?;
        let (mut bodies, mut lines) = (Vec::with_capacity(constraints.len()), Vec::new());
        for constraint in constraints {
            let held = constraint.held().and_then(|map| map.index::<Self>());
            for (item, member) in constraint.members().iter().enumerate() {
                let body = match (member, &held) {
                    (Constraint::Line(line), _) => {
                        lines.push((bodies.len(), line.form));
                        Body::Line(lines.len() - 1)
                    }
                    (_, Some(held)) => held.bodies[item].clone(),
                    (Constraint::Polyline(wall), _) => Body::Polyline(Outline::of([&wall.points], false).into()),
                    (Constraint::Polygon(polygon), _) => {
                        Body::Polygon(Outline::of(std::iter::once(&polygon.points).chain(&polygon.holes), true).into())
                    }
                    (Constraint::Circle(circle), _) => {
                        Body::Conic(circle.center.into(), Axes::new([circle.radius; 2], 0.0))
                    }
                    (Constraint::Ellipse(ellipse), _) => {
                        Body::Conic(ellipse.center.into(), Axes::new(ellipse.radii, ellipse.rotation))
                    }
                    (Constraint::Grid(grid), _) => Body::Grid(Cells::new(grid).into()),
                    (Constraint::Map(_), _) => return Err(Error::invalid("/constraints", "A map has no index.")),
                };
                bodies.push(body);
            }
        }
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
        let sides = Arc::new(Vec::from_iter(constraints.iter().flat_map(Constraint::members).map(side)));
        let is_fence = |&owner: &usize| match bodies[owner] {
            Body::Line(_) => false,
            Body::Grid(_) => true,
            _ => sides[owner],
        };
        let fences = (0..bodies.len()).filter(is_fence).collect();
        Ok(Self { bodies, sides, fences, lines, parts, tree: Tree::new(&boxes), mesh: OnceLock::new() })
    }

    /// About how many bytes the bodies and the tree take.
    pub fn bytes(&self) -> usize {
        /// A part's entry, and its box and those above it in this tree and in an outline's own.
        const PART: usize = 128;
        let own = |body: &Body| match body {
            Body::Line(_) | Body::Conic(..) => 0,
            Body::Polyline(outline) | Body::Polygon(outline) => size_of::<Outline>() + size_of_val(&*outline.vertices),
            Body::Grid(cells) => cells.bytes(),
        };
        size_of_val(&*self.bodies) + self.bodies.iter().map(own).sum::<usize>() + self.parts.len() * PART
    }
}
