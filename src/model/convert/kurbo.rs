//! kurbo, whose Bézier curves have no weights.

use ::kurbo::{BezPath, CubicBez, ParamCurve, PathSeg, Point, Rect};

use crate::geometry::{Shape, Vec2};
use crate::model::{Circle, Ellipse, Error, Polygon, Samples, Segment, Solution, Waypoint};

fn pair(point: Point) -> [f64; 2] {
    [point.x, point.y]
}

fn point([x, y]: [f64; 2]) -> Point {
    Point::new(x, y)
}

impl From<Point> for Waypoint {
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<Waypoint> for Point {
    fn from(waypoint: Waypoint) -> Self {
        point(waypoint.position)
    }
}

impl From<::kurbo::Circle> for Circle {
    fn from(circle: ::kurbo::Circle) -> Self {
        Self::new(pair(circle.center), circle.radius)
    }
}

impl From<Circle> for ::kurbo::Circle {
    fn from(circle: Circle) -> Self {
        Self::new(point(circle.center), circle.radius)
    }
}

impl From<::kurbo::Ellipse> for Ellipse {
    fn from(ellipse: ::kurbo::Ellipse) -> Self {
        let (radii, rotation) = ellipse.radii_and_rotation();
        Self { rotation, ..Self::new(pair(ellipse.center()), [radii.x, radii.y]) }
    }
}

impl From<Ellipse> for ::kurbo::Ellipse {
    fn from(ellipse: Ellipse) -> Self {
        Self::new(point(ellipse.center), (ellipse.radii[0], ellipse.radii[1]), ellipse.rotation)
    }
}

impl From<Rect> for Polygon {
    fn from(Rect { x0, y0, x1, y1 }: Rect) -> Self {
        Self::new(vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]])
    }
}

impl From<CubicBez> for Segment {
    fn from(CubicBez { p0, p1, p2, p3 }: CubicBez) -> Self {
        Self::rational_cubic([p0, p1, p2, p3].map(pair), [1.0; 4])
    }
}

/// For [`check`](crate::check): `path.segments().map(Segment::from)`.
impl From<PathSeg> for Segment {
    fn from(segment: PathSeg) -> Self {
        match segment {
            // kurbo's own cubic for a line starts and ends at rest, and so has no tangent there.
            PathSeg::Line(line) => CubicBez::new(line.p0, line.eval(1.0 / 3.0), line.eval(2.0 / 3.0), line.p1).into(),
            PathSeg::Quad(_) | PathSeg::Cubic(_) => segment.to_cubic().into(),
        }
    }
}

/// The very same curve. It fails for a segment whose weights differ, and for an A-spline section.
impl TryFrom<&Segment> for CubicBez {
    type Error = Error;

    fn try_from(segment: &Segment) -> Result<Self, Error> {
        match segment.shape {
            Shape::Cubic(cubic) if cubic.weights == [cubic.weights[0]; 4] => {
                let [p0, p1, p2, p3] = cubic.points.map(|Vec2 { x, y }| Point::new(x, y));
                Ok(Self { p0, p1, p2, p3 })
            }
            _ => Err(Error::invalid(
                "/scheme",
                "A kurbo cubic has no weights, so it cannot hold this segment. Use the scheme `fair`, or convert the \
                 polyline.",
            )),
        }
    }
}

/// The very same curve, so the guarantee holds for it. That needs segments without weights, as `fair` draws them.
/// A path has no gears: it runs in the order of travel, and a change of gear is a cusp in it.
///
/// ```
/// use curvebound::{Request, solve};
/// use kurbo::{BezPath, Point, Shape};
///
/// let curve = solve(&Request::new([Point::new(0.0, 0.0), Point::new(4.0, 3.0), Point::new(8.0, 0.0)]))?;
/// let path = BezPath::try_from(&curve)?;
/// assert!((path.perimeter(1e-9) - curve.report().length).abs() < 1e-6);
/// # Ok::<(), curvebound::Error>(())
/// ```
impl TryFrom<&Solution> for BezPath {
    type Error = Error;

    fn try_from(solution: &Solution) -> Result<Self, Error> {
        let mut path = Self::new();
        for segment in solution.segments() {
            let cubic = CubicBez::try_from(segment)?;
            if path.elements().is_empty() {
                path.move_to(cubic.p0);
            }
            path.curve_to(cubic.p1, cubic.p2, cubic.p3);
        }
        if solution.closed() {
            path.close_path();
        }
        Ok(path)
    }
}

/// The polyline, as straight edges.
impl From<&Samples> for BezPath {
    fn from(samples: &Samples) -> Self {
        let mut path = Self::new();
        for (index, &sample) in samples.points.iter().enumerate() {
            if index == 0 { path.move_to(point(sample)) } else { path.line_to(point(sample)) }
        }
        path
    }
}
