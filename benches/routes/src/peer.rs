//! The crate `polyanya`, on the same free region. Its coordinates are in cells.

use std::collections::{BTreeSet, HashSet};

use polyanya::{Mesh, Triangulation};

/// The mesh of a region, with its triangles merged and its index built, as is quickest for queries.
pub fn mesh(region: &[[i32; 2]]) -> Mesh {
    let corners = |ring: &Vec<[i32; 2]>| ring.iter().map(|&[x, y]| [x as f32, y as f32].into()).collect::<Vec<_>>();
    let rings = outlines(region);
    let mut triangulation = Triangulation::from_outer_edges(&corners(&rings[0]));
    for hole in &rings[1..] {
        triangulation.add_obstacle(corners(hole));
    }
    let mut mesh = triangulation.as_navmesh();
    while mesh.merge_polygons() {}
    mesh.bake();
    mesh
}

/// The length of the shortest path between the middles of two cells.
pub fn query(mesh: &Mesh, ends: [[i32; 2]; 2]) -> Option<f64> {
    let [from, to] = ends.map(|cell| polyanya::Coords::on_mesh(cell.map(|k| k as f32 + 0.5).into()));
    mesh.path(from, to).map(|path| path.length.into())
}

/// The corners of the region's outline, and then of each hole.
fn outlines(region: &[[i32; 2]]) -> Vec<Vec<[i32; 2]>> {
    let cells: HashSet<_> = region.iter().collect();
    // Each side of a cell that borders on no other, as its start and its direction, with the region on its left.
    let mut sides = BTreeSet::new();
    for &[x, y] in region {
        let around = [([x, y], [1, 0]), ([x + 1, y], [0, 1]), ([x + 1, y + 1], [-1, 0]), ([x, y + 1], [0, -1])];
        sides.extend(around.into_iter().filter(|&(_, [dx, dy])| !cells.contains(&[x + dy, y - dx])));
    }
    let (mut rings, mut unseen) = (Vec::new(), sides.clone());
    while let Some(mut side) = unseen.first().copied() {
        let mut ring = Vec::new();
        while unseen.remove(&side) {
            let ([x, y], [dx, dy]) = side;
            // Turning right first keeps each ring simple where two cells meet at a corner.
            let onward = [[dy, -dx], [dx, dy], [-dy, dx]].map(|direction| ([x + dx, y + dy], direction));
            side = onward.into_iter().find(|next| sides.contains(next)).unwrap_or(side);
            ring.extend((side.1 != [dx, dy]).then_some(side.0));
        }
        rings.push(ring);
    }
    rings
}
