//! How smooth a curve made elsewhere is.

use crate::deadline::Deadline;
use crate::geometry::exact::orientation;
use crate::geometry::{Continuity, Scale, Shape, Trace, cusp};

/// The least continuity at the joints of shapes that follow on from each other.
pub(super) fn continuity(chain: &[Shape], closed: bool, scale: Scale) -> Continuity {
    let joints = chain.iter().zip(chain[1..].iter().chain(closed.then_some(&chain[0])));
    joints.map(|(before, after)| Continuity::of_joint(before, after, scale)).min().unwrap_or(Continuity::G2)
}

/// The largest absolute curvature within any of the shapes, or `None` if one has a cusp.
pub(super) fn max_curvature(shapes: &[Shape], deadline: &Deadline) -> Option<f64> {
    let mut highest = 0.0;
    for shape in shapes.iter().filter(|shape| !is_straight(shape)).take_while(|_| !deadline.passed()) {
        if cusp(shape).is_some() {
            return None;
        }
        let peak = Trace::of(shape).peak().curvature.abs();
        highest = peak.is_finite().then_some(peak.max(highest))?;
    }
    Some(highest)
}

/// Whether a cubic's control points are in order along one line. Programs often write an edge with its ends doubled,
/// and that has no cusp, though its parameter starts and ends at rest.
fn is_straight(shape: &Shape) -> bool {
    let Shape::Cubic(cubic) = shape else { return false };
    let [a, b, c, d] = cubic.points;
    let is_in_order = [b - a, c - b, d - c].iter().all(|leg| leg.dot(d - a) >= 0.0) && (a != d || (b == a && c == a));
    is_in_order && orientation(a, d, b) == 0.0 && orientation(a, d, c) == 0.0
}
