//! One leg of a car: a tree is grown from each end, and the two are joined by a path that would be shortest in the open.
//!
//! The work is bounded by a count of poses and not by time, so the answer is the same on any machine. It may miss a way.

use super::arc::{Arc, retraced};
use super::body::Car;
use super::tree::{Node, Tree};
use super::words::Word;
use crate::geometry::{Placement, Vec2};
use crate::scene::Surroundings;

/// Once there is a path, the search goes on for a better one: for as long again, within these counts of poses.
const SECOND_THOUGHTS: [usize; 2] = [500, 3000];
/// While the best path changes gear more often than this, the search goes on to this many poses.
const FEW_CHANGES: usize = 3;
const SHUFFLING: usize = 8000;
/// Far from the other end, it is tried from one pose in this many.
const SELDOM: usize = 8;
/// How many of the cheapest paths to the other end are tried: from a root, and from any other pose.
const SHOTS: [usize; 2] = [12, 2];
/// The other tree is looked for this many of the car's sizes ahead of a pose and behind it.
const AHEAD: f64 = 0.9;
/// The most arcs that one shortcut replaces.
const LONGEST_SHORTCUT: usize = 64;

/// A leg that can be driven.
pub(super) struct Manoeuvre {
    pub ends: [Placement; 2],
    pub arcs: Vec<Arc>,
}

/// The poses that a leg may start and end at, each with what it costs, and the way of a disc between them.
pub(super) struct Leg<'a> {
    pub ends: [&'a [Node]; 2],
    pub way: &'a [Vec2],
}

/// A join of the two trees.
struct Join {
    cost: f64,
    /// The tree that `word` starts in, and a node of that tree and of the other.
    side: usize,
    nodes: [usize; 2],
    word: Word,
}

impl Join {
    /// The root of each tree that it starts and ends at, and all the arcs between those.
    fn arcs(&self, trees: &[Tree<'_>; 2]) -> ([usize; 2], Vec<Arc>) {
        let (own, mut arcs) = trees[self.side].path_to(self.nodes[0]);
        let (other, rest) = trees[1 - self.side].path_to(self.nodes[1]);
        arcs.extend(self.word.into_iter().filter(|arc| arc.length != 0.0).chain(retraced(&rest)));
        if self.side == 0 { ([own, other], arcs) } else { ([other, own], retraced(&arcs).collect()) }
    }
}

/// A manoeuvre for the leg. If none is found among `most_poses`, it gives the place nearest to the end that was reached.
pub(super) fn search(car: Car<'_>, Leg { ends, way }: Leg<'_>, most_poses: usize) -> Result<Manoeuvre, Vec2> {
    let mut trees = [
        Tree::new(car, ends[0], ends[1], way.iter().copied()),
        Tree::new(car.retracing(), ends[1], ends[0], way.iter().rev().copied()),
    ];
    let (mut near, mut best, mut shots) = (Surroundings::default(), None::<Join>, Vec::new());
    let (mut enough, mut last_pose, mut is_spent) = (most_poses, most_poses, [false; 2]);
    for count in 0..most_poses {
        let (side, ceiling) = (count % 2, best.as_ref().map_or(f64::INFINITY, |best| best.cost));
        let grown = trees[side].grow(ceiling, &mut near);
        is_spent[side] = grown.is_none();
        if count >= last_pose || is_spent == [true; 2] || car.scene.deadline.passed() {
            break;
        }
        let Some(index) = grown else { continue };
        let (own, other, goals) = (&trees[side], &trees[1 - side], ends[1 - side].len());
        let (node, is_root) = (own.nodes[index], index < ends[side].len());
        let aim = |target: usize, shots: &mut Vec<Join>| {
            let there = other.nodes[target];
            own.car.paths([node.pose, there.pose], node.reverse, |cost, word| {
                // The other tree is retraced, so its gears are opposite.
                let arriving = word.iter().rfind(|arc| arc.length != 0.0).map(|arc| arc.is_reverse());
                let change = if arriving.is_some() && arriving == there.reverse { car.tariff.gear_change } else { 0.0 };
                let cost = node.cost + cost + change + there.cost;
                shots.extend((cost < ceiling).then_some(Join { cost, side, nodes: [index, target], word }));
            });
        };
        let mut shoot = |targets: &mut dyn Iterator<Item = usize>, tries: usize| {
            shots.clear();
            targets.for_each(|target| aim(target, &mut shots));
            shots.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            shots.dedup_by(|a, b| a.cost == b.cost && a.word[0].curvature == b.word[0].curvature);
            // A path is most often blocked near its far end, which is the one that was not chosen for being clear.
            let mut is_clear = |join: &Join| {
                let arcs: Vec<_> = retraced(&join.word).collect();
                car.can_drive(other.nodes[join.nodes[1]].pose, &arcs, &mut near)
            };
            let rank = shots.iter().take(tries).position(&mut is_clear)?;
            Some((rank, shots.swap_remove(rank)))
        };
        let is_due = is_root || own.is_near_goal(node.pose) || (count / 2) % SELDOM == 0;
        let direct = is_due.then(|| shoot(&mut (0..goals), SHOTS[usize::from(!is_root)])).flatten();
        let is_shortest = count == 0 && ends[0].len() == 1 && direct.as_ref().is_some_and(|shot| shot.0 == 0);
        let found =
            direct.or_else(|| shoot(&mut beyond(own.car, node.pose).filter_map(|pose| other.node_near(pose)), 2));
        if let Some((_, join)) = found {
            let arcs = join.arcs(&trees).1;
            let changes = arcs.windows(2).filter(|pair| pair[0].is_reverse() != pair[1].is_reverse()).count();
            let more = if is_shortest { 0 } else { count.clamp(SECOND_THOUGHTS[0], SECOND_THOUGHTS[1]) };
            enough = enough.min(count + more);
            (best, last_pose) = (Some(join), if changes > FEW_CHANGES { enough.max(SHUFFLING) } else { enough });
        }
    }
    let Some(join) = best else {
        let nearest = trees[0].nodes.iter().min_by(|a, b| a.left.total_cmp(&b.left));
        return Err(nearest.map_or(way[0], |node| node.pose.at));
    };
    let ([first, last], arcs) = join.arcs(&trees);
    let roots = [ends[0][first], ends[1][last]];
    // Once from each end, since each pass is greedy.
    let arcs = shortened(car, roots[0], &arcs, &mut near);
    let back = shortened(car.retracing(), roots[1], &Vec::from_iter(retraced(&arcs)), &mut near);
    Ok(Manoeuvre { ends: roots.map(|root| root.pose), arcs: retraced(&back).collect() })
}

/// The poses a little way on from `pose`, in each gear: straight on, and at half lock to each side.
fn beyond(car: Car<'_>, pose: Placement) -> impl Iterator<Item = Placement> {
    let gears = [false, true].into_iter().filter(move |&reverse| car.gears.allow(reverse));
    let lengths = gears.map(move |reverse| AHEAD * car.size() * if reverse { -1.0 } else { 1.0 });
    lengths.flat_map(move |length| [0.0, 0.5, -0.5].map(|lock| Arc { curvature: lock / car.size(), length }.end(pose)))
}

/// The lattice makes a path weave. So from each pose this goes on to the farthest that it can reach more cheaply.
fn shortened<'a>(car: Car<'a>, start: Node, arcs: &[Arc], near: &mut Surroundings<'a>) -> Vec<Arc> {
    let mut poses = vec![start.pose];
    arcs.iter().for_each(|arc| poses.push(arc.end(poses[poses.len() - 1])));
    let (mut kept, mut from) = (Vec::<Arc>::new(), 0);
    while from < arcs.len() {
        let before = kept.last().map(|arc| arc.is_reverse()).or(start.reverse);
        let mut shortcut = |to: usize| {
            // The next arc is priced with both, for the sake of a change of gear there.
            let next = &arcs[to..arcs.len().min(to + 1)];
            let (word, driven) = (car.cheapest([poses[from], poses[to]], before).1, &arcs[from..to + next.len()]);
            let is_cheaper =
                car.tariff.cost(before, &[&word, next].concat()) < (1.0 - 1e-6) * car.tariff.cost(before, driven);
            (is_cheaper && car.can_drive(poses[from], &word, near)).then_some((to, word))
        };
        let ends = (from + 2..=arcs.len().min(from + LONGEST_SHORTCUT)).rev();
        match ends.take_while(|_| !car.scene.deadline.passed()).find_map(&mut shortcut) {
            Some((to, word)) => {
                kept.extend(word.into_iter().filter(|arc| arc.length != 0.0));
                from = to;
            }
            None => {
                kept.push(arcs[from]);
                from += 1;
            }
        }
    }
    kept
}
