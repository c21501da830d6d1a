//! GeoJSON (RFC 7946) as points and constraints.
//!
//! The parts stay slices of the text until they are used, so that every refusal can give its line.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, IgnoredAny, SeqAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::locate::{line_of_part, offset_of_part};
use super::shapes::{Chain, Dialect, LINE_WITH_KEEP, Shapes, Vertex, Wanted, side};
use super::{Document, Fault, Quoted};
use crate::model::{Limits, Region};

pub(super) const TYPES: [&str; 9] = [
    "FeatureCollection",
    "Feature",
    "GeometryCollection",
    "Point",
    "MultiPoint",
    "LineString",
    "MultiLineString",
    "Polygon",
    "MultiPolygon",
];
/// Each level of nesting is parsed again, so this bounds the work as well as the stack.
const DEEPEST: usize = 8;
/// The most bytes in a `crs`. One that is spelt out in full takes a few thousand.
const LONGEST_CRS: usize = 1 << 16;

const GEOJSON: Dialect =
    Dialect { name: "GeoJSON", line: "LineString", has_walls_beside_path: true, is_geographic: false };

/// Any GeoJSON object. Foreign members are allowed, as the standard says.
#[derive(Deserialize)]
#[serde(expecting = "a GeoJSON object")]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: String,
    #[serde(borrow)]
    features: Option<&'a RawValue>,
    #[serde(borrow)]
    geometries: Option<&'a RawValue>,
    #[serde(borrow)]
    geometry: Option<&'a RawValue>,
    #[serde(borrow)]
    coordinates: Option<&'a RawValue>,
    #[serde(borrow)]
    properties: Option<&'a RawValue>,
    /// From the specification of 2008. GIS programs still write it for projected coordinates.
    #[serde(borrow)]
    crs: Option<&'a RawValue>,
    /// Not GeoJSON's, but a request's: a sign that the two have been mixed.
    constraints: Option<IgnoredAny>,
}

/// Shapefiles and databases change the case of a field's name.
#[derive(Deserialize)]
#[serde(expecting = "an object of properties")]
struct Properties<'a> {
    #[serde(borrow, alias = "KEEP", alias = "Keep")]
    keep: Option<&'a RawValue>,
}

/// Reads the items of an array as slices, and stops with an error after `most` of them.
struct Items {
    most: usize,
}

impl<'a> Visitor<'a> for Items {
    type Value = Vec<&'a str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut array: A) -> Result<Self::Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = array.next_element::<&RawValue>()? {
            if items.len() == self.most {
                return Err(de::Error::invalid_length(self.most, &self));
            }
            items.push(item.get());
        }
        Ok(items)
    }
}

pub(super) fn read<'a>(text: Cow<'a, str>, wanted: Wanted, limits: &Limits) -> Result<Document<'a>, Fault> {
    let mut reader = Reader { text: &text, limits, shapes: Shapes::new(limits), crs: None };
    reader.object(&text, None, 0)?;
    let (shapes, crs) = (reader.shapes, reader.crs.map(|crs| crs.to_string()));
    Ok(Document { crs, ..shapes.into_document(text, &GEOJSON, wanted)? })
}

struct Reader<'a, 'l> {
    text: &'a str,
    limits: &'l Limits,
    shapes: Shapes<'l>,
    crs: Option<Value>,
}

impl<'a> Reader<'a, '_> {
    fn object(&mut self, json: &'a str, keep: Option<Region>, depth: usize) -> Result<(), Fault> {
        let object: Object<'a> = self.parse(json)?;
        if depth > DEEPEST {
            return Err(self.invalid(json, "The collections are nested too deeply. Flatten them."));
        }
        if object.constraints.is_some() {
            let detail = "`constraints` is not read in GeoJSON. Give them as features, or send a JSON request.";
            return Err(self.invalid(json, detail));
        }
        if let Some(crs) = object.crs {
            self.crs(crs.get())?;
        }
        let offset = offset_of_part(self.text, json);
        let member = |value: Option<&'a RawValue>, name: &str| {
            value.map(RawValue::get).ok_or_else(|| self.invalid(json, format!("A {} needs `{name}`.", object.kind)))
        };
        let coordinates = || member(object.coordinates, "coordinates");
        match (object.kind.as_str(), object.geometry) {
            ("FeatureCollection", _) => self.each(member(object.features, "features")?, None, depth),
            ("GeometryCollection", _) => self.each(member(object.geometries, "geometries")?, keep, depth),
            ("Feature", Some(geometry)) => self.object(geometry.get(), self.keep(object.properties)?, depth + 1),
            ("Feature", None) => {
                self.shapes.leave_out(offset);
                Ok(())
            }
            ("Point", _) => {
                let position = object.coordinates.map(RawValue::get);
                self.markers(
                    offset,
                    position.filter(|json| !self.list(json).is_ok_and(|list| list.is_empty())).as_slice(),
                )
            }
            ("MultiPoint", _) => self.markers(offset, &self.list(object.coordinates.map_or("[]", RawValue::get))?),
            ("LineString", _) => self.lines(offset, &[coordinates()?], keep),
            ("MultiLineString", _) => self.lines(offset, &self.list(coordinates()?)?, keep),
            ("Polygon", _) => self.polygons(offset, &[coordinates()?], keep),
            ("MultiPolygon", _) => self.polygons(offset, &self.list(coordinates()?)?, keep),
            (other, _) => {
                let detail = format!("{} is not a GeoJSON type. The types are {}.", Quoted(other), TYPES.join(", "));
                Err(self.invalid(json, detail))
            }
        }
    }

    fn each(&mut self, list: &'a str, keep: Option<Region>, depth: usize) -> Result<(), Fault> {
        self.list(list)?.into_iter().try_for_each(|item| self.object(item, keep, depth + 1))
    }

    fn keep(&self, properties: Option<&'a RawValue>) -> Result<Option<Region>, Fault> {
        // PHP writes an empty object as an empty array.
        let Some(properties) = properties.filter(|json| json.get() != "[]") else { return Ok(None) };
        let Some(keep) = self.parse::<Properties<'a>>(properties.get())?.keep else { return Ok(None) };
        let word = serde_json::from_str::<String>(keep.get()).unwrap_or_else(|_| keep.get().to_owned());
        side(&word).map_err(|fault| fault.on(line_of_part(self.text, keep.get())))
    }

    /// Any object may have a `crs`, and all must agree.
    fn crs(&mut self, json: &'a str) -> Result<(), Fault> {
        if json.len() > LONGEST_CRS {
            return Err(Fault::too_many("bytes in `crs`", LONGEST_CRS).on(line_of_part(self.text, json)));
        }
        let crs: Value = self.parse(json)?;
        if self.crs.as_ref().is_some_and(|earlier| *earlier != crs) {
            return Err(
                self.invalid(json, "This `crs` differs from an earlier one. Export all in one coordinate system.")
            );
        }
        self.crs = Some(crs);
        Ok(())
    }

    fn markers(&mut self, offset: usize, positions: &[&'a str]) -> Result<(), Fault> {
        if positions.is_empty() {
            self.shapes.leave_out(offset);
        }
        self.shapes.count(positions.len())?;
        positions.iter().try_for_each(|json| self.vertex(json).map(|vertex| self.shapes.marker(vertex)))
    }

    fn lines(&mut self, offset: usize, lines: &[&'a str], keep: Option<Region>) -> Result<(), Fault> {
        if let Some(first) = lines.first().filter(|_| keep.is_some()) {
            return Err(self.invalid(first, LINE_WITH_KEEP));
        }
        let parts = self.chains(lines)?;
        self.shapes.line(offset, parts);
        Ok(())
    }

    fn polygons(&mut self, offset: usize, polygons: &[&'a str], keep: Option<Region>) -> Result<(), Fault> {
        let parts = polygons.iter().map(|json| self.chains(&self.list(json)?)).collect::<Result<_, _>>()?;
        self.shapes.area(offset, parts, keep);
        Ok(())
    }

    fn chains(&mut self, chains: &[&'a str]) -> Result<Vec<Chain>, Fault> {
        let chain = |json: &&'a str| {
            let positions = self.list(json)?;
            self.shapes.count(positions.len().max(1))?;
            let vertices = positions.into_iter().map(|json| self.vertex(json)).collect::<Result<_, _>>()?;
            Ok(Chain { vertices, offset: offset_of_part(self.text, json) })
        };
        chains.iter().map(chain).collect()
    }

    fn vertex(&self, json: &'a str) -> Result<Vertex, Fault> {
        let numbers = |items: Vec<&str>| items.into_iter().map(|item| serde_json::from_str(item).ok()).collect();
        let position: Option<Vec<f64>> = self.list(json).ok().and_then(numbers);
        match position.as_deref() {
            Some([x, y, rest @ ..]) => {
                Ok(Vertex { position: [*x, *y], has_z: !rest.is_empty(), offset: offset_of_part(self.text, json) })
            }
            _ => Err(self.invalid(json, format!("A position is [x, y] in numbers, but this is {}.", Quoted(json)))),
        }
    }

    fn list(&self, json: &'a str) -> Result<Vec<&'a str>, Fault> {
        let most = self.limits.points.max(self.limits.constraint_vertices);
        match serde_json::Deserializer::from_str(json).deserialize_seq(Items { most }) {
            Ok(items) => Ok(items),
            // The syntax has been checked, so an array can fail only by its length.
            Err(_) if json.starts_with('[') => {
                Err(Fault::too_many("items in a list", most).on(line_of_part(self.text, json)))
            }
            Err(_) => Err(self.invalid(json, format!("A list is needed here, but this is {}.", Quoted(json)))),
        }
    }

    fn parse<T: Deserialize<'a>>(&self, json: &'a str) -> Result<T, Fault> {
        serde_json::from_str(json).map_err(|error| {
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
            let fault = if error.is_data() {
                Fault::invalid(format!("This is not GeoJSON: {cause}."))
            } else {
                Fault::malformed(format!("This is not valid JSON: {cause}, at column {}.", error.column()))
            };
            fault.on(line_of_part(self.text, json) + error.line().saturating_sub(1))
        })
    }

    fn invalid(&self, json: &str, detail: impl Into<String>) -> Fault {
        Fault::invalid(detail).on(line_of_part(self.text, json))
    }
}

#[cfg(test)]
mod tests;
