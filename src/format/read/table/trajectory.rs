//! The trajectories of the TUM and EuRoC benchmarks: the time, a position and a quaternion in each row.

use super::prose::words;

/// How far from 1 the length of a quaternion may be. Two decimals keep it within this.
const ROUNDING: f64 = 0.02;

/// The columns of x and y, if the header has TUM's `tx ty tz` or EuRoC's `p_RS_R_x [m]` and so on.
pub(super) fn named_columns(names: &[&str]) -> Option<[usize; 2]> {
    let only = |axis: &str| {
        let is_position = |name: &str| match &words(name.split(['(', '[']).next().unwrap_or(name))[..] {
            [word] => word.strip_prefix('t') == Some(axis),
            [first, frames @ .., last] => last == axis && (first == "p" || (first == "t" && frames.is_empty())),
            [] => false,
        };
        let mut found = (0..names.len()).filter(|&column| is_position(names[column]));
        found.next().filter(|_| found.next().is_none())
    };
    only("z")?;
    Some([only("x")?, only("y")?])
}

/// Whether these columns of numbers are eight, of which the first rises and the last four are a unit quaternion.
pub(super) fn is_tum(columns: &[Vec<f64>]) -> bool {
    let [time, _, _, _, quaternion @ ..] = columns else { return false };
    let length =
        |row: usize| quaternion.iter().filter_map(|part| part.get(row)).map(|part| part * part).sum::<f64>().sqrt();
    quaternion.len() == 4
        && time.is_sorted()
        && time.first() < time.last()
        && (0..time.len()).all(|row| (length(row) - 1.0).abs() <= ROUNDING)
}
