//! The limits within which a curve is driven.

/// Limits on speed and acceleration, in the curve's unit of length and any unit of time. Each holds by itself.
///
/// ```
/// use curvebound::{Request, Speed, solve};
///
/// // Two seconds to reach the top speed, three at that speed, and two to stop.
/// let mut request = Request::new([[0.0, 0.0], [10.0, 0.0]]);
/// request.speed = Some(Speed::new(2.0, 1.0));
/// assert!(solve(&request)?.report().duration.is_some_and(|duration| (duration - 7.0).abs() < 1e-9));
/// # Ok::<(), curvebound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Speed {
    /// The top speed.
    pub max: f64,
    /// The most by which the speed rises in a unit of time.
    pub acceleration: f64,
    /// The most by which it falls. By default it is `acceleration`.
    pub deceleration: Option<f64>,
    /// A bound on speed² × |curvature|.
    pub lateral_acceleration: Option<f64>,
    /// The speed at the start. Without it an open curve starts at rest, and a closed one is a flying lap.
    pub start: Option<f64>,
    /// The speed at the end, 0 by default. A flying lap takes none.
    pub end: Option<f64>,
}

impl Speed {
    /// A top speed, and one limit for speeding up and slowing down.
    pub fn new(max: f64, acceleration: f64) -> Self {
        Self { max, acceleration, deceleration: None, lateral_acceleration: None, start: None, end: None }
    }
}
