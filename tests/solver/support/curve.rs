//! Segments evaluated from their defining numbers.

use std::ops::Add;

use curvebound::Segment;

use super::plane::{Point, Similarity};

#[derive(Clone, Copy, Debug)]
pub struct Cubic {
    pub points: [Point; 4],
    pub weights: [f64; 4],
}

/// The direction and curvature at one end of a segment, each with how far rounding can have moved it.
pub struct End {
    pub tangent: Point,
    pub curvature: f64,
    pub tangent_noise: f64,
    pub curvature_noise: f64,
}

impl Cubic {
    /// `None` for an A-spline section.
    pub fn of(segment: &Segment) -> Option<Self> {
        let (weights, points) = (segment.weights()?, segment.control_points());
        Some(Self { points: std::array::from_fn(|i| points[i].into()), weights })
    }

    pub fn segment(&self) -> Segment {
        Segment::rational_cubic(self.points.map(Into::into), self.weights)
    }

    pub fn moved(&self, by: &Similarity) -> Self {
        Self { points: self.points.map(|p| by.apply(p)), ..*self }
    }

    pub fn reversed(mut self) -> Self {
        self.points.reverse();
        self.weights.reverse();
        self
    }

    /// The point where ln(t / (1 − t)) is `x`. Even steps in `x` find every part of the curve, whatever its weights.
    pub fn at_log_odds(&self, x: f64) -> Point {
        let (s, [w0, w1, w2, w3]) = (x.exp(), self.weights);
        let pulls = [w0, 3.0 * w1 * s, 3.0 * w2 * s * s, w3 * s * s * s];
        let total: f64 = pulls.iter().sum();
        let offsets = (1..4).map(|i| (self.points[i] - self.points[0]) * (pulls[i] / total));
        self.points[0] + offsets.fold(Point(0.0, 0.0), Point::add)
    }

    /// The point that lies furthest in `direction`, to the last digit, by zooming in on the best of many samples.
    pub fn furthest(&self, direction: Point) -> Point {
        let reach = |x: &f64| self.at_log_odds(*x).dot(direction);
        let zoom = |around: f64, step: f64| {
            let samples = (-200..=200).map(|i| around + f64::from(i) * step);
            samples.max_by(|x, y| reach(x).total_cmp(&reach(y))).unwrap_or(around)
        };
        self.at_log_odds([0.3, 3e-3, 3e-5, 3e-7, 3e-9].into_iter().fold(0.0, zoom))
    }

    /// Points on the curve, ends included, whose chain is within `error` of it.
    pub fn trace(&self, error: f64) -> Vec<Point> {
        let logs = self.weights.map(f64::ln);
        let reach = logs.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f64::max) + 24.0;
        let stops: Vec<f64> = (0..=(4.0 * reach) as u32).map(|i| f64::from(i) / 2.0 - reach).collect();
        let mut chain = vec![self.points[0]];
        refine(&|x| self.at_log_odds(x), &stops, error, &mut chain);
        chain.push(self.points[3]);
        chain
    }

    /// The start, for coordinates whose unit in the last place is `ulp`.
    pub fn start(&self, ulp: f64) -> End {
        let ([a, b, c, _], [w0, w1, w2, _]) = (self.points, self.weights);
        let (arm, gain) = ((b - a).norm(), w0 * w2 / (w1 * w1));
        End {
            tangent: (b - a) * arm.recip(),
            curvature: 2.0 / 3.0 * gain * (b - a).cross(c - b) / arm.powi(3),
            tangent_noise: 8.0 * ulp / arm,
            curvature_noise: 16.0 * ulp * gain * (1.0 + (c - a).norm() / arm) / (arm * arm),
        }
    }

    pub fn end(&self, ulp: f64) -> End {
        let back = self.reversed().start(ulp);
        End { tangent: back.tangent * -1.0, curvature: -back.curvature, ..back }
    }
}

/// Points on a whole curve, whose chain is within `error` of it. An A-spline section is traced by its own `point_at`.
pub fn trace(segments: &[Segment], error: f64) -> Vec<Point> {
    let mut chain = Vec::new();
    for segment in segments {
        if let Some(cubic) = Cubic::of(segment) {
            chain.extend(cubic.trace(error));
        } else {
            let stops: Vec<f64> = (0..=32).map(|i| f64::from(i) / 32.0).collect();
            chain.push(segment.point_at(0.0).into());
            refine(&|t| segment.point_at(t).into(), &stops, error, &mut chain);
        }
    }
    chain
}

/// Appends the points at `stops`, and more between them wherever the curve strays from their chord.
fn refine(at: &impl Fn(f64) -> Point, stops: &[f64], error: f64, chain: &mut Vec<Point>) {
    for pair in stops.windows(2) {
        let (chord, step) = ([at(pair[0]), at(pair[1])], pair[1] - pair[0]);
        let strays = |fraction: f64| at(pair[0] + fraction * step).to_edge(chord) > error / 2.0;
        if step > 1e-9 && (strays(0.3) || strays(0.7)) {
            refine(at, &[pair[0], pair[0] + step / 2.0, pair[1]], error, chain);
        } else if chain.last().is_none_or(|&last| (chord[1] - last).norm() > error / 4.0) {
            chain.push(chord[1]);
        }
    }
}
