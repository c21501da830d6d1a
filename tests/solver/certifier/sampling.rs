//! Random curves with random weights, against dense sampling.

use curvebound::Verdict;

use super::verdict;
use crate::support::curve::Cubic;
use crate::support::plane::{Point, least};
use crate::support::random::{KINDS, Kind, Random};
use crate::support::seeds;
use crate::support::wall::Wall;

/// How closely curves are traced. They are some units long.
const SLACK: f64 = 2e-6;

/// One to three segments that join, with loops, near cusps and weights up to twenty orders apart.
fn random_curve(random: &mut Random) -> Vec<Cubic> {
    let (count, spread) = (random.0.usize(1..4), random.pick(&[1.0, 10.0, 1e4, 1e10]));
    let net: Vec<Point> = random.walk(3 * count + 1).into_iter().map(|p| p * 0.3).collect();
    let mut cubic = |first: usize| {
        let mut points: [Point; 4] = std::array::from_fn(|i| net[first + i]);
        match random.0.u8(..12) {
            0 => points[1] = points[0],
            1 => points[2] = points[1],
            2 => points.swap(1, 2),
            _ => {}
        }
        Cubic { points, weights: [(); 4].map(|()| random.magnitude(1.0 / spread, spread)) }
    };
    (0..count).map(|i| cubic(3 * i)).collect()
}

fn holds_both_ways(kind: Kind, count: u64) {
    let (mut clear, mut crossing) = (0, 0);
    for seed in seeds(count) {
        let mut random = Random::new(seed);
        let curve = random_curve(&mut random);
        let outline: Vec<Point> = curve.iter().flat_map(|cubic| cubic.trace(1e-3)).collect();
        let distance = random.magnitude(1e-3, 0.3) * random.pick(&[1.0, 1.0, -0.01]);
        let wall = random.wall(kind, &outline, distance);
        let chain: Vec<Point> = curve.iter().flat_map(|cubic| cubic.trace(SLACK)).collect();
        let gap = wall.gap(&chain, 2.0 * SLACK);
        let by = random.similarity_for(std::slice::from_ref(&wall), 1e6);
        let (image, walls): (Vec<_>, _) = (curve.iter().map(|c| c.moved(&by)).collect(), [wall.moved(&by).unwrap()]);

        // No clearance, then one a little under the gap, then one a little over it.
        for clearance in [0.0, gap - 5.0 * SLACK, gap + 5.0 * SLACK].into_iter().filter(|&c| c >= 0.0) {
            let found = verdict(&image, &walls, clearance * by.scale);
            let context = || format!("seed {seed}: gap {gap}, clearance {clearance}\n{found:?}\n{image:?}\n{walls:?}");
            if (gap - clearance).abs() > 3.0 * SLACK {
                assert_eq!(found.clear, gap > clearance, "{}", context());
                *(if found.clear { &mut clear } else { &mut crossing }) += 1;
            }
            let reported = found.min_clearance.unwrap() / by.scale;
            assert!((reported - gap.max(0.0)).abs() <= 1e-3 * gap.max(0.0) + 5.0 * SLACK, "{}", context());
            assert!(places_are_true(&found, &image, &walls[0], clearance * by.scale, by.scale), "{}", context());
        }
    }
    assert!(clear.min(crossing) > seeds(count).end / 4, "{clear} clear and {crossing} crossing");
}

/// Whether each violation's point is on its segment at its parameter, and no further out than the clearance.
fn places_are_true(verdict: &Verdict, curve: &[Cubic], wall: &Wall, clearance: f64, scale: f64) -> bool {
    verdict.violations.iter().all(|violation| {
        let (point, cubic, t) = (Point::from(violation.point), curve[violation.segment], violation.t);
        // With uneven weights, rounding a parameter near 1 can move its point far along the curve.
        let [from, to] =
            [t - 1e-14, t + 1e-14].map(|t| (t.clamp(0.0, 1.0) / (1.0 - t).max(0.0)).ln().clamp(-90.0, 90.0));
        let stretch: Vec<Point> =
            (0..=64).map(|i| cubic.at_log_odds(from + (to - from) * f64::from(i) / 64.0)).collect();
        let step = stretch.windows(2).map(|pair| (pair[1] - pair[0]).norm()).fold(SLACK * scale, f64::max);
        least(stretch.iter().map(|&p| (p - point).norm())) <= step
            && wall.gap(&stretch, SLACK * scale) <= clearance + SLACK * scale
    })
}

#[test]
fn lines_and_conics() {
    [Kind::Line, Kind::Circle, Kind::Ellipse].into_iter().for_each(|kind| holds_both_ways(kind, 100));
}

#[test]
fn polylines_and_polygons() {
    [Kind::Polyline, Kind::Polygon].into_iter().for_each(|kind| holds_both_ways(kind, 150));
}

#[test]
fn grids() {
    holds_both_ways(Kind::Grid, 40);
}

#[test]
fn every_segment_is_listed_with_every_constraint_that_it_violates() {
    for seed in seeds(60) {
        let mut random = Random::new(seed);
        let curve = random_curve(&mut random);
        let chains: Vec<Vec<Point>> = curve.iter().map(|cubic| cubic.trace(1e-4)).collect();
        let walls = KINDS.map(|kind| random.wall(kind, &chains[0], 0.05));
        let found = verdict(&curve, &walls, 0.04).violations;
        for (segment, constraint) in (0..curve.len()).flat_map(|s| (0..walls.len()).map(move |c| (s, c))) {
            let room = walls[constraint].gap(&chains[segment], 2e-4) - 0.04;
            let listed = found.iter().filter(|v| (v.segment, v.constraint) == (segment, constraint)).count();
            assert!(
                room.abs() < 1e-3 || listed == usize::from(room < 0.0),
                "seed {seed}: {segment}, {constraint}: {room}"
            );
        }
    }
}
