//! The certifier, for curves made anywhere.

mod chains;
mod smoothness;

use super::error::Error;
use super::limits::Limits;
use super::stage;
use super::validate::{self, validate_check};
use crate::constraint::spec::Constraint;
use crate::constraint::{Breach, Scene, Scope, Slack};
use crate::deadline::Deadline;
use crate::geometry::{Continuity, Shape, first_within};
use crate::scheme::segment::Segment;
use chains::Connections;

/// A curve and the constraints to hold it against.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CheckRequest {
    /// The curve. Segments that meet are held against the walls as one curve, in any order and direction.
    pub segments: Vec<Segment>,
    /// Each must say which side to `keep`, where it has sides.
    pub constraints: Vec<Constraint>,
    /// The least distance from every constraint.
    pub clearance: f64,
}

impl CheckRequest {
    /// A check with no clearance.
    pub fn new(segments: Vec<Segment>, constraints: Vec<Constraint>) -> Self {
        Self { segments, constraints, clearance: 0.0 }
    }
}

/// The answer to a check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether all of the curve keeps the clearance.
    pub clear: bool,
    /// The least distance from any constraint, if there is one. It is 0 for a curve that crosses.
    pub min_clearance: Option<f64>,
    /// One for each segment and each constraint that it violates.
    pub violations: Vec<Violation>,
    /// How many joints do not meet: one less than the number of separate curves that the segments make.
    pub gaps: usize,
    /// The least continuity at any joint. It is G0 if there is a gap or a cusp.
    pub continuity: Continuity,
    /// The largest absolute curvature within any segment, as measured. `None` if one has a cusp.
    pub max_curvature: Option<f64>,
}

/// A place where a curve does not keep the clearance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The index of the segment.
    pub segment: usize,
    /// The index of the constraint.
    pub constraint: usize,
    /// The segment's parameter there.
    pub t: f64,
    /// The place.
    pub point: [f64; 2],
}

/// Holds a curve against constraints, within the default [`Limits`] and with no deadline.
pub fn check(request: &CheckRequest) -> Result<Verdict, Error> {
    check_within(request, &Limits::default(), &Deadline::never())
}

/// [`check`] within the caller's own limits and deadline.
pub fn check_within(request: &CheckRequest, limits: &Limits, deadline: &Deadline) -> Result<Verdict, Error> {
    let outcome = run(request, limits, deadline);
    if deadline.passed() { Err(Error::timed_out()) } else { outcome }
}

fn run(request: &CheckRequest, limits: &Limits, deadline: &Deadline) -> Result<Verdict, Error> {
    let scale = validate_check(request, limits)?;
    let shapes: Vec<_> = request.segments.iter().map(|segment| segment.shape).collect();
    let scene = stage::build(&request.constraints, request.clearance, shapes[0].start(), scale, deadline)?;
    let checker = Checker { scene: &scene, constraints: request.constraints.len(), limits, deadline };
    let Connections { chains, crossovers } = Connections::of(&shapes, scale.epsilon);
    let (gaps, max_curvature) = (chains.len() - 1, smoothness::max_curvature(&shapes, deadline));
    let mut continuity = if gaps == 0 && max_curvature.is_some() { Continuity::G2 } else { Continuity::G0 };
    let mut breaches = Vec::new();
    for chain in &chains {
        let (own, scope) = (chain.shapes(&shapes), if chain.closed { Scope::Closed } else { Scope::Open });
        continuity = continuity.min(smoothness::continuity(&own, chain.closed, scale));
        let found = checker.chain(&own, scope, breaches.len())?;
        breaches.extend(found.into_iter().map(|breach| Breach { index: chain.segment(breach.index), ..breach }));
    }
    let mut is_sound = vec![true; shapes.len()];
    breaches.iter().for_each(|breach| is_sound[breach.index] = false);
    for pair in crossovers.iter().take_while(|_| scene.has_obstacles() && !deadline.passed()) {
        if is_sound[pair.segment(0)] && is_sound[pair.segment(1)] {
            let found = scene.obstacle_breach(&pair.shapes(&shapes), Scope::Open, Slack::Proof);
            breaches.extend(found.map(|breach| Breach { index: pair.segment(breach.index), ..breach }));
        }
    }
    breaches.sort_by_key(|breach| (breach.index, breach.constraint));
    breaches.dedup_by_key(|breach| (breach.index, breach.constraint));

    let buried = breaches.iter().any(|breach| scene.buries(breach.constraint, breach.point, Slack::Proof));
    let floor = if breaches.is_empty() { request.clearance } else { 0.0 };
    let min_clearance = if buried { Some(0.0) } else { scene.least_distance_above(shapes.iter(), floor) };
    let violation = |breach: &Breach| {
        let shape = &shapes[breach.index];
        let t = first_within(shape, 0.0, breach.point, scale.epsilon, scale.epsilon / 4.0).unwrap_or(0.0);
        Violation { segment: breach.index, constraint: breach.constraint, t, point: breach.point.into() }
    };
    let violations = breaches.iter().take_while(|_| !deadline.passed()).map(violation).collect();
    Ok(Verdict { clear: breaches.is_empty(), min_clearance, violations, gaps, continuity, max_curvature })
}

struct Checker<'a> {
    scene: &'a Scene,
    constraints: usize,
    limits: &'a Limits,
    deadline: &'a Deadline,
}

impl Checker<'_> {
    /// The breaches of shapes that join up. `known` were found before, and count toward the limit.
    fn chain(&self, chain: &[Shape], scope: Scope, known: usize) -> Result<Vec<Breach>, Error> {
        let (mut breaches, mut sound) = (Vec::new(), Vec::with_capacity(chain.len()));
        // A shape can start on the wrong side only of what the shape before it violated.
        let mut suspects: Vec<_> = (0..self.constraints).collect();
        for (index, shape) in chain.iter().enumerate() {
            if self.deadline.passed() {
                return Err(Error::timed_out());
            }
            let mut found = self.scene.breaches_of(shape, index);
            let buried = suspects.iter().filter(|&&owner| self.scene.buries(owner, shape.start(), Slack::Proof));
            found.splice(..0, buried.map(|&constraint| Breach { index, constraint, point: shape.start() }));
            found.sort_by_key(|breach| breach.constraint);
            found.dedup_by_key(|breach| breach.constraint);
            suspects = found.iter().map(|breach| breach.constraint).collect();
            sound.push(found.is_empty());
            breaches.append(&mut found);
            validate::within_limit("/segments", "violations", known + breaches.len(), self.limits.points)?;
        }
        // Shapes that are each clear may still change sides at a joint, or slip between two constraints that touch.
        let mut first = 0;
        for run in sound.chunk_by(|a, b| a == b) {
            let (mut from, end) = (first, first + run.len());
            while run[0] && from < end && !self.deadline.passed() {
                let scope = if end - from == chain.len() { scope } else { Scope::Open };
                let Some(breach) = self.scene.obstacle_breach(&chain[from..end], scope, Slack::Proof) else { break };
                breaches.push(Breach { index: from + breach.index, ..breach });
                from += breach.index + 1;
            }
            first = end;
        }
        Ok(breaches)
    }
}
