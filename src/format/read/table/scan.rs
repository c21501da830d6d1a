//! Tells the rows of points from the text around them, and refuses any row that is neither.

use super::layout::Layout;
use super::number::{Decimal, is_number};
use super::rows::{Row, Rows, Separator};
use crate::format::read::{Fault, Quoted};
use crate::solver::solution::Warning;

/// Words that stand in for a number, and so mark a damaged row rather than prose.
const MISSING: [&str; 10] = ["nan", "inf", "infinity", "na", "n/a", "null", "none", "nil", "missing", "error"];
/// Labels of the rows that spreadsheets add under a table.
const SUMMARIES: [&str; 9] = ["total", "totals", "grand total", "sum", "mean", "average", "summe", "gesamt", "count"];
/// So many letters in a row make a word, where fewer may be a unit or a slip of the finger.
const WORD_LETTERS: usize = 3;

/// The cells of x and y in one row.
pub(super) struct Pair<'a> {
    pub line: usize,
    pub cells: [&'a str; 2],
}

/// The rows of points, and a warning if a line around them has a number where a point has one.
pub(super) fn pairs<'a>(
    text: &'a str,
    layout: &Layout<'a>,
    limit: usize,
) -> Result<(Vec<Pair<'a>>, Option<Warning>), Fault> {
    let mut scan = Scan { layout, pairs: Vec::new(), ended_by: None, count: None, doubtful: None };
    for row in Rows::new(text, layout.separator).filter(|row| !row.is_comment) {
        scan.take(row)?;
        // A Lednicer file has two rows more than it has points.
        if scan.pairs.len().saturating_sub(2) > limit {
            return Err(Fault::too_many("points", limit));
        }
    }
    if let Some((line, count)) = scan.count.filter(|(_, count)| *count != scan.pairs.len() as f64) {
        let found = scan.pairs.len();
        let detail = format!("{count} stands alone, but is not the number of rows below it, which is {found}.");
        return Err(Fault::malformed(detail).on(line));
    }
    let warning = scan.doubtful.map(|row| {
        let detail = format!("The text on line {}, {}, is not taken for a point.", row.line, Quoted(row.text.trim()));
        Warning::new("text_ignored", "", detail)
    });
    Ok((scan.pairs, warning))
}

struct Scan<'a, 'b> {
    layout: &'b Layout<'a>,
    pairs: Vec<Pair<'a>>,
    /// The first row of prose after a point. If another point follows, it was a damaged row instead.
    ended_by: Option<Row<'a>>,
    /// A lone number above the points, and its line. Some programs start a file with its length.
    count: Option<(usize, f64)>,
    doubtful: Option<Row<'a>>,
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
        let is_summary = !self.pairs.is_empty() && is_summary(row.cells[0]);
        if numbers == [true; 2] && !is_summary {
            return self.take_point(&row, cells);
        }
        if let ([only], true, None) = (&row.cells[..], self.pairs.is_empty(), self.count)
            && let Some(count) = Decimal::Point.parse(only).filter(|count| count.fract() == 0.0 && *count > 1.0)
            && !self.layout.names_axes()
        {
            self.count = Some((row.line, count));
            return Ok(());
        }
        if !is_summary && !self.is_prose(&row, cells) {
            return Err(self.unreadable(&row));
        }
        let is_title = self.pairs.is_empty() && !numbers[0] && self.is_spaced();
        if numbers.contains(&true) && !is_title && self.doubtful.is_none() {
            self.doubtful = Some(row.clone());
        }
        if !self.pairs.is_empty() && self.ended_by.is_none() {
            self.ended_by = Some(row);
        }
        Ok(())
    }

    fn take_point(&mut self, row: &Row<'a>, cells: [&'a str; 2]) -> Result<(), Fault> {
        if let Some(prose) = &self.ended_by {
            let (text, next) = (Quoted(prose.text.trim()), row.line);
            let detail = format!("{text} is not a point, yet more follow on line {next}. Mend it, or start it with #.");
            return Err(Fault::malformed(detail).on(prose.line));
        }
        if let Some(detail) = self.misalignment(row) {
            return Err(Fault::malformed(detail).on(row.line));
        }
        self.pairs.push(Pair { line: row.line, cells });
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
        let usual = (last + 1..).take_while(|column| numeric.contains(column)).count();
        let is_gap =
            |column| *separator != Separator::Blanks && column < row.cells.len() || is_missing(row.cell(column));
        let aligned = run == usual || (run < usual && is_gap(last + 1 + run));
        let (found, usual) = (numeric.len() + run - usual, numeric.len());
        (!aligned).then(|| format!("This row has {found} numbers, where the others have {usual}. {advice}"))
    }

    fn is_spaced(&self) -> bool {
        matches!(self.layout.separator, Separator::Blanks | Separator::Mark('\t'))
    }

    /// Whether a row that is no point is a title or a note, rather than a point gone wrong.
    fn is_prose(&self, row: &Row<'a>, [x, y]: [&str; 2]) -> bool {
        let has_words = row.cells.iter().any(|cell| has_word(cell) && !is_missing(cell));
        let is_label = |cell: &str| cell.starts_with(char::is_alphabetic) && !is_missing(cell);
        let [first, second] = if self.layout.columns[0] < self.layout.columns[1] { [x, y] } else { [y, x] };
        let follows_point = self.pairs.last().is_some_and(|pair| pair.line + 1 == row.line);
        let may_be_title = self.pairs.is_empty() && !self.layout.names_axes() && self.is_spaced();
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
                (is_label(first) || has_word(first)) && (may_be_title || is_note || (stands_apart && has_words))
            }
            (false, false) => {
                let has_digits = |text: &str| text.bytes().any(|byte| byte.is_ascii_digit());
                let other_row = Separator::ALL.iter().any(|other| other.finds_numbers(row.text));
                let blank_point = x.is_empty() && y.is_empty() && row.numeric_columns().next().is_some();
                let is_name = self.pairs.is_empty() && is_label(row.cells[0]) && !other_row;
                let garbled = [x, y].into_iter().all(|cell| has_digits(cell) && !has_word(cell));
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

fn is_missing(cell: &str) -> bool {
    let word = cell.trim_start_matches(['-', '+']);
    MISSING.iter().any(|missing| word.eq_ignore_ascii_case(missing)) || (cell.starts_with('#') && !cell.contains(' '))
}

fn is_summary(cell: &str) -> bool {
    SUMMARIES.iter().any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
}

fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|run| run.chars().nth(WORD_LETTERS - 1).is_some())
}

/// Two words or more, parted by spaces.
fn is_sentence(row: &Row<'_>) -> bool {
    row.text.split(' ').filter(|word| has_word(word)).nth(1).is_some()
}

/// A line such as 2024-03-01 or 01/03/2024 12:00.
fn is_date(line: &str) -> bool {
    let day = line.split([' ', 'T', ',', ';', '\t']).next().unwrap_or(line);
    let is_part = |part: &str| (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    let alone = !line.split([' ', ',', ';', '\t']).any(is_number);
    alone && ['-', '/'].iter().any(|&mark| day.split(mark).count() == 3 && day.split(mark).all(is_part))
}
