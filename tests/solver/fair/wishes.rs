//! The fields that shape the curve, mixed with each other and with all that a hard request may hold.

use curvebound::{ErrorCode, Request, solve};

use super::promises;
use super::trial::Trial;
use crate::support::crossing::{crossing, guide_meets_itself};
use crate::support::curve::Cubic;
use crate::support::offset::greatest_offset;
use crate::support::promises::keeps_clear;
use crate::support::random::Random;
use crate::support::seeds;

/// The trial's request, with some of the fields set.
fn with_wishes(trial: &mut Trial, random: &mut Random) -> Request {
    let (mut request, size) = (trial.request(), trial.scene.size());
    let mut one_in = |odds: u8, low: f64, high: f64| (random.0.u8(..odds) == 0).then(|| random.magnitude(low, high));
    request.max_offset = one_in(2, 1e-4 * size, size).or(one_in(12, 1e-12 * size, 1e-4 * size));
    request.bend_radius = one_in(3, 1e-3 * size, 10.0 * size);
    request.preferred_clearance = one_in(3, 1e-3 * size, 0.5 * size).map(|more| trial.scene.clearance + more);
    request.max_curvature = one_in(16, 10.0 / size, 1e4 / size);
    request.corner_angle = one_in(4, 0.3, 3.0);
    if let Some(angle) = request.corner_angle {
        expect_corners(trial, angle);
    }
    request
}

/// Marks the points that `corner_angle` should make corners, for the oracles alone.
fn expect_corners(trial: &mut Trial, angle: f64) {
    let (points, ends) = (&trial.scene.points, usize::from(!trial.scene.closed));
    for i in ends..points.len() - ends {
        let [before, after] = [i + points.len() - 1, i + 1].map(|j| points[j % points.len()]);
        let ask = &mut trial.asks[i];
        if ask.heading.is_none() && (points[i] - before).angle_to(after - points[i]).abs() > angle {
            (ask.corner, ask.tolerance) = (true, 0.0);
        }
    }
}

/// The first promise that the answer to this request does not keep.
fn kept(trial: &Trial, request: &Request) -> Result<(), String> {
    let (scene, guide) = (&trial.scene, trial.scene.guide());
    let has_poses = trial.asks.iter().any(|ask| ask.heading.is_some() || ask.curvature.is_some());
    let solution = match solve(request) {
        Ok(solution) => solution,
        Err(error) => {
            let is_excused = request.max_curvature.is_some() || (has_poses && request.max_offset.is_some());
            let is_no_curve = matches!(error.code, ErrorCode::NoSolution | ErrorCode::CurvatureNotMet);
            return if is_excused && is_no_curve { Ok(()) } else { Err(format!("refused: {error}")) };
        }
    };
    // A band that is nearly as thin as rounding has no room for a smooth turn.
    if request.max_offset.is_some_and(|bound| bound < 1e-4 * scene.size()) {
        keeps_clear(scene, solution.segments())?;
    } else {
        promises::kept(trial, &solution)?;
    }

    let cubics: Vec<_> = solution.segments().iter().map(|segment| Cubic::of(segment).unwrap()).collect();
    match (request.max_offset, solution.report().max_offset) {
        (None, None) => {}
        (Some(bound), Some(reported)) => {
            let (reached, epsilon) = (greatest_offset(&cubics, &guide), scene.epsilon());
            if reached > bound + epsilon || reported > bound || (reported - reached).abs() > 0.02 * reached + epsilon {
                return Err(format!("wrong offset: {reached} is reported as {reported}, under a bound of {bound}"));
            }
        }
        _ => return Err("wrong report: `max_offset` must be in both the request and the report, or in neither".into()),
    }

    // A guide that all but touches itself leaves no room between its two passes.
    let is_guide_simple = !guide_meets_itself(&guide, scene.closed, 10.0 * scene.epsilon());
    match solution.warnings().iter().find(|warning| warning.code == "crosses_itself") {
        _ if !is_guide_simple => Ok(()),
        Some(_) if has_poses || request.max_curvature.is_some() => Ok(()),
        Some(warning) => Err(format!("needless crossing: {}", warning.detail)),
        None => crossing(&cubics, scene.closed, scene.epsilon())
            .map_or(Ok(()), |at| Err(format!("silent crossing: {at:?}"))),
    }
}

fn fault(seed: u64) -> Option<String> {
    let mut trial = Trial::random(seed);
    let request = with_wishes(&mut trial, &mut Random::new(!seed));
    let fault = kept(&trial, &request).err()?;
    Some(format!("seed {seed}: {fault}\n{}", serde_json::to_string(&request).unwrap()))
}

#[test]
fn any_mix_of_wishes_gives_a_curve_in_its_band_that_does_not_cross_itself() {
    let faults: Vec<_> = seeds(400).filter_map(fault).take(40).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
