//! A part of a vehicle's way that can be halved: the step of the proof for a footprint, as a piece is for a point.

use std::f64::consts::{PI, TAU};

use super::bernstein::halves;
use super::section::sweep::SectionSweep;
use super::tolerance::{HALF_TURN, VELOCITY_ROUNDING};
use super::{Capsule, Cubic, Motion, Placement, Shape, Vec2};

/// A connected set of poses. Halving it makes the error of its [`Motion`] about four times as small.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sweep {
    Cubic(CubicSweep),
    Section(SectionSweep),
    /// From a pose, by a `step` and a turn through `angle`, both at an even rate.
    Even {
        from: Placement,
        step: Vec2,
        angle: f64,
    },
}

impl Sweep {
    /// The sweeps that make up a shape, relative to `origin`, with the poses at its start and its end.
    pub fn along(shape: &Shape, reverse: bool, origin: Vec2) -> (Vec<Self>, [Placement; 2]) {
        let gear = if reverse { -1.0 } else { 1.0 };
        match shape {
            Shape::Cubic(cubic) => {
                let whole = CubicSweep::of(cubic, gear, origin);
                (vec![Self::Cubic(whole)], [whole.start(), Placement::facing(whole.part.points[3], whole.noses[4])])
            }
            Shape::Section(section) => {
                let halves = SectionSweep::halves(section, gear, origin).map(Self::Section);
                (halves.into(), halves.map(|half| half.start()))
            }
        }
    }

    /// The step from one pose to the other's position, and then the turn on the spot.
    pub fn joint(from: Placement, to: Placement) -> impl Iterator<Item = Self> {
        let (step, angle) = (to.at - from.at, turn_between(from.nose, to.nose));
        let turn = Self::Even { from: Placement { at: to.at, ..from }, step: Vec2::ZERO, angle };
        let step = (step != Vec2::ZERO).then_some(Self::Even { from, step, angle: 0.0 });
        step.into_iter().chain((angle != 0.0).then_some(turn))
    }

    /// Its first pose.
    pub fn start(&self) -> Placement {
        match self {
            Self::Cubic(cubic) => cubic.start(),
            Self::Section(section) => section.start(),
            Self::Even { from, .. } => *from,
        }
    }

    pub fn split(&self) -> (Self, Self) {
        match *self {
            Self::Cubic(cubic) => {
                let (early, late) = cubic.split();
                (Self::Cubic(early), Self::Cubic(late))
            }
            Self::Section(section) => match section.as_joint() {
                Some([from, to]) => {
                    Self::Even { from, step: to.at - from.at, angle: turn_between(from.nose, to.nose) }.split()
                }
                None => section.split().map(Self::Section).into(),
            },
            Self::Even { from, step, angle } => {
                let (step, angle) = (step * 0.5, angle * 0.5);
                let middle = Placement { at: from.at + step, nose: from.nose.rotated(angle) };
                [from, middle].map(|from| Self::Even { from, step, angle }).into()
            }
        }
    }

    /// A bound on all its poses: whichever is the tighter for a footprint of this `reach`.
    pub fn motion(&self, reach: f64) -> Motion {
        let (steady, turning) = match *self {
            Self::Cubic(cubic) => cubic.motions(),
            Self::Section(section) => section.motions(),
            Self::Even { from, step, angle } => {
                let places = [from.at, from.at + step];
                // An arc at an even rate is within an eighth of its second derivative of its chord at the same rate.
                let ends = [from, Placement { at: places[1], nose: from.nose.rotated(angle) }];
                let arc = Motion { ends, drift: 0.0, wobble: angle * angle / 8.0 };
                (Motion::unknown(Capsule::new(places[0], places[1], 0.0)), Some(arc))
            }
        };
        turning.filter(|turning| turning.error(reach) < steady.error(reach)).unwrap_or(steady)
    }
}

/// The angle of a turn on the spot, the shorter way. A half turn has no shorter way, and so is made both ways.
fn turn_between(from: Vec2, to: Vec2) -> f64 {
    let angle = from.angle_to(to);
    if angle.abs() > PI - HALF_TURN { TAU } else { angle }
}

/// A part of a rational cubic, with the quartic that its nose points along. The quartic is halved beside it, since the
/// differences of a short part's own control points would be mostly rounding.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CubicSweep {
    /// In standard form.
    part: Cubic,
    /// The quartic's Bernstein coefficients.
    noses: [Vec2; 5],
    /// What their lengths would be if no term cancelled another. Their rounding is in proportion to that.
    sizes: [f64; 5],
}

impl CubicSweep {
    fn of(cubic: &Cubic, gear: f64, origin: Vec2) -> Self {
        let (standard, _) = cubic.standard();
        let (velocity, mut sizes) = standard.velocity_quartic();
        let mut noses = velocity.map(|v| v * gear);
        // A repeated end point makes the quartic vanish there, but leaves it a direction: that of the quotient by t.
        for _end in 0..2 {
            for _repeat in 0..2 {
                if sizes[0] == 0.0 {
                    (noses, sizes) = (divided_by_t(noses), divided_by_t(sizes));
                }
            }
            noses.reverse();
            sizes.reverse();
        }
        Self::in_standard_form(Cubic { points: standard.points.map(|p| p - origin), ..standard }, noses, sizes)
    }

    /// Changes the parameter of the part and of its quartic alike, and scales the quartic so that it cannot overflow.
    fn in_standard_form(part: Cubic, noses: [Vec2; 5], sizes: [f64; 5]) -> Self {
        let (part, ratio) = part.standard();
        let powers = [(ratio * ratio).recip(), ratio.recip(), 1.0, ratio, ratio * ratio];
        let largest = (0..5).map(|k| sizes[k] * powers[k]).fold(f64::MIN_POSITIVE, f64::max);
        let noses = std::array::from_fn(|k| noses[k] * powers[k] / largest);
        Self { part, noses, sizes: std::array::from_fn(|k| sizes[k] * powers[k] / largest) }
    }

    fn start(&self) -> Placement {
        Placement::facing(self.part.points[0], self.noses[0])
    }

    fn split(&self) -> (Self, Self) {
        let (parts, noses, sizes) = (self.part.split(0.5), halves(self.noses), halves(self.sizes));
        (Self::in_standard_form(parts.0, noses.0, sizes.0), Self::in_standard_form(parts.1, noses.1, sizes.1))
    }

    /// The bound for a straight run, and the one for a bend, in which λ is the parameter t.
    fn motions(&self) -> (Motion, Option<Motion>) {
        let (Cubic { points, weights }, noses) = (self.part, self.noses);
        let ([a, b, c, d], rounding) = (points, self.sizes.map(|size| VELOCITY_ROUNDING * size));
        let path = Capsule::new(a, d, b.distance_to_edge(a, d).max(c.distance_to_edge(a, d)));
        let (mut drift, mut error) = (0.0_f64, rounding[0].max(rounding[4]));
        for (k, t) in [(1, 0.25), (2, 0.5), (3, 0.75)] {
            // The curve less the blend of its ends is a rational quartic, with this control point.
            let (early, late) = (t * weights[k - 1], (1.0 - t) * weights[k]);
            let share = early / (early + late);
            drift = drift.max(((points[k - 1] - d) * share + (points[k] - a) * (1.0 - share)).length());
            error = error.max(noses[k].distance(noses[0].lerp(noses[4], t)) + rounding[k]);
        }
        let steady = Motion::in_cone::<5>(path, std::array::from_fn(|k| (noses[k], rounding[k])));
        (steady, Motion::turning([a, d], drift, [noses[0], noses[4]], error))
    }
}

/// A quartic that is 0 at 0, divided by t and written as a quartic again.
fn divided_by_t<T: Copy + std::ops::Add<Output = T> + std::ops::Mul<f64, Output = T>>(quartic: [T; 5]) -> [T; 5] {
    let [_, a, b, c, d] = quartic;
    [a * 4.0, a + b * 1.5, b + c * (2.0 / 3.0), c + d * 0.25, d]
}
