//! Telling touching from crossing when there is no clearance.
//!
//! Distances cannot do it: both are 0. So a curve is clear when it has a *witness*, a polyline that stays within the
//! slack of it and never meets a wall. Near walls each node of the curve has a few candidate places, one or more in each
//! sector between the walls, and the witness is a chain of candidates whose edges are clear. A curve that changes sides
//! at a point on a wall, or slips through a gap of no width, has none.
//!
//! A *node* is an end of a flat piece, or a place on its chord that a wall comes near. The curve is *in the open* where
//! it is more than the slack from every wall. It needs no witness there, and a new one starts at the next wall.
//!
//! The search can miss a witness that exists, and then a clear curve is refused. It cannot make one up: every edge that
//! it takes is tested against every wall near it.

use std::f64::consts::{PI, TAU};

use super::collision::Hit;
use crate::geometry::tolerance::CLOSED_GAP;
use crate::geometry::{Capsule, Vec2};
use crate::scene::{Contact, Scene, Wall, WallShape};

/// The most walls at one node that candidates are made from. Every wall is still tested.
const MAX_WALLS: usize = 12;
/// Directions nearer than this are one.
const SAME_ANGLE: f64 = 1e-6;

/// Where a witness must start and end.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Ends {
    #[default]
    Free,
    /// At one place: the candidate at the start that has this index.
    Loop(usize),
    /// Beside the curve's two ends by these offsets, where they are given.
    Beside([Option<Vec2>; 2]),
}

/// A candidate that the witness can get to.
#[derive(Clone, Copy)]
struct Reached {
    at: Vec2,
    node: Vec2,
    span: usize,
    parent: Option<usize>,
}

/// The search for a witness, fed with a curve's pieces in order.
pub(super) struct Witness<'a> {
    scene: &'a Scene,
    slack: f64,
    only: Option<usize>,
    /// The candidates reached since the curve was last in the open. Those from `current` on are at the latest node.
    reached: Vec<Reached>,
    current: usize,
    started: bool,
    ends: Ends,
    /// Where a loop left from.
    home: Option<Vec2>,
    sides_at_start: usize,
    contacts: Option<Vec<Contact>>,
}

impl<'a> Witness<'a> {
    pub fn new(scene: &'a Scene, slack: f64, only: Option<usize>) -> Self {
        let (reached, ends, home, contacts) = Default::default();
        Self { scene, slack, only, reached, current: 0, started: false, ends, home, sides_at_start: 1, contacts }
    }

    pub fn prepare(&mut self, ends: Ends, keep_contacts: bool) {
        (self.ends, self.contacts) = (ends, keep_contacts.then(Vec::new));
    }

    pub fn sides_at_start(&self) -> usize {
        self.sides_at_start
    }

    /// Takes a piece that is clear without a witness.
    pub fn pass(&mut self) {
        self.retrace(self.current);
        self.started = true;
    }

    /// Takes a flat piece, with the walls that are near it.
    pub fn step(&mut self, span: usize, a: Vec2, b: Vec2, near: &[Wall<'_>]) -> Result<(), Hit> {
        if self.reached.is_empty() {
            self.start(span, a)?;
        }
        // A node wherever a corner or a conic comes near, so that the witness can bend round it.
        let (edge, mut fractions) = (Capsule::new(a, b, self.slack), Vec::new());
        for wall in near {
            match wall.shape {
                WallShape::Edge(from, to) => fractions
                    .extend([from, to].iter().filter(|&&v| edge.gap_to(v) <= 0.0).map(|v| v.fraction_along(a, b))),
                WallShape::Conic(_) | WallShape::Line(_) => fractions.push(wall.approach(a, b).fraction),
            }
        }
        fractions.sort_by(f64::total_cmp);
        let (mut last, apart) = (a, self.slack / 4.0);
        for (count, node) in fractions.into_iter().map(|fraction| a.lerp(b, fraction)).enumerate() {
            if self.scene.deadline.passed_at(count) {
                return Err((near[0].owner, node));
            }
            if node.distance(last) > apart && node.distance(b) > apart {
                self.advance(span, node)?;
                last = node;
            }
        }
        self.advance(span, b)
    }

    /// Ends the curve, and gives the contacts if they were asked for.
    pub fn finish(&mut self) -> Result<Vec<Contact>, Hit> {
        let mut last = self.current;
        let home =
            |node: Vec2| if let Ends::Beside([_, offset]) = self.ends { offset.map(|by| node + by) } else { self.home };
        if let Some((node, home)) = self.reached.last().and_then(|end| Some((end.node, home(end.node)?))) {
            let walls = self.walls(&Capsule::new(node, home, 2.0 * self.slack));
            let mut hit = None;
            let found =
                (self.current..self.reached.len()).find(|&i| self.is_open(self.reached[i].at, home, &walls, &mut hit));
            last = match (found, hit) {
                (None, Some(hit)) => return Err(hit),
                _ => found.unwrap_or(last),
            };
        }
        if let (Some(at), Some(&end)) = (self.home, self.reached.get(last))
            && at != end.at
        {
            self.reached.push(Reached { at, parent: Some(last), ..end });
            last = self.reached.len() - 1;
        }
        self.retrace(last);
        Ok(self.contacts.take().unwrap_or_default())
    }

    /// Starts at the curve's first point, or again where it comes in from the open.
    fn start(&mut self, span: usize, node: Vec2) -> Result<(), Hit> {
        let ends = if self.started { Ends::Free } else { self.ends };
        self.started = true;
        let walls = self.walls(&Capsule::disc(node, 2.0 * self.slack));
        let mut places = self.candidates(node, &walls)?;
        let solid = |at: Vec2| walls.iter().find(|wall| self.scene.is_solid(wall.owner, at));
        let inside = solid(places[0]).map(|wall| (wall.owner, node));
        places.retain(|&at| solid(at).is_none());
        if let (Some(hit), true) = (inside, places.is_empty()) {
            return Err(hit);
        }
        let first = match ends {
            Ends::Free => None,
            Ends::Beside([offset, _]) => offset.map(|by| node + by),
            Ends::Loop(side) => {
                (self.sides_at_start, self.home) = (places.len(), Some(places[side]));
                self.home
            }
        };
        if let Some(at) = first {
            self.reached.push(Reached { at, node, span, parent: None });
            self.spread(span, node, places, &walls);
        } else {
            self.reached.extend(places.into_iter().map(|at| Reached { at, node, span, parent: None }));
        }
        Ok(())
    }

    /// Moves on to the candidates at `node` that a clear edge leads to.
    fn advance(&mut self, span: usize, node: Vec2) -> Result<(), Hit> {
        let (earlier, from) = (self.current..self.reached.len(), self.reached[self.current].node);
        if from == node {
            return Ok(());
        }
        let walls = self.walls(&Capsule::new(from, node, 2.0 * self.slack));
        let (mut places, mut hit) = (self.candidates(node, &walls), None);
        self.current = earlier.end;
        if let Ok(places) = &mut places {
            places.retain(|&at| {
                let parent = earlier.clone().find(|&i| self.is_open(self.reached[i].at, at, &walls, &mut hit));
                self.reached.extend(parent.map(|_| Reached { at, node, span, parent }));
                parent.is_none()
            });
        }
        let places = places?;
        if let (Some((owner, place)), true) = (hit, self.current == self.reached.len()) {
            return Err((owner, from.lerp(node, place.fraction_along(from, node))));
        }
        self.spread(span, node, places, &walls);
        if self.contacts.is_none() {
            self.reached.drain(..self.current);
            self.current = 0;
        }
        Ok(())
    }

    /// Adds those of `places` that the witness can get to by stepping round the node.
    fn spread(&mut self, span: usize, node: Vec2, mut places: Vec<Vec2>, walls: &[Wall<'_>]) {
        let mut next = self.current;
        while let (Some(&Reached { at: from, .. }), false) = (self.reached.get(next), places.is_empty()) {
            places.retain(|&at| {
                let open = self.is_open(from, at, walls, &mut None);
                self.reached.extend(open.then_some(Reached { at, node, span, parent: Some(next) }));
                !open
            });
            next += 1;
        }
    }

    /// Whether an edge of the witness is clear. If not, `hit` gets what is in the way, unless it is already set.
    fn is_open(&self, a: Vec2, b: Vec2, walls: &[Wall<'_>], hit: &mut Option<Hit>) -> bool {
        let least = 0.5 * CLOSED_GAP * self.scene.scale.epsilon;
        let blocking = walls.iter().map(|wall| (wall.owner, wall.approach(a, b))).filter(|(_, near)| near.gap < least);
        let first = blocking.min_by(|x, y| x.1.fraction.total_cmp(&y.1.fraction));
        *hit = hit.or(first.map(|(owner, near)| (owner, a.lerp(b, near.fraction))));
        first.is_none()
    }

    fn walls(&self, capsule: &Capsule) -> Vec<Wall<'a>> {
        let mut walls = self.scene.walls_meeting(capsule);
        walls.retain(|wall| self.only.is_none_or(|owner| owner == wall.owner));
        if self.only.is_none() {
            walls.extend(self.scene.line_walls().filter(|wall| wall.meets(capsule)));
        }
        walls
    }

    /// The places within the slack of `node` that are off every wall, those farthest off first. There is at least one.
    fn candidates(&self, node: Vec2, walls: &[Wall<'_>]) -> Result<Vec<Vec2>, Hit> {
        let close: Vec<_> = walls.iter().filter(|wall| wall.gap_to(node) <= 2.0 * self.slack).collect();
        let Some(touched) = close.iter().find(|wall| wall.gap_to(node) <= self.slack) else { return Ok(vec![node]) };
        let (mut angles, mut centers) = (Vec::new(), vec![node]);
        for wall in close.iter().take(MAX_WALLS) {
            let along = match wall.shape {
                WallShape::Edge(from, to) => {
                    for vertex in [from, to] {
                        let new = centers.iter().all(|center| center.distance(vertex) > self.slack / 16.0);
                        centers.extend((new && vertex.distance(node) < self.slack).then_some(vertex));
                    }
                    to - from
                }
                WallShape::Conic(_) | WallShape::Line(_) => wall.approach(node, node).normal.left(),
            };
            angles.extend([0.0, PI].map(|turn| (along.angle() + turn).rem_euclid(TAU)));
        }
        angles.sort_by(f64::total_cmp);
        angles.dedup_by(|later, earlier| *later - *earlier < SAME_ANGLE);
        let next = |i: usize| angles.get(i + 1).copied().unwrap_or(angles[0] + TAU);
        let directions = (0..angles.len()).flat_map(|i| [angles[i], 0.5 * (angles[i] + next(i))]).map(Vec2::from_angle);
        let places =
            directions.flat_map(|d| centers.iter().map(move |&center| center + d * self.room_toward(node, center, d)));
        let gap = |at: Vec2| close.iter().map(|wall| wall.gap_to(at)).fold(f64::INFINITY, f64::min);
        let mut places: Vec<_> = places.chain([node]).map(|at| (gap(at), at)).collect();
        places.retain(|&(gap, _)| gap >= CLOSED_GAP * self.scene.scale.epsilon);
        places.sort_by(|x, y| y.0.total_cmp(&x.0));
        if places.is_empty() {
            Err((touched.owner, node))
        } else {
            Ok(places.into_iter().map(|place| place.1).collect())
        }
    }

    /// How far from `center` along a unit direction the slack about `node` reaches.
    fn room_toward(&self, node: Vec2, center: Vec2, direction: Vec2) -> f64 {
        let (ahead, aside) = ((node - center).dot(direction), (node - center).cross(direction));
        ahead + (self.slack * self.slack - aside * aside).max(0.0).sqrt()
    }

    /// Notes the witness that ends at candidate `last`, and forgets the other candidates.
    fn retrace(&mut self, last: usize) {
        if let (Some(contacts), Some(&end)) = (&mut self.contacts, self.reached.get(last)) {
            let known = contacts.len();
            let chain = std::iter::successors(Some(end), |step| step.parent.map(|i| self.reached[i]));
            contacts.extend(chain.filter(|step| step.at != step.node).map(|step| Contact {
                span: step.span,
                place: step.node,
                offset: step.at - step.node,
            }));
            contacts[known..].reverse();
        }
        self.reached.clear();
        self.current = 0;
    }
}
