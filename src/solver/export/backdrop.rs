//! What a picture shows behind the curve.

use super::recertify::Recertifier;
use crate::model::{Backdrop, Error, ErrorCode, Request, Sampling, Solution};
use crate::solver::solve::solve_within;

pub(super) fn of(solution: &Solution, certifier: &Recertifier<'_>) -> Result<Backdrop, Error> {
    let Recertifier { request, scene, path, .. } = certifier;
    let different = unconstrained(certifier)?.filter(|free| free.segments() != solution.segments());
    let owners = scene.owners.of_each(&request.constraints);
    Ok(Backdrop {
        keeps_positive: owners.into_iter().map(|owner| scene.keeps_positive(owner)).collect(),
        unconstrained: different.map(|free| free.segments().to_vec()).unwrap_or_default(),
        scale: path.scale,
    })
}

/// The same request's curve without constraints, if it has some and the scheme can do without. A route shows its
/// guide instead.
fn unconstrained(&Recertifier { request, limits, deadline, .. }: &Recertifier<'_>) -> Result<Option<Solution>, Error> {
    if request.constraints.is_empty() || request.route {
        return Ok(None);
    }
    let free =
        Request { constraints: Vec::new(), clearance: 0.0, speed: None, sampling: Sampling::None, ..request.clone() };
    match solve_within(&free, limits, deadline) {
        Err(error) if error.code == ErrorCode::TimedOut => Err(error),
        outcome => Ok(outcome.ok()),
    }
}
