//! What a file format asks of the solver beyond the solution, and what it gets.
//!
//! A format never solves or certifies. It names the [`Steps`] that it needs, and writes the [`Derived`] data. A new
//! step is a field in each of the two, and a file in `solver/export/`.

use super::{Move, Notation, Request, Segment};
use crate::geometry::{Cubic, Scale, Vec2};

/// The steps to take once the curve is found. None is taken by default.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Steps {
    /// Makes the default sampling this dense, unless the curve is too long for that.
    pub longest_edge: Option<f64>,
    /// Replaces the solution itself by one of plain cubics, with its own report and samples.
    pub plain_solution: bool,
    /// Fills [`Derived::plain_cubics`].
    pub plain_cubics: bool,
    /// Fills [`Derived::splines`].
    pub splines: Option<SplineKind>,
    /// Fills [`Derived::moves`].
    pub arcs: Option<Notation>,
    /// Fills [`Derived::backdrop`].
    pub backdrop: bool,
}

/// Whether a spline may have weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SplineKind {
    /// It has them where the curve does. A-spline sections still become plain cubics.
    Rational,
    Polynomial,
}

/// The results of the [`Steps`]. A field whose step was not taken is empty. Whatever stands in for the curve is
/// certified in exactly these numbers, so a writer must print them without rounding.
#[derive(Debug, Default)]
pub(crate) struct Derived {
    /// The curve as cubics whose weights are all 1.
    pub plain_cubics: Vec<Segment>,
    /// The curve as runs between corners and changes of gear.
    pub splines: Vec<Spline>,
    /// The curve as lines and arcs, each of which starts where the one before ends.
    pub moves: Vec<Move>,
    pub backdrop: Backdrop,
    /// For a request in degrees, the same in the plane of the curve. A writer is given this one.
    pub request_in_plane: Option<Request>,
}

/// A smooth run in one gear.
#[derive(Debug)]
pub(crate) struct Spline {
    /// Each has end weights of 1, so neighbours can share a control point.
    pub cubics: Vec<Cubic>,
    pub reverse: bool,
}

impl Spline {
    /// The control points of a spline's cubics, with their weights. Neighbours share one.
    pub fn controls(cubics: &[Cubic]) -> impl Iterator<Item = (Vec2, f64)> + Clone {
        let cubics = cubics.iter().enumerate();
        cubics.flat_map(|(i, cubic)| cubic.points.into_iter().zip(cubic.weights).skip(usize::from(i > 0)))
    }
}

/// What a picture shows behind the curve and cannot tell from the request. It is only to be looked at.
#[derive(Debug)]
pub(crate) struct Backdrop {
    /// For each constraint, whether the curve keeps to the positive side of the line or the inside of the shape.
    pub keeps_positive: Vec<bool>,
    /// The curve without constraints. It is empty if it is the same curve, or if the scheme has none.
    pub unconstrained: Vec<Segment>,
    /// The size of the points' bounding box, and their ε.
    pub scale: Scale,
}

impl Default for Backdrop {
    fn default() -> Self {
        Self { keeps_positive: Vec::new(), unconstrained: Vec::new(), scale: Scale::of([Vec2::ZERO]) }
    }
}
