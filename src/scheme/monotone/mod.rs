//! `monotone`: the graph of a C1 function y(x) that never overshoots its data, with one plain cubic a span.
//!
//! - [`slopes`] gives the slope at each point. It compares no x with any y, so the units of the axes do not matter.
//! - [`span`] builds a span, and shortens its arms until it is clear. That keeps its slopes, and keeps it monotone.
//! - This file changes the slopes that constraints rule out. If none is in the way, it changes nothing.

mod slopes;
mod span;

use super::boundary::Boundary;
use crate::certify;
use crate::geometry::Vec2;
use crate::model::{Error, Path, Segment};
use crate::parallel;
use crate::scene::Task;
use slopes::{is_joint, secant};

pub(super) fn propose(task: Task<'_>) -> Result<Vec<Segment>, Error> {
    let path = task.path;
    let mut spline = Spline { task, slopes: slopes::least_bending(task)?, pinned: vec![false; path.points.len()] };
    let mut segments = parallel::map(path.spans(), |span| {
        let segment = spline.unshortened(span);
        certify::clears(task.scene, &[segment.shape]).then_some(segment)
    });
    let mut pending: Vec<_> = (0..path.spans()).filter(|&span| segments[span].is_none()).collect();
    for span in pending.clone() {
        if task.deadline.passed_at(span) {
            return Err(Error::timed_out());
        }
        pending.extend((0..2).filter_map(|end| spline.turn_along_wall(span, end)));
    }
    pending.sort_unstable();
    pending.dedup();
    // A span comes back only when a point is pinned, and each point is pinned once at most.
    while let Some(span) = pending.pop() {
        if task.deadline.passed() {
            return Err(Error::timed_out());
        }
        let cleared = span::cleared(task, span, spline.slopes[span]);
        segments[span] = Some(cleared.unwrap_or_else(|| spline.lay_along_chord(span, &mut pending)));
    }
    Ok(segments.into_iter().flatten().collect())
}

struct Spline<'a> {
    task: Task<'a>,
    /// At the start and the end of each span.
    slopes: Vec<[f64; 2]>,
    /// Whether a span needs its own chord's slope at the point, so that its neighbour may not change it.
    pinned: Vec<bool>,
}

impl Spline<'_> {
    fn unshortened(&self, span: usize) -> Segment {
        Segment::new(span::cubic(self.task.path, span, self.slopes[span], [1.0; 2]), span)
    }

    /// Turns the slope at one `end` of a span out of a wall that its point is on or grazes, if the data allows that
    /// slope. Gives the neighbour that turned with it.
    fn turn_along_wall(&mut self, span: usize, end: usize) -> Option<usize> {
        let (path, i) = (self.task.path, span + end);
        let (point, (before, after), other) = (path.points[i], path.neighbours(i), neighbour(path, span, end));
        let around = match (other, end) {
            (Some(_), _) => (before, after),
            (None, 0) => (None, after),
            (None, _) => (before, None),
        };
        let own = Vec2::new(1.0, self.slopes[span][end]).unit();
        let tangent = match self.task.scene.free_sector(point, around.0, around.1) {
            Some(sector) => sector.steer_as_guided(own)?,
            None => Boundary::Grazing.turned(self.task, point, own, around),
        };
        let slope = tangent.y / tangent.x;
        let suits_data = allows(path, span, slope) && other.is_none_or(|other| allows(path, other, slope));
        if tangent == own || tangent.x <= 0.0 || !suits_data {
            return None;
        }
        self.slopes[span][end] = slope;
        other.inspect(|&other| self.slopes[other][1 - end] = slope)
    }

    /// Clears a span that no arms clear, by giving one end or both the slope of its chord, which is clear. A neighbour
    /// that can take that slope too does so, and is added to `pending`. One that cannot meets the span in a corner.
    fn lay_along_chord(&mut self, span: usize, pending: &mut Vec<usize>) -> Segment {
        let (path, chord, own) = (self.task.path, secant(self.task.path, span), self.slopes[span]);
        let others = [0, 1].map(|end| neighbour(path, span, end));
        let follows =
            [0, 1].map(|end| others[end].is_none_or(|other| !self.pinned[span + end] && allows(path, other, chord)));
        let mut choices: [&[usize]; 3] = [&[0], &[1], &[0, 1]];
        choices.sort_by_key(|ends| ends.iter().filter(|&&end| !follows[end]).count());
        let laid = |ends: &[usize]| [0, 1].map(|end| if ends.contains(&end) { chord } else { own[end] });
        let found = choices.into_iter().find_map(|ends| Some((ends, span::cleared(self.task, span, laid(ends))?)));
        let ends = found.as_ref().map_or(&[0, 1][..], |found| found.0);
        self.slopes[span] = laid(ends);
        for &end in ends {
            self.pinned[span + end] = true;
            if let Some(other) = others[end].filter(|_| follows[end]) {
                self.slopes[other][1 - end] = chord;
                pending.push(other);
            }
        }
        found.map_or_else(|| self.unshortened(span), |found| found.1)
    }
}

/// The span that shares its slope with this `end` of `span`.
fn neighbour(path: &Path, span: usize, end: usize) -> Option<usize> {
    is_joint(path, span + end).then(|| span + 2 * end - 1)
}

/// Whether a span can have this slope at an end and be monotone, given arms that are short enough.
fn allows(path: &Path, span: usize, slope: f64) -> bool {
    slope == 0.0 || (slope.is_finite() && secant(path, span) * slope.signum() > 0.0)
}
