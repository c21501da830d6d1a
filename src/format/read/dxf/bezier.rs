//! Rational Bézier curves, which every curve of a drawing is made of. They stay exact under any INSERT.

use std::f64::consts::FRAC_PI_2;

use super::space::Vec3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Control {
    pub at: Vec3,
    /// Above 0.
    pub weight: f64,
}

/// Two or more control points.
pub(super) type Bezier = Vec<Control>;

impl Control {
    pub fn plain(at: Vec3) -> Self {
        Self { at, weight: 1.0 }
    }

    /// The step of de Casteljau's and de Boor's algorithms. Its ends are exact.
    pub fn toward(self, other: Self, t: f64) -> Self {
        let weight = self.weight * (1.0 - t) + other.weight * t;
        if t == 1.0 { other } else { Self { at: self.at + (other.at - self.at) * (other.weight * t / weight), weight } }
    }
}

pub(super) fn halves(curve: &[Control]) -> [Bezier; 2] {
    let (mut first, mut second) = (Vec::with_capacity(curve.len()), curve.to_vec());
    for last in (0..curve.len()).rev() {
        first.push(second[0]);
        for index in 0..last {
            second[index] = second[index].toward(second[index + 1], 0.5);
        }
    }
    [first, second]
}

/// A bound on how far the curve is from its chord, seen from above.
///
/// Each of its points is a weighted mean of the control points, and distance from the chord is convex. The two ends are
/// on the chord, and their Bernstein polynomials add up to 2¹⁻ⁿ at the least, which bounds the share of the others.
pub(super) fn deviation(curve: &[Control]) -> f64 {
    let [first, inner @ .., last] = curve else { return 0.0 };
    let distance = |control: &Control| control.at.plan().distance_to_edge(first.at.plan(), last.at.plan());
    let ends = 0.5_f64.powi(inner.len() as i32);
    let others = (1.0 - ends) * inner.iter().map(|control| control.weight).fold(0.0, f64::max);
    inner.iter().map(distance).fold(0.0, f64::max) * (others / (others + ends * first.weight.min(last.weight)))
}

/// The points `centre + u cos t + v sin t`, for t from `start` on through `sweep`.
pub(super) fn elliptic_arc(centre: Vec3, [u, v]: [Vec3; 2], start: f64, sweep: f64) -> Vec<Bezier> {
    let count = (sweep / FRAC_PI_2).ceil().max(1.0);
    let weight = (sweep / count / 2.0).cos();
    let control = |step: f64, weight: f64| {
        let (sin, cos) = (start + sweep * step / count).sin_cos();
        Control { at: centre + (u * cos + v * sin) * (1.0 / weight), weight }
    };
    (0..count as u32)
        .map(f64::from)
        .map(|step| vec![control(step, 1.0), control(step + 0.5, weight), control(step + 1.0, 1.0)])
        .collect()
}

/// The arc between two vertices of a polyline. `bulge` is the tangent of a quarter of its angle, anticlockwise about
/// `normal`. The centre is never found, since that of a slight bulge is too far away to be precise.
pub(super) fn bulged(from: Vec3, to: Vec3, normal: Vec3, bulge: f64) -> Vec<Bezier> {
    let (middle, aside) = ((from + to) * 0.5, (to - from).cross(normal) * 0.5);
    if bulge.abs() > 0.5 {
        let (crown, half) = (middle + aside * bulge, bulge / (1.0 + bulge.hypot(1.0)));
        return [bulged(from, crown, normal, half), bulged(crown, to, normal, half)].concat();
    }
    let angle = 2.0 * bulge.atan();
    vec![vec![
        Control::plain(from),
        Control { at: middle + aside * angle.tan(), weight: angle.cos() },
        Control::plain(to),
    ]]
}
