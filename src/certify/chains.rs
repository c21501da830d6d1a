//! Which segments of a check meet, whatever their order and direction.

use std::collections::HashMap;

use super::collision::Collision;
use crate::geometry::Vec2;
use crate::model::Segment;

/// One end of a segment: twice its index for its start, and one more for its end.
type EndId = usize;

/// Segments that follow on from each other. Each is given by the end that it is entered at.
pub(super) struct Chain {
    entries: Vec<EndId>,
    pub closed: bool,
}

impl Chain {
    /// The index in the request of its segment at `position`.
    pub fn segment(&self, position: usize) -> usize {
        self.entries[position] / 2
    }

    /// A collision of its own shapes, with the index that the segment has in the request.
    pub fn renumbered(&self, collision: Collision) -> Collision {
        Collision { index: self.segment(collision.index), ..collision }
    }

    /// Its segments, each turned to run the chain's way. One that is turned changes gear, so that its nose stays as it was.
    pub fn segments(&self, all: &[Segment]) -> Vec<Segment> {
        let turned = |&entry: &EndId| {
            let (Segment { shape, reverse, .. }, is_turned) = (&all[entry / 2], entry % 2 == 1);
            Segment::new(if is_turned { shape.reversed() } else { *shape }, 0).with_reverse(*reverse != is_turned)
        };
        self.entries.iter().map(turned).collect()
    }
}

/// How the segments of a check hang together.
pub(super) struct Connections {
    /// Each segment is in just one.
    pub chains: Vec<Chain>,
    /// Pairs of segments that meet without being neighbours in the request. Where three or more ends meet, the chains
    /// take only one of the ways through.
    pub crossovers: Vec<Chain>,
}

impl Connections {
    /// Ends meet when they are within `epsilon`. Neighbours in the request are joined first, so that a curve that
    /// comes to one place twice keeps its own order.
    pub fn of(segments: &[Segment], epsilon: f64) -> Self {
        let place = |end: EndId| {
            if end.is_multiple_of(2) { segments[end / 2].shape.start() } else { segments[end / 2].shape.end() }
        };
        let mut links = Links(vec![None; 2 * segments.len()]);
        let mut join = |a: EndId, b: EndId| place(a).distance(place(b)) <= epsilon && links.join(a, b);
        // For each segment, the first of the neighbours in the request that are joined up to it.
        let mut runs = vec![0; segments.len()];
        for index in 1..segments.len() {
            let (before, start) = (2 * index - 2, 2 * index);
            let ways = [(before + 1, start), (before + 1, start + 1), (before, start), (before, start + 1)];
            runs[index] = if ways.into_iter().any(|(a, b)| join(a, b)) { runs[index - 1] } else { index };
        }
        let mut crossovers = Vec::new();
        if runs.last() == Some(&0) {
            let last = 2 * segments.len() - 1;
            [(0, last), (0, last - 1), (1, last), (1, last - 1)].into_iter().any(|(a, b)| a < b && join(a, b));
        } else {
            let mut junctions = Junctions { origin: place(0), epsilon, cells: HashMap::new() };
            for end in 0..2 * segments.len() {
                junctions.visit(place(end), end, |junction| {
                    let other = junction.ends.into_iter().find(|other| runs[other / 2] != runs[end / 2]);
                    crossovers.extend(other.map(|other| Chain { entries: vec![other ^ 1, end], closed: false }));
                    if runs[junction.ends[0] / 2] == runs[junction.ends[1] / 2] {
                        junction.ends[1] = end;
                    }
                    if links.is_loose(end) {
                        let meets = |&loose: &EndId| loose != end && place(loose).distance(place(end)) <= epsilon;
                        let is_joined = junction.loose.filter(meets).is_some_and(|loose| links.join(loose, end));
                        junction.loose = (!is_joined).then_some(end);
                    }
                });
            }
        }
        Self { chains: links.chains(), crossovers }
    }
}

/// For each end, the end that it is joined to.
struct Links(Vec<Option<EndId>>);

impl Links {
    fn is_loose(&self, end: EndId) -> bool {
        self.0[end].is_none()
    }

    /// Joins two ends, unless one is taken.
    fn join(&mut self, a: EndId, b: EndId) -> bool {
        let are_loose = self.is_loose(a) && self.is_loose(b);
        if are_loose {
            (self.0[a], self.0[b]) = (Some(b), Some(a));
        }
        are_loose
    }

    /// Follows the links: first from each loose end, and then round what is left, which are loops.
    fn chains(&self) -> Vec<Chain> {
        let (mut chains, mut seen) = (Vec::new(), vec![false; self.0.len() / 2]);
        for first in (0..self.0.len()).filter(|&end| self.is_loose(end)).chain((0..self.0.len()).step_by(2)) {
            let onward = std::iter::successors(Some(first), |&entry| self.0[entry ^ 1]);
            let entries: Vec<_> = onward.take_while(|entry| !std::mem::replace(&mut seen[entry / 2], true)).collect();
            if !entries.is_empty() {
                chains.push(Chain { entries, closed: !self.is_loose(first) });
            }
        }
        chains
    }
}

/// A place where ends meet.
struct Junction {
    place: Vec2,
    /// The first end seen here, and one from another run if there is any.
    ends: [EndId; 2],
    /// An end here that may still be joined.
    loose: Option<EndId>,
}

/// Junctions more than ε apart, in square cells of side 2ε.
struct Junctions {
    origin: Vec2,
    epsilon: f64,
    cells: HashMap<[i64; 2], Vec<Junction>>,
}

impl Junctions {
    /// Visits each junction that may hold an end within ε of this one, and starts a junction if none is that near.
    fn visit(&mut self, place: Vec2, end: EndId, mut visit: impl FnMut(&mut Junction)) {
        let [x, y] = <[f64; 2]>::from((place - self.origin) / (2.0 * self.epsilon)).map(|v| v.floor() as i64);
        let mut is_held = false;
        for cell in [-1, 0, 1].into_iter().flat_map(|dx| [-1, 0, 1].map(|dy| [x + dx, y + dy])) {
            for junction in self.cells.get_mut(&cell).into_iter().flatten() {
                let distance = junction.place.distance(place);
                is_held |= distance <= self.epsilon;
                if distance <= 2.0 * self.epsilon {
                    visit(junction);
                }
            }
        }
        if !is_held {
            let mut junction = Junction { place, ends: [end; 2], loose: None };
            visit(&mut junction);
            self.cells.entry([x, y]).or_default().push(junction);
        }
    }
}
