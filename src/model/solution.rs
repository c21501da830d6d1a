//! What the caller gets back.

use std::sync::OnceLock;

use super::{Constraint, Projection, Segment};

/// A curve that the certifier has passed. Its fields are private, so it cannot change afterwards.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Certified {
    segments: Vec<Segment>,
    breaks: Vec<Break>,
}

impl Certified {
    /// Only the certifier may call this. `tests/architecture` fails if anything else does.
    pub fn proven(segments: Vec<Segment>, breaks: Vec<Break>) -> Self {
        Self { segments, breaks }
    }

    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The joints below G2. Every other joint is proven G2.
    pub fn breaks(&self) -> &[Break] {
        &self.breaks
    }
}

/// A curve that the certifier has passed, with its measurements. Only [`solve`](crate::solve) makes one, so it can be
/// serialized but not deserialized.
///
/// ```
/// use curvebound::{Continuity, Request, solve};
///
/// let curve = solve(&Request::new([[0.0, 0.0], [4.0, 2.0], [8.0, 0.0]]))?;
/// assert_eq!(curve.continuity(), Continuity::G2);
/// assert!(curve.report().length > 8.0);
/// assert_eq!(curve.segments()[0].control_points()[0], [0.0, 0.0]);
/// assert_eq!(curve.polyline().and_then(|samples| samples.points.last()), Some(&[8.0, 0.0]));
/// # Ok::<(), curvebound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub(crate) curve: Certified,
    pub(crate) scheme: &'static str,
    pub(crate) closed: bool,
    pub(crate) polyline: Option<Samples>,
    pub(crate) guide: Option<Vec<[f64; 2]>>,
    /// The turning radius that the guide was planned with, so that an export can find the same one.
    pub(crate) planning_radius: Option<f64>,
    pub(crate) projection: Option<Projection>,
    pub(crate) report: Report,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) segment_starts: LengthCache,
}

/// Arc lengths that are measured when first needed. Whether they have been makes no two solutions differ.
#[derive(Clone, Debug, Default)]
pub(crate) struct LengthCache(pub OnceLock<Vec<f64>>);

impl PartialEq for LengthCache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Solution {
    /// The name of the scheme that built it.
    pub fn scheme(&self) -> &str {
        self.scheme
    }

    /// Whether it is a loop.
    pub fn closed(&self) -> bool {
        self.closed
    }

    /// The least continuity that holds at every joint.
    pub fn continuity(&self) -> Continuity {
        self.report.breaks.iter().map(|joint| joint.continuity).min().unwrap_or(Continuity::G2)
    }

    /// The curve itself.
    pub fn segments(&self) -> &[Segment] {
        self.curve.segments()
    }

    /// With [`Request::geographic`](crate::Request::geographic), the plane that the segments are in, and so the places of
    /// [`Self::at`] and [`Self::nearest`]. The samples and the guide are in degrees.
    pub fn projection(&self) -> Option<&Projection> {
        self.projection.as_ref()
    }

    /// The samples, unless none were asked for.
    pub fn polyline(&self) -> Option<&Samples> {
        self.polyline.as_ref()
    }

    /// With `route`, the polyline that was found. A closed one repeats its first point last. It keeps the clearance, and the
    /// curve passes each obstacle on the same side.
    ///
    /// ```
    /// use curvebound::{Polyline, Request, solve};
    ///
    /// let mut request = Request::new([[0.0, 0.0], [10.0, 0.0]]);
    /// request.constraints.push(Polyline::new(vec![[5.0, -9.0], [5.0, 2.0]]).into());
    /// (request.route, request.clearance) = (true, 0.5);
    ///
    /// let curve = solve(&request)?;
    /// assert!(curve.guide().is_some_and(|guide| guide.iter().any(|[_, y]| *y > 2.0)));
    /// # Ok::<(), curvebound::Error>(())
    /// ```
    pub fn guide(&self) -> Option<&[[f64; 2]]> {
        self.guide.as_deref()
    }

    /// Figures measured on the curve.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// What the caller should know about the request or the curve.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// Points on the curve, ends and changes of gear included. A closed curve repeats its first sample last.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Samples {
    /// Where each sample is.
    pub points: Vec<[f64; 2]>,
    /// The length of the curve up to it.
    pub arc_length: Vec<f64>,
    /// Where the nose points there. In reverse that is against the direction of travel.
    pub heading: Vec<f64>,
    /// The signed curvature of the steering there. In reverse that is opposite to the curve's own.
    pub curvature: Vec<f64>,
    /// Whether the vehicle goes on from there in reverse, or at the last sample arrives in reverse. Empty unless some
    /// segment is driven backward.
    pub reverse: Vec<bool>,
    /// The speed there, never negative. Empty unless the request has `speed`.
    pub speed: Vec<f64>,
    /// The time since the start. Empty unless the request has `speed`.
    pub time: Vec<f64>,
}

/// Figures measured on the curve, not on its samples.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The arc length.
    pub length: f64,
    /// ∫κ² ds.
    pub bending_energy: f64,
    /// The largest absolute curvature.
    pub max_curvature: f64,
    /// The least distance from any constraint, if there is one.
    pub min_clearance: Option<f64>,
    /// The greatest distance from the guide, to 2%, if the request has `max_offset`. It is never above that bound.
    pub max_offset: Option<f64>,
    /// The time that the drive takes, within 2% of the least, if the request has `speed`.
    pub duration: Option<f64>,
    /// How often the gear changes between the start and the end, if any segment is driven backward.
    pub gear_changes: Option<usize>,
    /// The joints below G2. A change of gear is one only if the nose jumps there.
    pub breaks: Vec<Break>,
}

/// How smooth a joint is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Continuity {
    /// The heading jumps.
    G0,
    /// The heading is continuous, and the curvature jumps.
    G1,
    /// Heading and curvature are continuous.
    G2,
}

/// A joint below G2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Break {
    /// The index of the input point there.
    pub point: usize,
    /// What does hold.
    pub continuity: Continuity,
}

/// Something that the caller should know, which did not stop the solve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// A stable name, such as `duplicate_point`.
    pub code: &'static str,
    /// A JSON Pointer to the part of the request that it is about.
    pub pointer: String,
    /// What happened.
    pub detail: String,
}

impl Warning {
    pub(crate) fn new(code: &'static str, pointer: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { code, pointer: pointer.into(), detail: detail.into() }
    }

    /// Says that `shape`, which is constraint `index`, was taken for a fence.
    pub(crate) fn inside_inferred(index: usize, shape: &Constraint) -> Self {
        let detail = format!(
            "The points are inside this {}, so the curve stays inside it. Set `keep` to say whether that is meant.",
            shape.name()
        );
        Self::new("inside_inferred", format!("/constraints/{index}"), detail)
    }
}
