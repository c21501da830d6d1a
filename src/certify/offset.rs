//! The claim that the curve stays within `max_offset` of the guide.
//!
//! The points within a distance of one edge make a convex region, so a piece whose hull has its corners there is wholly
//! there. Any edge will do, so a fault in the search for a near one can only cause a refusal.

use super::refusal;
use crate::geometry::tolerance::{OFFSET_FLOOR, OFFSET_SLACK};
use crate::geometry::{Piece, Shape, Vec2};
use crate::model::{Error, Segment};
use crate::parallel;
use crate::scene::{Band, Task};

/// Checks every segment against the band, if the request has one.
pub(super) fn stays_in_band(segments: &[Segment], task: Task<'_>) -> Result<(), Error> {
    let Some(band) = task.band else { return Ok(()) };
    let limit = band.radius + OFFSET_SLACK * band.epsilon;
    let outside = parallel::find_first(segments.len(), |index| {
        let Segment { shape, span, .. } = &segments[index];
        let place = if band.deadline.passed_at(index) { Some(shape.start()) } else { leaves_band(band, shape, limit) };
        place.map(|place| (*span, place))
    });
    outside.map_or(Ok(()), |(span, place)| Err(refusal::beyond_max_offset(span, place, band.radius, task)))
}

/// A place where the shape cannot be shown to be within `limit` of the guide. Both are in the caller's coordinates.
///
/// A limit that is lost in rounding is raised to [`OFFSET_FLOOR`], so a shape that lies on the guide always passes.
/// Once the band's deadline has passed, a shape that needs long work does not pass.
pub(crate) fn leaves_band(band: &Band, shape: &Shape, limit: f64) -> Option<Vec2> {
    let mut walk = Walk { band, limit: limit.max(OFFSET_FLOOR * band.epsilon), edge: 0, steps: 0 };
    walk.outside(&Piece::of(&shape.relative_to(band.origin)), 0).map(|place| place + band.origin)
}

/// The subdivision of one shape.
struct Walk<'a> {
    band: &'a Band,
    limit: f64,
    /// The edge that was near the last piece, and is tried first for the next.
    edge: usize,
    steps: usize,
}

impl Walk<'_> {
    fn holds(&self, piece: &Piece) -> bool {
        self.band.farthest_from_edge(self.edge, &piece.hull()) <= self.limit
    }

    fn outside(&mut self, piece: &Piece, depth: u32) -> Option<Vec2> {
        if self.holds(piece) {
            return None;
        }
        let (first, second) = piece.split();
        let middle = second.hull()[0];
        // An edge within half the limit leaves room enough, and is found without a search among the many that may be near.
        let (edge, distance) = self.band.nearest_edge(middle, self.edge, self.limit / 2.0);
        self.edge = edge;
        if self.holds(piece) {
            return None;
        }
        self.steps += 1;
        if distance > self.limit || depth == Piece::MAX_DEPTH || self.band.deadline.passed_at(self.steps) {
            return Some(middle);
        }
        self.outside(&first, depth + 1).or_else(|| self.outside(&second, depth + 1))
    }
}
