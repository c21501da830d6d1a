//! geo-types, the geometry of the GeoRust crates.

use geo_types::{Coord, LineString, Point, Rect};

use crate::model::{Polygon, Polyline, Request, Samples, Waypoint};

fn vertices(chain: &LineString) -> Vec<[f64; 2]> {
    chain.coords().map(|coord| [coord.x, coord.y]).collect()
}

fn line_string(points: &[[f64; 2]]) -> LineString {
    points.iter().copied().collect()
}

impl From<Coord> for Waypoint {
    fn from(coord: Coord) -> Self {
        Self::new(coord.x, coord.y)
    }
}

impl From<Point> for Waypoint {
    fn from(point: Point) -> Self {
        point.0.into()
    }
}

impl From<Waypoint> for Coord {
    fn from(point: Waypoint) -> Self {
        point.position.into()
    }
}

impl From<Waypoint> for Point {
    fn from(point: Waypoint) -> Self {
        point.position.into()
    }
}

/// The request for the default curve through its vertices.
///
/// ```
/// use curvebound::{Polygon, Request, solve};
/// use geo_types::{LineString, line_string, polygon};
///
/// let mut request = Request::from(line_string![(x: 0.0, y: 0.0), (x: 4.0, y: 3.0), (x: 8.0, y: 0.0)]);
/// let pond = polygon![(x: 3.0, y: 0.0), (x: 5.0, y: 0.0), (x: 4.0, y: 2.0)];
/// request.constraints.push(Polygon::from(pond).into());
///
/// let track = solve(&request)?.polyline().map(LineString::from);
/// assert!(track.is_some_and(|track| track.0.len() > 3));
/// # Ok::<(), curvebound::Error>(())
/// ```
impl From<LineString> for Request {
    fn from(chain: LineString) -> Self {
        Self::new(chain)
    }
}

impl From<LineString> for Polyline {
    fn from(chain: LineString) -> Self {
        Self::new(vertices(&chain))
    }
}

impl From<Polyline> for LineString {
    fn from(wall: Polyline) -> Self {
        line_string(&wall.points)
    }
}

impl From<geo_types::Polygon> for Polygon {
    fn from(polygon: geo_types::Polygon) -> Self {
        Self { holes: polygon.interiors().iter().map(vertices).collect(), ..Self::new(vertices(polygon.exterior())) }
    }
}

impl From<Rect> for Polygon {
    fn from(rectangle: Rect) -> Self {
        rectangle.to_polygon().into()
    }
}

/// The shape alone, without the side to keep.
impl From<Polygon> for geo_types::Polygon {
    fn from(polygon: Polygon) -> Self {
        Self::new(line_string(&polygon.points), polygon.holes.iter().map(|hole| line_string(hole)).collect())
    }
}

impl From<&Samples> for LineString {
    fn from(samples: &Samples) -> Self {
        line_string(&samples.points)
    }
}
