//! From a first draft of the curve to a chain of poses along it, which are closest where it bends.

use super::chain::{Chain, Link, Mark, Node};
use crate::geometry::{Placement, Shape, Vec2};
use crate::model::Segment;
use crate::scene::Task;

/// The turn of one step, in radians.
pub(super) const STEP_TURN: f64 = 0.2;
/// How fast the steps grow with the distance from a bend.
const GRADING: f64 = 0.4;
/// Each segment of the draft is measured in this many parts.
const PARTS: usize = 4;
/// The longest step is never less than the length of its section over this count.
const MOST_STEPS: f64 = 1000.0;
/// The fewest steps that can join two poses with their curvatures.
const FEWEST_STEPS: usize = 3;
/// The draft has a corner where its nose jumps by more than this angle.
const JUMP: f64 = 1e-3;

/// The least and the most length of a step.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub least: f64,
    pub most: f64,
}

/// A place on the draft.
#[derive(Clone, Copy)]
struct Sample {
    /// The index of its segment in the section, plus its parameter.
    parameter: f64,
    arc_length: f64,
    step: f64,
}

/// The chain along a draft, whose segments are in order and start at the exact points.
pub(super) fn chain_along(draft: &[Segment], spacing: Spacing, task: Task<'_>) -> Chain {
    let (path, origin) = (task.path, task.scene.origin);
    let nose = |segment: &Segment, t: f64| Vec2::from(segment.tangent_at(t)) * if segment.reverse { -1.0 } else { 1.0 };
    let is_pivot = |before: &Segment, after: &Segment| {
        (before.span != after.span && path.options(after.span).is_corner())
            || nose(before, 1.0).distance(nose(after, 0.0)) > JUMP
    };
    let is_exact = |before: &Segment, after: &Segment| before.span != after.span && path.allowance(after.span) == 0.0;
    let sections: Vec<_> =
        draft.chunk_by(|a, b| a.reverse == b.reverse && !is_exact(a, b) && !is_pivot(a, b)).collect();
    // The node at an end of a segment, where the path has its point `i`.
    let end = |segment: &Segment, t: f64, i: usize, is_pinned: bool| {
        let (at, options) =
            (if path.allowance(i) == 0.0 { path.points[i] } else { segment.shape.pose(t).point }, path.options(i));
        let pose = Placement { at: at - origin, nose: options.heading.map_or(nose(segment, t), Vec2::from_angle) };
        let (pinned, has_heading) = (is_pinned.then_some(at), options.heading.is_some());
        Node { point: Some(i), pinned, has_heading, curvature: options.curvature, ..Node::free(pose, segment.reverse) }
    };
    let mut chain = Chain { nodes: Vec::new(), marks: Vec::new(), closed: path.closed };
    for (k, section) in sections.iter().enumerate() {
        let (first, last) = (&section[0], &section[section.len() - 1]);
        let next = sections.get(k + 1).map(|next| &next[0]).or(path.closed.then_some(&draft[0]));
        let points = if k == 0 { 0 } else { first.span }..sections.get(k + 1).map_or(path.spans(), |next| next[0].span);
        let after_pivot = chain.nodes.last().is_some_and(|node| node.link == Link::Pivot);
        let start = end(first, 0.0, points.start, k == 0 || after_pivot || path.allowance(points.start) == 0.0);
        let finish = end(last, 1.0, points.end % path.points.len(), true);
        let is_plain = |node: &Node| !node.has_heading && node.curvature.is_none();
        let is_simple = is_plain(&start) && is_plain(&finish) && path.gears.is_empty() && !path.closed;
        let first_node = chain.nodes.len();
        chain.nodes.push(start);
        for parameter in inner_parameters(section, spacing, if is_simple { 1 } else { FEWEST_STEPS }, task) {
            let (segment, t) = on_section(section, parameter);
            let at = segment.shape.relative_to(origin).pose(t).point;
            chain.nodes.push(Node::free(Placement { at, nose: nose(segment, t) }, segment.reverse));
        }
        add_marks(&mut chain, first_node, finish.pose.at, points, task);
        match next {
            None => chain.nodes.push(Node { link: Link::End, ..finish }),
            Some(next) if is_pivot(last, next) => chain.nodes.push(Node { link: Link::Pivot, ..finish }),
            Some(_) => {}
        }
    }
    for index in 0..chain.nodes.len() {
        chain.nodes[index].rest = chain.nodes[index].pose.at.distance(chain.nodes[chain.after(index)].pose.at);
    }
    chain
}

fn on_section(section: &[Segment], parameter: f64) -> (&Segment, f64) {
    let index = (parameter as usize).min(section.len() - 1);
    (&section[index], parameter - index as f64)
}

/// Where the nodes within a section go.
fn inner_parameters(section: &[Segment], spacing: Spacing, fewest: usize, task: Task<'_>) -> Vec<f64> {
    let samples = samples(section, spacing, task);
    let length = samples[samples.len() - 1].arc_length;
    let between = |arc_length: f64, figure: fn(&Sample) -> f64| {
        let next = samples.partition_point(|sample| sample.arc_length <= arc_length).clamp(1, samples.len() - 1);
        let (a, b) = (&samples[next - 1], &samples[next]);
        let fraction = ((arc_length - a.arc_length) / (b.arc_length - a.arc_length)).min(1.0);
        figure(a) + fraction * (figure(b) - figure(a))
    };
    // Steps are walked until they pass the end, and are then shrunk to fit.
    let mut walked = vec![0.0];
    while walked[walked.len() - 1] < length && walked.len() <= task.most_segments {
        let here = walked[walked.len() - 1];
        walked.push(here + between(here + 0.5 * between(here, |sample| sample.step), |sample| sample.step));
    }
    let [.., before, past] = walked[..] else { return Vec::new() };
    let needed = (walked.len() - 2) as f64 + ((length - before) / (past - before)).min(1.0);
    let count = (needed.ceil() as usize).max(fewest);
    let place = |k: usize| {
        let steps = needed * k as f64 / count as f64;
        let (from, to) = (walked[steps as usize], walked[steps as usize + 1]);
        between(from + steps.fract() * (to - from), |sample| sample.parameter)
    };
    (1..count).map(place).collect()
}

/// Places along a section, each with the step that suits it.
fn samples(section: &[Segment], spacing: Spacing, task: Task<'_>) -> Vec<Sample> {
    let is_planned = !task.path.noses.is_empty();
    let mut samples = vec![Sample { parameter: 0.0, arc_length: 0.0, step: f64::INFINITY }];
    for (index, segment) in section.iter().enumerate() {
        let shape: Shape = segment.shape.relative_to(task.scene.origin);
        // A draft that was fitted to its points has short segments wherever they need them.
        let own = if is_planned { f64::INFINITY } else { shape.start().distance(shape.end()) };
        let mut before = shape.pose(0.0);
        for t in (1..=PARTS).map(|part| part as f64 / PARTS as f64) {
            let (pose, last) = (shape.pose(t), samples.len() - 1);
            let step = own.min(STEP_TURN / pose.curvature.abs().max(before.curvature.abs())).max(spacing.least);
            let arc_length = samples[last].arc_length + pose.point.distance(before.point);
            samples[last].step = samples[last].step.min(step);
            samples.push(Sample { parameter: index as f64 + t, arc_length, step });
            before = pose;
        }
    }
    let last = samples.len() - 1;
    let length = samples[last].arc_length;
    samples
        .iter_mut()
        .for_each(|sample| sample.step = sample.step.min(spacing.most.max(length / MOST_STEPS)).min(length));
    // A planned way may turn at once, in an arc too short to show.
    for end in [0, last].into_iter().filter(|_| is_planned) {
        samples[end].step = samples[end].step.min(2.0 * spacing.least);
    }
    for (from, to) in (0..last).map(|k| (k, k + 1)).chain((0..last).rev().map(|k| (k + 1, k))) {
        let grown = samples[from].step + GRADING * (samples[to].arc_length - samples[from].arc_length).abs();
        samples[to].step = samples[to].step.min(grown);
    }
    samples
}

/// Marks each of a section's points that is not exact, as far along the nodes from `first_node` as it is along the guide.
fn add_marks(chain: &mut Chain, first_node: usize, finish: Vec2, points: std::ops::Range<usize>, task: Task<'_>) {
    let chord = |span: usize| task.path.chord(span).0.distance(task.path.chord(span).1);
    let places: Vec<_> = chain.nodes[first_node..].iter().map(|node| node.pose.at).chain([finish]).collect();
    let steps: Vec<_> = places.windows(2).map(|pair| pair[0].distance(pair[1])).collect();
    let ratio = steps.iter().sum::<f64>() / points.clone().map(chord).sum::<f64>();
    let (mut step, mut into) = (0, 0.0);
    for point in points {
        while step + 1 < steps.len() && into > steps[step] {
            (step, into) = (step + 1, into - steps[step]);
        }
        if task.path.allowance(point) > 0.0 {
            chain.marks.push(Mark { point, node: first_node + step, t: (into / steps[step]).min(1.0) });
        }
        into += ratio * chord(point);
    }
}
