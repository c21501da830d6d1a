//! Constraints as the caller states them.

use std::any::Any;
use std::sync::Arc;

use super::Projection;

/// Something that the curve must not cross. Each kind converts into it.
///
/// ```
/// use curvebound::{Circle, Grid, Polygon, Polyline, Region, Request, solve};
///
/// let mut room = Polygon::new(vec![[0.0, 0.0], [10.0, 0.0], [10.0, 6.0], [0.0, 6.0]]);
/// room.keep = Some(Region::Inside);
///
/// let mut request = Request::new([[1.0, 1.0], [5.0, 4.5], [9.0, 1.0]]);
/// request.constraints = vec![
///     room.into(),
///     Circle::new([2.0, 4.0], 0.5).into(),
///     Polyline::new(vec![[5.0, 0.0], [5.0, 3.5]]).into(),
///     Grid::new([0.0, 0.0], 5.0, 3, 1, vec![0, 0, 100]).into(),
/// ];
/// request.clearance = 0.25;
/// assert!(solve(&request)?.report().min_clearance >= Some(0.25));
/// # Ok::<(), curvebound::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Constraint {
    /// Stay on one side of an endless line.
    Line(Line),
    /// Do not cross a chain of edges.
    Polyline(Polyline),
    /// Stay inside or outside a polygon.
    Polygon(Polygon),
    /// Stay inside or outside a circle.
    Circle(Circle),
    /// Stay inside or outside an ellipse.
    Ellipse(Ellipse),
    /// Stay in the free cells of an occupancy grid.
    Grid(Grid),
    /// Keep to every constraint of a [`HeldMap`].
    Map(MapRef),
}

macro_rules! into_constraint {
    ($($kind:ident),*) => {$(
        impl From<$kind> for Constraint {
            fn from(constraint: $kind) -> Self {
                Self::$kind(constraint)
            }
        }
    )*};
}

into_constraint!(Line, Polyline, Polygon, Circle, Ellipse, Grid);

impl Constraint {
    /// Its `type` on the wire.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Line(_) => "line",
            Self::Polyline(_) => "polyline",
            Self::Polygon(_) => "polygon",
            Self::Circle(_) => "circle",
            Self::Ellipse(_) => "ellipse",
            Self::Grid(_) => "grid",
            Self::Map(_) => "map",
        }
    }

    /// Whether the side to keep is the positive side of a line or the inside of a shape. `None` if it is left to the
    /// points to say. A polyline, a grid and a map have no side to choose, and count as obstacles.
    pub(crate) fn keeps_positive(&self) -> Option<bool> {
        match self {
            Self::Line(line) => line.keep.map(|side| side == Side::Positive),
            Self::Polygon(Polygon { keep, .. })
            | Self::Circle(Circle { keep, .. })
            | Self::Ellipse(Ellipse { keep, .. }) => keep.map(|region| region == Region::Inside),
            Self::Polyline(_) | Self::Grid(_) | Self::Map(_) => Some(false),
        }
    }

    /// Whether it has two sides, and does not say which to keep.
    pub(crate) fn side_is_open(&self) -> bool {
        self.keeps_positive().is_none()
    }

    /// How many cells it counts for, against the limit on those.
    pub(crate) fn cells(&self) -> usize {
        if let Self::Grid(grid) = self { grid.width.saturating_mul(grid.height) } else { 0 }
    }

    /// The positions that say where it is: its vertices but for those of holes, or its centre.
    pub(crate) fn anchors(&self) -> &[[f64; 2]] {
        match self {
            Self::Line(Line { form: LineForm::Through(points), .. }) => points,
            Self::Polyline(Polyline { points }) | Self::Polygon(Polygon { points, .. }) => points,
            Self::Circle(Circle { center, .. }) | Self::Ellipse(Ellipse { center, .. }) => std::slice::from_ref(center),
            Self::Line(_) | Self::Grid(_) | Self::Map(_) => &[],
        }
    }

    /// What it counts toward the limit on vertices.
    pub(crate) fn vertices(&self) -> usize {
        match self {
            Self::Polyline(wall) => wall.points.len(),
            Self::Polygon(polygon) => polygon.points.len() + polygon.holes.iter().map(Vec::len).sum::<usize>(),
            Self::Line(_) | Self::Circle(_) | Self::Ellipse(_) | Self::Grid(_) | Self::Map(_) => 1,
        }
    }
}

/// A side of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Where ax + by + c > 0, or the left of a line through two points.
    Positive,
    /// Where ax + by + c < 0, or the right of a line through two points.
    Negative,
}

/// A side of a closed boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    /// The shape is a fence.
    Inside,
    /// The shape is an obstacle.
    Outside,
}

/// An endless line. Without `keep`, the curve stays on the side that most points are on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    pub(crate) form: LineForm,
    /// The side to stay on.
    pub keep: Option<Side>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LineForm {
    Equation { a: f64, b: f64, c: f64 },
    Through([[f64; 2]; 2]),
}

impl Line {
    /// The line ax + by + c = 0.
    pub fn new(a: f64, b: f64, c: f64) -> Self {
        Self { form: LineForm::Equation { a, b, c }, keep: None }
    }

    /// The line from one point through another.
    pub fn through(from: [f64; 2], to: [f64; 2]) -> Self {
        Self { form: LineForm::Through([from, to]), keep: None }
    }
}

/// A wall of no thickness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polyline {
    /// Two or more vertices.
    pub points: Vec<[f64; 2]>,
}

impl Polyline {
    /// The wall through `points`.
    pub fn new(points: Vec<[f64; 2]>) -> Self {
        Self { points }
    }
}

/// A polygon of either winding. It may be concave, but must not cross itself.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polygon {
    /// Three or more vertices. The first may be repeated at the end.
    pub points: Vec<[f64; 2]>,
    /// Rings cut out of it.
    pub holes: Vec<Vec<[f64; 2]>>,
    /// The side to stay on. Without it, the side that most points are on.
    pub keep: Option<Region>,
}

impl Polygon {
    /// A polygon without holes.
    pub fn new(points: Vec<[f64; 2]>) -> Self {
        Self { points, holes: Vec::new(), keep: None }
    }
}

/// A circle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Circle {
    /// Its centre.
    pub center: [f64; 2],
    /// Its radius, above 0.
    pub radius: f64,
    /// The side to stay on. Without it, the side that most points are on.
    pub keep: Option<Region>,
}

impl Circle {
    /// The circle about `center`.
    pub fn new(center: [f64; 2], radius: f64) -> Self {
        Self { center, radius, keep: None }
    }
}

/// An ellipse.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ellipse {
    /// Its centre.
    pub center: [f64; 2],
    /// Its two radii, above 0.
    pub radii: [f64; 2],
    /// The angle from +x to the first radius.
    pub rotation: f64,
    /// The side to stay on. Without it, the side that most points are on.
    pub keep: Option<Region>,
}

impl Ellipse {
    /// The upright ellipse about `center`.
    pub fn new(center: [f64; 2], radii: [f64; 2]) -> Self {
        Self { center, radii, rotation: 0.0, keep: None }
    }
}

/// What an unknown cell counts as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unknown {
    /// The curve stays out of it.
    #[default]
    Blocked,
    /// The curve may use it.
    Free,
}

/// An occupancy grid, laid out as in ROS. Everything off the grid is blocked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grid {
    /// The corner of the first cell, with the least x and y.
    pub origin: [f64; 2],
    /// The side of a cell.
    pub resolution: f64,
    /// Cells in a row.
    pub width: usize,
    /// Rows.
    pub height: usize,
    /// Rows from the origin up: 0 to 100, or −1 for unknown.
    pub data: Vec<i8>,
    /// A cell at or above this is blocked.
    pub threshold: f64,
    /// What an unknown cell counts as.
    pub unknown: Unknown,
}

impl Grid {
    /// The default `threshold`.
    pub(crate) const THRESHOLD: f64 = 65.0;

    /// A grid whose cells are blocked from 65 up, and where unknown.
    pub fn new(origin: [f64; 2], resolution: f64, width: usize, height: usize, data: Vec<i8>) -> Self {
        Self { origin, resolution, width, height, data, threshold: Self::THRESHOLD, unknown: Unknown::Blocked }
    }
}

/// A [`HeldMap`] as a constraint. JSON and serde carry only its name; see [`HeldMaps`](crate::HeldMaps).
#[derive(Clone, Debug, PartialEq)]
pub struct MapRef {
    pub(super) name: String,
    pub(super) held: Option<HeldMap>,
}

/// Constraints that are checked and indexed once, for any number of requests at any clearance. Clones share it all, and
/// threads do not wait for each other. The curve is the same as if its constraints stood in its place, but it counts as
/// one constraint, in indices and toward the [`Limits`](crate::Limits).
///
/// ```
/// use curvebound::{Circle, HeldMap, Request, solve};
///
/// let posts = (0..100).map(|i| Circle::new([f64::from(i) * 4.0, 0.0], 1.0).into());
/// let map = HeldMap::new("posts", posts.collect())?;
/// assert_eq!(map.bounds(), Some([-1.0, -1.0, 397.0, 1.0]));
///
/// let robots = [0.2, 0.5].map(|clearance| {
///     let mut request = Request::new([[0.0, 3.0], [2.0, 2.0], [2.0, -2.0], [4.0, -3.0]]);
///     request.constraints.push(map.clone().into());
///     request.clearance = clearance;
///     std::thread::spawn(move || solve(&request))
/// });
/// for robot in robots {
///     assert!(robot.join().unwrap()?.report().min_clearance >= Some(0.2));
/// }
/// # Ok::<(), curvebound::Error>(())
/// ```
#[derive(Clone)]
pub struct HeldMap(pub(crate) Arc<Held>);

/// What the clones of a [`HeldMap`] share.
pub(crate) struct Held {
    pub name: String,
    pub constraints: Vec<Constraint>,
    pub bounds: Option<[f64; 4]>,
    pub digest: String,
    pub memory: usize,
    pub corners: usize,
    pub is_routable: bool,
    pub index: Arc<dyn Any + Send + Sync>,
    /// For a map in degrees: its projection, and the map in that plane, which stands in for it in every solve.
    pub in_plane: Option<(Projection, HeldMap)>,
}

// The index never changes, so a panic cannot leave it half changed. Without these a `Request` would not be unwind safe.
impl std::panic::UnwindSafe for Held {}
impl std::panic::RefUnwindSafe for Held {}
