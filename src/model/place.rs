//! Places on a solution: by arc length, or nearest to a point.

use super::{Segment, Solution};
use crate::geometry::{ArcLengthTable, Evaluator, Param, Pose, Vec2, nearest_parameter};

/// A place on a [`Solution`], and what the curve does there. It is measured, to about eight digits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// Where it is.
    pub point: [f64; 2],
    /// The unit vector in the direction of travel.
    pub tangent: [f64; 2],
    /// The curve's own curvature, positive to the left of the direction of travel.
    pub curvature: f64,
    /// Whether it is driven backward. [`Self::heading`] and [`Self::steering`] allow for that.
    pub reverse: bool,
    /// The length of the curve up to it.
    pub arc_length: f64,
    /// The index of the segment that it is on.
    pub segment: usize,
    /// That segment's parameter there, from 0 to 1.
    pub t: f64,
}

impl Solution {
    /// The place at an arc length from the start. An open curve stops at its ends, and a closed one goes round again.
    /// At a joint it is the start of the later segment. NaN counts as 0.
    ///
    /// The first call measures every segment. Later ones take time in proportion to the logarithm of their number.
    ///
    /// ```
    /// use curvebound::{Request, solve};
    ///
    /// let curve = solve(&Request::new([[0.0, 0.0], [4.0, 2.0], [8.0, 0.0]]))?;
    /// let top = curve.at(curve.report().length / 2.0);
    /// assert!((top.point[0] - 4.0).abs() < 1e-3 && top.tangent[0] > 0.999 && top.curvature < 0.0);
    /// # Ok::<(), curvebound::Error>(())
    /// ```
    pub fn at(&self, arc_length: f64) -> Place {
        let starts = self.segment_starts();
        let length = starts[starts.len() - 1];
        let wraps = self.closed && arc_length.is_finite();
        let arc_length = if wraps { arc_length.rem_euclid(length) } else { arc_length.max(0.0).min(length) };
        let segment = starts[1..starts.len() - 1].partition_point(|&start| start <= arc_length);
        let shape = &self.segments()[segment].shape;
        let table = ArcLengthTable::new(shape);
        let at = if arc_length == length { Param::END } else { table.param_at(arc_length - starts[segment]) };
        self.place(table.pose(at), arc_length, segment, at.in_parameter_of(shape))
    }

    /// The position at an arc length, as [`Self::at`] gives it.
    pub fn point_at(&self, arc_length: f64) -> [f64; 2] {
        self.at(arc_length).point
    }

    /// The unit tangent in the direction of travel at an arc length, as [`Self::at`] gives it.
    pub fn tangent_at(&self, arc_length: f64) -> [f64; 2] {
        self.at(arc_length).tangent
    }

    /// The curve's own signed curvature at an arc length, as [`Self::at`] gives it.
    pub fn curvature_at(&self, arc_length: f64) -> f64 {
        self.at(arc_length).curvature
    }

    /// The place that is nearest to `point`, or the start if that is not finite. It looks at every segment.
    /// Beside a change of gear two legs run close together, and the place may be on either.
    ///
    /// ```
    /// use curvebound::{Request, solve};
    ///
    /// // Pure pursuit: steer toward the place 2 ahead of the one beside the robot.
    /// let curve = solve(&Request::new([[0.0, 0.0], [10.0, 0.0]]))?;
    /// let beside = curve.nearest([3.0, 0.5]);
    /// let [x, y] = curve.point_at(beside.arc_length + 2.0);
    /// assert!((x - 5.0).abs() < 1e-9 && y == 0.0);
    /// # Ok::<(), curvebound::Error>(())
    /// ```
    pub fn nearest(&self, point: impl Into<[f64; 2]>) -> Place {
        let (point, segments) = (Vec2::from(point.into()), self.segments());
        if !point.is_finite() {
            return self.at(0.0);
        }
        // The nearest joint is a first answer, beside which few segments need a search.
        let joints = segments.iter().map(|segment| segment.shape.start().distance(point)).enumerate();
        let (mut index, mut least) = joints.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let mut t = 0.0;
        for (candidate, Segment { shape, .. }) in segments.iter().enumerate() {
            if let Some(nearer) = nearest_parameter(shape, point, least) {
                (index, (t, least)) = (candidate, nearer);
            }
        }
        let shape = &segments[index].shape;
        let (table, at) = (ArcLengthTable::new(shape), Param::of(shape, t));
        self.place(table.pose(at), self.segment_starts()[index] + table.arc(Param::START, at).length, index, t)
    }

    /// The arc length at the start of each segment, and last the whole length.
    fn segment_starts(&self) -> &[f64] {
        self.segment_starts.0.get_or_init(|| {
            let mut length = 0.0;
            let ends = self.segments().iter().map(|segment| {
                length += Evaluator::of(&segment.shape).figures().length;
                length
            });
            std::iter::once(0.0).chain(ends).collect()
        })
    }

    fn place(&self, pose: Pose, arc_length: f64, segment: usize, t: f64) -> Place {
        let (point, tangent, reverse) =
            (pose.point.into(), pose.velocity.unit().into(), self.segments()[segment].reverse);
        Place { point, tangent, curvature: pose.curvature, reverse, arc_length, segment, t }
    }
}

impl Place {
    /// Where the nose points, in radians, as in [`Samples::heading`](crate::Samples::heading): along
    /// [`Self::tangent`], or against it in reverse.
    ///
    /// ```
    /// use curvebound::{Request, Waypoint, solve};
    ///
    /// let curve = solve(&Request::new([Waypoint::new(5.0, 0.0).with_reverse(true), Waypoint::new(0.0, 0.0)]))?;
    /// let place = curve.at(2.0);
    /// assert_eq!((place.reverse, place.tangent, place.heading()), (true, [-1.0, 0.0], 0.0));
    /// # Ok::<(), curvebound::Error>(())
    /// ```
    pub fn heading(&self) -> f64 {
        let [x, y] = self.tangent.map(|part| if self.reverse { -part } else { part });
        // Adding zero turns −0 into 0.
        Vec2::new(x, y + 0.0).angle()
    }

    /// The curvature of the steering, as in [`Samples::curvature`](crate::Samples::curvature): [`Self::curvature`], or
    /// its opposite in reverse.
    pub fn steering(&self) -> f64 {
        if self.reverse { -self.curvature } else { self.curvature }
    }
}
