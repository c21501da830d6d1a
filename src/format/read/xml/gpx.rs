//! GPX 1.0 and 1.1. A track or a route is a line, whose parts are the track's segments, and a waypoint is a point.

use std::borrow::Cow;

use super::{Cursor, Element};
use crate::format::read::shapes::{Chain, Dialect, Shapes, Vertex, Wanted};
use crate::format::read::{Document, Fault};
use crate::model::Limits;

const GPX: Dialect = Dialect { name: "GPX", line: "track or route", has_walls_beside_path: false, is_geographic: true };

pub fn read<'a>(text: Cow<'a, str>, wanted: Wanted, limits: &Limits) -> Result<Document<'a>, Fault> {
    let mut shapes = Shapes::new(limits);
    Cursor::document(&text, |xml| {
        while let Some(element) = xml.child()? {
            match element.name() {
                "wpt" => {
                    shapes.count(1)?;
                    shapes.marker(vertex(xml, &element)?);
                }
                "rte" | "trk" => {
                    let mut parts = Vec::new();
                    line(xml, &element, &mut parts, &mut shapes)?;
                    shapes.line(element.offset, parts);
                }
                _ => skip(xml, &element)?,
            }
        }
        Ok(())
    })?;
    shapes.into_document(text, &GPX, wanted)
}

/// Adds the parts of a route, a track or a segment.
fn line(xml: &mut Cursor<'_>, of: &Element<'_>, parts: &mut Vec<Chain>, shapes: &mut Shapes<'_>) -> Result<(), Fault> {
    let mut own = Chain::at(of.offset);
    while let Some(element) = xml.child()? {
        match (of.name(), element.name()) {
            ("trk", "trkseg") => line(xml, &element, parts, shapes)?,
            ("trkseg", "trkpt") | ("rte", "rtept") => {
                shapes.count(1)?;
                own.vertices.push(vertex(xml, &element)?);
            }
            _ => skip(xml, &element)?,
        }
    }
    parts.extend(Some(own).filter(|own| !own.vertices.is_empty()));
    Ok(())
}

/// Passes over an element, unless it is geometry that stands in the wrong place.
fn skip(xml: &mut Cursor<'_>, element: &Element<'_>) -> Result<(), Fault> {
    let name = element.name();
    let parent = match name {
        "wpt" | "rte" | "trk" => "gpx",
        "trkseg" => "trk",
        "trkpt" => "trkseg",
        "rtept" => "rte",
        _ => return xml.skip(),
    };
    Err(xml.malformed(element.offset, format!("A `{name}` belongs directly in a `{parent}`. Move it there.")))
}

fn vertex(xml: &mut Cursor<'_>, element: &Element<'_>) -> Result<Vertex, Fault> {
    let offset = element.offset;
    let angle = |attribute: &str, name: &str| match xml.attribute(element, attribute)? {
        // Some programs write the decimal mark of their locale. An angle has no thousands, so it can be nothing else.
        Some(value) => xml.degrees(name, &value.replacen(',', ".", 1), offset),
        None => Err(xml.malformed(offset, format!("This point has no `{attribute}`. Add it, or remove the point."))),
    };
    let mut vertex = Vertex { position: [angle("lon", "longitude")?, angle("lat", "latitude")?], has_z: false, offset };
    while let Some(child) = xml.child()? {
        vertex.has_z |= child.name() == "ele";
        skip(xml, &child)?;
    }
    Ok(vertex)
}
