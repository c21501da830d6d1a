//! The Lednicer layout of airfoil coordinates: two counts, then each surface from the nose to the tail.
//!
//! The Selig layout, from the tail over the nose and back, is the order that they are put in.

use crate::format::read::Fault;

/// How far apart in x the two surfaces may start, or end, as a fraction of the chord.
const SLACK: f64 = 0.01;
/// The fewest rows that make a surface when there are no counts to confirm it.
const FEWEST_UNCOUNTED: usize = 4;

/// If the rows are in the Lednicer layout, the order that puts them in the Selig layout.
pub(super) fn lednicer_order(rows: &[[f64; 2]], lines: &[usize], named: bool) -> Result<Option<Vec<usize>>, Fault> {
    let Some((&[upper, lower], points)) = rows.split_first() else { return Ok(None) };
    let are_counts = [upper, lower].iter().all(|count| count.fract() == 0.0 && *count >= 2.0);
    if let Some(split) = second_surface(points).filter(|_| are_counts) {
        let found = [split, points.len() - split];
        if [upper, lower] == found.map(|count| count as f64) {
            let shared_nose = usize::from(points[0] == points[split]);
            return Ok(Some((1..=split).rev().chain(1 + split + shared_nose..rows.len()).collect()));
        }
        if !named && points.iter().all(|point| point[1] < lower) {
            let detail = format!(
                "This looks like the counts of a Lednicer airfoil, {upper} and {lower}, but its surfaces have {} and \
                 {} rows. Mend the counts or, if this is a point, put the header \"x y\" above it.",
                found[0], found[1]
            );
            return Err(Fault::malformed(detail).on(lines[0]));
        }
    }
    match second_surface(rows) {
        Some(split) if !named && rows[0] == rows[split] && split.min(rows.len() - split) >= FEWEST_UNCOUNTED => {
            let detail = format!(
                "The points start again from the first, like an airfoil's second surface. If they are one, put the \
                 counts \"{split} {}\" above them; if they are a single path, the header \"x y\".",
                rows.len() - split
            );
            Err(Fault::malformed(detail).on(lines[split]))
        }
        _ => Ok(None),
    }
}

/// Where the second surface starts, if the points run twice from about the same least x to about the same greatest.
fn second_surface(points: &[[f64; 2]]) -> Option<usize> {
    let (nose, tail) = (points.first()?[0], points.last()?[0]);
    let chord = tail - nose;
    let mut returns = (1..points.len()).filter(|&i| points[i - 1][0] - points[i][0] > SLACK * chord);
    let split = returns.next().filter(|_| chord > 0.0 && returns.next().is_none())?;
    let near = |x: f64, end: f64| (x - end).abs() <= SLACK * chord;
    (near(points[split][0], nose) && near(points[split - 1][0], tail)).then_some(split)
}
