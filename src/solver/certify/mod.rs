//! The one gate between a scheme's proposal and a solution.

mod joints;
#[cfg(test)]
mod tests;

use super::error::{Error, ErrorCode};
use super::solution::Break;
use crate::constraint::{Breach, Scope, Slack};
use crate::geometry::{Continuity, Rounded, Shape, Trace, Vec2, curvature_over, cusp, first_within};
use crate::scheme::segment::Segment;
use crate::scheme::{Task, bulk};
use joints::RoughJoint;
pub(super) use joints::meets_poses;

/// Segments in one share of the work that can be done in parallel.
const SHARE: usize = 16;
/// `max_curvature` holds to this share of itself, so that a given `curvature` may equal it.
const CURVATURE_ROUNDING: f64 = 1e-7;
/// The steps, as shares of a tolerance, in which the curve is searched for a point: quickly, and failing that finely.
const SEARCH_STEPS: [f64; 2] = [1.0 / 8.0, 0.0];

/// The claims that not every curve makes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Claims {
    /// It passes each obstacle on the guide's side. `tangent` has no guide.
    pub follows_guide: bool,
    /// It has the curvatures that were given. Plain cubics that stand in for a curve keep only its headings.
    pub curvatures: bool,
}

/// A curve that [`certify`] has passed. Nothing else can make one.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Certified {
    segments: Vec<Segment>,
    breaks: Vec<Break>,
}

impl Certified {
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The joints below G2. Every other joint is proven G2.
    pub fn breaks(&self) -> &[Break] {
        &self.breaks
    }
}

/// Proves the proposal, and renumbers its spans to count the caller's points. It is whole, has no cusp, passes the
/// points with their headings, keeps the clearance and `max_curvature`, and holds to the further `claims`.
pub(super) fn certify(mut segments: Vec<Segment>, task: Task<'_>, claims: Claims) -> Result<Certified, Error> {
    let shares = bulk::map(segments.len().div_ceil(SHARE), |share| check_share(&segments, share * SHARE, task));
    let mut rough = Vec::new();
    for share in shares {
        rough.append(&mut share.map_err(|error| *error)?);
    }
    passes_points(&segments, task)?;
    meets_poses(&segments, task, claims)?;
    starts_clear(&segments, task)?;
    let scope = if task.path.closed { Scope::Closed } else { Scope::Open };
    let (crossing, straying) = bulk::both(
        segments.len(),
        || task.scene.obstacle_breach(segments.iter().map(|segment| &segment.shape), scope, Slack::Proof),
        || claims.follows_guide.then(|| strays_from_guide(&segments, task)).flatten(),
    );
    if let Some(breach) = crossing {
        return Err(breached(&segments, breach, "does not keep the clearance from", task));
    }
    if let Some(breach) = straying {
        return Err(breached(&segments, breach, "passes on the other side from the guide of", task));
    }
    if let Some(bound) = task.max_curvature {
        keeps_curvature(&segments, &rough, bound, task)?;
    }
    let listed =
        |(index, continuity): RoughJoint| Break { point: task.path.caller_index(segments[index].span), continuity };
    let breaks = rough.into_iter().map(listed).collect();
    if !task.path.sources.is_empty() {
        segments.iter_mut().for_each(|segment| segment.span = task.path.caller_span(segment.span));
    }
    Ok(Certified { segments, breaks })
}

/// Checks that the segments from `first` on are sound, joined, free of cusps and clear of the lines, and gives the rough
/// joints before them. The error is boxed, since a large curve has many shares.
fn check_share(segments: &[Segment], first: usize, task: Task<'_>) -> Result<Vec<RoughJoint>, Box<Error>> {
    let (share, path) = (&segments[first..segments.len().min(first + SHARE)], task.path);
    if task.scene.lines().len() > SHARE && task.deadline.passed() {
        return Err(Error::timed_out().into());
    }
    for (index, segment) in (first..).zip(share) {
        let next = segments.get(index + 1);
        let finish = if path.closed { segments[0].shape.start() } else { path.points[path.spans()] };
        let joint = next.map_or(finish, |next| next.shape.start());
        let in_order = segment.span < path.spans() && next.is_none_or(|next| next.span >= segment.span);
        if !(in_order && segment.shape.is_valid() && coincide(segment.shape.end(), joint, task)) {
            return Err(unproven(
                segment.span.min(path.spans() - 1),
                "cannot be held in finite numbers that join up",
                task,
            )
            .into());
        }
        if let Some(place) = cusp(&segment.shape) {
            return Err(has_cusp(segment.span, place, task).into());
        }
    }
    match task.scene.line_breach(share.iter().map(|segment| &segment.shape), Slack::Proof) {
        Some(breach) => Err(breached(share, breach, "does not keep the clearance from", task).into()),
        None => {
            Ok((first..first + share.len()).filter_map(|index| joints::rough_joint(segments, index, task)).collect())
        }
    }
}

/// The clearance test looks only at boundaries. A curve that starts at a point starts on the right side of them all,
/// but a loop with a tolerance need not start at one.
fn starts_clear(segments: &[Segment], task: Task<'_>) -> Result<(), Error> {
    let Some(point) = segments.first().map(|first| first.shape.start()).filter(|&p| p != task.path.points[0]) else {
        return Ok(());
    };
    match (0..task.constraints.len()).find(|&owner| task.scene.buries(owner, point, Slack::Proof)) {
        Some(constraint) => {
            Err(breached(segments, Breach { index: 0, constraint, point }, "is on the wrong side of", task))
        }
        None => Ok(()),
    }
}

fn coincide(a: Vec2, b: Vec2, task: Task<'_>) -> bool {
    a == b || a.distance(b) <= task.path.scale.epsilon
}

/// Checks that each exact point starts its span, and that the others are passed in order within their tolerances.
fn passes_points(segments: &[Segment], task: Task<'_>) -> Result<(), Error> {
    let missed = SEARCH_STEPS.iter().try_fold(0, |_, &step| first_missed(segments, step, task));
    missed.map_or(Ok(()), |i| Err(unproven(i.min(task.path.spans() - 1), "misses its point", task)))
}

fn first_missed(segments: &[Segment], step: f64, task: Task<'_>) -> Option<usize> {
    let (path, mut at) = (task.path, (0, 0.0));
    (0..path.spans()).find(|&i| {
        let (point, allowance) = (path.points[i], path.allowance(i));
        let found = if allowance == 0.0 {
            let first = (at.0..segments.len()).find(|&index| segments[index].span >= i);
            first
                .filter(|&index| segments[index].span == i && coincide(segments[index].shape.start(), point, task))
                .map(|index| (index, 0.0))
        } else {
            let radius = allowance + path.scale.epsilon;
            // A segment of a later span may still pass the point, but not one after the next exact point.
            let is_before_exact = |segment: &Segment| segment.span <= i || path.allowance(segment.span) > 0.0;
            (at.0..segments.len()).take_while(|&index| is_before_exact(&segments[index])).find_map(|index| {
                let from = if index == at.0 { at.1 } else { 0.0 };
                let step = (step * allowance).max(path.scale.epsilon / 4.0);
                Some((index, first_within(&segments[index].shape, from, point, radius, step)?))
            })
        };
        at = found.unwrap_or(at);
        found.is_none() || task.deadline.passed_at(i)
    })
}

fn strays_from_guide(segments: &[Segment], task: Task<'_>) -> Option<Breach> {
    if !task.scene.has_obstacles() {
        return None;
    }
    let path = task.path;
    // Each joint is paired with the nearest place on its own chord, which keeps the loops between them small.
    let beside = |index: usize| match segments.get(index).filter(|_| index > 0) {
        Some(Segment { span, shape, .. }) => {
            let (a, b) = path.chord(*span);
            (*span, a.lerp(b, shape.start().share_along(a, b)))
        }
        None if index == 0 => (0, path.points[0]),
        None => (path.spans() - 1, path.chord(path.spans() - 1).1),
    };
    let stretch = |index: usize| {
        let ((first, from), (last, to)) = (beside(index), beside(index + 1));
        [from].into_iter().chain(path.points[first + 1..=last].iter().copied()).chain([to])
    };
    task.scene.obstacle_between(segments.iter().enumerate().map(|(index, segment)| (&segment.shape, stretch(index))))
}

/// Checks `max_curvature` along every segment, and that the only sharp turns are at declared corners.
fn keeps_curvature(segments: &[Segment], rough: &[RoughJoint], bound: f64, task: Task<'_>) -> Result<(), Error> {
    let (path, asked) = (task.path, Rounded(bound, 10));
    let refusal = |span: usize, place: Vec2, least_peak, detail| Error {
        location: Some(place.into()),
        least_peak,
        ..Error::new(ErrorCode::CurvatureNotMet, detail).at(path.pointer(span))
    };
    for after in rough.iter().filter(|joint| joint.1 == Continuity::G0).map(|joint| &segments[joint.0]) {
        let place = after.shape.start();
        let declared = path.mark(after.span).corner && coincide(place, path.points[after.span], task);
        if !declared {
            let detail = format!(
                "The path forces a sharp turn at {place}, so no curve keeps within the `max_curvature` of {asked}. \
                 Mark that point as a `corner`, or give the path room to turn."
            );
            return Err(refusal(after.span, place, None, detail));
        }
    }
    let is_over = |segment: &Segment| match &segment.shape {
        Shape::Cubic(cubic) => curvature_over(cubic, bound * (1.0 + CURVATURE_ROUNDING)).is_some(),
        Shape::Section(_) => true,
    };
    let over = segments.iter().filter(|segment| is_over(segment));
    let peaks = over.map(|segment| (segment.span, Trace::of(&segment.shape).peak()));
    let Some((span, peak)) = peaks.max_by(|a, b| a.1.curvature.abs().total_cmp(&b.1.curvature.abs())) else {
        return Ok(());
    };
    let least = peak.curvature.abs();
    let detail = format!(
        "No curve within the `max_curvature` of {asked} was found. The least peak found is {}, at {}. \
         Raise `max_curvature` or `tolerance`, or give the path more room there.",
        Rounded(least, 6),
        peak.point
    );
    Err(refusal(span, peak.point, Some(least), detail))
}

fn breached(segments: &[Segment], breach: Breach, fault: &str, task: Task<'_>) -> Error {
    let fault = format!("{fault} constraint {}, at {}", breach.constraint, breach.point);
    unproven(segments[breach.index].span, &fault, task).involving(breach.constraint, breach.point)
}

fn unproven(span: usize, fault: &str, task: Task<'_>) -> Error {
    let index = task.path.caller_span(span);
    let detail = format!(
        "The scheme's curve after point {index} {fault}, so it was refused. Move the points, or try another scheme."
    );
    Error::new(ErrorCode::NoSolution, detail).at(format!("/points/{index}"))
}

/// The refusal of a curve that has a `fault` at point `i`.
fn unproven_at(i: usize, fault: &str, task: Task<'_>) -> Error {
    let detail = format!(
        "The scheme's curve passes point {}, but {fault}, so it was refused. Change what is given there, or try another \
         scheme.",
        task.path.caller_index(i)
    );
    Error {
        location: Some(task.path.points[i].into()),
        ..Error::new(ErrorCode::NoSolution, detail).at(task.path.pointer(i))
    }
}

fn has_cusp(span: usize, place: Vec2, task: Task<'_>) -> Error {
    let index = task.path.caller_span(span);
    let detail = format!(
        "After point {index} the scheme's curve stops and turns back, in a cusp at {place}, so it was refused. Give the \
         path room to turn, mark the turning point as a `corner`, or try another scheme."
    );
    Error { location: Some(place.into()), ..Error::new(ErrorCode::NoSolution, detail).at(format!("/points/{index}")) }
}
