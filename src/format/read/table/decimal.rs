//! One decimal mark for a whole table.

use super::number::Decimal;
use super::rows::Separator;
use super::scan::Pair;
use crate::format::read::{Fault, Quoted};

/// A cell and its line.
type Cell<'a> = (&'a str, usize);

/// The value of every pair. Only a cell such as 1,234 has two readings, and it takes the mark that is given, or else
/// the one that the other cells show.
pub(super) fn values(pairs: &[Pair<'_>], separator: Separator, given: Option<Decimal>) -> Result<Vec<[f64; 2]>, Fault> {
    let cells = pairs.iter().flat_map(|pair| pair.cells.map(|cell| (cell, pair.line)));
    let decimal = given.map_or_else(|| shown(cells, separator), Ok)?;
    let value = |cell: &str, line| {
        let other = || decimal.other().parse(cell).filter(|_| given.is_none());
        decimal.parse(cell).or_else(other).ok_or_else(|| {
            let (mark, wanted) = (decimal.other().name(), decimal.name());
            Fault::malformed(format!("{} has a decimal {mark}, but `decimal` is `{wanted}`.", Quoted(cell))).on(line)
        })
    };
    pairs.iter().map(|&Pair { line, cells: [x, y], .. }| Ok([value(x, line)?, value(y, line)?])).collect()
}

fn shown<'a>(cells: impl Iterator<Item = Cell<'a>> + Clone, separator: Separator) -> Result<Decimal, Fault> {
    let Some(decimal) = cells.clone().find_map(|cell| only_reading(cell.0)) else { return by_custom(cells, separator) };
    let with_other_mark = cells.clone().filter(|cell| cell.0.contains(decimal.other().mark()));
    let reads_as = |reading| with_other_mark.clone().find(|cell| only_reading(cell.0) == reading);
    // Among numbers such as 2,5 the cell 1.234 is a thousand only if another, such as 1.234,5, shows that custom.
    let doubtful = if reads_as(Some(decimal.other())).is_some() {
        cells.clone().find(|cell| cell.0.contains(['.', ',']) && only_reading(cell.0).is_none())
    } else {
        reads_as(None).filter(|_| reads_as(Some(decimal)).is_none())
    };
    doubtful.map_or(Ok(decimal), |cell| Err(ambiguous(cell)))
}

/// The mark, if the cell is a number with one and not with the other.
fn only_reading(cell: &str) -> Option<Decimal> {
    match (Decimal::Point.parse(cell), Decimal::Comma.parse(cell)) {
        (Some(_), None) => Some(Decimal::Point),
        (None, Some(_)) => Some(Decimal::Comma),
        _ => None,
    }
}

/// The mark for a table in which every cell is whole, or has one mark before exactly three digits.
fn by_custom<'a>(cells: impl Iterator<Item = Cell<'a>> + Clone, separator: Separator) -> Result<Decimal, Fault> {
    let with = |mark: char| cells.clone().find(|cell| cell.0.contains(mark));
    let semicolons = separator == Separator::Mark(';');
    // 980 beside 1.020 is how a column of whole numbers looks once its thousands are separated.
    let hundreds = cells.clone().any(|(cell, _)| cell.len() == 3 && cell.bytes().all(|byte| byte.is_ascii_digit()));
    match (with('.'), with(',')) {
        (Some(point), None) if semicolons && hundreds => Err(ambiguous(point)),
        (_, None) => Ok(Decimal::Point),
        (None, Some(_)) if semicolons => Ok(Decimal::Comma),
        (_, Some(comma)) => Err(ambiguous(comma)),
    }
}

fn ambiguous((cell, line): Cell<'_>) -> Fault {
    let [point, comma] = [Decimal::Point, Decimal::Comma].map(|decimal| decimal.parse(cell).unwrap_or_default());
    let detail = format!("{} could mean {point} or {comma}. Set `decimal` to `point` or `comma`.", Quoted(cell));
    Fault::malformed(detail).on(line)
}
