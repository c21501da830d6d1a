//! The ways to damage a curve. Each ranges from a little over rounding to gross.

use std::f64::consts::FRAC_PI_2;

use super::{Claims, Curve};
use crate::support::curve::Cubic;
use crate::support::plane::Point;
use crate::support::random::Random;

type Harm = fn(&mut Random, &Claims, &mut Curve);

pub const HARMS: [(&str, Harm); 9] = [
    ("through a wall", through_a_wall),
    ("just inside the clearance", inside_the_clearance),
    ("off a point", off_a_point),
    ("a wrong heading", wrong_heading),
    ("a wrong curvature", wrong_curvature),
    ("a kink", kink),
    ("a cusp", cusp),
    ("a gap", gap),
    ("a peak", peak),
];

/// Cuts segment `index` at `t`, which changes nothing but the number of joints.
fn cut(curve: &mut Curve, index: usize, t: f64) {
    let (span, Cubic { points, weights }) = curve[index];
    let mut row: Vec<(Point, f64)> = points.into_iter().zip(weights).collect();
    let (mut early, mut late) = (vec![row[0]], vec![row[3]]);
    while row.len() > 1 {
        let mix = |pair: &[(Point, f64)]| {
            let weight = pair[0].1 * (1.0 - t) + pair[1].1 * t;
            (pair[0].0 + (pair[1].0 - pair[0].0) * (pair[1].1 * t / weight), weight)
        };
        row = row.windows(2).map(mix).collect();
        early.push(row[0]);
        late.insert(0, row[row.len() - 1]);
    }
    let half = |net: Vec<(Point, f64)>| {
        (span, Cubic { points: std::array::from_fn(|i| net[i].0), weights: std::array::from_fn(|i| net[i].1) })
    };
    curve.splice(index..=index, [half(early), half(late)]);
}

/// Cuts a random segment in two, and gives the index of the second half.
fn new_joint(random: &mut Random, curve: &mut Curve) -> usize {
    let index = random.0.usize(..curve.len());
    cut(curve, index, random.between(0.3, 0.7));
    index + 1
}

/// Changes the arms on both sides of the joint before segment `index`, which may be one past the last. `change` gets
/// each cubic with that joint first.
fn at_joint(claims: &Claims, curve: &mut Curve, index: usize, change: impl Fn(&mut Cubic)) {
    let count = curve.len();
    if index < count {
        change(&mut curve[index].1);
    }
    if index > 0 || claims.scene.closed {
        let before = &mut curve[(index + count - 1) % count].1;
        let mut back = before.reversed();
        change(&mut back);
        *before = back.reversed();
    }
}

/// Moves a joint with both of its arms.
fn shift(claims: &Claims, curve: &mut Curve, index: usize, by: Point) {
    at_joint(claims, curve, index, |cubic| (0..2).for_each(|k| cubic.points[k] = cubic.points[k] + by));
}

/// The joint that starts a random point's span, or the curve's end.
fn at_a_point(random: &mut Random, claims: &Claims, curve: &Curve) -> usize {
    let point = random.0.usize(..claims.poses.len());
    curve.partition_point(|(span, _)| *span < point) % (curve.len() + usize::from(!claims.scene.closed))
}

fn turn_arm(cubic: &mut Cubic, angle: f64) {
    cubic.points[1] = cubic.points[0] + (cubic.points[1] - cubic.points[0]).turned(angle);
}

fn signed(random: &mut Random, low: f64, high: f64) -> f64 {
    random.magnitude(low, high) * random.pick(&[-1.0, 1.0])
}

fn through_a_wall(random: &mut Random, claims: &Claims, curve: &mut Curve) {
    let index = new_joint(random, curve);
    shift(claims, curve, index, random.direction() * (claims.scene.size() * random.magnitude(0.01, 1.0)));
}

/// Puts a new joint a little nearer to a wall than the clearance.
fn inside_the_clearance(random: &mut Random, claims: &Claims, curve: &mut Curve) {
    let (scene, index) = (&claims.scene, new_joint(random, curve));
    let (place, step) = (curve[index].1.points[0], 1e-7 * scene.size());
    let gap = |wall: usize, p: Point| scene.walls[wall].gap(&[p, p], 0.0);
    let wall = (0..scene.walls.len()).min_by(|&a, &b| gap(a, place).total_cmp(&gap(b, place))).unwrap();
    let slope = |along: Point| (gap(wall, place + along * step) - gap(wall, place - along * step)) / (2.0 * step);
    let depth = gap(wall, place) - scene.clearance + scene.epsilon() * random.magnitude(2.0, 1e4);
    shift(claims, curve, index, Point(slope(Point(1.0, 0.0)), slope(Point(0.0, 1.0))) * -depth);
}

fn off_a_point(random: &mut Random, claims: &Claims, curve: &mut Curve) {
    let distance = claims.tolerance * random.between(0.0, 3.0) + claims.scene.epsilon() * random.magnitude(0.5, 1e6);
    let index = at_a_point(random, claims, curve);
    shift(claims, curve, index, random.direction() * distance);
}

fn wrong_heading(random: &mut Random, claims: &Claims, curve: &mut Curve) {
    let (index, angle) = (at_a_point(random, claims, curve), signed(random, 1e-8, 3.0));
    at_joint(claims, curve, index, |cubic| turn_arm(cubic, angle));
}

/// Scales the curvature on both sides of a point alike, by the arms, so that plain cubics stay plain.
fn wrong_curvature(random: &mut Random, claims: &Claims, curve: &mut Curve) {
    let (index, factor) = (at_a_point(random, claims, curve), 1.0 + signed(random, 1e-6, 0.5));
    at_joint(claims, curve, index, |cubic| {
        cubic.points[1] = cubic.points[0] + (cubic.points[1] - cubic.points[0]) * factor
    });
}

fn kink(random: &mut Random, _: &Claims, curve: &mut Curve) {
    let index = new_joint(random, curve);
    turn_arm(&mut curve[index].1, signed(random, 1e-8, 3.0));
}

/// Makes a short piece in the middle of a segment stop: it runs back along its chord, or has the classic cusp, or an
/// arm of no length.
fn cusp(random: &mut Random, _: &Claims, curve: &mut Curve) {
    let index = new_joint(random, curve);
    cut(curve, index, random.magnitude(1e-4, 0.3));
    let [a, _, c, d] = curve[index].1.points;
    let (chord, aside) = (d - a, (d - a).turned(FRAC_PI_2) * random.between(-1.0, 1.0));
    let inner = random.pick(&[[a + chord * 1.5, d - chord * 1.5], [d + aside, a + aside], [a, c]]);
    curve[index].1 = Cubic { points: [a, inner[0], inner[1], d], weights: [1.0; 4] };
}

fn gap(random: &mut Random, claims: &Claims, curve: &mut Curve) {
    let (index, by) =
        (random.0.usize(..curve.len()), random.direction() * (claims.scene.epsilon() * random.magnitude(0.5, 1e6)));
    let end = random.pick(&[0, 3]);
    curve[index].1.points[end] = curve[index].1.points[end] + by;
}

/// Shortens the arms of the most curved segment, which sharpens its ends.
fn peak(random: &mut Random, _: &Claims, curve: &mut Curve) {
    let sharpness = |cubic: &Cubic| cubic.start(0.0).curvature.abs();
    let (_, cubic) = curve.iter_mut().max_by(|a, b| sharpness(&a.1).total_cmp(&sharpness(&b.1))).unwrap();
    let ([a, b, c, d], factor) = (cubic.points, 1.0 + signed(random, 1e-5, 0.5));
    cubic.points = [a, a + (b - a) * factor, d + (c - d) * factor, d];
}
