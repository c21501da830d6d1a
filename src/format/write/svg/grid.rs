//! The outline of a grid's free space. It grows with the length of the walls, not with the number of cells.

use std::collections::BTreeMap;

use crate::geometry::{Bounds, Vec2};
use crate::model::Grid;

/// Cells are drawn in blocks that are at least this many pixels wide.
const FINEST_BLOCK: f64 = 0.5;
/// Blocks double in size until the outline has no more corners than this, which is some 300 kB of path.
const MOST_CORNERS: usize = 25_000;

/// A corner of a block, in blocks from the first.
type Vertex = [usize; 2];

pub(super) fn extent(grid: &Grid) -> Bounds {
    let min = Vec2::from(grid.origin);
    Bounds { min, max: min + Vec2::new(grid.width as f64, grid.height as f64) * grid.resolution }
}

/// Rings round the free cells in the window. A block of cells is free only if all of them are.
pub(super) fn free_rings(grid: &Grid, window: Bounds, zoom: f64) -> Vec<Vec<Vec2>> {
    let origin = Vec2::from(grid.origin);
    let (low, high) = ((window.min - origin) / grid.resolution, (window.max - origin) / grid.resolution);
    // Casts saturate, so a window beyond the grid is cut to it.
    let end = [(high.x.ceil() as usize).min(grid.width), (high.y.ceil() as usize).min(grid.height)];
    let start = [(low.x as usize).min(end[0]), (low.y as usize).min(end[1])];
    let mut block = ((FINEST_BLOCK / zoom / grid.resolution).ceil() as usize).clamp(1, grid.width.max(grid.height));
    loop {
        let rings = Blocks::of(grid, start, end, block).rings();
        if rings.iter().map(Vec::len).sum::<usize>() <= MOST_CORNERS {
            let along = |axis: usize, vertex: Vertex| (start[axis] + vertex[axis] * block).min(end[axis]) as f64;
            let place = |vertex: Vertex| origin + Vec2::new(along(0, vertex), along(1, vertex)) * grid.resolution;
            return rings.into_iter().map(|ring| ring.into_iter().map(place).collect()).collect();
        }
        block *= 2;
    }
}

struct Blocks {
    size: [usize; 2],
    free: Vec<bool>,
}

impl Blocks {
    fn of(grid: &Grid, start: [usize; 2], end: [usize; 2], block: usize) -> Self {
        let size = [0, 1].map(|axis| (end[axis] - start[axis]).div_ceil(block));

        let mut free = vec![true; size[0] * size[1]];
        for (y, row) in grid.data.chunks(grid.width).take(end[1]).skip(start[1]).enumerate() {
            for (x, cells) in row[start[0]..end[0]].chunks(block).enumerate() {
                free[y / block * size[0] + x] &= cells.iter().all(|&cell| !grid.blocks(cell));
            }
        }
        Self { size, free }
    }

    /// Whether the block whose upper right corner is `vertex` is free.
    fn is_free(&self, [x, y]: Vertex) -> bool {
        (1..=self.size[0]).contains(&x) && (1..=self.size[1]).contains(&y) && self.free[(y - 1) * self.size[0] + x - 1]
    }

    /// Joins the straight runs of the boundary into rings. Under the even-odd rule any way of joining them will do.
    fn rings(&self) -> Vec<Vec<Vertex>> {
        // The boundary turns at a vertex if an odd number of the four blocks round it are free. Along any row or
        // column of vertices, such corners pair up in order as the ends of straight runs.
        let is_corner = |&[x, y]: &Vertex| {
            self.is_free([x, y]) ^ self.is_free([x + 1, y]) ^ self.is_free([x, y + 1]) ^ self.is_free([x + 1, y + 1])
        };
        let vertices = (0..=self.size[1]).flat_map(|y| (0..=self.size[0]).map(move |x| [x, y]));
        let mut corners: Vec<Vertex> = vertices.filter(is_corner).collect();
        let mut along_rows = partners(&corners);
        corners.sort_unstable();
        let along_columns = partners(&corners);
        let mut rings = Vec::new();
        while let Some((&first, _)) = along_rows.first_key_value() {
            let (mut ring, mut vertex) = (Vec::new(), first);
            while let Some(across) = along_rows.remove(&vertex) {
                along_rows.remove(&across);
                ring.extend([vertex, across]);
                vertex = along_columns.get(&across).copied().unwrap_or(first);
            }
            rings.push(ring);
        }
        rings
    }
}

fn partners(corners: &[Vertex]) -> BTreeMap<Vertex, Vertex> {
    corners.chunks_exact(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn noise(side: usize) -> Grid {
        let mut random = fastrand::Rng::with_seed(6);
        let data = (0..side * side).map(|_| [0, 0, 64, 65, -1][random.usize(..5)]).collect();
        Grid::new([3.0, -2.0], 0.5, side, side, data)
    }

    #[test]
    fn the_rings_enclose_just_the_free_cells() {
        let grid = noise(20);
        let rings = free_rings(&grid, extent(&grid).padded(1.0), 10.0);
        for (index, cell) in grid.data.iter().enumerate() {
            let centre = Vec2::new(3.25 + (index % 20) as f64 / 2.0, -1.75 + (index / 20) as f64 / 2.0);
            let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
            let crossings = edges.filter(|(a, b)| a.x > centre.x && (a.y > centre.y) != (b.y > centre.y)).count();
            assert_eq!(crossings % 2 == 1, [0, 64].contains(cell), "cell {index}");
        }
    }

    #[test]
    fn a_noisy_map_is_drawn_in_coarser_blocks() {
        let grid = noise(400);
        let corners: usize = free_rings(&grid, extent(&grid), 3.0).iter().map(Vec::len).sum();
        assert!((1..=MOST_CORNERS).contains(&corners));
    }
}
