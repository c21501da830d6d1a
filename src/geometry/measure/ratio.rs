//! The least of a ratio of cubics, such as a rational cubic's height over a line.

/// Dinkelbach's method converges as fast as Newton's. Only extreme weights use all of these steps.
const MOST_STEPS: usize = 8;
/// A step that gains less than this fraction of the level is the last.
const LAST_GAIN: f64 = 1e-5;

/// The lower of `level` and a value that Σ wᵢhᵢBᵢ(t) / Σ wᵢBᵢ(t) takes. That is nearly always its least, but
/// nothing here proves it.
///
/// Each step goes to the bottom of the cubic Σ wᵢ(hᵢ − level)Bᵢ(t), and takes the ratio there as the new level.
pub(crate) fn descend(heights: [f64; 4], weights: [f64; 4], level: f64) -> f64 {
    let mut level = level.min(heights[0]).min(heights[3]);
    for _ in 0..MOST_STEPS {
        let over: [f64; 4] = std::array::from_fn(|i| weights[i] * (heights[i] - level));
        let Some(t) = bottom(over) else { break };
        let s = 1.0 - t;
        let at = |[a, b, c, d]: [f64; 4]| (a * s + 3.0 * b * t) * s * s + (3.0 * c * s + d * t) * t * t;
        let gain = (-at(over) / at(weights)).max(0.0);
        level -= gain;
        if gain <= LAST_GAIN * level.abs() {
            break;
        }
    }
    level
}

/// The local minimum of a cubic in the Bernstein basis, if it is between 0 and 1.
fn bottom([a, b, c, d]: [f64; 4]) -> Option<f64> {
    let (slope, linear, square) = (b - a, c - 2.0 * b + a, d - a + 3.0 * (b - c));
    let root = (linear * linear - square * slope).sqrt();
    let t = if linear > 0.0 { -slope / (linear + root) } else { (root - linear) / square };
    (0.0..=1.0).contains(&t).then_some(t)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Cubic, Vec2};

    #[test]
    fn finds_the_lowest_point_of_a_curve() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let (heights, weights) = ([(); 4].map(|()| random.f64() + 0.1), [(); 4].map(|()| 5.0 * random.f64() + 0.1));
            let curve = Cubic { points: heights.map(|y| Vec2::new(0.0, y)), weights };
            let lowest = (0..=4000).map(|i| curve.pose(f64::from(i) / 4000.0).point.y).fold(f64::INFINITY, f64::min);
            assert!((descend(heights, weights, 9.0) - lowest).abs() < 1e-5, "{curve:?}");
            assert_eq!(descend(heights, weights, 0.05), 0.05);
        }
    }
}
