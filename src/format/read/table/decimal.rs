//! One decimal mark for a whole table.

use super::number::Decimal;
use super::rows::Separator;
use super::scan::Pair;
use crate::format::read::{Fault, Quoted};

/// A cell and its line.
type Cell<'a> = (&'a str, usize);

/// The value of every pair, by the mark that is given or else the one that the cells show.
pub(super) fn values(pairs: &[Pair<'_>], separator: Separator, given: Option<Decimal>) -> Result<Vec<[f64; 2]>, Fault> {
    let cells = || pairs.iter().flat_map(|pair| pair.cells.map(|cell| (cell, pair.line)));
    let (decimal, reason) = match (given, cells().find_map(|cell| Some((only_reading(cell.0)?, cell)))) {
        (Some(decimal), _) => (decimal, format!("`decimal` is `{}`", decimal.name())),
        (None, Some((decimal, (cell, line)))) => {
            // Among numbers such as 2,5 the cell 1.234 is either a thousand or a slip, unless thousands are parted elsewhere.
            let parts_thousands = |cell: Cell<'_>| cell.0.contains(decimal.other().mark());
            if let Some(doubtful) = cells().find(|cell| parts_thousands(*cell) && only_reading(cell.0).is_none())
                && !cells().any(|cell| parts_thousands(cell) && only_reading(cell.0) == Some(decimal))
            {
                return Err(ambiguous(doubtful));
            }
            (decimal, format!("{} on line {line} has a decimal {}", Quoted(cell), decimal.name()))
        }
        (None, None) => (by_custom(cells(), separator)?, "other rows differ".to_owned()),
    };
    let value = |cell: &str, line| {
        decimal.parse(cell).ok_or_else(|| {
            let detail =
                format!("{} has a decimal {}, but {reason}. Use one mark.", Quoted(cell), decimal.other().name());
            Fault::malformed(detail).on(line)
        })
    };
    pairs.iter().map(|&Pair { line, cells: [x, y] }| Ok([value(x, line)?, value(y, line)?])).collect()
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
    // 980 beside 1.020 is how a column of whole numbers looks once its thousands are parted.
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
