//! From the caller's coordinates to the picture's pixels.

use std::fmt::{self, Write};

use crate::geometry::{Bounds, Piece, Rounded, Shape, Vec2};

/// The most that the plot measures, in pixels.
const LARGEST: Vec2 = Vec2::new(760.0, 520.0);
/// The plot's shorter side is at least this fraction of its longer.
const THINNEST: f64 = 0.25;
/// The space round what is shown, as a fraction of its diagonal.
const PADDING: f64 = 0.04;
/// Detail smaller than this many pixels is not drawn.
pub(super) const FINEST_DETAIL: f64 = 0.1;
/// Curves are halved no more often than this to be drawn.
pub(super) const MOST_HALVINGS: u32 = 40;
/// The least distance between two ticks, in pixels.
const TICK_GAP: f64 = 48.0;

/// The plot: equal scales on both axes, y up, and its top left corner at pixel (0, 0).
pub(super) struct Viewport {
    pub view: Bounds,
    /// Pixels to one of the caller's units.
    pub zoom: f64,
}

impl Viewport {
    pub fn showing(content: Bounds) -> Self {
        let padded = content.padded(PADDING * content.diagonal());
        let size = padded.max - padded.min;
        let least = THINNEST * size.max_norm();
        let growth = Vec2::new((least - size.x).max(0.0), (least - size.y).max(0.0)) / 2.0;
        let view = Bounds { min: padded.min - growth, max: padded.max + growth };
        let size = view.max - view.min;
        Self { view, zoom: (LARGEST.x / size.x).min(LARGEST.y / size.y) }
    }

    pub fn size(&self) -> Vec2 {
        (self.view.max - self.view.min) * self.zoom
    }

    pub fn pixel(&self, point: Vec2) -> Vec2 {
        Vec2::new(point.x - self.view.min.x, self.view.max.y - point.y) * self.zoom
    }

    /// Adds a line through `points` to a path's data, or a ring if it is `closed`.
    pub fn trace(&self, data: &mut String, points: &[Vec2], closed: bool) {
        let mut pen: Option<Vec2> = None;
        for (index, point) in points.iter().enumerate() {
            let pixel = self.pixel(*point);
            if pen.is_none_or(|pen| pen.distance(pixel) > FINEST_DETAIL) || index + 1 == points.len() {
                let _ =
                    write!(data, "{}{} {}", if pen.is_none() { 'M' } else { ' ' }, Pixels(pixel.x), Pixels(pixel.y));
                pen = Some(pixel);
            }
        }
        if closed && pen.is_some() {
            data.push('Z');
        }
    }

    /// Round values along one axis, each with its label. `digit_width` is the room in pixels that a digit takes.
    pub fn ticks(&self, axis: impl Fn(Vec2) -> f64, digit_width: f64) -> Vec<(f64, String)> {
        let (low, high) = (axis(self.view.min), axis(self.view.max));
        let gap = TICK_GAP / self.zoom;
        let decade = 10f64.powf(gap.log10().floor());
        let step =
            [1.0, 2.0, 5.0].iter().map(|factor| factor * decade).find(|step| *step >= gap).unwrap_or(10.0 * decade);
        let first = (low / step).ceil();
        let values = (0..=(LARGEST.x / TICK_GAP) as u32).map(|i| (first + f64::from(i)) * step);
        let ticks: Vec<_> =
            values.filter(|value| *value <= high).map(|value| (value, Rounded(value, 15).to_string())).collect();
        let crowded = ticks.iter().any(|(_, label)| (label.len() + 1) as f64 * digit_width > step * self.zoom);
        ticks.into_iter().step_by(1 + usize::from(crowded)).collect()
    }
}

/// A polyline within `tolerance` of a chain of shapes.
pub(super) fn flatten<'a>(shapes: impl IntoIterator<Item = &'a Shape>, tolerance: f64) -> Vec<Vec2> {
    let mut points = Vec::new();
    for shape in shapes {
        points.extend(points.is_empty().then(|| shape.start()));
        let mut pending = vec![(Piece::of(shape), 0)];
        while let Some((piece, depth)) = pending.pop() {
            if depth < MOST_HALVINGS && piece.deviation() > tolerance {
                let (first, second) = piece.split();
                pending.extend([(second, depth + 1), (first, depth + 1)]);
            } else {
                points.push(piece.hull()[3]);
            }
        }
    }
    points
}

/// A length in pixels, to a tenth.
pub(super) struct Pixels(pub f64);

impl fmt::Display for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", (self.0 * 10.0).round() / 10.0 + 0.0)
    }
}
