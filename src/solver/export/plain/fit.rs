//! One plain cubic for one piece of a curve, and a proof of how near the two are.

use crate::geometry::{Cubic, Piece, Vec2};

/// The fit looks at the ends of the parts that this many halvings give.
const FIT_DEPTH: u32 = 3;
const FIT_POINTS: usize = (1 << FIT_DEPTH) - 1;
/// Rounds of fitting the arms and then finding each point's parameter again. More gain little.
const FIT_ROUNDS: usize = 4;
/// Bounds on an arm (from an end to the next control point), as fractions of the piece's length. A third is natural;
/// arms far from it can fit well and still give the cubic a spike of curvature that the curve does not have.
const SHORTEST_ARM: f64 = 0.2;
const LONGEST_ARM: f64 = 0.5;
/// Below this fraction of the product of the diagonal entries, the least-squares determinant is taken for zero.
const SINGULAR: f64 = 1e-9;
/// A proof gives up after this many halvings, and the piece is cut in two instead.
const PROOF_DEPTH: u32 = 12;

/// The four control points of a plain cubic.
pub(super) type ControlPoints = [Vec2; 4];

/// The cubic that has the piece's ends and leaves them in the given directions, with its two arms fitted by least
/// squares (Schneider, *An algorithm for automatically fitting digitized curves*, 1990). Nothing is guaranteed.
pub(super) fn fit(piece: &Piece, [ahead, behind]: [Vec2; 2]) -> ControlPoints {
    let [start, .., end] = piece.hull();
    let mut points = [Vec2::ZERO; FIT_POINTS];
    halving_points(piece, &mut points);
    let (mut parameters, length) = chord_length_parameters(start, &points, end);
    let net = |[a, b]: [f64; 2]| [start, start + ahead * a, end - behind * b, end];
    let mut arms = [length / 3.0; 2];
    for _ in 0..FIT_ROUNDS {
        // The normal equations, for the change in the arms that brings the points nearest to the curve.
        let (current, mut matrix, mut right) = (net(arms), [0.0; 3], [0.0; 2]);
        for (point, t) in points.iter().zip(&mut parameters) {
            *t = project(&current, *point, *t);
            let (across, s) = (velocity(&current, *t).unit().left(), 1.0 - *t);
            let (a, b) = (3.0 * s * s * *t * ahead.dot(across), -3.0 * s * *t * *t * behind.dot(across));
            let miss = (*point - position(&current, *t)).dot(across);
            matrix = [matrix[0] + a * a, matrix[1] + a * b, matrix[2] + b * b];
            right = [right[0] + a * miss, right[1] + b * miss];
        }
        let determinant = matrix[0] * matrix[2] - matrix[1] * matrix[1];
        if determinant <= SINGULAR * matrix[0] * matrix[2] || !determinant.is_normal() {
            break;
        }
        let change = [right[0] * matrix[2] - right[1] * matrix[1], right[1] * matrix[0] - right[0] * matrix[1]];
        arms = [0, 1].map(|i| (arms[i] + change[i] / determinant).max(SHORTEST_ARM * length).min(LONGEST_ARM * length));
    }
    net(arms)
}

/// Fills `points` with the places where repeated halving cuts the piece, in order.
fn halving_points(piece: &Piece, points: &mut [Vec2]) {
    let (before, rest) = points.split_at_mut(points.len() / 2);
    if let Some((middle, after)) = rest.split_first_mut() {
        let (first, second) = piece.split();
        *middle = second.hull()[0];
        halving_points(&first, before);
        halving_points(&second, after);
    }
}

/// How far along their polyline the points are, as fractions of its length, and that length.
fn chord_length_parameters(start: Vec2, points: &[Vec2; FIT_POINTS], end: Vec2) -> ([f64; FIT_POINTS], f64) {
    let (mut previous, mut reach) = (start, 0.0);
    let reaches = points.map(|point| {
        reach += previous.distance(point);
        previous = point;
        reach
    });
    let length = reach + previous.distance(end);
    (reaches.map(|reach| if length > 0.0 { reach / length } else { 0.0 }), length)
}

/// Whether the Fréchet distance between the piece and the cubic, which have the same ends, is proven to be at most
/// `bound`. Both are split into matching parts. Two parts are no further apart than their chords are, plus the distance
/// of each part's control points from its own chord. `false` means only that no proof was found.
pub(super) fn within(piece: &Piece, net: &ControlPoints, bound: f64) -> bool {
    parts_within(piece, net, bound, PROOF_DEPTH)
}

fn parts_within(piece: &Piece, net: &ControlPoints, bound: f64, depth: u32) -> bool {
    let [start, .., end] = piece.hull();
    let gap = start.distance(net[0]).max(end.distance(net[3]));
    let bulge = net[1].distance_to_edge(net[0], net[3]).max(net[2].distance_to_edge(net[0], net[3]));
    if gap + bulge + piece.deviation() <= bound {
        return true;
    }
    if gap > bound || depth == 0 {
        return false;
    }
    let (first, second) = piece.split();
    let middle = second.hull()[0];
    let (before, after) = (start.distance(middle), middle.distance(end));
    let guess = if before > 0.0 { before / (before + after) } else { 0.0 };
    let (head, tail) = Cubic::polynomial(*net).split(project(net, middle, guess));
    parts_within(&first, &head.points, bound, depth - 1) && parts_within(&second, &tail.points, bound, depth - 1)
}

/// A parameter near `t` at which the cubic is nearer to `point`, by a few Gauss-Newton steps.
fn project(net: &ControlPoints, point: Vec2, t: f64) -> f64 {
    (0..3).fold(t, |t, _| {
        let velocity = velocity(net, t);
        let step = (point - position(net, t)).dot(velocity) / velocity.length_squared();
        if step.is_finite() { (t + step).clamp(0.5 * t, 0.5 * (t + 1.0)) } else { t }
    })
}

fn position([a, b, c, d]: &ControlPoints, t: f64) -> Vec2 {
    let s = 1.0 - t;
    *a + (*b - *a) * (3.0 * s * s * t) + (*c - *a) * (3.0 * s * t * t) + (*d - *a) * (t * t * t)
}

fn velocity([a, b, c, d]: &ControlPoints, t: f64) -> Vec2 {
    let s = 1.0 - t;
    ((*b - *a) * (s * s) + (*c - *b) * (2.0 * s * t) + (*d - *c) * (t * t)) * 3.0
}
