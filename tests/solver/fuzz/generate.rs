//! Requests for every scheme, among every kind of constraint. Most can be solved, and many only just.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use curvebound::Region;
use serde_json::{Value, json};

use crate::support::plane::{Point, Similarity};
use crate::support::random::{KINDS, Random};
use crate::support::scene::Scene;
use crate::support::wall::Wall;

const SCHEMES: [&str; 9] =
    ["fair", "fair", "fair", "end-weights", "inner-weights", "hermite", "convex", "a-spline", "tangent"];
/// The side of the lattice, in steps.
const SIDE: i32 = 8;

pub fn request(random: &mut Random) -> Value {
    let name = random.pick(&SCHEMES);
    let scene = match random.0.u8(..5) {
        _ if name == "tangent" => over_a_conic(random),
        0 | 1 => on_a_lattice(random),
        2 => awkward(random),
        _ => random.scene(&KINDS),
    };
    let far = random.magnitude(1.0, 1e15);
    let (scene, unit) = [random.similarity(far), upright(random), Similarity::NONE]
        .into_iter()
        .skip(random.0.usize(..3))
        .find_map(|by| Some((scene.moved(&by)?, by.scale)))
        .unwrap();

    let marked = name != "tangent" && random.0.u8(..3) == 0;
    let points: Vec<_> =
        scene.points.iter().map(|&p| if marked { point(random, p, name, unit) } else { xy(p) }).collect();
    let constraints: Vec<_> = scene.walls.iter().map(|wall| constraint(random, wall)).collect();
    let mut request = json!({
        "points": points, "closed": scene.closed, "constraints": constraints, "clearance": scene.clearance,
        "scheme": scheme(random, name, unit),
    });
    if name == "fair" && random.0.bool() {
        request["tolerance"] = json!(unit * random.magnitude(1e-4, 30.0));
    }
    if name == "fair" && random.0.u8(..5) == 0 {
        request["max_curvature"] = json!(random.magnitude(0.1, 100.0) / unit);
    }
    match random.0.u8(..8) {
        0 => request["sampling"] = json!({"max_deviation": unit * random.magnitude(1e-5, 100.0)}),
        1 => request["sampling"] = json!({"spacing": unit * random.magnitude(0.05, 100.0)}),
        2 => request["sampling"] = json!({"per_segment": random.0.u8(1..9)}),
        3 => request["sampling"] = json!("none"),
        _ => {}
    }
    if name == "fair" && random.0.u8(..4) == 0 {
        add_vehicle(random, &mut request, unit);
    }
    request
}

fn add_vehicle(random: &mut Random, request: &mut Value, unit: f64) {
    (request["route"], request["reversing"]) = (json!(random.0.bool()), json!(random.0.bool()));
    if random.0.bool() {
        let size = unit * random.magnitude(1e-4, 3.0);
        request["footprint"] = random.star(Point(0.0, 0.0), 0.3 * size, size).into_iter().map(xy).collect();
    }
    if random.0.bool() {
        request["max_curvature"] = json!(random.magnitude(0.1, 100.0) / unit);
    }
}

/// A change of unit and origin that grids survive: to map coordinates, or to the ends of the allowed range.
fn upright(random: &mut Random) -> Similarity {
    let (scale, x) =
        random.pick(&[(1.0, 5_334e3), (0.05, 5_334e3), (0.1, 0.3), (1e13, 0.0), (1e-30, 0.0), (1.0, 1e12)]);
    Similarity { scale, shift: Point(x / 8.0, x), ..Similarity::NONE }
}

/// Whole numbers, so that points fall on walls, on corners, in line and on each other.
fn on_a_lattice(random: &mut Random) -> Scene {
    let node = |random: &mut Random| Point(f64::from(random.0.i32(0..=SIDE)), f64::from(random.0.i32(0..=SIDE)));
    let mut points = vec![node(random)];
    for _ in 0..random.0.usize(1..9) {
        let step = Point(f64::from(random.0.i32(-2..=2)), f64::from(random.0.i32(-2..=2)));
        let next = points[points.len() - 1] + step;
        points.push(if random.0.u8(..4) == 0 { node(random) } else { next });
    }
    let clearance = random.pick(&[0.0, 0.0, 0.0, 0.5, 1.0]);
    let mut scene = Scene { points, closed: random.0.u8(..4) == 0, walls: Vec::new(), clearance };
    for _ in 0..random.0.usize(..30) {
        let (a, b, c) = (node(random), node(random), node(random));
        let keep = random.pick(&[Region::Outside, Region::Outside, Region::Inside]);
        let radii = [f64::from(random.0.u8(1..6)), f64::from(random.0.u8(1..6))];
        let wall = match random.0.u8(..7) {
            _ if (b - a).cross(c - a) == 0.0 => continue,
            0 => Wall::Line([a, b]),
            1 => Wall::Polyline([a, b, c][..random.0.usize(2..4)].to_vec()),
            2 => Wall::Polygon { rings: vec![vec![a, b, c]], keep },
            3 => {
                let ring = [(0.0, 0.0), (radii[0], 0.0), (radii[0], radii[1]), (0.0, radii[1])];
                Wall::Polygon { rings: vec![ring.map(|(x, y)| a + Point(x, y)).to_vec()], keep }
            }
            4 => Wall::Conic { center: a, radii: [radii[0]; 2], rotation: 0.0, keep },
            5 => Wall::Conic { center: a, radii, rotation: 0.0, keep },
            _ => {
                let blocked = (0..=SIDE).map(|_| (0..=SIDE).map(|_| random.0.u8(..12) == 0).collect()).collect();
                Wall::Grid { origin: Point(0.0, 0.0), cell: 1.0, blocked }
            }
        };
        // Walls that the guide touches are the hardest cases.
        let room = wall.gap(&scene.guide(), 1e-9) - clearance;
        if room > -1e-9 && (room < 1e-9 || random.0.u8(..4) == 0) {
            scene.walls.push(wall);
        }
    }
    scene
}

/// Chords of very different lengths, turns of very nearly 0 or π, and walls that all but touch the guide.
fn awkward(random: &mut Random) -> Scene {
    let (mut points, mut heading) = (vec![Point(0.0, 0.0)], random.pick(&[0.0, 1.0]));
    let shortest = random.pick(&[0.5, 1e-3, 1e-12]);
    for _ in 0..random.pick(&[2, 3, 5, 8, 30]) {
        let offset = random.magnitude(1e-16, 0.1) * random.pick(&[-1.0, 0.0, 1.0]);
        heading += random.pick(&[0.0, 0.0, 0.0, PI, PI / 2.0, -1.0]) + offset;
        points.push(points[points.len() - 1] + Point::polar(random.magnitude(shortest, 5.0), heading));
    }
    let clearance = random.pick(&[0.0, 0.0, 1e-9, 0.2]);
    let mut scene = Scene { points, closed: random.0.u8(..5) == 0, walls: Vec::new(), clearance };
    for _ in 0..random.0.usize(..6) {
        let (kind, offset) = (random.pick(&KINDS), random.magnitude(1e-14, 1e-2));
        let wall = random.wall(kind, &scene.guide(), clearance + offset);
        if wall.gap(&scene.guide(), 1e-12) > clearance {
            scene.walls.push(wall);
        }
    }
    scene
}

fn over_a_conic(random: &mut Random) -> Scene {
    let radii = [random.between(0.5, 2.0), random.pick(&[0.01, 1.0, 2.0])];
    let conic = Wall::Conic { center: Point(0.0, 0.0), radii, rotation: 0.0, keep: Region::Outside };
    let points = [-1.0, 1.0].map(|side| Point(side * random.between(2.0, 6.0), random.between(-4.0, 4.0))).to_vec();
    Scene { points, closed: false, walls: vec![conic], clearance: random.pick(&[0.0, 0.1]) }
}

fn xy(p: Point) -> Value {
    json!([p.0, p.1])
}

fn point(random: &mut Random, p: Point, scheme: &str, unit: f64) -> Value {
    let mut point = json!({"x": p.0, "y": p.1});
    match random.0.u8(..8) {
        0 => point["corner"] = json!(true),
        1 => point["heading"] = json!(random.between(-PI, PI)),
        2 => point["heading"] = json!(FRAC_PI_4 * f64::from(random.0.i8(-4..5))),
        3 if scheme == "fair" => point["tolerance"] = json!(unit * random.magnitude(1e-9, 10.0)),
        _ => {}
    }
    if !["convex", "inner-weights"].contains(&scheme) && random.0.u8(..8) == 0 {
        point["curvature"] = json!(random.pick(&[-1.0, 0.0, 1.0]) * random.magnitude(1e-6, 1e4) / unit);
    }
    point
}

fn scheme(random: &mut Random, name: &str, unit: f64) -> Value {
    let mut pair = |low: f64, high: f64| [(); 2].map(|()| random.magnitude(low, high));
    let mut scheme = match name {
        "end-weights" | "inner-weights" => json!({"fullness": pair(1e-3, 1.0), "inflection_arm": pair(1e-4, 0.5)}),
        "hermite" if pair(0.5, 2.0)[0] < 1.0 => json!({"speeds": pair(0.1 * unit, 1e3 * unit)}),
        "hermite" => json!({"weights": pair(1e-3, 1e3)}),
        "convex" => json!({"tension": "natural", "parameter": random.pick(&["chord", "chord", "x"])}),
        "a-spline" => json!({"near_distance": pair(1e-6 * unit, 100.0 * unit)[0]}),
        "tangent" => json!({"angle": random.between(0.0, TAU), "tangent_line": random.0.u8(..4) == 0}),
        _ => json!({}),
    };
    scheme["type"] = json!(name);
    if name == "tangent" || random.0.u8(..3) == 0 { scheme } else { json!(name) }
}

fn constraint(random: &mut Random, wall: &Wall) -> Value {
    let all = |points: &Vec<Point>| points.iter().map(|&p| xy(p)).collect::<Value>();
    let side = |keep: &Region| if *keep == Region::Inside { "inside" } else { "outside" };
    let (mut constraint, keep) = match wall {
        Wall::Line([from, to]) if random.0.bool() => (json!({"type": "line", "through": [xy(*from), xy(*to)]}), "left"),
        Wall::Line([from, to]) => {
            let Point(dx, dy) = *to - *from;
            (json!({"type": "line", "a": -dy, "b": dx, "c": dy * from.0 - dx * from.1}), "positive")
        }
        Wall::Polyline(points) => return json!({"type": "polyline", "points": all(points)}),
        Wall::Polygon { rings, keep } => {
            let holes: Value = rings[1..].iter().map(all).collect();
            (json!({"type": "polygon", "points": all(&rings[0]), "holes": holes}), side(keep))
        }
        Wall::Conic { center, radii: [radius, other], keep, .. } if radius == other => {
            (json!({"type": "circle", "center": xy(*center), "radius": radius}), side(keep))
        }
        Wall::Conic { center, radii, rotation, keep } => {
            (json!({"type": "ellipse", "center": xy(*center), "radii": radii, "rotation": rotation}), side(keep))
        }
        Wall::Grid { origin, cell, blocked } => {
            let values = |blocked: &bool| if *blocked { [100, 65, -1] } else { [0, 0, 64] };
            let data: Vec<i8> = blocked.iter().flatten().map(|cell| random.pick(&values(cell))).collect();
            return json!({
                "type": "grid", "origin": xy(*origin), "resolution": cell, "width": blocked[0].len(),
                "height": blocked.len(), "data": data,
            });
        }
    };
    if random.0.u8(..4) > 0 {
        constraint["keep"] = json!(keep);
    }
    constraint
}
