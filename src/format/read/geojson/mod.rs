//! GeoJSON (RFC 7946) as points and constraints, with its coordinates taken as planar.
//!
//! The parts stay slices of the text until they are used, so that every refusal can give its line.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use serde::Deserialize;
use serde::de::{self, Deserializer, IgnoredAny, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::locate::{line_of_part, offset_of_part};
use super::text::line_at;
use super::{Document, Fault, Quoted, Source};
use crate::model::{Constraint, Limits, Polygon, Polyline, Region, Request, Warning, Waypoint};

const TYPES: [&str; 9] = [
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

/// What the first line is taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Path,
    ConstraintsOnly,
}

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

/// Whether the text is a JSON object with one of GeoJSON's types.
pub(super) fn recognises(text: &str) -> bool {
    serde_json::from_str::<Object<'_>>(text).is_ok_and(|object| TYPES.contains(&object.kind.as_str()))
}

pub(super) fn read<'a>(text: Cow<'a, str>, wanted: Wanted, limits: &Limits) -> Result<Document<'a>, Fault> {
    let mut reader = Reader { text: &text, limits, wants_path: wanted == Wanted::Path, found: Found::default() };
    reader.object(&text, None, 0)?;
    if reader.wants_path {
        return Err(Fault::invalid("The GeoJSON has no LineString to take the points from. Add one."));
    }
    let Found { request, points, constraints, unused, fences, .. } = reader.found;
    if wanted == Wanted::ConstraintsOnly && constraints.is_empty() {
        return Err(Fault::invalid("The GeoJSON has no polygon and no line, so it would constrain nothing."));
    }
    let warnings = unused.first().map(|&first| {
        let (count, line) = (unused.len(), line_at(&text, first));
        let detail = format!(
            "Points and features without geometry are neither path nor constraint: {count} left out, from line {line}."
        );
        Warning::new("geometry_ignored", "", detail)
    });
    let source = Source::Features { text, points, constraints };
    Ok(Document { warnings: Vec::from_iter(warnings), fences, ..Document::new(request, source) })
}

/// The request so far, with the byte offsets of its parts and of those left out.
#[derive(Default)]
struct Found {
    request: Request,
    points: Vec<usize>,
    constraints: Vec<usize>,
    unused: Vec<usize>,
    fences: Vec<Range<usize>>,
    vertices: usize,
}

struct Reader<'a> {
    text: &'a str,
    limits: &'a Limits,
    wants_path: bool,
    found: Found,
}

impl<'a> Reader<'a> {
    fn object(&mut self, json: &'a str, keep: Option<Region>, depth: usize) -> Result<(), Fault> {
        let object: Object<'a> = self.parse(json)?;
        if depth > DEEPEST {
            return Err(self.invalid(json, "The collections are nested too deeply. Flatten them."));
        }
        if object.constraints.is_some() {
            let detail = "`constraints` is not read in GeoJSON. Give them as features, or send a JSON request.";
            return Err(self.invalid(json, detail));
        }
        let member = |value: Option<&'a RawValue>, name: &str| {
            value.map(RawValue::get).ok_or_else(|| self.invalid(json, format!("A {} needs `{name}`.", object.kind)))
        };
        let coordinates = || member(object.coordinates, "coordinates");
        match (object.kind.as_str(), object.geometry) {
            ("FeatureCollection", _) => self.each(member(object.features, "features")?, None, depth),
            ("GeometryCollection", _) => self.each(member(object.geometries, "geometries")?, keep, depth),
            ("Feature", Some(geometry)) => self.object(geometry.get(), self.keep(object.properties)?, depth + 1),
            ("Feature" | "Point" | "MultiPoint", _) => {
                self.found.unused.push(offset_of_part(self.text, json));
                Ok(())
            }
            ("LineString", _) => self.lines(&[coordinates()?], keep),
            ("MultiLineString", _) => self.lines(&self.list(coordinates()?)?, keep),
            ("Polygon", _) => self.polygon(coordinates()?, keep),
            ("MultiPolygon", _) => {
                let parts = self.list(coordinates()?)?;
                let first = self.found.constraints.len();
                self.found.fences.extend((keep == Some(Region::Inside)).then_some(first..first + parts.len()));
                parts.into_iter().try_for_each(|part| self.polygon(part, keep))
            }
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
        match word.trim().to_lowercase().as_str() {
            "" => Ok(None),
            "inside" => Ok(Some(Region::Inside)),
            "outside" => Ok(Some(Region::Outside)),
            _ => Err(self.invalid(keep.get(), format!("`keep` is {}. Make it `inside` or `outside`.", Quoted(&word)))),
        }
    }

    fn lines(&mut self, lines: &[&'a str], keep: Option<Region>) -> Result<(), Fault> {
        match *lines {
            [first, ..] if keep.is_some() => {
                Err(self
                    .invalid(first, "A line has no inside or outside to `keep`. Make it a Polygon, or drop `keep`."))
            }
            [only] if self.wants_path => self.path(only),
            [first, ..] if self.wants_path => Err(self.invalid(
                first,
                "The first line is the path, but this one has several parts. Join them, or put a LineString before it.",
            )),
            _ => lines.iter().try_for_each(|line| {
                let wall = Polyline::new(self.vertices(line)?);
                self.constrain(line, Constraint::Polyline(wall));
                Ok(())
            }),
        }
    }

    fn path(&mut self, line: &'a str) -> Result<(), Fault> {
        let positions = self.list(line)?;
        if positions.len() > self.limits.points {
            return Err(Fault::too_many("points", self.limits.points));
        }
        for json in positions {
            let (position, has_z) = self.position(json)?;
            let mut point = Waypoint::from(position);
            if has_z {
                point.extras_mut().had_z = true;
            }
            self.found.request.points.push(point);
            self.found.points.push(offset_of_part(self.text, json));
        }
        self.wants_path = false;
        Ok(())
    }

    fn polygon(&mut self, json: &'a str, keep: Option<Region>) -> Result<(), Fault> {
        let mut holes = self.list(json)?.into_iter().map(|ring| self.vertices(ring)).collect::<Result<Vec<_>, _>>()?;
        if holes.is_empty() {
            return Err(self.invalid(json, "A polygon needs at least its outer ring."));
        }
        let points = holes.remove(0);
        self.constrain(json, Constraint::Polygon(Polygon { points, holes, keep }));
        Ok(())
    }

    fn constrain(&mut self, json: &str, constraint: Constraint) {
        self.found.request.constraints.push(constraint);
        self.found.constraints.push(offset_of_part(self.text, json));
    }

    fn vertices(&mut self, json: &'a str) -> Result<Vec<[f64; 2]>, Fault> {
        let positions = self.list(json)?;
        self.found.vertices += positions.len().max(1);
        if self.found.vertices > self.limits.constraint_vertices {
            return Err(Fault::too_many("constraint vertices", self.limits.constraint_vertices));
        }
        positions.into_iter().map(|position| Ok(self.position(position)?.0)).collect()
    }

    /// A position, and whether it has more than x and y.
    fn position(&self, json: &'a str) -> Result<([f64; 2], bool), Fault> {
        let numbers = |items: Vec<&str>| items.into_iter().map(|item| serde_json::from_str(item).ok()).collect();
        let position: Option<Vec<f64>> = self.list(json).ok().and_then(numbers);
        match position.as_deref() {
            Some([x, y, rest @ ..]) => Ok(([*x, *y], !rest.is_empty())),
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
