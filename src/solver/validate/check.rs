//! The fields of a request to check a curve made elsewhere.

use super::limits::{constraints_within, within_limit};
use super::points::MIN_EXTENT;
use super::range::{LENGTH, SIGNED};
use crate::geometry::tolerance::MAX_SPREAD;
use crate::geometry::{Piece, Scale, Shape, Vec2};
use crate::model::{CheckRequest, Constraint, Error, Limits};

/// The range of weights. Beyond it their products leave the range of a float.
const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-100..=1e100;

/// Checks the limits and every field but the constraints' own, and measures the curve.
pub(in crate::solver) fn validate_check(request: &CheckRequest, limits: &Limits) -> Result<Scale, Error> {
    within_limit("/segments", "segments", request.segments.len(), limits.points)?;
    constraints_within(&request.constraints, limits)?;
    LENGTH.check("/clearance", request.clearance)?;
    super::footprint::check(&request.footprint)?;
    if let Some(index) = request.constraints.iter().position(Constraint::side_is_open) {
        let kind = request.constraints[index].name();
        let detail = format!("A check has no points to infer a side from. Give this {kind} a `keep`.");
        return Err(Error::invalid(format!("/constraints/{index}/keep"), detail));
    }
    for (index, segment) in request.segments.iter().enumerate() {
        let pointer = |field: &str| format!("/segments/{index}{field}");
        let mut coordinates = segment.control_points().into_iter().flatten();
        if let Some(value) = coordinates.find(|&value| !(SIGNED.holds)(value)) {
            SIGNED.check(&pointer("/control_points"), value)?;
        }
        match segment.shape {
            Shape::Cubic(cubic) if !cubic.weights.iter().all(|weight| WEIGHTS.contains(weight)) => {
                let detail = format!("The weights are {:?}. Each must be from 1e-100 to 1e100.", cubic.weights);
                return Err(Error::invalid(pointer("/weights"), detail));
            }
            Shape::Section(section) if !section.is_valid() => {
                let detail = "This is no A-spline section. Give a `delta` that is above -0.5 and not 0, and two `kappa` that \
                              are not negative, each at most 1e15.";
                return Err(Error::invalid(pointer(""), detail));
            }
            Shape::Cubic(_) | Shape::Section(_) => {}
        }
    }
    let shapes = || request.segments.iter().map(|segment| &segment.shape);
    let ends = Scale::of(shapes().flat_map(|shape| [shape.start(), shape.end()]));
    let may_spread = ends.size * MAX_SPREAD < Scale::of(shapes().flat_map(Shape::hull)).size;
    let traced = may_spread
        .then(|| Scale::of(shapes().flat_map(points_on)))
        .filter(|traced| ends.size * MAX_SPREAD < traced.size);
    let scale = traced.unwrap_or(ends);
    if request.segments.is_empty() || scale.size < MIN_EXTENT {
        return Err(Error::invalid(
            "/segments",
            "The curve has no extent. Give at least one segment that has a length.",
        ));
    }
    Ok(scale)
}

/// Five points that are on the shape. Its control points will not do: one of little weight can be any distance off.
fn points_on(shape: &Shape) -> [Vec2; 5] {
    let (early, late) = Piece::of(shape).split();
    let middle = |piece: &Piece| piece.split().0.hull()[3];
    [shape.start(), middle(&early), early.hull()[3], middle(&late), shape.end()]
}
