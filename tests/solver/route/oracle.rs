//! Ways among walls, by brute force.
//!
//! Whether there is a way comes from the walls alone: two places are parted once the walls, grown by the clearance, close a
//! ring round just one of them. How long it is comes from a visibility graph.

use std::f64::consts::{PI, TAU};

use curvebound::Region;

use crate::support::plane::{Point, edges, least, looped};
use crate::support::wall::Wall;

/// The sides of the polygon that stands for an ellipse, for a fence, and for the clearance round a corner.
const ELLIPSE_SIDES: u32 = 64;
const FENCE_SIDES: u32 = 128;
const CORNER_SIDES: u32 = 24;
/// A box this far out ends the plane, so that no way goes round the end of a line.
const FAR: f64 = 100.0;

/// All that is within `radius` of an edge. A circle's edge has no length.
#[derive(Clone, Copy)]
struct Piece {
    edge: [Point; 2],
    radius: f64,
}

pub struct Oracle {
    walls: Vec<Wall>,
    pieces: Vec<Piece>,
    /// The corners that a way may bend round, each with its radius.
    corners: Vec<(Point, f64)>,
    /// The true walls reach up to this much farther than the pieces, and never less far.
    pub error: f64,
}

/// The rings that the walls close as they grow: the clearance at which each does, and a bit for each place inside it.
pub struct Rings(Vec<(f64, u64)>);

impl Rings {
    /// The clearance at which the walls part two of the places.
    pub fn parting(&self, i: usize, j: usize) -> f64 {
        self.0.iter().find(|(_, inside)| (inside >> i ^ inside >> j) & 1 == 1).map_or(f64::INFINITY, |ring| ring.0)
    }
}

impl Oracle {
    pub fn new(walls: &[Wall]) -> Self {
        let far = [Point(-FAR, -FAR), Point(FAR, -FAR), Point(FAR, FAR), Point(-FAR, FAR)];
        let thin = |edge| Piece { edge, radius: 0.0 };
        let (mut pieces, mut corners) = (edges(&looped(&far)).map(thin).collect::<Vec<_>>(), Vec::new());
        let mut error = 0.0_f64;
        for wall in walls {
            match *wall {
                Wall::Line([a, b]) => pieces.push(thin([-2.0, 2.0].map(|k| a + (b - a) * (k * FAR / (b - a).norm())))),
                Wall::Conic { center, radii: [radius, other], keep: Region::Outside, .. } if radius == other => {
                    pieces.push(Piece { edge: [center; 2], radius });
                    corners.push((center, radius));
                }
                Wall::Conic { center, radii: [a, b], rotation, keep } => {
                    let is_fence = keep == Region::Inside;
                    let sides = if is_fence { FENCE_SIDES } else { ELLIPSE_SIDES };
                    let outward = (PI / f64::from(sides)).cos().recip();
                    let on_circle = |k| Point::polar(if is_fence { outward } else { 1.0 }, turn(k, sides));
                    let stretched = |Point(x, y)| center + Point(a * x, b * y).turned(rotation);
                    let ring: Vec<_> = (0..sides).map(on_circle).map(stretched).collect();
                    pieces.extend(edges(&looped(&ring)).map(thin));
                    corners.extend(ring.iter().filter(|_| !is_fence).map(|&p| (p, 0.0)));
                    error = error.max(a.max(b) * (outward - 1.0));
                }
                _ => {
                    pieces.extend(wall.sides().into_iter().map(thin));
                    corners.extend(wall.sides().concat().into_iter().map(|p| (p, 0.0)));
                }
            }
        }
        corners.sort_by(|a, b| (a.0.0, a.0.1, a.1).partial_cmp(&(b.0.0, b.0.1, b.1)).unwrap());
        corners.dedup();
        Self { walls: walls.to_vec(), pieces, corners, error }
    }

    /// The distance from the nearest wall. It is negative on the wrong side of any.
    pub fn room(&self, p: Point) -> f64 {
        let covers = |wall: &Wall| match *wall {
            Wall::Line([a, b]) => (b - a).cross(p - a) < 0.0,
            Wall::Conic { center, radii: [a, b], rotation, keep } => {
                let Point(x, y) = (p - center).turned(-rotation);
                (Point(x / a, y / b).norm() < 1.0) == (keep == Region::Outside)
            }
            _ => wall.covers(p),
        };
        let distance = least(self.pieces.iter().map(|piece| (p.to_edge(piece.edge) - piece.radius).abs()));
        if self.walls.iter().any(covers) { -distance } else { distance }
    }

    /// Whether all of the edge is at least this far from every wall.
    pub fn is_clear(&self, edge: [Point; 2], clearance: f64) -> bool {
        self.pieces.iter().all(|piece| {
            let reach = clearance + piece.radius;
            let is_beyond = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
                a.0.min(b.0) > c.0.max(d.0) + reach || a.1.min(b.1) > c.1.max(d.1) + reach
            };
            is_beyond(edge, piece.edge) || is_beyond(piece.edge, edge) || span(bridge(edge, piece.edge)) >= reach
        })
    }

    /// Whether two walls within `reach` of the place face each other across it.
    pub fn is_pinched(&self, p: Point, reach: f64) -> bool {
        let near = self.pieces.iter().filter(|piece| p.to_edge(piece.edge) - piece.radius <= reach);
        let toward: Vec<_> = near.map(|piece| foot(p, piece.edge) - p).collect();
        toward.iter().any(|a| toward.iter().any(|&b| a.angle_to(b).abs() > 0.75 * PI))
    }

    /// The rings that close up to this clearance, about at most 64 places.
    ///
    /// Pieces are joined in the order of their gaps. Each holds, for each place, whether the path from it to the first piece
    /// of its group crosses a ray from that place an odd number of times. A join within a group closes a ring.
    pub fn rings(&self, places: &[Point], clearance: f64) -> Rings {
        let (mut joins, count) = (Vec::new(), self.pieces.len());
        for (i, j) in (0..count).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (a, b) = (self.pieces[i], self.pieces[j]);
            let reach = 2.0 * clearance + a.radius + b.radius;
            if (a.edge[0] - b.edge[0]).norm() <= reach + span(a.edge) + span(b.edge) {
                let across = bridge(a.edge, b.edge);
                let half = (span(across) - a.radius - b.radius).max(0.0) / 2.0;
                joins.extend((half <= clearance).then_some((half, i, j, [a.edge[0], across[0], across[1], b.edge[0]])));
            }
        }
        joins.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut groups, mut rings) = ((0..count).map(|i| (i, 0_u64)).collect::<Vec<_>>(), Vec::new());
        for (half, i, j, path) in joins {
            let bit = |(k, &place): (usize, &Point)| u64::from(crosses_ray(&path, place)) << k;
            let odd = places.iter().enumerate().map(bit).sum::<u64>() ^ groups[i].1 ^ groups[j].1;
            let (kept, joined) = (groups[i].0, groups[j].0);
            if kept == joined {
                rings.push((half, odd));
            } else {
                groups.iter_mut().filter(|group| group.0 == joined).for_each(|group| *group = (kept, group.1 ^ odd));
            }
        }
        Rings(rings)
    }

    /// The length of a way through clear places, in order, that keeps a positive clearance. It bends at the vertices of
    /// polygons round the corners, so it is a little longer than the shortest, and may miss a gap with under 1% to spare.
    pub fn shortest(&self, places: &[Point], clearance: f64) -> Option<f64> {
        let mut nodes = Vec::new();
        for &(corner, radius) in &self.corners {
            let sides = if radius > 0.0 { 3 * CORNER_SIDES } else { CORNER_SIDES };
            let half = PI / f64::from(sides);
            for normal in (0..sides).map(|k| Point::polar(1.0, turn(k, sides))) {
                let at = corner + normal * ((radius + 1.0001 * clearance) / half.cos());
                nodes.extend(self.is_clear([at; 2], clearance).then_some((at, normal * (0.99 / half.sin()))));
            }
        }
        edges(places).map(|ends| self.search(&nodes, ends, clearance)).sum()
    }

    /// A* over all pairs of nodes. An edge must be tangent at both: its direction times a node's normal is at most 1.
    fn search(&self, nodes: &[(Point, Point)], [start, goal]: [Point; 2], clearance: f64) -> Option<f64> {
        let any = Point(0.0, 0.0);
        let mut open: Vec<_> = nodes.iter().chain([&(goal, any)]).map(|&node| (node, f64::INFINITY)).collect();
        let ((mut at, mut normal), mut length) = ((start, any), 0.0);
        while at != goal {
            for ((next, next_normal), best) in &mut open {
                let (step, is_end) = (*next - at, at == start || *next == goal);
                let is_tangent = is_end || step.dot(normal).abs().max(step.dot(*next_normal).abs()) <= step.norm();
                if is_tangent && length + step.norm() < *best && self.is_clear([at, *next], clearance) {
                    *best = length + step.norm();
                }
            }
            let reached = open.iter().enumerate().filter(|(_, (_, best))| best.is_finite());
            let estimates = reached.map(|(k, ((p, _), best))| (k, best + (goal - *p).norm()));
            ((at, normal), length) = open.swap_remove(estimates.min_by(|a, b| a.1.total_cmp(&b.1))?.0);
        }
        Some(length)
    }
}

fn turn(k: u32, sides: u32) -> f64 {
    TAU * f64::from(k) / f64::from(sides)
}

fn span([a, b]: [Point; 2]) -> f64 {
    (b - a).norm()
}

fn foot(p: Point, [a, b]: [Point; 2]) -> Point {
    if a == b { a } else { a + (b - a) * ((p - a).dot(b - a) / (b - a).dot(b - a)).clamp(0.0, 1.0) }
}

/// The nearest points of two edges.
fn bridge([a, b]: [Point; 2], [c, d]: [Point; 2]) -> [Point; 2] {
    let ([p, q], [r, s]) = ([a, b].map(|x| (d - c).cross(x - c)), [c, d].map(|x| (b - a).cross(x - a)));
    if p * q < -1e-18 && r * s < -1e-18 {
        return [a + (b - a) * (p / (p - q)); 2];
    }
    let others = [[b, foot(b, [c, d])], [foot(c, [a, b]), c], [foot(d, [a, b]), d]];
    others.into_iter().fold([a, foot(a, [c, d])], |best, pair| if span(pair) < span(best) { pair } else { best })
}

/// Whether the path crosses the ray from `place` toward +x an odd number of times.
fn crosses_ray(path: &[Point], place: Point) -> bool {
    let crosses =
        |&[a, b]: &[Point; 2]| (a.1 > place.1) != (b.1 > place.1) && ((b - a).cross(place - a) > 0.0) == (b.1 > a.1);
    edges(path).filter(crosses).count() % 2 == 1
}

#[test]
fn the_oracle_knows_a_door_and_the_way_round_a_circle() {
    let corners = [[0.0, 0.3], [0.0, 4.0], [5.0, 4.0], [5.0, -4.0], [0.0, -4.0], [0.0, -0.5]];
    let room = Oracle::new(&[Wall::Polyline(corners.map(Point::from).to_vec())]);
    let rings = room.rings(&[Point(2.0, 2.0), Point(-3.0, 1.0), Point(3.0, -2.0)], 1.0);
    assert_eq!([rings.parting(0, 1), rings.parting(0, 2)], [0.4, f64::INFINITY]);

    let circle = Wall::Conic { center: Point(0.0, 0.0), radii: [0.5; 2], rotation: 0.0, keep: Region::Outside };
    let length = Oracle::new(&[circle]).shortest(&[Point(-2.0, 0.0), Point(2.0, 0.0)], 0.5).unwrap();
    assert!((1.0..1.001).contains(&(length / (2.0 * 3.0_f64.sqrt() + PI / 3.0))), "{length}");
}
