//! A request to check a curve that was made anywhere.

use super::allowance::Allowance;
use super::constraint::{AnyConstraint, Position};
use super::declare::{object, words};
use super::node::Node;
use super::read::{Read, counted, missing};
use super::request::Clearance;
use crate::model::{self, Bend, Error, Notes, Segment};

object! {
    /// A curve and the constraints to hold it against.
    pub(super) struct CheckRequest as "a check" {
        /// The curve. A reply's `segments` can be sent as they are.
        #[schema(value_type = Vec<CheckedSegment>, min_items = 1)]
        segments: Segments,
        /// Each must say which side to `keep`, where it has sides.
        #[schema(value_type = Vec<super::constraint::Constraint>)]
        constraints: Vec<AnyConstraint>,
        /// The least distance from every constraint; 0 by default.
        #[schema(value_type = f64, required = false, minimum = 0)]
        clearance: Clearance,
    }
}

impl From<CheckRequest> for model::CheckRequest {
    fn from(wire: CheckRequest) -> Self {
        let constraints = AnyConstraint::unwrap_all(wire.constraints);
        Self { segments: wire.segments.0, constraints, clearance: wire.clearance.0 }
    }
}

struct Segments(Vec<Segment>);

impl Read for Segments {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        let count = allowance.points.take_items(node, "an array of segments")?;
        counted(node, count, |item| CheckedSegment::read(item, allowance)?.settle(item)).map(Self)
    }
}

object! {
    /// A segment, as in a reply. Only `type`, `control_points`, `weights`, `delta` and `kappa` bear on the check.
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
enum Kind {
    RationalCubic,
    ASpline,
}

words! {
    /// The kind of a segment; `rational-cubic` by default.
    struct SegmentType(Kind) as "a type of segment" {
        "rational-cubic" => Kind::RationalCubic,
        "a-spline" => Kind::ASpline,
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
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        match node.items().count() {
            3 => Read::read(node, allowance).map(Self::Three),
            4 => Read::read(node, allowance).map(Self::Four),
            _ => Err(node.is_not("an array of 4 positions, or of 3 for an `a-spline`")),
        }
    }
}

impl CheckedSegment {
    fn settle(self, node: Node<'_>) -> Result<Segment, Error> {
        let Self { speeds, solutions, tension, contact, .. } = self;
        let notes = Notes { bend: self.shape.map(|word| word.0), speeds, solutions, tension, contact };
        Ok(Segment {
            span: self.span.unwrap_or(0),
            scaling_factors: self.scaling_factors.unwrap_or([1.0; 2]),
            notes: (notes != Notes::default()).then(|| Box::new(notes)),
            ..self.geometry(node)?
        })
    }

    fn geometry(&self, node: Node<'_>) -> Result<Segment, Error> {
        let refuse = |name, detail| Err(node.invalid_field(name, detail));
        match (self.r#type.map_or(Kind::RationalCubic, |word| word.0), &self.control_points) {
            (Kind::RationalCubic, _) if self.delta.is_some() || self.kappa.is_some() => {
                refuse("type", "Only an `a-spline` has `delta` and `kappa`. Set the type, or remove them.")
            }
            (Kind::RationalCubic, ControlPoints::Three(_)) => {
                refuse("control_points", "A `rational-cubic` has 4 control points, but there are 3.")
            }
            (Kind::RationalCubic, ControlPoints::Four(points)) => {
                Ok(Segment::rational_cubic(points.map(|point| point.0), self.weights.unwrap_or([1.0; 4])))
            }
            (Kind::ASpline, _) if self.weights.is_some() => {
                refuse("weights", "An `a-spline` has `delta` and `kappa` in place of `weights`. Remove them.")
            }
            (Kind::ASpline, ControlPoints::Four(_)) => {
                refuse("control_points", "An `a-spline` has 3 control points, but there are 4.")
            }
            (Kind::ASpline, ControlPoints::Three(points)) => Ok(Segment::a_spline(
                points.map(|point| point.0),
                self.delta.ok_or_else(|| missing(node, "an `a-spline`", "delta"))?,
                self.kappa.ok_or_else(|| missing(node, "an `a-spline`", "kappa"))?,
            )),
        }
    }
}
