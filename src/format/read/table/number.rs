//! Numbers as people and spreadsheets write them.

pub(crate) use crate::format::read::hints::Decimal;

/// Marks that only ever separate thousands: spaces of several widths, and the Swiss apostrophes.
const GROUP_MARKS: [char; 6] = [' ', '\u{A0}', '\u{2009}', '\u{202F}', '\'', '\u{2019}'];
/// The hyphen, and the minus and en dash that typeset text has in its place.
const MINUS_SIGNS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];

impl Decimal {
    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    pub(super) fn mark(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    pub(super) fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }

    /// The value of a cell with this decimal mark. Thousands may be separated, in groups of exactly three.
    pub(super) fn parse(self, cell: &str) -> Option<f64> {
        // Rust's own syntax is nearly every cell, and apart from "inf" and "NaN" a subset of ours.
        let plain = if self == Self::Point || !cell.contains('.') { cell.parse().ok() } else { None };
        plain.or_else(|| self.rewritten(cell)?.parse().ok()).filter(|value: &f64| value.is_finite())
    }

    /// The cell in Rust's syntax, if it has the shape of a number.
    fn rewritten(self, cell: &str) -> Option<String> {
        let (sign, unsigned) = match cell.strip_prefix(MINUS_SIGNS) {
            Some(rest) => ("-", rest),
            None => ("", cell.strip_prefix('+').unwrap_or(cell)),
        };
        // Fortran writes a double's exponent with D.
        let (mantissa, exponent) = unsigned.split_once(['e', 'E', 'd', 'D']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once(self.mark()).unwrap_or((mantissa, ""));
        // "1," is a number and a separator, where "1." is Fortran's 1.0.
        if !all_digits(fraction) || mantissa.ends_with(',') {
            return None;
        }
        Some(format!("{sign}{}.{fraction}e{}", self.ungrouped(whole)?, exponent.replace(MINUS_SIGNS, "-")))
    }

    fn ungrouped(self, whole: &str) -> Option<String> {
        let Some(mark) = whole.chars().find(|c| !c.is_ascii_digit()) else { return Some(whole.to_owned()) };
        let mut groups = whole.split(mark);
        let first = groups.next()?;
        let sound = (mark == self.other().mark() || GROUP_MARKS.contains(&mark))
            && (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups.all(|group| group.len() == 3 && all_digits(group));
        sound.then(|| whole.replace(mark, ""))
    }
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell is a number with either decimal mark.
pub(super) fn is_number(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit())
        && (Decimal::Point.parse(cell).is_some() || Decimal::Comma.parse(cell).is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_has_its_value_under_each_mark() {
        let cases = [
            ("+12", Some(12.0), Some(12.0)),
            ("37.", Some(37.0), None),
            ("-.5", Some(-0.5), None),
            ("\u{2212}0,5", None, Some(-0.5)),
            ("1.5D-01", Some(0.15), None),
            ("2,5E\u{2212}1", None, Some(0.25)),
            ("1,234", Some(1234.0), Some(1.234)),
            ("0,234", None, Some(0.234)),
            ("1,234.5", Some(1234.5), None),
            ("1.234.567,5", None, Some(1234567.5)),
            ("1\u{202F}234,5", None, Some(1234.5)),
            ("1'234.5", Some(1234.5), None),
        ];
        for (cell, point, comma) in cases {
            assert_eq!((Decimal::Point.parse(cell), Decimal::Comma.parse(cell)), (point, comma), "{cell}");
        }
    }

    #[test]
    fn near_misses_are_not_numbers() {
        let cells =
            ["", "-", ".", "1,", "--1", "1 2", "1.2.3", "12,34.5", "(1)", "5%", "1e", "1e999", "inf", "NaN", "0x1"];
        for cell in cells {
            assert_eq!((Decimal::Point.parse(cell), Decimal::Comma.parse(cell)), (None, None), "{cell}");
        }
    }
}
