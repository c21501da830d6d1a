//! What a chain costs, as a sum of squares: its bending, its length, and each limit that it passes.
//!
//! Every residual is a pure number, with lengths in the vehicle's size. A limit is aimed at with a margin, since a square
//! gives way a little under any load.

use super::chain::{Chain, Link};
use super::dual::Dual;
use super::squares::{Square, Squares};
use super::step::Step;
use crate::geometry::Vec2;
use crate::scene::Task;

/// The weight of ∫(dκ/ds)² ds beside ∫κ² ds. It spreads each change of steering over about the root of this, in sizes.
const STEERING_RATE: f64 = 0.03;
/// The weight of nodes that have slid out of their even spread.
const UNEVEN: f64 = 0.3;
/// A step may shrink to this fraction of what it was, or to this many sizes if that is less.
const LEAST_STEP: [f64; 2] = [0.3, 0.01];
/// A jump in curvature weighs this fraction of the stiffness, up to the most.
const JUMP: f64 = 0.1;
const MOST_JUMP_WEIGHT: f64 = 1e4;
/// A jump is measured against `max_curvature`, as if the turning radius were at most this many sizes.
const MOST_RADIUS: f64 = 1e3;
/// The margin of a tolerance is at most this fraction of it, and its square is then up to `MOST_GAIN`² times as stiff.
const TOLERANCE_MARGIN: f64 = 0.1;
const MOST_GAIN: f64 = 30.0;
/// `max_offset` is held at this many places on each step.
const OFFSET_SAMPLES: usize = 4;

/// How the cost is weighed at one stage.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    /// The unit of length: about the turning radius.
    pub size: f64,
    /// The weight of length beside bending energy.
    pub tension: f64,
    /// The weight of a limit's square.
    pub stiffness: f64,
    /// How far within each limit to aim: as a fraction of `max_curvature`, and of the size for a distance.
    pub margin: f64,
}

pub(super) fn pair(chain: &Chain, index: usize, Dual { value, gradient: g }: Dual, weight: f64) -> Square<2> {
    Square { nodes: [index, chain.after(index)], gradient: [[g[0], g[1], g[2]], [g[3], g[4], g[5]]], value, weight }
}

/// The difference between a figure of the step from `index` and one of the next step.
fn difference(chain: &Chain, index: usize, [first, second]: [Dual; 2], weight: f64) -> Square<3> {
    let (middle, (a, b)) = (chain.after(index), (first.gradient, second.gradient));
    let gradient = [[a[0], a[1], a[2]], [a[3] - b[0], a[4] - b[1], a[5] - b[2]], [-b[3], -b[4], -b[5]]];
    Square { nodes: [index, middle, chain.after(middle)], gradient, value: first.value - second.value, weight }
}

/// Adds what G2 asks: no jump in curvature within a gear, and each curvature that was given. `weigh` has the shorter chord
/// there, and gives the length that makes a curvature a pure number, with the weight.
pub(super) fn add_joints(
    chain: &Chain,
    steps: &[Option<Step>],
    weigh: impl Fn(f64) -> (f64, f64),
    squares: &mut Squares,
) {
    for (index, step) in steps.iter().enumerate().filter_map(|(index, step)| Some((index, step.as_ref()?))) {
        let ends = [index, chain.after(index)].map(|index| &chain.nodes[index]);
        let sign = if ends[0].link == (Link::Drive { reverse: true }) { -1.0 } else { 1.0 };
        for (given, own) in ends.iter().zip(step.curvatures).filter_map(|(node, own)| Some((node.curvature?, own))) {
            let (length, weight) = weigh(step.chord.value);
            squares.pairs.push(pair(chain, index, own.plus(-sign * given) * length, weight));
        }
        let next = steps[chain.after(index)].as_ref();
        if let Some(next) = next.filter(|_| ends[0].link == ends[1].link && ends[1].curvature.is_none()) {
            let (length, weight) = weigh(step.chord.value.min(next.chord.value));
            let sides = [step.curvatures[1] * length, next.curvatures[0] * length];
            squares.triples.push(difference(chain, index, sides, weight));
        }
    }
}

/// Adds the cost of the shape itself, and the limit on its curvature.
pub(super) fn add_shape(
    chain: &Chain,
    steps: &[Option<Step>],
    weights: Weights,
    task: Task<'_>,
    squares: &mut Squares,
) {
    let Weights { size, tension, stiffness, margin } = weights;
    let radius = task.max_curvature.map_or(size, |bound| size.max(bound.recip().min(MOST_RADIUS * size)));
    add_joints(chain, steps, |_| (radius, (JUMP * stiffness).min(MOST_JUMP_WEIGHT)), squares);
    for (index, step) in steps.iter().enumerate().filter_map(|(index, step)| Some((index, step.as_ref()?))) {
        let ([node, next], length) = ([index, chain.after(index)].map(|k| &chain.nodes[k]), step.chord * size.recip());
        let ([first, last], root) = (step.curvatures.map(|curvature| curvature * size), length.sqrt());
        // With a curvature that is linear along the step, ∫κ² ds is its length × (mean² + change² / 12).
        let change = (last - first) * (length * (1.0 / 12.0) + length.recip() * STEERING_RATE).sqrt();
        squares.pairs.extend([
            pair(chain, index, (first + last) * root, 0.25),
            pair(chain, index, change, 1.0),
            pair(chain, index, root, tension),
            // The second derivative of the length as the chord turns, which the square of its root lacks.
            pair(chain, index, step.bearing, 0.5 * tension * length.value),
        ]);
        let least = (LEAST_STEP[0] * node.rest).min(LEAST_STEP[1] * size);
        squares.limits.push(pair(chain, index, (step.chord * -least.recip()).plus(1.0), 1.0));
        if let Some(after) = steps[chain.after(index)].as_ref().filter(|_| next.point.is_none()) {
            let stretches = [step.chord * node.rest.recip(), after.chord * next.rest.recip()];
            squares.triples.push(difference(chain, index, stretches, UNEVEN));
        }
        let Some(bound) = task.max_curvature else { continue };
        for (curvature, _) in step.curvatures.iter().zip([node, next]).filter(|(_, end)| end.curvature.is_none()) {
            for sign in [1.0, -1.0] {
                let excess = (*curvature * (sign / bound)).plus(margin - 1.0);
                squares.limits.push(pair(chain, index, excess, 0.1 * stiffness));
            }
        }
    }
}

/// Slides the marks to their points, and adds the limits on how far the curve is from those and from the guide.
pub(super) fn add_tolerances(
    chain: &mut Chain,
    steps: &[Option<Step>],
    weights: Weights,
    task: Task<'_>,
    squares: &mut Squares,
) {
    let (path, margin) = (task.path, weights.margin * weights.size);
    // The curve at `t` on a step is `off` from a place that it must stay within `most` of.
    let mut hold = |chain: &Chain, index: usize, step: &Step, t: f64, (off, most): (Vec2, f64)| {
        let own_margin = margin.min(TOLERANCE_MARGIN * most);
        let (gain, across) = ((margin / own_margin).min(MOST_GAIN) / weights.size, step.point(t).1.unit().left());
        let normal = if off.length() > own_margin { off.unit() } else { across };
        let distance = Dual { value: off.dot(normal), gradient: step.gradient(t, normal, Vec2::ZERO) };
        let excess = |sign: f64| (distance * sign).plus(own_margin - most) * gain;
        squares.limits.extend([1.0, -1.0].map(|sign| pair(chain, index, excess(sign), weights.stiffness)));
    };
    for k in 0..chain.marks.len() {
        let point = chain.marks[k].point;
        if path.is_added(point) {
            continue;
        }
        let target = path.target(point) - task.scene.origin;
        let mark = chain.settle(chain.marks[k], steps, target);
        chain.marks[k] = mark;
        if let Some(step) = &steps[mark.node] {
            hold(chain, mark.node, step, mark.t, (step.point(mark.t).0 - target, path.allowance(point)));
        }
    }
    let (Some(band), mut span) = (task.band, 0) else { return };
    for (index, step) in steps.iter().enumerate().filter_map(|(index, step)| Some((index, step.as_ref()?))) {
        for t in (0..OFFSET_SAMPLES).map(|k| k as f64 / OFFSET_SAMPLES as f64) {
            let place = step.point(t).0;
            span = band.nearest_edge(place, span, 0.0).0;
            let [a, b] = band.edge(span);
            hold(chain, index, step, t, (place - a.lerp(b, place.fraction_along(a, b)), band.radius));
        }
    }
}
