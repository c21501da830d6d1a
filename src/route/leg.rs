//! One leg of the guide, between two clear points.

use std::sync::Arc;

use spade::handles::FixedVertexHandle;

use super::disc::Disc;
use super::nearest::{Site, clear_place, walls_meeting};
use super::search::{Outcome, shortest};
use crate::geometry::{Capsule, Vec2};
use crate::model::{Error, ErrorCode};
use crate::scene::{Mesh, Scene};

/// An end that is too near a wall for the disc starts from a clear place within this many radii. In a sharp wedge that may
/// be `WEDGE` times what the disc has to spare.
const LEAD_IN: f64 = 2.0;
const WEDGE: f64 = 16.0;
/// An end beside a conic is lifted by at most this fraction of its room from the other walls.
const LIFT: f64 = 0.05;
/// The tries at sliding the step from an end along the way, each half as far as the last.
const SLIDES: i32 = 12;
/// A wider way may be this many times as long as the shortest.
const DETOUR: f64 = 1.27;
/// Bisections of the width of such a way.
const WIDTH_BISECTIONS: usize = 5;
/// The two sides of a narrow place that cannot be avoided are widened apart, from this many preferred clearances away, and
/// so on to this depth.
const PAST_THE_PINCH: f64 = 2.0;
const PINCH_DEPTH: u32 = 3;
/// A vertex of the guide within this many ε of the one before it, or of the edge between its neighbours, is dropped.
const NEEDLESS: f64 = 4.0;

/// What finds the legs of one request.
pub(super) struct Router<'a> {
    pub scene: &'a Scene,
    /// The solver's own test of a chord between two clear points, which allows it to touch.
    pub is_clear: &'a dyn Fn(Vec2, Vec2) -> bool,
    /// Built when a leg first needs it.
    mesh: Option<Arc<Mesh>>,
    near: FixedVertexHandle,
}

/// The narrowest place on a way.
pub(super) struct Pinch {
    /// Midway between the two walls.
    pub place: Vec2,
    pub width: f64,
    /// The edge of the way that passes there, and the fraction of that.
    edge: usize,
    fraction: f64,
}

impl<'a> Router<'a> {
    pub fn new(scene: &'a Scene, is_clear: &'a dyn Fn(Vec2, Vec2) -> bool) -> Self {
        Self { scene, is_clear, mesh: None, near: FixedVertexHandle::from_index(0) }
    }

    /// The place near a clear point from which a disc can set out.
    pub fn lead_in(&self, disc: Disc<'_>, point: Vec2, toward: Vec2) -> Option<Vec2> {
        let spare = Disc::for_clearance(self.scene, self.scene.clearance).radius - self.scene.clearance;
        let reach = (LEAD_IN * disc.radius).max(WEDGE * spare);
        let place = match disc.can_move(point, point) {
            true => point,
            false => clear_place(disc, Site { point, inside: &[], toward }, reach)?,
        };
        let lifted = above_polygon(disc, place).filter(|&lifted| disc.can_move(place, lifted));
        lifted.into_iter().chain([place]).find(|&place| place == point || (self.is_clear)(point, place))
    }

    /// The shortest way for the disc between two of its clear places, with both, if it is no longer than `longest`.
    pub fn between(&mut self, disc: Disc<'_>, ends: [Vec2; 2], longest: f64) -> Result<Option<Vec<Vec2>>, Error> {
        if disc.can_move(ends[0], ends[1]) {
            return Ok(Some(ends.to_vec()));
        }
        let mesh = match &self.mesh {
            Some(mesh) => mesh,
            None => self.mesh.insert(self.scene.mesh()?),
        };
        match shortest(mesh, disc, ends, longest, &mut self.near) {
            Outcome::Found(wraps) => Ok(Some([&ends[..1], &disc.vertices(&wraps), &ends[1..]].concat())),
            Outcome::None => Ok(None),
            Outcome::GaveUp => self.scene.deadline.voids(Err(gave_up())),
        }
    }

    /// The same between two clear points, which may be too near a wall for the disc.
    pub fn way(&mut self, disc: Disc<'_>, [from, to]: [Vec2; 2], longest: f64) -> Result<Option<Vec<Vec2>>, Error> {
        let (Some(first), Some(last)) = (self.lead_in(disc, from, to), self.lead_in(disc, to, from)) else {
            return Ok(None);
        };
        Ok(self.between(disc, [first, last], longest)?.map(|way| self.led_in(way, [from, to])))
    }

    /// A way with these points as its ends, in place of its own where that is clear, and with no needless vertex.
    pub fn led_in(&self, way: Vec<Vec2>, [from, to]: [Vec2; 2]) -> Vec<Vec2> {
        let near = NEEDLESS * self.scene.scale.epsilon;
        let (mut kept, last) = (vec![from], way.len() - 1);
        for (k, &vertex) in way.iter().enumerate() {
            let (before, after) = (kept[kept.len() - 1], way.get(k + 1).copied().unwrap_or(to));
            let is_needless = k == 0 || k == last || vertex.distance_to_edge(before, after) <= near;
            let is_repeated = vertex.distance(before).min(vertex.distance(to)) <= near;
            if is_repeated || (is_needless && (self.is_clear)(before, after)) {
                continue;
            }
            // A step straight off a wall would make a sharp turn. It is slid along the way, to leave at a slant.
            let (end, along) = if k == 0 { (from, after) } else { (to, before) };
            let mut slid = (1..=SLIDES).map(|halvings| vertex.lerp(along, 0.5_f64.powi(halvings)));
            let slid = (k == 0 || k == last).then(|| slid.find(|&place| (self.is_clear)(end, place))).flatten();
            kept.push(slid.unwrap_or(vertex));
        }
        kept.push(to);
        kept
    }

    /// A way like this one that keeps as much of the `preferred` clearance as it can, and is not much longer.
    pub fn widened(&mut self, way: Vec<Vec2>, preferred: f64) -> Result<Vec<Vec2>, Error> {
        self.widened_to_depth(way, preferred, PINCH_DEPTH)
    }

    fn widened_to_depth(&mut self, mut way: Vec<Vec2>, preferred: f64, depth: u32) -> Result<Vec<Vec2>, Error> {
        let (scene, ends, whole) = (self.scene, [way[0], way[way.len() - 1]], length(&way));
        let mut range = [Disc::for_clearance(scene, scene.clearance).radius, preferred.min(whole)];
        // A short leg has no other passage to take, and the scheme moves it off the walls.
        if range[1] <= range[0] || (way.len() == 2 && whole < PAST_THE_PINCH * preferred) {
            return Ok(way);
        }
        for step in 0..=WIDTH_BISECTIONS {
            let radius = if step == 0 { range[1] } else { 0.5 * (range[0] + range[1]) };
            match self
                .way(Disc { scene, radius }, ends, DETOUR * whole)?
                .filter(|wider| length(wider) <= DETOUR * whole)
            {
                Some(wider) if step == 0 => return Ok(wider),
                Some(wider) => (way, range[0]) = (wider, radius),
                None => range[1] = radius,
            }
        }
        let Some(Pinch { edge, fraction, .. }) = self.pinch(&way, range[1]).filter(|_| depth > 0) else {
            return Ok(way);
        };
        let at = length(&way[..=edge]) + fraction * way[edge].distance(way[edge + 1]);
        let (before, rest) = split(&way, at - PAST_THE_PINCH * preferred);
        let (middle, after) = split(&rest, at + PAST_THE_PINCH * preferred - length(&before));
        let mut parts = [before, middle, after];
        for part in [0, 2].into_iter().filter(|&part| parts[part].len() > 1).collect::<Vec<_>>() {
            parts[part] = self.widened_to_depth(std::mem::take(&mut parts[part]), preferred, depth - 1)?;
        }
        Ok(self.led_in(parts.concat(), ends))
    }

    /// The narrowest place on a way, if the walls there are not much more than twice `radius` apart.
    pub fn pinch(&self, way: &[Vec2], radius: f64) -> Option<Pinch> {
        let (scene, mut narrowest) = (self.scene, None::<Pinch>);
        for (edge, pair) in way.windows(2).enumerate().take_while(|_| !scene.deadline.passed()) {
            let [a, b] = [pair[0] - scene.origin, pair[1] - scene.origin];
            for wall in walls_meeting(scene, &Capsule::new(a, b, 1.1 * radius)) {
                let near = wall.approach(a, b);
                let foot = a.lerp(b, near.fraction);
                let [_, Some(opposite)] = scene.nearest_on_each_side([foot; 2], near.normal, 2.2 * radius) else {
                    continue;
                };
                let width = near.gap + opposite.gap;
                if narrowest.as_ref().is_none_or(|known| width < known.width) {
                    let place = scene.origin + foot - (near.normal * near.gap + opposite.normal * opposite.gap) * 0.5;
                    narrowest = Some(Pinch { place, width, edge, fraction: near.fraction });
                }
            }
        }
        narrowest
    }
}

/// A place near `place` that is outside the mesh's polygon round any conic beside it, if `place` itself may not be.
fn above_polygon(disc: Disc<'_>, place: Vec2) -> Option<Vec2> {
    let (scene, local) = (disc.scene, place - disc.scene.origin);
    let (wall, height) = scene.polygon_over(local, disc.radius)?;
    // Beside another wall the polygon is far finer, and a step as high might pass that wall on the wrong side.
    let others = walls_meeting(scene, &Capsule::disc(local, disc.radius + height / LIFT));
    let gaps = others.iter().filter(|other| other.owner != wall.owner).map(|other| other.gap_to(local) - disc.radius);
    let room = gaps.fold(f64::INFINITY, f64::min);
    if room < height.min(LIFT * scene.scale.size) {
        // In the wedge between the conic and a wall that meets it, the way out is along the wedge.
        let wider = Disc { scene, radius: disc.radius + height.min(LIFT * LIFT * scene.scale.size) };
        let out =
            clear_place(wider, Site { point: place, inside: &[], toward: place }, WEDGE * (wider.radius - disc.radius));
        if out.is_some() {
            return out;
        }
    }
    let height = height.min(LIFT * room);
    (height > NEEDLESS * scene.scale.epsilon).then(|| place + wall.approach(local, local).normal * height)
}

fn length(way: &[Vec2]) -> f64 {
    way.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The parts of a way before and after an arc length. Each has the place between them.
fn split(way: &[Vec2], mut at: f64) -> (Vec<Vec2>, Vec<Vec2>) {
    if at <= 0.0 {
        return (way[..1].to_vec(), way.to_vec());
    }
    for (edge, pair) in way.windows(2).enumerate() {
        let length = pair[0].distance(pair[1]);
        if at < length {
            let place = [pair[0].lerp(pair[1], at / length)];
            return ([&way[..=edge], &place].concat(), [&place, &way[edge + 1..]].concat());
        }
        at -= length;
    }
    (way.to_vec(), way[way.len() - 1..].to_vec())
}

fn gave_up() -> Error {
    let detail =
        "The search for a route grew past its limit, and gave up. Add a point on the way, or send less of the map.";
    Error::new(ErrorCode::LimitExceeded, detail).at("/route")
}
