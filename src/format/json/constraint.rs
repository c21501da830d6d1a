//! Constraints.

use super::allowance::Allowance;
use super::cells::Cells;
use super::declare::{either, object, tagged, words};
use super::misshapen::explain_points;
use super::node::Node;
use super::read::{Read, counted, missing};
#[cfg(feature = "service")]
use super::schema;
use crate::model::{self, Error, Side};

/// A [`Constraint`] that has been read.
pub(super) struct AnyConstraint(pub model::Constraint);

impl AnyConstraint {
    pub fn unwrap_all(list: Vec<Self>) -> Vec<model::Constraint> {
        list.into_iter().map(|constraint| constraint.0).collect()
    }
}

impl Read for AnyConstraint {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        let constraint = Constraint::read(node, allowance)?;
        if !matches!(constraint, Constraint::Polyline(_) | Constraint::Polygon(_)) {
            allowance.vertices.take(1, node)?;
        }
        let region = |keep: Option<Region>| keep.map(|word| word.0);
        Ok(Self(match constraint {
            Constraint::Line(line) => model::Constraint::Line(line.settle(node)?),
            Constraint::Polyline(Polyline { points }) => model::Constraint::Polyline(model::Polyline::new(points.0)),
            Constraint::Polygon(Polygon { points, holes, keep }) => model::Constraint::Polygon(model::Polygon {
                points: points.0,
                holes: holes.into_iter().flatten().map(|hole| hole.0).collect(),
                keep: region(keep),
            }),
            Constraint::Circle(Circle { center, radius, keep }) => {
                model::Constraint::Circle(model::Circle { center: center.0, radius, keep: region(keep) })
            }
            Constraint::Ellipse(Ellipse { center, radii, rotation, keep }) => {
                let rotation = rotation.unwrap_or(0.0);
                model::Constraint::Ellipse(model::Ellipse { center: center.0, radii, rotation, keep: region(keep) })
            }
            Constraint::Grid(grid) => model::Constraint::Grid(grid.into()),
        }))
    }
}

tagged! {
    /// Something that the curve must not cross. Without `keep`, the curve stays on the side that most points are on.
    pub(super) enum Constraint as "a type of constraint", "Constraint" {
        "line" => Line(Line),
        "polyline" => Polyline(Polyline),
        "polygon" => Polygon(Polygon),
        "circle" => Circle(Circle),
        "ellipse" => Ellipse(Ellipse),
        "grid" => Grid(Grid),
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
enum Form {
    Equation,
    Through,
}

words! {
    /// The side to stay on: `positive` or `negative` for ax + by + c, `left` or `right` for a line through two points.
    struct LineSide((Form, Side)) as "a side of a line" {
        "positive" => (Form::Equation, Side::Positive),
        "negative" => (Form::Equation, Side::Negative),
        "left" => (Form::Through, Side::Positive),
        "right" => (Form::Through, Side::Negative),
    }
}

impl Line {
    fn settle(self, node: Node<'_>) -> Result<model::Line, Error> {
        let (form, mut line) = match (self.through, [self.a, self.b, self.c]) {
            (Some([from, to]), [None, None, None]) => (Form::Through, model::Line::through(from.0, to.0)),
            (Some(_), _) | (None, [None, None, None]) => {
                return Err(node.invalid("A line needs either `a`, `b` and `c`, or `through`. Give one of the two."));
            }
            (None, [a, b, c]) => {
                let given = |value: Option<f64>, name| value.ok_or_else(|| missing(node, "ax + by + c = 0", name));
                (Form::Equation, model::Line::new(given(a, "a")?, given(b, "b")?, given(c, "c")?))
            }
        };
        if self.keep.is_some_and(|LineSide((stated, _))| stated != form) {
            let detail = match form {
                Form::Equation => "A line given by `a`, `b` and `c` has no direction. Use `positive` or `negative`.",
                Form::Through => "A line given by `through` has no sign. Use `left` or `right`.",
            };
            return Err(node.invalid_field("keep", detail));
        }
        line.keep = self.keep.map(|LineSide((_, side))| side);
        Ok(line)
    }
}

object! {
    /// A wall of no thickness.
    pub(super) struct Polyline as "a polyline" {
        #[schema(value_type = Vec<Position>, min_items = 2)]
        points: Vertices,
    }
}

object! {
    /// A polygon of either winding. It may be concave, but must not cross itself.
    pub(super) struct Polygon as "a polygon" {
        /// Its vertices. The first may be repeated at the end.
        #[schema(value_type = Vec<Position>, min_items = 3)]
        points: Vertices,
        /// Rings cut out of it.
        #[schema(value_type = Option<Vec<Vec<Position>>>)]
        holes: Option<Vec<Vertices>>,
        keep: Option<Region>,
    }
}

object! {
    /// A circle.
    pub(super) struct Circle as "a circle" {
        center: Position,
        #[schema(exclusive_minimum = 0)]
        radius: f64,
        keep: Option<Region>,
    }
}

object! {
    /// An ellipse.
    pub(super) struct Ellipse as "an ellipse" {
        center: Position,
        #[schema(min_items = 2, max_items = 2)]
        radii: [f64; 2],
        /// The angle from +x to the first radius; 0 by default.
        rotation: Option<f64>,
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

object! {
    /// An occupancy grid, laid out as in ROS. The curve stays in free cells, and on the grid.
    pub(super) struct Grid as "a grid" {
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
        threshold: Option<f64>,
        unknown: Option<UnknownCells>,
    }
}

words! {
    /// What an unknown cell counts as; `blocked` by default.
    struct UnknownCells(model::Unknown) as "a way to treat unknown cells" {
        "blocked" => model::Unknown::Blocked,
        "free" => model::Unknown::Free,
    }
}

impl From<Grid> for model::Grid {
    fn from(wire: Grid) -> Self {
        Self {
            threshold: wire.threshold.unwrap_or(Self::THRESHOLD),
            unknown: wire.unknown.map(|word| word.0).unwrap_or_default(),
            ..Self::new(wire.origin.0, wire.resolution, wire.width, wire.height, wire.data.0)
        }
    }
}

struct Vertices(Vec<[f64; 2]>);

impl Read for Vertices {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        let explain = |error| explain_points(node, error);
        let count = allowance.vertices.take_items(node, "an array of vertices").map_err(explain)?;
        if count == 0 {
            return Err(node.invalid("There are no vertices here. Add them, or remove the shape."));
        }
        counted(node, count, |item| Position::read(item, allowance).map(|position| position.0))
            .map(Self)
            .map_err(explain)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Position(pub [f64; 2]);

either!(Position, "A place in the plane: [x, y], or an object.", schema::numbers(2, 2), PositionObject);

object! {
    /// A place in the plane.
    struct PositionObject as "a position" {
        x: f64,
        y: f64,
    }
}

impl Read for Position {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        if node.is_object() {
            return PositionObject::read(node, allowance).map(|PositionObject { x, y }| Self([x, y]));
        }
        let mut items = node.items();
        let (Some(x), Some(y), None) = (items.next(), items.next(), items.next()) else {
            return Err(node.is_not("a position, as [x, y]"));
        };
        Ok(Self([f64::read(x, allowance)?, f64::read(y, allowance)?]))
    }
}
