//! What each entity stands for, in the coordinates of its block.

use std::f64::consts::TAU;

use ::dxf::entities::{self, EntityType};

use super::bezier::{self, Bezier};
use super::names::key;
use super::notes::Note;
use super::scan::Record;
use super::space::{Frame, Vec3};
use super::{spline, tags};
use crate::format::read::Fault;

/// How many entities the crate holds at a time. Its own form of one is large.
const BATCH: usize = 256;
/// An arc that lacks less than this many radians is whole. 2π is often written with six decimals.
const WHOLE_TURN_SLACK: f64 = 1e-6;

pub(super) enum Figure {
    Point(Vec3),
    /// The points `centre + u cos t + v sin t`.
    Conic {
        centre: Vec3,
        axes: [Vec3; 2],
    },
    Run(Run),
    Insert(Box<Insert>),
    /// It is left out, and its note says so.
    Nothing,
}

/// Spans that follow each other.
pub(super) struct Run {
    pub start: Vec3,
    pub spans: Vec<Span>,
    pub is_closed: bool,
}

pub(super) struct Span {
    pub end: Vec3,
    /// Empty if the span is straight.
    pub curves: Vec<Bezier>,
}

pub(super) struct Insert {
    /// The block's name, as it is written and as a key.
    pub name: String,
    pub key: String,
    /// Where the first copy goes, with the block's base point as its origin.
    pub frame: Frame,
    /// For columns and for rows: how many, and the step from one to the next.
    pub array: [(u16, Vec3); 2],
}

pub(super) struct Item<'a> {
    pub kind: &'a str,
    pub line: usize,
    /// Whether it is on the layer of the points. None on layer 0, which in a block stands for the layer of the INSERT.
    pub is_chosen: Option<bool>,
    pub figure: Figure,
    pub note: Option<Note<'a>>,
}

/// `chosen` is the key of the layer that has the points.
pub(super) fn items<'a>(records: &[Record<'a>], chosen: Option<&str>) -> Result<Vec<Item<'a>>, Fault> {
    let mut items = Vec::with_capacity(records.len());
    for batch in records.chunks(BATCH) {
        let skips = Vec::from_iter(batch.iter().map(reason_to_skip));
        let read =
            Vec::from_iter(batch.iter().zip(&skips).filter(|(_, skip)| skip.is_none()).map(|(record, _)| record));
        let mut entities = tags::parse(&read)?.into_iter();
        // Every layout has a viewport, which is no geometry.
        for (record, skip) in batch.iter().zip(skips).filter(|(record, _)| record.kind != "VIEWPORT") {
            let (figure, note) = match skip.is_none().then(|| entities.next()).flatten() {
                Some((entity, elevation)) => {
                    figure(record, &entity, elevation).map_err(|fault| fault.on(record.line))?
                }
                None => (Figure::Nothing, skip),
            };
            let layer = record.layer();
            let is_chosen = (layer != "0").then(|| chosen.is_some_and(|chosen| key(layer) == chosen));
            items.push(Item { kind: record.kind, line: record.line, is_chosen, figure, note });
        }
    }
    Ok(items)
}

fn reason_to_skip<'a>(record: &Record<'a>) -> Option<Note<'a>> {
    const MESHES: u16 = 16 | 64;
    let flags = |code| record.get(code).and_then(|pair| pair.value.parse::<f64>().ok()).unwrap_or(0.0) as u16;
    match record.kind {
        _ if flags(67) == 1 => Some(Note::PaperSpace),
        "POLYLINE" if flags(70) & MESHES != 0 => Some(Note::Mesh),
        kind => (!tags::is_read(kind)).then_some(Note::Kind(kind)),
    }
}

fn figure<'a>(record: &Record<'a>, entity: &EntityType, elevation: f64) -> Result<(Figure, Option<Note<'a>>), Fault> {
    let circle = |normal, centre: &::dxf::Point, radius: f64| {
        let frame = Frame::of_object(normal);
        (frame.point(centre.into()), [frame.axes[0] * radius, frame.axes[1] * radius])
    };
    let figure = match entity {
        EntityType::ModelPoint(point) => Figure::Point((&point.location).into()),
        EntityType::Line(line) => polyline(&Frame::WORLD, &[&line.p1, &line.p2].map(|end| (end.into(), 0.0)), false),
        EntityType::Circle(own) => conic(circle(&own.normal, &own.center, own.radius), [0.0, TAU]),
        EntityType::Arc(own) => {
            conic(circle(&own.normal, &own.center, own.radius), [own.start_angle, own.end_angle].map(f64::to_radians))
        }
        EntityType::Ellipse(own) => {
            let major = Vec3::from(&own.major_axis);
            let minor = Frame::of_object(&own.normal).axes[2].cross(major) * own.minor_axis_ratio;
            conic(((&own.center).into(), [major, minor]), [own.start_parameter, own.end_parameter])
        }
        EntityType::LwPolyline(own) => {
            let vertices = Vec::from_iter(own.vertices.iter().map(|at| (Vec3([at.x, at.y, elevation]), at.bulge)));
            let is_wide = own.constant_width != 0.0
                || own.vertices.iter().any(|at| [at.starting_width, at.ending_width] != [0.0; 2]);
            let figure = polyline(&Frame::of_object(&own.extrusion_direction), &vertices, own.is_closed());
            return Ok((figure, is_wide.then_some(Note::Width)));
        }
        EntityType::Polyline(own) => return Ok(old_polyline(own)),
        EntityType::Spline(own) if own.control_points.is_empty() => {
            return Ok((curved(spline::of_fit_points(own)?, own.is_closed()), Some(Note::FitPoints)));
        }
        EntityType::Spline(own) => curved(spline::of_controls(own)?, own.is_closed()),
        EntityType::Insert(own) => insert(record.get(2).map_or("", |name| name.value), own),
        _ => return Ok((Figure::Nothing, Some(Note::Kind(record.kind)))),
    };
    Ok((figure, None))
}

/// An arc that ends where it starts, or over a turn later, is taken as whole, which is the more blocked reading.
fn conic((centre, axes): (Vec3, [Vec3; 2]), [start, end]: [f64; 2]) -> Figure {
    let sweep = (end - start).rem_euclid(TAU);
    if sweep < f64::EPSILON * TAU || sweep.max(end - start) > TAU - WHOLE_TURN_SLACK {
        return Figure::Conic { centre, axes };
    }
    curved(bezier::elliptic_arc(centre, axes, start, sweep), false)
}

fn curved(curves: Vec<Bezier>, is_closed: bool) -> Figure {
    let (Some([first, ..]), Some([.., last])) = (curves.first().map(Vec::as_slice), curves.last().map(Vec::as_slice))
    else {
        return Figure::Nothing;
    };
    let (start, end) = (first.at, last.at);
    let closing = (is_closed && start != end).then(|| Span { end: start, curves: Vec::new() });
    let spans = [Span { end, curves }].into_iter().chain(closing).collect();
    Figure::Run(Run { start, spans, is_closed: is_closed || start == end })
}

/// Each vertex comes with the bulge of the span that starts at it.
fn polyline(frame: &Frame, vertices: &[(Vec3, f64)], is_closed: bool) -> Figure {
    let Some(first) = vertices.first() else { return Figure::Nothing };
    let ends = vertices[1..].iter().chain(is_closed.then_some(first));
    let spans = vertices.iter().zip(ends).filter(|(from, to)| from.0 != to.0).map(|(&(from, bulge), &(to, _))| {
        let (from, end) = (frame.point(from), frame.point(to));
        Span { end, curves: if bulge == 0.0 { Vec::new() } else { bezier::bulged(from, end, frame.axes[2], bulge) } }
    });
    let (start, spans) = (frame.point(first.0), Vec::from_iter(spans));
    Figure::Run(Run { start, is_closed: spans.last().is_some_and(|last| last.end == start), spans })
}

fn old_polyline(own: &entities::Polyline) -> (Figure, Option<Note<'static>>) {
    // A polyline that was smoothed keeps its first vertices, which are not drawn.
    const CONTROL_POINT: i32 = 16;
    let vertices = Vec::from_iter(own.vertices().filter(|vertex| vertex.flags & CONTROL_POINT == 0).map(|vertex| {
        let at = &vertex.location;
        if own.is_3d_polyline() { (at.into(), 0.0) } else { (Vec3([at.x, at.y, own.location.z]), vertex.bulge) }
    }));
    let frame = if own.is_3d_polyline() { Frame::WORLD } else { Frame::of_object(&own.normal) };
    let mut widths = own
        .vertices()
        .map(|at| [at.starting_width, at.ending_width])
        .chain([[own.default_starting_width, own.default_ending_width]]);
    (polyline(&frame, &vertices, own.is_closed()), widths.any(|widths| widths != [0.0; 2]).then_some(Note::Width))
}

/// The steps of an array are turned with the block, but not scaled.
fn insert(name: &str, own: &entities::Insert) -> Figure {
    let turned = Frame { origin: (&own.location).into(), ..Frame::turned(own.rotation) };
    let Frame { origin, axes: [x, y, z] } = Frame::of_object(&own.extrusion_direction).frame(&turned);
    let frame = Frame { origin, axes: [x * own.x_scale_factor, y * own.y_scale_factor, z * own.z_scale_factor] };
    let count = |count: i16, spacing: f64| if spacing == 0.0 { 1 } else { count.max(1).unsigned_abs() };
    let array = [(own.column_count, own.column_spacing, x), (own.row_count, own.row_spacing, y)]
        .map(|(copies, spacing, axis)| (count(copies, spacing), axis * spacing));
    Figure::Insert(Box::new(Insert { name: name.to_owned(), key: key(name), frame, array }))
}
