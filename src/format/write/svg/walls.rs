//! Constraints as outlines, cut down to what the picture shows.

use std::f64::consts::FRAC_PI_2;

use super::grid;
use super::viewport::{FINEST_DETAIL, MOST_HALVINGS, Viewport};
use crate::geometry::{Bounds, Vec2};
use crate::model::{Constraint, Line, LineForm, Request};

/// A constraint is shown whole if the picture grows by no more than this factor for it.
const MOST_GROWTH: f64 = 1.9;
/// The picture grows to show a line that is within this fraction of the curve's size.
const NEAR_LINE: f64 = 0.5;
/// Outlines are cut this many pixels beyond the plot and the clearance, so that the cut is never seen.
const BLEED: f64 = 4.0;

/// The data of one constraint's path.
pub(super) struct WallPath {
    pub data: String,
    /// Whether its rings bound a forbidden area, by the even-odd rule.
    pub is_area: bool,
}

/// The curve's box, grown to show the constraints that are near it and not much larger.
pub(super) fn worth_showing(curve: Bounds, constraints: &[Constraint], clearance: f64) -> Bounds {
    let (size, centre) = (curve.diagonal(), curve.min.lerp(curve.max, 0.5));
    let grown = |shown: Bounds, constraint: &Constraint| {
        let extent = match constraint {
            Constraint::Line(line) => {
                let (normal, offset) = normal_and_distance(line, centre);
                let corners = corners(curve).map(|corner| (corner, normal.dot(corner - centre) + offset));
                let nearest = corners.into_iter().min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
                let passes_by = corners.iter().all(|corner| corner.1 * nearest.1 >= 0.0);
                let is_near = nearest.1.abs() <= NEAR_LINE * size + clearance;
                (passes_by && is_near).then(|| Bounds::of([nearest.0 - normal * nearest.1]))?
            }
            Constraint::Polyline(wall) => Bounds::of(ring(&wall.points)),
            Constraint::Polygon(polygon) => Bounds::of(ring(&polygon.points)),
            Constraint::Circle(circle) => Bounds::of([circle.center.into()]).padded(circle.radius),
            Constraint::Ellipse(ellipse) => {
                let [u, v] = axes(ellipse.radii, ellipse.rotation);
                let (centre, reach) = (Vec2::from(ellipse.center), Vec2::new(u.x.hypot(v.x), u.y.hypot(v.y)));
                Bounds { min: centre - reach, max: centre + reach }
            }
            Constraint::Grid(grid) => grid::extent(grid),
            Constraint::Map(_) => return None,
        };
        Some(shown.with(extent.min).with(extent.max)).filter(|grown| grown.diagonal() <= MOST_GROWTH * size)
    };
    constraints
        .iter()
        .flat_map(Constraint::members)
        .fold(curve, |shown, constraint| grown(shown, constraint).unwrap_or(shown))
}

/// The walls that are in sight. `keeps_positive` has the side that the curve keeps of each constraint.
pub(super) fn outlines(request: &Request, keeps_positive: &[bool], viewport: &Viewport) -> Vec<WallPath> {
    let window = viewport.view.padded(request.clearance + BLEED / viewport.zoom);
    let outline = |(constraint, inferred): (&Constraint, bool)| {
        let keeps_inside = constraint.keeps_positive().unwrap_or(inferred);
        let conic = |centre: [f64; 2], axes| conic(centre.into(), axes, window, FINEST_DETAIL / viewport.zoom);
        let mut data = String::new();
        let (mut rings, is_fence) = match constraint {
            Constraint::Line(line) => {
                let (normal, offset) = normal_and_distance(line, window.min);
                let sign = if keeps_inside { -1.0 } else { 1.0 };
                (vec![cut(&corners(window), |point| sign * (normal.dot(point - window.min) + offset))], false)
            }
            Constraint::Polyline(wall) => {
                trace_line(&mut data, &ring(&wall.points), window, viewport);
                return WallPath { data, is_area: false };
            }
            Constraint::Polygon(polygon) => (
                std::iter::once(&polygon.points).chain(&polygon.holes).map(|points| ring(points)).collect(),
                keeps_inside,
            ),
            Constraint::Circle(circle) => (vec![conic(circle.center, axes([circle.radius; 2], 0.0))], keeps_inside),
            Constraint::Ellipse(ellipse) => {
                (vec![conic(ellipse.center, axes(ellipse.radii, ellipse.rotation))], keeps_inside)
            }
            Constraint::Grid(grid) => (grid::free_rings(grid, window, viewport.zoom), true),
            // A map is drawn as its members.
            Constraint::Map(_) => (Vec::new(), false),
        };
        rings.extend(is_fence.then(|| corners(window).to_vec()));
        for points in rings {
            viewport.trace(&mut data, &clip(points, window), true);
        }
        WallPath { data, is_area: true }
    };
    let sided = request.constraints.iter().zip(keeps_positive);
    let members = sided.flat_map(|(constraint, &side)| constraint.members().iter().map(move |member| (member, side)));
    members.map(outline).filter(|wall| !wall.data.is_empty()).collect()
}

fn ring(points: &[[f64; 2]]) -> Vec<Vec2> {
    points.iter().map(|&point| point.into()).collect()
}

fn corners(Bounds { min, max }: Bounds) -> [Vec2; 4] {
    [min, Vec2::new(max.x, min.y), max, Vec2::new(min.x, max.y)]
}

/// The unit normal toward a line's positive side, and the signed distance of `point` from the line.
fn normal_and_distance(line: &Line, point: Vec2) -> (Vec2, f64) {
    match line.form {
        LineForm::Equation { a, b, c } => {
            let length = a.hypot(b);
            let normal = Vec2::new(a / length, b / length);
            (normal, normal.dot(point) + c / length)
        }
        LineForm::Through([from, to]) => {
            let normal = (Vec2::from(to) - from.into()).unit().left();
            (normal, normal.dot(point - from.into()))
        }
    }
}

fn axes([first, second]: [f64; 2], rotation: f64) -> [Vec2; 2] {
    let along = Vec2::from_angle(rotation);
    [along * first, along.left() * second]
}

/// A ring within `tolerance` of an ellipse where that is in the window, and coarse elsewhere.
fn conic(centre: Vec2, [u, v]: [Vec2; 2], window: Bounds, tolerance: f64) -> Vec<Vec2> {
    let at = |angle: f64| centre + u * angle.cos() + v * angle.sin();
    let mut points = Vec::new();
    let mut pending: Vec<_> = (0..4).rev().map(|quarter| (f64::from(quarter) * FRAC_PI_2, FRAC_PI_2, 0)).collect();
    while let Some((from, sweep, depth)) = pending.pop() {
        let (start, end, half) = (at(from), at(from + sweep), sweep / 2.0);
        let bulge = (u.length().max(v.length())) * half * half / 2.0;
        if depth < MOST_HALVINGS && bulge > tolerance && Bounds::of([start, end]).padded(bulge).overlaps(&window) {
            pending.extend([(from + half, half, depth + 1), (from, half, depth + 1)]);
        } else {
            points.push(start);
        }
    }
    points
}

/// The part of a ring within a box (Sutherland and Hodgman). What lay outside now runs along the box's sides.
fn clip(ring: Vec<Vec2>, Bounds { min, max }: Bounds) -> Vec<Vec2> {
    let ring = cut(&cut(&ring, |point| point.x - min.x), |point| max.x - point.x);
    cut(&cut(&ring, |point| point.y - min.y), |point| max.y - point.y)
}

/// The part of a ring where a linear function is not negative.
fn cut(ring: &[Vec2], height: impl Fn(Vec2) -> f64) -> Vec<Vec2> {
    let mut kept = Vec::with_capacity(ring.len());
    for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let (here, there) = (height(from), height(to));
        kept.extend((here >= 0.0).then_some(from));
        if (here >= 0.0) != (there >= 0.0) {
            kept.push(from.lerp(to, here / (here - there)));
        }
    }
    kept
}

/// Adds the edges of an open line that are in sight to a path's data.
fn trace_line(data: &mut String, points: &[Vec2], window: Bounds, viewport: &Viewport) {
    let mut run: Vec<Vec2> = Vec::new();
    for edge in points.windows(2) {
        // Cut as a ring of two points, an edge comes back with its ends repeated and in any order.
        let visible = clip(edge.to_vec(), window);
        let along = |point: &&Vec2| (**point - edge[0]).dot(edge[1] - edge[0]);
        let order = |a: &&Vec2, b: &&Vec2| along(a).total_cmp(&along(b));
        let (Some(&from), Some(&to)) = (visible.iter().min_by(order), visible.iter().max_by(order)) else { continue };
        if run.last() != Some(&from) {
            viewport.trace(data, &std::mem::replace(&mut run, vec![from]), false);
        }
        run.push(to);
    }
    viewport.trace(data, &run, false);
}
