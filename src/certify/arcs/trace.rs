//! A curve as a fine polyline that is proven to be near it, against which the deviation of an arc is bounded.

use crate::certify::continuity;
use crate::geometry::{CircularArc, Piece, Shape, Vec2};
use crate::model::{Continuity, Error, ErrorCode, Segment};
use crate::scene::Task;

/// The share of the deviation that the polyline may use up.
const OWN_SHARE: f64 = 1.0 / 24.0;
/// An edge is within this many radians of the tangents at its ends, so that a tight turn has several.
const STEEPEST: f64 = 0.05;
/// An edge of fewer grains than this is not halved for that reason.
const SHORTEST: f64 = 4.0;
/// A segment that is not straight is halved at least this often.
const LEAST_HALVINGS: u32 = 2;
/// A station, with its share of the moves, takes the memory of this many samples.
const SAMPLES_A_STATION: usize = 2;

/// A point of the curve, and the edge from it to the next station.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub point: Vec2,
    /// The unit directions in which the curve arrives and leaves.
    pub tangents: [Vec2; 2],
    /// Whether the curve has a corner there, or changes gear.
    pub is_corner: bool,
    /// Whether the edge is a whole segment, and straight.
    pub is_straight: bool,
    pub reverse: bool,
    /// The span of the path that the edge is in.
    pub span: usize,
    /// How far a move may be from the curve along the edge.
    pub deviation: f64,
    /// How far the edge itself may be.
    error: f64,
}

/// Two or more stations, from the curve's start to its end.
pub(crate) struct Trace(Vec<Station>);

impl Trace {
    /// Traces a certified curve, whose spans count the caller's points, within a limit of `most` samples. `deviation` gives each
    /// segment's bound, and `grain` is the least length that matters.
    pub fn new(
        curve: &[Segment],
        deviation: impl Fn(&Shape) -> f64,
        grain: f64,
        most: usize,
        task: Task<'_>,
    ) -> Result<Self, Error> {
        let (path, mut stations) = (task.path, Vec::<Station>::new());
        let mut before = curve.last().filter(|_| path.closed);
        let mut arriving = before.map_or(Vec2::ZERO, |last| last.tangent_at(1.0).into());
        for segment @ Segment { shape, reverse, .. } in curve {
            let mut is_corner = before.replace(segment).is_none_or(|before| {
                before.reverse != *reverse || continuity(&before.shape, shape, path.scale) == Continuity::G0
            });
            let (origin, deviation, span) = (shape.start(), deviation(shape), path.index_of(segment.span));
            let mut pending = vec![(Piece::of(&shape.relative_to(origin)), 0)];
            while let Some((piece, depth)) = pending.pop() {
                let ([a, b, c, d], error) = (piece.hull(), piece.deviation());
                let (ahead, behind) = (direction([b - a, c - a, d - a]), direction([d - c, d - b, d - a]));
                let slant = ahead.angle_to(d - a).abs().max(behind.angle_to(d - a).abs());
                let (length, is_straight) =
                    (a.distance(d), depth == 0 && error <= path.scale.epsilon && slant <= STEEPEST);
                let is_coarse = length > SHORTEST * grain && (depth < LEAST_HALVINGS || slant > STEEPEST);
                if !is_straight && depth < Piece::MAX_DEPTH && (is_coarse || error > OWN_SHARE * deviation.max(grain)) {
                    let (early, late) = piece.split();
                    pending.extend([(late, depth + 1), (early, depth + 1)]);
                    continue;
                }
                let tangents = [arriving, ahead];
                let (point, reverse) = (origin + a, *reverse);
                stations.push(Station { point, tangents, is_corner, is_straight, reverse, span, deviation, error });
                (arriving, is_corner) = (behind, false);
                if SAMPLES_A_STATION * stations.len() >= most {
                    let detail = format!(
                        "Fitting arcs needs more samples of the curve than the limit of {most}. Raise `max_deviation`."
                    );
                    return Err(Error::new(ErrorCode::LimitExceeded, detail));
                }
                if task.deadline.passed_at(stations.len()) {
                    return Err(Error::timed_out());
                }
            }
        }
        let (Some(&first), Some(&last), Some(end)) = (stations.first(), stations.last(), curve.last()) else {
            return Err(Error::new(ErrorCode::NoSolution, "The curve has no segments."));
        };
        let open_end = Station { point: end.shape.end(), tangents: [arriving; 2], is_corner: true, ..last };
        stations.push(if path.closed { Station { span: last.span, ..first } } else { open_end });
        Ok(Self(stations))
    }

    pub fn stations(&self) -> &[Station] {
        &self.0
    }

    /// The point of the polyline at a fractional index.
    fn point(&self, station: f64) -> Vec2 {
        self.0[station as usize].point.lerp(self.0[station.ceil() as usize].point, station.fract())
    }

    /// Whether all within `width` of the arc is within the deviation of the curve between two fractional indices, and
    /// the other way round.
    ///
    /// Each station is paired with a point of the arc, and the ends with its ends. An edge is then no farther from the
    /// chord between its two partners than its ends are, and that chord is within its sagitta of the arc.
    pub(super) fn follows(&self, arc: &CircularArc, width: f64, [start, end]: [f64; 2]) -> bool {
        if !(0.0 <= start && start < end && end <= (self.0.len() - 1) as f64) {
            return false;
        }
        let (mut fraction, mut partner, mut gap) = (0.0, arc.from, arc.from.distance(self.point(start)));
        (start as usize..end.ceil() as usize).all(|edge| {
            let is_last = (edge + 1) as f64 >= end;
            let point = if is_last { self.point(end) } else { self.0[edge + 1].point };
            let next = if is_last { 1.0 } else { arc.fraction_nearest(point) };
            let part = CircularArc { from: partner, to: arc.point(next), sweep: arc.sweep * (next - fraction) };
            let next_gap = part.to.distance(point);
            let apart = gap.max(next_gap) + part.sagitta() + width + self.0[edge].error;
            (fraction, partner, gap) = (next, part.to, next_gap);
            apart <= self.0[edge].deviation
        })
    }
}

/// The unit vector along the first of the legs that has a length.
fn direction(legs: [Vec2; 3]) -> Vec2 {
    legs.into_iter().find(|&leg| leg != Vec2::ZERO).unwrap_or_default().unit()
}
