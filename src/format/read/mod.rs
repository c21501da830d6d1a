//! Readers: from a file or a body to a request that remembers where its parts came from.

mod document;
mod dxf;
mod fault;
mod fence;
mod files;
mod geojson;
mod hints;
mod locate;
pub(crate) mod ros;
pub(crate) mod table;
pub(crate) mod text;

#[cfg(test)]
mod fuzz;

pub(crate) use document::{Document, Source, index_in};
pub(crate) use fault::{Fault, Quoted};
pub(crate) use files::{Gathered, ROS_MAP_EXTENSIONS, is_ros_map};
pub(crate) use hints::Hints;

use super::json;
use crate::model::{ErrorCode, Limits, Request};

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

/// Reads the points, and whatever else the file holds.
pub(crate) fn request<'a>(
    bytes: &'a [u8],
    syntax: Syntax,
    hints: &Hints,
    limits: &Limits,
) -> Result<Document<'a>, Fault> {
    if dxf::recognises(bytes) {
        return dxf::request(bytes, hints.layer.as_deref(), limits);
    }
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
pub(crate) fn constraints<'a>(bytes: &'a [u8], hints: &Hints, limits: &Limits) -> Result<Document<'a>, Fault> {
    if dxf::recognises(bytes) {
        return dxf::constraints(bytes, limits);
    }
    let text = text::decode(bytes)?;
    if ros::occupancy_grid::recognises(&text) {
        return ros::occupancy_grid::read(&text, hints, limits);
    }
    if geojson::recognises(&text) {
        return geojson::read(text, geojson::Wanted::ConstraintsOnly, limits);
    }
    let request = json::read_constraints(text.as_bytes(), limits)?;
    Ok(Document { request, ..Document::of_constraints(Vec::new(), Source::Constraints(text)) })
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
