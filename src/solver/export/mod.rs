//! The further steps that file formats ask for: other segments in place of the curve's own, and what a picture shows.

mod arcs;
mod backdrop;
mod plain;
mod recertify;
mod splines;

use super::geographic;
use super::solve::{solve_in_plane, solve_within};
use crate::model::{Deadline, Derived, Error, Limits, Request, Solution, Steps};
use recertify::Recertifier;

/// Solves the request and takes the `steps`. All that can be refused happens here, before a byte is written.
pub(crate) fn solve_for_export(
    request: &Request,
    steps: Steps,
    limits: &Limits,
    deadline: &Deadline,
) -> Result<(Solution, Derived), Error> {
    if request.geographic != Some(true) {
        return take_steps(request, solve_within(request, limits, deadline)?, steps, limits, deadline);
    }
    // Every step is taken in the plane, so none has to know of degrees.
    let in_plane = |plane: &Request, projection| {
        take_steps(plane, solve_in_plane(plane, projection, limits, deadline)?, steps, limits, deadline)
    };
    let (solution, derived, plane) = geographic::solve(request, limits, deadline, in_plane)?;
    Ok((solution, Derived { request_in_plane: Some(plane), ..derived }))
}

fn take_steps(
    request: &Request,
    mut solution: Solution,
    steps: Steps,
    limits: &Limits,
    deadline: &Deadline,
) -> Result<(Solution, Derived), Error> {
    let mut derived = Derived::default();
    let Steps { plain_solution, plain_cubics, splines, arcs, backdrop } = steps;
    let replaces_solution = plain_solution && !solution.segments().iter().all(plain::is_plain);
    if !(replaces_solution || plain_cubics || splines.is_some() || arcs.is_some() || backdrop) {
        return Ok((solution, derived));
    }
    let certifier = Recertifier::new(request, &solution, limits, deadline)?;
    if replaces_solution {
        let cubics = plain::cubics(solution.segments(), &certifier)?;
        solution = certifier.solution(solution, cubics)?;
    }
    if plain_cubics {
        derived.plain_cubics = plain::cubics(solution.segments(), &certifier)?;
    }
    if let Some(kind) = splines {
        derived.splines = splines::between_corners(&solution, kind, &certifier)?;
    }
    if let Some(notation) = arcs {
        derived.moves = arcs::moves(&mut solution, notation, &certifier)?;
    }
    if backdrop {
        derived.backdrop = backdrop::of(&solution, &certifier)?;
    }
    Ok((solution, derived))
}
