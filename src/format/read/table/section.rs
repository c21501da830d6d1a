//! An airfoil's section, known by its shape: x runs from 1 to 0 and back, or from 100 where it is in per cent.

use crate::format::read::Fault;

/// How far from their places the ends may be, and how far x may step back on a surface, as a fraction of the chord.
const SLACK: f64 = 0.02;
/// The greatest height of a section, as a fraction of its chord.
const THICKEST: f64 = 0.7;
const FEWEST_POINTS: usize = 5;
/// The surfaces meet in a sharp edge if they enclose less than this angle, in degrees. At a round one it nears 180.
const BLUNTEST: f64 = 80.0;
/// Ends that are closer than this fraction of the chord are one point, for the solver too.
const SAME_POINT: f64 = 1e-9;
/// The row by which MSES parts the elements of a wing.
const SEPARATOR: [f64; 2] = [999.0; 2];

/// Whether the points are one airfoil in the Selig order.
pub(super) fn is_airfoil(points: &[[f64; 2]]) -> bool {
    let (Some([first, _]), Some([last, _])) = (points.first(), points.last()) else { return false };
    let fits = |chord: f64| {
        let is_near = |x: f64, place: f64| (x - place).abs() <= SLACK * chord;
        is_near(*first, chord) && is_near(*last, chord) && nose(points).is_some_and(|nose| is_near(nose, 0.0))
    };
    fits(1.0) || fits(100.0)
}

/// The least x, if the points run there and back round something slender.
fn nose(points: &[[f64; 2]]) -> Option<f64> {
    let (turn, &[least, _]) = points.iter().enumerate().min_by(|(_, a), (_, b)| a[0].total_cmp(&b[0]))?;
    let chord = (points[0][0] - least).min(points[points.len() - 1][0] - least);
    let heights = points.iter().map(|point| point[1]);
    let height = heights.clone().fold(f64::MIN, f64::max) - heights.fold(f64::MAX, f64::min);
    let is_section = points.len() >= FEWEST_POINTS
        && (f64::MIN_POSITIVE..=THICKEST * chord).contains(&height)
        && rise(points[..=turn].iter().rev(), chord) == turn + 1
        && rise(points[turn..].iter(), chord) == points.len() - turn;
    is_section.then_some(least)
}

/// For how many points x rises, give or take the slack.
fn rise<'a>(points: impl Iterator<Item = &'a [f64; 2]>, chord: f64) -> usize {
    let mut furthest = f64::MIN;
    let rises = |&&[x, _]: &&[f64; 2]| {
        furthest = furthest.max(x);
        x >= furthest - SLACK * chord
    };
    points.take_while(rises).count()
}

/// Whether an airfoil's last point repeats its first, and its surfaces meet there in an edge.
pub(super) fn has_sharp_tail(points: &[[f64; 2]]) -> bool {
    let [tail, .., last] = points else { return false };
    let from_tail = |point: &[f64; 2]| [point[0] - tail[0], point[1] - tail[1]];
    let is_apart = |[x, y]: &[f64; 2]| x.hypot(*y) > SAME_POINT * tail[0];
    let mut others = points.iter().map(from_tail).filter(is_apart);
    let (Some([ax, ay]), Some([bx, by])) = (others.next(), others.next_back()) else { return false };
    !is_apart(&from_tail(last)) && (ax * by - ay * bx).atan2(ax * bx + ay * by).abs() < BLUNTEST.to_radians()
}

/// How many of the rows are points: all but a last separator. A wing of several elements is refused.
pub(super) fn one_element(rows: &[[f64; 2]], lines: &[usize]) -> Result<usize, Fault> {
    match rows.iter().position(|row| *row == SEPARATOR) {
        Some(end) if end + 1 == rows.len() && is_airfoil(&rows[..end]) => Ok(end),
        Some(end) if end + 1 < rows.len() && nose(&rows[..end]).is_some() => Err(several_elements().on(lines[end])),
        _ => match second_element(rows) {
            Some(start) => Err(several_elements().on(lines[start])),
            None => Ok(rows.len()),
        },
    }
}

/// Where a second section starts with no separator before it. The first is an airfoil, or all lie about the unit chord.
fn second_element(rows: &[[f64; 2]]) -> Option<usize> {
    let is_unit = rows.iter().all(|[x, y]| (-0.5..=2.0).contains(x) && y.abs() <= 1.0);
    let end = first_section(rows).filter(|&end| is_unit || is_airfoil(&rows[..end]))?;
    let rest = &rows[end..];
    // A second lap of one course follows the first exactly.
    let is_lap = rest.first().is_some_and(|next| rows[..2].contains(next));
    (!is_lap && first_section(rest).is_some()).then_some(end)
}

/// How many of the rows make a section that ends about where it began.
fn first_section(rows: &[[f64; 2]]) -> Option<usize> {
    let [tail_x, tail_y] = *rows.first()?;
    let turn = rows.windows(2).position(|pair| pair[1][0] > pair[0][0])?;
    let chord = tail_x - rows[turn][0];
    let gap = |row: &usize| (rows[*row][0] - tail_x).hypot(rows[*row][1] - tail_y);
    let last = (turn..turn + rise(rows[turn..].iter(), chord)).min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
    (gap(&last) <= 5.0 * SLACK * chord && nose(&rows[..=last]).is_some()).then_some(last + 1)
}

pub(super) fn several_elements() -> Fault {
    Fault::malformed(
        "The airfoil has ended, and more points follow. If it has several elements, such as a flap, give each as its \
         own file: one curve cannot be them all.",
    )
}

/// Whether four numbers are the box that MSES has under the title: the least and greatest x, then y, of its grid.
pub(super) fn is_box(numbers: &[f64], points: &[[f64; 2]]) -> bool {
    let [left, right, bottom, top, ..] = *numbers else { return false };
    points.iter().all(|[x, y]| (left..=right).contains(x) && (bottom..=top).contains(y))
}
