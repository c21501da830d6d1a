//! The clearance from obstacles: every constraint but the lines.
//!
//! A shape is halved until the capsule round each piece is clear of the walls, or the piece is [`FLAT`]. A flat piece is
//! judged by its chord: by distance if there is a clearance, and by a [`Witness`] if there is none. So a straight run
//! along a wall is one piece, and a touch costs a few pieces at each depth.
//!
//! This looks only at boundaries. The caller must show that the curve starts on the free side of them all.

use std::collections::BTreeMap;

use super::collision::{Collision, Hit};
use super::lines::too_low;
use super::witness::{Ends, Witness};
use crate::geometry::tolerance::{CONIC_TOUCH, FLAT, Slack};
use crate::geometry::{Capsule, Cubic, Piece, Shape, Vec2};
use crate::scene::{Contact, Contacts, Scene, Wall, WallShape};

/// Whether a chain is a loop. If a loop starts on a wall, its witness must come back to where it started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topology {
    Open,
    Closed,
}

impl Topology {
    pub fn of(closed: bool) -> Self {
        if closed { Self::Closed } else { Self::Open }
    }

    fn ends(self) -> Ends {
        if self == Self::Closed { Ends::Loop(0) } else { Ends::Free }
    }
}

/// One run of the test along a curve.
struct Subdivision<'a> {
    scene: &'a Scene,
    /// The least distance that passes, or with a witness, the distance beyond which a piece needs none.
    required_gap: f64,
    witness: Option<Witness<'a>>,
    /// A stack of the walls that are near the pieces being cut.
    walls: Vec<Wall<'a>>,
    steps: usize,
}

impl<'a> Subdivision<'a> {
    /// `only` leaves out every constraint but one.
    fn new(scene: &'a Scene, slack: Slack, only: Option<usize>) -> Self {
        let (clearance, epsilon) = (scene.clearance, scene.scale.epsilon);
        let required = clearance - slack.epsilons() * epsilon.min(clearance);
        let touching = scene.is_touching_allowed() || required <= FLAT * epsilon;
        let required_gap = if touching { slack.epsilons() * epsilon } else { required };
        let witness = touching.then(|| Witness::new(scene, required_gap, only));
        Self { scene, required_gap, witness, walls: Vec::new(), steps: 0 }
    }

    /// Follows a piece against every wall near it.
    fn follow(&mut self, piece: &Piece, index: usize) -> Result<(), Hit> {
        self.walls.clear();
        let (scene, walls) = (self.scene, &mut self.walls);
        scene.for_walls(&Capsule::around(piece).padded(self.required_gap), |wall| walls.push(wall));
        self.subdivide(piece, index, 0, 0)
    }

    /// Follows a piece against the walls on the stack from `first` up.
    fn subdivide(&mut self, piece: &Piece, index: usize, first: usize, depth: u32) -> Result<(), Hit> {
        let (capsule, top) = (Capsule::around(piece), self.walls.len());
        let zone = capsule.padded(self.required_gap);
        for i in first..top {
            if self.walls[i].meets(&zone) {
                self.walls.push(self.walls[i]);
            }
        }
        let flat = capsule.radius <= FLAT * self.scene.scale.epsilon;
        if !flat && self.clears_a_lone_conic(piece, &zone, top) {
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
            // Only an early refusal: the halves are still tested.
            None => self.keeps_off(capsule.b, capsule.b, top)?,
        }
        if !flat {
            let (early, late) = piece.split();
            self.subdivide(&early, index, top, depth + 1)?;
            self.subdivide(&late, index, top, depth + 1)?;
        }
        self.walls.truncate(top);
        Ok(())
    }

    /// Whether the only wall near a piece is a conic, and the piece is clear of it. Its free side is connected, so no
    /// witness is needed there.
    fn clears_a_lone_conic(&self, piece: &Piece, zone: &Capsule, first: usize) -> bool {
        let ([Wall { shape: WallShape::Conic(conic), .. }], Piece::Cubic { part, .. }) = (&self.walls[first..], piece)
        else {
            return false;
        };
        match self.witness {
            Some(_) => {
                conic.holds(part, -CONIC_TOUCH * self.required_gap)
                    && !self.scene.line_walls().any(|line| line.meets(zone))
            }
            None => conic.holds(part, self.required_gap),
        }
    }

    /// Checks that an edge keeps the required gap from the walls on the stack from `first` up.
    fn keeps_off(&self, a: Vec2, b: Vec2, first: usize) -> Result<(), Hit> {
        let close = self.walls[first..].iter().map(|wall| (wall.owner, wall.approach(a, b)));
        let worst = close.filter(|(_, near)| near.gap < self.required_gap).min_by(|x, y| x.1.gap.total_cmp(&y.1.gap));
        worst.map_or(Ok(()), |(owner, near)| Err((owner, a.lerp(b, near.fraction))))
    }
}

/// The first place where a chain of shapes does not keep the clearance from an obstacle.
pub(crate) fn obstacle_collision<'s, I>(scene: &Scene, chain: I, topology: Topology, slack: Slack) -> Option<Collision>
where
    I: IntoIterator<Item = &'s Shape, IntoIter: Clone>,
{
    follow_chain(scene, chain.into_iter().copied(), topology.ends(), slack, false).err()
}

/// Tests the guide against the obstacles. Where it touches a wall, this notes in the scene which side it is on.
pub(crate) fn clear_guide(scene: &mut Scene, points: &[Vec2], topology: Topology) -> Result<(), Collision> {
    let spans = 0..points.len() - usize::from(topology == Topology::Open);
    let chords = spans.map(|span| chord(points[span], points[(span + 1) % points.len()]));
    scene.contacts = Contacts::new(
        follow_chain(scene, chords, topology.ends(), Slack::Guide, true)?,
        points,
        topology == Topology::Closed,
        scene.origin,
    );
    Ok(())
}

/// Tests the shapes in order. With `keep_contacts`, it gives the witness's offset from each node on a wall.
pub(super) fn follow_chain(
    scene: &Scene,
    chain: impl Iterator<Item = Shape> + Clone,
    mut ends: Ends,
    slack: Slack,
    keep_contacts: bool,
) -> Result<Vec<Contact>, Collision> {
    if !scene.has_obstacles() {
        return Ok(Vec::new());
    }
    // A loop that starts on a wall must come back on the side that it left by, so each side is tried in turn.
    let mut farthest = None::<Collision>;
    loop {
        let mut test = Subdivision::new(scene, slack, None);
        if let Some(witness) = &mut test.witness {
            witness.prepare(ends, keep_contacts);
        }
        let (mut last, mut end) = (0, None);
        let outcome = chain.clone().enumerate().try_for_each(|(index, shape)| {
            last = index;
            // Shapes join only to ε, and a wall can be thinner than that.
            if let Some(end) = end.replace(shape.end()).filter(|&end| end != shape.start()) {
                test.follow(&Piece::of(&chord(end, shape.start()).relative_to(scene.origin)), index)?;
            }
            test.follow(&Piece::of(&shape.relative_to(scene.origin)), index)
        });
        let outcome = outcome.and_then(|()| match (ends, end, chain.clone().next()) {
            (Ends::Loop(_), Some(end), Some(first)) if end != first.start() => {
                test.follow(&Piece::of(&chord(end, first.start()).relative_to(scene.origin)), last)
            }
            _ => Ok(()),
        });
        let Some(mut witness) = test.witness else {
            return outcome.map(|()| Vec::new()).map_err(|hit| Collision::new(scene, last, hit));
        };
        let collision = match outcome.and_then(|()| witness.finish()) {
            Ok(contacts) => return Ok(contacts),
            Err(hit) => farthest.filter(|known| known.index >= last).unwrap_or(Collision::new(scene, last, hit)),
        };
        match ends {
            Ends::Loop(side) if side + 1 < witness.sides_at_start() => ends = Ends::Loop(side + 1),
            _ => return Err(collision),
        }
        farthest = Some(collision);
    }
}

/// Each constraint whose boundary the shape, taken by itself, does not keep the clearance from.
pub(crate) fn collisions_of(scene: &Scene, shape: &Shape, index: usize) -> Vec<Collision> {
    let shape = shape.relative_to(scene.origin);
    let (piece, mut near) = (Piece::of(&shape), BTreeMap::<usize, Vec<Wall<'_>>>::new());
    let zone = Capsule::around(&piece).padded(scene.clearance + scene.scale.epsilon);
    scene.for_walls(&zone, |wall| near.entry(wall.owner).or_default().push(wall));
    let obstacles = near.into_iter().take_while(|_| !scene.deadline.passed()).filter_map(|(owner, walls)| {
        Subdivision { walls, ..Subdivision::new(scene, Slack::Proof, Some(owner)) }.subdivide(&piece, index, 0, 0).err()
    });
    let lines = scene.lines().iter().filter_map(|line| Some((line.owner, too_low(scene, line, &shape, Slack::Proof)?)));
    lines.chain(obstacles).map(|hit| Collision::new(scene, index, hit)).collect()
}

/// An edge as a shape. Its control points are its ends, so that rounding cannot bend it.
pub(super) fn chord(a: Vec2, b: Vec2) -> Shape {
    Cubic::polynomial([a, a, b, b]).into()
}
