//! Polylines and polygons, as chains of edges.

use std::ops::{ControlFlow, Range};

use super::tree::Tree;
use crate::geometry::exact::{left_of, ray_crossing};
use crate::geometry::tolerance::FAR_EDGE;
use crate::geometry::{Bounds, Vec2};

/// Edges that share one box in an index. More make the index smaller and a query's sifting longer.
const CHUNK: usize = 8;
/// An outline with no more chunks than this has no index of its own.
const FEW_CHUNKS: usize = 4;

/// The coordinates that a query works in.
#[derive(Clone, Copy)]
pub(super) struct LocalFrame {
    origin: Vec2,
    /// The distance from the origin beyond which a vertex is far.
    far: f64,
}

impl LocalFrame {
    /// The caller's own coordinates.
    pub const IDENTITY: Self = Self { origin: Vec2::ZERO, far: f64::INFINITY };

    /// Coordinates relative to `origin`, for points of extent `size`.
    pub fn new(origin: Vec2, size: f64) -> Self {
        Self { origin, far: FAR_EDGE * size }
    }

    /// The local point of an edge that is nearest to the origin, if that lies between two far ends.
    #[inline]
    fn extra_vertex(self, a: Vec2, b: Vec2) -> Option<Vec2> {
        let Self { origin, far } = self;
        let is_far = |p: Vec2| (p.x - origin.x).abs() > far || (p.y - origin.y).abs() > far;
        let passes_by = is_far(a) && is_far(b) && 0.0 < (origin - a).dot(b - a) && (origin - b).dot(b - a) < 0.0;
        passes_by.then(|| (b - a).unit().left() * -left_of(a, b, origin))
    }
}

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

    /// The caller's chains, without repeated vertices. Rings are closed where they are not.
    pub fn of<'a>(chains: impl IntoIterator<Item = &'a Vec<[f64; 2]>>, rings: bool) -> Self {
        let (mut vertices, mut ends) = (Vec::<Vec2>::new(), Vec::new());
        for chain in chains {
            vertices.reserve(chain.len() + 1);
            vertices.push(chain[0].into());
            for &next in chain[1..].iter().chain(rings.then_some(&chain[0])) {
                vertices.extend(Some(Vec2::from(next)).filter(|next| vertices.last() != Some(next)));
            }
            ends.push(vertices.len());
        }
        Self::new(vertices, &ends)
    }

    /// Visits these edges in local coordinates. One that passes by from far off is visited as two.
    #[inline]
    pub fn local_edges<B>(
        &self,
        mut edges: impl Iterator<Item = usize>,
        frame: LocalFrame,
        visit: &mut impl FnMut(Vec2, Vec2) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        edges.try_for_each(|index| {
            let (a, b) = self.edge(index);
            let mut from = a - frame.origin;
            if let Some(extra) = frame.extra_vertex(a, b) {
                visit(from, extra)?;
                from = extra;
            }
            visit(from, b - frame.origin)
        })
    }

    pub fn edge(&self, index: usize) -> (Vec2, Vec2) {
        (self.vertices[index], self.vertices[index + 1])
    }

    pub fn chunk_bounds(&self, chunk: usize) -> Bounds {
        let Range { start, end } = self.chunks[chunk];
        Bounds::of(self.vertices[start..=end].iter().copied())
    }

    /// Visits every chunk that overlaps the local `area`, and perhaps a few others.
    pub fn chunks_in<B>(
        &self,
        area: &Bounds,
        frame: LocalFrame,
        visit: &mut impl FnMut(usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        match &self.tree {
            Some(tree) => tree.search(&|bounds| bounds.relative_to(frame.origin).overlaps(area), visit),
            None => (0..self.chunks.len()).try_for_each(visit),
        }
    }

    /// Whether the local point `p` is inside an odd number of the rings, by the crossings of a ray from it. The edges
    /// `left_out` do not count.
    pub fn contains(&self, p: Vec2, frame: LocalFrame, left_out: &Range<usize>) -> bool {
        let bounds = self.bounds.relative_to(frame.origin);
        if !bounds.overlaps(&Bounds::of([p])) {
            return false;
        }
        // The ray takes the shorter way out, so that it does not run the length of a corridor.
        let upward = bounds.max.y - p.y < bounds.max.x - p.x;
        let exit = if upward { Vec2::new(p.x, bounds.max.y) } else { Vec2::new(bounds.max.x, p.y) };
        let turned = |v: Vec2| if upward { Vec2::new(v.y, v.x) } else { v };
        let mut crossings = 0;
        let _ = self.chunks_in::<()>(&Bounds::of([p, exit]), frame, &mut |chunk| {
            self.local_edges(self.chunks[chunk].clone().filter(|i| !left_out.contains(i)), frame, &mut |a, b| {
                crossings += ray_crossing(turned(a), turned(b), turned(p));
                ControlFlow::Continue(())
            })
        });
        crossings % 2 != 0
    }
}
