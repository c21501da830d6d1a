//! The curve as tangent lines and arcs, for machines that take no splines.
//!
//! `fit` proposes moves, already in the numbers that will be written, and `certify/arcs/` decides. Where the curve touches
//! what it must keep off, the moves pass a little to its free side (`knots`). Where that is not enough they are fitted more
//! closely, and as a last resort to a curve that is solved again with room to spare.

mod biarc;
mod fit;
mod knots;
#[cfg(test)]
mod tests;

use super::recertify::Recertifier;
use crate::certify::{ArcProof, Claim, Flaw, Trace};
use crate::geometry::Shape;
use crate::model::{Error, ErrorCode, Move, Notation, Request, Sampling, Solution, Warning};
use crate::solver::sample::deviation::default_bound;
use crate::solver::solve::{Purpose, solve_in_plane};
use knots::Straights;

/// The shares of the deviation that are aimed for, in turn, if the first try fails.
const CLOSENESS: [f64; 3] = [1.0, 1.0 / 8.0, 1.0 / 128.0];
/// Unless the request says so, moves are not held nearer to the curve than this many of the least length that their
/// numbers resolve.
const LEAST_DEVIATION: f64 = 5.0;
/// The room to spare with which the curve is solved again, in turn: as a fraction of its extent for a distance, and of
/// `max_curvature` for that.
const SPARE: [(f64, f64); 3] = [(1e-5, 2e-3), (1e-4, 1e-2), (1e-3, 4e-2)];

/// Certified moves for the solution. If they follow another curve, that replaces it, with a warning.
pub(super) fn moves(
    solution: &mut Solution,
    notation: Notation,
    certifier: &Recertifier<'_>,
) -> Result<Vec<Move>, Error> {
    let &Recertifier { request, limits, deadline, .. } = certifier;
    let first_flaw = match fitted(solution, notation, certifier)? {
        Ok(moves) => return Ok(moves),
        Err(flaw) => flaw,
    };
    let (mut flaw, mut roomier) = (first_flaw, request.clone());
    for (of_extent, of_curvature) in SPARE {
        let spare = (of_extent * certifier.path.scale.size).max(LEAST_DEVIATION * notation.last_digit());
        match flaw.claim {
            Claim::Clearance(_) => {
                roomier.clearance = request.clearance + spare;
                roomier.preferred_clearance = request.preferred_clearance.map(|wish| wish.max(roomier.clearance));
            }
            Claim::Offset => roomier.max_offset = request.max_offset.map(|bound| bound - spare),
            Claim::Curvature => roomier.max_curvature = request.max_curvature.map(|bound| bound * (1.0 - of_curvature)),
            Claim::Writable | Claim::Tangent | Claim::Deviation => break,
        }
        let purpose = Purpose { projection: solution.projection, longest_edge: None };
        let Ok(mut other) = solve_in_plane(&roomier, purpose, limits, deadline) else { break };
        match fitted(&other, notation, &Recertifier::new(&roomier, &other, limits, deadline)?.held_to(request))? {
            Ok(moves) => {
                other.warnings.push(solved_again(request, &roomier));
                *solution = other;
                return Ok(moves);
            }
            Err(next) => flaw = next,
        }
    }
    deadline.voids(Err(refusal(first_flaw, notation, certifier)))
}

/// Certified moves along this very curve, or what was in the way of the first try.
fn fitted(
    solution: &Solution,
    notation: Notation,
    certifier: &Recertifier<'_>,
) -> Result<Result<Vec<Move>, Flaw>, Error> {
    let attempt = |closeness, straights| {
        let trace = trace(solution, notation, closeness, certifier)?;
        let proof = ArcProof { task: certifier.task(), trace: &trace, notation };
        certifier
            .deadline
            .voids(Ok(fit::moves(&proof, straights).and_then(|moves| proof.certify(&moves).map(|()| moves))))
    };
    let first = attempt(1.0, Straights::Stay)?;
    if first.is_err() {
        for closeness in CLOSENESS {
            if let Ok(moves) = attempt(closeness, Straights::GiveWay)? {
                return Ok(Ok(moves));
            }
        }
    }
    Ok(first)
}

/// The stations of the curve, with a share of the deviation that the request allows.
fn trace(solution: &Solution, notation: Notation, closeness: f64, certifier: &Recertifier<'_>) -> Result<Trace, Error> {
    let Recertifier { request, scene, limits, .. } = certifier;
    let grain = notation.last_digit().max(scene.scale.epsilon);
    let deviation = |shape: &Shape| {
        let least = LEAST_DEVIATION * grain;
        let allowed = match request.sampling {
            Sampling::MaxDeviation(given) => given.max(LEAST_DEVIATION * scene.scale.epsilon),
            _ => default_bound(shape, scene).max(least),
        };
        (closeness * allowed).max(least).min(allowed)
    };
    Trace::new(solution.segments(), deviation, grain, limits.samples, certifier.task())
}

fn solved_again(request: &Request, roomier: &Request) -> Warning {
    let fields = [
        ("clearance", Some(request.clearance), Some(roomier.clearance)),
        ("max_offset", request.max_offset, roomier.max_offset),
        ("max_curvature", request.max_curvature, roomier.max_curvature),
    ];
    let changed =
        Vec::from_iter(fields.into_iter().filter_map(|(name, old, new)| Some((name, new.filter(|_| new != old)?))));
    let values = Vec::from_iter(changed.iter().map(|(name, value)| format!("`{name}` {value}")));
    let detail = format!(
        "The curve leaves arcs no room, so they follow the one that {} gives. They keep the bounds that you gave.",
        values.join(" and ")
    );
    Warning::new("solved_with_room", changed.first().map_or(String::new(), |(name, _)| format!("/{name}")), detail)
}

fn refusal(Flaw { claim, place }: Flaw, notation: Notation, certifier: &Recertifier<'_>) -> Error {
    let owners = &certifier.scene.owners;
    let (fault, remedy) = match claim {
        Claim::Clearance(owner) => (
            format!("keep the clearance from {}", owners.label(owner)),
            "Give the curve more room there, by moving the points or lowering `clearance`",
        ),
        Claim::Offset => ("stay within `max_offset`".to_owned(), "Raise `max_offset`"),
        Claim::Curvature => ("keep `max_curvature`".to_owned(), "Raise `max_curvature` or `max_deviation`"),
        Claim::Deviation => (
            "stay within `max_deviation` of it".to_owned(),
            "Raise `max_deviation`, mark a very tight turn as a `corner`",
        ),
        Claim::Writable | Claim::Tangent => {
            ("follow it".to_owned(), "Scale the points to a machine's size, mark a very tight turn as a `corner`")
        }
    };
    let (digits, other_remedy) = match notation {
        Notation::Bulges => (String::new(), "write splines, without `arcs`"),
        Notation::Centers { decimals, .. } => {
            let remedy = if decimals < Notation::MOST_DECIMALS { "raise `decimals`" } else { "try fewer `decimals`" };
            (format!(" in {decimals} decimals"), remedy)
        }
    };
    let detail = format!(
        "There is a curve, but near {place} no lines and arcs{digits} were found that {fault}. {remedy}, or {other_remedy}."
    );
    let constraint = if let Claim::Clearance(owner) = claim { Some(owners.caller_index(owner)) } else { None };
    Error { constraint, location: Some(place.into()), ..Error::new(ErrorCode::NoSolution, detail) }
}
