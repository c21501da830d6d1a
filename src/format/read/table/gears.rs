//! A table's column of gears, such as our own CSV has.

use super::layout::Layout;

/// Names of columns that may hold gears. Only the first says which value means reverse, so only that one is read.
const NAMES: [&str; 3] = ["reverse", "gear", "direction"];

/// The column that is called `reverse`.
pub(super) fn column(layout: &Layout<'_>) -> Option<usize> {
    named(layout, &NAMES[..1]).next()
}

/// Every column that may hold gears.
pub(super) fn likely_columns(layout: &Layout<'_>) -> impl Iterator<Item = usize> {
    named(layout, &NAMES)
}

fn named(layout: &Layout<'_>, wanted: &[&str]) -> impl Iterator<Item = usize> {
    let names = layout.header.iter().flat_map(|header| &header.names).enumerate();
    let columns = names.filter(|(_, name)| wanted.iter().any(|wanted| wanted.eq_ignore_ascii_case(name)));
    columns.map(|(column, _)| column).filter(|column| !layout.columns.contains(column))
}

/// What a cell of the column `reverse` says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gear {
    Open,
    Given { reverse: bool },
    Unreadable,
}

impl Gear {
    pub fn of(cell: &str) -> Self {
        let is_any = |words: [&str; 3]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
        match cell {
            "" => Self::Open,
            _ if is_any(["0", "0.0", "false"]) => Self::Given { reverse: false },
            _ if is_any(["1", "1.0", "true"]) => Self::Given { reverse: true },
            _ => Self::Unreadable,
        }
    }
}
