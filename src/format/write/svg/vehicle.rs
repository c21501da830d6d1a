//! The vehicle in the picture: its body, its gears, and which way it drives.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::sweep::{self, placement};
use super::viewport::{FINEST_DETAIL, Pixels, Viewport, flatten};
use crate::geometry::{Bounds, Footprint, Placement, Vec2};
use crate::model::Segment;

/// The colour of what is driven in reverse, and those of the body at the start and the goal.
const REVERSE: &str = "#db61a2";
const START: &str = "#3fa650";
const GOAL: &str = "#a371f7";
/// About how many pixels lie between two arrows, and how long one is.
const ARROW_GAP: f64 = 110.0;
const ARROW_LENGTH: f64 = 10.0;
/// A body that reaches fewer pixels than this is hidden by the curve and its dots, and is not drawn.
const LEAST_REACH: f64 = 2.5;
/// How many pixels the band that stands in for a long sweep may stray.
const BAND_PRECISION: f64 = 1.0;
/// The most arrows, and the most changes of gear at which the body is drawn. Beyond that they are thinned evenly.
const MOST_MARKS: usize = 100;

/// Path data, in pixels. What is empty is not drawn.
#[derive(Default)]
pub(super) struct Vehicle {
    /// The ground that the body covers. With a `band_width` it is only the curve, to be drawn as wide as the body.
    swept: String,
    band_width: Option<f64>,
    /// The body at the start, at the changes of gear and at the goal.
    bodies: [String; 3],
    /// The stretches that are driven in reverse.
    reverse: String,
    /// Arrowheads that point the way of travel, in forward gear and in reverse.
    arrows: [String; 2],
}

/// `extent`, grown to hold the body all along the curve.
pub(super) fn with_body(mut extent: Bounds, footprint: &Footprint, curve: &[Segment], closed: bool) -> Bounds {
    sweep::poses(curve, closed, footprint.reach, 1e-3 * (extent.diagonal() + footprint.reach), |pose| {
        extent = footprint.vertices.iter().fold(extent, |extent, &vertex| extent.with(pose.place(vertex)));
    });
    extent
}

impl Vehicle {
    /// `epsilon` is the rounding of the curve's coordinates.
    pub fn new(
        footprint: Option<&Footprint>,
        curve: &[Segment],
        closed: bool,
        viewport: &Viewport,
        epsilon: f64,
    ) -> Self {
        let legs: Vec<_> = curve.chunk_by(|a, b| a.reverse == b.reverse).collect();
        let line = |leg: &[Segment], pixels: f64| {
            flatten(leg.iter().map(|segment| &segment.shape), (pixels / viewport.zoom).max(epsilon))
        };
        let (mut vehicle, mut arrows) = (Self::default(), Vec::new());
        for leg in &legs {
            let (line, reverse) = (line(leg, FINEST_DETAIL), leg[0].reverse);
            if reverse {
                viewport.trace(&mut vehicle.reverse, &line, false);
            }
            arrows.extend(arrows_along(&line, viewport).into_iter().map(|arrow| (arrow, reverse)));
        }
        for &(arrow, reverse) in thinned(&arrows) {
            let head =
                [[0.6, 0.0], [-0.4, 0.42], [-0.4, -0.42]].map(|p| Vec2::from(p) * (ARROW_LENGTH / viewport.zoom));
            viewport.trace(&mut vehicle.arrows[usize::from(reverse)], &head.map(|p| arrow.place(p)), true);
        }
        let Some(footprint) = footprint.filter(|body| body.reach * viewport.zoom >= LEAST_REACH) else {
            return vehicle;
        };

        if let Some(swept) = sweep::swept(footprint, curve, closed, viewport) {
            vehicle.swept = swept;
        } else {
            viewport.trace(&mut vehicle.swept, &line(curve, BAND_PRECISION), false);
            vehicle.band_width = Some((footprint.bounds.max.y - footprint.bounds.min.y) * viewport.zoom);
        }
        let changes: Vec<_> = legs[1..].iter().map(|leg| placement(&leg[0], false)).collect();
        let (start, goal) = ([placement(&curve[0], false)], [placement(&curve[curve.len() - 1], true)]);
        let poses: [&[Placement]; 3] = [&start, &changes, if closed { &[] } else { &goal }];
        vehicle.bodies = poses.map(|poses| {
            BTreeSet::from_iter(thinned(poses).map(|&pose| body(footprint, pose, viewport))).into_iter().collect()
        });
        vehicle
    }

    /// Writes what lies under the curve. `colour` is the curve's own, and `muted` that of the body at a change of gear.
    pub fn write_body(&self, out: &mut impl Write, colour: &str, muted: &str) -> io::Result<()> {
        let paint = match self.band_width {
            Some(width) => format!(r#"stroke="{colour}" stroke-width="{}""#, Pixels(width)),
            None => format!(r#"fill="{colour}""#),
        };
        write_path(out, "swept", &format!(r#"{paint} opacity="0.16""#), &self.swept)?;
        for ((id, colour), data) in [("start", START), ("gear-changes", muted), ("goal", GOAL)].iter().zip(&self.bodies)
        {
            write_path(out, id, &format!(r#"stroke="{colour}" stroke-width="1.4""#), data)?;
        }
        Ok(())
    }

    /// Writes what lies over the curve, which has this colour and width. Reverse is dashed, so that a stretch which is
    /// driven both ways shows both colours.
    pub fn write_gears(&self, out: &mut impl Write, colour: &str, width: f64) -> io::Result<()> {
        let dashes = r#"stroke-dasharray="7 3" stroke-linecap="butt""#;
        let paint = format!(r#"stroke="{REVERSE}" stroke-width="{}" {dashes}"#, Pixels(1.4 * width));
        write_path(out, "reverse", &paint, &self.reverse)?;
        write_path(out, "arrows", &format!(r#"fill="{colour}""#), &self.arrows[0])?;
        write_path(out, "reverse-arrows", &format!(r#"fill="{REVERSE}""#), &self.arrows[1])
    }
}

fn write_path(out: &mut impl Write, id: &str, paint: &str, data: &str) -> io::Result<()> {
    if data.is_empty() { Ok(()) } else { writeln!(out, r#"<path id="{id}" {paint} d="{data}"/>"#) }
}

fn thinned<T>(marks: &[T]) -> impl Iterator<Item = &T> {
    marks.iter().step_by(marks.len().div_ceil(MOST_MARKS).max(1))
}

/// The body's outline, with a chevron in it that points to the nose.
fn body(footprint: &Footprint, pose: Placement, viewport: &Viewport) -> String {
    let mut data = String::new();
    viewport.trace(&mut data, &Vec::from_iter(footprint.vertices.iter().map(|&vertex| pose.place(vertex))), true);
    let crossings =
        footprint.edges().filter(|[a, b]| (a.y > 0.0) != (b.y > 0.0)).map(|[a, b]| a.lerp(b, a.y / (a.y - b.y)).x);
    let front = crossings.filter(|&x| x > 0.0).fold(footprint.reach, f64::min);
    let (tip, size) = (0.85 * front, 0.5 * footprint.inradius);
    let chevron = [[tip - size, size], [tip, 0.0], [tip - size, -size]];
    viewport.trace(&mut data, &chevron.map(|point| pose.place(point.into())), false);
    data
}

/// Places along one leg, each with the direction of travel as its nose. They are off the middle, so that those of a stretch
/// that is driven both ways do not hide each other. A leg too short to carry an arrow has none.
fn arrows_along(line: &[Vec2], viewport: &Viewport) -> Vec<Placement> {
    let length: f64 = line.windows(2).map(|edge| edge[0].distance(edge[1])).sum();
    let (mut arrows, pixels) = (Vec::new(), length * viewport.zoom);
    if pixels < 1.5 * ARROW_LENGTH {
        return arrows;
    }
    let gap = length / (pixels / ARROW_GAP).round().clamp(1.0, MOST_MARKS as f64);
    let mut ahead = 0.65 * gap;
    for edge in line.windows(2) {
        let step = edge[0].distance(edge[1]);
        while ahead < step {
            arrows.push(Placement { at: edge[0].lerp(edge[1], ahead / step), nose: (edge[1] - edge[0]).unit() });
            ahead += gap;
        }
        ahead -= step;
    }
    arrows
}
