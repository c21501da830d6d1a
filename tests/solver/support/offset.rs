//! How far plain cubics get from a guide, by brute force.

use super::curve::Cubic;
use super::plane::{Point, edges, least};

/// The point of a plain cubic at `t`.
pub fn at(cubic: &Cubic, t: f64) -> Point {
    let ([a, b, c, d], s) = (cubic.points, 1.0 - t);
    a + ((b - a) * (3.0 * s * s * t) + (c - a) * (3.0 * s * t * t) + (d - a) * (t * t * t))
}

/// The greatest distance from the guide that sampling finds, closing in on each peak among the first samples.
pub fn greatest_offset(cubics: &[Cubic], guide: &[Point]) -> f64 {
    const STEPS: u32 = 32;
    let mut greatest = 0.0_f64;
    for cubic in cubics {
        let offset = |t: f64| {
            let point = at(cubic, t.clamp(0.0, 1.0));
            least(edges(guide).map(|edge| point.to_edge(edge)))
        };
        let samples: Vec<_> = (0..=STEPS).map(|i| f64::from(i) / f64::from(STEPS)).map(|t| (t, offset(t))).collect();
        for (i, &sample) in samples.iter().enumerate() {
            let neighbours = &samples[i.saturating_sub(1)..samples.len().min(i + 2)];
            if sample.1 > greatest / 4.0 && neighbours.iter().all(|other| other.1 <= sample.1) {
                let closer = |best: (f64, f64), halvings: i32| {
                    let step = 0.5_f64.powi(halvings) / f64::from(STEPS);
                    let others = [best.0 - step, best.0 + step].map(|t| (t, offset(t)));
                    others.into_iter().fold(best, |best, next| if next.1 > best.1 { next } else { best })
                };
                greatest = greatest.max((1..24).fold(sample, closer).1);
            }
        }
    }
    greatest
}
