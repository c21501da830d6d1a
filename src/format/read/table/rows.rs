//! From text to rows of cells.
//!
//! A CSV parser would do for clean files, but it lets one stray quote swallow the rows that follow, and knows
//! neither runs of spaces nor the lines of titles and comments.

use super::number::is_number;
use crate::format::read::text::{line_at, split_line};

/// As many columns as a spreadsheet has. The rest of a longer row is left as one cell, which bounds its memory.
const MOST_CELLS: usize = 16_384;
/// What a comment starts with: in most tools, in MATLAB, and in C.
const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];
/// What spreadsheets show for a failed formula. These start like comments, but stand where a number should.
const FORMULA_ERRORS: [&str; 12] = [
    "#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#NV", "#WERT!", "#ZAHL!", "#BEZUG!", "#ERROR!",
];

/// What separates the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Mark(char),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    /// In the order in which they are tried: the marks that are least often anything but a separator come first.
    pub const ALL: [Self; 5] = [Self::Mark('\t'), Self::Mark(';'), Self::Mark('|'), Self::Blanks, Self::Mark(',')];

    fn parts(self, c: char) -> bool {
        match self {
            Self::Mark(mark) => c == mark,
            Self::Blanks => is_padding(c),
        }
    }

    fn ends_cell(self, c: char) -> bool {
        self.parts(c) || is_line_end(c)
    }

    /// Whether this separator finds two or more numbers in `text`.
    pub fn finds_numbers(self, text: &str) -> bool {
        text.split(|c| self.parts(c)).filter(|cell| is_number(cell.trim_matches(is_padding))).nth(1).is_some()
    }
}

fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Spaces, and the invisible characters that come along with pasted text.
fn is_padding(c: char) -> bool {
    (c.is_whitespace() && !is_line_end(c)) || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\x1A')
}

/// A row that is not blank.
#[derive(Clone, Debug)]
pub(super) struct Row<'a> {
    pub line: usize,
    /// Its first line, as written.
    pub text: &'a str,
    /// Trimmed and unquoted, without the empty ones at the end.
    pub cells: Vec<&'a str>,
    /// Whether it is a comment. Its cells are then those after the mark, since a header is often written as one.
    pub is_comment: bool,
}

impl<'a> Row<'a> {
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    pub fn numeric_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| is_number(self.cells[column]))
    }

    /// Whether it has the two numbers that a point needs.
    pub fn has_numbers(&self) -> bool {
        !self.is_comment && self.numeric_columns().nth(1).is_some()
    }
}

/// The rows of a text, in order.
pub(super) struct Rows<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self { rest: text, line: 1, separator }
    }

    /// Takes one row's cells, and stops before its line ending.
    fn cells(&mut self) -> Vec<&'a str> {
        let (mut cells, separator) = (Vec::new(), self.separator);
        loop {
            let skipped = |c| is_padding(c) && (separator == Separator::Blanks || !separator.parts(c));
            self.rest = self.rest.trim_start_matches(skipped);
            let cell = self.quoted().unwrap_or_else(|| self.bare(cells.len() + 1 == MOST_CELLS));
            if separator == Separator::Blanks && cell.starts_with('#') && !is_formula_error(cell) {
                break;
            }
            // A comment may follow a number and a space. Elsewhere # is text, as in "Gate #3" and "1.#INF".
            let before = cell.split_once('#').and_then(|(before, _)| before.strip_suffix(is_padding));
            if let Some(number) = before.map(str::trim_end).filter(|before| is_number(before)) {
                cells.push(number);
                break;
            }
            cells.push(cell);
            match self.rest.strip_prefix(|c| separator.parts(c)) {
                Some(rest) if cells.len() < MOST_CELLS => self.rest = rest,
                _ => break,
            }
        }
        self.bare(true);
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells
    }

    fn bare(&mut self, to_line_end: bool) -> &'a str {
        let ends = |c| if to_line_end { is_line_end(c) } else { self.separator.ends_cell(c) };
        let (cell, rest) = self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        self.rest = rest;
        // Spreadsheets mark a number that is kept as text with an apostrophe, or as the formula ="1.5".
        let cell = cell.trim_matches(is_padding);
        cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell.trim_matches('\''))
    }

    /// A cell in double quotes. It may run over several lines, unless one of those could be a row of its own.
    fn quoted(&mut self) -> Option<&'a str> {
        let inside = self.rest.strip_prefix('"')?;
        let mut end = inside.find('"')?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let (cell, separator) = (&inside[..end], self.separator);
        let rest = inside[end + 1..].trim_start_matches(|c| is_padding(c) && !separator.parts(c));
        let swallows = cell.split(is_line_end).skip(1).any(|line| separator.finds_numbers(line));
        if swallows || rest.starts_with(|c| !separator.ends_cell(c)) {
            return None;
        }
        self.line += line_at(cell, cell.len()) - 1;
        self.rest = rest;
        Some(cell.trim_matches(is_padding))
    }
}

fn is_formula_error(text: &str) -> bool {
    FORMULA_ERRORS.iter().any(|error| text.starts_with(error))
}

/// What follows the mark, if the line is a comment.
fn comment(line: &str) -> Option<&str> {
    // A spreadsheet quotes a comment that has a separator in it.
    let line = line.trim_start_matches(is_padding);
    let line = line.strip_prefix("\"# ").map_or(line, |_| &line[1..]);
    // A number that is too wide for its column is shown, and pasted, as a run of #.
    let after_run = line.strip_prefix("###").map(|rest| rest.trim_start_matches('#'));
    let overflowed = after_run.is_some_and(|rest| rest.split([',', ';', '\t']).nth(1).is_some_and(is_number));
    let text = COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark));
    text.filter(|_| !overflowed && !is_formula_error(line))
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        while !self.rest.is_empty() {
            let (line, (text, after)) = (self.line, split_line(self.rest));
            let comment = comment(text);
            let cells = if text.is_empty() {
                self.rest = after;
                Vec::new()
            } else if let Some(comment) = comment {
                self.rest = after;
                Self::new(comment.trim_start_matches('#'), self.separator).cells()
            } else {
                let cells = self.cells();
                self.rest = split_line(self.rest).1;
                cells
            };
            self.line += 1;
            if !cells.is_empty() {
                return Some(Row { line, text, cells, is_comment: comment.is_some() });
            }
        }
        None
    }
}
