//! A* on the tangent graph.
//!
//! A *stop* is a place where a shortest path arrives on the circle about a corner, with the side that it then turns to. From
//! there it may go on to any corner in sight whose tangent leaves the circle later. A tangent that is clear lies beside a
//! clear line of sight, so none is missed. Steps are tested against the walls only when their turn comes.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

use spade::handles::FixedVertexHandle;

use super::disc::{Disc, Wrap};
use super::sight::{Vertex, Window, way_through};
use crate::geometry::Vec2;
use crate::scene::Mesh;

/// Angles that differ by less than this are the same, and likewise lengths, as a fraction of themselves.
const SAME_ANGLE: f64 = 1e-9;
const SAME_LENGTH: f64 = 1e-13;
/// The most angle by which the tangent from an end that grazes a wall can be early.
const EARLY_TANGENT: f64 = 0.25;
/// A path by way of a corner is at most this many radii shorter than the lines of sight that it runs beside.
const SHORTCUT: f64 = 3.0;
/// A window is opened out of turn if its way is within this fraction, and a radius, of the best. That spares the queue, and
/// cannot change which way is the shortest.
const NEARLY_BEST: f64 = 0.005;
/// The most steps that one search holds, which bounds its memory.
const MOST_STEPS: usize = 4_000_000;
/// Steps between two looks at the deadline.
const WATCH: usize = 64;

/// How a search ends.
pub(super) enum Outcome {
    /// The shortest way, as its bends.
    Found(Vec<Wrap>),
    /// There is none within the length allowed.
    None,
    /// It ran out of time or of memory.
    GaveUp,
}

/// A place where a path arrives.
#[derive(Clone, Copy)]
struct Stop<'a> {
    /// The corner that it is beside. `None` at the start and the goal.
    vertex: Option<Vertex<'a>>,
    /// Where that corner is, or else the place itself.
    centre: Vec2,
    /// The unit direction from the corner to the place.
    normal: Vec2,
    /// 1 if the path turns left here, −1 if right, and 0 at the start and the goal.
    side: f64,
    length: f64,
    /// The stop before, and how far the path turned there.
    parent: usize,
    turn: f64,
}

/// A stop that has been reached by a clear path, and what is known of the circle on each side of it, clockwise first.
struct Reached<'a> {
    stop: Stop<'a>,
    clear_for: [f64; 2],
    blocked_by: [f64; 2],
    /// The last normal that a path can leave by.
    last_normal: Vec2,
    /// The one that was reached before it at the same corner.
    earlier: Option<usize>,
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Arrive(Stop<'a>),
    Look(usize, Window<'a>),
}

/// The shortest way between two places that are clear for the disc, if it is no longer than `longest`. `near` is a vertex
/// from which to look for the start, and becomes one that is near it.
pub(super) fn shortest(
    mesh: &Mesh,
    disc: Disc<'_>,
    [from, goal]: [Vec2; 2],
    longest: f64,
    near: &mut FixedVertexHandle,
) -> Outcome {
    let (reached, latest, steps, spare, queue, open) = Default::default();
    let mut search = Search { disc, goal, longest, reached, latest, steps, spare, queue, open };
    let start = Stop { vertex: None, centre: from, normal: Vec2::ZERO, side: 0.0, length: 0.0, parent: 0, turn: 0.0 };
    let windows = Window::about(mesh, from, *near);
    *near = windows.first().map_or(*near, |window| window.vertices()[0].fix());
    search.reach(start, &windows);
    for count in 0.. {
        let Some(Reverse((estimate, slot))) = search.queue.pop() else { break };
        if (count % WATCH == 0 && disc.scene.deadline.passed())
            || search.steps.len() + search.reached.len() > MOST_STEPS
        {
            return Outcome::GaveUp;
        }
        search.spare.push(slot);
        let step = search.steps[slot];
        match step {
            Step::Look(stop, window) => search.look(stop, window, f64::from_bits(estimate)),
            Step::Arrive(stop) if search.is_beaten(&stop) || !search.is_clear(&stop) => {}
            Step::Arrive(stop) => match stop.vertex {
                Some(vertex) => search.reach(stop, &Vec::from_iter(Window::round(vertex))),
                None => return Outcome::Found(search.wraps(stop)),
            },
        }
    }
    Outcome::None
}

struct Search<'a> {
    disc: Disc<'a>,
    goal: Vec2,
    longest: f64,
    reached: Vec<Reached<'a>>,
    /// The last that was reached at each corner.
    latest: HashMap<usize, usize>,
    /// The steps that wait, the slots among them that are free again, and the order to take them in: by the bits of the
    /// least length of a way that takes them.
    steps: Vec<Step<'a>>,
    spare: Vec<usize>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    /// The windows that are being looked through.
    open: Vec<Window<'a>>,
}

impl<'a> Search<'a> {
    fn push(&mut self, estimate: f64, step: Step<'a>) {
        if estimate <= self.longest {
            let slot = self.spare.pop().unwrap_or(self.steps.len());
            if slot == self.steps.len() {
                self.steps.push(step)
            } else {
                self.steps[slot] = step
            }
            self.queue.push(Reverse((estimate.max(0.0).to_bits(), slot)));
        }
    }

    fn place(&self, stop: &Stop<'_>) -> Vec2 {
        self.disc.beside(stop.centre, stop.normal)
    }

    /// Takes a stop as reached, and queues what is seen from it in the triangles round it.
    fn reach(&mut self, stop: Stop<'a>, windows: &[Window<'a>]) {
        let (index, Stop { normal, side, centre, .. }) = (self.reached.len(), stop);
        // The angle to a direction, the way that the path turns, from a little before the normal.
        let bearing = |to: Vec2| (side * normal.angle_to(to) + SAME_ANGLE.sqrt()).rem_euclid(TAU);
        let corner = stop.vertex.map(|vertex| *vertex.data());
        let ends = corner.into_iter().flat_map(|corner| corner.walls).map(|wall| wall.left() * -side);
        let last_normal = ends.min_by(|a, b| bearing(*a).total_cmp(&bearing(*b))).unwrap_or(normal);
        let earlier = stop.vertex.and_then(|vertex| self.latest.insert(vertex.index(), index));
        self.reached.push(Reached { stop, clear_for: [0.0; 2], blocked_by: [f64::INFINITY; 2], last_normal, earlier });
        self.offer(index, None, 0.0);
        let widest = bearing(last_normal) + FRAC_PI_2 + SAME_ANGLE.sqrt();
        let mut offered = Vec::with_capacity(8);
        for window in windows {
            let [first, last] = window.vertices().map(|vertex| bearing(vertex.data().at - centre));
            let [first, last] = if side > 0.0 { [last, first] } else { [first, last] };
            if side == 0.0 || first <= widest || last < first {
                for vertex in window.vertices() {
                    if !offered.contains(&vertex.index()) {
                        offered.push(vertex.index());
                        self.see(index, vertex);
                    }
                }
                if let Some(estimate) = self.estimate(index, window) {
                    self.push(estimate, Step::Look(index, *window));
                }
            }
        }
    }

    /// Looks through a window, and on through those behind it that are about as promising.
    fn look(&mut self, index: usize, window: Window<'a>, estimate: f64) {
        let nearly_best = self.longest.min(estimate * (1.0 + NEARLY_BEST) + self.disc.radius);
        self.open.push(window);
        while let Some(window) = self.open.pop() {
            let (vertex, windows) = window.look_through(self.reached[index].stop.centre);
            vertex.into_iter().for_each(|vertex| self.see(index, vertex));
            for window in windows.into_iter().flatten() {
                match self.estimate(index, &window) {
                    Some(own) if own <= nearly_best => self.open.push(window),
                    Some(own) => self.push(own, Step::Look(index, window)),
                    None => {}
                }
            }
        }
    }

    /// The least length of a way that goes from a stop to a corner behind a window. `None` if no tangent leads there.
    fn estimate(&self, index: usize, window: &Window<'_>) -> Option<f64> {
        let (Reached { stop, last_normal, .. }, radius) = (&self.reached[index], self.disc.radius);
        let ends = window.is_open().then(|| window.ends(stop.centre))?;
        let is_beyond =
            |normal: Vec2, level: f64| ends.iter().all(|&end| normal.dot(end) > level + SAME_ANGLE * end.max_norm());
        // A corner farther out than this would need an earlier tangent, and one behind the last tangent a later one.
        let is_narrow = stop.normal.dot(*last_normal) >= 0.0;
        let is_passed = is_beyond(stop.normal, 2.0 * radius) || (is_narrow && is_beyond(-*last_normal, 0.0));
        (!is_passed).then(|| stop.length + way_through(ends, self.goal - stop.centre) - SHORTCUT * radius)
    }

    fn see(&mut self, index: usize, vertex: Vertex<'a>) {
        if vertex.data().is_convex() {
            [1.0, -1.0].into_iter().for_each(|side| self.offer(index, Some(vertex), side));
        }
    }

    /// Queues the tangent from a stop to one side of a corner, or to the goal, if a shortest path could take it.
    fn offer(&mut self, index: usize, vertex: Option<Vertex<'a>>, side: f64) {
        let (from, radius) = (self.reached[index].stop, self.disc.radius);
        let centre = vertex.map_or(self.goal, |vertex| vertex.data().at);
        // With the unit heading h, the centres differ by length × h + offset × (h turned to the left).
        let (apart, offset) = (centre - from.centre, (side - from.side) * radius);
        let squared = apart.length_squared() - offset * offset;
        let is_an_end = side == 0.0 || from.side == 0.0;
        if (squared < 0.0 && !is_an_end) || apart == Vec2::ZERO {
            return;
        }
        // An end that lies within the circle goes straight out to it.
        let heading = (apart * squared.max(0.0).sqrt() - apart.left() * offset).unit();
        let (leaving, normal) = (heading.left() * -from.side, heading.left() * -side);
        // An end may be nearer to a wall than the radius, and its tangent then meets the circle a little early.
        let faces = |vertex: Option<Vertex<'_>>, normal: Vec2| match vertex.map(|vertex| *vertex.data()) {
            Some(corner) if is_an_end => corner.is_off_conic || corner.faces(normal, EARLY_TANGENT),
            Some(corner) => corner.faces(normal, SAME_ANGLE),
            None => true,
        };
        if !(faces(from.vertex, leaving) && faces(vertex, normal)) {
            return;
        }
        let angle = if from.side == 0.0 { 0.0 } else { from.side * from.normal.angle_to(leaving) };
        let angle = if angle < SAME_ANGLE - PI { PI } else { angle };
        if angle < -SAME_ANGLE {
            return;
        }
        let straight = if squared < 0.0 { radius - apart.length() } else { squared.sqrt() };
        let (length, turn) = (from.length + radius * angle.max(0.0) + straight, from.side * angle.max(0.0));
        let stop = Stop { vertex, centre, normal, side, length, parent: index, turn };
        self.push(length + self.place(&stop).distance(self.goal), Step::Arrive(stop));
    }

    /// Whether the arc that leaves the stop before, and the tangent from there, are clear.
    fn is_clear(&mut self, stop: &Stop<'_>) -> bool {
        let before = self.reached[stop.parent].stop;
        let leaves_at = self.disc.beside(before.centre, before.normal.rotated(stop.turn));
        self.can_turn(stop.parent, stop.turn) && self.disc.can_move(leaves_at, self.place(stop))
    }

    /// Whether a path to another stop at the same corner, and on round the circle, is no longer.
    fn is_beaten(&mut self, stop: &Stop<'_>) -> bool {
        let mut other = stop.vertex.and_then(|vertex| self.latest.get(&vertex.index()).copied());
        while let Some(index) = other {
            let rival = self.reached[index].stop;
            let turn = rival.normal.angle_to(stop.normal);
            // An end that lies on the circle is a stop on both sides, and the one cannot stand for the other.
            let margin =
                if rival.side == stop.side { SAME_LENGTH * stop.length } else { -EARLY_TANGENT * self.disc.radius };
            let is_shorter = rival.length + self.disc.radius * turn.abs() <= stop.length + margin;
            if is_shorter && self.can_turn(index, turn) {
                return true;
            }
            other = self.reached[index].earlier;
        }
        false
    }

    /// Whether the circle is clear from a stop for this angle, either way.
    fn can_turn(&mut self, index: usize, turn: f64) -> bool {
        let (Reached { stop, clear_for, blocked_by, .. }, way) = (&mut self.reached[index], usize::from(turn > 0.0));
        if turn.abs() > clear_for[way] && turn.abs() < blocked_by[way] {
            let known = clear_for[way].copysign(turn);
            let rest = Wrap { corner: stop.centre, normal: stop.normal.rotated(known), turn: turn - known };
            *(if self.disc.can_wrap(rest) { &mut clear_for[way] } else { &mut blocked_by[way] }) = turn.abs();
        }
        turn.abs() <= clear_for[way]
    }

    /// The bends on the way to a stop, in order.
    fn wraps(&self, mut stop: Stop<'a>) -> Vec<Wrap> {
        let mut wraps = Vec::new();
        while stop.parent > 0 {
            let before = self.reached[stop.parent].stop;
            wraps.push(Wrap { corner: before.centre, normal: before.normal, turn: stop.turn });
            stop = before;
        }
        wraps.reverse();
        wraps
    }
}
