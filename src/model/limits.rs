//! How large a request may be.

/// The most that one solve takes on.
///
/// ```
/// use curvebound::{Deadline, ErrorCode, Limits, Request, solve_within};
///
/// let mut limits = Limits::default();
/// limits.points = 2;
/// let outcome = solve_within(&Request::new([[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]), &limits, &Deadline::never());
/// assert_eq!(outcome.unwrap_err().code, ErrorCode::LimitExceeded);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Points, or segments in a check.
    pub points: usize,
    /// Vertices of all constraints together. A line, a conic, a grid or a held map counts as one.
    pub constraint_vertices: usize,
    /// Cells of all grids together.
    pub grid_cells: usize,
    /// Samples in the polyline.
    pub samples: usize,
}

impl Limits {
    /// The most segments in a curve: two for each point allowed, and enough for any small request however low that is.
    pub(crate) fn segments(&self) -> usize {
        self.points.max(50_000).saturating_mul(2)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { points: 1_000_000, constraint_vertices: 1_000_000, grid_cells: 8192 * 8192, samples: 5_000_000 }
    }
}
