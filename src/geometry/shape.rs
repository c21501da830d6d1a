//! One segment's geometry, of whichever kind.

use super::section::SectionPart;
use super::{Cubic, Pose, Section, Vec2};

/// A curve over the parameters 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Cubic(Cubic),
    Section(Section),
}

impl Shape {
    pub fn start(&self) -> Vec2 {
        match self {
            Self::Cubic(cubic) => cubic.points[0],
            Self::Section(section) => section.triangle[0],
        }
    }

    pub fn end(&self) -> Vec2 {
        match self {
            Self::Cubic(cubic) => cubic.points[3],
            Self::Section(section) => section.triangle[2],
        }
    }

    pub fn pose(&self, t: f64) -> Pose {
        match self {
            Self::Cubic(cubic) => cubic.pose(t),
            Self::Section(section) => section.pose(t),
        }
    }

    /// Four points, the first and last its ends, whose convex hull holds the whole shape.
    pub fn hull(&self) -> [Vec2; 4] {
        match self {
            Self::Cubic(cubic) => cubic.points,
            Self::Section(section) => SectionPart::whole(*section).hull(),
        }
    }

    /// The same shape, run the other way.
    pub fn reversed(&self) -> Self {
        match self {
            Self::Cubic(cubic) => Self::Cubic(cubic.reversed()),
            Self::Section(section) => Self::Section(section.reversed()),
        }
    }

    /// The same shape, with `origin` taken from every point.
    pub fn relative_to(&self, origin: Vec2) -> Self {
        match self {
            Self::Cubic(cubic) => Self::Cubic(Cubic { points: cubic.points.map(|p| p - origin), ..*cubic }),
            Self::Section(section) => {
                Self::Section(Section { triangle: section.triangle.map(|p| p - origin), ..*section })
            }
        }
    }

    /// Whether every number that defines it is finite and in its range.
    pub fn is_valid(&self) -> bool {
        match self {
            Self::Cubic(cubic) => {
                cubic.points.iter().all(|p| p.is_finite()) && cubic.weights.iter().all(|w| w.is_normal() && *w > 0.0)
            }
            Self::Section(section) => section.is_valid(),
        }
    }
}

impl From<Section> for Shape {
    fn from(section: Section) -> Self {
        Self::Section(section)
    }
}

impl From<Cubic> for Shape {
    fn from(cubic: Cubic) -> Self {
        Self::Cubic(cubic)
    }
}
