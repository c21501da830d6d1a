//! Spans whose `speeds` or `weights` the caller gave. They are one segment each, and are never altered to fit.

use std::sync::LazyLock;

use super::notes::describe;
use super::speeds;
use crate::certify::{self, cusp};
use crate::geometry::{Cubic, Evaluator, Rounded};
use crate::model::{Error, ErrorCode, Segment};
use crate::scene::Task;
use crate::scheme::estimate::Joint;
use crate::scheme::joining::{Span, each_span};

/// A segment whose rounded control points miss a curvature by more than this fraction of it is not returned.
const CURVATURE_ERROR: f64 = 1e-3;
/// The speeds that a refusal suggests are sought among this many powers of two, from the longest chord up.
const DOUBLINGS: i32 = 40;

/// Which option was given.
#[derive(Clone, Copy)]
struct Given<'a> {
    task: Task<'a>,
    name: &'static str,
    values: [f64; 2],
}

pub(super) fn with_speeds(task: Task<'_>, joints: &[Joint], speeds: [f64; 2]) -> Result<Vec<Segment>, Error> {
    let given = Given { task, name: "speeds", values: speeds };
    let spans = || (0..task.path.spans()).map(|index| Span::between(task, joints, index)).filter(|s| !s.is_straight());
    spans().try_for_each(|span| given.require_consistent(&span))?;
    each_span(task, joints, |span| match from_speeds(span, speeds) {
        Some(cubic) => given.accept(span, cubic).map(|segment| vec![segment]),
        None => Err(given.refuse(span, "need a weight that is not positive, or arms too short to write down")),
    })
    .map_err(|mut error| {
        if error.code == ErrorCode::NoSolution {
            error.detail.extend(working_speed(task, spans).map(|r| format!(" The speeds [{r}, {r}] would work.")));
        }
        error
    })
}

/// Of the solutions for the speeds, each span takes the one of least bending energy that has no cusp.
///
/// In exact arithmetic none has one. But nearly parallel tangents with tiny curvatures give arms thousands of chords
/// long, and a hairpin whose radius is below ε.
pub(super) fn with_weights(task: Task<'_>, joints: &[Joint], weights: [f64; 2]) -> Result<Vec<Segment>, Error> {
    let given = Given { task, name: "weights", values: weights };
    // Where the path all but doubles back, the solver answers the certifier's refusal of a cusp with a corner.
    let may_become_corner = LazyLock::new(|| task.path.with_reversals_as_corners().is_some());
    each_span(task, joints, |span| {
        given.require_consistent(span)?;
        let solutions = speeds::speeds_for(span, weights);
        let cubics = solutions.iter().map(|speeds| speeds::cubic(span, *speeds, weights));
        let energy =
            |cubic: &Cubic| if solutions.len() > 1 { Evaluator::of(&(*cubic).into()).figures().energy } else { 0.0 };
        let mut rated: Vec<_> =
            cubics.filter(|cubic| meets(span, cubic)).map(|cubic| (energy(&cubic), cubic)).collect();
        rated.sort_by(|a, b| a.0.total_cmp(&b.0));
        let regular = rated.iter().find(|&&(_, cubic)| cusp(&cubic.into()).is_none());
        let Some(&(_, fairest)) = regular.or_else(|| rated.first().filter(|_| *may_become_corner)) else {
            let fault = match (solutions.len(), rated.len()) {
                (0, _) => "fit no positive speeds",
                (_, 0) => "need arms too short to write down",
                _ => "give only a segment that all but stops and turns back, in a cusp",
            };
            return Err(given.refuse(span, fault));
        };
        let mut segment = given.accept(span, fairest)?;
        segment.notes.get_or_insert_default().solutions = Some(solutions.len());
        Ok(vec![segment])
    })
}

fn from_speeds(span: &Span, speeds: [f64; 2]) -> Option<Cubic> {
    Some(speeds::cubic(span, speeds, speeds::weights_for(span, speeds)?)).filter(|cubic| meets(span, cubic))
}

/// Whether the cubic, as rounded, still has the span's curvatures.
fn meets(span: &Span, cubic: &Cubic) -> bool {
    let error = |end: usize| (cubic.pose(end as f64).curvature / span.ends[end].curvature - 1.0).abs();
    error(0) <= CURVATURE_ERROR && error(1) <= CURVATURE_ERROR
}

/// A speed that gives every span a clear segment. Large speeds always have positive weights, and stay near the chord.
fn working_speed<Spans: Iterator<Item = Span>>(task: Task<'_>, spans: impl Fn() -> Spans) -> Option<Rounded> {
    let longest = spans().map(|span| span.length).fold(0.0, f64::max);
    let works = |speed: &f64| {
        let is_clear =
            |span: Span| from_speeds(&span, [*speed; 2]).is_some_and(|c| certify::clears(task.scene, &[c.into()]));
        !task.deadline.passed() && spans().all(is_clear)
    };
    // Each candidate is tried as it will be printed.
    let mut candidates = (0..DOUBLINGS).filter_map(|n| Rounded(longest * 2_f64.powi(n), 2).to_string().parse().ok());
    candidates.find(works).map(|speed| Rounded(speed, 2))
}

impl Given<'_> {
    fn accept(self, span: &Span, cubic: Cubic) -> Result<Segment, Error> {
        if !certify::clears(self.task.scene, &[cubic.into()]) {
            return Err(self.refuse(span, "give a segment that does not keep clear of the constraints"));
        }
        let mut segment = Segment::new(cubic, span.index);
        describe(&mut segment, span);
        Ok(segment)
    }

    fn require_consistent(self, span: &Span) -> Result<(), Error> {
        let Some(end) = (0..2).find(|end| span.turning(*end) * span.ends[*end].curvature <= 0.0) else { return Ok(()) };
        let (point, curvature) = (self.points(span)[end], span.ends[end].curvature);
        let fault = match (span.is_along(end), curvature == 0.0) {
            (true, _) => format!("the heading at point {point} lies along the chord"),
            (_, true) => format!("the curvature at point {point} is 0"),
            _ => format!("the curvature {} at point {point} turns away from the chord", Rounded(curvature, 4)),
        };
        Err(self.refuse(span, &format!("allow just one segment, and none fits, since {fault}")))
    }

    /// The caller's indices of the span's two points.
    fn points(self, span: &Span) -> [usize; 2] {
        let path = self.task.path;
        span.points(path).map(|i| path.caller_index(i))
    }

    fn refuse(self, span: &Span, fault: &str) -> Error {
        let (name, [first, second], [from, to]) = (self.name, self.values.map(|v| Rounded(v, 10)), self.points(span));
        Error::no_solution(
            format!("/scheme/{name}"),
            format!(
                "From point {from} to point {to}, the {name} [{first}, {second}] {fault}. Leave `{name}` out to have \
                 the curve chosen for you."
            ),
        )
    }
}
