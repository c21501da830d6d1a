//! What the readers of all kinds of image have in common.

use crate::format::read::Fault;

#[derive(Clone, Copy)]
pub(super) struct Pixel {
    /// Red, green and blue added up. A grey counts three times.
    pub colour: u32,
    pub opacity: Option<u32>,
    /// The most that one channel can be.
    pub full: u32,
}

/// Cells in rows from the top. Neither side is 0.
pub(super) struct Image {
    pub width: usize,
    pub height: usize,
    pub cells: Vec<i8>,
}

/// The number of pixels, which is checked before any memory is taken for them.
pub(super) fn area(width: usize, height: usize, limit: usize) -> Result<usize, Fault> {
    match width.checked_mul(height) {
        Some(0) => Err(Fault::malformed("The map's image has no pixels.")),
        Some(area) if area <= limit => Ok(area),
        _ => Err(Fault::too_many("grid cells", limit)),
    }
}
