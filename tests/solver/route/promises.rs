//! What `route` promises of a curve and of a refusal.

use std::f64::consts::TAU;

use curvebound::{Error, ErrorCode, Solution};

use super::oracle::Oracle;
use super::trip::Trip;
use crate::support::curve::trace;
use crate::support::plane::{Point, edges, least, points};
use crate::support::promises::keeps_clear;
use crate::support::scene::Scene;

/// A gap narrower than this may count as closed. It is some 128 ε in UTM coordinates.
const HAIR: f64 = 1e-5;
/// The most places that stand in for one point.
const MOST_STAND_INS: usize = 20;

/// Returns the fault unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($fault:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($fault)+));
        }
    };
}

struct Judge<'a> {
    trip: &'a Trip,
    oracle: Oracle,
    /// A way that keeps this from the oracle's walls has 1% to spare from the true ones.
    ample: f64,
}

/// The first promise that the outcome does not keep.
pub fn kept(trip: &Trip, outcome: &Result<Solution, Error>) -> Result<(), String> {
    let oracle = Oracle::new(&trip.scene.walls);
    let judge = Judge { trip, ample: 1.01 * trip.scene.clearance + oracle.error + HAIR, oracle };
    match outcome {
        Ok(solution) => judge.curve(solution),
        Err(error) => judge.refusal(error).map_err(|fault| format!("{fault} ({error})")),
    }
}

impl Judge<'_> {
    /// The nearest places to a point that have ample room, to a 24th of `reach`. It is not taken through a wall.
    fn stand_ins(&self, point: Point, reach: f64) -> Vec<Point> {
        let room = self.oracle.room(point);
        if room >= self.ample {
            return vec![point];
        }
        let is_fit = |&p: &Point| {
            self.oracle.room(p) >= self.ample && (room < 1e-9 || self.oracle.is_clear([point, p], 0.5 * room))
        };
        let ring = |radius: f64| -> Vec<Point> {
            let angles = (0..MOST_STAND_INS).map(|k| 0.01 + TAU * k as f64 / MOST_STAND_INS as f64);
            angles.map(|angle| point + Point::polar(radius, angle)).filter(is_fit).collect()
        };
        let radii = (1..=24).map(|k| reach * f64::from(k) / 24.0).filter(|radius| room + radius >= self.ample);
        radii.map(ring).find(|places| !places.is_empty()).unwrap_or_default()
    }

    /// How far point `i` need move at most, if the oracle finds a place within its tolerance.
    fn least_move(&self, i: usize) -> Option<f64> {
        let places = self.stand_ins(self.trip.scene.points[i], self.trip.tolerances[i]);
        places.first().map(|&place| (place - self.trip.scene.points[i]).norm())
    }

    /// The places beside a clear point from which a way may set out. On a thin wall they are on both sides.
    fn starts(&self, point: Point) -> Vec<Point> {
        self.stand_ins(point, 4.0 * (self.ample - self.trip.scene.clearance))
    }

    fn refusal(&self, error: &Error) -> Result<(), String> {
        let index = error.pointer.as_deref().and_then(|pointer| pointer.strip_prefix("/points/")?.parse().ok());
        match (error.code, index) {
            (ErrorCode::PointViolatesConstraint, Some(i)) => {
                ensure!(self.trip.tolerances[i] > 0.0, "refused: a clear point");
                ensure!(
                    self.least_move(i).is_none(),
                    "not moved: there is a clear place {:?} away",
                    self.least_move(i)
                );
                Ok(())
            }
            (ErrorCode::NoRoute, Some(i)) => self.no_route(error, i),
            _ => Err("refused".into()),
        }
    }

    fn no_route(&self, error: &Error, i: usize) -> Result<(), String> {
        let (scene, slack) = (&self.trip.scene, self.oracle.error + HAIR);
        let ends = [i, (i + 1) % scene.points.len()];
        let [from, to] = ends.map(|i| self.starts(scene.points[i]));
        // The refusal does not say where a point was moved to, which may be a pocket.
        if from.is_empty() || to.is_empty() || ends.iter().any(|&i| self.trip.tolerances[i] > 0.0) {
            return Ok(());
        }
        let rings = self.oracle.rings(&[&from[..], &to].concat(), self.ample);
        let pairs = (0..from.len()).flat_map(|a| (0..to.len()).map(move |b| (a, b)));
        let widths: Vec<_> = pairs.map(|(a, b)| rings.parting(a, from.len() + b)).collect();
        let (low, high) = (least(widths.iter().copied()), widths.iter().copied().fold(0.0, f64::max));
        ensure!(low < self.ample, "incomplete: there is a way");
        let widest = error.widest_clearance().ok_or("no widest clearance")?;
        ensure!(widest >= 0.99 * low - slack && widest <= high + HAIR, "widest: {widest}, but {low} gets through");
        ensure!(high > 1e-12 || widest == 0.0, "widest: {widest} through a gap of no width");
        if widest > 0.0 {
            let place = Point::from(error.location.ok_or("location: none")?) - self.trip.shift;
            let (room, most) = (self.oracle.room(place), 1.02 * widest + slack);
            let is_narrowest = room >= 0.99 * widest - HAIR && self.oracle.is_pinched(place, most);
            ensure!(is_narrowest, "location: {place:?} has {room} of room, and is not the narrowest place");
        }
        Ok(())
    }

    fn curve(&self, solution: &Solution) -> Result<(), String> {
        let (scene, shifted) = (&self.trip.scene, self.trip.shifted());
        let found = points(solution.guide().ok_or("no guide")?);
        ensure!(scene.closed == (found[0] == found[found.len() - 1]), "guide: closed or open, unlike the curve");
        let slack = 2.0 * shifted.epsilon();
        let gap = least(shifted.walls.iter().map(|wall| wall.gap(&found, slack)));
        ensure!(gap >= scene.clearance - slack, "guide: {gap} from a wall");
        keeps_clear(&Scene { points: found.clone(), closed: false, ..shifted }, solution.segments())?;

        let guide: Vec<_> = found.iter().map(|&p| p - self.trip.shift).collect();
        let mut stops = self.stops(solution, &guide)?;
        stops.extend(scene.closed.then_some(stops[0]));
        self.passes_no_closed_gap(&stops)?;
        self.is_short(solution, &guide, &stops)
    }

    /// Where the guide has each point, once those that were moved are shown to have gone no farther than they had to.
    fn stops(&self, solution: &Solution, guide: &[Point]) -> Result<Vec<Point>, String> {
        let mut stops = Vec::new();
        for (i, (&point, &tolerance)) in self.trip.scene.points.iter().zip(&self.trip.tolerances).enumerate() {
            let stop = *guide.iter().min_by(|&&a, &&b| (a - point).norm().total_cmp(&(b - point).norm())).unwrap();
            let is_end = i == 0 || (!self.trip.scene.closed && i + 1 == self.trip.tolerances.len());
            let stop = if is_end { guide[if i == 0 { 0 } else { guide.len() - 1 }] } else { stop };
            let (moved, pointer) = ((stop - point).norm(), format!("/points/{i}"));
            let is_warned = solution.warnings().iter().any(|w| w.code == "point_moved" && w.pointer == pointer);
            ensure!(is_warned == (tolerance > 0.0), "warning: point {i} moved by {moved}");
            ensure!(moved <= tolerance + 1e-8, "moved: point {i} by {moved}, past its tolerance");
            if tolerance > 0.0 {
                let needed = self.least_move(i).unwrap_or(tolerance);
                ensure!(moved <= 1.05 * needed, "moved: point {i} by {moved}, where {needed} would do");
                let curve = trace(solution.segments(), HAIR);
                let miss = least(edges(&curve).map(|edge| (point + self.trip.shift).to_edge(edge)));
                ensure!(miss <= tolerance + 2.0 * HAIR, "missed: point {i} by {miss}");
            }
            stops.push(stop);
        }
        Ok(stops)
    }

    /// A curve that only touches its walls passes every test of distance, even between two that touch each other.
    fn passes_no_closed_gap(&self, stops: &[Point]) -> Result<(), String> {
        let (rings, is_off) = (self.oracle.rings(stops, 1e-12), |i: usize| self.oracle.room(stops[i]) > 1e-9);
        let closed = (1..stops.len()).find(|&i| is_off(i - 1) && is_off(i) && rings.parting(i - 1, i).is_finite());
        closed.map_or(Ok(()), |i| Err(format!("sealed: the way to point {i} has no width")))
    }

    fn is_short(&self, solution: &Solution, guide: &[Point], stops: &[Point]) -> Result<(), String> {
        // The oracle sets out from beside a stop that has no room to spare, and pays for the step there and back.
        let (mut places, mut steps) = (Vec::new(), 0.0);
        for &stop in stops {
            let starts = self.starts(stop);
            let is_split = starts.iter().any(|&a| starts.iter().any(|&b| !self.oracle.is_clear([a, b], 1e-9)));
            let Some(&start) = starts.first().filter(|_| !is_split) else { return Ok(()) };
            steps += 2.0 * (start - stop).norm();
            places.push(start);
        }
        let Some(shortest) = self.oracle.shortest(&places, self.ample).map(|way| way + steps) else { return Ok(()) };
        // A polyline round an arc is longer than the arc: by 6%, if it turns by 0.8 at each vertex.
        let turning: f64 = guide.windows(3).map(|p| (p[1] - p[0]).angle_to(p[2] - p[1]).abs()).sum();
        let length: f64 = edges(guide).map(|[a, b]| (b - a).norm()).sum();
        let allowed = 1.01 * shortest + 0.06 * turning * self.trip.scene.clearance;
        ensure!(length <= allowed, "side: the guide is {length} long, and the oracle's way {shortest}");
        let ratio = solution.report().length / shortest;
        ensure!(ratio <= 1.08, "long: the curve is {ratio} times the oracle's way, through {} stops", stops.len());
        Ok(())
    }
}
