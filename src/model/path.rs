//! The validated points that every scheme starts from.

use crate::geometry::{Scale, Vec2};

/// A turn within this angle of a half turn can leave a smooth curve a hairpin too thin to tell from a cusp.
const NEAR_REVERSAL: f64 = 1e-3;

/// What the caller asked for at one point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PointOptions {
    pub heading: Option<f64>,
    pub curvature: Option<f64>,
    /// `Some(false)` exempts the point from `corner_angle`. In a [`Path`], the corners that it makes are marked here.
    pub corner: Option<bool>,
    pub tolerance: Option<f64>,
    /// The gear that the caller gave for the span from here. [`Path::gears`] has the gears that are driven.
    pub reverse: Option<bool>,
}

impl PointOptions {
    pub fn is_corner(&self) -> bool {
        self.corner == Some(true)
    }
}

/// Two or more points (three if closed), no two neighbours equal. A closed path does not repeat its first point.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub points: Vec<Vec2>,
    /// Where the caller gave each point. Empty unless the router moved or added any.
    pub targets: Vec<Vec2>,
    pub closed: bool,
    pub scale: Scale,
    /// One for each point, or empty when no point has any.
    pub point_options: Vec<PointOptions>,
    /// For each point, the caller's first and last index of those merged into it. A vertex that the router added
    /// has the last index of the point before it. Empty when none were merged or added.
    pub sources: Vec<[usize; 2]>,
    /// The request's tolerance, for points without their own.
    pub tolerance: f64,
    /// For each span, whether it is driven backward. Empty when none is.
    pub gears: Vec<bool>,
    /// For each span, the unit direction of the nose at its two ends, if the router planned for a vehicle. Else empty.
    pub noses: Vec<[Vec2; 2]>,
}

impl Path {
    /// The number of chords.
    pub fn spans(&self) -> usize {
        self.points.len() - usize::from(!self.closed)
    }

    /// The index of the point that span `span` ends at.
    pub fn end_of(&self, span: usize) -> usize {
        if span + 1 == self.points.len() { 0 } else { span + 1 }
    }

    pub fn chord(&self, span: usize) -> (Vec2, Vec2) {
        (self.points[span], self.points[self.end_of(span)])
    }

    /// The points before and after point `i`.
    pub fn neighbours(&self, i: usize) -> (Option<Vec2>, Option<Vec2>) {
        let before = i.checked_sub(1).or(self.closed.then(|| self.points.len() - 1));
        (before.map(|j| self.points[j]), (i < self.spans()).then(|| self.points[self.end_of(i)]))
    }

    pub fn options(&self, i: usize) -> PointOptions {
        self.point_options.get(i).copied().unwrap_or_default()
    }

    pub fn is_reverse(&self, span: usize) -> bool {
        self.gears.get(span) == Some(&true)
    }

    /// Whether the spans before and after point `i` are in different gears.
    pub fn changes_gear(&self, i: usize) -> bool {
        let before = i.checked_sub(1).or(self.closed.then(|| self.spans() - 1));
        i < self.spans() && before.is_some_and(|before| self.is_reverse(before) != self.is_reverse(i))
    }

    /// How far the curve may pass from point `i`. Open ends, corners and points with a heading or a curvature are exact.
    pub fn allowance(&self, i: usize) -> f64 {
        let options = self.options(i);
        let end = !self.closed && (i == 0 || i + 1 == self.points.len());
        let exact = end || options.is_corner() || options.heading.is_some() || options.curvature.is_some();
        if exact { 0.0 } else { options.tolerance.unwrap_or(self.tolerance) }
    }

    /// The place that the tolerance of point `i` is measured from.
    pub fn target(&self, i: usize) -> Vec2 {
        self.targets.get(i).copied().unwrap_or(self.points[i])
    }

    /// How far the router may move point `i`. An open end may go as far as its own tolerance, and is then exact there.
    pub fn reach(&self, i: usize) -> f64 {
        let is_end = !self.closed && (i == 0 || i + 1 == self.points.len());
        if is_end { self.options(i).tolerance.unwrap_or(0.0) } else { self.allowance(i) }
    }

    /// The same path with a corner wherever it all but doubles back in one gear and has no heading, if it does so
    /// anywhere.
    pub fn with_reversals_as_corners(&self) -> Option<Self> {
        let reverses = |&i: &usize| {
            let ((Some(before), Some(after)), options) = (self.neighbours(i), self.options(i)) else { return false };
            let (u, v) = ((self.points[i] - before).unit(), (after - self.points[i]).unit());
            u.distance(-v) <= NEAR_REVERSAL
                && options.heading.is_none()
                && !options.is_corner()
                && !self.changes_gear(i)
                && self.target(i) == self.points[i]
        };
        let mut reversals = (0..self.points.len()).filter(reverses).peekable();
        reversals.peek()?;
        let mut point_options = self.point_options.clone();
        point_options.resize(self.points.len(), PointOptions::default());
        reversals.for_each(|i| point_options[i].corner = Some(true));
        Some(Self { point_options, ..self.clone() })
    }

    /// The caller's index of point `i`, for messages and pointers.
    pub fn caller_index(&self, i: usize) -> usize {
        self.sources.get(i).map_or(i, |source| source[0])
    }

    /// The point that the caller's point `index` is, or was merged into.
    pub fn index_of(&self, index: usize) -> usize {
        if self.sources.is_empty() { index } else { self.sources.partition_point(|source| source[1] < index) }
    }

    /// Whether point `i` is a vertex that the router added.
    pub fn is_added(&self, i: usize) -> bool {
        i > 0 && self.caller_index(i) == self.caller_span(i - 1)
    }

    /// The JSON Pointer to point `i` in the request.
    pub fn pointer(&self, i: usize) -> String {
        format!("/points/{}", self.caller_index(i))
    }

    /// The caller's index for a segment that starts at point `i`: the last of those merged into it.
    pub fn caller_span(&self, i: usize) -> usize {
        self.sources.get(i).map_or(i, |source| source[1])
    }
}
