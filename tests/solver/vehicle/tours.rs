//! Random trips in the open and among scattered obstacles, with every field of a vehicle mixed in.

use std::f64::consts::{FRAC_PI_2, PI};

use curvebound::{Region, Request, Waypoint, solve};

use super::{CAR, FORKLIFT, ORIGIN, assert_drivable, assert_joins, driven, gear_changes, waypoint};
use crate::support::plane::Point;
use crate::support::random::Random;
use crate::support::seeds;
use crate::support::wall::Wall;

#[test]
fn with_reversing_two_poses_are_joined_near_the_reeds_shepp_length() {
    for seed in seeds(300) {
        // Short arcs at full lock round a straight are what the shortest paths are made of, so this one is often shortest.
        let random = &mut Random::new(seed);
        let (radius, start) = (random.magnitude(0.5, 6.0), (ORIGIN, random.direction()));
        let (mut goal, mut known, longest) = (start, 0.0, random.pick(&[0.02, 0.5, FRAC_PI_2]));
        for part in 0..random.0.usize(1..6) {
            let lock = if part == 2 && seed % 2 == 0 { 0.0 } else { random.pick(&[-1.0, 1.0]) };
            let length = radius * random.between(-longest, longest) * if lock == 0.0 { 20.0 } else { 1.0 };
            (0..1000).for_each(|_| goal = driven(goal, lock / radius, length / 1000.0));
            known += length.abs();
        }
        let (mut request, name) = (Request::new([start, goal].map(waypoint)), format!("seed {seed}"));
        (request.route, request.reversing, request.max_curvature) = (true, true, Some(radius.recip()));
        let solution = solve(&request).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_drivable(&request, &[], &solution, 0, &name);
        assert_joins(&solution, [start, goal], &name);
        let length = solution.report().length;
        assert!(
            length <= 1.15 * known + 2.0 * radius && gear_changes(&solution) <= 2,
            "{name}: {length}, beside {known}"
        );
    }
}

#[test]
fn a_manoeuvre_with_a_very_short_leg_is_drawn() {
    for (x, y, heading) in
        [(-0.2944571752609375, 0.2575020032481571, 0.8600784259539176), (0.41758498, -0.01239155, -0.46266082)]
    {
        let mut request =
            Request::new([Waypoint::new(0.0, 0.0).with_heading(0.0), Waypoint::new(x, y).with_heading(heading)]);
        (request.route, request.reversing, request.max_curvature) = (true, true, Some(0.5));
        assert_drivable(&request, &[], &solve(&request).unwrap(), 0, "the curve");
    }
}

fn stop(random: &mut Random, Point(x, y): Point, is_inner: bool, radius: f64) -> Waypoint {
    let point = Waypoint::new(x, y);
    let point = match random.0.u8(..8) {
        0..=2 => point.with_heading(random.between(-PI, PI)),
        3 => point.with_heading(random.between(-PI, PI)).with_curvature(random.pick(&[0.0, 0.5 / radius])),
        4 if is_inner => point.with_corner(),
        5 => point.with_tolerance(random.pick(&[0.01, 0.5, 3.0])),
        _ => point,
    };
    if is_inner && random.0.u8(..8) == 0 { point.with_reverse(random.0.bool()) } else { point }
}

fn obstacle(random: &mut Random, center: Point, size: f64) -> Wall {
    let (along, keep) = (random.direction() * size, Region::Outside);
    let across = along.turned(FRAC_PI_2) * 0.5;
    match random.0.u8(..4) {
        0 => Wall::Polyline(vec![center - along, center + along]),
        1 => Wall::Polygon {
            rings: vec![[along, across, along * -1.0, across * -1.0].map(|v| center + v).to_vec()],
            keep,
        },
        kind => {
            Wall::Conic { center, radii: [size, if kind == 2 { size } else { 0.3 * size }], rotation: along.0, keep }
        }
    }
}

#[test]
fn stops_with_room_round_them_are_all_visited() {
    for seed in seeds(60) {
        let random = &mut Random::new(seed);
        let (radius, count) = (random.between(2.0, 5.0), random.pick(&[2, 2, 3, 5]));
        let anywhere = |random: &mut Random| Point(random.between(0.0, 60.0), random.between(0.0, 60.0));
        let places: Vec<_> = (0..count).map(|_| anywhere(random)).collect();
        let stops = places.iter().enumerate().map(|(i, &place)| stop(random, place, 0 < i && i + 1 < count, radius));
        let mut request = Request::new(stops.collect::<Vec<_>>());
        let mut walls = vec![Wall::Line([Point(0.0, -15.0), Point(1.0, -15.0)])];
        for _ in 0..random.pick(&[0, 8, 20]) {
            let (center, size) = (anywhere(random), random.between(0.1, 4.0));
            if places.iter().all(|&place| (place - center).norm() > size + 5.0 + 2.0 * radius) {
                walls.push(obstacle(random, center, size));
            }
        }
        request.constraints = walls.iter().map(Wall::constraint).collect();
        request.footprint = random.pick(&[Some(&CAR[..]), Some(&FORKLIFT[..]), None]).map(<[_]>::to_vec);
        request.max_curvature = (request.footprint.is_none() || random.0.u8(..4) > 0).then_some(radius.recip());
        (request.route, request.reversing, request.clearance) = (true, random.0.bool(), random.pick(&[0.0, 0.1, 0.4]));
        request.closed = Some(count > 2 && random.0.u8(..3) == 0);
        match random.0.u8(..8) {
            0 => request.preferred_clearance = Some(1.5),
            1 => request.bend_radius = Some(random.between(1.0, 15.0)),
            2 => request.max_offset = Some(random.pick(&[0.3, 2.0])),
            _ => {}
        }
        let solution = solve(&request).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let corners = serde_json::json!(request).to_string().matches("corner").count();
        assert_drivable(&request, &walls, &solution, corners, &format!("seed {seed}"));
    }
}
