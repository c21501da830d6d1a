//! What a cell or a line is when it is not a number.

use super::number::is_number;
use super::rows::Row;

/// Words that stand in for a number, and so mark a damaged row rather than prose.
const MISSING: [&str; 11] = ["?", "nan", "inf", "infinity", "na", "n/a", "null", "none", "nil", "missing", "error"];
/// Labels of the rows that spreadsheets add under a table.
const SUMMARIES: [&str; 9] = ["total", "totals", "grand total", "sum", "mean", "average", "summe", "gesamt", "count"];
/// So many letters in a row make a word, where fewer may be a unit or a typing error.
const WORD_LETTERS: usize = 3;

/// Whether a cell is a name, rather than a number gone wrong.
pub(super) fn is_label(cell: &str) -> bool {
    (cell.starts_with(char::is_alphabetic) || has_word(cell)) && !is_missing(cell)
}

pub(super) fn is_missing(cell: &str) -> bool {
    let word = cell.trim_start_matches(['-', '+']);
    MISSING.iter().any(|missing| word.eq_ignore_ascii_case(missing))
        || cell == "-"
        || (cell.starts_with('#') && !cell.contains(' '))
}

pub(super) fn is_summary(cell: &str) -> bool {
    SUMMARIES.iter().any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
}

pub(super) fn has_digits(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

pub(super) fn starts_like_number(cell: &str) -> bool {
    cell.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
}

pub(super) fn starts_with_letter(row: &Row<'_>) -> bool {
    row.cell(0).starts_with(char::is_alphabetic) && !is_missing(row.cell(0))
}

pub(super) fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|run| run.chars().nth(WORD_LETTERS - 1).is_some())
}

/// Two words or more, separated by spaces.
pub(super) fn is_sentence(row: &Row<'_>) -> bool {
    row.text.split(' ').filter(|word| has_word(word)).nth(1).is_some()
}

/// A line such as 2024-03-01 or 01/03/2024 12:00.
pub(super) fn is_date(line: &str) -> bool {
    let day = line.split([' ', 'T', ',', ';', '\t']).next().unwrap_or(line);
    let is_part = |part: &str| (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    let alone = !line.split([' ', ',', ';', '\t']).any(is_number);
    alone && ['-', '/'].iter().any(|&mark| day.split(mark).count() == 3 && day.split(mark).all(is_part))
}

/// The words of a name in lower case, separated at punctuation, before digits, and at the capitals of camelCase.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in name.chars() {
        if (previous.is_lowercase() && c.is_uppercase()) || (previous.is_alphabetic() && c.is_numeric()) {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
        previous = c;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}
