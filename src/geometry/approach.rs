//! Where a shape first comes near a point.

use super::{Capsule, Piece, Shape, Vec2};

/// The first parameter from `from` on at which the shape is within `radius` of `point`. The answer is always such a
/// place, but may be up to `step` of length later than the first.
pub(crate) fn first_within(shape: &Shape, from: f64, point: Vec2, radius: f64, step: f64) -> Option<f64> {
    if shape.pose(from).point.distance(point) <= radius {
        return Some(from);
    }
    Search { from, point, radius, step }.within(&Piece::of(shape), 0)
}

struct Search {
    from: f64,
    point: Vec2,
    radius: f64,
    step: f64,
}

impl Search {
    fn within(&self, piece: &Piece, depth: u32) -> Option<f64> {
        let (capsule, [_, end]) = (Capsule::around(piece), piece.range());
        if end < self.from || capsule.gap_to(self.point) > self.radius {
            return None;
        }
        if capsule.a.distance(capsule.b) + capsule.radius <= self.step || depth == Piece::MAX_DEPTH {
            return (capsule.b.distance(self.point) <= self.radius).then_some(end);
        }
        let (first, second) = piece.split();
        self.within(&first, depth + 1).or_else(|| self.within(&second, depth + 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Cubic;

    #[test]
    fn finds_the_entry_into_a_disc_and_never_looks_back() {
        let line = Shape::from(Cubic::straight(Vec2::ZERO, Vec2::new(10.0, 0.0)));
        let near = |from| first_within(&line, from, Vec2::new(5.0, 0.6), 1.0, 1e-6);
        assert!((near(0.0).unwrap() - 0.42).abs() < 1e-6);
        assert_eq!((near(0.5), near(0.6)), (Some(0.5), None));
    }
}
