//! From the ceiling to the quickest profile under it.
//!
//! At an even acceleration a, speed² changes by 2a for each unit of arc length. So a forward pass lowers each joint between
//! steps to what can be reached, and a backward pass to what can be slowed from.

use super::ceiling::Step;
use super::profile::{Profile, time_over};
use crate::geometry::Rounded;
use crate::model::{Error, Speed};

/// A `start` or `end` may be this fraction above what can be had, so that the figure in a refusal is itself accepted.
const ROUNDING: f64 = 1e-9;
/// In a bend, a step has one even acceleration if that takes no more than this many times its least time. Otherwise the
/// profile would follow each stair of the ceiling, at full throttle and full brake.
const EVENING: f64 = 1.005;

/// How much speed² may rise and fall in a unit of arc length.
#[derive(Clone, Copy)]
struct Slopes {
    rise: f64,
    fall: f64,
}

pub(super) fn quickest(steps: &[Step], speed: &Speed, is_flying: bool) -> Result<Profile, Error> {
    let slopes =
        Slopes { rise: 2.0 * speed.acceleration, fall: 2.0 * speed.deceleration.unwrap_or(speed.acceleration) };
    let start_of = |index: usize| index.checked_sub(1).map_or(0.0, |before| steps[before].to);
    let (last, [start, end]) = (steps.len(), [speed.start, speed.end].map(|given| given.unwrap_or(0.0)));

    let ceiling = |index: usize| steps[index.min(last - 1)].ceiling;
    let mut squares: Vec<f64> = (0..=last).map(|joint| ceiling(joint.saturating_sub(1)).min(ceiling(joint))).collect();
    if !is_flying {
        (squares[0], squares[last]) = (squares[0].min(start * start), squares[last].min(end * end));
    }
    // The first lap settles all that follows the slowest place, and the second all that comes before it.
    for _ in 0..if is_flying { 2 } else { 1 } {
        for (i, step) in steps.iter().enumerate() {
            squares[i + 1] = squares[i + 1].min(squares[i] + slopes.rise * (step.to - start_of(i)));
        }
        for (i, step) in steps.iter().enumerate().rev() {
            squares[i] = squares[i].min(squares[i + 1] + slopes.fall * (step.to - start_of(i)));
        }
        if is_flying {
            let seam = squares[0].min(squares[last]);
            (squares[0], squares[last]) = (seam, seam);
        }
    }
    within_reach("start", start, squares[0], "keep the limits and slow down in time")?;
    within_reach("end", end, squares[last], "reach that within the limits")?;

    let mut knots = vec![[0.0, squares[0]]];
    for (i, step) in steps.iter().enumerate().filter(|&(i, step)| step.to > start_of(i)) {
        let (from, to) = ([start_of(i), squares[i]], [step.to, squares[i + 1]]);
        let [first, second] = crest(from, to, step.ceiling, slopes);
        let least = time_over(from, first) + time_over(first, second) + time_over(second, to);
        let is_in_bend = step.ceiling < speed.max * speed.max;
        if !(is_in_bend && from[1] + to[1] > 0.0 && time_over(from, to) <= EVENING * least) {
            extend(&mut knots, first);
            extend(&mut knots, second);
        }
        extend(&mut knots, to);
    }
    let stops = steps.iter().filter(|step| step.ceiling == 0.0).map(|step| step.to);
    Ok(Profile::new(&knots, stops.collect()))
}

fn within_reach(name: &str, wanted: f64, square: f64, task: &str) -> Result<(), Error> {
    if wanted <= square.sqrt() * (1.0 + ROUNDING) {
        return Ok(());
    }
    let detail = format!(
        "`{name}` is {}, and on this curve the vehicle cannot {task}. The largest `{name}` that can be had is {}.",
        Rounded(wanted, 10),
        Rounded(square.sqrt(), 10)
    );
    Err(Error::no_solution(format!("/speed/{name}"), detail))
}

/// Where the quickest way over one step stops speeding up, and where it starts to slow down. Each place is an arc length
/// with its speed².
fn crest(from: [f64; 2], to: [f64; 2], ceiling: f64, Slopes { rise, fall }: Slopes) -> [[f64; 2]; 2] {
    let ([start, entry], [end, exit]) = (from, to);
    let on_top = |at: f64| [at, ceiling.min(entry + rise * (at - start)).min(exit + fall * (end - at))];
    // Rounding inward gives each ramp a length, however steep it is.
    let reached = if entry < ceiling { (start + (ceiling - entry) / rise).next_up() } else { start };
    let left = if exit < ceiling { (end - (ceiling - exit) / fall).next_down() } else { end };
    if reached < left {
        return [on_top(reached), on_top(left)];
    }
    let (length, gain) = (end - start, exit - entry);
    if gain >= rise * length * (1.0 - ROUNDING) || -gain >= fall * length * (1.0 - ROUNDING) {
        // The whole step is one ramp.
        return [from, to];
    }
    let peak = start + (gain + fall * length) / (rise + fall);
    [on_top(peak.max(start.next_up()).min(end.next_down())); 2]
}

/// Adds a knot, in place of the one before if the acceleration does not change there.
fn extend(knots: &mut Vec<[f64; 2]>, knot: [f64; 2]) {
    const STRAIGHT: f64 = 1e-11;
    match knots[..] {
        [.., last] if knot[0] <= last[0] => return,
        [.., before, last] => {
            let even = before[1] + (knot[1] - before[1]) * ((last[0] - before[0]) / (knot[0] - before[0]));
            if (even - last[1]).abs() < STRAIGHT * last[1] {
                knots.pop();
            }
        }
        _ => {}
    }
    knots.push(knot);
}
