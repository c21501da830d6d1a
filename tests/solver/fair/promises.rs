//! What `fair` promises of a curve, checked from its control points.

use curvebound::{Continuity, Solution};

use super::trial::Trial;
use crate::support::curve::{Cubic, trace};
use crate::support::plane::{Point, edges};
use crate::support::promises::{continuity, keeps_clear};

/// The first promise that the curve does not keep.
pub fn kept(trial: &Trial, solution: &Solution) -> Result<(), String> {
    let cubics: Vec<_> = solution.segments().iter().map(|segment| Cubic::of(segment).unwrap()).collect();
    is_g2_but_where_it_cannot_be(trial, solution, &cubics)?;
    meets_exact_points(trial, solution, &cubics)?;
    passes_in_order(trial, solution)?;
    keeps_clear(&trial.scene, solution.segments())
}

fn is_g2_but_where_it_cannot_be(trial: &Trial, solution: &Solution, cubics: &[Cubic]) -> Result<(), String> {
    let breaks = &solution.report().breaks;
    if let Some(needless) = breaks.iter().find(|joint| !trial.may_break_at(joint.point)) {
        return Err(format!("needless break: {needless:?}"));
    }
    for index in usize::from(!trial.scene.closed)..cubics.len() {
        let (before, after) = (&cubics[(index + cubics.len() - 1) % cubics.len()], &cubics[index]);
        let listed = breaks.iter().any(|joint| trial.scene.points[joint.point] == after.points[0]);
        if before.points[3] != after.points[0]
            || (!listed && continuity(before, after, trial.scene.ulp()) < Continuity::G2)
        {
            return Err(format!("unlisted break: before segment {index}"));
        }
    }
    Ok(())
}

fn meets_exact_points(trial: &Trial, solution: &Solution, cubics: &[Cubic]) -> Result<(), String> {
    for (i, ask) in trial.asks.iter().enumerate().filter(|(_, ask)| ask.tolerance == 0.0) {
        let (place, end) = match solution.segments().iter().position(|segment| segment.span() >= i) {
            Some(index) => (cubics[index].points[0], cubics[index].start(trial.scene.ulp())),
            None => (cubics[cubics.len() - 1].points[3], cubics[cubics.len() - 1].end(trial.scene.ulp())),
        };
        let turn = ask.heading.map_or(0.0, |heading| end.tangent.angle_to(Point::polar(1.0, heading)));
        let bend = ask.curvature.map_or(0.0, |curvature| end.curvature - curvature);
        let bend_allowed = end.curvature_noise + 1e-6 * (end.curvature.abs() + 1.0 / trial.scene.size());
        if place != trial.scene.points[i] || turn.abs() > 1e-8 + end.tangent_noise || bend.abs() > bend_allowed {
            return Err(format!("wrong pose: at point {i}, off by {turn} and {bend}"));
        }
    }
    Ok(())
}

fn passes_in_order(trial: &Trial, solution: &Solution) -> Result<(), String> {
    let error = 1e-5 * trial.scene.size();
    let (chain, mut from) = (trace(solution.segments(), error), 0);
    for (i, (&point, ask)) in trial.scene.points.iter().zip(&trial.asks).enumerate() {
        let found = edges(&chain[from..]).position(|edge| point.to_edge(edge) <= ask.tolerance + 2.0 * error);
        from += found.ok_or(format!("missed: point {i}"))?;
    }
    Ok(())
}
