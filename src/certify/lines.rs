//! The clearance from endless lines.

use super::collision::Collision;
use crate::geometry::bernstein::negative_at;
use crate::geometry::tolerance::{FLAT, Slack};
use crate::geometry::{Piece, Shape, Vec2};
use crate::scene::{HalfPlane, Scene};

/// The first of the shapes that is too near to a line, or on its wrong side.
pub(super) fn line_collision<'s>(
    scene: &Scene,
    shapes: impl IntoIterator<Item = &'s Shape>,
    slack: Slack,
) -> Option<Collision> {
    let mut steps = 0;
    shapes.into_iter().enumerate().find_map(|(index, shape)| {
        let shape = shape.relative_to(scene.origin);
        scene.lines().iter().find_map(|line| {
            steps += 1;
            let place =
                if scene.deadline.passed_at(steps) { Some(shape.start()) } else { too_low(scene, line, &shape, slack) };
            place.map(|point| Collision::new(scene, index, (line.owner, point)))
        })
    })
}

/// A place where a local shape may be below the least height that passes, or `None` once it is proven not to be.
pub(super) fn too_low(scene: &Scene, line: &HalfPlane, shape: &Shape, slack: Slack) -> Option<Vec2> {
    let floor = line.floor(slack);
    let heights = shape.hull().map(|p| line.height(p) - floor);
    if heights.iter().all(|&height| height >= 0.0) {
        return None;
    }
    match shape {
        // The weights are positive, so the curve's height has the sign of its numerator, Σ wᵢhᵢBᵢ(t).
        Shape::Cubic(cubic) => {
            negative_at::<4>(std::array::from_fn(|i| heights[i] * cubic.weights[i])).map(|t| cubic.pose(t).point)
        }
        Shape::Section(_) => piece_too_low(scene, line, &Piece::of(shape), floor, 0),
    }
}

/// The same for a piece of an A-spline section, which has no such numerator and is bounded by its hulls.
fn piece_too_low(scene: &Scene, line: &HalfPlane, piece: &Piece, floor: f64, depth: u32) -> Option<Vec2> {
    let hull = piece.hull();
    let low = |p: &Vec2| line.height(*p) < floor;
    if !hull.iter().any(low) {
        return None;
    }
    let flat = !line.is_strict() && piece.deviation() <= FLAT * scene.scale.epsilon;
    let low_end = [hull[0], hull[3]].into_iter().find(low);
    if flat || low_end.is_some() {
        return low_end;
    }
    if depth == Piece::MAX_DEPTH {
        return Some(hull[0]);
    }
    let (first, second) = piece.split();
    [first, second].iter().find_map(|half| piece_too_low(scene, line, half, floor, depth + 1))
}
