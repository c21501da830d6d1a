//! Which claim a curve breaks, by sampling. It names one only where its own error leaves no doubt.

use curvebound::{Continuity, Solution};

use super::{Claims, Curve};
use crate::support::curve::Cubic;
use crate::support::plane::{Point, edges, least};
use crate::support::promises::{continuity, keeps_clear};

/// Samples of a segment, for its speed and its curvature.
const SAMPLES: u32 = 64;

/// A claim that the curve breaks. The continuity is that which `solution` claims, if there is one.
pub fn broken(claims: &Claims, curve: &Curve, solution: Option<&Solution>) -> Option<&'static str> {
    let cubics = || curve.iter().map(|(_, cubic)| cubic);
    let is_past_the_bound = |bound: f64| cubics().any(|cubic| sampled_peak(cubic) > bound * (1.0 + 1e-6));
    let tests: [(&'static str, &dyn Fn() -> bool); 8] = [
        ("gap", &|| {
            joints(claims, curve).any(|(a, b)| (a.points[3] - b.1.points[0]).norm() > 1.001 * claims.scene.epsilon())
        }),
        ("point", &|| (0..claims.poses.len()).any(|i| misses_point(claims, curve, i))),
        ("heading", &|| misses_pose(claims, curve, 0)),
        ("curvature", &|| misses_pose(claims, curve, 1)),
        ("cusp", &|| cubics().any(stands_still)),
        ("max_curvature", &|| claims.max_curvature.is_some_and(is_past_the_bound)),
        ("continuity", &|| solution.is_some_and(|solution| is_rougher_than_said(claims, curve, solution))),
        ("clearance", &|| is_too_near(claims, curve)),
    ];
    tests.into_iter().find(|(_, is_broken)| is_broken()).map(|(claim, _)| claim)
}

/// The cubic before each joint, and the span and the cubic after it.
fn joints<'a>(claims: &Claims, curve: &'a Curve) -> impl Iterator<Item = (&'a Cubic, &'a (usize, Cubic))> {
    curve.iter().map(|(_, cubic)| cubic).zip(curve[1..].iter().chain(claims.scene.closed.then_some(&curve[0])))
}

fn misses_point(claims: &Claims, curve: &Curve, i: usize) -> bool {
    let (scene, allowance) = (&claims.scene, claims.allowance(i));
    if allowance == 0.0 {
        let start = curve.iter().find(|(span, _)| *span == i).map(|(_, cubic)| cubic.points[0]);
        return (start.unwrap_or(curve[curve.len() - 1].1.points[3]) - scene.points[i]).norm()
            > 1.001 * scene.epsilon();
    }
    let error = 1e-3 * allowance;
    let is_near = |cubic: &Cubic| {
        least(edges(&cubic.trace(error)).map(|edge| scene.points[i].to_edge(edge))) <= allowance + 2.0 * error
    };
    // The likeliest segments first, since tracing is slow.
    let (before, after) = curve.split_at(curve.partition_point(|(span, _)| *span + 1 < i));
    !after.iter().chain(before).any(|(_, cubic)| is_near(cubic))
}

/// Whether a side of a point lacks its given heading (`field` 0) or curvature (1).
fn misses_pose(claims: &Claims, curve: &Curve, field: usize) -> bool {
    let ulp = claims.scene.ulp();
    (0..curve.len()).any(|index| {
        let (span, cubic) = curve[index];
        let starts = (index == 0 || curve[index - 1].0 != span).then_some((span, cubic.start(ulp)));
        let next = curve.get(index + 1).map_or((span + 1) % claims.poses.len(), |next| next.0);
        let ends =
            (next != span).then(|| (if index + 1 == curve.len() { last_point(claims) } else { next }, cubic.end(ulp)));
        starts.into_iter().chain(ends).any(|(point, end)| match (field, claims.poses[point][field]) {
            (_, None) => false,
            (0, Some(heading)) => end.tangent.angle_to(Point::polar(1.0, heading)).abs() > 2e-8 + end.tangent_noise,
            (_, Some(given)) => {
                let chord = (cubic.points[3] - cubic.points[0]).norm();
                (end.curvature - given).abs() > 1e-6 * (given.abs() + 1.0 / chord) + end.curvature_noise
            }
        })
    })
}

fn last_point(claims: &Claims) -> usize {
    if claims.scene.closed { 0 } else { claims.poses.len() - 1 }
}

/// The first two derivatives of a plain cubic.
fn derivatives(cubic: &Cubic, t: f64) -> [Point; 2] {
    let [a, b, c, d] = cubic.points;
    let (u, v, w, s) = (b - a, c - b, d - c, 1.0 - t);
    [(u * (s * s) + v * (2.0 * s * t) + w * (t * t)) * 3.0, ((v - u) * s + (w - v) * t) * 6.0]
}

fn samples() -> impl Iterator<Item = f64> {
    (0..=SAMPLES).map(|step| f64::from(step) / f64::from(SAMPLES))
}

/// Only `fair` takes a bound, and its cubics are plain.
fn sampled_peak(cubic: &Cubic) -> f64 {
    let curvature = |[velocity, acceleration]: [Point; 2]| velocity.cross(acceleration).abs() / velocity.norm().powi(3);
    samples().map(|t| curvature(derivatives(cubic, t))).fold(0.0, f64::max)
}

/// Whether an arm has no length, or a plain cubic's speed falls to nothing, by zooming in on its slowest sample.
fn stands_still(cubic: &Cubic) -> bool {
    let [a, b, c, d] = cubic.points;
    let speed = |t: &f64| derivatives(cubic, *t)[0].norm();
    let zoom = |around: f64, width: f64| {
        samples()
            .map(|s| (around + (s - 0.5) * width).clamp(0.0, 1.0))
            .min_by(|x, y| speed(x).total_cmp(&speed(y)))
            .unwrap()
    };
    let slowest = || (0..8).fold(0.5, |around, level| zoom(around, 0.04_f64.powi(level)));
    let is_plain = cubic.weights == [1.0; 4];
    // Beside a short arm the curve is slow without stopping, so the speed is held against the arms as they weigh there.
    let stops = |t: f64| {
        let weights = [(1.0 - t) * (1.0 - t), 2.0 * t * (1.0 - t), t * t];
        speed(&t)
            < 1e-6 * [b - a, c - b, d - c].iter().zip(weights).map(|(leg, weight)| leg.norm() * weight).sum::<f64>()
    };
    a == b || c == d || (is_plain && stops(slowest()))
}

fn is_rougher_than_said(claims: &Claims, curve: &Curve, solution: &Solution) -> bool {
    joints(claims, curve).any(|(before, (span, after))| {
        let listed = solution.report().breaks.iter().filter(|joint| joint.point == *span).map(|joint| joint.continuity);
        let real = continuity(before, after, claims.scene.ulp());
        real < listed.min().unwrap_or(Continuity::G2) || real < solution.continuity()
    })
}

/// The joints are held to ε itself, and the rest of the curve to the precision of its trace.
fn is_too_near(claims: &Claims, curve: &Curve) -> bool {
    let scene = &claims.scene;
    let is_near =
        |p: Point| scene.walls.iter().any(|wall| wall.gap(&[p, p], 0.0) < scene.clearance - 1.01 * scene.epsilon());
    curve.iter().any(|(_, cubic)| is_near(cubic.points[0]))
        || keeps_clear(scene, &curve.iter().map(|(_, cubic)| cubic.segment()).collect::<Vec<_>>()).is_err()
}
