//! Held maps, against the same constraints sent with the request.

use curvebound::{
    CheckRequest, Circle, Constraint, Ellipse, ErrorCode, Grid, HeldMap, HeldMaps, Limits, Line, Polygon, Polyline,
    Region, Request, Scheme, Segment, Side, check, solve, solve_with_segments, solve_within,
};

use crate::support::random::Random;
use crate::support::{refused, seeds};

fn above(y: f64) -> Constraint {
    let mut line = Line::new(0.0, 1.0, -y);
    line.keep = Some(Side::Positive);
    line.into()
}

fn posts(count: u32) -> Vec<Constraint> {
    (0..count).map(|i| Circle::new([f64::from(i) * 4.0, 0.0], 1.0).into()).collect()
}

fn request(points: &[[f64; 2]], constraints: Vec<Constraint>) -> Request {
    let mut request = Request::new(points.iter().copied());
    request.constraints = constraints;
    request
}

/// A small obstacle beside one of the chords, or else a line that passes near the points.
fn beside(random: &mut Random, points: &[[f64; 2]], is_line: bool) -> Constraint {
    if is_line {
        return match random.0.bool() {
            true => above(random.between(-0.5, -0.15)),
            false => Line::new(0.0, 1.0, -random.between(4.15, 4.5)).into(),
        };
    }
    let (span, t) = (random.0.usize(..points.len() - 1), random.between(0.3, 0.7));
    let ([ax, ay], [bx, by]) = (points[span], points[span + 1]);
    let away = random.pick(&[-1.0, 1.0]) * random.between(0.45, 0.7) / (bx - ax).hypot(by - ay);
    let [x, y] = [ax + t * (bx - ax) - away * (by - ay), ay + t * (by - ay) + away * (bx - ax)];
    let corners = vec![[x - 0.2, y - 0.2], [x + 0.2, y - 0.2], [x, y + 0.3]];
    match random.0.u8(..5) {
        0 => Circle::new([x, y], 0.3).into(),
        1 => Ellipse::new([x, y], [0.3, 0.2]).into(),
        2 => Polygon::new(corners).into(),
        3 => Polyline::new(corners).into(),
        _ => Grid::new([-5.0, -5.0], 10.0, 5, 2, vec![0; 10]).into(),
    }
}

#[test]
fn the_reply_is_the_same_as_if_the_constraints_had_been_sent() {
    let (mut solved, mut tried) = (0, 0);
    for seed in seeds(120) {
        let random = &mut Random::new(seed);
        let points: Vec<_> = (0..6).map(|i| [f64::from(i) * 5.0, random.between(0.0, 4.0)]).collect();
        let mut constraints = Vec::new();
        // A map alone, among lines, and among anything, other maps too.
        for place in 0..if seed % 3 == 0 { 1 } else { 4 } {
            if place == (seed % 3).min(1) || (seed % 3 == 2 && random.0.u8(..4) == 0) {
                let mut members: Vec<_> = (0..12).map(|_| beside(random, &points, false)).collect();
                members.insert(random.0.usize(..12), above(random.between(-0.5, -0.15)));
                constraints.push(HeldMap::new(format!("m{place}"), members).unwrap().into());
            } else {
                let is_line = seed % 3 == 1 || random.0.bool();
                constraints.push(beside(random, &points, is_line));
            }
        }
        let mut held = request(&points, constraints);
        held.clearance = random.pick(&[0.0, 0.1]);
        held.scheme = if seed % 2 == 0 { Scheme::Fair } else { Scheme::EndWeights(Default::default()) };
        let mut sent = held.clone();
        let members = |constraint: &Constraint| match constraint {
            Constraint::Map(map) => map.held().unwrap().constraints().to_vec(),
            other => vec![other.clone()],
        };
        sent.constraints = held.constraints.iter().flat_map(members).collect();
        let reply = |request| solve(request).map(|curve| serde_json::to_string(&curve).unwrap()).map_err(|e| e.code);
        let expected = reply(&sent);
        assert_eq!(reply(&held), expected, "seed {seed}");
        (solved, tried) = (solved + usize::from(expected.is_ok()), tried + 1);
    }
    assert!(2 * solved > tried, "only {solved} of {tried} had a curve");
}

#[test]
fn a_map_is_one_constraint_and_messages_name_its_part() {
    let map = Constraint::from(HeldMap::new("posts", posts(50)).unwrap());
    let far = Constraint::from(Circle::new([0.0, 90.0], 1.0));
    for first in [above(-50.0), far] {
        let constraints = vec![first, map.clone(), above(-9.0)];
        let refusal = |points: &[[f64; 2]]| solve(&request(points, constraints.clone())).unwrap_err();
        let inside = refusal(&[[68.0, 0.5], [68.0, 0.25]]);
        assert_eq!((inside.code, inside.constraint), (ErrorCode::PointViolatesConstraint, Some(1)));
        assert!(inside.detail.contains("inside the circle (constraint 1, item 17 of the map `posts`)"), "{inside}");
        let through = refusal(&[[8.0, 3.0], [8.0, -3.0]]);
        assert_eq!((through.code, through.constraint), (ErrorCode::GuideBlocked, Some(1)));
        let below = refusal(&[[2.0, 3.0], [2.0, -10.0]]);
        assert!(below.constraint == Some(2) && below.detail.contains("line (constraint 2)"), "{below}");
    }
    let fenced = request(&[[2.0, 3.0], [2.0, -3.0]], vec![map.clone(), Circle::new([0.0, 0.0], 9.0).into()]);
    assert_eq!(solve(&fenced).unwrap().warnings()[0].pointer, "/constraints/1");
    let spoilt = request(&[[2.0, 3.0], [2.0, -3.0]], vec![map, Line::new(0.0, 0.0, 1.0).into()]);
    refused(solve(&spoilt), ErrorCode::InvalidRequest, "/constraints/1");
}

#[test]
fn a_curve_through_a_map_is_refused_and_is_one_violation() {
    let constraints = vec![above(-9.0), HeldMap::new("posts", posts(50)).unwrap().into()];
    let dip = Segment::rational_cubic([[0.0, 3.0], [10.0, -1.0], [20.0, -1.0], [30.0, 3.0]], [1.0; 4]);
    let damaged =
        solve_with_segments(&request(&[[0.0, 3.0], [30.0, 3.0]], constraints.clone()), vec![(0, dip.clone())]);
    assert_eq!(damaged.unwrap_err().constraint, Some(1));
    let within = Segment::rational_cubic([[39.7, 0.0], [39.9, 0.1], [40.1, 0.1], [40.3, 0.0]], [1.0; 4]);
    for segment in [dip, within] {
        let verdict = check(&CheckRequest::new(vec![segment], constraints.clone())).unwrap();
        assert_eq!(Vec::from_iter(verdict.violations.iter().map(|violation| violation.constraint)), [1]);
    }
}

#[test]
fn a_map_counts_as_one_vertex_and_no_cells_and_may_be_named_once() {
    let mut members = posts(50);
    members.push(Grid::new([-5.0, -5.0], 1.0, 10, 10, vec![0; 100]).into());
    let map = Constraint::from(HeldMap::new("posts", members).unwrap());
    let mut limits = Limits::default();
    (limits.constraint_vertices, limits.grid_cells) = (1, 0);
    let once = request(&[[2.0, 3.0], [2.0, -3.0]], vec![map.clone()]);
    assert!(solve_within(&once, &limits, &curvebound::Deadline::never()).is_ok());
    let twice = request(&[[2.0, 3.0], [2.0, -3.0]], vec![map.clone(), map]);
    refused(solve(&twice), ErrorCode::InvalidRequest, "/constraints/1/name");
}

#[test]
fn what_cannot_be_held_is_refused() {
    let fence = |x| {
        let mut circle = Circle::new([x, 0.0], 1.0);
        circle.keep = Some(Region::Inside);
        Constraint::from(circle)
    };
    for (constraints, pointer) in [
        (vec![], "/constraints"),
        (vec![above(0.0), Line::new(0.0, 1.0, 0.0).into()], "/constraints/1/keep"),
        (vec![Circle::new([0.0, 0.0], f64::NAN).into()], "/constraints/0/radius"),
        (vec![HeldMap::new("inner", posts(1)).unwrap().into()], "/constraints/0"),
        (vec![fence(0.0), fence(1.0), fence(5.0)], "/constraints/2"),
    ] {
        refused(HeldMap::new("map", constraints), ErrorCode::InvalidRequest, pointer);
    }
    for name in ["", "..", "a/b", "a b", "a\n", "é", &"a".repeat(65)] {
        refused(HeldMap::new(name, posts(1)), ErrorCode::InvalidRequest, "/name");
    }
}

#[test]
fn the_digest_and_the_bounds_follow_the_constraints_alone() {
    let map = |name: &str, constraints| HeldMap::new(name, constraints).unwrap();
    let grid = |cell| vec![Grid::new([1.0, 2.0], 0.5, 2, 1, vec![0, cell]).into()];
    assert_eq!(map("a", grid(0)).digest(), map("b", grid(0)).digest());
    assert_ne!(map("a", grid(0)).digest(), map("a", grid(1)).digest());
    assert_ne!(map("a", posts(2)).digest(), map("a", posts(3)).digest());
    assert_eq!((map("a", grid(0)).bounds(), map("a", vec![above(0.0)]).bounds()), (Some([1.0, 2.0, 2.0, 2.5]), None));
}

#[test]
fn serde_carries_the_name_and_the_map_is_attached_again() {
    fn is_shareable<T: Send + Sync + std::panic::RefUnwindSafe + std::panic::UnwindSafe>(_: &T) {}
    let (map, mut maps) = (HeldMap::new("posts", posts(3)).unwrap(), HeldMaps::default());
    let original = request(&[[2.0, 3.0], [2.0, -3.0]], vec![map.clone().into()]);
    is_shareable(&original);
    let json = serde_json::to_value(&original).unwrap();
    assert_eq!(json["constraints"], serde_json::json!([{"type": "map", "name": "posts"}]));
    let mut read: Request = serde_json::from_value(json).unwrap();
    refused(solve(&read), ErrorCode::InvalidRequest, "/constraints/0/name");
    refused(maps.attach(&mut read.constraints), ErrorCode::InvalidRequest, "/constraints/0/name");
    maps.insert(map);
    maps.attach(&mut read.constraints).unwrap();
    assert_eq!(read, original);
}
