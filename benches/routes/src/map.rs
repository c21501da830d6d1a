//! The maps to measure on: a generated city, or the user's grid.

use std::error::Error;

use curvebound::{Constraint, Grid, Request, Unknown};
use fastrand::Rng;
use serde_json::{Value, json};

/// A square of city blocks, with cells of size 1. Streets are 3 to 6 cells wide. Each block holds a building that is turned a
/// little, so that its walls are stairs of cells as on a real map, and some buildings reach across a street.
pub fn city(side: usize) -> Grid {
    const BLOCK: usize = 20;
    let (mut random, mut data) = (Rng::with_seed(1), vec![0; side * side]);
    let blocks = side.div_ceil(BLOCK);
    for block in 0..blocks * blocks {
        let center = [block % blocks, block / blocks].map(|k| k * BLOCK + BLOCK / 2);
        let half = [(); 2].map(|()| if random.u8(..8) == 0 { 14.0 } else { 7.0 + 1.5 * random.f64() });
        let (sin, cos) = (0.3 * (random.f64() - 0.5)).sin_cos();
        let [columns, rows] = center.map(|middle| middle.saturating_sub(BLOCK)..side.min(middle + BLOCK));
        for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
            let (dx, dy) = (x as f64 - center[0] as f64, y as f64 - center[1] as f64);
            if (cos * dx + sin * dy).abs() < half[0] && (cos * dy - sin * dx).abs() < half[1] {
                data[y * side + x] = 100;
            }
        }
    }
    Grid::new([0.0, 0.0], 1.0, side, side, data)
}

/// The grid of a JSON file with `constraints`, such as a request or the reply to `GET /v1/maps/NAME`.
pub fn read(path: &str) -> Result<Grid, Box<dyn Error>> {
    let file: Value = serde_json::from_slice(&std::fs::read(path)?)?;
    let request = json!({"points": [[0, 0], [1, 1]], "constraints": file["constraints"]});
    match Request::from_json(request.to_string())?.constraints.as_slice() {
        [Constraint::Grid(grid)] if grid.data.len() == grid.width * grid.height => Ok(grid.clone()),
        _ => Err("its `constraints` must be one grid".into()),
    }
}

/// The column and row of each cell in the largest free region, whose cells are joined by their sides.
pub fn largest_region(grid: &Grid) -> Vec<[i32; 2]> {
    let is_free =
        |&value: &i8| if value < 0 { grid.unknown == Unknown::Free } else { f64::from(value) < grid.threshold };
    let mut unseen: Vec<bool> = grid.data.iter().map(is_free).collect();
    let mut take = |[x, y]: [i32; 2]| {
        let is_inside = (0..grid.width as i32).contains(&x) && (0..grid.height as i32).contains(&y);
        is_inside && std::mem::take(&mut unseen[y as usize * grid.width + x as usize])
    };
    let mut largest = Vec::new();
    for seed in (0..grid.height as i32).flat_map(|y| (0..grid.width as i32).map(move |x| [x, y])) {
        let (mut region, mut next) = (Vec::from_iter(take(seed).then_some(seed)), 0);
        while let Some(&[x, y]) = region.get(next) {
            region.extend([[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]].into_iter().filter(|&cell| take(cell)));
            next += 1;
        }
        if region.len() > largest.len() {
            largest = region;
        }
    }
    largest
}
