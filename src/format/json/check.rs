//! A request to check a curve that was made anywhere.

use serde::Serializer;

use super::constraint::{AnyConstraint, Position};
use super::context::Context;
use super::convert::Convert;
use super::declare::{object, record, words, wrapper};
use super::node::Node;
use super::read::{Read, counted, missing};
use super::request::Clearance;
use super::write::Write;
use crate::model::{self, Bend, Error, Notes, Segment};

record! {
    /// A curve and the constraints to hold it against.
    pub(super) struct CheckRequest for model::CheckRequest as "a check" {
        /// The curve. A reply's `segments` can be sent as they are.
        #[schema(value_type = Vec<CheckedSegment>, min_items = 1)]
        segments: Segments,
        /// Each must say which side to `keep`, where it has sides.
        #[schema(value_type = Vec<super::constraint::Constraint>)]
        constraints: Vec<AnyConstraint>,
        /// The least distance from every constraint; 0 by default.
        #[schema(value_type = f64, required = false, minimum = 0)]
        clearance: Clearance,
        /// The vehicle's outline: a simple polygon of 3 to 64 points, with x forward, y to the left, and the origin
        /// inside. All of it must then keep `clearance`, at every pose and through each turn on the spot.
        footprint: Option<Vec<[f64; 2]>>,
    }
}

struct Segments(Vec<Segment>);

wrapper!(Segments, Vec<Segment>);

impl Read for Segments {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        let count = context.points.take_items(node, "an array of segments")?;
        counted(node, count, |item| CheckedSegment::read(item, context)?.into_segment(item)).map(Self)
    }
}

impl Write for Segments {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // They are written as a reply has them. No number that bears on the check can be read back from null.
        serializer.collect_seq(&self.0)
    }
}

object! {
    /// A segment, as in a reply. Only `type`, `control_points`, `weights`, `delta`, `kappa` and `reverse` bear on the check.
    struct CheckedSegment as "a segment" {
        r#type: Option<SegmentType>,
        /// Four for a rational cubic, or the triangle of an A-spline section.
        #[schema(value_type = Vec<Position>, min_items = 3, max_items = 4)]
        control_points: ControlPoints,
        /// The positive Bernstein weights of a rational cubic; all 1 by default.
        #[schema(min_items = 4, max_items = 4)]
        weights: Option<[f64; 4]>,
        /// Required of an A-spline section.
        delta: Option<f64>,
        /// Required of an A-spline section.
        #[schema(min_items = 2, max_items = 2)]
        kappa: Option<[f64; 2]>,
        /// Whether it is driven backward, with the nose against the order of its control points; false by default.
        reverse: Option<bool>,
        span: Option<usize>,
        scaling_factors: Option<[f64; 2]>,
        shape: Option<Shape>,
        speeds: Option<[f64; 2]>,
        solutions: Option<usize>,
        tension: Option<f64>,
        contact: Option<[f64; 2]>,
    }
}

#[derive(Clone, Copy)]
enum SegmentKind {
    RationalCubic,
    ASpline,
}

words! {
    /// The kind of a segment; `rational-cubic` by default.
    struct SegmentType(SegmentKind) as "a type of segment" {
        "rational-cubic" => SegmentKind::RationalCubic,
        "a-spline" => SegmentKind::ASpline,
    }
}

words! {
    /// `C` has no inflection, and `S` has one.
    pub(super) struct Shape(Bend) as "a shape" {
        "C" => Bend::C,
        "S" => Bend::S,
    }
}

enum ControlPoints {
    Three([Position; 3]),
    Four([Position; 4]),
}

impl Read for ControlPoints {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        match node.items().count() {
            3 => Read::read(node, context).map(Self::Three),
            4 => Read::read(node, context).map(Self::Four),
            _ => Err(node.is_not("an array of 4 positions, or of 3 for an `a-spline`")),
        }
    }
}

impl Write for ControlPoints {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Three(points) => points.write(serializer),
            Self::Four(points) => points.write(serializer),
        }
    }
}

impl CheckedSegment {
    fn into_segment(self, node: Node<'_>) -> Result<Segment, Error> {
        let Self { speeds, solutions, tension, contact, .. } = self;
        let notes = Notes { bend: self.shape.map(|word| word.0), speeds, solutions, tension, contact };
        Ok(Segment {
            span: self.span.unwrap_or(0),
            reverse: self.reverse.unwrap_or(false),
            scaling_factors: self.scaling_factors.unwrap_or([1.0; 2]),
            notes: (notes != Notes::default()).then(|| Box::new(notes)),
            ..self.geometry(node)?
        })
    }

    fn geometry(&self, node: Node<'_>) -> Result<Segment, Error> {
        let refuse = |name, detail| Err(node.invalid_field(name, detail));
        match (self.r#type.map_or(SegmentKind::RationalCubic, |word| word.0), &self.control_points) {
            (SegmentKind::RationalCubic, _) if self.delta.is_some() || self.kappa.is_some() => {
                refuse("type", "Only an `a-spline` has `delta` and `kappa`. Set the type, or remove them.")
            }
            (SegmentKind::RationalCubic, ControlPoints::Three(_)) => {
                refuse("control_points", "A `rational-cubic` has 4 control points, but there are 3.")
            }
            (SegmentKind::RationalCubic, ControlPoints::Four(points)) => {
                Ok(Segment::rational_cubic(points.map(|point| point.0), self.weights.unwrap_or([1.0; 4])))
            }
            (SegmentKind::ASpline, _) if self.weights.is_some() => {
                refuse("weights", "An `a-spline` has `delta` and `kappa` in place of `weights`. Remove them.")
            }
            (SegmentKind::ASpline, ControlPoints::Four(_)) => {
                refuse("control_points", "An `a-spline` has 3 control points, but there are 4.")
            }
            (SegmentKind::ASpline, ControlPoints::Three(points)) => Ok(Segment::a_spline(
                points.map(|point| point.0),
                self.delta.ok_or_else(|| missing(node, "an `a-spline`", "delta"))?,
                self.kappa.ok_or_else(|| missing(node, "an `a-spline`", "kappa"))?,
            )),
        }
    }
}
