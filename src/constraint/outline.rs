//! Polylines and polygons, as chains of edges.

use std::ops::{ControlFlow, Range};

use super::tree::Tree;
use crate::geometry::exact::{left_of, ray_crossing};
use crate::geometry::{Bounds, Vec2};

/// Edges that share one box in an index. More make the index smaller and a query's sifting longer.
const CHUNK: usize = 8;
/// An outline with no more chunks than this has no index of its own.
const FEW_CHUNKS: usize = 4;
/// An edge whose ends are both more than this many sizes from the origin gets a vertex near the origin, since a
/// distance is only as precise as the nearer end is near.
const FAR: f64 = 1e3;

/// One or more chains. A ring repeats its first vertex last.
pub(super) struct Outline {
    pub vertices: Vec<Vec2>,
    /// Runs of consecutive edges. Edge `i` goes from vertex `i` to the next.
    pub chunks: Vec<Range<usize>>,
    pub bounds: Bounds,
    tree: Option<Box<Tree>>,
}

impl Outline {
    /// The outline whose chains end at `ends`, each one past its last vertex.
    pub fn new(vertices: Vec<Vec2>, ends: &[usize]) -> Self {
        let (mut chunks, mut start) = (Vec::new(), 0);
        for &end in ends {
            chunks.extend((start..end - 1).step_by(CHUNK).map(|first| first..(first + CHUNK).min(end - 1)));
            start = end;
        }
        let mut outline = Self { bounds: Bounds::of(vertices.iter().copied()), vertices, chunks, tree: None };
        if outline.chunks.len() > FEW_CHUNKS {
            let boxes: Vec<_> = (0..outline.chunks.len()).map(|chunk| outline.chunk_bounds(chunk)).collect();
            outline.tree = Some(Box::new(Tree::new(&boxes)));
        }
        outline
    }

    /// The caller's chains relative to `origin`, for points of extent `size`. Rings are closed where they are not.
    pub fn relative<'a>(chains: impl Iterator<Item = &'a Vec<[f64; 2]>>, rings: bool, origin: Vec2, size: f64) -> Self {
        let (mut vertices, mut ends) = (Vec::new(), Vec::new());
        for chain in chains {
            let mut last = Vec2::from(chain[0]);
            vertices.reserve(chain.len() + 1);
            vertices.push(last - origin);
            for &next in chain[1..].iter().chain(rings.then_some(&chain[0])) {
                let (a, b) = (last, Vec2::from(next));
                if a == b {
                    continue;
                }
                let far = (a - origin).magnitude().min((b - origin).magnitude()) > FAR * size;
                if far && (0.0 < (origin - a).dot(b - a) && (origin - b).dot(b - a) < 0.0) {
                    vertices.push((b - a).unit().left() * -left_of(a, b, origin));
                }
                vertices.push(b - origin);
                last = b;
            }
            ends.push(vertices.len());
        }
        Self::new(vertices, &ends)
    }

    pub fn edge(&self, index: usize) -> (Vec2, Vec2) {
        (self.vertices[index], self.vertices[index + 1])
    }

    pub fn chunk_bounds(&self, chunk: usize) -> Bounds {
        let Range { start, end } = self.chunks[chunk];
        Bounds::of(self.vertices[start..=end].iter().copied())
    }

    /// Visits every chunk that overlaps `area`, and perhaps a few others.
    pub fn chunks_in<B>(&self, area: &Bounds, visit: &mut impl FnMut(usize) -> ControlFlow<B>) -> ControlFlow<B> {
        match &self.tree {
            Some(tree) => tree.search(&|bounds| bounds.overlaps(area), visit),
            None => (0..self.chunks.len()).try_for_each(visit),
        }
    }

    /// Whether `p` is inside an odd number of the rings.
    pub fn contains(&self, p: Vec2) -> bool {
        self.contains_without(p, &(0..0))
    }

    /// [`Self::contains`], leaving out the ring that has these edges.
    pub fn contains_without(&self, p: Vec2, edges: &Range<usize>) -> bool {
        if !self.bounds.overlaps(&Bounds::of([p])) {
            return false;
        }
        // The ray takes the shorter way out, so that it does not run the length of a corridor.
        let upward = self.bounds.max.y - p.y < self.bounds.max.x - p.x;
        let exit = if upward { Vec2::new(p.x, self.bounds.max.y) } else { Vec2::new(self.bounds.max.x, p.y) };
        let turned = |v: Vec2| if upward { Vec2::new(v.y, v.x) } else { v };
        let mut crossings = 0;
        let _ = self.chunks_in::<()>(&Bounds::of([p, exit]), &mut |chunk| {
            for (a, b) in self.chunks[chunk].clone().filter(|i| !edges.contains(i)).map(|i| self.edge(i)) {
                crossings += ray_crossing(turned(a), turned(b), turned(p));
            }
            ControlFlow::Continue(())
        });
        crossings % 2 != 0
    }
}
