//! A tangent and a curvature at each point, estimated from its neighbours (Goodman, Ong and Unsworth, "Constrained
//! interpolation using rational cubic splines", 1991).
//!
//! With the chords u into point i and v out of it, κᵢ = 2 (u × v) / (|u| |v| |u + v|) is the curvature of the circle
//! through the three points. The tangent has the direction of |κᵢ₊₁| |v|² u + |κᵢ₋₁| |u|² v. Both are exact for points
//! on a circle. A given heading or curvature replaces the estimate, and [`wall`] turns a tangent that would cross a
//! wall.
//!
//! The path is cut into runs at its corners: those declared, those where it doubles back exactly, and those in the
//! angle of two walls. Each run is estimated as an open curve of its own.

mod wall;

pub(crate) use wall::clear_tangent;

use crate::geometry::{Scale, Vec2};
use crate::model::Error;
use crate::parallel;
use crate::scene::Task;

/// How far rounding can move a point off the line that it was meant to be on, in units in the last place.
const COLLINEAR_ULPS: f64 = 4.0;

/// How the curve passes a point, on one side of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct JointSide {
    /// A unit vector in the direction of travel.
    pub tangent: Vec2,
    /// Given or estimated. An estimate is exactly 0 where the points are collinear.
    pub curvature: f64,
    /// Whether a given heading or a wall set the tangent, in place of the estimate.
    pub turned: bool,
}

/// How the curve arrives at a point and leaves it. The two differ only at a corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Joint {
    pub arriving: JointSide,
    pub leaving: JointSide,
}

/// The result of the first pass over the points, from which the tangents are then computed.
#[derive(Clone, Copy)]
struct PointEstimate {
    /// The curvature of the circle through the point and its two neighbours; `None` at the end of a run.
    curvature: Option<f64>,
    /// Whether the estimate stands: the point is on no wall, and has no given heading or curvature.
    is_unconstrained: bool,
}

/// The joints of a path, each worked out when it is asked for.
pub(crate) struct Estimates<'a> {
    task: Task<'a>,
    estimates: Vec<PointEstimate>,
}

impl<'a> Estimates<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, estimates: parallel::map(task.path.points.len(), |i| point_estimate(task, i)) }
    }

    /// Whether point `i` is a corner or an open end.
    pub fn ends_run(&self, i: usize) -> bool {
        self.estimates[i].curvature.is_none()
    }

    /// The joint at point `i`, with its given heading and curvature, and turned clear of any wall that it is on.
    /// At an open end both sides are the same. It is refused if a given heading points into a wall.
    pub fn joint(&self, i: usize) -> Result<Joint, Error> {
        self.unconstrained_joint(i).map_or_else(|| self.constrained_joint(i), Ok)
    }

    /// The joints at several points.
    pub fn joints(&self, points: impl Iterator<Item = usize>) -> Result<Vec<Joint>, Error> {
        let mut joints = Vec::with_capacity(points.size_hint().1.unwrap_or(0));
        for i in points {
            // Most joints go straight to their place. Passing them through a `Result` doubles their cost.
            match self.unconstrained_joint(i) {
                Some(joint) => joints.push(joint),
                None => joints.push(self.constrained_joint(i)?),
            }
        }
        Ok(joints)
    }

    #[inline(always)]
    fn unconstrained_joint(&self, i: usize) -> Option<Joint> {
        let PointEstimate { curvature: Some(curvature), is_unconstrained: true } = self.estimates[i] else {
            return None;
        };
        let end = JointSide { tangent: self.inner_tangent(i, curvature), curvature, turned: false };
        Some(Joint { arriving: end, leaving: end })
    }

    #[cold]
    fn constrained_joint(&self, i: usize) -> Result<Joint, Error> {
        let path = self.task.path;
        let (before, after) = path.neighbours(i);
        let (arriving, leaving) = match (self.estimates[i].curvature, before, after) {
            (Some(curvature), ..) => {
                self.constrained(i, self.inner_tangent(i, curvature), curvature, before, after).map(|end| (end, end))?
            }
            (_, None, _) => self.run_start(i).map(|end| (end, end))?,
            (_, _, None) => self.run_end(i).map(|end| (end, end))?,
            _ => (self.run_end(i)?, self.run_start(i)?),
        };
        Ok(Joint { arriving, leaving })
    }

    fn previous(&self, i: usize) -> usize {
        i.checked_sub(1).unwrap_or(self.estimates.len() - 1)
    }

    /// |κᵢ₊₁| |v|² u + |κᵢ₋₁| |u|² v, for the chords u into point `i` and v out of it. A neighbour that ends the
    /// run has this point's own curvature.
    #[inline(always)]
    fn inner_tangent(&self, i: usize, curvature: f64) -> Vec2 {
        let (points, previous, next) = (&self.task.path.points, self.previous(i), self.task.path.end_of(i));
        let (u, v) = (points[i] - points[previous], points[next] - points[i]);
        let size_at = |j: usize| self.estimates[j].curvature.unwrap_or(curvature).abs();
        let (behind, ahead) = (size_at(previous), size_at(next));
        let tangent = u * (ahead * v.length_squared()) + v * (behind * u.length_squared());
        if tangent == Vec2::ZERO { (u.unit() + v.unit()).unit() } else { tangent.unit() }
    }

    fn run_start(&self, i: usize) -> Result<JointSide, Error> {
        let path = self.task.path;
        let next = path.end_of(i);
        let (tangent, curvature) = self.along_circle([i, next, path.end_of(next)]);
        self.constrained(i, tangent, curvature, None, Some(path.points[next]))
    }

    fn run_end(&self, i: usize) -> Result<JointSide, Error> {
        let previous = self.previous(i);
        let (backward, curvature) = self.along_circle([i, previous, self.previous(previous)]);
        self.constrained(i, -backward, curvature, Some(self.task.path.points[previous]), None)
    }

    /// The direction from the first of three points toward the others, on the circle through them all, and the
    /// curvature at the second. If the run ends at the second, the circle is their line.
    fn along_circle(&self, indices: [usize; 3]) -> (Vec2, f64) {
        let [first, second, third] = indices.map(|i| self.task.path.points[i]);
        let (near, far) = (second - first, third - first);
        match self.estimates[indices[1]].curvature {
            Some(k) if k != 0.0 => ((near * far.length_squared() - far * near.length_squared()).unit(), k),
            _ => (near.unit(), 0.0),
        }
    }

    /// The estimate at point `i`, replaced by what the caller gave and turned clear of any wall that the point touches.
    fn constrained(
        &self,
        i: usize,
        tangent: Vec2,
        curvature: f64,
        before: Option<Vec2>,
        after: Option<Vec2>,
    ) -> Result<JointSide, Error> {
        let path = self.task.path;
        if self.estimates[i].is_unconstrained {
            return Ok(JointSide { tangent, curvature, turned: false });
        }
        let clear = clear_tangent(self.task, i, tangent, before, after)?;
        let curvature = path.options(i).curvature.unwrap_or_else(|| {
            let point = path.points[i];
            let chords = [before.map(|a| a - point), after.map(|b| b - point)];
            clear.at_least_wall_curvature(if clear.turned {
                toward_neighbours(curvature, clear.tangent, chords)
            } else {
                curvature
            })
        });
        Ok(JointSide { tangent: clear.tangent, curvature, turned: clear.turned })
    }
}

/// Whether two chords are parallel, either way, up to the rounding of their ends.
pub(crate) fn collinear(u: Vec2, v: Vec2, scale: Scale) -> bool {
    u.cross(v).abs() <= COLLINEAR_ULPS * scale.ulp * (u.max_norm() + v.max_norm())
}

#[inline]
fn point_estimate(task: Task<'_>, i: usize) -> PointEstimate {
    let (point, options) = (task.path.points[i], task.path.options(i));
    let (before, after) = task.path.neighbours(i);
    let sector = task.scene.free_sector(point, before, after);
    let is_unconstrained = sector.is_none() && options.heading.is_none() && options.curvature.is_none();
    let (Some(a), Some(b), false) = (before, after, options.is_corner()) else {
        return PointEstimate { curvature: None, is_unconstrained };
    };
    let (u, v) = (point - a, b - point);
    // A given heading rules a corner out: the curve meets it, or the request is refused.
    let may_break = options.heading.is_none();
    let curvature = if may_break && sector.is_some_and(|sector| sector.steer(v.unit()).is_none()) {
        None
    } else if collinear(u, v, task.path.scale) {
        (u.dot(v) > 0.0 || !may_break).then_some(0.0)
    } else {
        Some(2.0 * u.cross(v) / (u.length_squared() * v.length_squared() * (u + v).length_squared()).sqrt())
    };
    PointEstimate { curvature, is_unconstrained }
}

/// `curvature` with the sign that bends toward the neighbours, if they are not on opposite sides of the tangent.
fn toward_neighbours(curvature: f64, tangent: Vec2, chords: [Option<Vec2>; 2]) -> f64 {
    let [behind, ahead] = chords.map(|chord| chord.map_or(0.0, |chord| tangent.cross(chord)));
    if behind * ahead < 0.0 || behind + ahead == 0.0 { curvature } else { curvature.copysign(behind + ahead) }
}
