//! From the points, lines and polygons of a GeoJSON, GPX or KML file to a path and constraints.

use std::borrow::Cow;
use std::ops::Range;

use super::text::line_at;
use super::{Document, Fault, Source};
use crate::model::{Constraint, Limits, Polygon, Polyline, Region, Request, Warning, Waypoint};

/// What a file is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Path,
    ConstraintsOnly,
}

/// A position, and the byte of the text at which it stands.
#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub position: [f64; 2],
    pub has_z: bool,
    pub offset: usize,
}

/// A line, or a part of one, or a ring, and the byte at which it starts.
pub(super) struct Chain {
    pub vertices: Vec<Vertex>,
    pub offset: usize,
}

impl Chain {
    pub fn at(offset: usize) -> Self {
        Self { vertices: Vec::new(), offset }
    }

    fn positions(&self) -> Vec<[f64; 2]> {
        self.vertices.iter().map(|vertex| vertex.position).collect()
    }
}

enum Shape {
    /// One part or more.
    Line(Vec<Chain>),
    /// One polygon or more, each its outer ring and then its holes.
    Area { parts: Vec<Vec<Chain>>, keep: Option<Region> },
}

/// What a format calls things, and what it takes further lines for.
pub(super) struct Dialect {
    pub name: &'static str,
    /// What it calls a line.
    pub line: &'static str,
    /// Whether the lines after the first are walls. Where they are not, nothing says which of them is the path.
    pub has_walls_beside_path: bool,
    pub is_geographic: bool,
}

/// All the geometry of a file, in its order. The empty parts have been left out.
pub(super) struct Shapes<'a> {
    limits: &'a Limits,
    shapes: Vec<Shape>,
    markers: Vec<Vertex>,
    /// The offset of the first part that has been left out, and how many there are.
    unused: Option<(usize, usize)>,
    /// How many vertices have been read.
    counted: usize,
}

/// A request, with the byte offsets of its parts.
#[derive(Default)]
struct Found {
    request: Request,
    warnings: Vec<Warning>,
    points: Vec<usize>,
    constraints: Vec<usize>,
    fences: Vec<Range<usize>>,
}

impl<'a> Shapes<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, shapes: Vec::new(), markers: Vec::new(), unused: None, counted: 0 }
    }

    /// Counts vertices before they are held. Which limit each falls under is known only at the end.
    pub fn count(&mut self, vertices: usize) -> Result<(), Fault> {
        self.counted += vertices;
        let most = self.limits.points.saturating_add(self.limits.constraint_vertices);
        if self.counted > most { Err(Fault::too_many("points and constraint vertices together", most)) } else { Ok(()) }
    }

    pub fn marker(&mut self, vertex: Vertex) {
        self.markers.push(vertex);
    }

    /// Notes something that is neither path nor constraint.
    pub fn leave_out(&mut self, offset: usize) {
        let (first, count) = self.unused.unwrap_or((offset, 0));
        self.unused = Some((first.min(offset), count + 1));
    }

    pub fn line(&mut self, offset: usize, mut parts: Vec<Chain>) {
        parts.retain(|part| !part.vertices.is_empty());
        if parts.is_empty() { self.leave_out(offset) } else { self.shapes.push(Shape::Line(parts)) }
    }

    pub fn area(&mut self, offset: usize, mut parts: Vec<Vec<Chain>>, keep: Option<Region>) {
        parts.retain(|rings| rings.iter().any(|ring| !ring.vertices.is_empty()));
        if parts.is_empty() { self.leave_out(offset) } else { self.shapes.push(Shape::Area { parts, keep }) }
    }

    pub fn into_document<'t>(
        mut self,
        text: Cow<'t, str>,
        dialect: &Dialect,
        wanted: Wanted,
    ) -> Result<Document<'t>, Fault> {
        let mut found = Found::default();
        if wanted == Wanted::Path {
            let path = self.take_path(&text, dialect, &mut found)?;
            if path.len() > self.limits.points {
                return Err(Fault::too_many("points", self.limits.points));
            }
            found.points = path.iter().map(|vertex| vertex.offset).collect();
            found.request.points = path.iter().map(waypoint).collect();
        }
        std::mem::take(&mut self.markers).iter().for_each(|marker| self.leave_out(marker.offset));
        if self.shapes.iter().map(Shape::vertices).sum::<usize>() > self.limits.constraint_vertices {
            return Err(Fault::too_many("constraint vertices", self.limits.constraint_vertices));
        }
        self.shapes.iter().for_each(|shape| found.constrain(shape));
        let Found { mut request, mut warnings, points, constraints, fences } = found;
        if wanted == Wanted::ConstraintsOnly && constraints.is_empty() {
            let detail = format!("The {} has no polygon and no line, so it would constrain nothing.", dialect.name);
            return Err(Fault::invalid(detail));
        }
        warnings.extend(self.unused.map(|(first, count)| {
            let line = line_at(&text, first);
            let detail =
                format!("Some of the geometry is neither path nor constraint: {count} left out, from line {line}.");
            Warning::new("geometry_ignored", "", detail)
        }));
        request.geographic = dialect.is_geographic.then_some(true);
        Ok(Document { warnings, fences, ..Document::new(request, Source::Features { text, points, constraints }) })
    }

    /// Takes out the first line; failing that the points; failing those the only polygon.
    fn take_path(&mut self, text: &str, dialect: &Dialect, found: &mut Found) -> Result<Vec<Vertex>, Fault> {
        let lines = Vec::from_iter(self.shapes.iter().enumerate().filter_map(|(index, shape)| match shape {
            Shape::Line(parts) => Some((index, parts)),
            Shape::Area { .. } => None,
        }));
        if let [(index, parts), others @ ..] = &lines[..] {
            let first = line_at(text, parts[0].offset);
            if let Some((_, second)) = others.first().filter(|_| !dialect.has_walls_beside_path) {
                let detail = format!(
                    "This is a second {}, after that on line {first}, and either could be the path. Keep one, and give \
                     any walls as a file of constraints.",
                    dialect.line
                );
                return Err(Fault::invalid(detail).on(line_at(text, second[0].offset)));
            }
            if parts.len() > 1 && others.iter().any(|(_, other)| other.len() == 1) {
                let detail = "The first line is the path, but this one has several parts. Join them, or put a \
                              LineString before it.";
                return Err(Fault::invalid(detail).on(first));
            }
            let (index, path) = (*index, joined(parts, text, &mut found.warnings)?);
            self.shapes.remove(index);
            return Ok(path);
        }
        if self.markers.len() > 1 || (self.shapes.is_empty() && !self.markers.is_empty()) {
            return Ok(std::mem::take(&mut self.markers));
        }
        if let [Shape::Area { parts, keep: None }] = &mut self.shapes[..]
            && let [rings] = &mut parts[..]
        {
            let (outer, holes) = (rings.remove(0), std::mem::take(rings));
            holes.iter().for_each(|hole| self.leave_out(hole.offset));
            self.shapes.clear();
            // A ring that repeats its first point says so itself, and may then be opened by `closed`.
            let ends = [outer.vertices.first(), outer.vertices.last()].map(|end| end.map(|vertex| vertex.position));
            found.request.closed = (ends[0] != ends[1]).then_some(true);
            return Ok(outer.vertices);
        }
        let Dialect { name, line, .. } = dialect;
        let advice = if self.shapes.is_empty() {
            "Add one."
        } else {
            "A polygon is the path only if it is the only one and has no `keep`. Add one, or give this as a file of \
             constraints."
        };
        Err(Fault::invalid(format!("The {name} has no {line} to take the points from. {advice}")))
    }
}

/// The parts of a line as one, if each starts where the one before it ends.
fn joined(parts: &[Chain], text: &str, warnings: &mut Vec<Warning>) -> Result<Vec<Vertex>, Fault> {
    let mut path: Vec<Vertex> = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        if let Some((end, start)) = path.pop().zip(part.vertices.first())
            && end.position != start.position
        {
            let detail = format!(
                "The path is in parts that do not meet: part {index} ends at {:?}, and part {} starts at {:?}. Join them \
                 across the gap, or keep one.",
                end.position,
                index + 1,
                start.position
            );
            return Err(Fault::invalid(detail).on(line_at(text, part.offset)));
        }
        path.extend(&part.vertices);
    }
    if parts.len() > 1 {
        let detail = format!("The path is in {} parts that meet end to end, so they were joined.", parts.len());
        warnings.push(Warning::new("parts_joined", "", detail));
    }
    Ok(path)
}

fn waypoint(vertex: &Vertex) -> Waypoint {
    let mut point = Waypoint::from(vertex.position);
    if vertex.has_z {
        point.extras_mut().had_z = true;
    }
    point
}

impl Shape {
    fn vertices(&self) -> usize {
        match self {
            Self::Line(parts) => parts.iter().map(|part| part.vertices.len()).sum(),
            Self::Area { parts, .. } => parts.iter().flatten().map(|ring| ring.vertices.len().max(1)).sum(),
        }
    }
}

impl Found {
    fn constrain(&mut self, shape: &Shape) {
        let first = self.constraints.len();
        match shape {
            Shape::Line(parts) => {
                for part in parts {
                    self.request.constraints.push(Constraint::Polyline(Polyline::new(part.positions())));
                    self.constraints.push(part.offset);
                }
            }
            Shape::Area { parts, keep } => {
                for (outer, holes) in parts.iter().filter_map(|rings| rings.split_first()) {
                    let (points, holes) = (outer.positions(), holes.iter().map(Chain::positions).collect());
                    self.request.constraints.push(Constraint::Polygon(Polygon { points, holes, keep: *keep }));
                    self.constraints.push(outer.offset);
                }
                let is_fence = parts.len() > 1 && *keep == Some(Region::Inside);
                self.fences.extend(is_fence.then_some(first..first + parts.len()));
            }
        }
    }
}

/// The side that a feature's property `keep` names, if it is not empty.
pub(super) fn side(word: &str) -> Result<Option<Region>, Fault> {
    match word.trim().to_lowercase().as_str() {
        "" => Ok(None),
        "inside" => Ok(Some(Region::Inside)),
        "outside" => Ok(Some(Region::Outside)),
        _ => Err(Fault::invalid(format!("`keep` is {}. Make it `inside` or `outside`.", super::Quoted(word)))),
    }
}

pub(super) const LINE_WITH_KEEP: &str = "A line has no inside or outside to `keep`. Make it a Polygon, or drop `keep`.";
