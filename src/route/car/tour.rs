//! A car's way through all of the points, one leg after another.

use std::f64::consts::{PI, TAU};

use super::arc::{Gears, Tariff};
use super::body::Car;
use super::search::{Leg, Manoeuvre, search};
use super::tree::Node;
use crate::geometry::{Capsule, Placement, Vec2};
use crate::model::Path;
use crate::route::disc::Disc;
use crate::route::nearest::{Site, clear_place};
use crate::scene::{Scene, Surroundings};

/// A point with no heading of its own is tried with this many.
const FREE_HEADINGS: usize = 16;
/// The body is tried in this many times as many, so that it finds the few in which it fits a narrow place.
const FINER: usize = 16;
/// Each radian by which such a heading is off the disc's way costs this many turning radii.
const OFF_THE_WAY: f64 = 0.5;
/// Where the body has no room at a point, it is tried on rings at these fractions of the tolerance, at this many places each.
const RINGS: [f64; 4] = [0.25, 0.5, 0.75, 0.98];
const RING_PLACES: usize = 16;
/// A length in reverse costs this much more than one forward, and a change of gear as much as this many of the car's sizes.
const REVERSE_RATE: f64 = 1.08;
const GEAR_CHANGE: f64 = 0.8;

/// An edge of the guide is at least this many ε long.
const LEAST_EDGE: f64 = 4.0;

/// What a car's way is planned for.
#[derive(Clone, Copy)]
pub(crate) struct Driving {
    pub turning_radius: f64,
    /// How much more than the clearance the body keeps, if its ends have that room. It is for the scheme to smooth in.
    pub margin: f64,
    /// Whether a span may be driven in either gear, unless its point says which.
    pub reversing: bool,
    /// The most poses that are expanded for one leg.
    pub most_poses: usize,
}

/// An edge of the guide, in the caller's coordinates.
#[derive(Clone, Copy)]
pub(in crate::route) struct Edge {
    pub ends: [Placement; 2],
    pub reverse: bool,
}

/// A span for which no way was found, and the place that the search got to.
pub(crate) struct Stuck {
    pub span: usize,
    pub place: Vec2,
}

/// A pose, and whether it is reached in reverse.
type Reached = (Placement, bool);

struct Tour<'a> {
    path: &'a Path,
    /// The disc's way for each span, in local coordinates.
    ways: Vec<Vec<Vec2>>,
    driving: Driving,
    scene: &'a Scene,
    near: Surroundings<'a>,
}

/// The edges of each leg. `ways` are those of a disc, and guide the search. A leg ends off its point, within the tolerance, if
/// the body has no room there.
pub(in crate::route) fn tour(
    scene: &Scene,
    path: &Path,
    ways: &[Vec<Vec2>],
    driving: Driving,
) -> Result<Vec<Vec<Edge>>, Stuck> {
    let local = ways.iter().map(|way| way.iter().map(|&vertex| vertex - scene.origin).collect()).collect();
    let mut tour = Tour { path, ways: local, driving, scene, near: Surroundings::default() };
    let (mut legs, mut first, mut arrival) = (Vec::with_capacity(ways.len()), None, None);
    for span in 0..path.spans() {
        let starts = match arrival {
            Some(arrival) => tour.departures(span, arrival),
            None => tour.stands(0),
        };
        let mut goals = match first.filter(|_| path.end_of(span) == 0) {
            Some(first) => tour.departures(0, first),
            None => tour.stands(path.end_of(span)),
        };
        let next = path.end_of(span);
        if tour.is_dense(span) || (next < path.spans() && tour.is_dense(next)) {
            goals.truncate(1);
        }
        let stuck = |place: Vec2| Stuck { span, place: place + scene.origin };
        let (ends, edges) = tour.leg(span, [&starts, &goals]).map_err(stuck)?;
        first.get_or_insert(Node::root(ends[0], 0.0, None));
        arrival = Some(Node::root(ends[1], 0.0, edges.last().map(|edge| edge.reverse)));
        legs.push(edges);
    }
    Ok(legs)
}

impl<'a> Tour<'a> {
    fn car(&self, span: usize, gap: f64) -> Car<'a> {
        let given = self.path.options(span).reverse.or((!self.driving.reversing).then_some(false));
        let (turning_radius, tariff) =
            (self.driving.turning_radius, Tariff { rates: [1.0, REVERSE_RATE], gear_change: 0.0 });
        let car =
            Car { scene: self.scene, turning_radius, gap, gears: given.map_or(Gears::Either, Gears::Only), tariff };
        Car { tariff: Tariff { gear_change: GEAR_CHANGE * car.size(), ..tariff }, ..car }
    }

    /// Whether a span joins close points with tolerances. Those are a path to smooth, and a loop between each two would be
    /// absurd.
    fn is_dense(&self, span: usize) -> bool {
        let (path, (a, b)) = (self.path, self.path.chord(span));
        let is_loose = |i: usize| path.allowance(i) > 0.0;
        let is_between_loose = |i: usize| is_loose(i) || path.changes_gear(i);
        let ends = [span, path.end_of(span)];
        ends.into_iter().all(is_between_loose)
            && ends.into_iter().any(is_loose)
            && a.distance(b) < self.car(span, 0.0).size()
    }

    /// The least distance from the walls that any pose may have.
    fn least_gap(&self) -> f64 {
        self.scene.clearance + 0.1 * self.driving.margin
    }

    /// The poses in which the car may stand at point `i`.
    fn stands(&mut self, i: usize) -> Vec<Node> {
        let (path, point) = (self.path, self.path.points[i] - self.scene.origin);
        let heading = path.options(i).heading.map(Vec2::from_angle);
        let noses = heading.map_or_else(|| self.free_noses(i), |nose| vec![(nose, 0.0)]);
        let car = self.car(i, self.least_gap());
        if car.reach() == 0.0 {
            // A distance has no sign, so the search sets out from just beside a point that is on a wall.
            let (disc, (before, after)) = (Disc { scene: car.scene, radius: car.gap }, path.neighbours(i));
            let site = Site { point: path.points[i], inside: &[], toward: after.or(before).unwrap_or_default() };
            let beside = (!disc.can_move(site.point, site.point)).then(|| clear_place(disc, site, self.driving.margin));
            let at = beside.flatten().map_or(point, |place| place - car.scene.origin);
            return noses
                .iter()
                .step_by(FINER)
                .map(|&(nose, cost)| Node::root(Placement { at, nose }, cost, None))
                .collect();
        }
        let mut at = |place: Vec2| {
            let nodes = noses.iter().map(|&(nose, cost)| Node::root(Placement { at: place, nose }, cost, None));
            // A pose that cannot be moved has been proven clear, though it may touch.
            let is_proven = heading.is_some() && path.reach(i) == 0.0;
            let is_beyond_a_wall = place != point && !car.scene.is_vacant(&Capsule::new(point, place, 0.0));
            car.look_round(Capsule::disc(place, 0.0), &mut self.near);
            let is_clear =
                |node: &Node| is_proven || self.near.gap(car.scene.footprint.as_ref(), node.pose, car.gap) >= car.gap;
            let clear =
                Vec::from_iter(nodes.take_while(|_| !is_beyond_a_wall).enumerate().filter(|(_, node)| is_clear(node)));
            // Of each run of clear headings, it keeps the coarse ones, or the middle one if there are none.
            let kept = clear.chunk_by(|a, b| a.0 + 1 == b.0).flat_map(|run| {
                let has_coarse = run.iter().any(|(k, _)| k % FINER == 0);
                run.iter().filter(move |(k, _)| if has_coarse { k % FINER == 0 } else { *k == run[run.len() / 2].0 })
            });
            Vec::from_iter(kept.map(|(_, node)| *node))
        };
        let (target, reach) = (path.target(i) - car.scene.origin, path.reach(i));
        let ring = |fraction: f64| {
            (0..RING_PLACES)
                .map(move |k| target + Vec2::from_angle(TAU * k as f64 / RING_PLACES as f64) * (fraction * reach))
        };
        let places = std::iter::once(point).chain(RINGS.into_iter().filter(|_| reach > 0.0).flat_map(ring));
        places.map(&mut at).find(|stands| !stands.is_empty()).unwrap_or_default()
    }

    /// Noses for a point with no heading, each with a cost for how far it is from the direction of the disc's way.
    fn free_noses(&self, i: usize) -> Vec<(Vec2, f64)> {
        let (path, sign) = (self.path, |span: usize| if self.path.is_reverse(span) { -1.0 } else { 1.0 });
        let before = i.checked_sub(1).or(path.closed.then(|| path.spans() - 1));
        let arriving = before.map(|span| {
            let way = &self.ways[span];
            (way[way.len() - 1] - way[way.len() - 2]).unit() * sign(span)
        });
        let leaving = self.ways.get(i).map(|way| (way[1] - way[0]).unit() * sign(i));
        let along = match (arriving, leaving.filter(|_| before.is_none() || !path.options(i).is_corner())) {
            (Some(u), Some(v)) => u.rotated(0.5 * u.angle_to(v)),
            (u, v) => u.or(v).unwrap_or(Vec2::new(1.0, 0.0)),
        };
        let may_turn_round = self.car(i.min(path.spans() - 1), 0.0).gears == Gears::Either;
        let nose = |k: usize| {
            let turn = TAU * k as f64 / (FINER * FREE_HEADINGS) as f64;
            let off = turn.min(TAU - turn);
            let off = if may_turn_round { off.min(PI - off) } else { off };
            // At an open end, no further leg has to make up for the heading.
            let weight = if arriving.is_some() && leaving.is_some() { 2.0 } else { 0.1 };
            (along.rotated(turn), weight * OFF_THE_WAY * off * self.driving.turning_radius)
        };
        (0..FINER * FREE_HEADINGS).map(nose).collect()
    }

    /// The poses in which the car may leave point `i`, having come to it in one.
    fn departures(&mut self, i: usize, arrival: Node) -> Vec<Node> {
        if !self.path.options(i).is_corner() {
            return vec![arrival];
        }
        let (car, way) = (self.car(i, self.least_gap()), &self.ways[i]);
        let along = (way[1] - way[0]).unit();
        let noses = (0..FREE_HEADINGS).map(|k| along.rotated(TAU * k as f64 / FREE_HEADINGS as f64));
        let poses = noses.map(|nose| Placement { nose, ..arrival.pose });
        let turned = poses.filter(|&pose| car.reach() == 0.0 || car.can_pivot([arrival.pose, pose], &mut self.near));
        turned.chain([arrival.pose]).map(|pose| Node::root(pose, 0.0, None)).collect()
    }

    /// One leg's ends and edges, or the place that its search got to.
    fn leg(&mut self, span: usize, ends: [&[Node]; 2]) -> Result<([Placement; 2], Vec<Edge>), Vec2> {
        let (scene, path, way) = (self.scene, self.path, &self.ways[span]);
        if ends[0].is_empty() || ends[1].is_empty() || scene.deadline.passed() {
            return Err(way[if ends[0].is_empty() { 0 } else { way.len() - 1 }]);
        }
        let (ends, poses) = if self.is_dense(span) {
            let (ends, reverse) = (ends.map(|end| end[0].pose), path.is_reverse(span));
            let along = |three: &[Vec2]| (three[2] - three[0]).unit() * if reverse { -1.0 } else { 1.0 };
            let inner = way.windows(3).map(|three| Placement { at: three[1], nose: along(three) });
            (ends, inner.chain([ends[1]]).map(|pose| (pose, reverse)).collect())
        } else {
            self.manoeuvre(span, ends)?
        };
        // An end is the very point, unless the body had no room there.
        let in_callers = |pose: Placement| Placement { at: pose.at + scene.origin, ..pose };
        let [mut from, goal] = [(ends[0], span), (ends[1], path.end_of(span))].map(|(pose, i)| match path.points[i] {
            at if at - scene.origin == pose.at || scene.footprint.is_none() => Placement { at, ..pose },
            _ => in_callers(pose),
        });
        let mut edges = Vec::new();
        for (to, reverse) in poses.into_iter().map(|(pose, reverse)| (in_callers(pose), reverse)) {
            if to.at.distance(from.at) > LEAST_EDGE * scene.scale.epsilon {
                edges.push(Edge { ends: [std::mem::replace(&mut from, to), to], reverse });
            }
        }
        // The last arc ends at the goal only to rounding.
        edges.last_mut().ok_or(ends[0].at)?.ends[1] = goal;
        Ok((ends, edges))
    }

    /// The ends that the search chose, and each pose after the first.
    fn manoeuvre(&mut self, span: usize, ends: [&[Node]; 2]) -> Result<([Placement; 2], Vec<Reached>), Vec2> {
        let (scene, way) = (self.scene, &self.ways[span]);
        // A tight end leaves less of the margin, and an end that touches leaves next to none.
        let roomy = self.car(span, scene.clearance + self.driving.margin);
        let gaps = ends.map(|end| Vec::from_iter(end.iter().map(|node| roomy.gap_at(node.pose, &mut self.near))));
        let room = gaps.iter().map(|gaps| gaps.iter().copied().fold(0.0, f64::max)).fold(roomy.gap, f64::min);
        let spare = if room < roomy.gap { 0.9 * (room - scene.clearance).max(0.0) } else { self.driving.margin };
        let car = self.car(span, (scene.clearance + spare - scene.scale.epsilon).max(f64::MIN_POSITIVE));
        let [starts, goals] = [0, 1].map(|k| {
            Vec::from_iter(ends[k].iter().zip(&gaps[k]).filter(|(_, gap)| **gap >= room).map(|(node, _)| *node))
        });
        let Manoeuvre { ends, arcs } = search(car, Leg { ends: [&starts, &goals], way }, self.driving.most_poses)?;
        let mut poses = Vec::new();
        for arc in arcs {
            let from = poses.last().map_or(ends[0], |&(pose, _)| pose);
            poses.extend(car.poses(from, arc).map(|pose| (pose, arc.is_reverse())));
        }
        Ok((ends, poses))
    }
}
