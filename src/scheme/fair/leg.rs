//! A leg: the spans from one change of gear to the next, drawn as a path of its own that is driven forward.

use std::sync::atomic::AtomicBool;

use super::forward;
use super::plan::Within;
use crate::geometry::{Evaluator, Vec2};
use crate::model::{Error, Path, PointOptions, Segment};
use crate::scene::Task;

/// A point holds a leg in place if its tolerance is under this fraction of its distance from the leg's end.
const HOLDING: f64 = 0.1;

/// Consecutive spans in one gear, which wrap round in a closed path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    pub first: usize,
    pub spans: usize,
}

/// The curve of one leg, with what is needed to compare it with another.
pub(super) struct Drawing {
    /// In the leg's gear, and with the spans of the whole path.
    pub segments: Vec<Segment>,
    /// The bending energy, plus length / `bend_radius`² if the request has that.
    pub cost: f64,
    /// The fraction by which the curvature is over `max_curvature`, or 0.
    pub excess: f64,
    /// As [`Task::crossing_ruled_out`], for this leg alone. Different legs are free to cross.
    pub crossing_ruled_out: bool,
}

impl Leg {
    /// The legs of a path, in order. A loop's first leg starts at its first change of gear.
    pub fn all(path: &Path) -> Vec<Self> {
        let mut starts: Vec<_> =
            (0..path.spans()).filter(|&i| (i == 0 && !path.closed) || path.changes_gear(i)).collect();
        let Some(&first) = starts.first() else { return vec![Self { first: 0, spans: path.spans() }] };
        starts.push(first + path.spans());
        starts.windows(2).map(|pair| Self { first: pair[0], spans: pair[1] - pair[0] }).collect()
    }

    /// The indices of its points in the whole path, both ends included.
    fn points(self, path: &Path) -> impl DoubleEndedIterator<Item = usize> + Clone + use<> {
        let count = path.points.len();
        (self.first..=self.first + self.spans).map(move |i| i % count)
    }

    /// About how much of the leg bends when its start, or its `end`, is turned: as far as the first point that holds it.
    pub fn free_length(self, path: &Path, end: bool) -> f64 {
        let at = |k: usize| (self.first + if end { self.spans - k } else { k }) % path.points.len();
        let mut length = 0.0;
        for k in 1..=self.spans {
            length += path.points[at(k)].distance(path.points[at(k - 1)]);
            if path.allowance(at(k)) < HOLDING * length {
                break;
            }
        }
        length
    }

    /// The leg's curve. `directions` are those of travel at its start and its end, where they have been chosen.
    pub fn draw(self, task: Task<'_>, directions: [Option<Vec2>; 2]) -> Result<Drawing, Error> {
        let (whole, crossing_ruled_out) = (task.path, AtomicBool::new(false));
        let (path, within) = (self.path(whole, directions), Within { path: whole, first: self.first });
        let mut segments =
            forward::curve(Task { path: &path, crossing_ruled_out: &crossing_ruled_out, ..task }, within)?;
        let tension = task.request.bend_radius.map_or(0.0, |radius| radius.powi(-2));
        let (mut cost, mut excess) = (0.0, 0.0_f64);
        for segment in &mut segments {
            (segment.span, segment.reverse) = (within.index(segment.span), whole.is_reverse(self.first));
            let evaluator = Evaluator::of(&segment.shape);
            let figures = evaluator.figures();
            cost += figures.energy + tension * figures.length;
            if let Some(bound) = task.max_curvature.filter(|&bound| figures.peak_range[1] > bound) {
                excess = excess.max(evaluator.peak().curvature.abs() / (bound * (1.0 + 1e-9)) - 1.0);
            }
        }
        Ok(Drawing { segments, cost, excess, crossing_ruled_out: crossing_ruled_out.into_inner() })
    }

    /// The leg as a path, in which a heading is the direction of travel and a curvature is the curve's own.
    fn path(self, whole: &Path, directions: [Option<Vec2>; 2]) -> Path {
        let (closed, reverse) = (whole.closed && self.spans == whole.spans(), whole.is_reverse(self.first));
        let indices = self.points(whole).take(self.spans + usize::from(!closed));
        let options = |i: usize| {
            let given = whole.options(i);
            PointOptions {
                heading: given.heading.map(|nose| if reverse { (-Vec2::from_angle(nose)).angle() } else { nose }),
                curvature: given.curvature.map(|steering| if reverse { -steering } else { steering }),
                // A segment must start at a loop's first point. Inside an open leg, only an exact point is sure of one.
                tolerance: if i == 0 && !closed { Some(0.0) } else { given.tolerance },
                ..given
            }
        };
        let mut point_options: Vec<_> = indices.clone().map(options).collect();
        for (k, direction) in [0, self.spans].into_iter().zip(directions) {
            if let Some(direction) = direction {
                point_options[k].heading = Some(direction.angle());
            }
        }
        Path {
            points: indices.clone().map(|i| whole.points[i]).collect(),
            targets: indices.clone().filter_map(|i| whole.targets.get(i).copied()).collect(),
            sources: indices.map(|i| [whole.caller_index(i), whole.caller_span(i)]).collect(),
            // Only messages read these, to give a heading as the caller did.
            gears: vec![true; if reverse { self.spans } else { 0 }],
            noses: Vec::new(),
            closed,
            point_options,
            ..*whole
        }
    }
}
