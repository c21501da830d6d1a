//! What must hold of any reply.

use curvebound::{Region, Segment};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::client::Reply;
use super::wrap::Case;
use crate::support::curve::trace;
use crate::support::plane::{Point, corners, edges, points};
use crate::support::scene::Scene;
use crate::support::wall::Wall;

/// How closely curves are traced, as a fraction of their size.
const TRACE: f64 = 1e-5;
/// The oracle's own rounding, as a fraction of the largest number in a constraint.
const ROUNDING: f64 = 1e-14;
/// Below this size, products of lengths underflow in the oracle.
const SMALLEST: f64 = 1e-60;

type Verdict = Result<(), String>;

pub fn judge(case: &Case, reply: &Reply) -> Verdict {
    let words = || reply.body.split(|c: char| !c.is_alphanumeric());
    let says_nan = words().any(|word| word == "NaN" || word == "inf");
    if reply.status != 200 {
        let problem: Value = serde_json::from_str(&reply.body).map_err(|_| format!("not a problem: {}", reply.body))?;
        // Damaged bytes can spell a number that is not finite, which the problem then shows.
        let quotes_input = case.request.is_none();
        let sound = [400, 413, 422].contains(&reply.status) && problem["detail"].is_string();
        let gives_up = problem["code"] == "no_solution" && case.request.as_ref().is_some_and(must_be_solved);
        return if sound && !gives_up && (!says_nan || quotes_input) { Ok(()) } else { Err(reply.body.clone()) };
    }
    if says_nan && !case.target.ends_with("batch") {
        return Err("the reply has a number that is not finite".into());
    }
    if !reply.body.starts_with('{') {
        return Ok(());
    }
    let body: Value = serde_json::from_str(&reply.body).map_err(|error| format!("the reply is not JSON: {error}"))?;
    has_no_null("", &body)?;
    match &case.request {
        Some(request) if body["segments"].is_array() => holds(request, &body),
        _ => Ok(()),
    }
}

/// `fair` finds a curve for any clear guide, where the vehicle is a point and no point is given a heading or a curvature.
fn must_be_solved(request: &Value) -> bool {
    let is_fair = request["scheme"] == "fair" || request["scheme"]["type"] == "fair";
    let is_free = |point: &Value| point["heading"].is_null() && point["curvature"].is_null();
    is_fair
        && request["footprint"].is_null()
        && request["points"].as_array().is_some_and(|points| points.iter().all(is_free))
}

/// JSON has no NaN, so that is written as null.
fn has_no_null(name: &str, value: &Value) -> Verdict {
    match value {
        Value::Null if name != "min_clearance" => Err(format!("`{name}` is null")),
        Value::Array(items) => items.iter().try_for_each(|item| has_no_null(name, item)),
        Value::Object(fields) => fields.iter().try_for_each(|(name, value)| has_no_null(name, value)),
        _ => Ok(()),
    }
}

fn read<T: DeserializeOwned>(value: &Value) -> T {
    T::deserialize(value).unwrap_or_else(|error| panic!("{error}: {value}"))
}

fn point(value: &Value) -> Point {
    let [x, y] = if value.is_object() { [&value["x"], &value["y"]] } else { [&value[0], &value[1]] };
    Point(read(x), read(y))
}

fn chain(value: &Value) -> Vec<Point> {
    value.as_array().into_iter().flatten().map(point).collect()
}

fn segment(value: &Value) -> Segment {
    if value["weights"].is_array() {
        return Segment::rational_cubic(read(&value["control_points"]), read(&value["weights"]));
    }
    Segment::a_spline(read(&value["control_points"]), read(&value["delta"]), read(&value["kappa"]))
}

/// Whether the curve and its polyline keep the clearance, and the figures agree with them.
fn holds(request: &Value, reply: &Value) -> Verdict {
    let clearance = request["clearance"].as_f64().unwrap_or(0.0);
    let scene = Scene { points: chain(&request["points"]), closed: false, walls: Vec::new(), clearance };
    if scene.size() < SMALLEST {
        return Ok(());
    }
    let segments: Vec<Segment> = reply["segments"].as_array().into_iter().flatten().map(segment).collect();
    let length: f64 = read(&reply["report"]["length"]);
    let joints: Vec<[f64; 2]> = segments.iter().map(|segment| segment.control_points()[0]).collect();
    let [low, high] = corners(&points(&joints));
    let slack = TRACE * scene.size().max((high - low).norm()).max(length / 10.0) + scene.epsilon();
    let curve = trace(&segments, slack);
    let allowed = 1e-3 * length + 2.0 * curve.len() as f64 * scene.epsilon() + slack * segments.len() as f64;
    if (chain_length(&curve) - length).abs() > allowed {
        let traced: f64 = segments.iter().map(|segment| close_length(segment, slack)).sum();
        if (traced - length).abs() > allowed {
            return Err(format!("the length is {traced}, not {length}"));
        }
    }

    let polyline = chain(&reply["polyline"]["points"]);
    let is_warned = reply["warnings"].to_string().contains("polyline_cuts_constraint");
    if !polyline.is_empty() && !read::<Vec<f64>>(&reply["polyline"]["arc_length"]).is_sorted() {
        return Err("`arc_length` falls".into());
    }
    for (index, constraint) in request["constraints"].as_array().into_iter().flatten().enumerate() {
        let (sides, rounding) = (walls(constraint, scene.points[0]), ROUNDING * largest(constraint));
        let keeps = |chain: &[Point], slack: f64| {
            sides.iter().any(|wall| wall.gap(chain, slack + rounding) >= clearance - slack - rounding)
        };
        if !keeps(&curve, 2.0 * slack) {
            return Err(format!("the curve crosses constraint {index}"));
        }
        if !polyline.is_empty() && !is_warned && !keeps(&polyline, 101.0 * scene.epsilon()) {
            return Err(format!("the polyline crosses constraint {index}"));
        }
        if reply["report"]["min_clearance"].is_null() {
            return Err("`min_clearance` is null".into());
        }
    }
    Ok(())
}

fn chain_length(chain: &[Point]) -> f64 {
    edges(chain).map(|[a, b]| (b - a).norm()).sum()
}

/// The longer of two chains on the segment. The trace alone misses a curve that runs back along itself.
fn close_length(segment: &Segment, error: f64) -> f64 {
    let even: Vec<Point> = (0..=4000).map(|i| segment.point_at(f64::from(i) / 4000.0).into()).collect();
    chain_length(&even).max(chain_length(&trace(std::slice::from_ref(segment), error)))
}

/// The largest coordinate or length in a constraint.
fn largest(value: &Value) -> f64 {
    match value {
        Value::Array(items) => items.iter().map(largest).fold(0.0, f64::max),
        Value::Object(_) => {
            let fields = ["through", "points", "holes", "center", "radius", "radii", "origin", "resolution"];
            fields.iter().map(|field| largest(&value[field])).fold(0.0, f64::max)
        }
        _ => value.as_f64().map_or(0.0, f64::abs),
    }
}

/// The constraint, once for each side that the curve may be on. `near` is a point of the path.
fn walls(constraint: &Value, near: Point) -> Vec<Wall> {
    let number = |field: &str, default: f64| constraint[field].as_f64().unwrap_or(default);
    let regions: &[Region] = match constraint["keep"].as_str() {
        Some("inside" | "left" | "positive") => &[Region::Inside],
        Some(_) => &[Region::Outside],
        None => &[Region::Inside, Region::Outside],
    };
    let wall = |&keep: &Region| match constraint["type"].as_str() {
        Some("line") => {
            let ends = chain(&constraint["through"]);
            let [a, b] = ends.try_into().unwrap_or_else(|_| {
                let most = number("a", 0.0).abs().max(number("b", 0.0).abs());
                let (normal, c) = (Point(number("a", 0.0) / most, number("b", 0.0) / most), number("c", 0.0) / most);
                let foot = near - normal * ((normal.dot(near) + c) / normal.dot(normal));
                [foot, foot + Point(normal.1, -normal.0) * foot.norm().max(1.0)]
            });
            Wall::Line(if keep == Region::Inside { [a, b] } else { [b, a] })
        }
        Some("polyline") => Wall::Polyline(chain(&constraint["points"])),
        Some("polygon") => {
            let rings = [&constraint["points"]].into_iter().chain(constraint["holes"].as_array().into_iter().flatten());
            Wall::Polygon { rings: rings.map(chain).collect(), keep }
        }
        Some("grid") => {
            let is_blocked = |cell: &f64| *cell < 0.0 || *cell >= 65.0;
            let cells: Vec<f64> = read(&constraint["data"]);
            let blocked = cells.chunks(number("width", 1.0) as usize).map(|row| row.iter().map(is_blocked).collect());
            Wall::Grid {
                origin: point(&constraint["origin"]),
                cell: number("resolution", 1.0),
                blocked: blocked.collect(),
            }
        }
        _ => {
            let radii = constraint["radius"].as_f64().map_or_else(|| read(&constraint["radii"]), |radius| [radius; 2]);
            Wall::Conic { center: point(&constraint["center"]), radii, rotation: number("rotation", 0.0), keep }
        }
    };
    regions.iter().map(wall).collect()
}
