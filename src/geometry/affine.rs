//! Affine arithmetic in one variable: bounds on a formula over a whole interval.
//!
//! A value keeps its linear part through every operation, so the bounds are loose only by the square of the interval's
//! width. Rounding is not accounted for.

use std::ops::{Add, Mul, Sub};

use super::Vec2;

/// A function of x in −1 to 1 that is within `error` of `middle + slope × x`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Affine {
    middle: f64,
    slope: f64,
    error: f64,
}

impl Affine {
    pub const UNKNOWN: Self = Self { middle: 0.0, slope: 0.0, error: f64::INFINITY };

    /// Within `error` of the line from one value to the other.
    pub fn between(from: f64, to: f64, error: f64) -> Self {
        Self { middle: 0.5 * (from + to), slope: 0.5 * (to - from), error }
    }

    /// The blend of two vectors that (x, y) is near to, and how near.
    pub fn as_blend(x: Self, y: Self) -> ([Vec2; 2], f64) {
        let (middle, slope) = (Vec2::new(x.middle, y.middle), Vec2::new(x.slope, y.slope));
        ([middle - slope, middle + slope], x.error.hypot(y.error))
    }

    fn radius(self) -> f64 {
        self.slope.abs() + self.error
    }

    /// The least and the greatest absolute value. An overflow gives 0 and infinity.
    pub fn size_range(self) -> [f64; 2] {
        let (size, radius) = (self.middle.abs(), self.radius());
        if (size + radius).is_finite() { [(size - radius).max(0.0), size + radius] } else { [0.0, f64::INFINITY] }
    }

    /// 1 / |(x, y)|, which is unknown if the vector may vanish.
    ///
    /// With p along the middle vector and q across it, the length is from p to p + q² / 2p. Then 1 / (1 + d) is 1 − d, to
    /// within d² / (1 − |d|).
    pub fn inverse_length(x: Self, y: Self) -> Self {
        let unit = Vec2::new(x.middle, y.middle).unit();
        let (along, across) = (x * unit.x + y * unit.y, (y * unit.x - x * unit.y).size_range()[1]);
        let least = along.middle - along.radius();
        let length = Self { error: along.error + 0.5 * across * (across / least), ..along };
        let relative = length * length.middle.recip();
        let spread = relative.radius();
        if least > 0.0 && spread < 1.0 {
            let error = relative.error + spread * spread / (1.0 - spread);
            Self { middle: 1.0, slope: -relative.slope, error } * length.middle.recip()
        } else {
            Self::UNKNOWN
        }
    }
}

impl Add for Affine {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { middle: self.middle + other.middle, slope: self.slope + other.slope, error: self.error + other.error }
    }
}

impl Add<f64> for Affine {
    type Output = Self;
    fn add(self, constant: f64) -> Self {
        Self { middle: self.middle + constant, ..self }
    }
}

impl Sub for Affine {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { middle: self.middle - other.middle, slope: self.slope - other.slope, error: self.error + other.error }
    }
}

impl Mul<f64> for Affine {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { middle: self.middle * factor, slope: self.slope * factor, error: self.error * factor.abs() }
    }
}

impl Mul for Affine {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self {
            middle: self.middle * other.middle,
            slope: self.middle * other.slope + self.slope * other.middle,
            error: self.middle.abs() * other.error + other.middle.abs() * self.error + self.radius() * other.radius(),
        }
    }
}
