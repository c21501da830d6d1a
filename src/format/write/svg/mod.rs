//! A picture of the curve, its points, its constraints and its vehicle.
//!
//! The curve is certified plain cubics in the caller's coordinates. All else is only to be looked at, and is in pixels.

mod grid;
mod sweep;
mod vehicle;
mod viewport;
mod walls;

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::writer::{Exact, SampleUse, Settings, Writer, asks_for_gears};
use crate::geometry::{Bounds, Footprint, Rounded, Vec2};
use crate::model::{Backdrop, Derived, Request, Segment, Solution, Steps};
use vehicle::Vehicle;
use viewport::{FINEST_DETAIL, Pixels, Viewport, flatten};
use walls::WallPath;

// Middle tones on no background, so that one picture reads on a white page and on a black one.
const CURVE: &str = "#2f81f7";
const WALL: &str = "#e5534b";
const MARGIN: &str = "#d9a21b";
const MUTED: &str = "#7d8590";

const CURVE_WIDTH: f64 = 2.2;
const FONT_SIZE: f64 = 11.0;
const DIGIT_WIDTH: f64 = 7.0;
/// Pixels between the plot and its labels, and round the picture.
const GAP: f64 = 6.0;
/// The radius of a point's dot, in pixels, when points are close together and when they are far apart.
const DOT_RADII: [f64; 2] = [0.8, 3.2];
/// The curve's extent is found to this fraction of the points' extent.
const EXTENT_PRECISION: f64 = 1e-3;
/// Viewers draw in single precision, so coordinates this many times the picture's size are written as offsets.
const FAR: f64 = 1e3;

pub(super) struct Picture {
    viewport: Viewport,
    title: String,
    curve: Vec<Segment>,
    closed: bool,
    walls: Vec<WallPath>,
    clearance: f64,
    /// The path data of the curve that the scheme gives without constraints, if that differs.
    unconstrained: String,
    /// That of the guide that the router found.
    guide: String,
    /// Empty unless the request has gears or a footprint.
    vehicle: Vehicle,
    /// In tenths of a pixel, so that points which fall together are drawn once.
    dots: BTreeSet<[i64; 2]>,
    dot_radius: f64,
}

impl Writer for Picture {
    const NAME: &str = "svg";
    const MEDIA_TYPE: &str = "image/svg+xml";
    const SAMPLES: SampleUse = SampleUse::Unused;

    fn steps(_: &Settings) -> Steps {
        Steps { plain_cubics: true, backdrop: true, ..Steps::default() }
    }

    fn new(request: &Request, solution: &Solution, derived: Derived, _: &Settings) -> Self {
        let (curve, Backdrop { keeps_positive, unconstrained: free, scale }) = (derived.plain_cubics, derived.backdrop);
        let points = || request.points.iter().map(|point| Vec2::from(point.position));
        let outline = |segments: &[Segment], tolerance: f64| {
            flatten(segments.iter().map(|segment| &segment.shape), tolerance.max(scale.epsilon))
        };
        let coarse = |segments| outline(segments, EXTENT_PRECISION * scale.size);
        let found: Vec<_> = solution.guide().unwrap_or_default().iter().map(|&vertex| Vec2::from(vertex)).collect();
        let extent = Bounds::of(points().chain(found.iter().copied()).chain(coarse(&curve)).chain(coarse(&free)));
        let (footprint, closed) = (request.footprint.as_deref().map(Footprint::new), solution.closed());
        let extent = footprint.iter().fold(extent, |extent, body| vehicle::with_body(extent, body, &curve, closed));
        let viewport = Viewport::showing(walls::worth_showing(extent, &request.constraints, request.clearance));
        let vehicle = (footprint.is_some() || asks_for_gears(request))
            .then(|| Vehicle::new(footprint.as_ref(), &curve, closed, &viewport, scale.epsilon));

        let mut unconstrained = String::new();
        viewport.trace(&mut unconstrained, &outline(&free, FINEST_DETAIL / viewport.zoom), false);
        let mut guide = String::new();
        viewport.trace(&mut guide, &found, false);
        let length = solution.report().length;
        let spacing = length * viewport.zoom / request.points.len() as f64;
        let dot_radius = (spacing / 5.0).clamp(DOT_RADII[0], DOT_RADII[1]);
        // Dots that overlap anyway are put on whole pixels, which leaves fewer to write.
        let step = if spacing < DOT_RADII[0] { 10.0 } else { 1.0 };
        let tenths = |pixel: Vec2| [pixel.x, pixel.y].map(|value| ((value * 10.0 / step).round() * step) as i64);
        let (scheme, count) = (solution.scheme(), request.points.len());
        Self {
            title: format!("The {scheme} curve through {count} points, of length {}", Rounded(length, 6)),
            closed,
            vehicle: vehicle.unwrap_or_default(),
            walls: walls::outlines(request, &keeps_positive, &viewport),
            clearance: request.clearance,
            dots: points().map(|point| tenths(viewport.pixel(point))).collect(),
            dot_radius,
            unconstrained,
            guide,
            curve,
            viewport,
        }
    }

    fn write(&self, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
        let (across, up) =
            (self.viewport.ticks(|point| point.x, DIGIT_WIDTH), self.viewport.ticks(|point| point.y, 0.0));
        let widest = |ticks: &[(f64, String)]| {
            ticks.iter().map(|(_, label)| label.len() as f64 * DIGIT_WIDTH).fold(0.0, f64::max)
        };
        let overhang = widest(&across) / 2.0;
        let (left, size) = ((widest(&up) + 2.0 * GAP).max(overhang).ceil(), self.viewport.size());
        let (width, height) = ((left + size.x + overhang.max(GAP)).ceil(), (size.y + FONT_SIZE + 3.0 * GAP).ceil());
        write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" "#)?;
        write!(out, r#"width="{width}" height="{height}" viewBox="-{left} -{GAP} {width} {height}" "#)?;
        writeln!(out, r#"role="img" fill="none" stroke-linecap="round" stroke-linejoin="round">"#)?;
        writeln!(out, "<title>{}</title>", self.title)?;
        if let Some(projection) = solution.projection() {
            writeln!(out, r#"<desc id="projection">{projection}</desc>"#)?;
        }
        self.write_axes(out, &across, &up)?;
        self.write_walls(out)?;
        if !self.unconstrained.is_empty() {
            let dotted = format!(r#"stroke="{MUTED}" stroke-width="1.6" stroke-dasharray="0.1 4.5""#);
            writeln!(out, r#"<path id="unconstrained" {dotted} d="{}"/>"#, self.unconstrained)?;
        }
        if !self.guide.is_empty() {
            writeln!(out, r#"<path id="guide" stroke="{MUTED}" stroke-dasharray="5 3" d="{}"/>"#, self.guide)?;
        }
        self.vehicle.write_body(out, CURVE, MUTED)?;
        self.write_curve(out)?;
        self.vehicle.write_gears(out, CURVE, CURVE_WIDTH)?;
        let rim = Pixels(self.dot_radius / 2.5);
        write!(out, r##"<g id="points" fill="#fff" stroke="{CURVE}" stroke-width="{rim}">"##)?;
        for [x, y] in self.dots.iter().map(|dot| dot.map(|tenths| Pixels(tenths as f64 / 10.0))) {
            write!(out, r#"<circle cx="{x}" cy="{y}" r="{}"/>"#, Pixels(self.dot_radius))?;
        }
        writeln!(out, "</g>\n</svg>")
    }
}

impl Picture {
    fn write_axes(&self, out: &mut impl Write, across: &[(f64, String)], up: &[(f64, String)]) -> io::Result<()> {
        let size = self.viewport.size();
        let (right, bottom) = (Pixels(size.x), Pixels(size.y));
        let pixel = |value: f64| self.viewport.pixel(Vec2::new(value, value));
        write!(out, r#"<g id="axes" fill="{MUTED}" font-family="sans-serif" font-size="{FONT_SIZE}">"#)?;
        let mut rules = format!("M0 0H{right}V{bottom}H0Z");
        for (value, label) in across {
            let (x, y) = (Pixels(pixel(*value).x), Pixels(size.y + GAP + FONT_SIZE));
            write!(out, r#"<text x="{x}" y="{y}" text-anchor="middle">{label}</text>"#)?;
            rules += &format!("M{x} 0V{bottom}");
        }
        for (value, label) in up {
            let y = pixel(*value).y;
            write!(out, r#"<text x="-{GAP}" y="{}" text-anchor="end">{label}</text>"#, Pixels(y + FONT_SIZE / 3.0))?;
            rules += &format!("M0 {}H{right}", Pixels(y));
        }
        writeln!(out, r#"<path fill="none" stroke="{MUTED}" stroke-opacity="0.2" d="{rules}"/></g>"#)
    }

    /// The outlines are written once and used for each layer. A layer is see-through as a whole, so that
    /// constraints which overlap are no darker than one.
    fn write_walls(&self, out: &mut impl Write) -> io::Result<()> {
        if self.walls.is_empty() {
            return Ok(());
        }
        let size = self.viewport.size();
        let (width, height) = (Pixels(size.x), Pixels(size.y));
        writeln!(out, r#"<clipPath id="plot"><rect width="{width}" height="{height}"/></clipPath>"#)?;
        writeln!(out, r#"<defs><g id="walls" fill-rule="evenodd">"#)?;
        for WallPath { data, is_area } in &self.walls {
            writeln!(out, r#"<path{} d="{data}"/>"#, if *is_area { "" } else { r#" fill="none""# })?;
        }
        writeln!(out, r#"</g></defs>"#)?;
        let band = Pixels(2.0 * self.clearance * self.viewport.zoom);
        let link = r##"xlink:href="#walls""##;
        if self.clearance > 0.0 {
            let covered = format!(r##"<use {link} stroke="#fff" stroke-width="{band}"/><use {link} fill="#000"/>"##);
            let region = format!(r#"maskUnits="userSpaceOnUse" x="0" y="0" width="{width}" height="{height}""#);
            writeln!(out, r#"<mask id="band" {region}>{covered}</mask>"#)?;
            let paint = format!(r#"fill="{MARGIN}" opacity="0.28" mask="url(#band)""#);
            writeln!(out, r#"<rect id="clearance" width="{width}" height="{height}" {paint}/>"#)?;
        }
        write!(out, r#"<g id="constraints" clip-path="url(#plot)"><use {link} fill="{WALL}" opacity="0.2"/>"#)?;
        writeln!(out, r#"<use {link} stroke="{WALL}" stroke-width="1.2"/></g>"#)
    }

    fn write_curve(&self, out: &mut impl Write) -> io::Result<()> {
        let (zoom, origin) = (self.viewport.zoom, self.origin());
        let shift = self.viewport.pixel(origin);
        let [scale, x, y] = [zoom, shift.x, shift.y].map(Exact);
        write!(out, r#"<path id="curve" transform="matrix({scale} 0 0 -{scale} {x} {y})""#)?;
        if origin != Vec2::ZERO {
            write!(out, r#" data-origin="{} {}""#, Exact(origin.x), Exact(origin.y))?;
        }
        write!(out, r#" stroke="{CURVE}" stroke-width="{}" d=""#, Rounded(CURVE_WIDTH / zoom, 4))?;
        for (index, segment) in self.curve.iter().enumerate() {
            let [start, first, second, end] = segment.shape.hull().map(|point| ExactPoint(point - origin));
            if index == 0 {
                write!(out, "M{start}")?;
            }
            write!(out, "\nC{first} {second} {end}")?;
        }
        writeln!(out, r#"{}"/>"#, if self.closed { "Z" } else { "" })
    }

    /// What the curve's coordinates are counted from: zero, or a round number among them. That number is then
    /// within a factor of two of each of them, so the subtraction is exact.
    fn origin(&self) -> Vec2 {
        let Bounds { min, max } = Bounds::of(self.curve.iter().flat_map(|segment| segment.shape.hull()));
        let size = min.distance(max);
        let step = 10f64.powf(size.log10().ceil());
        let near = |value: f64| if value.abs() > FAR * size { (value / step).round() * step } else { 0.0 };
        Vec2::new(near(min.x), near(min.y))
    }
}

/// A point of the curve, exactly.
struct ExactPoint(Vec2);

impl std::fmt::Display for ExactPoint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{},{}", Exact(self.0.x), Exact(self.0.y))
    }
}
