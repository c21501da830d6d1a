//! The one way through: validate, propose, certify, measure, sample.

mod certify;
pub(crate) mod check;
pub(crate) mod error;
mod infeasible;
pub(crate) mod limits;
mod report;
pub(crate) mod request;
#[cfg(feature = "service")]
pub(crate) mod restate;
mod sample;
pub(crate) mod solution;
pub(crate) mod stage;
mod validate;

use crate::deadline::Deadline;
use crate::scheme::segment::Segment;
use crate::scheme::spec::Scheme;
use crate::scheme::{self, Task};
use error::{Error, ErrorCode};
use limits::Limits;
use request::Request;
use solution::Solution;

/// Finds a certified curve, within the default [`Limits`] and with no deadline.
pub fn solve(request: &Request) -> Result<Solution, Error> {
    solve_within(request, &Limits::default(), &Deadline::never())
}

/// [`solve`] within the caller's own limits and deadline.
pub fn solve_within(request: &Request, limits: &Limits, deadline: &Deadline) -> Result<Solution, Error> {
    solve_in_steps(request, limits, deadline, &mut |_| {})
}

/// [`solve_within`], naming each step to `done` as it ends. It is for the benchmarks, and may change.
#[doc(hidden)]
pub fn solve_in_steps(
    request: &Request,
    limits: &Limits,
    deadline: &Deadline,
    done: &mut dyn FnMut(&'static str),
) -> Result<Solution, Error> {
    let outcome = run(
        request,
        limits,
        deadline,
        |task| scheme::propose(&request.scheme, task).map_err(|refusal| located(refusal.into(), request)),
        done,
    );
    // Work that is cut short answers "not clear", so nothing that it led to can be trusted.
    if deadline.passed() { Err(Error::timed_out()) } else { outcome }
}

/// [`solve`] with these segments, each with its span, in place of the scheme's. It lets the tests hand the certifier a
/// damaged curve, and may change.
#[doc(hidden)]
pub fn solve_with_segments(request: &Request, segments: Vec<(usize, Segment)>) -> Result<Solution, Error> {
    let proposal: Vec<_> = segments.into_iter().map(|(span, segment)| Segment { span, ..segment }).collect();
    run(request, &Limits::default(), &Deadline::never(), |_| Ok(proposal.clone()), &mut |_| {})
}

/// Gives a scheme's `no_solution` the place of the point that it names.
fn located(error: Error, request: &Request) -> Error {
    let index = error.pointer.as_deref().and_then(|pointer| pointer.strip_prefix("/points/")?.parse::<usize>().ok());
    let point = index.filter(|_| error.code == ErrorCode::NoSolution).and_then(|index| request.points.get(index));
    Error { location: error.location.or(point.map(|point| point.position)), ..error }
}

fn run(
    request: &Request,
    limits: &Limits,
    deadline: &Deadline,
    propose: impl Fn(Task<'_>) -> Result<Vec<Segment>, Error>,
    done: &mut dyn FnMut(&'static str),
) -> Result<Solution, Error> {
    let mut warnings = Vec::new();
    let path = validate::validate(request, limits, &mut warnings)?;
    done("validate");
    let follows_guide = request.scheme.follows_guide();
    let scene = stage::stage(request, &path, follows_guide, deadline, &mut warnings)?;
    done("stage");
    let task = Task {
        path: &path,
        scene: &scene,
        constraints: &request.constraints,
        max_curvature: request.max_curvature,
        most_segments: limits.segments(),
        deadline,
    };
    let proposal = propose(task)?;
    done("propose");
    let claims = certify::Claims { follows_guide, curvatures: true };
    let curve = certify::certify(proposal, task, claims).or_else(|refusal| {
        // Where the path all but doubles back, a smooth curve may have a cusp. A corner there is listed in `breaks`.
        let cornered = (refusal.code == ErrorCode::NoSolution).then(|| path.with_reversals_as_corners()).flatten();
        let proposal = cornered.and_then(|path| propose(Task { path: &path, ..task }).ok());
        proposal.and_then(|proposal| certify::certify(proposal, task, claims).ok()).ok_or(refusal)
    })?;
    done("certify");
    let (report, extents) = report::measure(&curve, task)?;
    if request.scheme == Scheme::Fair {
        warnings.extend(report.breaks.iter().map(report::sharp_turn));
    }
    done("report");
    let measured = sample::Measured { segments: curve.segments(), extents: &extents, task };
    let polyline = sample::sample(measured, request.sampling, limits, &mut warnings)?;
    done("sample");
    Ok(Solution { curve, scheme: request.scheme.name(), closed: path.closed, polyline, report, warnings })
}
