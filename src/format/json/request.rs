//! A request for a curve.

use super::allowance::Allowance;
use super::constraint::AnyConstraint;
use super::declare::{either, object};
use super::misshapen::explain_points;
use super::node::Node;
use super::read::{Read, counted};
#[cfg(feature = "service")]
use super::schema;
use super::scheme::Scheme;
use crate::model::{self, Error, Extras, PointOptions, Request, Waypoint};

object! {
    /// Points, constraints and options.
    pub(super) struct CurveRequest as "a request" {
        /// Two or more distinct points, or three for a closed curve.
        #[schema(value_type = Vec<Point>, min_items = 2)]
        points: Points,
        /// Whether the curve is a loop. By default it is when the last point repeats the first.
        closed: Option<bool>,
        /// What the curve must not cross.
        #[schema(value_type = Option<Vec<super::constraint::Constraint>>)]
        constraints: Option<Vec<AnyConstraint>>,
        /// The least distance from every constraint, such as a robot's radius; 0 by default.
        #[schema(value_type = f64, required = false, minimum = 0)]
        clearance: Clearance,
        /// How the curve is built. The default is `fair`.
        scheme: Option<Scheme>,
        /// How far the curve may pass from each point; 0 by default. `fair` only.
        #[schema(minimum = 0)]
        tolerance: Option<f64>,
        /// A bound on the absolute curvature everywhere: 1 / turning radius. `fair` only.
        #[schema(exclusive_minimum = 0)]
        max_curvature: Option<f64>,
        /// How the polyline is sampled. By default it is within 0.1% of each segment's chord and 1% of the clearance.
        sampling: Option<Sampling>,
    }
}

impl From<CurveRequest> for Request {
    fn from(wire: CurveRequest) -> Self {
        Self {
            points: wire.points.0,
            closed: wire.closed,
            constraints: AnyConstraint::unwrap_all(wire.constraints.unwrap_or_default()),
            clearance: wire.clearance.0,
            scheme: wire.scheme.map(|scheme| scheme.0).unwrap_or_default(),
            tolerance: wire.tolerance.unwrap_or(0.0),
            max_curvature: wire.max_curvature,
            sampling: wire.sampling.map(|sampling| sampling.0).unwrap_or_default(),
        }
    }
}

/// The one optional field that may not be null: JavaScript writes NaN as null, and that must not become 0.
pub(super) struct Clearance(pub f64);

impl Read for Clearance {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        f64::read(node, allowance).map(Self)
    }

    fn absent() -> Option<Self> {
        Some(Self(0.0))
    }
}

struct Points(Vec<Waypoint>);

impl Read for Points {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        let explain = |error| explain_points(node, error);
        let count = allowance.points.take_items(node, "an array of points").map_err(explain)?;
        counted(node, count, |item| Point::read(item, allowance).map(|point| point.0)).map(Self).map_err(explain)
    }
}

struct Point(Waypoint);

either!(
    Point,
    "[x, y], or an object. A third coordinate is dropped, with a warning.",
    schema::numbers(2, 3),
    PointObject
);

impl Read for Point {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        if node.is_object() {
            let PointObject { x, y, z, heading, curvature, corner, tolerance } = Read::read(node, allowance)?;
            let mark = PointOptions { heading, curvature, tolerance, corner: corner.unwrap_or(false) };
            return Ok(Self::new([x, y], Extras { options: mark, had_z: z.is_some() }));
        }
        let mut items = node.items();
        let (Some(x), Some(y), z, None) = (items.next(), items.next(), items.next(), items.next()) else {
            return Err(node.is_not("a point, as [x, y] or an object with `x` and `y`"));
        };
        let position = [f64::read(x, allowance)?, f64::read(y, allowance)?];
        let z = z.map(|z| f64::read(z, allowance)).transpose()?;
        Ok(Self::new(position, Extras { had_z: z.is_some(), ..Extras::default() }))
    }
}

impl Point {
    fn new(position: [f64; 2], extras: Extras) -> Self {
        Self(Waypoint { position, extras: (extras != Extras::default()).then(|| Box::new(extras)) })
    }
}

object! {
    /// A point, and what the curve should do there.
    pub(super) struct PointObject as "a point" {
        x: f64,
        y: f64,
        /// Dropped, with the warning `z_ignored`.
        z: Option<f64>,
        /// The direction of travel, in radians counter-clockwise from +x. The curve then passes the point exactly.
        heading: Option<f64>,
        /// The curvature, positive to the left.
        curvature: Option<f64>,
        /// Whether the curve may turn sharply here.
        corner: Option<bool>,
        /// How far the curve may pass from this point. `fair` only.
        #[schema(minimum = 0)]
        tolerance: Option<f64>,
    }
}

struct Sampling(model::Sampling);

either!(Sampling, "`none` for no polyline, or a rule.", schema::words(&["none"]), SamplingRule);

object! {
    /// How the polyline is sampled. Give at most one field.
    pub(super) struct SamplingRule as "`sampling`" {
        /// The curve is within this distance of the polyline, and the polyline keeps the clearance too.
        #[schema(exclusive_minimum = 0)]
        max_deviation: Option<f64>,
        /// Equal steps of arc length, the largest that do not exceed this.
        #[schema(exclusive_minimum = 0)]
        spacing: Option<f64>,
        /// This many steps on each segment.
        #[schema(minimum = 1)]
        per_segment: Option<usize>,
    }
}

impl Read for Sampling {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        if node.string().is_some_and(|word| word == "none") {
            return Ok(Self(model::Sampling::None));
        }
        if !node.is_object() {
            return Err(node.is_not(r#""none" or an object such as {"spacing": 0.1}"#));
        }
        let rule = SamplingRule::read(node, allowance)?;
        Ok(Self(match (rule.max_deviation, rule.spacing, rule.per_segment) {
            (None, None, None) => model::Sampling::Auto,
            (Some(deviation), None, None) => model::Sampling::MaxDeviation(deviation),
            (None, Some(spacing), None) => model::Sampling::Spacing(spacing),
            (None, None, Some(steps)) => model::Sampling::PerSegment(steps),
            _ => return Err(node.invalid("Give only one of `max_deviation`, `spacing` and `per_segment`.")),
        }))
    }
}
