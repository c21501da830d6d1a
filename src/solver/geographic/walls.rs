//! Constraints in degrees, as constraints in the plane.
//!
//! An edge is a geodesic, which bows in the plane, so it is cut until each piece is straight to rounding. The projection
//! is one to one over the near half of the earth, so far parts need only be cut more coarsely. None is dropped.

use super::{conics, places};
use crate::geometry::tolerance::{EDGE_BOW, FAR_EDGE_BOW};
use crate::geometry::{Geodesic, Vec2};
use crate::model::{
    Constraint, Deadline, Error, ErrorCode, HeldMap, Line, LineForm, Polygon, Polyline, Projection, Region, Side,
    Warning, Waypoint,
};

/// A line is followed for this many metres each way from where it is nearest, which is far past any curve.
const LINE_LENGTH: f64 = 1e6;

/// The work of projecting the constraints of one request or map.
pub(super) struct Projector<'a> {
    pub projection: &'a Projection,
    /// The request's points, in the plane.
    pub points: &'a [Waypoint],
    pub clearance: f64,
    pub most_vertices: usize,
    /// How many have been made.
    pub vertices: usize,
    pub deadline: &'a Deadline,
    pub warnings: Vec<Warning>,
}

impl Projector<'_> {
    /// One constraint for each, so that indices stay as they are.
    pub fn all(&mut self, constraints: &[Constraint]) -> Result<Vec<Constraint>, Error> {
        let one = |(index, constraint)| {
            self.one(index, constraint).map_err(|error| match &error.pointer {
                Some(within) => error.clone().at(format!("/constraints/{index}{within}")),
                None => error,
            })
        };
        constraints.iter().enumerate().map(one).collect()
    }

    /// Pointers are relative to the constraint.
    fn one(&mut self, index: usize, constraint: &Constraint) -> Result<Constraint, Error> {
        if self.deadline.passed() {
            return Err(Error::timed_out());
        }
        Ok(match constraint {
            Constraint::Line(line) => self.line(line)?.into(),
            Constraint::Polyline(wall) => Polyline::new(self.chain(&wall.points, false, "/points")?).into(),
            Constraint::Polygon(Polygon { points, holes, keep }) => {
                let points = self.chain(points, true, "/points")?;
                let holes =
                    holes.iter().enumerate().map(|(hole, ring)| self.chain(ring, true, &format!("/holes/{hole}")));
                Polygon { points, holes: holes.collect::<Result<_, _>>()?, keep: *keep }.into()
            }
            Constraint::Circle(circle) => self.conic(index, constraint, circle.into())?,
            Constraint::Ellipse(ellipse) => self.conic(index, constraint, ellipse.into())?,
            Constraint::Grid(_) => {
                let detail = "A `grid` has square cells in a plane, so it cannot be used with `geographic`. Give its \
                              obstacles as polygons in degrees, or the points in the grid's own coordinates.";
                return Err(Error::invalid("", detail));
            }
            Constraint::Map(map) => map.held().map_or_else(|| Ok(constraint.clone()), |map| self.held(map))?,
        })
    }

    fn held(&self, map: &HeldMap) -> Result<Constraint, Error> {
        let fault = match &map.0.in_plane {
            Some((projection, in_plane)) if projection == self.projection => return Ok(in_plane.clone().into()),
            Some(_) => "has another projection than the map before it. Hold the two as one map",
            None => {
                "is in plane coordinates, but the request is `geographic`. If it is in degrees, load it as `geographic`"
            }
        };
        Err(Error::invalid("/name", format!("The map `{}` {fault}.", map.name())))
    }

    fn conic(&mut self, index: usize, given: &Constraint, mut conic: conics::Conic) -> Result<Constraint, Error> {
        self.place(conic.center, || "/center".into())?;
        if conic.is_small()? {
            return Ok(conic.similar(self.projection));
        }
        // What stands in for it errs toward the side that is kept, which must be known by now.
        if conic.keep.is_none() {
            let is_inside = conic.holds_most(self.projection, self.points, self.deadline);
            conic.keep = Some(if is_inside { Region::Inside } else { Region::Outside });
            self.warnings.extend(is_inside.then(|| Warning::inside_inferred(index, given)));
        }
        if let Some(fitted) = conic.fitted(self.projection, self.clearance) {
            return Ok(fitted);
        }
        // The caller knows nothing of these vertices, so a refusal points to the whole shape.
        let whole = |error: Error| Error { pointer: error.pointer.as_ref().map(|_| String::new()), ..error };
        let points = self.chain(&conic.outline(self.clearance), true, "").map_err(whole)?;
        Ok(Polygon { keep: conic.keep, ..Polygon::new(points) }.into())
    }

    /// A geodesic is no straight line in the plane, so the side to keep off becomes a polygon.
    fn line(&mut self, line: &Line) -> Result<Polygon, Error> {
        let LineForm::Through([from, to]) = line.form else {
            let detail = "With `geographic`, a `line` is given by `through`: two positions. `a`, `b` and `c`, and so the \
                          options `min_x`, `max_x`, `min_y` and `max_y`, have no meaning on the ellipsoid. To stay within \
                          an area, give a `polygon`.";
            return Err(Error::invalid("", detail));
        };
        self.place(from, || "/through/0".into())?;
        self.place(to, || "/through/1".into())?;
        let (way, length) = Geodesic::between(from, to);
        if length == 0.0 {
            return Err(Error::invalid("/through", "The two points are the same. Give two that differ."));
        }
        // The foot of the perpendicular from the centre, as on a sphere.
        let (inward, distance) = Geodesic::between(from, self.projection.to_degrees([0.0; 2]));
        let radius = self.projection.horizon() / 2.0;
        let (sin, cos) = (distance / radius).sin_cos();
        let foot = radius * (sin * (inward.heading() - way.heading()).cos()).atan2(cos);
        let ends = [foot - LINE_LENGTH, foot + LINE_LENGTH].map(|along| way.at(along));
        let [first, last] = ends.map(|end| self.projection.plane(end));
        let mut points = vec![first.into()];
        self.cut(&way, [(foot - LINE_LENGTH, first), (foot + LINE_LENGTH, last)], &mut points)?;
        let depth = if line.keep == Some(Side::Negative) { 2.0 } else { -2.0 } * self.projection.horizon();
        let aside = (last - first).unit().left() * depth;
        points.extend([last, last + aside, first + aside].map(<[f64; 2]>::from));
        Ok(Polygon { keep: line.keep.map(|_| Region::Outside), ..Polygon::new(points) })
    }

    /// Beyond the horizon a ring could hold the antipode, and would then be turned inside out.
    fn place(&self, place: [f64; 2], pointer: impl Fn() -> String) -> Result<Vec2, Error> {
        places::check(place, &pointer)?;
        let in_plane = self.projection.plane(place);
        if in_plane.length() <= self.projection.horizon() {
            return Ok(in_plane);
        }
        let detail = format!(
            "{} is {} km from the points, and a constraint may reach 10,000 km from them. Check that longitude comes \
             first, or cut off what is so far away.",
            Vec2::from(place),
            places::kilometres(self.projection, places::radius(self.projection, place))
        );
        Err(Error::invalid(pointer(), detail))
    }

    /// The vertices, with those that cut the edges between them.
    fn chain(&mut self, vertices: &[[f64; 2]], closed: bool, pointer: &str) -> Result<Vec<[f64; 2]>, Error> {
        let placed = vertices.iter().enumerate().map(|(i, &vertex)| self.place(vertex, || format!("{pointer}/{i}")));
        let placed = placed.collect::<Result<Vec<_>, _>>()?;
        let mut chain = Vec::with_capacity(vertices.len());
        for (i, &place) in placed.iter().enumerate() {
            self.push(place, &mut chain)?;
            let next = (i + 1) % placed.len();
            if (next == 0 && !closed) || self.is_straight(place, placed[next]) {
                continue;
            }
            // Shapes that share an edge get the same vertices on it, whichever way each runs, so no gap opens.
            let ([from, to], start) = (if vertices[i] < vertices[next] { [i, next] } else { [next, i] }, chain.len());
            let (way, length) = Geodesic::between(vertices[from], vertices[to]);
            self.cut(&way, [(0.0, placed[from]), (length, placed[to])], &mut chain)?;
            if from != i {
                chain[start..].reverse();
            }
        }
        Ok(chain)
    }

    /// Adds the vertices between two places on `way`, each given with its distance along it.
    fn cut(&mut self, way: &Geodesic, [from, to]: [(f64, Vec2); 2], chain: &mut Vec<[f64; 2]>) -> Result<(), Error> {
        // Behind a pole Gauss's sphere has a seam, across which ever shorter pieces would stay apart in the plane.
        if to.0 - from.0 < 1.0 || self.is_straight(from.1, to.1) {
            return Ok(());
        }
        let along = f64::midpoint(from.0, to.0);
        let middle = (along, self.projection.plane(way.at(along)));
        self.cut(way, [from, middle], chain)?;
        self.push(middle.1, chain)?;
        self.cut(way, [middle, to], chain)
    }

    fn is_straight(&self, a: Vec2, b: Vec2) -> bool {
        let beyond_reach = Vec2::ZERO.distance_to_edge(a, b) - self.projection.reach();
        self.projection.geodesic_bow(a, b) <= (EDGE_BOW * a.length().max(b.length())).max(FAR_EDGE_BOW * beyond_reach)
    }

    fn push(&mut self, place: Vec2, chain: &mut Vec<[f64; 2]>) -> Result<(), Error> {
        self.vertices += 1;
        if self.vertices > self.most_vertices {
            let detail = format!(
                "With long edges cut to follow the ellipsoid, the constraints have more than {} vertices, which is the \
                 limit. Send fewer, or raise the limit.",
                self.most_vertices
            );
            return Err(Error::new(ErrorCode::LimitExceeded, detail).at(""));
        }
        chain.push(place.into());
        if self.deadline.passed_at(self.vertices) { Err(Error::timed_out()) } else { Ok(()) }
    }
}
