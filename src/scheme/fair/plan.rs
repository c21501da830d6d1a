//! What must hold at each point, and where the path falls into runs that do not affect each other.

use crate::geometry::{Pose, Vec2};
use crate::model::Path;
use crate::scene::Task;
use crate::scheme::estimate::{collinear, face};
use crate::scheme::refusal::Refusal;

/// This many points in line are drawn straight, but for a span next to a turn.
const STRAIGHT_FROM: usize = 4;
/// A heading within this angle of a chord is along it. It allows for a heading such as π typed to nine digits.
const ALONG_CHORD: f64 = 4e-9;

/// What must hold at one point.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Station {
    /// A unit vector: given, or forced by a wall or a straight span.
    pub heading: Option<Vec2>,
    pub curvature: Option<f64>,
    /// Whether the curve has a corner here.
    pub sharp: bool,
    /// Whether the point is at the clearance from a wall.
    pub touches: bool,
    /// Whether a run ends here although the curve goes on smoothly.
    cut: bool,
    /// Whether the span that starts here is straight.
    straight: bool,
}

impl Station {
    /// Whether its heading or its curvature is set.
    pub fn is_set(&self) -> bool {
        self.heading.is_some() || self.curvature.is_some()
    }
}

/// Consecutive spans, which wrap round in a closed path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub first: usize,
    pub spans: usize,
    /// Whether it is a whole loop, with no end.
    pub closed: bool,
}

pub(super) struct Plan<'a> {
    path: &'a Path,
    pub stations: Vec<Station>,
}

impl<'a> Plan<'a> {
    pub fn of(task: Task<'a>) -> Result<Self, Refusal> {
        let in_time = |i| if task.deadline.passed_at(i) { Err(Refusal::TimedOut) } else { Ok(i) };
        let stations = (0..task.path.points.len()).map(|i| match task.path.allowance(in_time(i)?) {
            0.0 => station(task, i),
            _ => Ok(Station::default()),
        });
        let mut plan = Self { path: task.path, stations: stations.collect::<Result<_, _>>()? };
        for line in plan.split(|i| !plan.goes_straight_on(i)) {
            plan.straighten(line);
        }
        Ok(plan)
    }

    pub fn is_straight(&self, span: usize) -> bool {
        self.stations[span].straight
    }

    /// The indices of a run's points, both ends included.
    pub fn points_of(&self, run: Run) -> impl Iterator<Item = usize> + Clone + use<> {
        let count = self.stations.len();
        (run.first..=run.first + run.spans).map(move |i| i % count)
    }

    /// The runs, in order. Each is straight throughout, or has no straight span.
    pub fn runs(&self) -> Vec<Run> {
        self.split(|i| self.stations[i].sharp || self.stations[i].cut)
    }

    /// The stretches between the points where `ends` holds.
    fn split(&self, ends: impl Fn(usize) -> bool) -> Vec<Run> {
        let (spans, closed) = (self.path.spans(), self.path.closed);
        let mut starts: Vec<_> = (0..spans).filter(|&i| (i == 0 && !closed) || ends(i)).collect();
        let Some(&first) = starts.first() else { return vec![Run { first: 0, spans, closed }] };
        starts.push(first + spans);
        starts.windows(2).map(|pair| Run { first: pair[0], spans: pair[1] - pair[0], closed: false }).collect()
    }

    /// Points at which to cut long runs, about `every` apart, each with the window of `overlap` spans on both sides.
    pub fn cuts(&self, every: usize, overlap: usize) -> Vec<(usize, Run)> {
        let (count, mut cuts) = (self.stations.len(), Vec::new());
        for run in self.runs().into_iter().filter(|run| run.spans > 2 * every && !self.is_straight(run.first)) {
            let mut at = run.first + every / 2;
            while at + overlap < run.first + run.spans {
                let window = Run { first: (at - overlap) % count, spans: 2 * overlap, closed: false };
                if self.points_of(window).all(|i| self.path.allowance(i) == 0.0) {
                    cuts.push((at % count, window));
                    at += every;
                } else {
                    at += overlap;
                }
            }
        }
        cuts
    }

    /// Ends a run at point `i`, where the curve has `pose`. Without one, the run stays whole.
    pub fn cut_at(&mut self, i: usize, pose: Option<Pose>) {
        if let (Some(pose), station @ Station { touches: false, .. }) = (pose, &mut self.stations[i]) {
            station.heading.get_or_insert(pose.velocity.unit());
            station.curvature.get_or_insert(pose.curvature);
            station.cut = true;
        }
    }

    /// Whether point `i` is in line with its neighbours, and nothing asks the curve to leave that line there.
    fn goes_straight_on(&self, i: usize) -> bool {
        let (point, station) = (self.path.points[i], self.stations[i]);
        let (Some(before), Some(after)) = self.path.neighbours(i) else { return false };
        let (u, v) = (point - before, after - point);
        u.dot(v) > 0.0 && collinear(u, v, self.path.scale) && !station.sharp && self.suits(i, v) && self.suits(i, u)
    }

    /// Whether the curve may be straight at point `i`, along `chord`.
    fn suits(&self, i: usize, chord: Vec2) -> bool {
        let Station { heading, curvature, .. } = self.stations[i];
        let slack = ALONG_CHORD * chord.length() + 4.0 * self.path.scale.ulp;
        heading.is_none_or(|h| h.dot(chord) > 0.0 && h.cross(chord).abs() <= slack) && curvature.unwrap_or(0.0) == 0.0
    }

    /// Marks the straight spans among points that are in line.
    fn straighten(&mut self, line: Run) {
        let points: Vec<_> = self.points_of(line).collect();
        let chord = |k: usize| self.path.points[points[k + 1]] - self.path.points[points[k]];
        // Nothing beyond such a point can bend the curve on this side of it, so between two the curve is straight.
        let holds = |k: usize| {
            let (i, station) = (points[k], self.stations[points[k]]);
            let is_end = !self.path.closed && (i == 0 || i + 1 == self.stations.len());
            (is_end || station.sharp || station.heading.is_some()) && self.suits(i, chord(k.min(line.spans - 1)))
        };
        let is_exact = |k: usize| self.path.allowance(points[k]) == 0.0;
        let is_long = points.len() >= STRAIGHT_FROM && (0..points.len()).all(is_exact);
        let mut held = (0..points.len()).filter(|&k| holds(k) || (is_long && 0 < k && k < line.spans));
        let (Some(from), Some(to)) = (held.next(), held.next_back()) else { return };
        for (k, direction) in [(from, chord(from)), (to, chord(to - 1))] {
            let station = &mut self.stations[points[k]];
            if !station.sharp {
                station.heading.get_or_insert(direction.unit());
                (station.curvature, station.cut) = (Some(0.0), true);
            }
        }
        points[from..to].iter().for_each(|&i| self.stations[i].straight = true);
    }
}

/// What must hold at point `i` if the curve goes exactly through it.
pub(super) fn station(task: Task<'_>, i: usize) -> Result<Station, Refusal> {
    let (point, mark, (before, after)) = (task.path.points[i], task.path.options(i), task.path.neighbours(i));
    let opening = task.scene.free_sector(point, before, after);
    let mut station = Station { curvature: mark.curvature, touches: opening.is_some(), ..Station::default() };
    let (u, v) = (before.map_or(Vec2::ZERO, |a| point - a), after.map_or(Vec2::ZERO, |b| b - point));
    let estimate = (u.unit() + v.unit()).unit();
    if mark.heading.is_some() {
        station.heading = Some(face(task, i, estimate, before, after)?.tangent);
    } else if before.is_some() && after.is_some() {
        let doubles_back = u.dot(v) < 0.0 && collinear(u, v, task.path.scale);
        station.sharp = mark.corner || doubles_back || opening.is_some_and(|opening| opening.steer(estimate).is_none());
        if !station.sharp && opening.is_some_and(|opening| opening.is_smooth()) {
            station.heading = Some(face(task, i, estimate, before, after)?.tangent);
        }
    }
    Ok(station)
}
