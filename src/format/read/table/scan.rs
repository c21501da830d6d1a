//! Tells the rows of points from the text around them, and refuses any row that is neither.

use super::gears::{self, Gear};
use super::layout::Layout;
use super::number::{Decimal, is_number};
use super::prose::{
    has_digits, has_word, is_date, is_label, is_missing, is_sentence, is_summary, starts_like_number,
    starts_with_letter,
};
use super::rows::{Row, Rows, Separator};
use super::{airfoil, section};
use crate::format::read::{Fault, Quoted};
use crate::model::Warning;

/// The cells of x and y in one row, and its gear.
pub(super) struct Pair<'a> {
    pub line: usize,
    pub cells: [&'a str; 2],
    pub gear: Gear,
}

/// The rows of points, and a warning for the text around them that might have been meant as one.
pub(super) fn pairs<'a>(
    text: &'a str,
    layout: &Layout<'a>,
    limit: usize,
) -> Result<(Vec<Pair<'a>>, Option<Warning>), Fault> {
    let mut scan = Scan {
        layout,
        gears: gears::column(layout),
        pairs: Vec::new(),
        ended_by: None,
        count: None,
        has_title: false,
        doubtful: Vec::new(),
        grid_box: None,
        odd_title: None,
        is_airfoil: None,
    };
    for row in Rows::new(text, layout.separator).filter(|row| !row.is_comment) {
        scan.take(row)?;
        // A Lednicer file has two rows more than it has points.
        if scan.pairs.len().saturating_sub(2) > limit {
            return Err(Fault::too_many("points", limit));
        }
    }
    if let Some(refusal) = scan.odd_title.take().filter(|_| !scan.make_airfoil()) {
        return Err(refusal);
    }
    if let Some((row, refusal)) = scan.grid_box.take() {
        let (numbers, points) = (Vec::from_iter(row.cells.iter().copied().filter_map(value)), scan.points());
        let points = &points[..section::one_element(&points, &scan.lines())?];
        if !section::is_airfoil(points) || !section::is_box(&numbers, points) {
            return Err(refusal);
        }
    }
    if let Some((line, count)) = scan.count.filter(|(_, count)| *count != scan.pairs.len() as f64) {
        let found = scan.pairs.len();
        let detail = format!("{count} stands alone, but is not the number of rows below it, which is {found}.");
        return Err(Fault::malformed(detail).on(line));
    }
    let warning = match scan.doubtful[..] {
        [] => None,
        [line] => Some(format!("Line {line} is taken for text, not for a point.")),
        [first, .., last] => {
            Some(format!("{} lines, from {first} to {last}, are taken for text, not for points.", scan.doubtful.len()))
        }
    };
    Ok((scan.pairs, warning.map(|detail| Warning::new("text_ignored", "", detail))))
}

struct Scan<'a, 'b> {
    layout: &'b Layout<'a>,
    /// The column `reverse`.
    gears: Option<usize>,
    pairs: Vec<Pair<'a>>,
    /// The first row of prose after a point. If another point follows, it was a damaged row instead.
    ended_by: Option<Row<'a>>,
    /// A lone number above the points, and its line. Some programs start a file with its length.
    count: Option<(usize, f64)>,
    has_title: bool,
    /// The lines of prose below the points, and those above them that have digits and are not the title.
    doubtful: Vec<usize>,
    /// A first row that may be the box of an MSES airfoil, and its refusal if the rest turns out to be none.
    grid_box: Option<(Row<'a>, Fault)>,
    /// The refusal of a first line such as "74-130 WP2", which passes for a title only above an airfoil.
    odd_title: Option<Fault>,
    /// Whether the points make an airfoil, from when the first row that may be a note raised the question.
    is_airfoil: Option<bool>,
}

/// A number with either decimal mark, which is enough to tell the shape of the points.
fn value(cell: &str) -> Option<f64> {
    Decimal::Point.parse(cell).filter(|_| !cell.contains(',')).or_else(|| Decimal::Comma.parse(cell))
}

impl<'a> Scan<'a, '_> {
    fn take(&mut self, row: Row<'a>) -> Result<(), Fault> {
        let cells = self.layout.columns.map(|column| row.cell(column));
        let numbers = cells.map(is_number);
        let header = self.layout.header.as_ref();
        if let Some(header) = header.filter(|header| header.names_axes && row.line <= header.line) {
            let is_point = numbers == [true; 2] && row.numeric_columns().eq(self.layout.numeric.iter().copied());
            if is_point && row.line < header.line {
                let detail = format!("This looks like a point, but the header is below it, on line {}.", header.line);
                return Err(Fault::malformed(detail).on(row.line));
            }
            return Ok(());
        }
        if header.is_some_and(|header| header.line == row.line) {
            return Ok(());
        }
        if self.is_airfoil_note(&row, numbers) {
            self.doubtful.push(row.line);
            self.ended_by.get_or_insert(row);
            return Ok(());
        }
        let is_summary = !self.pairs.is_empty() && is_summary(row.cells[0]);
        if numbers == [true; 2] && !is_summary {
            return self.take_point(&row, cells);
        }
        if let ([only], true, None) = (&row.cells[..], self.pairs.is_empty(), self.count)
            && let Some(count) = Decimal::Point.parse(only).filter(|count| count.fract() == 0.0 && *count > 1.0)
            && !self.layout.names_axes()
        {
            self.count = Some((row.line, count));
            self.doubtful.push(row.line);
            return Ok(());
        }
        // Under a header a dash is the unit of a pure number, and elsewhere a missing value.
        let is_units = header.is_some_and(|header| header.line + 1 == row.line) && !has_digits(row.text);
        if is_units && cells.contains(&"-") {
            self.doubtful.push(row.line);
            return Ok(());
        }
        if !is_summary && !self.is_prose(&row, cells) {
            let is_top = self.pairs.is_empty() && !self.has_title && !self.layout.names_axes();
            if !is_top || numbers.contains(&true) || !row.text.contains(char::is_alphabetic) {
                return Err(self.unreadable(&row));
            }
            (self.odd_title, self.has_title) = (Some(self.unreadable(&row)), true);
        }
        let is_first = self.pairs.is_empty() && !self.has_title && !self.layout.names_axes();
        let is_title = is_first && starts_with_letter(&row) && (has_word(row.cells[0]) || !numbers.contains(&true));
        self.has_title = true;
        if (has_digits(row.text) && !is_title) || !self.pairs.is_empty() {
            self.doubtful.push(row.line);
        }
        if !self.pairs.is_empty() && self.ended_by.is_none() {
            self.ended_by = Some(row);
        }
        Ok(())
    }

    fn points(&self) -> Vec<[f64; 2]> {
        self.pairs.iter().map(|pair| pair.cells.map(|cell| value(cell).unwrap_or_default())).collect()
    }

    fn lines(&self) -> Vec<usize> {
        self.pairs.iter().map(|pair| pair.line).collect()
    }

    /// Whether the points so far make an airfoil, in either layout.
    fn make_airfoil(&self) -> bool {
        let points = self.points();
        section::is_airfoil(&points) || matches!(airfoil::lednicer_order(&points, &self.lines(), true), Ok(Some(_)))
    }

    /// Below a whole airfoil, a note may have numbers anywhere. Directly below it, it must not pass for a damaged row.
    fn is_airfoil_note(&mut self, row: &Row<'a>, numbers: [bool; 2]) -> bool {
        let Some(last) = self.pairs.last() else { return false };
        let (stands_apart, has_ended) = (last.line + 1 < row.line, self.ended_by.is_some());
        let has_words = || row.cells.iter().any(|cell| has_word(cell) && !is_missing(cell));
        let may_be_note = match numbers {
            [true, true] => {
                (stands_apart && has_words()) || (has_ended && !row.cells.iter().all(|cell| is_number(cell)))
            }
            [true, false] if !has_ended && !stands_apart => is_sentence(row),
            [false, false] if stands_apart => true,
            _ => has_ended || has_words() && (stands_apart || starts_with_letter(row)),
        };
        if may_be_note && self.is_airfoil.is_none() {
            self.is_airfoil = Some(self.make_airfoil());
        }
        may_be_note && self.is_airfoil == Some(true)
    }

    fn take_point(&mut self, row: &Row<'a>, cells: [&'a str; 2]) -> Result<(), Fault> {
        if self.is_airfoil == Some(true) {
            return Err(section::several_elements().on(row.line));
        }
        if let Some(prose) = &self.ended_by {
            let (text, next) = (Quoted(prose.text.trim()), row.line);
            let detail = format!("{text} is not a point, yet more follow on line {next}. Mend it, or start it with #.");
            return Err(Fault::malformed(detail).on(prose.line));
        }
        if let Some(detail) = self.misalignment(row) {
            let refusal = Fault::malformed(detail).on(row.line);
            let is_first = self.pairs.is_empty() && self.grid_box.is_none();
            if !is_first || self.layout.numeric.len() != 2 || !matches!(row.numeric_columns().count(), 4 | 5) {
                return Err(refusal);
            }
            self.grid_box = Some((row.clone(), refusal));
            return Ok(());
        }
        let gear = self.gears.map_or(Gear::Open, |column| Gear::of(row.cell(column)));
        self.pairs.push(Pair { line: row.line, cells, gear });
        Ok(())
    }

    /// A cell too many or too few moves a neighbour's number into x or y, where it would pass unnoticed.
    fn misalignment(&self, row: &Row<'a>) -> Option<String> {
        let Layout { separator, columns, header, numeric } = self.layout;
        let last = columns[0].max(columns[1]);
        let advice = match separator {
            Separator::Mark(',') => "If commas mark decimals or thousands, part the columns with semicolons.",
            _ => "Look for a missing or a stray cell.",
        };
        if let Some(header) = header.as_ref().filter(|_| *separator != Separator::Blanks) {
            let (found, named) = (row.cells.len(), header.names.len());
            let shifted = found > named && row.numeric_columns().any(|column| column > last);
            return shifted.then(|| format!("This row has {found} cells, but the header has {named}. {advice}"));
        }
        // Numbers within a remark at the end of the row do not count.
        let run = (last + 1..).take_while(|&column| is_number(row.cell(column))).count();
        let usual = (last + 1..).take_while(|column| numeric.binary_search(column).is_ok()).take(run + 1).count();
        let is_gap =
            |column| *separator != Separator::Blanks && column < row.cells.len() || is_missing(row.cell(column));
        let aligned = run == usual || (run < usual && is_gap(last + 1 + run));
        let counts = (!aligned).then(|| (row.numeric_columns().count(), numeric.len()));
        counts.map(|(found, usual)| format!("This row has {found} numbers, where the others have {usual}. {advice}"))
    }

    fn is_spaced(&self) -> bool {
        matches!(self.layout.separator, Separator::Blanks | Separator::Mark('\t'))
    }

    /// Whether a row that is no point is a title or a note, rather than a point gone wrong.
    fn is_prose(&self, row: &Row<'a>, [x, y]: [&str; 2]) -> bool {
        let has_words = row.cells.iter().any(|cell| has_word(cell) && !is_missing(cell));
        let [first, second] = if self.layout.columns[0] < self.layout.columns[1] { [x, y] } else { [y, x] };
        let follows_point = self.pairs.last().is_some_and(|pair| pair.line + 1 == row.line);
        let is_words = self.is_spaced() || (row.cells.len() == 1 && row.cells[0].contains(' '));
        let may_be_title = self.pairs.is_empty() && !self.layout.names_axes() && is_words;
        if [x, y].into_iter().any(is_missing) {
            return false;
        }
        match (is_number(first), is_number(second)) {
            // "2412 modified" as a title, or "40 rows in all".
            (true, _) => has_word(second) && (may_be_title || (self.is_spaced() && is_sentence(row))),
            // "NACA 2412" as a title, or "Thickness: 12" as a note.
            (false, true) => {
                let is_note = first.ends_with([':', '=']) || self.ended_by.is_some() || is_sentence(row);
                let stands_apart = !self.pairs.is_empty() && !follows_point;
                is_label(first) && (may_be_title || is_note || (stands_apart && has_words))
            }
            (false, false) => {
                let other_row = Separator::ALL.iter().any(|other| other.finds_numbers(row.text));
                let blank_point = x.is_empty() && y.is_empty() && row.numeric_columns().next().is_some();
                let is_name = self.pairs.is_empty() && starts_with_letter(row) && !other_row;
                let garbled = [x, y].into_iter().all(|cell| has_digits(cell) && !has_word(cell))
                    || (starts_like_number(row.cells[0]) && !may_be_title && !is_sentence(row));
                !blank_point && (is_name || !has_digits(row.text) || (has_words && !garbled) || is_date(row.text))
            }
        }
    }

    fn unreadable(&self, row: &Row<'a>) -> Fault {
        let axis = usize::from(is_number(row.cell(self.layout.columns[0])));
        let (name, column) = (["x", "y"][axis], self.layout.columns[axis]);
        let detail = match row.cell(column) {
            "" => format!("{name} is missing from column {}, in {}.", column + 1, Quoted(row.text.trim())),
            cell => format!("{name} is {}, which is not a number.", Quoted(cell)),
        };
        Fault::malformed(format!("{detail} Mend the row, or start it with # to leave it out.")).on(row.line)
    }
}
