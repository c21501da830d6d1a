//! The highest speed at each place, by the top speed, the bends and the stops.
//!
//! A segment is halved until the bounds on the curvature of each part are close together. The upper one sets the part's
//! ceiling, so the lateral acceleration holds all along it, however narrow a spike of curvature is.

use crate::geometry::{ArcLengthTable, Param};
use crate::model::{Deadline, Error, ErrorCode, Limits, Segment, Speed};
use crate::solver::report::Extent;

/// A step's ceiling on speed² is within this factor of the true one at each place, which costs at most 1% of the time.
const SPREAD: f64 = 1.02;
/// The same at an end that is not at rest, so that a speed which is just possible there is not refused.
const SPREAD_AT_AN_END: f64 = 1.0 + 1e-6;
/// Halving stops here, where the curvature has no bound.
const MOST_HALVINGS: usize = 300;
/// This many steps are allowed however low the limit on samples is.
const FEW_STEPS: usize = 20_000;

/// A stretch that starts where the one before ends. A stop is a step of no length whose ceiling is 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// The arc length at its end.
    pub to: f64,
    /// The most that speed² may be, all along it.
    pub ceiling: f64,
}

/// The steps of the whole curve. `stops` are the segments that start at rest, in order.
pub(super) fn steps(
    segments: &[Segment],
    extents: &[Extent],
    stops: &[usize],
    speed: &Speed,
    deadline: &Deadline,
    limits: &Limits,
) -> Result<Vec<Step>, Error> {
    let top = speed.max * speed.max;
    let mut list = List { steps: Vec::new(), reach: 0.0, top, tried: 0, deadline, limits };
    let spread_at =
        |is_end: bool, given: Option<f64>| if is_end && given > Some(0.0) { SPREAD_AT_AN_END } else { SPREAD };
    for (index, (segment, extent)) in segments.iter().zip(extents).enumerate() {
        if stops.binary_search(&index).is_ok() {
            list.push(list.reach, 0.0)?;
        }
        let Some(lateral) = speed.lateral_acceleration else {
            list.push(extent.reach, top)?;
            continue;
        };
        let bend = Bend { table: ArcLengthTable::new(&segment.shape), end: extent.reach, lateral };
        let spreads = [spread_at(index == 0, speed.start), spread_at(index + 1 == segments.len(), speed.end)];
        list.cut(&bend, [Param::START, Param::END], spreads, MOST_HALVINGS)?;
    }
    Ok(list.steps)
}

/// One segment, with the arc length at its end and the limit on lateral acceleration.
struct Bend {
    table: ArcLengthTable,
    end: f64,
    lateral: f64,
}

struct List<'a> {
    steps: Vec<Step>,
    /// The arc length that the steps cover.
    reach: f64,
    /// The top speed, squared.
    top: f64,
    /// How many parts have been bounded.
    tried: usize,
    deadline: &'a Deadline,
    limits: &'a Limits,
}

impl List<'_> {
    /// Adds the steps between two places. `spreads` says how tight the ceiling must be at each of the two.
    fn cut(&mut self, bend: &Bend, [from, to]: [Param; 2], spreads: [f64; 2], halvings: usize) -> Result<(), Error> {
        self.tried += 1;
        if self.deadline.passed_at(self.tried) {
            return Err(Error::timed_out());
        }
        let [highest, ceiling] = bend.table.curvature_range(from, to).map(|size| self.top.min(bend.lateral / size));
        let middle = from.halfway_to(to);
        if highest > ceiling * spreads[0].min(spreads[1]) && halvings > 0 && middle != from && middle != to {
            self.cut(bend, [from, middle], [spreads[0], SPREAD], halvings - 1)?;
            return self.cut(bend, [middle, to], [SPREAD, spreads[1]], halvings - 1);
        }
        let reach =
            if to == Param::END { bend.end } else { bend.end.min(self.reach + bend.table.arc(from, to).length) };
        if ceiling == 0.0 {
            // The part is too short to halve and its curvature has no bound, so it counts as a corner.
            self.push(reach, self.top)?;
        }
        self.push(reach, ceiling)
    }

    fn push(&mut self, to: f64, ceiling: f64) -> Result<(), Error> {
        self.reach = to;
        match self.steps.last_mut() {
            Some(last) if last.ceiling == ceiling => last.to = to,
            _ => self.steps.push(Step { to, ceiling }),
        }
        if self.steps.len() <= self.limits.samples.max(FEW_STEPS) {
            return Ok(());
        }
        let detail = format!(
            "The speed profile needs more steps than the limit on samples, which is {}. Send a shorter part of the path.",
            self.limits.samples
        );
        Err(Error::new(ErrorCode::LimitExceeded, detail).at("/speed"))
    }
}
