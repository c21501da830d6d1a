//! `end-weights` and `inner-weights`: one rational cubic a span, drawn toward its chord by its weights.
//!
//! After Goodman, Ong and Unsworth (1991) and Lau (2010). The two share their control points.

mod draft;
mod end;
mod inner;
mod line;

pub(crate) use end::propose as propose_end;
pub(crate) use inner::propose as propose_inner;

use crate::certify;
use std::ops::Range;

use super::estimate::Estimates;
use super::factor::largest_safe_below_one;
use crate::geometry::{Cubic, Vec2};
use crate::model::{Error, Segment, WeightOptions};
use crate::parallel;
use crate::scene::Task;
use draft::{Draft, Form, Tip};

/// A span that must keep within this many ε of its chord is made straight. A curve so flat would pass the clearance
/// test by rounding alone, with a spike of curvature at each end where `breaks` should list a corner.
const FLAT_EPSILONS: f64 = 16.0;

/// A span's factors when no constraint is in its way.
const UNSCALED: [f64; 2] = [1.0; 2];

/// A span's default curve, and the factors found for it so far.
#[derive(Clone, Copy)]
struct Fit {
    span: usize,
    draft: Draft,
    factors: [f64; 2],
}

impl Fit {
    fn is_curved(&self) -> bool {
        self.draft.form != Form::Straight
    }
}

/// The spans of one task.
struct Spans<'a> {
    task: Task<'a>,
    options: &'a WeightOptions,
    estimates: Estimates<'a>,
}

impl<'a> Spans<'a> {
    fn new(task: Task<'a>, options: &'a WeightOptions) -> Self {
        Self { task, options, estimates: Estimates::new(task) }
    }

    /// `count` segments, fitted a block at a time. `scaled` is how the scheme applies factors to a default curve.
    fn collect(
        &self,
        count: usize,
        block: impl Fn(Range<usize>) -> Result<Vec<Fit>, Error> + Send + Sync,
        scaled: impl Fn(&Cubic, [f64; 2]) -> Cubic + Send + Sync,
    ) -> Result<Vec<Segment>, Error> {
        let in_time = |range| if self.task.deadline.passed() { Err(Error::timed_out()) } else { block(range) };
        let segment = |&Fit { span, ref draft, factors }: &Fit| Segment {
            shape: scaled(&draft.cubic, factors).into(),
            span,
            scaling_factors: factors,
            notes: None,
        };
        parallel::try_map_blocks(count, in_time, segment, &self.chord(0))
    }

    /// The default curves of `count` spans in a row, before any constraint. On a loop they may wrap round.
    ///
    /// Each step is a short loop of its own, here and in the schemes, so that the processor can overlap the square
    /// roots and divisions of neighbouring spans.
    fn drafts(&self, first: usize, count: usize) -> Result<Vec<Fit>, Error> {
        let path = self.task.path;
        let points = || std::iter::successors(Some(first), |&i| Some(path.end_of(i)));
        let joints = self.estimates.joints(points().take(count + 1))?;
        let mut fits = Vec::with_capacity(count);
        for (span, pair) in points().zip(joints.windows(2)) {
            let tip = |i: usize, end| Tip { point: path.points[i], end, pinned: path.options(i).curvature.is_some() };
            let tips = [tip(span, pair[0].leaving), tip(path.end_of(span), pair[1].arriving)];
            let draft = Draft::new(&tips, self.options, path.scale.ulp).map_err(|side| {
                let why = "one segment cannot have that curvature there and still reach the neighbouring point";
                self.cannot_meet([span, path.end_of(span)][side], "curvature", why)
            })?;
            if draft.form == Form::Straight {
                self.check_headings(span, "it points back along the straight line to the neighbouring point")?;
            }
            fits.push(Fit { span, draft, factors: UNSCALED });
        }
        Ok(fits)
    }

    fn chord(&self, span: usize) -> Fit {
        let (a, b) = self.task.path.chord(span);
        Fit { span, draft: Draft::straight(a, b), factors: UNSCALED }
    }

    /// The chord, for a span that no factor makes clear.
    fn straighten(&self, span: usize) -> Result<Fit, Error> {
        let why = "the span beside it touches a constraint, and must be straight";
        self.check_headings(span, why)?;
        let bent = [span, self.task.path.end_of(span)].into_iter().find(|&i| self.has_given_bend(i));
        bent.map_or(Ok(self.chord(span)), |i| Err(self.cannot_meet(i, "curvature", why)))
    }

    /// Refuses a straight span that would miss a given heading.
    fn check_headings(&self, span: usize, why: &str) -> Result<(), Error> {
        let path = self.task.path;
        let (a, b) = path.chord(span);
        let missed = |&i: &usize| {
            path.options(i)
                .heading
                .is_some_and(|heading| !draft::along(Vec2::from_angle(heading), b - a, path.scale.ulp))
        };
        [span, path.end_of(span)].into_iter().find(missed).map_or(Ok(()), |i| Err(self.cannot_meet(i, "heading", why)))
    }

    fn has_given_bend(&self, i: usize) -> bool {
        self.task.path.options(i).curvature.is_some_and(|curvature| curvature != 0.0)
    }

    #[cold]
    fn cannot_meet(&self, i: usize, field: &str, why: &str) -> Error {
        let index = self.task.path.caller_index(i);
        Error::no_solution(
            self.task.path.pointer(i),
            format!(
                "The `{field}` given at point {index} cannot be met: {why}. \
                 Change or remove it, or use the scheme `fair`, which adds joints where it needs them."
            ),
        )
    }

    /// The largest share in (0, 1] at which `curve(share)` is clear of the obstacles, or `None` if it would have to be
    /// all but straight. It must be at least as near its chord as `base` with both inner weights times the share.
    fn largest_clear(&self, base: &Cubic, curve: impl Fn(f64) -> Cubic) -> Option<f64> {
        let scene = self.task.scene;
        let is_clear = |share: f64| certify::clears(scene, &[curve(share).into()]);
        if is_clear(1.0) {
            return Some(1.0);
        }
        let floor = FLAT_EPSILONS * self.task.path.scale.epsilon / swell(base);
        largest_safe_below_one(floor.min(0.5), is_clear)
    }
}

/// About how far from its chord a curve lies when both inner weights are multiplied by a small share, over that share.
fn swell(cubic: &Cubic) -> f64 {
    let (Cubic { points: [a, b, c, d], weights }, _) = cubic.standard();
    weights[1] * b.distance_to_edge(a, d) + weights[2] * c.distance_to_edge(a, d)
}

/// The smaller factor for each end.
fn least(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|side| if b[side] < a[side] { b[side] } else { a[side] })
}
