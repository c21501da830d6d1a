//! KML 2.2: the geometry of each Placemark, in whatever folder, and its data field `keep`.

use std::borrow::Cow;

use super::{Cursor, Element};
use crate::format::read::locate::offset_of_part;
use crate::format::read::shapes::{Chain, Dialect, LINE_WITH_KEEP, Shapes, Vertex, Wanted, side};
use crate::format::read::text::line_at;
use crate::format::read::{Document, Fault, Quoted};
use crate::model::{Limits, Region};

const KML: Dialect = Dialect { name: "KML", line: "LineString", has_walls_beside_path: false, is_geographic: true };

pub fn read<'a>(text: Cow<'a, str>, wanted: Wanted, limits: &Limits) -> Result<Document<'a>, Fault> {
    let mut reader = Reader { shapes: Shapes::new(limits), placemark: Placemark::default() };
    Cursor::document(&text, |xml| reader.content(xml))?;
    reader.end_placemark(&text)?;
    reader.shapes.into_document(text, &KML, wanted)
}

/// What one Placemark holds. With a MultiGeometry, that may be several lines and polygons.
#[derive(Default)]
struct Placemark {
    lines: Vec<Chain>,
    polygons: Vec<Vec<Chain>>,
    keep: Option<Region>,
}

struct Reader<'a> {
    shapes: Shapes<'a>,
    placemark: Placemark,
}

impl Reader<'_> {
    /// Looks for geometry everywhere in the current element, so that none is missed in a container that is not known.
    fn content(&mut self, xml: &mut Cursor<'_>) -> Result<(), Fault> {
        while let Some(element) = xml.child()? {
            match element.name() {
                "Placemark" => {
                    self.end_placemark(xml.text)?;
                    self.content(xml)?;
                    self.end_placemark(xml.text)?;
                }
                "Point" => self.chain(xml, &element)?.vertices.into_iter().for_each(|point| self.shapes.marker(point)),
                "LineString" | "LinearRing" | "Track" => match self.chain(xml, &element)? {
                    line if line.vertices.is_empty() => self.shapes.leave_out(element.offset),
                    line => self.placemark.lines.push(line),
                },
                "Polygon" => self.polygon(xml, &element)?,
                "Data" | "SimpleData" => self.data(xml, &element)?,
                "NetworkLink" | "Model" | "GroundOverlay" | "PhotoOverlay" | "Update" | "coordinates" => {
                    self.shapes.leave_out(element.offset);
                    xml.skip()?;
                }
                _ => self.content(xml)?,
            }
        }
        Ok(())
    }

    fn end_placemark(&mut self, text: &str) -> Result<(), Fault> {
        let Placemark { lines, polygons, keep } = std::mem::take(&mut self.placemark);
        if let Some(offset) = lines.first().map(|line| line.offset) {
            if keep.is_some() {
                return Err(Fault::invalid(LINE_WITH_KEEP).on(line_at(text, offset)));
            }
            self.shapes.line(offset, lines);
        }
        if let Some(offset) = polygons.first().map(|rings| rings[0].offset) {
            self.shapes.area(offset, polygons, keep);
        }
        Ok(())
    }

    fn data(&mut self, xml: &mut Cursor<'_>, field: &Element<'_>) -> Result<(), Fault> {
        if !xml.attribute(field, "name")?.is_some_and(|name| name.eq_ignore_ascii_case("keep")) {
            return xml.skip();
        }
        let mut word = Cow::Borrowed("");
        if field.name() == "SimpleData" {
            word = xml.text()?;
        } else {
            while let Some(child) = xml.child()? {
                if child.name() == "value" { word = xml.text()? } else { xml.skip()? }
            }
        }
        self.placemark.keep = side(&word).map_err(|fault| fault.on(line_at(xml.text, field.offset)))?;
        Ok(())
    }

    fn polygon(&mut self, xml: &mut Cursor<'_>, polygon: &Element<'_>) -> Result<(), Fault> {
        let (mut rings, mut holes) = (Vec::new(), Vec::new());
        while let Some(boundary) = xml.child()? {
            let list = match boundary.name() {
                "outerBoundaryIs" => &mut rings,
                "innerBoundaryIs" => &mut holes,
                "LinearRing" | "coordinates" => {
                    let detail = "A Polygon's ring belongs in `outerBoundaryIs` or `innerBoundaryIs`. Move it there.";
                    return Err(xml.malformed(boundary.offset, detail));
                }
                _ => {
                    xml.skip()?;
                    continue;
                }
            };
            while let Some(ring) = xml.child()? {
                if ring.name() != "LinearRing" {
                    return Err(xml.malformed(ring.offset, "A Polygon's boundary must be a LinearRing."));
                }
                list.extend(Some(self.chain(xml, &ring)?).filter(|ring| !ring.vertices.is_empty()));
            }
        }
        match rings.len() {
            0 if holes.is_empty() => self.shapes.leave_out(polygon.offset),
            1 => self.placemark.polygons.push(rings.into_iter().chain(holes).collect()),
            count => {
                let detail = format!("A Polygon has one outer boundary, but this has {count}.");
                return Err(xml.malformed(polygon.offset, detail));
            }
        }
        Ok(())
    }

    /// The vertices in an element's `coordinates`, or in each `gx:coord` of a track.
    fn chain(&mut self, xml: &mut Cursor<'_>, of: &Element<'_>) -> Result<Chain, Fault> {
        let mut chain = Chain::at(of.offset);
        while let Some(element) = xml.child()? {
            let start = xml.offset();
            match element.name() {
                "coordinates" if !chain.vertices.is_empty() => {
                    return Err(xml.malformed(element.offset, "`coordinates` is given twice. Keep one."));
                }
                "coordinates" => {
                    let text = xml.text()?;
                    for tuple in tuples(&text) {
                        self.shapes.count(1)?;
                        let offset = start + offset_of_part(&text, tuple);
                        chain.vertices.push(vertex(xml, tuple, tuple.split(','), offset)?);
                    }
                }
                "coord" => {
                    // An empty one marks a time at which the position is not known.
                    let text = xml.text()?;
                    if !text.trim().is_empty() {
                        self.shapes.count(1)?;
                        chain.vertices.push(vertex(xml, &text, text.split_whitespace(), start)?);
                    }
                }
                _ => xml.skip()?,
            }
        }
        // A ring is closed, even where its writer has not repeated the first vertex.
        if let [first, .., last] = chain.vertices[..]
            && of.name() == "LinearRing"
            && first.position != last.position
        {
            chain.vertices.push(first);
        }
        Ok(chain)
    }
}

/// White space parts the tuples, except beside a comma, where many writers put some.
fn tuples(text: &str) -> impl Iterator<Item = &str> {
    let mut words = text.split_whitespace().peekable();
    std::iter::from_fn(move || {
        let mut last = words.next()?;
        let start = offset_of_part(text, last);
        while let Some(word) = words.next_if(|word| last.ends_with(',') || word.starts_with(',')) {
            last = word;
        }
        text.get(start..offset_of_part(text, last) + last.len())
    })
}

fn vertex<'a>(
    xml: &Cursor<'_>,
    tuple: &str,
    mut numbers: impl Iterator<Item = &'a str>,
    offset: usize,
) -> Result<Vertex, Fault> {
    let misshapen = || {
        let detail = format!(
            "A position is longitude, latitude and perhaps altitude, with decimal points, but this is {}.",
            Quoted(tuple.trim())
        );
        xml.malformed(offset, detail)
    };
    let [Some(longitude), Some(latitude), altitude, None] = [(); 4].map(|()| numbers.next()) else {
        return Err(misshapen());
    };
    let altitude: f64 = altitude.map_or(Ok(0.0), |altitude| altitude.trim().parse()).map_err(|_| misshapen())?;
    let position = [xml.degrees("longitude", longitude, offset)?, xml.degrees("latitude", latitude, offset)?];
    Ok(Vertex { position, has_z: altitude != 0.0, offset })
}
