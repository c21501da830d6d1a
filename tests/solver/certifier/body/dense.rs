//! Random drives among random walls, against the dense sweep.

use std::f64::consts::PI;

use curvebound::{ErrorCode, Request, Sampling, Segment, Waypoint, solve_with_segments};

use super::{post, verdict};
use crate::support::plane::{Point, corners, least, points};
use crate::support::random::{KINDS, Random};
use crate::support::seeds;
use crate::support::sweep::{least_distance, placed, pose};
use crate::support::wall::Wall;

/// A curve that is this many ε inside the clearance must be refused, and one that is as far outside it must pass.
const GRAZE: f64 = 1.5;

#[derive(Debug)]
struct Drive {
    footprint: Vec<[f64; 2]>,
    segments: Vec<Segment>,
    closed: bool,
}

impl Drive {
    /// A few segments in either gear, with smooth joints and corners. Unless `plain`, some are awkward ones.
    fn random(random: &mut Random, plain: bool) -> Self {
        let (count, shift) = (random.0.usize(2..6), random.direction() * random.magnitude(1.0, 1e4));
        let places: Vec<_> = random.walk(count).into_iter().map(|place| place + shift).collect();
        let closed = count > 2 && random.0.u8(..4) == 0;
        let (mut segments, mut reverse) = (Vec::<Segment>::new(), random.0.bool());
        for i in 0..count - usize::from(!closed) {
            let (a, b) = (places[i], places[(i + 1) % count]);
            let arm = |random: &mut Random| (b - a).turned(random.between(-0.7, 0.7)) * random.between(0.2, 0.45);
            let (mut first, last) = (arm(random), arm(random));
            if let Some(nose) = segments.last().map(|before| pose(before, 1.0).1).filter(|_| random.0.u8(..3) > 0) {
                reverse = nose.dot(b - a) < 0.0;
                first = nose * (first.norm() * if reverse { -1.0 } else { 1.0 });
            }
            let cubic = |net: [Point; 4], weights| Segment::rational_cubic(net.map(Into::into), weights);
            let segment = match if plain { 0 } else { random.0.u8(..6) } {
                0 | 1 => cubic([a, a + first, b - last, b], [1.0; 4]),
                2 => cubic([a, a + first, b - last, b], [0; 4].map(|_| random.magnitude(0.05, 20.0))),
                3 => cubic([a, a, b - last, b], [1.0; 4]),
                4 => cubic([a, a + first, b, b], [1.0, 2.0, 0.5, 3.0]),
                _ => {
                    let (delta, kappa) =
                        (random.pick(&[1.0, 0.3, 5.0, -0.25]), [0; 2].map(|_| random.magnitude(0.01, 9.0)));
                    Segment::a_spline([a, a + first * 2.0, b].map(Into::into), delta, kappa)
                }
            };
            segments.push(segment.with_reverse(reverse));
        }
        let size = random.magnitude(0.1, 2.0);
        let outline = match random.0.u8(..3) {
            0 => points(&[[-0.25, -0.3], [1.0, -0.3], [1.0, 0.3], [-0.25, 0.3]]),
            // A fork-lift.
            1 => points(&[
                [-0.4, 0.4],
                [1.0, 0.4],
                [1.0, 0.3],
                [0.2, 0.3],
                [0.2, -0.3],
                [1.0, -0.3],
                [1.0, -0.4],
                [-0.4, -0.4],
            ]),
            _ => random.star(Point(0.0, 0.0), 0.15, 1.0),
        };
        Self { footprint: outline.into_iter().map(|vertex| (vertex * size).into()).collect(), segments, closed }
    }

    /// Walls beside the body at some of its poses. Many are in its way at others.
    fn walls(&self, random: &mut Random) -> Vec<Wall> {
        let (count, footprint) = (random.0.usize(1..3), points(&self.footprint));
        let all: Vec<_> =
            self.segments.iter().flat_map(|s| [0.0, 0.5, 1.0].map(|t| placed(&footprint, pose(s, t)))).collect();
        let wall = |_| {
            let (kind, distance) = (random.pick(&KINDS), random.magnitude(0.01, 2.0));
            let chain = if random.0.bool() { all.concat() } else { all[random.0.usize(..all.len())].clone() };
            random.wall(kind, &chain, distance)
        };
        (0..count).map(wall).collect()
    }

    fn distance(&self, walls: &[Wall]) -> f64 {
        least_distance(&points(&self.footprint), &self.segments, self.closed, walls)
    }

    fn joints(&self) -> Vec<Point> {
        let starts = self.segments.iter().map(|segment| pose(segment, 0.0).0);
        starts.chain(self.segments.last().filter(|_| !self.closed).map(|last| pose(last, 1.0).0)).collect()
    }

    fn epsilon(&self) -> f64 {
        let [low, high] = corners(&self.joints());
        let reach = -least(points(&self.footprint).iter().map(|vertex| -vertex.norm()));
        1e-9 * (high - low).norm().max(reach) + 8.0 * f64::EPSILON * low.norm().max(high.norm())
    }

    /// A request that these segments answer, but for the footprint.
    fn request(&self, walls: &[Wall], clearance: f64) -> Request {
        let (joints, count) = (self.joints(), self.segments.len());
        let waypoint = |(i, &place): (usize, &Point)| {
            let point = Waypoint::from(<[f64; 2]>::from(place));
            let point = if self.closed || (0 < i && i < count) { point.with_corner() } else { point };
            if i < count { point.with_reverse(self.segments[i].reverse()) } else { point }
        };
        let mut request = Request::new(joints.iter().enumerate().map(waypoint));
        (request.closed, request.clearance, request.sampling) = (Some(self.closed), clearance, Sampling::None);
        request.constraints = walls.iter().map(Wall::constraint).collect();
        request
    }
}

#[test]
fn a_check_agrees_with_the_sweep_on_both_sides_of_the_least_distance() {
    let mut counts = [0; 2];
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let drive = Drive::random(random, false);
        let walls = drive.walls(random);
        let (distance, epsilon, mut segments) = (drive.distance(&walls), drive.epsilon(), drive.segments.clone());
        random.0.shuffle(&mut segments);
        let at = |clearance: f64| verdict(&drive.footprint, &segments, &walls, clearance);
        let case = format!("seed {seed}, at {distance}: {drive:?}\n{walls:?}");
        let (free, measured) = (at(0.0), distance.max(0.0));
        assert_eq!(free.clear, distance > 0.0, "{case}");
        assert!((free.min_clearance.unwrap() - measured).abs() <= 1e-6 * measured + epsilon, "{free:?}, {case}");
        if distance > GRAZE * epsilon {
            assert!(at(distance).clear && !at(distance + GRAZE * epsilon).clear, "{case}");
        }
        counts[usize::from(free.clear)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn with_no_clearance_the_body_may_touch_a_post_but_not_graze_it() {
    let mut count = 0;
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let drive = Drive::random(random, false);
        let segment = &drive.segments[random.0.usize(..drive.segments.len())];
        let outline = placed(&points(&drive.footprint), pose(segment, random.0.f64()));
        let center = (random.pick(&outline) + random.direction() * random.magnitude(1e-3, 2.0)).into();
        let radius = 1e-6 + drive.distance(&[post(center, 1e-6)]);
        if radius > 1e-6 {
            let is_clear = |radius| verdict(&drive.footprint, &drive.segments, &[post(center, radius)], 0.0).clear;
            assert!(
                is_clear(radius) && !is_clear(radius + GRAZE * drive.epsilon()),
                "seed {seed}: {center:?}, {drive:?}"
            );
            count += 1;
        }
    }
    assert!(count > 50, "{count}");
}

#[test]
fn a_solve_agrees_with_the_sweep_on_both_sides_of_the_least_distance() {
    let mut counts = [0; 2];
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let drive = Drive::random(random, true);
        let walls = drive.walls(random);
        let (distance, epsilon) = (drive.distance(&walls), drive.epsilon());
        let solve = |clearance: f64, has_body: bool| {
            let mut request = drive.request(&walls, clearance);
            request.footprint = has_body.then(|| drive.footprint.clone());
            solve_with_segments(&request, drive.segments.iter().cloned().enumerate().collect())
        };
        let (case, too_much) =
            (format!("seed {seed}, at {distance}: {drive:?}\n{walls:?}"), distance + GRAZE * epsilon);
        // Only the body is to be in the way.
        if solve(too_much.max(0.0), false).is_err() {
            continue;
        }
        let error = solve(if distance > 0.0 { too_much } else { 0.0 }, true).expect_err(&case);
        assert!(matches!(error.code, ErrorCode::NoSolution | ErrorCode::PointViolatesConstraint), "{error}: {case}");
        assert!(
            error.detail.contains("`footprint`") && error.constraint.is_some() && error.location.is_some(),
            "{error}"
        );
        if distance > 0.0 {
            solve(distance, true).unwrap_or_else(|error| panic!("{error}: {case}"));
            let measured = solve(0.0, true).unwrap().report().min_clearance.unwrap();
            assert!((measured - distance).abs() <= 1e-6 * distance + epsilon, "{measured}: {case}");
        }
        counts[usize::from(distance > 0.0)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn any_weights_and_any_footprint_get_a_finite_answer_that_is_never_too_kind() {
    for seed in seeds(200) {
        let random = &mut Random::new(seed);
        let mut net =
            [0; 4].map(|_| <[f64; 2]>::from(Point::polar(random.magnitude(0.1, 10.0), random.between(-PI, PI))));
        net[random.0.usize(1..3)] = net[random.0.usize(..4)];
        let spread = random.pick(&[1e3, 1e12, 1e100]);
        let segment = if random.0.bool() {
            Segment::rational_cubic(net, [0; 4].map(|_| random.magnitude(1.0 / spread, spread)))
        } else {
            let kappa = [0; 2].map(|_| random.magnitude(1e-15, 1e15));
            Segment::a_spline([net[0], net[1], net[3]], random.pick(&[-0.499, -1e-9, 1e-9, 1.0, 1e12]), kappa)
        };
        let size = random.magnitude(1e-3, 1e2);
        let footprint = random.star(Point(0.0, 0.0), 0.2 * size, size);
        let wall = [post((random.direction() * random.between(0.0, 2.0 * size + 10.0)).into(), 0.1)];
        let outline: Vec<_> = footprint.iter().map(|&vertex| vertex.into()).collect();
        let curve = [segment];
        let found = verdict(&outline, &curve, &wall, 0.0);
        let (measured, case) =
            (found.min_clearance.unwrap(), format!("seed {seed}: {found:?} {curve:?} {footprint:?} {wall:?}"));
        let bare =
            curvebound::check(&curvebound::CheckRequest::new(curve.to_vec(), vec![wall[0].constraint()])).unwrap();
        // The body holds its origin, and is within `size` of it.
        let (of_origin, rounding) = (bare.min_clearance.unwrap(), 1e-4);
        assert!(measured <= of_origin + rounding && measured >= of_origin - size - rounding, "{of_origin}, {case}");
        assert_eq!(found.clear, measured > 0.0, "{case}");
    }
}
