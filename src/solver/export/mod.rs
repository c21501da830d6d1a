//! The further steps that file formats ask for: other segments in place of the curve's own, and what a picture shows.

mod arcs;
mod backdrop;
mod plain;
mod recertify;
mod splines;

use super::geographic;
use super::solve::{Purpose, solve_in_plane};
use crate::model::{Deadline, Derived, Error, Limits, Request, Solution, Steps};
use recertify::Recertifier;

/// Solves the request and takes the `steps`. All that can be refused happens here, before a byte is written.
pub(crate) fn solve_for_export(
    request: &Request,
    steps: Steps,
    limits: &Limits,
    deadline: &Deadline,
) -> Result<(Solution, Derived), Error> {
    // Every step is taken in the plane, so none has to know of degrees.
    let in_plane = |plane: &Request, projection| {
        let purpose = Purpose { projection, longest_edge: steps.longest_edge };
        take_steps(plane, solve_in_plane(plane, purpose, limits, deadline)?, steps, limits, deadline)
    };
    if request.geographic != Some(true) {
        return in_plane(request, None);
    }
    let (solution, derived, plane) =
        geographic::solve(request, limits, deadline, |plane, projection| in_plane(plane, Some(projection)))?;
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
    let Steps { longest_edge, plain_solution, plain_cubics, splines, arcs, backdrop } = steps;
    let replaces_solution = plain_solution && !solution.segments().iter().all(plain::is_plain);
    if !(replaces_solution || plain_cubics || splines.is_some() || arcs.is_some() || backdrop) {
        return Ok((solution, derived));
    }
    let certifier = Recertifier::new(request, &solution, limits, deadline)?;
    if replaces_solution {
        let cubics = plain::cubics(solution.segments(), &certifier)?;
        solution = certifier.solution(solution, cubics, longest_edge)?;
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
