//! One segment of a curve, with what its scheme says about it.

use crate::geometry::{Cubic, Evaluator, Section, Shape, Vec2, nearest_parameter};

/// Whether a segment turns one way or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bend {
    /// No inflection.
    C,
    /// One inflection.
    S,
}

/// The figures that only some schemes give.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Notes {
    pub bend: Option<Bend>,
    pub speeds: Option<[f64; 2]>,
    pub solutions: Option<usize>,
    pub tension: Option<f64>,
    pub contact: Option<[f64; 2]>,
}

/// A rational cubic or an A-spline section.
///
/// ```
/// use curvebound::Segment;
///
/// // The upper half of the unit circle, clockwise.
/// let arc = Segment::rational_cubic([[-1.0, 0.0], [-1.0, 2.0], [1.0, 2.0], [1.0, 0.0]], [3.0, 1.0, 1.0, 3.0]);
/// assert_eq!((arc.point_at(0.5), arc.tangent_at(0.5)), ([0.0, 1.0], [1.0, 0.0]));
/// assert!((arc.curvature_at(0.2) + 1.0).abs() < 1e-12);
/// assert!((arc.length() - std::f64::consts::PI).abs() < 1e-7);
/// assert!((arc.nearest([0.0, 5.0]) - 0.5).abs() < 1e-7);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    pub(crate) shape: Shape,
    /// An index into the `Path` as a scheme proposes it, and into the caller's points in a `Solution`.
    pub(crate) span: usize,
    pub(crate) scaling_factors: [f64; 2],
    pub(crate) notes: Option<Box<Notes>>,
    /// Whether it is driven backward. Its shape runs in the order of travel all the same.
    pub(crate) reverse: bool,
}

impl Segment {
    pub(crate) fn new(shape: impl Into<Shape>, span: usize) -> Self {
        Self { shape: shape.into(), span, scaling_factors: [1.0; 2], notes: None, reverse: false }
    }

    /// A rational cubic made elsewhere, for [`check`](crate::check).
    pub fn rational_cubic(control_points: [[f64; 2]; 4], weights: [f64; 4]) -> Self {
        Self::new(Cubic { points: control_points.map(Vec2::from), weights }, 0)
    }

    /// An A-spline section made elsewhere, for [`check`](crate::check).
    pub fn a_spline(control_points: [[f64; 2]; 3], delta: f64, kappa: [f64; 2]) -> Self {
        Self::new(Section { triangle: control_points.map(Vec2::from), delta, kappa }, 0)
    }

    /// The same segment, driven backward if `reverse`. Its control points still run in the order of travel.
    pub fn with_reverse(self, reverse: bool) -> Self {
        Self { reverse, ..self }
    }

    /// Whether it is driven backward. The nose then points against [`Self::tangent_at`], and the steering's curvature is
    /// opposite to [`Self::curvature_at`].
    pub fn reverse(&self) -> bool {
        self.reverse
    }

    /// The four control points of a rational cubic, or the triangle of an A-spline section.
    pub fn control_points(&self) -> Vec<[f64; 2]> {
        match &self.shape {
            Shape::Cubic(cubic) => cubic.points.map(Into::into).to_vec(),
            Shape::Section(section) => section.triangle.map(Into::into).to_vec(),
        }
    }

    /// The Bernstein weights of a rational cubic.
    pub fn weights(&self) -> Option<[f64; 4]> {
        match &self.shape {
            Shape::Cubic(cubic) => Some(cubic.weights),
            Shape::Section(_) => None,
        }
    }

    /// The δ of an A-spline section: positive inside its triangle, and in (−½, 0) for a turn of more than π.
    pub fn delta(&self) -> Option<f64> {
        self.section().map(|section| section.delta)
    }

    /// The κ₀ and κ₂ of an A-spline section, which set the curvatures at its ends.
    pub fn kappa(&self) -> Option<[f64; 2]> {
        self.section().map(|section| section.kappa)
    }

    fn section(&self) -> Option<&Section> {
        match &self.shape {
            Shape::Cubic(_) => None,
            Shape::Section(section) => Some(section),
        }
    }

    /// The point at the parameter `t`, from 0 to 1.
    pub fn point_at(&self, t: f64) -> [f64; 2] {
        self.shape.pose(t).point.into()
    }

    /// The unit tangent at the parameter `t`. At an end whose control point is repeated, it points along the control
    /// polygon. At a cusp it is zero.
    pub fn tangent_at(&self, t: f64) -> [f64; 2] {
        let [a, b, c, d] = self.shape.hull();
        let at_rest = match t {
            0.0 => [c - a, d - a],
            1.0 => [d - b, d - a],
            _ => [Vec2::ZERO; 2],
        };
        let mut directions = std::iter::once(self.shape.pose(t).velocity).chain(at_rest);
        directions.find(|&direction| direction != Vec2::ZERO).unwrap_or_default().unit().into()
    }

    /// The curvature at the parameter `t`, positive to the left. It is 0 where the segment is at rest.
    pub fn curvature_at(&self, t: f64) -> f64 {
        self.shape.pose(t).curvature
    }

    /// The arc length, to about eight digits. It is 0 for a segment that [`check`](crate::check) would call invalid.
    pub fn length(&self) -> f64 {
        if self.shape.is_valid() { Evaluator::of(&self.shape).figures().length } else { 0.0 }
    }

    /// The parameter at which it is nearest to `point`. It is 0 if the point is not finite, or the segment invalid.
    pub fn nearest(&self, point: impl Into<[f64; 2]>) -> f64 {
        let point = Some(Vec2::from(point.into())).filter(|point| point.is_finite() && self.shape.is_valid());
        point.and_then(|point| nearest_parameter(&self.shape, point, f64::INFINITY)).map_or(0.0, |(t, _)| t)
    }

    /// The index of the last input point at or before its start.
    pub fn span(&self) -> usize {
        self.span
    }

    /// The factors in (0, 1] that the constraints forced on its start and end; 1 is unmodified.
    pub fn scaling_factors(&self) -> [f64; 2] {
        self.scaling_factors
    }

    /// `hermite` and `tangent`: whether it is C- or S-shaped.
    pub fn bend(&self) -> Option<Bend> {
        self.notes.as_ref()?.bend
    }

    /// `hermite`: the size of the derivative at each end.
    pub fn speeds(&self) -> Option<[f64; 2]> {
        self.notes.as_ref()?.speeds
    }

    /// `hermite` with `weights`: how many pairs of speeds fit.
    pub fn solutions(&self) -> Option<usize> {
        self.notes.as_ref()?.solutions
    }

    /// `convex`: the tension used.
    pub fn tension(&self) -> Option<f64> {
        self.notes.as_ref()?.tension
    }

    /// `tangent`: where it touches the conic.
    pub fn contact(&self) -> Option<[f64; 2]> {
        self.notes.as_ref()?.contact
    }
}
