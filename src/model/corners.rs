//! How many corners a constraint brings to a navigation mesh, which is what the mesh's memory follows.

use super::constraint::{Constraint, Grid, Unknown};

/// About how many corners stand in for a circle or an ellipse.
const OF_CONIC: usize = 40;

impl Constraint {
    /// An estimate. It reads every cell of a grid, but not of a held map.
    pub(crate) fn corners(&self) -> usize {
        match self {
            Self::Line(_) => 0,
            Self::Polyline(_) | Self::Polygon(_) => self.vertices(),
            Self::Circle(_) | Self::Ellipse(_) => OF_CONIC,
            Self::Grid(grid) => of_grid(grid),
            Self::Map(_) => self.held().map_or(0, |map| map.0.corners),
        }
    }
}

/// The grid's own four, and the places where four cells meet and no straight wall runs through. It may be malformed.
fn of_grid(grid: &Grid) -> usize {
    let blocks = |cell: i8| if cell < 0 { grid.unknown == Unknown::Blocked } else { f64::from(cell) >= grid.threshold };
    let is_corner = |(low, high): &(&[i8], &[i8])| {
        let [a, b, c, d] = [low[0], low[1], high[0], high[1]].map(blocks);
        (a, c) != (b, d) && (a, b) != (c, d)
    };
    let rows = || grid.data.chunks(grid.width.max(1));
    let between = |(low, high): (&[i8], &[i8])| low.windows(2).zip(high.windows(2)).filter(is_corner).count();
    4 + rows().zip(rows().skip(1)).map(between).sum::<usize>()
}
