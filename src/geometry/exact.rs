//! Predicates and sums that rounding must not spoil.

use super::Vec2;

/// Positive when `p` is left of the line from `a` to `b`, and zero only when it is on it. The sign is exact.
pub(crate) fn orientation(a: Vec2, b: Vec2, p: Vec2) -> f64 {
    let coord = |v: Vec2| robust::Coord { x: v.x, y: v.y };
    robust::orient2d(coord(a), coord(b), coord(p))
}

/// +1 if the edge from `a` to `b` crosses the ray from `p` toward +x going up, −1 going down, or else 0.
/// Summed over a loop, this is its winding number round `p`.
pub(crate) fn ray_crossing(a: Vec2, b: Vec2, p: Vec2) -> i32 {
    match (a.y <= p.y, b.y <= p.y) {
        (true, false) if orientation(a, b, p) > 0.0 => 1,
        (false, true) if orientation(a, b, p) < 0.0 => -1,
        _ => 0,
    }
}

/// Σ aᵢbᵢ as if worked in twice the precision (Ogita, Rump and Oishi's Dot2).
pub(crate) fn sum_of_products(terms: &[(f64, f64)]) -> f64 {
    let (mut sum, mut lost) = (0.0, 0.0);
    for &(a, b) in terms {
        let product = a * b;
        let next = sum + product;
        let taken = next - sum;
        lost += (sum - (next - taken)) + (product - taken) + a.mul_add(b, -product);
        sum = next;
    }
    sum + lost
}

/// The distance of `p` to the left of the line from `a` to `b`, to full precision however far off they are.
pub(crate) fn left_of(a: Vec2, b: Vec2, p: Vec2) -> f64 {
    let terms = [(a.x, b.y), (-a.y, b.x), (b.x, p.y), (-b.y, p.x), (p.x, a.y), (-p.y, a.x)];
    sum_of_products(&terms) / (b.x - a.x).hypot(b.y - a.y)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_through_far_points_is_placed_precisely() {
        let (a, b) = (Vec2::new(-3e14, -4e14), Vec2::new(6e14, 8e14));
        assert!((left_of(a, b, Vec2::new(0.001, 0.0)) + 0.0008).abs() < 1e-15);
    }
}
