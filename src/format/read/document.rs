//! What a file holds, and the way back from a part of the request to its line.

use std::borrow::Cow;
use std::ops::Range;

use super::implied::Implied;
use super::{locate, text};
use crate::model::{Constraint, Request, Warning};

/// What one file holds.
pub(crate) struct Document<'a> {
    pub request: Request,
    pub warnings: Vec<Warning>,
    /// Ranges of constraints, each a MultiPolygon to stay inside, that wait for the points to choose a part.
    pub fences: Vec<Range<usize>>,
    pub source: Source<'a>,
    /// The JSON text of a GeoJSON file's `crs`.
    pub crs: Option<String>,
    /// Whether a header calls the coordinates longitude and latitude.
    pub named_degrees: bool,
    pub implied: Implied,
}

/// Where in a file the parts of a request stand.
pub(crate) enum Source<'a> {
    /// A request as JSON.
    Request(Cow<'a, str>),
    /// Constraints as JSON: one, a list, or a list under `constraints`.
    Constraints(Cow<'a, str>),
    /// The line of each point of a table.
    Rows(Vec<usize>),
    /// The byte offsets of the points and constraints of GeoJSON, GPX, KML or a ROS path.
    Features { text: Cow<'a, str>, points: Vec<usize>, constraints: Vec<usize> },
    /// The line of each point and of each constraint of a drawing.
    Lines { points: Vec<usize>, constraints: Vec<usize> },
    /// The whole file is one part.
    Whole,
}

impl Source<'_> {
    /// The line of the part that a pointer into the request names.
    pub fn line_of(&self, pointer: &str) -> Option<usize> {
        let find = |text: &str, pointer: &str| Some(locate::line_of_part(text, locate::follow(text, pointer)));
        match self {
            Self::Request(text) if !pointer.is_empty() => find(text, pointer),
            Self::Constraints(text) if text.trim_start().starts_with('[') => {
                find(text, pointer.strip_prefix("/constraints")?)
            }
            Self::Constraints(text) => find(text, pointer),
            Self::Rows(lines) => lines.get(index_in(pointer, "/points/")?).copied(),
            Self::Features { text, points, constraints } => {
                let point = index_in(pointer, "/points/").and_then(|index| points.get(index));
                let offset = point.or_else(|| constraints.get(index_in(pointer, "/constraints/")?))?;
                Some(text::line_at(text, *offset))
            }
            Self::Lines { points, constraints } => {
                let point = index_in(pointer, "/points/").and_then(|index| points.get(index));
                point.or_else(|| constraints.get(index_in(pointer, "/constraints/")?)).copied()
            }
            Self::Request(_) | Self::Whole => None,
        }
    }
}

/// The index that follows `list` in a pointer.
pub(crate) fn index_in(pointer: &str, list: &str) -> Option<usize> {
    pointer.strip_prefix(list)?.split('/').next()?.parse().ok()
}

impl<'a> Document<'a> {
    pub(super) fn new(request: Request, source: Source<'a>) -> Self {
        Self {
            request,
            warnings: Vec::new(),
            fences: Vec::new(),
            source,
            crs: None,
            named_degrees: false,
            implied: Implied::Nothing,
        }
    }

    pub(super) fn of_constraints(constraints: Vec<Constraint>, source: Source<'a>) -> Self {
        Self::new(Request { constraints, ..Request::default() }, source)
    }
}
