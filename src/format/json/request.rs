//! A request for a curve. [`super::declare`] explains how a field is declared.

use serde::Serializer;

use super::constraint::AnyConstraint;
use super::context::Context;
use super::convert::Convert;
use super::declare::{either, object, record, wrapper};
use super::misshapen::explain_points;
use super::node::Node;
use super::read::{Read, counted};
#[cfg(feature = "service")]
use super::schema;
use super::scheme::Scheme;
use super::speed::Speed;
use super::write::{self, Write};
use crate::model::{self, Error, Extras, PointOptions, Request, Waypoint};

record! {
    /// Points, constraints and options.
    pub(super) struct CurveRequest for Request as "a request" {
        /// Two or more distinct points, or three for a closed curve.
        #[schema(value_type = Vec<Point>, min_items = 2)]
        points: Points,
        /// Whether the curve is a loop. By default it is when the last point repeats the first.
        #[flag(Switch, "Make the curve a loop. By default it is one if the last point repeats the first")]
        closed: Option<bool>,
        /// Whether every position is [longitude, latitude] in WGS 84, and every length in metres. False by default, except
        /// for GPX and KML.
        #[flag(Switch, "Take positions as longitude and latitude, and lengths as metres")]
        geographic: Option<bool>,
        /// What the curve must not cross.
        #[schema(value_type = Option<Vec<super::constraint::Constraint>>)]
        constraints: Option<Vec<AnyConstraint>> = Vec::new(),
        /// The least distance from every constraint, such as a robot's radius; 0 by default.
        #[schema(value_type = f64, required = false, minimum = 0)]
        #[flag(Number("LENGTH"), "The least distance from every constraint")]
        clearance: Clearance,
        /// How the curve is built. The default is `fair`.
        scheme: Option<Scheme> = model::Scheme::Fair,
        /// How far the curve may pass from each point; 0 by default. `fair` only.
        #[schema(minimum = 0)]
        #[flag(Number("LENGTH"), "How far the curve may pass from each point")]
        tolerance: Option<f64> = 0.0,
        /// A bound on the absolute curvature everywhere: 1 / turning radius. `fair` only.
        #[schema(exclusive_minimum = 0)]
        #[flag(Number("K"), "A bound on the curvature: 1 / turning radius")]
        max_curvature: Option<f64>,
        /// Whether to find a way round the constraints wherever the chord between two points is not clear; false by
        /// default. The points are then places to visit, in order. `fair` only.
        #[flag(Switch, "Find a way round the constraints between the points")]
        route: Option<bool> = false,
        /// No part of the curve is farther than this from the guide, the polyline through the points. `fair` only.
        #[schema(exclusive_minimum = 0)]
        #[flag(Number("LENGTH"), "The most that the curve may stray from the polyline through the points")]
        max_offset: Option<f64>,
        /// Turns have about this radius R, and legs stay straight: the curve has the least of length + R² × bending
        /// energy. It is no bound; `max_curvature` is. `fair` only.
        #[schema(exclusive_minimum = 0)]
        #[flag(Number("LENGTH"), "Keep legs straight, and give turns about this radius")]
        bend_radius: Option<f64>,
        /// The distance to keep from the constraints where the tolerances and the room allow it. In a narrower passage
        /// the curve runs along the middle. It is at least `clearance`, and never causes a refusal. `fair` only.
        #[schema(minimum = 0)]
        #[flag(Number("LENGTH"), "Keep this far from the constraints where there is room, and else in the middle")]
        preferred_clearance: Option<f64>,
        /// Each point at which the guide turns by more than this, in radians from 0 to π, is a corner, unless it has a
        /// heading or says `"corner": false`. Every scheme but `tangent`.
        #[schema(minimum = 0)]
        #[flag(Number("ANGLE"), "Make a corner of each point that turns by more than this, in radians")]
        corner_angle: Option<f64>,
        /// Whether the service may choose the gear of each span that has no `reverse`; false by default. `fair` only.
        #[flag(Switch, "Let the vehicle drive backward where that helps")]
        reversing: Option<bool> = false,
        /// The vehicle's outline: a simple polygon of 3 to 64 points, with x forward, y to the left, and the origin
        /// inside. All of it then keeps `clearance`, at every pose along the curve. `fair` only.
        #[flag(Text("JSON"), "Keep this outline of the vehicle clear, such as [[-1,-1],[4,-1],[4,1],[-1,1]]")]
        footprint: Option<Vec<[f64; 2]>>,
        /// Limits within which to drive the curve. The polyline then has `speed` and `time`, and the report `duration`.
        #[flag(Text("JSON"), r#"Add speeds and times, within limits such as {"max":2,"acceleration":1}"#)]
        speed: Option<Speed>,
        /// How the polyline is sampled. By default it is within 0.1% of each segment's chord and 1% of the clearance.
        sampling: Option<Sampling> = model::Sampling::Auto,
    }
}

/// The one optional field that may not be null: JavaScript writes NaN as null, and that must not become 0.
pub(super) struct Clearance(f64);

wrapper!(Clearance, f64);

impl Read for Clearance {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        f64::read(node, context).map(Self)
    }

    fn absent() -> Option<Self> {
        Some(Self(0.0))
    }
}

impl Write for Clearance {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }

    fn is_absent(&self) -> bool {
        self.0 == 0.0
    }
}

struct Points(Vec<Waypoint>);

wrapper!(Points, Vec<Waypoint>);

impl Read for Points {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        let explain = |error| explain_points(node, error);
        let count = context.points.take_items(node, "an array of points").map_err(explain)?;
        counted(node, count, |item| Point::read(item, context).map(|point| point.0)).map(Self).map_err(explain)
    }
}

impl Write for Points {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write::items(self.0.iter().cloned().map(Point), serializer)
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
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        if node.is_object() {
            let object = PointObject::read(node, context)?;
            let (position, had_z) = ([object.x, object.y], object.z.is_some());
            return Ok(Self::new(position, Extras { options: object.into_model(), had_z }));
        }
        let mut items = node.items();
        let (Some(x), Some(y), z, None) = (items.next(), items.next(), items.next(), items.next()) else {
            return Err(node.is_not("a point, as [x, y] or an object with `x` and `y`"));
        };
        let position = [f64::read(x, context)?, f64::read(y, context)?];
        let z = z.map(|z| f64::read(z, context)).transpose()?;
        Ok(Self::new(position, Extras { had_z: z.is_some(), ..Extras::default() }))
    }
}

impl Write for Point {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ([x, y], Some(extras)) = (self.0.position, &self.0.extras) else {
            return self.0.position.write(serializer);
        };
        // The value of a third coordinate is not kept, but the fact that there was one is, for the sake of its warning.
        let z = extras.had_z.then_some(0.0);
        PointObject { x, y, z, ..PointObject::from_model(&extras.options) }.write(serializer)
    }
}

impl Point {
    fn new(position: [f64; 2], extras: Extras) -> Self {
        Self(Waypoint { position, extras: (extras != Extras::default()).then(|| Box::new(extras)) })
    }
}

record! {
    /// A point, and what the curve should do there.
    pub(super) struct PointObject for PointOptions as "a point" unmodelled {
        x: f64,
        y: f64,
        /// Dropped, with the warning `z_ignored`.
        z: Option<f64>,
    } {
        /// Where the nose points, in radians counter-clockwise from +x. The curve then passes the point exactly.
        #[flag(
            PointNumbers("POINT:ANGLE", "an angle, as in 0:1.57"),
            "Pass a point in a direction, in radians from +x, such as last:1.57"
        )]
        heading: Option<f64>,
        /// The curvature of the steering, positive to the left.
        curvature: Option<f64>,
        /// Whether the curve may turn sharply here. `false` exempts the point from `corner_angle`.
        #[flag(Points, "Let the curve turn sharply at a point: its index from 0, or last")]
        corner: Option<bool>,
        /// How far the curve may pass from this point. `fair` only.
        #[schema(minimum = 0)]
        tolerance: Option<f64>,
        /// The gear from this point to the next: backward if true. A point at which the gear changes is exact. `fair` only.
        #[flag(Points, "Drive backward from a point to the next: its index from 0")]
        reverse: Option<bool>,
    }
}

struct Sampling(model::Sampling);

wrapper!(Sampling, model::Sampling);

either!(Sampling, "`none` for no polyline, or a rule.", schema::words(&["none"]), SamplingRule);

object! {
    /// How the polyline is sampled. Give at most one field.
    pub(super) struct SamplingRule as "`sampling`" {
        /// The curve is within this distance of the polyline, and the polyline keeps the clearance too.
        #[schema(exclusive_minimum = 0)]
        #[flag(Number("LENGTH"), "The most that the samples' polyline, or plain cubics, stray from the curve")]
        max_deviation: Option<f64>,
        /// Equal steps of arc length, the largest that do not exceed this.
        #[schema(exclusive_minimum = 0)]
        #[flag(Number("LENGTH"), "Sample at equal steps of arc length, no longer than this")]
        spacing: Option<f64>,
        /// This many steps on each segment.
        #[schema(minimum = 1)]
        #[flag(Count, "Sample each segment in this many steps")]
        per_segment: Option<usize>,
        /// Equal steps of time, which start again at each stop. It needs `speed`.
        #[schema(exclusive_minimum = 0)]
        #[flag(Number("TIME"), "Sample at equal steps of time. It needs speed")]
        period: Option<f64>,
    }
}

impl Read for Sampling {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        if node.string().is_some_and(|word| word == "none") {
            return Ok(Self(model::Sampling::None));
        }
        if !node.is_object() {
            return Err(node.is_not(r#""none" or an object such as {"spacing": 0.1}"#));
        }
        let rule = SamplingRule::read(node, context)?;
        Ok(Self(match (rule.max_deviation, rule.spacing, rule.per_segment, rule.period) {
            (None, None, None, None) => model::Sampling::Auto,
            (Some(deviation), None, None, None) => model::Sampling::MaxDeviation(deviation),
            (None, Some(spacing), None, None) => model::Sampling::Spacing(spacing),
            (None, None, Some(steps), None) => model::Sampling::PerSegment(steps),
            (None, None, None, Some(period)) => model::Sampling::Period(period),
            _ => return Err(node.invalid("Give only one of `max_deviation`, `spacing`, `per_segment` and `period`.")),
        }))
    }
}

impl Write for Sampling {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut rule = SamplingRule { max_deviation: None, spacing: None, per_segment: None, period: None };
        match self.0 {
            model::Sampling::None => return serializer.serialize_str("none"),
            model::Sampling::Auto => {}
            model::Sampling::MaxDeviation(deviation) => rule.max_deviation = Some(deviation),
            model::Sampling::Spacing(spacing) => rule.spacing = Some(spacing),
            model::Sampling::PerSegment(steps) => rule.per_segment = Some(steps),
            model::Sampling::Period(period) => rule.period = Some(period),
        }
        rule.write(serializer)
    }
}
