//! The one clearance test.
//!
//! A shape is cut into pieces until the capsule round each is clear of the walls, or the piece is flat to a small share
//! of ε. A flat piece is judged by its chord: by distance if there is a clearance, and by a [`Witness`] if there is
//! none. So a straight run along a wall is one piece, and a touch costs a few pieces at each depth.

use std::collections::BTreeMap;

use super::footholds::{Foothold, Footholds};
use super::scene::Scene;
use super::slack::{FLAT, Slack, TOUCHING};
use super::wall::{Form, Wall};
use super::witness::{Ends, Witness};
use crate::geometry::{Capsule, Cubic, Piece, Shape, Vec2};

/// A place where a curve does not keep the clearance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Breach {
    /// The index of the shape, or of the chord.
    pub index: usize,
    pub constraint: usize,
    pub point: Vec2,
}

/// Whether a curve's end must be on the same side of every wall as its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Open,
    Closed,
}

impl Scope {
    fn ends(self) -> Ends {
        if self == Self::Closed { Ends::Loop(0) } else { Ends::Free }
    }
}

/// One run of the test along a curve.
struct Probe<'a> {
    scene: &'a Scene,
    /// The least distance that passes, or with a witness, the distance beyond which a piece needs none.
    reach: f64,
    witness: Option<Witness<'a>>,
    /// A stack of the walls that are near the pieces being cut.
    walls: Vec<Wall<'a>>,
    steps: usize,
}

/// The constraint that stops a probe, and where, relative to the origin.
pub(super) type Stop = (usize, Vec2);

impl<'a> Probe<'a> {
    /// `only` leaves out every constraint but one.
    fn new(scene: &'a Scene, slack: Slack, only: Option<usize>) -> Self {
        let (clearance, epsilon) = (scene.clearance, scene.scale.epsilon);
        let required = clearance - slack.share() * epsilon.min(clearance);
        let touching = clearance <= TOUCHING * epsilon || required <= FLAT * epsilon;
        let reach = if touching { slack.share() * epsilon } else { required };
        let witness = touching.then(|| Witness::new(scene, reach, only));
        Self { scene, reach, witness, walls: Vec::new(), steps: 0 }
    }

    /// Follows a piece against every wall near it.
    fn follow(&mut self, piece: &Piece, index: usize) -> Result<(), Stop> {
        self.walls.clear();
        let (scene, walls) = (self.scene, &mut self.walls);
        scene.for_walls(&Capsule::around(piece).padded(self.reach), |wall| walls.push(wall));
        self.cut(piece, index, 0, 0)
    }

    /// Follows a piece against the walls on the stack from `first` up.
    fn cut(&mut self, piece: &Piece, index: usize, first: usize, depth: u32) -> Result<(), Stop> {
        let (capsule, top) = (Capsule::around(piece), self.walls.len());
        let zone = capsule.padded(self.reach);
        for i in first..top {
            if self.walls[i].meets(&zone) {
                self.walls.push(self.walls[i]);
            }
        }
        let flat = capsule.radius <= FLAT * self.scene.scale.epsilon;
        if !flat && self.is_held_by_a_lone_conic(piece, &zone, top) {
            self.walls.truncate(top);
        }
        let Some(&Wall { owner, .. }) = self.walls.get(top) else {
            if let Some(witness) = &mut self.witness {
                witness.pass();
            }
            return Ok(());
        };
        self.steps += 1;
        if depth == Piece::MAX_DEPTH || self.scene.deadline.passed_at(self.steps) {
            return Err((owner, capsule.a));
        }
        match &mut self.witness {
            Some(witness) if flat => witness.step(index, capsule.a, capsule.b, &self.walls[top..])?,
            Some(_) => {}
            None if flat => self.keeps_off(capsule.a, capsule.b, top)?,
            None => self.keeps_off(capsule.b, capsule.b, top)?,
        }
        if !flat {
            let (early, late) = piece.split();
            self.cut(&early, index, top, depth + 1)?;
            self.cut(&late, index, top, depth + 1)?;
        }
        self.walls.truncate(top);
        Ok(())
    }

    /// Whether the only wall near a piece is a conic, and the piece is clear of it. Its free side is all of a piece, so no
    /// witness is needed there.
    fn is_held_by_a_lone_conic(&self, piece: &Piece, zone: &Capsule, first: usize) -> bool {
        let ([Wall { form: Form::Conic(conic), .. }], Piece::Cubic { part, .. }) = (&self.walls[first..], piece) else {
            return false;
        };
        match self.witness {
            Some(_) => conic.holds(part, -0.9 * self.reach) && !self.scene.line_walls().any(|line| line.meets(zone)),
            None => conic.holds(part, self.reach),
        }
    }

    /// Holds an edge against the walls on the stack from `first` up, by distance.
    fn keeps_off(&self, a: Vec2, b: Vec2, first: usize) -> Result<(), Stop> {
        let close = self.walls[first..].iter().map(|wall| (wall.owner, wall.approach(a, b)));
        let worst = close.filter(|(_, near)| near.gap < self.reach).min_by(|x, y| x.1.gap.total_cmp(&y.1.gap));
        worst.map_or(Ok(()), |(owner, near)| Err((owner, a.lerp(b, near.share))))
    }
}

impl Scene {
    /// Whether a chain of shapes keeps the clearance, with no obstacle between it and its chord. The chord is clear.
    pub fn clears(&self, chain: &[Shape]) -> bool {
        let (Some(first), Some(last)) = (chain.first(), chain.last()) else { return true };
        self.clears_beside(chain, &[first.start(), last.end()])
    }

    /// Whether a chain of shapes keeps the clearance, with no obstacle between it and a clear polyline with its ends.
    pub fn clears_beside(&self, chain: &[Shape], polyline: &[Vec2]) -> bool {
        let guide = |index: usize| if index + 1 == chain.len() { polyline } else { &polyline[..1] };
        let beside_guide = || Ends::Beside(self.footholds.of_chord(polyline[0], polyline[polyline.len() - 1]));
        self.line_breach(chain, Slack::Scheme).is_none()
            && (self.is_in_the_open(chain, polyline)
                || (self.run(chain.iter().copied(), beside_guide(), Slack::Scheme, false).is_ok()
                    && self
                        .obstacle_between(chain.iter().enumerate().map(|(i, shape)| (shape, guide(i).iter().copied())))
                        .is_none()))
    }

    /// Whether one capsule about the chain's chord holds all of it and the polyline, and meets no wall.
    pub fn is_in_the_open(&self, chain: &[Shape], polyline: &[Vec2]) -> bool {
        if !self.has_obstacles() {
            return true;
        }
        let (a, b) = (chain[0].start() - self.origin, chain[chain.len() - 1].end() - self.origin);
        let hull = chain.iter().flat_map(|shape| shape.relative_to(self.origin).hull());
        let points = hull.chain(polyline.iter().map(|&p| p - self.origin));
        let width = points.map(|p| p.distance_to_edge(a, b)).fold(0.0, f64::max);
        self.is_vacant(&Capsule::new(a, b, width + self.clearance + self.scale.epsilon))
    }

    /// Whether a chain of shapes that starts at a clear point keeps the clearance, whatever its chord does.
    /// This has the certifier's slack, so it passes any part of a certified curve.
    pub fn keeps_clearance(&self, chain: &[Shape]) -> bool {
        self.breach(chain, Scope::Open, Slack::Proof).is_none()
    }

    /// Whether a straight edge between two samples keeps the clearance, to the looser bound of a polyline.
    /// Lines need no test, since both samples are clear of them.
    pub fn clears_edge(&self, a: Vec2, b: Vec2) -> bool {
        self.obstacle_breach([&chord(a, b)], Scope::Open, Slack::Polyline).is_none()
    }

    /// Where a chain of shapes that starts at a clear point does not keep the clearance.
    pub fn breach(&self, chain: &[Shape], scope: Scope, slack: Slack) -> Option<Breach> {
        self.line_breach(chain, slack).or_else(|| self.obstacle_breach(chain, scope, slack))
    }

    /// The first of the shapes that is on the wrong side of a line.
    pub fn line_breach<'s>(&self, shapes: impl IntoIterator<Item = &'s Shape>, slack: Slack) -> Option<Breach> {
        let mut steps = 0;
        shapes.into_iter().enumerate().find_map(|(index, shape)| {
            let shape = shape.relative_to(self.origin);
            self.lines.iter().find_map(|line| {
                steps += 1;
                let place =
                    if self.deadline.passed_at(steps) { Some(shape.start()) } else { line.breach(&shape, slack) };
                place.map(|point| self.breach_at(index, (line.owner, point)))
            })
        })
    }

    /// [`Self::breach`] for all but the lines.
    pub fn obstacle_breach<'s, I>(&self, chain: I, scope: Scope, slack: Slack) -> Option<Breach>
    where
        I: IntoIterator<Item = &'s Shape, IntoIter: Clone>,
    {
        self.run(chain.into_iter().copied(), scope.ends(), slack, false).err()
    }

    /// Holds the guide through clear points against the obstacles, and notes how it gets past those that it touches.
    pub fn thread_guide(&mut self, points: &[Vec2], scope: Scope) -> Result<(), Breach> {
        let spans = 0..points.len() - usize::from(scope == Scope::Open);
        let chords = spans.map(|span| chord(points[span], points[(span + 1) % points.len()]));
        self.footholds = Footholds::new(
            self.run(chords, scope.ends(), Slack::Guide, true)?,
            points,
            scope == Scope::Closed,
            self.origin,
        );
        Ok(())
    }

    fn run(
        &self,
        chain: impl Iterator<Item = Shape> + Clone,
        mut ends: Ends,
        slack: Slack,
        keep_footholds: bool,
    ) -> Result<Vec<Foothold>, Breach> {
        if !self.has_obstacles() {
            return Ok(Vec::new());
        }
        // A loop that starts on a wall must come back on the side that it left by, so each side is tried in turn.
        let mut farthest = None::<Breach>;
        loop {
            let mut probe = Probe::new(self, slack, None);
            if let Some(witness) = &mut probe.witness {
                witness.prepare(ends, keep_footholds);
            }
            let (mut last, mut end) = (0, None);
            let outcome = chain.clone().enumerate().try_for_each(|(index, shape)| {
                last = index;
                // Shapes join only to ε, and a wall can be thinner than that.
                if let Some(end) = end.replace(shape.end()).filter(|&end| end != shape.start()) {
                    probe.follow(&Piece::of(&chord(end, shape.start()).relative_to(self.origin)), index)?;
                }
                probe.follow(&Piece::of(&shape.relative_to(self.origin)), index)
            });
            let Some(mut witness) = probe.witness else {
                return outcome.map(|()| Vec::new()).map_err(|stop| self.breach_at(last, stop));
            };
            let breach = match outcome.and_then(|()| witness.finish()) {
                Ok(footholds) => return Ok(footholds),
                Err(stop) => farthest.filter(|known| known.index >= last).unwrap_or(self.breach_at(last, stop)),
            };
            match ends {
                Ends::Loop(side) if side + 1 < witness.sides_at_start() => ends = Ends::Loop(side + 1),
                _ => return Err(breach),
            }
            farthest = Some(breach);
        }
    }

    /// Each constraint whose boundary the shape, taken by itself, does not keep the clearance from.
    pub fn breaches_of(&self, shape: &Shape, index: usize) -> Vec<Breach> {
        let shape = shape.relative_to(self.origin);
        let (piece, mut near) = (Piece::of(&shape), BTreeMap::<usize, Vec<Wall<'_>>>::new());
        let zone = Capsule::around(&piece).padded(self.clearance + self.scale.epsilon);
        self.for_walls(&zone, |wall| near.entry(wall.owner).or_default().push(wall));
        let obstacles = near.into_iter().take_while(|_| !self.deadline.passed()).filter_map(|(owner, walls)| {
            Probe { walls, ..Probe::new(self, Slack::Proof, Some(owner)) }.cut(&piece, index, 0, 0).err()
        });
        let lines = self.lines.iter().filter_map(|line| Some((line.owner, line.breach(&shape, Slack::Proof)?)));
        lines.chain(obstacles).map(|stop| self.breach_at(index, stop)).collect()
    }

    pub(super) fn breach_at(&self, index: usize, (constraint, point): Stop) -> Breach {
        Breach { index, constraint, point: point + self.origin }
    }
}

/// An edge as a shape. Its control points are its ends, so that rounding cannot bend it.
fn chord(a: Vec2, b: Vec2) -> Shape {
    Cubic::polynomial([a, a, b, b]).into()
}
