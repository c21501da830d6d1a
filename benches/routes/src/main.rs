//! Times the router beside the crate `polyanya`, and prints the tables of routes in docs/performance.md.
//!
//! ```text
//! cargo bench --manifest-path benches/routes/Cargo.toml --target-dir target [-- MAP.json [CLEARANCE]]
//! ```

mod map;
mod peer;

use std::error::Error;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use curvebound::{Grid, HeldMap, HeldMaps, Request, solve};

/// The sides of the two cities, in cells. The larger has ten times the area.
const SIDES: [usize; 2] = [256, 810];
/// The default clearance, in cells. It is under a half, so the router and the peer have the same gaps to choose from.
const CLEARANCE: f64 = 0.4;
/// Pairs of a start and a goal, and the runs of each measurement. A debug build only shows that all of it works.
const TRIPS: usize = if cfg!(debug_assertions) { 5 } else { 100 };
const RUNS: usize = if cfg!(debug_assertions) { 1 } else { 5 };
/// The most pairs that are drawn. A pair that is refused at the user's clearance is counted, and not timed.
const MOST_DRAWS: usize = 20 * TRIPS;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--load", side] => load(side.parse()?),
        [] => trips(&map::city(SIDES[0]), CLEARANCE).and_then(|()| loads()),
        [file] | [file, _] => {
            let grid = map::read(file).map_err(|error| format!("cannot use {file}: {error}"))?;
            trips(&grid, arguments.get(1).map_or(Ok(CLEARANCE * grid.resolution), |number| number.parse())?)
        }
        _ => Err("give nothing, or a map and perhaps a clearance".into()),
    }
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[sorted.len() / 2]
}

/// The median time of some work, in milliseconds.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let run = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64() * 1e3
    };
    median(&(0..RUNS).map(run).collect::<Vec<_>>())
}

/// Prints the table of trips from a start to a goal.
fn trips(grid: &Grid, clearance: f64) -> Outcome<()> {
    let region = map::largest_region(grid);
    if region.len() < 2 {
        return Err("the map has no free region".into());
    }
    let (mesh, held) = (peer::mesh(&region), HeldMap::new("map", vec![grid.clone().into()])?);
    let mut maps = HeldMaps::default();
    maps.insert(held.clone());
    let from_json = |json: &str| {
        let mut request = Request::from_json(json)?;
        maps.attach(&mut request.constraints)?;
        solve(&request)
    };

    let (mut random, mut refused) = (fastrand::Rng::with_seed(2), 0);
    let (mut times, mut lengths) = ([const { Vec::new() }; 4], Vec::new());
    while lengths.len() < TRIPS && lengths.len() + refused < MOST_DRAWS {
        let ends = [(); 2].map(|()| region[random.usize(..region.len())]);
        let middle = |cell: [i32; 2]| [0, 1].map(|k| grid.origin[k] + (f64::from(cell[k]) + 0.5) * grid.resolution);
        let mut request = Request::new(ends.map(middle));
        (request.constraints, request.clearance, request.route) = (vec![held.clone().into()], clearance, true);
        let (Ok(curve), Some(shortest)) = (solve(&request), peer::query(&mesh, ends)) else {
            refused += 1;
            continue;
        };
        let mut with_map = request.clone();
        with_map.constraints = vec![grid.clone().into()];
        let (named, sent) = (serde_json::to_string(&request)?, serde_json::to_string(&with_map)?);
        from_json(&named).and(from_json(&sent))?;
        times[0].push(time(|| peer::query(&mesh, ends)));
        times[1].push(time(|| solve(&request)));
        times[2].push(time(|| from_json(&sent)));
        times[3].push(time(|| from_json(&named)));
        lengths.push(curve.report().length / (shortest * grid.resolution));
    }
    if lengths.is_empty() {
        return Err("every trip was refused".into());
    }

    let [bare, solved, sent, named] = times.each_ref().map(|times| median(times));
    let rows = [
        ("`polyanya`, the bare query", String::new()),
        ("a held map: routed, smoothed, certified and sampled", format!("{:.1} times the bare query", solved / bare)),
        ("from JSON that has the map", String::new()),
        ("from JSON that names the held map", format!("{:.2} of the row above", named / sent)),
    ];
    println!("| Start to goal, {} × {} cells | Median | Slowest | Ratio |\n|---|---|---|---|", grid.width, grid.height);
    for ((name, ratio), times) in rows.iter().zip(&times) {
        let slowest = times.iter().copied().fold(0.0, f64::max);
        println!("| {name} | {:.3} ms | {slowest:.3} ms | {ratio} |", median(times));
    }
    let (count, length) = (lengths.len(), median(&lengths));
    println!("\n{count} trips were timed, and {refused} had no answer from one side or the other.");
    println!("The median curve is {length:.3} times as long as the peer's path, which keeps no clearance.");
    Ok(())
}

/// Prints the table of loads. Each is measured in a fresh process, for the sake of its peak memory.
fn loads() -> Outcome<()> {
    println!("\n| A map to hold | Time to load | Memory |\n|---|---|---|");
    let mut figures = Vec::new();
    for side in SIDES {
        let output = Command::new(std::env::current_exe()?).args(["--load", &side.to_string()]).output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        let [time, memory]: [f64; 2] = serde_json::from_slice(&output.stdout)?;
        println!("| {side} × {side} cells | {time:.1} ms | {memory:.1} MiB |");
        figures.push([time, memory]);
    }
    let [time, memory] = [0, 1].map(|k| figures[1][k] / figures[0][k]);
    println!("| tenfold | {time:.1} times | {memory:.1} times |");
    Ok(())
}

/// Prints the milliseconds and the mebibytes that it takes to hold a city.
fn load(side: usize) -> Outcome<()> {
    let hold = |grid: Grid| HeldMap::new("map", vec![grid.into()]);
    // A tiny map first, so that the program's own code and threads are not counted.
    hold(map::city(40))?;
    let (before, grid) = (mebibytes("VmRSS:")?, map::city(side));
    hold(grid.clone())?;
    let memory = mebibytes("VmHWM:")? - before;
    println!("[{}, {memory}]", time(|| hold(grid.clone())));
    Ok(())
}

/// One of Linux's figures for this process.
fn mebibytes(field: &str) -> Outcome<f64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let figure = status.lines().find_map(|line| line.strip_prefix(field)?.split_whitespace().next());
    Ok(figure.ok_or("no figure for memory")?.parse::<f64>()? / 1024.0)
}
