//! `end-weights` and `inner-weights`: one rational cubic a span, drawn toward its chord by its weights.
//!
//! After Goodman, Ong and Unsworth (1991) and Lau (2010). The two share their control points.

mod draft;
mod end;
mod inner;
mod line;

pub(crate) use end::propose as propose_end;
pub(crate) use inner::propose as propose_inner;

use super::estimate::Estimates;
use super::factor::largest_safe_below_one;
use super::refusal::Refusal;
use super::segment::Segment;
use super::spec::WeightOptions;
use super::{Task, bulk};
use crate::geometry::{Cubic, Vec2};
use draft::{Draft, Form, Tip};

/// A span that must keep within this many ε of its chord is made straight. A curve so flat would pass the clearance
/// test by rounding alone, with a spike of curvature at each end where `breaks` should list a corner.
const FLAT_EPSILONS: f64 = 16.0;

/// A span's factors when no constraint is in its way.
const UNSCALED: [f64; 2] = [1.0; 2];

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

    /// `count` segments, made by `make`.
    fn collect(
        &self,
        count: usize,
        make: impl Fn(usize) -> Result<Segment, Refusal> + Send + Sync,
    ) -> Result<Vec<Segment>, Refusal> {
        let deadline = self.task.deadline;
        bulk::try_map(count, &self.chord(0), |i| if deadline.passed_at(i) { Err(Refusal::TimedOut) } else { make(i) })
    }

    /// The default curve of a span, before any constraint.
    #[inline]
    fn draft(&self, span: usize) -> Result<Draft, Refusal> {
        let path = self.task.path;
        let points = [span, path.end_of(span)];
        let ends = [self.estimates.joint(points[0])?.leaving, self.estimates.joint(points[1])?.arriving];
        let tip = |side: usize| Tip {
            point: path.points[points[side]],
            end: ends[side],
            pinned: path.mark(points[side]).curvature.is_some(),
        };
        let draft = Draft::new([tip(0), tip(1)], self.options, path.scale.ulp).map_err(|side| {
            let why = "one segment cannot have that curvature there and still reach the neighbouring point";
            self.cannot_meet(points[side], "curvature", why)
        })?;
        if draft.form == Form::Straight {
            self.check_headings(span, "it points back along the straight line to the neighbouring point")?;
        }
        Ok(draft)
    }

    fn chord(&self, span: usize) -> Segment {
        let (a, b) = self.task.path.chord(span);
        Segment::new(Cubic::straight(a, b), span)
    }

    /// The chord, for a span that no factor makes clear.
    fn straighten(&self, span: usize) -> Result<Segment, Refusal> {
        let why = "the span beside it touches a constraint, and must be straight";
        self.check_headings(span, why)?;
        let bent = [span, self.task.path.end_of(span)].into_iter().find(|&i| self.has_given_bend(i));
        bent.map_or(Ok(self.chord(span)), |i| Err(self.cannot_meet(i, "curvature", why)))
    }

    /// Refuses a straight span that would miss a given heading.
    fn check_headings(&self, span: usize, why: &str) -> Result<(), Refusal> {
        let path = self.task.path;
        let (a, b) = path.chord(span);
        let missed = |&i: &usize| {
            path.mark(i).heading.is_some_and(|heading| !draft::along(Vec2::from_angle(heading), b - a, path.scale.ulp))
        };
        [span, path.end_of(span)].into_iter().find(missed).map_or(Ok(()), |i| Err(self.cannot_meet(i, "heading", why)))
    }

    fn has_given_bend(&self, i: usize) -> bool {
        self.task.path.mark(i).curvature.is_some_and(|curvature| curvature != 0.0)
    }

    #[cold]
    fn cannot_meet(&self, i: usize, field: &str, why: &str) -> Refusal {
        let index = self.task.path.caller_index(i);
        Refusal::NoSolution {
            pointer: Some(format!("/points/{index}")),
            detail: format!(
                "The `{field}` given at point {index} cannot be met: {why}. \
                 Change or remove it, or use the scheme `fair`, which adds joints where it needs them."
            ),
        }
    }

    /// The largest share in (0, 1] at which `curve(share)` is clear of the obstacles. The curve must go to its chord
    /// with the share. `None` if it would have to be all but straight.
    fn largest_clear(&self, curve: impl Fn(f64) -> Cubic) -> Option<f64> {
        let scene = self.task.scene;
        let is_clear = |share: f64| scene.clears(&[curve(share).into()]);
        if !scene.has_obstacles() || is_clear(1.0) {
            return Some(1.0);
        }
        let floor = FLAT_EPSILONS * self.task.path.scale.epsilon / swell(&curve(1.0));
        largest_safe_below_one(floor.min(0.5), is_clear)
    }
}

/// About how far from its chord a curve lies when both inner weights are multiplied by a small share, over that share.
fn swell(cubic: &Cubic) -> f64 {
    let (Cubic { points: [a, b, c, d], weights }, _) = cubic.standard();
    weights[1] * b.distance_to_edge(a, d) + weights[2] * c.distance_to_edge(a, d)
}

fn segment(cubic: Cubic, span: usize, scaling_factors: [f64; 2]) -> Segment {
    Segment { scaling_factors, ..Segment::new(cubic, span) }
}

/// The smaller factor for each end.
fn least(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0].min(b[0]), a[1].min(b[1])]
}
