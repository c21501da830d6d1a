//! The trajectories of the TUM and EuRoC benchmarks: the time, a position and a quaternion in each row.

/// How far from 1 the length of a quaternion may be. Two decimals keep it within this.
const ROUNDING: f64 = 0.02;

/// The columns of x and y, if the header has TUM's `tx ty tz` or EuRoC's `p_RS_R_x [m]` and so on.
pub(super) fn named_columns(names: &[&str]) -> Option<[usize; 2]> {
    let is_position = |name: &str, axis: char| {
        let name = name.split(['(', '[']).next().unwrap_or(name).trim().to_lowercase();
        name.strip_suffix(axis)
            .is_some_and(|stem| matches!(stem, "t" | "t_") || stem.starts_with("p_") && stem.ends_with('_'))
    };
    let starts = |row: &[&str]| row.iter().zip(['x', 'y', 'z']).all(|(name, axis)| is_position(name, axis));
    let mut found = names.windows(3).enumerate().filter(|(_, row)| starts(row)).map(|(x, _)| [x, x + 1]);
    found.next().filter(|_| found.next().is_none())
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
