//! Readers: from a file or a body to a request that remembers where its parts came from.

mod fault;
mod fence;
mod geojson;
mod locate;
pub(crate) mod ros;
pub(crate) mod table;
pub(crate) mod text;

#[cfg(test)]
mod fuzz;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use fault::{Fault, Quoted};
pub(crate) use fence::choose_parts;

use super::json;
use crate::model::{Constraint, ErrorCode, Limits, Request, Warning};

/// What the sender says that the text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// A request, or GeoJSON if its `type` says so.
    Json,
    GeoJson,
    Table,
    /// JSON if it starts like JSON, or else a table.
    Unknown,
}

/// What one file holds.
pub(crate) struct Document<'a> {
    pub request: Request,
    pub warnings: Vec<Warning>,
    /// Ranges of constraints, each a MultiPolygon to stay inside, that wait for [`choose_parts`].
    pub fences: Vec<Range<usize>>,
    pub source: Source<'a>,
}

/// Where in a file the parts of a request stand.
pub(crate) enum Source<'a> {
    /// A request as JSON.
    Request(Cow<'a, str>),
    /// Constraints as JSON: one, a list, or a list under `constraints`.
    Constraints(Cow<'a, str>),
    /// The line of each point of a table.
    Rows(Vec<usize>),
    /// The byte offsets of a GeoJSON text's points and constraints.
    Features { text: Cow<'a, str>, points: Vec<usize>, constraints: Vec<usize> },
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
            Self::Request(_) | Self::Whole => None,
        }
    }
}

/// The index that follows `list` in a pointer.
pub(crate) fn index_in(pointer: &str, list: &str) -> Option<usize> {
    pointer.strip_prefix(list)?.split('/').next()?.parse().ok()
}

/// Reads the points, and whatever else the file holds.
pub(crate) fn document<'a>(
    bytes: &'a [u8],
    syntax: Syntax,
    hints: &table::Hints,
    limits: &Limits,
) -> Result<Document<'a>, Fault> {
    let text = text::decode(bytes)?;
    if syntax == Syntax::Table || (syntax == Syntax::Unknown && !starts_like_json(&text)) {
        return table::read(&text, hints, limits);
    }
    if let Some(name) = hints.first_given() {
        return Err(Fault::invalid(format!("`{name}` says how to read a table, but this is JSON. Leave it out.")));
    }
    if syntax == Syntax::GeoJson {
        return geojson::read(text, geojson::Wanted::Path, limits);
    }
    match Request::from_json_within(text.as_bytes(), limits) {
        Ok(request) => Ok(Document::new(request, Source::Request(text))),
        Err(error) if error.code == ErrorCode::InvalidRequest && geojson::recognises(&text) => {
            geojson::read(text, geojson::Wanted::Path, limits)
        }
        Err(error) => Err(error.into()),
    }
}

/// Reads constraints alone, from JSON or GeoJSON.
pub(crate) fn constraints<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Document<'a>, Fault> {
    let text = text::decode(bytes)?;
    if geojson::recognises(&text) {
        return geojson::read(text, geojson::Wanted::ConstraintsOnly, limits);
    }
    Ok(Document::of_constraints(json::read_constraints(text.as_bytes(), limits)?, Source::Constraints(text)))
}

impl<'a> Document<'a> {
    fn new(request: Request, source: Source<'a>) -> Self {
        Self { request, warnings: Vec::new(), fences: Vec::new(), source }
    }

    fn of_constraints(constraints: Vec<Constraint>, source: Source<'a>) -> Self {
        Self::new(Request { constraints, ..Request::default() }, source)
    }
}

/// A table's title may start with a bracket too, but not with two. A table is never one line, so what a program sends
/// when it fails to make JSON goes to the JSON reader, which knows the advice.
fn starts_like_json(text: &str) -> bool {
    let text = text.trim();
    let is_failed_json =
        ["[object ", "undefined", "\"{", "'{", "points=", "points%5B"].iter().any(|start| text.starts_with(start));
    text.starts_with('{')
        || text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']))
        || (is_failed_json && text::split_line(text).1.is_empty())
}
