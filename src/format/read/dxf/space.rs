//! A drawing's three dimensions, and the coordinate systems of its entities and blocks.

use std::ops::{Add, Mul, Sub};

use crate::geometry::Vec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Vec3(pub [f64; 3]);

impl Vec3 {
    pub const ZERO: Self = Self([0.0; 3]);
    pub const X: Self = Self([1.0, 0.0, 0.0]);
    pub const Y: Self = Self([0.0, 1.0, 0.0]);
    pub const Z: Self = Self([0.0, 0.0, 1.0]);

    pub fn cross(self, Self([u, v, w]): Self) -> Self {
        let [x, y, z] = self.0;
        Self([y * w - z * v, z * u - x * w, x * v - y * u])
    }

    pub fn length(self) -> f64 {
        self.0[0].hypot(self.0[1]).hypot(self.0[2])
    }

    /// None if it has no length.
    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        (length > 0.0).then(|| Self(self.0.map(|part| part / length)))
    }

    /// As it is seen from above.
    pub fn plan(self) -> Vec2 {
        Vec2::new(self.0[0], self.0[1])
    }
}

impl From<&::dxf::Point> for Vec3 {
    fn from(point: &::dxf::Point) -> Self {
        Self([point.x, point.y, point.z])
    }
}

impl From<&::dxf::Vector> for Vec3 {
    fn from(vector: &::dxf::Vector) -> Self {
        Self([vector.x, vector.y, vector.z])
    }
}

impl Add for Vec3 {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self([0, 1, 2].map(|axis| self.0[axis] + other.0[axis]))
    }
}

impl Sub for Vec3 {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Vec3 {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|part| part * factor))
    }
}

/// A coordinate system, as its origin and its axes in an outer one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub origin: Vec3,
    pub axes: [Vec3; 3],
}

impl Frame {
    pub const WORLD: Self = Self { origin: Vec3::ZERO, axes: [Vec3::X, Vec3::Y, Vec3::Z] };

    /// The object coordinate system of an entity that is extruded along `normal`, by the DXF reference's "arbitrary
    /// axis algorithm". A normal of no length, which some programs write, is the default.
    pub fn of_object(normal: &::dxf::Vector) -> Self {
        let z = Vec3::from(normal).unit().unwrap_or(Vec3::Z);
        let is_upright = z.plan().max_norm() < 1.0 / 64.0;
        let x = if is_upright { Vec3::Y } else { Vec3::Z }.cross(z).unit().unwrap_or(Vec3::X);
        Self { origin: Vec3::ZERO, axes: [x, z.cross(x), z] }
    }

    /// Turned about z. Quarter turns are exact, so that walls which meet in the drawing still do.
    pub fn turned(degrees: f64) -> Self {
        let (sin, cos) = (degrees % 360.0).to_radians().sin_cos();
        let (sin, cos) = if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) };
        Self { origin: Vec3::ZERO, axes: [Vec3([cos, sin, 0.0]), Vec3([-sin, cos, 0.0]), Vec3::Z] }
    }

    pub fn vector(&self, Vec3([x, y, z]): Vec3) -> Vec3 {
        self.axes[0] * x + self.axes[1] * y + self.axes[2] * z
    }

    pub fn point(&self, point: Vec3) -> Vec3 {
        self.origin + self.vector(point)
    }

    /// A frame that is given in this one, in the outer one.
    pub fn frame(&self, inner: &Self) -> Self {
        Self { origin: self.point(inner.origin), axes: inner.axes.map(|axis| self.vector(axis)) }
    }
}
