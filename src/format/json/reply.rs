//! A curve and a verdict, as they are written. These types borrow from the model, so nothing large is copied.

use serde::{Serialize, Serializer};

use crate::model::{self, Bend, Solution};

/// A curve that is proven to keep the clearance.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
pub(crate) struct Curve<'a> {
    /// The scheme that built it.
    scheme: &'a str,
    /// Whether it is a loop.
    closed: bool,
    /// The least continuity that holds at every joint.
    continuity: Continuity,
    /// With `geographic`, the plane that the segments are in, as a PROJ string. The samples and the guide are in degrees.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    projection: Option<String>,
    /// The curve itself.
    #[serde(serialize_with = "each::<_, _, Segment>")]
    #[cfg_attr(feature = "service", schema(value_type = Vec<Segment>))]
    segments: &'a [model::Segment],
    /// Absent for `"sampling": "none"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    polyline: Option<Samples<'a>>,
    /// With `route`, the polyline that was found, as a list of [x, y]. A closed one repeats its first point last. It keeps
    /// the clearance, and the curve passes each obstacle on the same side.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false, value_type = Option<Vec<[f64; 2]>>))]
    guide: Option<&'a [[f64; 2]]>,
    report: Report<'a>,
    /// What the caller should know about the request or the curve.
    #[serde(serialize_with = "each::<_, _, Warning>")]
    #[cfg_attr(feature = "service", schema(value_type = Vec<Warning>))]
    warnings: &'a [model::Warning],
}

impl<'a> From<&'a Solution> for Curve<'a> {
    fn from(solution: &'a Solution) -> Self {
        Self {
            scheme: solution.scheme(),
            closed: solution.closed(),
            continuity: (&solution.continuity()).into(),
            projection: solution.projection().map(ToString::to_string),
            segments: solution.segments(),
            polyline: solution.polyline().map(Samples::from),
            guide: solution.guide(),
            report: solution.report().into(),
            warnings: solution.warnings(),
        }
    }
}

/// One piece of a curve, over the parameters 0 to 1.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
struct Segment {
    r#type: SegmentKind,
    /// The index of the last input point at or before its start.
    span: usize,
    /// True if it is driven backward, and else absent. The control points run in the order of travel all the same.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    reverse: Option<bool>,
    /// Four points [x, y] for a rational cubic, or the triangle of an A-spline section.
    control_points: Vec<[f64; 2]>,
    /// `rational-cubic`: the four positive weights w of Σ wᵢPᵢBᵢ(t) / Σ wᵢBᵢ(t), in the cubic Bernstein basis.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    weights: Option<[f64; 4]>,
    /// `a-spline`: how far the section swells toward the middle point of its triangle.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    delta: Option<f64>,
    /// `a-spline`: the two coefficients that set the curvature at its ends.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    kappa: Option<[f64; 2]>,
    /// The two factors in (0, 1] that the constraints forced on its start and end; 1 is unmodified.
    scaling_factors: [f64; 2],
    /// `hermite` and `tangent`: `C` has no inflection, and `S` has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false, value_type = Option<super::check::Shape>))]
    shape: Option<&'static str>,
    /// `hermite`: the size of the derivative at each end.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    speeds: Option<[f64; 2]>,
    /// `hermite` with `weights`: how many pairs of speeds fit.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    solutions: Option<usize>,
    /// `convex`: the tension used.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    tension: Option<f64>,
    /// `tangent`: where it touches the conic.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    contact: Option<[f64; 2]>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
#[serde(rename_all = "kebab-case")]
enum SegmentKind {
    RationalCubic,
    ASpline,
}

impl From<&model::Segment> for Segment {
    fn from(segment: &model::Segment) -> Self {
        Self {
            r#type: if segment.weights().is_some() { SegmentKind::RationalCubic } else { SegmentKind::ASpline },
            span: segment.span(),
            reverse: segment.reverse().then_some(true),
            control_points: segment.control_points(),
            weights: segment.weights(),
            delta: segment.delta(),
            kappa: segment.kappa(),
            scaling_factors: segment.scaling_factors(),
            shape: segment.bend().map(|bend| if bend == Bend::C { "C" } else { "S" }),
            speeds: segment.speeds(),
            solutions: segment.solutions(),
            tension: segment.tension(),
            contact: segment.contact(),
        }
    }
}

/// G2: heading and curvature are continuous. G1: the curvature jumps. G0: the heading jumps.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
enum Continuity {
    G0,
    G1,
    G2,
}

impl From<&model::Continuity> for Continuity {
    fn from(continuity: &model::Continuity) -> Self {
        match continuity {
            model::Continuity::G0 => Self::G0,
            model::Continuity::G1 => Self::G1,
            model::Continuity::G2 => Self::G2,
        }
    }
}

/// Points on the curve, ends included, in arrays of one length. A closed curve repeats its first sample last.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
struct Samples<'a> {
    /// Where each sample is, as [x, y].
    points: &'a [[f64; 2]],
    /// The length of the curve up to it.
    arc_length: &'a [f64],
    /// Where the nose points there, in radians counter-clockwise from +x. In reverse that is against the direction of travel.
    heading: &'a [f64],
    /// The curvature of the steering there, positive to the left. In reverse that is opposite to the curve's own.
    curvature: &'a [f64],
    /// Whether the vehicle goes on from there in reverse, or at the last sample arrives in reverse. Each change of gear is a
    /// sample. Absent unless some segment is driven backward.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    reverse: Option<&'a [bool]>,
    /// The speed there, never negative. Absent unless the request has `speed`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    speed: Option<&'a [f64]>,
    /// The time since the start. Absent unless the request has `speed`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    time: Option<&'a [f64]>,
}

impl<'a> From<&'a model::Samples> for Samples<'a> {
    fn from(
        model::Samples { points, arc_length, heading, curvature, reverse, speed, time }: &'a model::Samples,
    ) -> Self {
        let reverse = (!reverse.is_empty()).then_some(reverse.as_slice());
        let [speed, time] = [speed, time].map(|values| (!values.is_empty()).then_some(values.as_slice()));
        Self { points, arc_length, heading, curvature, reverse, speed, time }
    }
}

/// Figures measured on the curve, not on its samples.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
struct Report<'a> {
    /// The arc length.
    length: f64,
    /// ∫κ² ds.
    bending_energy: f64,
    /// The largest absolute curvature.
    max_curvature: f64,
    /// The least distance from any constraint; null without constraints.
    #[cfg_attr(feature = "service", schema(required))]
    min_clearance: Option<f64>,
    /// The greatest distance from the guide, to 2%, and never above the request's `max_offset`. Absent without that field.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    max_offset: Option<f64>,
    /// The time that the drive takes, within 2% of the least that the limits allow. Absent without `speed`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    duration: Option<f64>,
    /// How often the gear changes between the start and the end. Absent unless some segment is driven backward.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "service", schema(nullable = false))]
    gear_changes: Option<usize>,
    /// The joints below G2. A change of gear is one only if the nose jumps there.
    #[serde(serialize_with = "each::<_, _, Break>")]
    #[cfg_attr(feature = "service", schema(value_type = Vec<Break>))]
    breaks: &'a [model::Break],
}

impl<'a> From<&'a model::Report> for Report<'a> {
    fn from(report: &'a model::Report) -> Self {
        let model::Report {
            length,
            bending_energy,
            max_curvature,
            min_clearance,
            max_offset,
            duration,
            gear_changes,
            ref breaks,
        } = *report;
        Self { length, bending_energy, max_curvature, min_clearance, max_offset, duration, gear_changes, breaks }
    }
}

/// A joint below G2.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
struct Break {
    /// The index of the input point there.
    point: usize,
    continuity: Continuity,
}

impl From<&model::Break> for Break {
    fn from(joint: &model::Break) -> Self {
        Self { point: joint.point, continuity: (&joint.continuity).into() }
    }
}

/// Something that the caller should know, which did not stop the solve.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
struct Warning<'a> {
    /// A stable name, such as `duplicate_point`.
    code: &'a str,
    /// A JSON Pointer to the part of the request that it is about.
    pointer: &'a str,
    /// What happened.
    detail: &'a str,
}

impl<'a> From<&'a model::Warning> for Warning<'a> {
    fn from(model::Warning { code, pointer, detail }: &'a model::Warning) -> Self {
        Self { code, pointer, detail }
    }
}

/// The answer to a check.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
pub(crate) struct Verdict<'a> {
    /// Whether all of the curve keeps the clearance.
    clear: bool,
    /// The least distance from any constraint: 0 for a curve that crosses, and null without constraints.
    #[cfg_attr(feature = "service", schema(required))]
    min_clearance: Option<f64>,
    /// One for each segment and each constraint that it violates.
    #[serde(serialize_with = "each::<_, _, Violation>")]
    #[cfg_attr(feature = "service", schema(value_type = Vec<Violation>))]
    violations: &'a [model::Violation],
    /// How many joints do not meet: one less than the number of separate curves that the segments make.
    gaps: usize,
    continuity: Continuity,
    /// The largest absolute curvature within any segment, as measured; null if one has a cusp.
    #[cfg_attr(feature = "service", schema(required))]
    max_curvature: Option<f64>,
}

impl<'a> From<&'a model::Verdict> for Verdict<'a> {
    fn from(verdict: &'a model::Verdict) -> Self {
        let model::Verdict { clear, min_clearance, ref violations, gaps, ref continuity, max_curvature } = *verdict;
        Self { clear, min_clearance, violations, gaps, continuity: continuity.into(), max_curvature }
    }
}

/// A place where a curve does not keep the clearance.
#[derive(Serialize)]
#[cfg_attr(feature = "service", derive(utoipa::ToSchema))]
struct Violation {
    /// The index of the segment.
    segment: usize,
    /// The index of the constraint.
    constraint: usize,
    /// The segment's parameter there, from 0 to 1.
    t: f64,
    /// The place, as [x, y].
    point: [f64; 2],
}

impl From<&model::Violation> for Violation {
    fn from(&model::Violation { segment, constraint, t, point }: &model::Violation) -> Self {
        Self { segment, constraint, t, point }
    }
}

/// Writes a list by converting one item at a time.
fn each<'a, S: Serializer, T, Body: From<&'a T> + Serialize>(
    items: &&'a [T],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(items.iter().map(Body::from))
}

/// Gives the library's types the form that they have on the wire.
macro_rules! serialize_as {
    ($($public:ty => $body:ident),* $(,)?) => {$(
        impl Serialize for $public {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $body::from(self).serialize(serializer)
            }
        }
    )*};
}

serialize_as! {
    Solution => Curve,
    model::Segment => Segment,
    model::Continuity => Continuity,
    model::Samples => Samples,
    model::Report => Report,
    model::Warning => Warning,
    model::Verdict => Verdict,
}
