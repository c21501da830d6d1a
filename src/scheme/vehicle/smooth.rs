//! The stages from a draft to a curve that the certifier passes.

use super::cost::Weights;
use super::mesh::{STEP_TURN, Spacing, chain_along};
use super::relax::Relaxer;
use super::walls::Body;
use crate::certify::{Proposal, certify};
use crate::geometry::Footprint;
use crate::model::Segment;
use crate::scene::Task;

/// Each stage's stiffness and margin. Soft limits let the shape settle quickly, and stiff ones then hold it. The margins
/// shrink only if no curve is found with them.
const STAGES: [(f64, f64); 6] = [(1e2, 0.01), (3e3, 0.01), (3e4, 0.01), (1e5, 0.003), (1e6, 0.001), (1e7, 0.0002)];
const ITERATIONS: usize = 30;
/// A stage ends once an iteration gains less than this fraction of the cost.
const PRECISION: f64 = 5e-4;
/// The body grows by this fraction of its full size at a time, in at most this many rounds of this many iterations.
const GROWTH: f64 = 0.125;
const GROWTH_ROUNDS: usize = 40;
const GROWTH_ITERATIONS: usize = 3;
/// Its size is found by up to this many bisections, and it gives up after this many rounds in which that does not rise.
const BISECTIONS: usize = 8;
const MOST_STALLS: usize = 3;
/// It is full at this fraction, so that one which touches a wall at a given pose still has a distance from it.
const FULL: f64 = 1.0 - 1e-6;
/// A route's turns have about this radius, in sizes, plus this fraction of the length of a leg.
const ROUTE_BEND: [f64; 2] = [0.7, 0.012];
/// Any other curve has next to no tension: its turns may have a radius of this many sizes, or of a chord.
const SLACK_BEND: f64 = 3.0;
/// The shortest step, in sizes, where no `max_curvature` says how short it need be.
const LEAST_STEP: f64 = 0.02;

pub(super) fn is_certified(segments: &[Segment], task: Task<'_>) -> bool {
    certify(segments.to_vec(), task, Proposal::Exact).is_ok()
}

/// A certified curve near the draft, or else the nearest to one that was found, if any.
pub(super) fn smooth(draft: &[Segment], task: Task<'_>) -> Result<Vec<Segment>, Option<Vec<Segment>>> {
    let (size, tension, spacing) = scales(draft, task);
    let (mut chain, (stiffness, margin)) = (chain_along(draft, spacing, task), STAGES[0]);
    let weights = Weights { size, tension, stiffness, margin };
    relaxed(Relaxer::new(task, chain.clone(), weights), spacing, task).or_else(|nearest| {
        // A leg between two changes of gear that slide can shrink to nothing. The planner's own poses there do serve.
        let mut sliding =
            chain.nodes.iter_mut().filter(|node| node.point.is_some() && node.pinned.is_none()).peekable();
        if sliding.peek().is_none() {
            return Err(nearest);
        }
        sliding.for_each(|node| (node.pinned, node.has_heading) = (Some(node.pose.at + task.scene.origin), true));
        relaxed(Relaxer::new(task, chain, weights), spacing, task).map_err(|_| nearest)
    })
}

/// The same from a chain, by the stages.
fn relaxed(mut relaxer: Relaxer<'_>, spacing: Spacing, task: Task<'_>) -> Result<Vec<Segment>, Option<Vec<Segment>>> {
    let mut last = None;
    for (stage, (stiffness, margin)) in STAGES.into_iter().enumerate().take_while(|_| !task.deadline.passed()) {
        relaxer.weights = Weights { stiffness, margin, ..relaxer.weights };
        for _ in 0..2 {
            if !grow(&mut relaxer, task) {
                return Err(last.or_else(|| (stage > 0).then(|| relaxer.polished().segments(task))));
            }
            relaxer.minimise(ITERATIONS, PRECISION);
            let has_room = relaxer.chain.nodes.len() < task.most_segments / 2;
            if !(has_room && relaxer.chain.refine(|step| step.slant > STEP_TURN && step.chord.value > spacing.least)) {
                break;
            }
        }
        if stage > 0 {
            let segments = relaxer.polished().segments(task);
            if is_certified(&segments, task) {
                return Ok(segments);
            }
            last = Some(segments);
        }
    }
    Err(last)
}

/// The vehicle's size, the tension, and the range of the steps.
fn scales(draft: &[Segment], task: Task<'_>) -> (f64, f64, Spacing) {
    let length: f64 = draft.iter().map(|segment| segment.shape.start().distance(segment.shape.end())).sum();
    let reach = task.scene.footprint.as_ref().map_or(0.0, |footprint| footprint.reach);
    let radius = task.max_curvature.map(f64::recip);
    let size = radius.unwrap_or(0.0).min(length).max(0.7 * reach).max(1e-4 * length);
    let leg = length / (0..task.path.spans()).filter(|&i| !task.path.is_added(i)).count() as f64;
    let bend_radius = task.request.bend_radius.unwrap_or(match task.request.route {
        true => ROUTE_BEND[0] * size + ROUTE_BEND[1] * leg,
        false => (SLACK_BEND * size).max(leg),
    });
    let least = (STEP_TURN * radius.unwrap_or(0.0).min(size)).max(LEAST_STEP * size);
    let most = if task.scene.is_empty() && task.band.is_none() { f64::INFINITY } else { size };
    (size, (size / bend_radius).powi(2).min(1e2), Spacing { least, most })
}

/// Restarts the relaxer with the full body, which has to grow to that if it is not clear. Returns whether it got there.
fn grow(relaxer: &mut Relaxer<'_>, task: Task<'_>) -> bool {
    let Some(footprint) = &task.scene.footprint else { return relaxer.restart() };
    let fits = |relaxer: &mut Relaxer<'_>, scale: f64, next: f64| {
        let outline: Vec<_> = footprint.vertices.iter().map(|&vertex| (vertex * scale).into()).collect();
        relaxer.body = Body { outline: Some(Footprint::new(&outline)), room: 0.5 * (next - scale) * footprint.reach };
        relaxer.restart()
    };
    let (mut reached, mut stalls) = (0.0, 0);
    for _ in (0..GROWTH_ROUNDS).take_while(|_| !task.deadline.passed()) {
        if fits(relaxer, FULL, FULL) {
            return true;
        }
        // The largest that is clear, by bisection.
        let mut range = [reached, FULL];
        for _ in 0..BISECTIONS {
            let middle = 0.5 * (range[0] + range[1]);
            range[usize::from(!fits(relaxer, middle, middle))] = middle;
            if range[1] - range[0] < 0.25 * GROWTH.min(range[0]).min(FULL - range[0]) {
                break;
            }
        }
        stalls = if range[0] > reached { 0 } else { stalls + 1 };
        reached = range[0];
        if reached == 0.0 || stalls > MOST_STALLS || !fits(relaxer, reached, FULL.min(reached + GROWTH)) {
            return false;
        }
        relaxer.minimise(GROWTH_ITERATIONS, PRECISION);
    }
    false
}
