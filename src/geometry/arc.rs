//! Circular arcs, in a form that keeps its digits however flat they are.

use super::{Cubic, Vec2};

/// A circular arc of less than a half turn, or a straight edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CircularArc {
    pub from: Vec2,
    pub to: Vec2,
    /// The angle that it turns through, positive to the left. It is 0 for a straight edge.
    pub sweep: f64,
}

impl CircularArc {
    /// The arc that leaves `from` along `tangent`.
    pub fn leaving(from: Vec2, tangent: Vec2, to: Vec2) -> Self {
        Self { from, to, sweep: 2.0 * tangent.angle_to(to - from) }
    }

    /// The arc that arrives at `to` along `tangent`.
    pub fn arriving(from: Vec2, to: Vec2, tangent: Vec2) -> Self {
        Self { from, to, sweep: 2.0 * (to - from).angle_to(tangent) }
    }

    pub fn chord(&self) -> f64 {
        self.from.distance(self.to)
    }

    /// Positive to the left.
    pub fn curvature(&self) -> f64 {
        2.0 * (self.sweep / 2.0).sin() / self.chord()
    }

    /// Its greatest distance from its chord.
    pub fn sagitta(&self) -> f64 {
        self.chord() / 2.0 * (self.sweep / 4.0).tan().abs()
    }

    /// The unit tangents at its ends.
    pub fn tangents(&self) -> [Vec2; 2] {
        [-0.5, 0.5].map(|share| (self.to - self.from).unit().rotated(share * self.sweep))
    }

    /// The vector from its start to its center. It must not be straight.
    pub fn center_offset(&self) -> Vec2 {
        let half = (self.to - self.from) * 0.5;
        half + half.left() / (self.sweep / 2.0).tan()
    }

    /// The point at a fraction of its length.
    pub fn point(&self, fraction: f64) -> Vec2 {
        let half = self.sweep / 2.0;
        let scale = if half == 0.0 { fraction } else { (fraction * half).sin() / half.sin() };
        self.from + (self.to - self.from).rotated((fraction - 1.0) * half) * scale
    }

    /// The fraction of its length at which it is nearest to `p`, if `p` is near it.
    pub fn fraction_nearest(&self, p: Vec2) -> f64 {
        if self.sweep == 0.0 {
            return p.fraction_along(self.from, self.to);
        }
        let ([ahead, _], curvature, offset) = (self.tangents(), self.curvature(), p - self.from);
        let angle = (curvature * ahead.dot(offset)).atan2(1.0 - curvature * ahead.cross(offset));
        (angle / self.sweep).clamp(0.0, 1.0)
    }

    /// The same arc exactly: a rational quadratic, raised by one degree.
    pub fn cubic(&self) -> Cubic {
        let sum = 1.0 + 2.0 * (self.sweep / 2.0).cos();
        let [first, last] = [-0.5, 0.5].map(|share| (self.to - self.from).rotated(share * self.sweep) / sum);
        Cubic {
            points: [self.from, self.from + first, self.to - last, self.to],
            weights: [1.0, sum / 3.0, sum / 3.0, 1.0],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_an_arc_lies_on_its_circle() {
        let center = Vec2::new(3.0, -1.0);
        let on_circle = |angle: f64| center + Vec2::from_angle(angle) * 2.0;
        for sweep in [1.9, -0.7, 1e-3] {
            let arc = CircularArc { from: on_circle(0.4), to: on_circle(0.4 + sweep), sweep };
            assert!((arc.from + arc.center_offset()).distance(center) < 1e-11);
            assert!(arc.point(0.3).distance(on_circle(0.4 + 0.3 * sweep)) < 1e-14);
            assert!((arc.fraction_nearest(center.lerp(arc.point(0.3), 1.1)) - 0.3).abs() < 1e-9);
            let pose = arc.cubic().pose(0.2);
            assert!(
                (pose.point.distance(center) - 2.0).abs() < 1e-14 && (pose.curvature - arc.curvature()).abs() < 1e-8
            );
        }
    }
}
