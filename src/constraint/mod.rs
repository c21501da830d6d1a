//! Every kind of constraint behind one clearance test. All coordinates here are the caller's.

pub(crate) mod spec;

use crate::geometry::{Shape, Vec2};

/// The constraints of one request, each with its side settled. Once the deadline has passed, every test answers no.
pub(crate) struct Scene {
    pub clearance: f64,
}

/// A line constraint, for the closed forms.
pub(crate) struct HalfPlane;

impl HalfPlane {
    /// The signed distance of `p` from the level that a touching curve should aim for: the clearance, plus a
    /// hair where no point is on the line, so that rounding cannot carry the curve over.
    pub fn room(&self, p: Vec2) -> f64 {
        todo!()
    }
}

/// The directions that stay clear at a point that touches a wall.
pub(crate) struct Opening {
    /// The wall's curvature where it curls round the free side (the inside of a conic), else 0. Never negative.
    pub curl: f64,
    /// A unit vector into the middle of the free side.
    pub inward: Vec2,
}

impl Opening {
    /// `tangent` if it is clear both ways (one way, at an open end), or else the nearest unit direction that is.
    /// `None` in the angle of two walls, where the curve must have a corner.
    pub fn steer(&self, tangent: Vec2) -> Option<Vec2> {
        todo!()
    }
}

/// The nearest boundary to a point.
pub(crate) struct Nearest {
    /// The distance, less the clearance.
    pub room: f64,
    /// The boundary's unit direction there, either way round; at a vertex, across the bisector.
    pub along: Vec2,
}

impl Scene {
    pub fn is_empty(&self) -> bool {
        true
    }

    pub fn lines(&self) -> &[HalfPlane] {
        &[]
    }

    /// Whether there is any constraint other than lines.
    pub fn has_obstacles(&self) -> bool {
        false
    }

    /// Whether a chain of shapes keeps the clearance, with no obstacle between it and its chord. The chord is clear.
    pub fn clears(&self, chain: &[Shape]) -> bool {
        true
    }

    /// Whether a chain of shapes that starts at a clear point keeps the clearance, whatever its chord does.
    pub fn keeps_clearance(&self, chain: &[Shape]) -> bool {
        true
    }

    /// Whether a straight edge between two samples keeps the clearance, to the looser bound of a polyline.
    pub fn clears_edge(&self, a: Vec2, b: Vec2) -> bool {
        true
    }

    /// `Some` if `point` is at the clearance from a wall. `before` and `after` are its neighbours on the guide.
    pub fn opening(&self, point: Vec2, before: Option<Vec2>, after: Option<Vec2>) -> Option<Opening> {
        None
    }

    /// The nearest boundary, if its `room` is less than `within`.
    pub fn nearest(&self, point: Vec2, within: f64) -> Option<Nearest> {
        None
    }

    /// The least distance from the shapes to any constraint; `None` without constraints.
    pub fn least_distance<'a>(&self, shapes: impl Iterator<Item = &'a Shape> + Clone) -> Option<f64> {
        None
    }
}
