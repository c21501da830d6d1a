//! Quick tests on the control points of cubics.

use crate::geometry::Vec2;

/// The control points of a polynomial cubic.
pub(super) type Net = [Vec2; 4];

/// Whether every leg of the control polygons goes forward along `direction`. Then so does the curve.
pub(super) fn advances_along(direction: Vec2, nets: &[Net]) -> bool {
    nets.iter().all(|net| (0..3).all(|i| direction.dot(net[i + 1] - net[i]) > 0.0))
}

/// Whether `b` is wholly outside the box that holds `a` and lies along its chord.
pub(super) fn is_beside(a: &Net, b: &Net) -> bool {
    let chord = a[3] - a[0];
    [chord, chord.left()].into_iter().any(|axis| {
        let range = |net: &Net| {
            let [p, q, r, s] = net.map(|p| axis.dot(p - a[0]));
            (p.min(q).min(r.min(s)), p.max(q).max(r.max(s)))
        };
        let (own, other) = (range(a), range(b));
        own.1 < other.0 || other.1 < own.0
    })
}
