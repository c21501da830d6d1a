//! Constraints, and a chain's distance from them by brute force.

use curvebound::{Circle, Constraint, Ellipse, Grid, Line, Polygon, Polyline, Region, Side};

use super::plane::{Point, Similarity, between_edges, edges, least, looped, winding};

#[derive(Clone, Debug)]
pub enum Wall {
    /// The free side is on the left, going from the first point to the second.
    Line([Point; 2]),
    Polyline(Vec<Point>),
    /// The outline, then any holes.
    Polygon {
        rings: Vec<Vec<Point>>,
        keep: Region,
    },
    /// A circle if the radii are equal.
    Conic {
        center: Point,
        radii: [f64; 2],
        rotation: f64,
        keep: Region,
    },
    /// `blocked[row][column]`.
    Grid {
        origin: Point,
        cell: f64,
        blocked: Vec<Vec<bool>>,
    },
}

impl Wall {
    pub fn constraint(&self) -> Constraint {
        let list = |points: &Vec<Point>| points.iter().map(|&p| p.into()).collect::<Vec<[f64; 2]>>();
        match *self {
            Self::Line([from, to]) => {
                let mut line = Line::through(from.into(), to.into());
                line.keep = Some(Side::Positive);
                Constraint::Line(line)
            }
            Self::Polyline(ref points) => Constraint::Polyline(Polyline::new(list(points))),
            Self::Polygon { ref rings, keep } => {
                let mut polygon = Polygon::new(list(&rings[0]));
                (polygon.holes, polygon.keep) = (rings[1..].iter().map(list).collect(), Some(keep));
                Constraint::Polygon(polygon)
            }
            Self::Conic { center, radii: [radius, other], keep, .. } if radius == other => {
                let mut circle = Circle::new(center.into(), radius);
                circle.keep = Some(keep);
                Constraint::Circle(circle)
            }
            Self::Conic { center, radii, rotation, keep } => {
                let mut ellipse = Ellipse::new(center.into(), radii);
                (ellipse.rotation, ellipse.keep) = (rotation, Some(keep));
                Constraint::Ellipse(ellipse)
            }
            Self::Grid { origin, cell, ref blocked } => {
                let data = blocked.iter().flatten().map(|&blocked| if blocked { 100 } else { 0 }).collect();
                Constraint::Grid(Grid::new(origin.into(), cell, blocked[0].len(), blocked.len(), data))
            }
        }
    }

    /// The wall's image. `None` for a grid that would no longer be upright.
    pub fn moved(&self, by: &Similarity) -> Option<Self> {
        let all = |points: &Vec<Point>| points.iter().map(|&p| by.apply(p)).collect();
        Some(match *self {
            Self::Line([a, b]) => Self::Line(if by.mirror { [b, a] } else { [a, b] }.map(|p| by.apply(p))),
            Self::Polyline(ref points) => Self::Polyline(all(points)),
            Self::Polygon { ref rings, keep } => Self::Polygon { rings: rings.iter().map(all).collect(), keep },
            Self::Conic { center, radii, rotation, keep } => Self::Conic {
                center: by.apply(center),
                radii: radii.map(|radius| radius * by.scale),
                rotation: by.angle + if by.mirror { -rotation } else { rotation },
                keep,
            },
            Self::Grid { .. } if by.mirror || by.angle != 0.0 => return None,
            Self::Grid { origin, cell, ref blocked } => {
                Self::Grid { origin: by.apply(origin), cell: cell * by.scale, blocked: blocked.clone() }
            }
        })
    }

    /// The least distance from the chain to the wall. It is below `-slack` if the chain goes into or through the
    /// wall by more than that.
    pub fn gap(&self, chain: &[Point], slack: f64) -> f64 {
        match *self {
            Self::Line([a, b]) => least(chain.iter().map(|&p| (b - a).cross(p - a) / (b - a).norm())),
            Self::Conic { center, radii, rotation, keep } => {
                let local: Vec<Point> = chain.iter().map(|&p| (p - center).turned(-rotation)).collect();
                conic_gap(&local, radii, keep)
            }
            _ => {
                let sides = self.sides();
                if sides.iter().any(|&side| goes_through(chain, side, slack)) {
                    return f64::NEG_INFINITY;
                }
                let depth = |&p: &Point| -least(sides.iter().map(|&side| p.to_edge(side)));
                let deepest = least(chain.iter().filter(|&&p| self.covers(p)).map(depth));
                deepest.min(least(sides.iter().map(|&side| chain_to_edge(chain, side))))
            }
        }
    }

    /// Points of the wall. A curve that passes it on the guide's side encloses none of them with the guide.
    pub fn landmarks(&self) -> Vec<Point> {
        match *self {
            Self::Line(_) | Self::Conic { keep: Region::Inside, .. } => Vec::new(),
            Self::Conic { center, .. } => vec![center],
            _ => self.sides().concat(),
        }
    }

    pub fn sides(&self) -> Vec<[Point; 2]> {
        match *self {
            Self::Line(_) | Self::Conic { .. } => Vec::new(),
            Self::Polyline(ref points) => edges(points).collect(),
            Self::Polygon { ref rings, .. } => {
                rings.iter().flat_map(|r| edges(&looped(r)).collect::<Vec<_>>()).collect()
            }
            Self::Grid { origin, cell, ref blocked } => {
                let at = |x: usize, y: usize| origin + Point(x as f64, y as f64) * cell;
                let mut sides = Vec::new();
                for (x, y) in (0..=blocked.len()).flat_map(|y| (0..=blocked[0].len()).map(move |x| (x, y))) {
                    let covered = |dx: f64, dy: f64| self.covers(at(x, y) + Point(dx, dy) * cell);
                    sides.extend((covered(0.5, 0.5) != covered(0.5, -0.5)).then(|| [at(x, y), at(x + 1, y)]));
                    sides.extend((covered(0.5, 0.5) != covered(-0.5, 0.5)).then(|| [at(x, y), at(x, y + 1)]));
                }
                sides
            }
        }
    }

    /// Whether `p` is in the forbidden region of a polygon or a grid.
    pub fn covers(&self, p: Point) -> bool {
        match *self {
            Self::Polygon { ref rings, keep } => {
                let inside = rings.iter().filter(|ring| winding(&looped(ring), p) != 0).count() % 2 == 1;
                inside == (keep == Region::Outside)
            }
            Self::Grid { origin, cell, ref blocked } => {
                let Point(x, y) = (p - origin) * cell.recip();
                x < 0.0 || y < 0.0 || blocked.get(y as usize).and_then(|row| row.get(x as usize)) != Some(&false)
            }
            _ => false,
        }
    }
}

/// Tests only those edges of the chain that are near enough to matter.
fn chain_to_edge(chain: &[Point], side: [Point; 2]) -> f64 {
    let distances: Vec<f64> = chain.iter().map(|p| p.to_edge(side)).collect();
    let best = least(distances.iter().copied());
    let near = edges(chain).zip(distances).filter(|&([a, b], distance)| distance - (b - a).norm() <= best);
    best.min(least(near.map(|(edge, _)| between_edges(edge, side))))
}

/// Whether the chain gets from more than `slack` on one side of the edge to as far on the other, between its ends.
fn goes_through(chain: &[Point], [a, b]: [Point; 2], slack: f64) -> bool {
    let (length, along) = ((b - a).norm(), (b - a) * (b - a).norm().recip());
    let between_ends = |x: f64| x > slack && x < length - slack;
    let mut came_from = 0.0;
    for edge in edges(chain) {
        let [p, q] = edge.map(|p| Point((p - a).dot(along), along.cross(p - a)));
        let reaches = |level: f64| (p.1 - level) * (q.1 - level) <= 0.0 && p.1 != q.1;
        for side in [(p.1 - q.1).signum(), (q.1 - p.1).signum()].into_iter().filter(|side| reaches(side * slack)) {
            let inside = between_ends(p.0 + (q.0 - p.0) * (side * slack - p.1) / (q.1 - p.1));
            if inside && came_from == -side {
                return true;
            }
            came_from = if inside { side } else { 0.0 };
        }
        if !between_ends(q.0) {
            came_from = 0.0;
        }
    }
    false
}

/// The distance from an ellipse is convex along an edge, so inside it is least at a vertex, and outside a search
/// by thirds finds it.
fn conic_gap(chain: &[Point], radii: [f64; 2], keep: Region) -> f64 {
    let distances: Vec<f64> = chain.iter().map(|&p| from_ellipse(p, radii)).collect();
    if keep == Region::Inside {
        return least(distances.iter().map(|distance| -distance));
    }
    let mut best = least(distances.iter().copied());
    for ([mut a, mut b], distance) in edges(chain).zip(distances) {
        if distance - (b - a).norm() <= best {
            for _ in 0..50 {
                let (first, second) = (a + (b - a) * (1.0 / 3.0), a + (b - a) * (2.0 / 3.0));
                if from_ellipse(first, radii) < from_ellipse(second, radii) { b = second } else { a = first }
            }
            best = best.min(from_ellipse(a, radii));
        }
    }
    best
}

/// The distance from an upright ellipse about the origin, negative inside. It bisects for the foot of the normal.
pub fn from_ellipse(p: Point, [a, b]: [f64; 2]) -> f64 {
    if a == b {
        return p.norm() - a;
    }
    let p = Point(p.0.abs(), p.1.abs());
    let on_circle = |u: f64| Point(1.0 - u * u, 2.0 * u) * (1.0 + u * u).recip();
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        let Point(cos, sin) = on_circle(middle);
        if (Point(a * cos, b * sin) - p).dot(Point(-a * sin, b * cos)) > 0.0 { high = middle } else { low = middle }
    }
    let Point(cos, sin) = on_circle(low);
    (Point(a * cos, b * sin) - p).norm().copysign(Point(p.0 / a, p.1 / b).norm() - 1.0)
}

#[test]
fn the_oracle_measures_known_gaps() {
    let chain = [Point(-9.0, 3.0), Point(9.0, 3.0)];
    let ellipse = |radii| Wall::Conic { center: Point(1.0, 0.0), radii, rotation: 0.0, keep: Region::Outside };
    assert!((ellipse([5.0, 2.0]).gap(&chain, 1e-9) - 1.0).abs() < 1e-9);
    assert!(ellipse([0.5, 4.0]).gap(&chain, 1e-9) < -0.3);
    let post = |top: f64| Wall::Polyline(vec![Point(0.0, 0.0), Point(0.0, top)]).gap(&chain, 1e-9);
    assert_eq!([post(2.5), post(3.0), post(3.001)], [0.5, 0.0, f64::NEG_INFINITY]);
    let grid = |cell: f64| Wall::Grid { origin: Point(-10.0, 0.0), cell, blocked: vec![vec![false, false]] };
    assert_eq!([grid(10.0).gap(&chain, 1e-9), grid(9.0).gap(&chain, 1e-9)], [1.0, f64::NEG_INFINITY]);
}
