//! A grid's cells one at a time, for the formats that turn them into outlines.

use crate::model::{Grid, Unknown};

impl Grid {
    /// Whether the curve must stay out of a cell with this value.
    pub(super) fn blocks(&self, cell: i8) -> bool {
        if cell < 0 { self.unknown == Unknown::Blocked } else { f64::from(cell) >= self.threshold }
    }
}
