//! Numbers that carry their derivatives by the two poses of a step (forward automatic differentiation).

use std::ops::{Add, Mul, Sub};

/// A value, and its gradient by x, y and the heading of the first pose and of the second.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Dual {
    pub value: f64,
    pub gradient: [f64; 6],
}

impl Dual {
    /// A function of it, from that function's value and slope.
    fn through(self, value: f64, slope: f64) -> Self {
        Self { value, gradient: self.gradient.map(|entry| entry * slope) }
    }

    pub fn plus(self, constant: f64) -> Self {
        Self { value: self.value + constant, ..self }
    }

    pub fn recip(self) -> Self {
        let inverse = self.value.recip();
        self.through(inverse, -inverse * inverse)
    }

    pub fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        self.through(root, 0.5 / root)
    }

    pub fn sin(self) -> Self {
        let (sin, cos) = self.value.sin_cos();
        self.through(sin, cos)
    }
}

impl Add for Dual {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            gradient: std::array::from_fn(|i| self.gradient[i] + other.gradient[i]),
        }
    }
}

impl Sub for Dual {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self {
            value: self.value - other.value,
            gradient: std::array::from_fn(|i| self.gradient[i] - other.gradient[i]),
        }
    }
}

impl Mul<f64> for Dual {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        self.through(self.value * factor, factor)
    }
}

impl Mul for Dual {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self { value: self.value * other.value, ..self * other.value + other * self.value }
    }
}
