//! The report and the samples, against dense chains of points on the curve.

mod places;
mod report;
mod samples;

use curvebound::{Request, Scheme, Solution, solve};

use crate::support::plane::{Point, Similarity, edges};
use crate::support::random::{KINDS, Random};
use crate::support::scene::Scene;

/// A random scene, near the origin or at map coordinates, and a request for it by a scheme that takes any scene.
fn random_case(seed: u64) -> (Scene, Request) {
    let mut random = Random::new(seed);
    let shift = random.pick(&[Point(0.0, 0.0), Point(691_000.0, 5_334_000.0)]);
    let scene = random.scene(&KINDS).moved(&Similarity { shift, ..Similarity::NONE }).unwrap();
    let schemes = [
        Scheme::EndWeights(Default::default()),
        Scheme::InnerWeights(Default::default()),
        Scheme::Hermite(Default::default()),
        Scheme::ASpline(Default::default()),
    ];
    let request = scene.request(schemes[seed as usize % schemes.len()].clone());
    (scene, request)
}

#[track_caller]
fn solved(request: &Request) -> Solution {
    solve(request).unwrap_or_else(|error| panic!("{error}\n{request:?}"))
}

fn from_json(json: &str) -> Request {
    Request::from_json(json).unwrap()
}

fn length(chain: &[Point]) -> f64 {
    edges(chain).map(|[a, b]| (b - a).norm()).sum()
}
