//! Times each step of one request, and prints JSON. `benches/run` calls it, and it suits a profiler too:
//!
//! ```text
//! cargo bench --bench steps -- RUNS REQUEST.json
//! cargo bench --bench steps -- RUNS SCHEME POINTS
//! ```
//!
//! The second form solves the field of obstacles.

mod field;

use std::collections::BTreeMap;
use std::error::Error;
use std::time::Instant;

use curvebound::{Deadline, Limits, Request, solve_in_steps};
use serde_json::json;

fn main() -> Result<(), Box<dyn Error>> {
    let at_start = memory("VmRSS:");
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let (runs, request) = match arguments.as_slice() {
        [runs, file] => (runs.parse()?, Request::from_json(std::fs::read(file)?)?),
        [runs, name, points] => {
            let scheme = field::schemes().into_iter().find(|scheme| scheme.name() == name);
            (runs.parse()?, field::request(points.parse()?, scheme.ok_or("no such scheme")?))
        }
        _ => {
            // A plain `cargo bench` comes here, so it is no failure.
            eprintln!("steps: give RUNS and a request file, or RUNS, a scheme and a number of points");
            return Ok(());
        }
    };
    // A million points need more samples than a service allows by default, and `tangent` one more constraint.
    let mut limits = Limits::default();
    (limits.samples, limits.constraint_vertices) = (usize::MAX, usize::MAX);

    let mut seconds = BTreeMap::<&str, Vec<f64>>::new();
    let mut figures = json!({});
    for run in 0..runs {
        let (start, mut last) = (Instant::now(), Instant::now());
        let solution = solve_in_steps(&request, &limits, &Deadline::never(), &mut |step| {
            let now = Instant::now();
            seconds.entry(step).or_default().push((now - std::mem::replace(&mut last, now)).as_secs_f64());
        })?;
        seconds.entry("whole").or_default().push(start.elapsed().as_secs_f64());
        if run == 0_usize {
            figures = json!({
                "bytes": memory("VmHWM:").zip(at_start).map(|(peak, start)| peak.saturating_sub(start)),
                "segments": solution.segments().len(),
                "pulled": solution.segments().iter().filter(|segment| segment.scaling_factors() != [1.0; 2]).count(),
                "samples": solution.polyline().map_or(0, |samples| samples.points.len()),
                "energy": solution.report().bending_energy,
                "length": solution.report().length,
                "gear_changes": solution.report().gear_changes.unwrap_or(0),
            });
        }
    }
    figures["seconds"] = json!(seconds);
    println!("{figures}");
    Ok(())
}

/// One of Linux's figures for this process, in bytes.
fn memory(field: &str) -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: u64 =
        status.lines().find_map(|line| line.strip_prefix(field))?.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024)
}
