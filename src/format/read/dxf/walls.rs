//! Figures as constraints. Lines, circles and ellipses are exact. Any other curve is enclosed in thin bands, so that
//! it is kept clear from both of its sides.

use std::f64::consts::FRAC_PI_2;

use super::bezier::{self, Bezier, Control};
use super::figure::Run;
use super::space::{Frame, Vec3};
use crate::format::read::Fault;
use crate::geometry::exact::orientation;
use crate::geometry::{Bounds, MAX_COORDINATE, Vec2};
use crate::model::{Circle, Constraint, Ellipse, Polygon, Polyline, Region};

/// How far a curve may be from its chords, as a share of its size. A band's corners are within 1.9 times that of the
/// chords, and so within 0.1% of the curve.
const DEVIATION: f64 = 1e-3 / 3.0;
/// The least deviation, as a share of the coordinates. It keeps a band's edges apart when they are rounded.
const LEAST_DEVIATION: f64 = 1e-12;
/// A chord shorter than this share of the deviation is joined to the next, since its direction may be all rounding.
const SHORTEST_CHORD: f64 = 0.01;
/// Half of a band's height, in deviations. Where the slope is at most 1, all that is within d of the chords is within
/// √2 d above or below them. The rest is for the joined chords and for rounding.
const HALF_HEIGHT: f64 = 1.5;
/// The most times that a curve is halved. Only absurd weights need more.
const DEEPEST_HALVING: usize = 60;
/// Radii that differ by less than this share are equal, and one that is less than this share of the other is none.
const ROUNDING: f64 = 1e-12;
/// How many pairs of edges for each vertex are looked at to show that a ring is simple.
const PAIRS_PER_VERTEX: usize = 64;

pub(super) struct Walls {
    pub constraints: Vec<Constraint>,
    /// The line of the entity behind each.
    pub lines: Vec<usize>,
    vertices: usize,
    /// Each makes a vertex or two, so the limit on those stops the work in good time.
    halvings: usize,
    limit: usize,
}

/// A point as it is seen from above, if it is in range.
pub(super) fn seen(point: Vec3) -> Result<Vec2, Fault> {
    if point.0.iter().all(|value| value.abs() <= MAX_COORDINATE) {
        return Ok(point.plan());
    }
    Err(Fault::invalid(format!("This reaches out of range. A coordinate may be up to {MAX_COORDINATE:e} in size.")))
}

impl Walls {
    pub fn new(limit: usize) -> Self {
        Self { constraints: Vec::new(), lines: Vec::new(), vertices: 0, halvings: 0, limit }
    }

    /// The points `centre + u cos t + v sin t`.
    pub fn add_conic(&mut self, centre: Vec3, axes: [Vec3; 2]) -> Result<(), Fault> {
        let (middle, u, v) = (seen(centre)?, seen(axes[0])?, seen(axes[1])?);
        // An uneven scale leaves u and v at a slant. The ellipse's own axes are where the radius is greatest and least.
        let (sin, cos) = ((2.0 * u.dot(v)).atan2(u.length_squared() - v.length_squared()) / 2.0).sin_cos();
        let (major, minor) = (u * cos + v * sin, v * cos - u * sin);
        let radii = [major.length(), minor.length()];
        if radii[1] <= ROUNDING * radii[0] || middle - major == middle + major {
            self.add_wall(vec![middle - major, middle + major])
        } else if radii[1] <= DEVIATION * radii[0] {
            // A needle is enclosed like any other curve. Routes among needles that overlap are very slow as ellipses.
            let deviation = (DEVIATION * radii[0]).max(LEAST_DEVIATION * middle.max_norm());
            self.add(band(&[middle - major, middle + major], major.unit(), deviation))
        } else if radii[0] - radii[1] <= ROUNDING * radii[0] {
            self.add(Circle::new(middle.into(), u.length().max(v.length())).into())
        } else {
            self.add(Ellipse { rotation: major.angle(), ..Ellipse::new(middle.into(), radii) }.into())
        }
    }

    /// A closed run that does not meet itself is a polygon, whose sides the points choose between. Any other is walls.
    pub fn add_run(&mut self, run: &Run, frame: &Frame) -> Result<(), Fault> {
        let start = seen(frame.point(run.start))?;
        let (mut outline, mut straights) = (vec![start], vec![vec![start]]);
        for span in &run.spans {
            let end = seen(frame.point(span.end))?;
            if span.curves.is_empty() {
                straights.last_mut().into_iter().for_each(|straight| straight.push(end));
            } else {
                let chords = self.enclose(&span.curves, frame)?;
                outline.extend(chords.get(1..chords.len() - 1).unwrap_or_default());
                straights.push(vec![end]);
            }
            outline.push(end);
        }
        outline.dedup();
        if run.is_closed && is_simple(&outline) {
            return self.add(Polygon::new(outline[..outline.len() - 1].iter().map(|&at| at.into()).collect()).into());
        }
        straights.into_iter().try_for_each(|straight| self.add_wall(straight))
    }

    fn add_wall(&mut self, mut vertices: Vec<Vec2>) -> Result<(), Fault> {
        vertices.dedup();
        if vertices.len() < 2 {
            Ok(())
        } else {
            self.add(Polyline::new(vertices.into_iter().map(Into::into).collect()).into())
        }
    }

    fn add(&mut self, constraint: Constraint) -> Result<(), Fault> {
        self.vertices += constraint.vertices();
        self.constraints.push(constraint);
        self.within_limit(self.vertices)
    }

    fn within_limit(&self, vertices: usize) -> Result<(), Fault> {
        if vertices > self.limit {
            Err(Fault::too_many("constraint vertices in the drawing", self.limit))
        } else {
            Ok(())
        }
    }

    /// Adds the bands round curves that follow each other, and gives the chords along their middle.
    fn enclose(&mut self, curves: &[Bezier], frame: &Frame) -> Result<Vec<Vec2>, Fault> {
        let place = |control: &Control| {
            let at = frame.point(control.at);
            seen(at).map(|_| Control { at, ..*control })
        };
        let curves: Vec<Bezier> =
            curves.iter().map(|curve| curve.iter().map(place).collect()).collect::<Result<_, _>>()?;
        let start = curves[0][0].at.plan();
        // The size is taken between points of the curve, so it is never too large.
        let on_curve = curves.iter().flat_map(|curve| bezier::halves(curve)).flat_map(|half| bezier::halves(&half));
        let size = on_curve.map(|quarter| quarter[quarter.len() - 1].at.plan().distance(start)).fold(0.0, f64::max);
        let deviation = (DEVIATION * size).max(LEAST_DEVIATION * start.max_norm());
        let mut chords = vec![start];
        if size == 0.0 {
            return Ok(chords);
        }
        let mut pending = Vec::from_iter(curves.into_iter().rev().map(|curve| (curve, 0)));
        while let Some((curve, depth)) = pending.pop() {
            if bezier::deviation(&curve) <= deviation {
                for end in [curve[0], curve[curve.len() - 1]].map(|control| control.at.plan()) {
                    if end.distance(chords[chords.len() - 1]) > SHORTEST_CHORD * deviation {
                        chords.push(end);
                    }
                }
            } else if depth < DEEPEST_HALVING {
                self.halvings += 1;
                self.within_limit(self.halvings)?;
                pending.extend(bezier::halves(&curve).into_iter().rev().map(|half| (half, depth + 1)));
            } else {
                return Err(Fault::invalid("The weights of this curve are too far apart to follow it."));
            }
        }
        let mut rest = &chords[..];
        while rest.len() > 1 {
            let (count, along) = gentle_stretch(rest);
            self.add(band(&rest[..=count], along, deviation))?;
            rest = &rest[count..];
        }
        Ok(chords)
    }
}

/// How many of the first chords are all within 45° of one direction, and that direction.
fn gentle_stretch(vertices: &[Vec2]) -> (usize, Vec2) {
    let first = (vertices[1] - vertices[0]).unit();
    let (mut count, mut least, mut most) = (1, 0.0_f64, 0.0_f64);
    for ends in vertices[1..].windows(2) {
        let angle = first.angle_to(ends[1] - ends[0]);
        if most.max(angle) - least.min(angle) > FRAC_PI_2 {
            break;
        }
        (count, least, most) = (count + 1, least.min(angle), most.max(angle));
    }
    (count, first.rotated((least + most) / 2.0))
}

/// An obstacle that holds all within `deviation` of the chords. Its long sides are the chords, shifted across `along`.
/// They advance in that direction all the way, so the polygon never crosses itself. Neighbouring bands overlap.
fn band(vertices: &[Vec2], along: Vec2, deviation: f64) -> Constraint {
    let (beyond, aside) =
        (along * (deviation * (1.0 + 2.0 * SHORTEST_CHORD)), along.left() * (deviation * HALF_HEIGHT));
    let (before, after) = ([vertices[0] - beyond], [vertices[vertices.len() - 1] + beyond]);
    let middle = before.iter().chain(vertices).chain(&after);
    let ring = middle.clone().map(|&at| at - aside).chain(middle.rev().map(|&at| at + aside));
    Polygon { keep: Some(Region::Outside), ..Polygon::new(ring.map(Into::into).collect()) }.into()
}

/// Whether a ring, which ends with its first vertex, is known not to touch itself. It gives up on a tangled one.
fn is_simple(ring: &[Vec2]) -> bool {
    let count = ring.len() - 1;
    let folds_back = |index: usize| {
        let [a, b, c] = [ring[index], ring[index + 1], ring[(index + 2) % count]];
        orientation(a, b, c) == 0.0 && (b - a).dot(c - b) <= 0.0
    };
    if count < 3 || (0..count).any(folds_back) {
        return false;
    }
    let straddles = |line: usize, edge: usize| {
        let [from, to] = [edge, edge + 1].map(|end| orientation(ring[line], ring[line + 1], ring[end]));
        from.min(to) <= 0.0 && from.max(to) >= 0.0
    };
    let mut edges = Vec::from_iter((0..count).map(|index| (Bounds::of([ring[index], ring[index + 1]]), index)));
    edges.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
    let mut pairs = 0;
    edges.iter().enumerate().all(|(rank, (bounds, one))| {
        edges[rank + 1..].iter().take_while(|(later, _)| later.min.x <= bounds.max.x).all(|(later, other)| {
            pairs += 1;
            let are_neighbours = [1, count - 1].contains(&one.abs_diff(*other));
            pairs <= PAIRS_PER_VERTEX * count
                && (are_neighbours || !bounds.overlaps(later) || !(straddles(*one, *other) && straddles(*other, *one)))
        })
    })
}
