//! mint, through which glam, nalgebra and cgmath exchange points. It already converts the `[f64; 2]` that come out.

use crate::model::Waypoint;

/// ```
/// use curvebound::{Request, solve};
///
/// let curve = solve(&Request::new([mint::Point2 { x: 0.0, y: 0.0 }, mint::Point2 { x: 3.0, y: 4.0 }]))?;
/// assert_eq!(mint::Point2::from(curve.point_at(0.0)), mint::Point2 { x: 0.0, y: 0.0 });
/// # Ok::<(), curvebound::Error>(())
/// ```
impl From<::mint::Point2<f64>> for Waypoint {
    fn from(point: ::mint::Point2<f64>) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<::mint::Vector2<f64>> for Waypoint {
    fn from(vector: ::mint::Vector2<f64>) -> Self {
        Self::new(vector.x, vector.y)
    }
}

impl From<Waypoint> for ::mint::Point2<f64> {
    fn from(point: Waypoint) -> Self {
        point.position.into()
    }
}
