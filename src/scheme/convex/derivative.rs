//! The derivative D at each point, by the parameter in which the curve is C1.
//!
//! Span i has the parameter step hᵢ and the slope Δᵢ = chord / hᵢ. Sarfraz takes Dᵢ = (hᵢΔᵢ₋₁ + hᵢ₋₁Δᵢ) / (hᵢ₋₁ + hᵢ),
//! and D₀ = 2Δ₀ − D₁ at an open end. Collinear points, given headings and walls override that.

use super::tension::{CUBIC, HermiteSpan};
use crate::certify;
use crate::geometry::{Rounded, Vec2};
use crate::model::{Error, Parameter};
use crate::parallel;
use crate::scene::Task;
use crate::scheme::boundary::Boundary;
use crate::scheme::estimate::{Estimates, clear_tangent, collinear};

/// With the parameter x, a direction must advance in x by at least this fraction of its length.
const LEAST_ADVANCE: f64 = 1e-9;
/// By the chord, the paper's derivative fades to 0 in a hairpin. It is kept at least this long.
const LEAST_SPEED: f64 = 1e-3;

/// Which way the polyline through the points turns at one of them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    Left,
    Right,
    /// It is collinear with its neighbours.
    Straight,
    /// An open end or a corner.
    RunEnd,
}

/// The derivatives on the arriving and the leaving side of each point. They differ only at a corner.
pub(super) struct Derivatives<'a> {
    task: Task<'a>,
    parameter: Parameter,
    data_turns: Vec<Turn>,
    sides: Vec<[Vec2; 2]>,
    /// Whether a straight span has set the direction at the point.
    pinned: Vec<bool>,
}

impl<'a> Derivatives<'a> {
    pub fn new(task: Task<'a>, parameter: Parameter) -> Result<Self, Error> {
        if parameter == Parameter::X {
            check_function(task)?;
        }
        let (count, estimates) = (task.path.points.len(), Estimates::new(task));
        let data_turns = parallel::map(count, |i| if estimates.ends_run(i) { Turn::RunEnd } else { turn_at(task, i) });
        let mut this = Self { task, parameter, data_turns, sides: Vec::new(), pinned: vec![false; count] };
        this.sides = parallel::map(count, |i| this.inner(i)).into_iter().collect::<Result<_, _>>()?;
        for span in 0..task.path.spans() {
            // The paper's rule for an open end mirrors the derivative at the span's other end.
            let points = [span, task.path.end_of(span)];
            for end in (0..2).filter(|end| this.data_turns[points[*end]] == Turn::RunEnd) {
                let (slope, other) = (this.slope(span), points[1 - end]);
                let mirrors = this.data_turns[other] != Turn::RunEnd && !this.is_in_run(span);
                let estimate = if mirrors { slope * 2.0 - this.sides[other][end] } else { slope };
                this.sides[points[end]][1 - end] = this.one_sided(span, end, estimate)?;
            }
        }
        (0..task.path.spans()).try_for_each(|span| this.open_reversal(span))?;
        Ok(this)
    }

    /// A span whose derivatives both lie along its chord, one of them backward, would stop and run back in a cusp.
    /// Where the data stops at one of its ends with no heading, that end turns square to the chord, and the span is a
    /// hook.
    fn open_reversal(&mut self, span: usize) -> Result<(), Error> {
        let (path, hermite_span) = (self.task.path, self.hermite_span(span));
        if hermite_span.turns() != [0.0; 2] || hermite_span.is_straight() {
            return Ok(());
        }
        let points = [span, path.end_of(span)];
        let is_free =
            |&end: &usize| self.data_turns[points[end]] == Turn::RunEnd && path.options(points[end]).heading.is_none();
        let Some(end) = (0..2).find(is_free) else { return Ok(()) };
        for side in [1.0, -1.0] {
            self.sides[points[end]][1 - end] = self.one_sided(span, end, self.slope(span).left() * side)?;
            if certify::clears(self.task.scene, &[self.hermite_span(span).cubic(CUBIC).into()]) {
                break;
            }
        }
        Ok(())
    }

    pub fn hermite_span(&self, span: usize) -> HermiteSpan {
        let (path, step) = (self.task.path, self.step(span));
        let velocities = [self.sides[span][1] * step, self.sides[path.end_of(span)][0] * step];
        HermiteSpan { ends: path.chord(span).into(), velocities, ulp: path.scale.ulp }
    }

    /// The paper's h.
    fn step(&self, span: usize) -> f64 {
        let (start, end) = self.task.path.chord(span);
        if self.parameter == Parameter::X { end.x - start.x } else { start.distance(end) }
    }

    /// The paper's Δ.
    fn slope(&self, span: usize) -> Vec2 {
        let (start, end) = self.task.path.chord(span);
        (end - start) / self.step(span)
    }

    fn span_before(&self, i: usize) -> usize {
        i.checked_sub(1).unwrap_or(self.data_turns.len() - 1)
    }

    /// Whether the span joins two of three collinear points.
    fn is_in_run(&self, span: usize) -> bool {
        [span, self.task.path.end_of(span)].iter().any(|i| self.data_turns[*i] == Turn::Straight)
    }

    /// The two sides of a point within a run of the data. Those of other points are filled in afterwards.
    fn inner(&self, i: usize) -> Result<[Vec2; 2], Error> {
        if self.data_turns[i] == Turn::RunEnd {
            return Ok([Vec2::ZERO; 2]);
        }
        let spans = [self.span_before(i), i];
        let ([behind, ahead], [back, forth]) = (spans.map(|span| self.slope(span)), spans.map(|span| self.step(span)));
        let is_free = self.task.path.options(i).heading.is_none();
        let estimate = match spans.map(|span| self.is_in_run(span)) {
            // Within a run, the longer chord knows the line better.
            _ if self.data_turns[i] == Turn::Straight => [behind, ahead][usize::from(forth > back)],
            [true, true] if is_free => return Ok([behind, ahead]),
            [true, false] => behind,
            [false, true] => ahead,
            _ => (behind * forth + ahead * back) / (back + forth),
        };
        let (before, after) = self.task.path.neighbours(i);
        Ok(self.constrained(i, estimate, before, after)?.map_or([behind, ahead], |derivative| [derivative; 2]))
    }

    /// The derivative at one `end` of a span, where the data stops.
    fn one_sided(&self, span: usize, end: usize, estimate: Vec2) -> Result<Vec2, Error> {
        let (path, (start, finish)) = (self.task.path, self.task.path.chord(span));
        let constrained = match end {
            0 => self.constrained(span, estimate, None, Some(finish)),
            _ => self.constrained(path.end_of(span), estimate, Some(start), None),
        };
        Ok(constrained?.unwrap_or(self.slope(span)))
    }

    /// `estimate` turned to the given heading or clear of a wall. `None` if a wall turns it where x cannot go.
    fn constrained(
        &self,
        i: usize,
        estimate: Vec2,
        before: Option<Vec2>,
        after: Option<Vec2>,
    ) -> Result<Option<Vec2>, Error> {
        let own = Boundary::Grazing.turned(self.task, self.task.path.points[i], estimate.unit(), (before, after));
        let tangent = clear_tangent(self.task, i, own, before, after)?.tangent;
        Ok(match self.parameter {
            Parameter::X if tangent == estimate.unit() => Some(estimate),
            Parameter::X => (tangent.x >= LEAST_ADVANCE).then(|| tangent / tangent.x),
            Parameter::Chord => Some(tangent * estimate.length().max(LEAST_SPEED)),
        })
    }

    /// Refuses a given heading that puts an inflection on a span where the data is convex.
    pub fn check_headings(&self, span: usize) -> Result<(), Error> {
        let (path, points) = (self.task.path, [span, self.task.path.end_of(span)]);
        let way = match points.map(|i| self.data_turns[i]) {
            [Turn::Left, Turn::Left | Turn::RunEnd] | [Turn::RunEnd, Turn::Left] => 1.0,
            [Turn::Right, Turn::Right | Turn::RunEnd] | [Turn::RunEnd, Turn::Right] => -1.0,
            _ => return Ok(()),
        };
        let given = points.map(|i| path.options(i).heading);
        if given == [None; 2] || self.hermite_span(span).is_straight() {
            return Ok(());
        }
        let turns = self.hermite_span(span).turns();
        let Some((end, heading)) = (0..2).find_map(|end| Some((end, given[end].filter(|_| turns[end] * way <= 0.0)?)))
        else {
            return Ok(());
        };
        let side = if (end == 0) == (way > 0.0) { "clockwise" } else { "counter-clockwise" };
        let fault = format!(
            "the data is convex, but the heading {} rules out a convex span. It must lie {side} of the chord's {}",
            Rounded(heading, 6),
            Rounded(self.slope(span).angle(), 6)
        );
        Err(self.refuse(span, end, &fault))
    }

    /// Lays both derivatives of a span along its chord. Where the span beyond is free to, it turns to match; those
    /// that did are returned. Elsewhere the joint becomes a corner.
    pub fn straighten(&mut self, span: usize) -> Result<Vec<usize>, Error> {
        let (path, slope, turns) = (self.task.path, self.slope(span), self.hermite_span(span).turns());
        let mut turned = Vec::new();
        for (end, i) in [span, path.end_of(span)].into_iter().enumerate() {
            if path.options(i).heading.is_some() {
                if turns[end] == 0.0 && self.sides[i][1 - end].dot(slope) > 0.0 {
                    continue;
                }
                let fault =
                    "the chord touches a constraint, so the span must be straight, and the heading is not along it";
                return Err(self.refuse(span, end, fault));
            }
            let (neighbour, (before, after)) = ([self.span_before(i), i][end], path.neighbours(i));
            let is_free =
                self.data_turns[i] != Turn::RunEnd && !self.pinned[i] && !self.hermite_span(neighbour).is_straight();
            self.sides[i][1 - end] = slope;
            self.pinned[i] = true;
            if is_free && !clear_tangent(self.task, i, slope.unit(), before, after)?.turned {
                self.sides[i][end] = slope;
                turned.push(neighbour);
            }
        }
        Ok(turned)
    }

    fn refuse(&self, span: usize, end: usize, fault: &str) -> Error {
        let (path, points) = (self.task.path, [span, self.task.path.end_of(span)]);
        let [from, to] = points.map(|i| path.caller_index(i));
        Error::no_solution(
            path.pointer(points[end]),
            format!("From point {from} to point {to} {fault}. Change the heading, or use `fair` or `hermite`."),
        )
    }
}

fn turn_at(task: Task<'_>, i: usize) -> Turn {
    let (point, (Some(before), Some(after))) = (task.path.points[i], task.path.neighbours(i)) else {
        return Turn::RunEnd;
    };
    let (u, v) = (point - before, after - point);
    if collinear(u, v, task.path.scale) {
        Turn::Straight
    } else if u.cross(v) > 0.0 {
        Turn::Left
    } else {
        Turn::Right
    }
}

/// With the parameter x, the points and their headings must be those of a function's graph.
fn check_function(task: Task<'_>) -> Result<(), Error> {
    const NEEDS: &str = "With `\"parameter\": \"x\"` the curve is the graph of a function, so";
    let path = task.path;
    let invalid = |pointer: String, fault: String| {
        Err(Error::invalid(pointer, format!("{NEEDS} {fault}. Use `chord` for any other curve.")))
    };
    if path.closed {
        return invalid("/scheme/parameter".into(), "it cannot be closed".into());
    }
    for (i, point) in path.points.iter().enumerate() {
        if let Some(before) = path.neighbours(i).0.filter(|before| point.x <= before.x) {
            let [from, to] = [before.x, point.x].map(|x| Rounded(x, 10));
            return invalid(path.pointer(i), format!("x must increase, but it goes from {from} to {to}"));
        }
        if let Some(heading) = path.options(i).heading.filter(|heading| heading.cos() < LEAST_ADVANCE) {
            let detail = format!("{NEEDS} it cannot take the heading {}. Point it toward +x.", Rounded(heading, 6));
            return Err(Error::no_solution(path.pointer(i), detail));
        }
    }
    Ok(())
}
