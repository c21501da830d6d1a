//! Constraints.

use serde::Serializer;

use super::cells::Cells;
use super::context::Context;
use super::convert::Convert;
use super::declare::{either, object, record, tagged, words, wrapper};
use super::misshapen::explain_points;
use super::node::Node;
use super::read::{Read, counted, missing};
#[cfg(feature = "service")]
use super::schema;
use super::write::{self, Write};
use crate::model::{self, Error, LineForm, Side};

/// A [`Constraint`] that has been counted toward the limit on vertices, and whose fields agree with one another.
pub(super) struct AnyConstraint(model::Constraint);

wrapper!(AnyConstraint, model::Constraint);

impl Read for AnyConstraint {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        let constraint = Constraint::read(node, context)?;
        if !matches!(constraint, Constraint::Polyline(_) | Constraint::Polygon(_)) {
            context.vertices.take(1, node)?;
        }
        if let Constraint::Line(line) = &constraint {
            line.check(node)?;
        }
        Ok(Self(constraint.into_model()))
    }
}

impl Write for AnyConstraint {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Constraint::from_model(&self.0).write(serializer)
    }
}

tagged! {
    /// Something that the curve must not cross. Without `keep`, the curve stays on the side that most points are on.
    pub(super) enum Constraint for model::Constraint as "a type of constraint", "Constraint" {
        "line" => Line(line) as Line,
        "polyline" => Polyline(polyline) as Polyline,
        "polygon" => Polygon(polygon) as Polygon,
        "circle" => Circle(circle) as Circle,
        "ellipse" => Ellipse(ellipse) as Ellipse,
        "grid" => Grid(grid) as Grid,
        "map" => Map(map) as Map,
    }
}

object! {
    /// An endless line: either ax + by + c = 0, or `through` two points.
    pub(super) struct Line as "a line" {
        a: Option<f64>,
        b: Option<f64>,
        c: Option<f64>,
        /// Two points on the line, in place of `a`, `b` and `c`.
        #[schema(min_items = 2, max_items = 2)]
        through: Option<[Position; 2]>,
        keep: Option<LineSide>,
    }
}

/// The two ways to state a line, each with its own words for the sides.
#[derive(Clone, Copy, PartialEq)]
enum LineNotation {
    Equation,
    Through,
}

words! {
    /// The side to stay on: `positive` or `negative` for ax + by + c, `left` or `right` for a line through two points.
    struct LineSide((LineNotation, Side)) as "a side of a line" {
        "positive" => (LineNotation::Equation, Side::Positive),
        "negative" => (LineNotation::Equation, Side::Negative),
        "left" => (LineNotation::Through, Side::Positive),
        "right" => (LineNotation::Through, Side::Negative),
    }
}

impl Line {
    /// Refuses a line that is not stated wholly in one notation.
    fn check(&self, node: Node<'_>) -> Result<(), Error> {
        let notation = match (self.through, [self.a, self.b, self.c]) {
            (Some(_), [None, None, None]) => LineNotation::Through,
            (Some(_), _) | (None, [None, None, None]) => {
                return Err(node.invalid("A line needs either `a`, `b` and `c`, or `through`. Give one of the two."));
            }
            (None, coefficients) => match coefficients.iter().position(Option::is_none) {
                Some(index) => return Err(missing(node, "ax + by + c = 0", ["a", "b", "c"][index])),
                None => LineNotation::Equation,
            },
        };
        if self.keep.is_some_and(|LineSide((stated, _))| stated != notation) {
            let detail = match notation {
                LineNotation::Equation => {
                    "A line given by `a`, `b` and `c` has no direction. Use `positive` or `negative`."
                }
                LineNotation::Through => "A line given by `through` has no sign. Use `left` or `right`.",
            };
            return Err(node.invalid_field("keep", detail));
        }
        Ok(())
    }
}

impl Convert for Line {
    type Model = model::Line;

    fn into_model(self) -> model::Line {
        // `check` has refused a missing coefficient. Were one to get here, the solver would refuse the NaN.
        let [a, b, c] = [self.a, self.b, self.c].map(|coefficient| coefficient.unwrap_or(f64::NAN));
        let form = self.through.map_or(LineForm::Equation { a, b, c }, |[from, to]| LineForm::Through([from.0, to.0]));
        model::Line { form, keep: self.keep.map(|LineSide((_, side))| side) }
    }

    fn from_model(line: &model::Line) -> Self {
        let (notation, [a, b, c], through) = match line.form {
            LineForm::Equation { a, b, c } => (LineNotation::Equation, [a, b, c].map(Some), None),
            LineForm::Through(points) => (LineNotation::Through, [None; 3], Some(points.map(Position))),
        };
        Self { a, b, c, through, keep: line.keep.map(|side| LineSide((notation, side))) }
    }
}

record! {
    /// A wall of no thickness.
    pub(super) struct Polyline for model::Polyline as "a polyline" {
        #[schema(value_type = Vec<Position>, min_items = 2)]
        points: Vertices,
    }
}

record! {
    /// A polygon of either winding. It may be concave, but must not cross itself.
    pub(super) struct Polygon for model::Polygon as "a polygon" {
        /// Its vertices. The first may be repeated at the end.
        #[schema(value_type = Vec<Position>, min_items = 3)]
        points: Vertices,
        /// Rings cut out of it.
        #[schema(value_type = Option<Vec<Vec<Position>>>)]
        holes: Option<Vec<Vertices>> = Vec::new(),
        keep: Option<Region>,
    }
}

record! {
    /// A circle.
    pub(super) struct Circle for model::Circle as "a circle" {
        center: Position,
        #[schema(exclusive_minimum = 0)]
        radius: f64,
        keep: Option<Region>,
    }
}

record! {
    /// An ellipse.
    pub(super) struct Ellipse for model::Ellipse as "an ellipse" {
        center: Position,
        #[schema(min_items = 2, max_items = 2)]
        radii: [f64; 2],
        /// The angle from +x to the first radius; 0 by default.
        rotation: Option<f64> = 0.0,
        keep: Option<Region>,
    }
}

words! {
    /// The side to stay on: `inside` a fence, or `outside` an obstacle.
    struct Region(model::Region) as "a side of a shape" {
        "inside" => model::Region::Inside,
        "outside" => model::Region::Outside,
    }
}

record! {
    /// An occupancy grid, laid out as in ROS. The curve stays in free cells, and on the grid.
    pub(super) struct Grid for model::Grid as "a grid" {
        /// The corner of the first cell, with the least x and y.
        origin: Position,
        /// The side of a cell.
        #[schema(exclusive_minimum = 0)]
        resolution: f64,
        /// Cells in a row.
        #[schema(minimum = 1)]
        width: usize,
        /// Rows.
        #[schema(minimum = 1)]
        height: usize,
        /// `width` × `height` cells, row after row from the origin up: 0 to 100, or -1 for unknown.
        #[schema(value_type = Vec<i8>)]
        data: Cells,
        /// A cell at or above this is blocked; 65 by default.
        threshold: Option<f64> = model::Grid::THRESHOLD,
        unknown: Option<UnknownCells> = model::Unknown::default(),
    }
}

words! {
    /// What an unknown cell counts as; `blocked` by default.
    struct UnknownCells(model::Unknown) as "a way to treat unknown cells" {
        "blocked" => model::Unknown::Blocked,
        "free" => model::Unknown::Free,
    }
}

object! {
    /// Every constraint of a map that the service holds. It counts as one, in indices and toward the limits.
    pub(super) struct Map as "a map" {
        /// One of the names that `GET /v1/maps` lists.
        name: String,
    }
}

impl Convert for Map {
    type Model = model::MapRef;

    fn into_model(self) -> model::MapRef {
        model::MapRef::new(self.name)
    }

    fn from_model(map: &model::MapRef) -> Self {
        Self { name: map.name().to_owned() }
    }
}

pub(super) struct Vertices(Vec<[f64; 2]>);

wrapper!(Vertices, Vec<[f64; 2]>);

impl Read for Vertices {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        let explain = |error| explain_points(node, error);
        let count = context.vertices.take_items(node, "an array of vertices").map_err(explain)?;
        if count == 0 {
            return Err(node.invalid("There are no vertices here. Add them, or remove the shape."));
        }
        counted(node, count, |item| Position::read(item, context).map(|position| position.0)).map(Self).map_err(explain)
    }
}

impl Write for Vertices {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write::items(&self.0, serializer)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Position(pub [f64; 2]);

wrapper!(Position, [f64; 2]);

either!(Position, "A place in the plane: [x, y], or an object.", schema::numbers(2, 2), PositionObject);

object! {
    /// A place in the plane.
    struct PositionObject as "a position" {
        x: f64,
        y: f64,
    }
}

impl Read for Position {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        if node.is_object() {
            return PositionObject::read(node, context).map(|PositionObject { x, y }| Self([x, y]));
        }
        let mut items = node.items();
        let (Some(x), Some(y), None) = (items.next(), items.next(), items.next()) else {
            return Err(node.is_not("a position, as [x, y]"));
        };
        Ok(Self([f64::read(x, context)?, f64::read(y, context)?]))
    }
}

impl Write for Position {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }
}
