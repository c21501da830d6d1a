//! The certifier under attack: a certified curve is damaged in one way, an oracle says whether that breaks a claim,
//! and if it does, the certifier must not make that claim.

mod harm;
mod offset;
mod oracle;

use std::collections::BTreeMap;

use curvebound::{Request, Scheme, Waypoint, WeightOptions, solve, solve_with_segments};

use crate::support::curve::Cubic;
use crate::support::random::{KINDS, Random};
use crate::support::scene::Scene;
use crate::support::seeds;
use harm::HARMS;

/// How often each curve is damaged in each way.
const ROUNDS: usize = 3;

/// What was asked for.
struct Claims {
    scene: Scene,
    /// The heading and the curvature given at each point.
    poses: Vec<[Option<f64>; 2]>,
    tolerance: f64,
    max_curvature: Option<f64>,
}

impl Claims {
    fn request(&self, scheme: Scheme) -> Request {
        let mut request = self.scene.request(scheme);
        for (point, &[heading, curvature]) in request.points.iter_mut().zip(&self.poses) {
            *point = heading.into_iter().fold(point.clone(), Waypoint::with_heading);
            *point = curvature.into_iter().fold(point.clone(), Waypoint::with_curvature);
        }
        (request.tolerance, request.max_curvature) = (self.tolerance, self.max_curvature);
        request
    }

    /// How far the curve may pass from point `i`.
    fn allowance(&self, i: usize) -> f64 {
        let is_end = !self.scene.closed && (i == 0 || i + 1 == self.poses.len());
        if is_end || self.poses[i] != [None; 2] { 0.0 } else { self.tolerance }
    }
}

/// Segments, each with its span.
type Curve = Vec<(usize, Cubic)>;

/// A curve in a random scene, with claims that it only just meets: some of its own poses, and its own peak.
fn certified(random: &mut Random) -> (Claims, Scheme, Curve) {
    let scene = random.scene(&KINDS);
    let by = random.similarity_for(&scene.walls, 1e3);
    let scene = scene.moved(&by).unwrap();
    let weights = Scheme::EndWeights(WeightOptions::default());
    let scheme =
        [Scheme::Fair, Scheme::Fair, weights, Scheme::Hermite(Default::default())][random.0.usize(..4)].clone();
    let tolerance = if scheme == Scheme::Fair && random.0.bool() { 0.1 * by.scale } else { 0.0 };
    let mut claims = Claims { poses: vec![[None; 2]; scene.points.len()], scene, tolerance, max_curvature: None };
    let solution = solve(&claims.request(scheme.clone())).unwrap();
    let curve: Curve =
        solution.segments().iter().map(|segment| (segment.span(), Cubic::of(segment).unwrap())).collect();
    if solution.report().breaks.is_empty() {
        for i in (0..claims.poses.len()).filter(|&i| tolerance == 0.0 || (i == 0 && !claims.scene.closed)) {
            let leaving = curve.iter().find(|(span, _)| *span == i).map(|(_, cubic)| cubic.start(0.0));
            let end = leaving.unwrap_or_else(|| curve[curve.len() - 1].1.end(0.0));
            let given = [end.tangent.1.atan2(end.tangent.0), end.curvature];
            claims.poses[i] =
                given.map(|value| (random.0.bool() && end.curvature.abs() < 1e4 / by.scale).then_some(value));
        }
        let peak = solution.report().max_curvature * (1.0 + random.magnitude(1e-6, 1e-2));
        // The peak of a straight curve is all rounding, and bounds nothing.
        let bends = peak > 1e-6 / claims.scene.size();
        claims.max_curvature = (scheme == Scheme::Fair && bends && random.0.bool()).then_some(peak);
    }
    (claims, scheme, curve)
}

#[test]
fn a_curve_whose_damage_breaks_a_claim_is_refused() {
    let (mut damaged, mut caught) = (0, BTreeMap::<&str, usize>::new());
    for (index, seed) in seeds(100).enumerate() {
        let mut random = Random::new(seed);
        let (claims, scheme, curve) = certified(&mut random);
        let request = claims.request(scheme);
        let certify = |curve: &Curve| {
            solve_with_segments(&request, curve.iter().map(|(span, cubic)| (*span, cubic.segment())).collect())
        };
        let whole = certify(&curve).unwrap_or_else(|error| panic!("seed {seed}, undamaged: {error}"));
        assert_eq!(oracle::broken(&claims, &curve, Some(&whole)), None, "seed {seed}, undamaged");
        for (name, harm) in HARMS.iter().cycle().take(ROUNDS * HARMS.len()) {
            let mut curve = curve.clone();
            harm(&mut random, &claims, &mut curve);
            damaged += 1;
            match certify(&curve) {
                Ok(solution) => {
                    assert_eq!(
                        oracle::broken(&claims, &curve, Some(&solution)),
                        None,
                        "seed {seed}, {name}: {curve:?}"
                    );
                    *caught.entry("continuity").or_default() +=
                        usize::from(solution.report().breaks != whole.report().breaks);
                }
                // A refusal claims nothing. The first seeds are enough to show that each kind of damage breaks a claim.
                Err(_) if index < 100 => oracle::broken(&claims, &curve, None)
                    .into_iter()
                    .for_each(|claim| *caught.entry(claim).or_default() += 1),
                Err(_) => *caught.entry("refused later").or_default() += 1,
            }
        }
    }
    println!("{damaged} damaged curves: {caught:?}");
    for claim in ["gap", "point", "heading", "curvature", "cusp", "max_curvature", "clearance", "continuity"] {
        assert!(caught.get(claim) >= Some(&20), "{claim} was seldom broken: {caught:?}");
    }
}
