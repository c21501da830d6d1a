//! A map whose origin has a yaw. A grid is always upright, so this one becomes polygons.

use std::collections::BTreeMap;

use crate::format::read::Fault;
use crate::geometry::Vec2;
use crate::model::{Constraint, Grid, Polygon, Region};

const CORNERS: usize = 4;

/// The grid turned about its origin: a fence round it, and an obstacle for each rectangle of blocked cells.
pub(super) fn polygons(grid: &Grid, yaw: f64, most_vertices: usize) -> Result<Vec<Constraint>, Fault> {
    let rectangle = |[left, right]: [usize; 2], [bottom, top]: [usize; 2], keep| {
        let place = |(x, y): (usize, usize)| {
            (Vec2::from(grid.origin) + (Vec2::new(x as f64, y as f64) * grid.resolution).rotated(yaw)).into()
        };
        let corners = [(left, bottom), (right, bottom), (right, top), (left, top)].map(place);
        Constraint::Polygon(Polygon { keep: Some(keep), ..Polygon::new(corners.to_vec()) })
    };
    let mut polygons = vec![rectangle([0, grid.width], [0, grid.height], Region::Inside)];
    // The runs of the row below, each with the row from which it has gone on unchanged.
    let mut open = BTreeMap::new();
    for (y, row) in grid.data.chunks(grid.width).chain([&[][..]]).enumerate() {
        let going_on = blocked_runs(grid, row).map(|run| (run, open.remove(&run).unwrap_or(y))).collect();
        let ended = std::mem::replace(&mut open, going_on);
        polygons.extend(ended.into_iter().map(|(run, bottom)| rectangle(run, [bottom, y], Region::Outside)));
        if polygons.len() * CORNERS > most_vertices {
            return Err(Fault::too_many("constraint vertices in the turned map", most_vertices));
        }
    }
    Ok(polygons)
}

/// The first column of each run of blocked cells, and the column after it.
fn blocked_runs<'a>(grid: &'a Grid, row: &'a [i8]) -> impl Iterator<Item = [usize; 2]> + 'a {
    let mut end = 0;
    row.chunk_by(|a, b| grid.blocks(*a) == grid.blocks(*b)).filter_map(move |run| {
        end += run.len();
        grid.blocks(run[0]).then_some([end - run.len(), end])
    })
}
