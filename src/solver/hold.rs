//! From constraints to a map that many requests can share.

use std::sync::Arc;

use super::digest::digest;
use super::geographic;
use crate::geometry::{Bounds, Vec2};
use crate::model::{Circle, Constraint, Deadline, Ellipse, Error, Held, HeldMap, Polygon, Projection, Region};
use crate::scene::Map;

impl HeldMap {
    /// Checks the constraints and indexes them, for routes too.
    ///
    /// A held shape cannot take its side from a request's points, so one without `keep` becomes an obstacle, and a line
    /// without `keep` is refused. The name has 1 to 64 ASCII letters, digits, `-`, `_` or `.`, and starts with a letter
    /// or a digit.
    pub fn new(name: impl Into<String>, mut constraints: Vec<Constraint>) -> Result<Self, Error> {
        let name = name.into();
        settle(&name, &mut constraints)?;
        let index = Arc::new(Map::new(&constraints, &|| false)?);
        fences_overlap(&constraints)?;
        let mesh = index.mesh(&Deadline::never()).ok();
        let corners = constraints.iter().filter_map(extent).flat_map(|bounds| [bounds.min, bounds.max]);
        let bounds = Some(Bounds::of(corners)).filter(|bounds| bounds.min.x <= bounds.max.x);
        Ok(Self(Arc::new(Held {
            name,
            bounds: bounds.map(|Bounds { min, max }| [min.x, min.y, max.x, max.y]),
            digest: digest(&constraints, false),
            memory: constraints.iter().map(memory).sum::<usize>()
                + index.bytes()
                + mesh.as_ref().map_or(0, |mesh| mesh.bytes()),
            corners: constraints.iter().map(Constraint::corners).sum(),
            is_routable: mesh.is_some(),
            constraints,
            index,
            in_plane: None,
        })))
    }

    /// [`Self::new`] for constraints in longitude and latitude, which are projected once. Requests on it must be
    /// [`geographic`](crate::Request::geographic), and are solved in its [projection](Self::projection).
    ///
    /// ```
    /// use curvebound::{Circle, HeldMap, Request, solve};
    ///
    /// let map = HeldMap::geographic("masts", vec![Circle::new([9.305, 48.620], 40.0).into()])?;
    /// let mut request = Request::new([[9.300, 48.620], [9.310, 48.620]]);
    /// request.constraints.push(map.clone().into());
    /// (request.geographic, request.route, request.clearance) = (Some(true), true, 10.0);
    /// assert_eq!(solve(&request)?.projection(), map.projection());
    /// # Ok::<(), curvebound::Error>(())
    /// ```
    pub fn geographic(name: impl Into<String>, mut constraints: Vec<Constraint>) -> Result<Self, Error> {
        let name = name.into();
        settle(&name, &mut constraints)?;
        let (projection, plane) = geographic::project_map(&constraints, |projected| Self::new(&name, projected))?;
        let shapes = constraints.iter().zip(plane.constraints()).filter(|(one, _)| !matches!(one, Constraint::Line(_)));
        Ok(Self(Arc::new(Held {
            name,
            bounds: bounds_in_degrees(shapes.map(|(_, shape)| shape), &projection),
            digest: digest(&constraints, true),
            memory: constraints.iter().map(memory).sum::<usize>() + plane.memory(),
            corners: plane.0.corners,
            is_routable: plane.is_routable(),
            constraints,
            // No scene takes a map in degrees, so it has no index of its own.
            index: Arc::new(()),
            in_plane: Some((projection, plane)),
        })))
    }
}

/// Checks the name, and gives each constraint its side.
fn settle(name: &str, constraints: &mut [Constraint]) -> Result<(), Error> {
    if !HeldMap::is_name(name) {
        return Err(Error::invalid("/name", HeldMap::NAME_RULE));
    }
    if constraints.is_empty() {
        return Err(Error::invalid(
            "/constraints",
            "The map has no constraints, so it would keep a curve from nothing.",
        ));
    }
    constraints.iter_mut().enumerate().try_for_each(|(index, constraint)| settle_side(index, constraint))
}

/// West, south, east and north of shapes in the plane: of their vertices, and of the box of each conic.
fn bounds_in_degrees<'a>(shapes: impl Iterator<Item = &'a Constraint>, projection: &Projection) -> Option<[f64; 4]> {
    let [middle, _] = projection.to_degrees([0.0; 2]);
    let turns = |longitude: f64| 360.0 * (longitude / 360.0).round();
    let places = shapes.flat_map(|shape| {
        let of_conic = extent(shape).filter(|_| shape.anchors().len() == 1);
        let corners =
            of_conic.map(|Bounds { min, max }| [[min.x, min.y], [min.x, max.y], [max.x, min.y], [max.x, max.y]]);
        shape.anchors().iter().copied().chain(corners.into_iter().flatten())
    });
    let unwrapped = places.map(|place| projection.to_degrees(place)).map(|[x, y]| Vec2::new(x - turns(x - middle), y));
    let Bounds { min, max } = Bounds::of(unwrapped);
    let box_of = [min.x - turns(min.x), min.y, max.x - turns(max.x), max.y];
    (min.x <= max.x).then(|| box_of.map(|degrees| (degrees * 1e9).round() / 1e9))
}

fn settle_side(index: usize, constraint: &mut Constraint) -> Result<(), Error> {
    match constraint {
        Constraint::Line(line) if line.keep.is_none() => {
            let detail = "A line in a held map cannot take its side from the points. Give it a `keep`.";
            return Err(Error::invalid(format!("/constraints/{index}/keep"), detail));
        }
        Constraint::Map(_) => {
            let detail = "A held map cannot hold another. Name both in the request.";
            return Err(Error::invalid(format!("/constraints/{index}"), detail));
        }
        Constraint::Polygon(Polygon { keep, .. })
        | Constraint::Circle(Circle { keep, .. })
        | Constraint::Ellipse(Ellipse { keep, .. }) => *keep = keep.or(Some(Region::Outside)),
        Constraint::Line(_) | Constraint::Polyline(_) | Constraint::Grid(_) => {}
    }
    Ok(())
}

/// Refuses shapes to stay inside whose boxes have no place in common, since every request would then be refused.
fn fences_overlap(constraints: &[Constraint]) -> Result<(), Error> {
    let mut common: Option<Bounds> = None;
    for (index, fence) in constraints.iter().enumerate().filter(|(_, one)| one.keeps_positive() == Some(true)) {
        let Some(own) = extent(fence) else { continue };
        let Bounds { min, max } = common.unwrap_or(own);
        if !own.overlaps(&Bounds { min, max }) {
            let detail = "No curve can stay inside both this shape and those before it, which lie apart from it. Hold \
                          each as a map of its own.";
            return Err(Error::invalid(format!("/constraints/{index}"), detail));
        }
        let min = Vec2::new(min.x.max(own.min.x), min.y.max(own.min.y));
        common = Some(Bounds { min, max: Vec2::new(max.x.min(own.max.x), max.y.min(own.max.y)) });
    }
    Ok(())
}

/// The box of a valid constraint, unless it is endless.
fn extent(constraint: &Constraint) -> Option<Bounds> {
    let of_points = |points: &[[f64; 2]]| Bounds::of(points.iter().map(|&point| point.into()));
    let about = |center: [f64; 2], reach: Vec2| Bounds::of([Vec2::from(center) - reach, Vec2::from(center) + reach]);
    Some(match constraint {
        Constraint::Line(_) | Constraint::Map(_) => return None,
        Constraint::Polyline(wall) => of_points(&wall.points),
        Constraint::Polygon(polygon) => of_points(&polygon.points),
        Constraint::Circle(circle) => about(circle.center, Vec2::new(circle.radius, circle.radius)),
        Constraint::Ellipse(Ellipse { center, radii: [a, b], rotation, .. }) => {
            let (sin, cos) = rotation.sin_cos();
            about(*center, Vec2::new((a * cos).hypot(b * sin), (a * sin).hypot(b * cos)))
        }
        Constraint::Grid(grid) => {
            let (corner, cells) = (Vec2::from(grid.origin), Vec2::new(grid.width as f64, grid.height as f64));
            Bounds::of([corner, corner + cells * grid.resolution])
        }
    })
}

/// The bytes that a constraint takes as it was given.
fn memory(constraint: &Constraint) -> usize {
    let cells = if let Constraint::Grid(grid) = constraint { grid.data.len() } else { 0 };
    size_of::<Constraint>() + constraint.vertices() * size_of::<[f64; 2]>() + cells
}
