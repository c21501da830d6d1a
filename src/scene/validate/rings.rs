//! Whether a polygon's rings enclose a region: none crosses itself or another, and every hole is inside.

use std::ops::{ControlFlow, Range};

use super::fault::Fault;
use crate::geometry::exact::orientation;
use crate::geometry::{Bounds, Vec2};
use crate::model::Polygon;
use crate::scene::outline::{LocalFrame, Outline};

/// A polygon's rings in the caller's own coordinates, where the predicates are exact.
struct Rings {
    outline: Outline,
    /// For each ring, one past its last vertex.
    ends: Vec<usize>,
    /// For each vertex, the caller's index within its ring.
    sources: Vec<usize>,
}

/// Checks a polygon whose coordinates are in range. Rings may touch. Pointers are relative to the polygon.
pub(super) fn check(polygon: &Polygon, should_stop: &dyn Fn() -> bool) -> Result<(), Fault> {
    let rings = Rings::of(polygon)?;
    for chunk in 0..rings.outline.chunks.len() {
        if chunk % 64 == 63 && should_stop() {
            return Ok(());
        }
        let area = rings.outline.chunk_bounds(chunk);
        let found = rings
            .outline
            .chunks_in(&area, LocalFrame::IDENTITY, &mut |other| rings.crossing_between(chunk, other, &area));
        if let ControlFlow::Break(fault) = found {
            return Err(fault);
        }
    }
    (1..rings.ends.len())
        .take_while(|&ring| ring % 1024 != 0 || !should_stop())
        .try_for_each(|ring| rings.hole_is_inside(ring))
}

fn pointer(ring: usize) -> String {
    if ring == 0 { "/points".into() } else { format!("/holes/{}", ring - 1) }
}

fn name(ring: usize) -> String {
    if ring == 0 { "the outline".into() } else { format!("hole {}", ring - 1) }
}

impl Rings {
    fn of(polygon: &Polygon) -> Result<Self, Fault> {
        let room = polygon.points.len() + 1;
        let (mut vertices, mut sources, mut ends) = (Vec::with_capacity(room), Vec::with_capacity(room), Vec::new());
        for (ring, points) in std::iter::once(&polygon.points).chain(&polygon.holes).enumerate() {
            let start = vertices.len();
            for (index, &point) in points.iter().enumerate().chain(points.first().map(|first| (0, first))) {
                if vertices[start..].last() != Some(&Vec2::from(point)) {
                    vertices.push(point.into());
                    sources.push(index);
                }
            }
            let own = &vertices[start..];
            if own.len() < 4 || own.iter().all(|&p| orientation(own[0], own[1], p) == 0.0) {
                let detail = format!(
                    "The vertices of {} enclose nothing. Give at least three that are not in line, or use a \
                     `polyline` for a wall of no thickness.",
                    name(ring)
                );
                return Err(Fault::new(pointer(ring), detail));
            }
            ends.push(vertices.len());
        }
        Ok(Self { outline: Outline::new(vertices, &ends), ends, sources })
    }

    fn ring_of(&self, edge: usize) -> usize {
        self.ends.partition_point(|&end| end <= edge)
    }

    fn edges_of(&self, ring: usize) -> Range<usize> {
        ring.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[ring] - 1
    }

    fn edge_before(&self, edge: usize) -> usize {
        let edges = self.edges_of(self.ring_of(edge));
        if edge == edges.start { edges.end - 1 } else { edge - 1 }
    }

    fn crossing_between(&self, chunk: usize, other: usize, area: &Bounds) -> ControlFlow<Fault> {
        if other < chunk {
            return ControlFlow::Continue(());
        }
        let bounds = |edge| Bounds::of(<[Vec2; 2]>::from(self.outline.edge(edge)));
        for j in self.outline.chunks[other].clone().filter(|&j| bounds(j).overlaps(area)) {
            // Neighbours share a vertex, and cannot cross.
            for i in self.outline.chunks[chunk].clone().filter(|&i| i + 1 < j && bounds(i).overlaps(&bounds(j))) {
                if let Some(place) = self.crossing(i, j) {
                    return ControlFlow::Break(self.crossing_fault(i, j, place));
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn crossing(&self, i: usize, j: usize) -> Option<Vec2> {
        let ((a, b), (c, d)) = (self.outline.edge(i), self.outline.edge(j));
        let opposite = |first: f64, second: f64| (first < 0.0 && second > 0.0) || (first > 0.0 && second < 0.0);
        let (side_a, side_b) = (orientation(c, d, a), orientation(c, d, b));
        if opposite(side_a, side_b) && opposite(orientation(a, b, c), orientation(a, b, d)) {
            return Some(a.lerp(b, side_a / (side_a - side_b)));
        }
        self.crossing_at_start(i, j).or_else(|| self.crossing_at_start(j, i))
    }

    /// The start of `edge`, if it lies on `other` and its ring goes through to the far side there.
    fn crossing_at_start(&self, edge: usize, other: usize) -> Option<Vec2> {
        let ((vertex, next), (c, d)) = (self.outline.edge(edge), self.outline.edge(other));
        if vertex == d || orientation(c, d, vertex) != 0.0 || (vertex - c).dot(vertex - d) > 0.0 {
            return None;
        }
        let before = |edge| self.outline.vertices[self.edge_before(edge)];
        let from = if vertex == c { before(other) } else { c };
        let side = |p: Vec2| {
            let (first, second) = (orientation(from, vertex, p), orientation(vertex, d, p));
            if orientation(from, vertex, d) > 0.0 { first.min(second) } else { first.max(second) }
        };
        (side(before(edge)) * side(next) < 0.0).then_some(vertex)
    }

    fn crossing_fault(&self, i: usize, j: usize, place: Vec2) -> Fault {
        let edge = |edge: usize| format!("edge from vertex {} of {}", self.sources[edge], name(self.ring_of(edge)));
        let detail = format!(
            "The polygon crosses itself at {place}: the {} meets the {}. Put the vertices in order round each ring, \
             or split it into several polygons.",
            edge(i),
            edge(j)
        );
        Fault { location: Some(place), ..Fault::new(pointer(self.ring_of(j)), detail) }
    }

    /// No rings cross, so any part of the hole that does not touch another ring settles this.
    fn hole_is_inside(&self, ring: usize) -> Result<(), Fault> {
        let edges = self.edges_of(ring);
        let mut middles = edges.clone().map(|edge| self.outline.edge(edge)).map(|(a, b)| a.lerp(b, 0.5));
        if middles.any(|p| self.outline.contains(p, LocalFrame::IDENTITY, &edges)) {
            return Ok(());
        }
        let place = self.outline.vertices[edges.start];
        let detail = format!(
            "Hole {}, at {place}, is outside the outline or inside another hole. Make it a polygon of its own.",
            ring - 1
        );
        Err(Fault { location: Some(place), ..Fault::new(pointer(ring), detail) })
    }
}
