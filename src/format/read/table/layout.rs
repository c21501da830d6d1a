//! From the top of a table to its separator, its header and the columns of x and y.

use super::number::{Decimal, is_number};
use super::prose::is_label;
use super::rows::{Row, Rows, Separator};
use super::{degrees, header, trajectory};
use crate::format::read::hints::{Column, Hints};
use crate::format::read::locate::offset_of_part;
use crate::format::read::{Fault, Quoted};

/// How many rows, comments aside, the layout is worked out from.
const SAMPLE_ROWS: usize = 256;
/// The most bytes that the layout is worked out from, which bounds the work.
const SAMPLE_BYTES: usize = 1 << 20;
/// A row with more cells than this is searched for names only within so many rows of the data, which bounds the work.
const WIDE: usize = 256;
const ROWS_OF_A_HEADER: usize = 16;
/// Longer cells are prose, and are not searched for names.
const LONGEST_NAME: usize = 256;

pub(super) const NO_POINTS: &str =
    "No table of points was found. Give one point a row, with x and y parted by a comma, a semicolon, a tab or spaces.";

/// How a table is laid out.
pub(super) struct Layout<'a> {
    pub separator: Separator,
    /// The columns of x and y.
    pub columns: [usize; 2],
    pub header: Option<Header<'a>>,
    /// The columns that hold numbers in the first row of the table proper.
    pub numeric: Vec<usize>,
}

pub(super) struct Header<'a> {
    pub line: usize,
    pub names: Vec<&'a str>,
    /// Whether it names x and y, which makes everything above it a title.
    pub names_axes: bool,
}

/// The top of a table as one separator reads it.
struct Sample<'a> {
    separator: Separator,
    rows: Vec<Row<'a>>,
    /// Those of the rows that could be points.
    data: Vec<Row<'a>>,
}

impl<'a> Layout<'a> {
    pub fn detect(text: &'a str, hints: &Hints) -> Result<Self, Fault> {
        let samples = Separator::ALL.map(|separator| Sample::of(text, separator));
        let scores = samples.each_ref().map(Sample::score);
        let best = scores.iter().copied().max().unwrap_or(0);
        // A few damaged rows must not hand the table to another separator, which would misread the sound ones.
        let likely = || samples.iter().zip(scores).filter(|(_, score)| 2 * score > best).map(|(sample, _)| sample);
        let headed = |sample: &&Sample<'a>| !matches!(sample.named_header(hints), Ok(None));
        let marked = || samples.iter().filter(|sample| sample.separator != Separator::Blanks).find(headed);
        match likely().find(headed).or_else(marked).or_else(|| likely().next()) {
            Some(sample) => sample.layout(hints),
            None => Err(no_points()),
        }
    }

    pub fn with_separator(text: &'a str, separator: Separator, hints: &Hints) -> Result<Self, Fault> {
        Sample::of(text, separator).layout(hints)
    }

    pub fn names_axes(&self) -> bool {
        self.header.as_ref().is_some_and(|header| header.names_axes)
    }

    /// Whether the header calls x and y longitude and latitude.
    pub fn names_degrees(&self) -> bool {
        let Some(Header { names, .. }) = &self.header else { return false };
        degrees::axes(&self.columns.map(|column| names.get(column).copied().unwrap_or_default())) == [Some(0), Some(1)]
    }

    /// A column as messages call it: by its name, or by its number.
    pub fn label(&self, column: usize) -> String {
        match self.header.as_ref().and_then(|header| header.names.get(column)).filter(|name| !name.is_empty()) {
            Some(name) => Quoted(name).to_string(),
            None => (column + 1).to_string(),
        }
    }
}

pub(super) fn no_points() -> Fault {
    Fault::malformed(NO_POINTS)
}

impl<'a> Sample<'a> {
    fn of(text: &'a str, separator: Separator) -> Self {
        let (mut rows, mut counted) = (Vec::<Row<'a>>::new(), 0);
        for row in Rows::new(&text[..text.floor_char_boundary(SAMPLE_BYTES)], separator) {
            // A preamble of comments may be of any length, so only its end is kept.
            if row.is_comment && rows.len() >= counted + SAMPLE_ROWS {
                rows.pop_if(|last| last.is_comment);
            }
            counted += usize::from(!row.is_comment);
            rows.push(row);
            if counted == SAMPLE_ROWS {
                break;
            }
        }
        Self { separator, data: rows.iter().filter(|row| row.has_numbers()).cloned().collect(), rows }
    }

    /// How many rows have two numbers, and no other cell that a different separator would make two numbers of.
    fn score(&self) -> usize {
        let is_missplit = |cell: &str| !is_number(cell) && Separator::ALL.iter().any(|other| other.finds_numbers(cell));
        let was_quoted = |row: &Row<'a>, cell: &str| {
            row.text.get(..offset_of_part(row.text, cell)).is_none_or(|before| before.ends_with('"'))
        };
        self.data(0).filter(|row| !row.cells.iter().any(|cell| is_missplit(cell) && !was_quoted(row, cell))).count()
    }

    /// The rows below `line` that could be points.
    fn data(&self, line: usize) -> impl Iterator<Item = &Row<'a>> {
        self.data.iter().filter(move |row| row.line > line)
    }

    /// The header that names x and y, and their columns. It is the last such row before the numbers start.
    fn named_header(&self, hints: &Hints) -> Result<Option<(Header<'a>, [usize; 2])>, Fault> {
        let (mut found, first_data) = (None, self.data(0).next().map_or(usize::MAX, |row| row.line));
        for (index, row) in self.rows.iter().enumerate() {
            if row.has_numbers() {
                match found {
                    Some(_) => break,
                    None => continue,
                }
            }
            if row.cells.len() > WIDE
                && self.rows.get(index + ROWS_OF_A_HEADER).is_some_and(|later| later.line < first_data)
            {
                continue;
            }
            let names = header::names(row, self.separator);
            let outranked =
                row.is_comment && (matches!(found, Some((_, false))) || self.data(0).any(|data| data.line < row.line));
            if outranked || names.iter().any(|name| name.len() > LONGEST_NAME) || !self.could_head(row, names.len()) {
                continue;
            }
            let columns = match &hints.columns {
                Some(wanted) => Ok(find_columns(wanted, &names)),
                None => header::axes(&names).map_err(|fault| fault.on(row.line)),
            };
            if let Some(columns) = columns.transpose() {
                let header = Header { line: row.line, names, names_axes: true };
                found = Some((columns.map(|columns| (header, columns)), row.is_comment));
            }
        }
        found.map(|(header, _)| header).transpose()
    }

    /// A sentence can mention x and y too, but it seldom has as many words as the table has columns.
    fn could_head(&self, row: &Row<'a>, names: usize) -> bool {
        let mut widths = self.data(row.line).map(|row| row.cells.len()).peekable();
        match (widths.peek(), row.is_comment, self.separator) {
            (None, ..) => !row.is_comment && self.data(0).next().is_none(),
            (_, true, _) => widths.any(|width| width == names),
            (_, false, Separator::Blanks) => widths.any(|width| width >= names),
            (_, false, Separator::Mark(_)) => true,
        }
    }

    fn layout(&self, hints: &Hints) -> Result<Layout<'a>, Fault> {
        let separator = self.separator;
        if let Some((header, columns)) = self.named_header(hints)? {
            let first = self.data(header.line).next();
            let numeric = first.map_or_else(|| columns.to_vec(), |row| row.numeric_columns().collect());
            return Ok(Layout { separator, columns, header: Some(header), numeric });
        }
        let first = self.first_typical().ok_or_else(no_points)?;
        let numeric: Vec<usize> = first.numeric_columns().collect();
        let heads = |row: &&Row<'a>| {
            row.cells.len() == first.cells.len() && numeric.iter().all(|&column| is_label(row.cells[column]))
        };
        let above = self.rows.iter().rfind(|row| row.line < first.line && !row.is_comment).filter(heads);
        let header = above.map(|row| Header { line: row.line, names: row.cells.clone(), names_axes: false });
        let columns = match &hints.columns {
            Some([Column::Number(x), Column::Number(y)]) => [*x, *y],
            Some([x, y]) => {
                let detail = format!("No header has the columns {x} and {y}. Check `columns`, or give their numbers.");
                return Err(Fault::invalid(detail));
            }
            None => self.unswapped(first).and_then(|()| self.unnamed_columns(first, &numeric, header.as_ref()))?,
        };
        Ok(Layout { separator, columns, header, numeric })
    }

    /// The first row that has its numbers where most rows have theirs.
    fn first_typical(&self) -> Option<&Row<'a>> {
        let patterns: Vec<(Vec<usize>, &Row<'a>)> =
            self.data(0).map(|row| (row.numeric_columns().collect(), row)).collect();
        let alike = |pattern: &Vec<usize>| patterns.iter().filter(|(other, _)| other == pattern).count();
        patterns.iter().rev().max_by_key(|(pattern, _)| alike(pattern)).map(|(_, row)| *row)
    }

    /// Refuses a title or a comment such as "columns: y x", which is no header, but says that x is not first.
    fn unswapped(&self, first: &Row<'a>) -> Result<(), Fault> {
        let is_swapped = |row: &&Row<'a>| {
            let words = Vec::from_iter(row.text.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()));
            row.text.len() <= LONGEST_NAME && matches!(header::axes(&words), Ok(Some([x, y])) if x == y + 1)
        };
        let detail =
            "This line has y before x, but does not fit the columns as a header. Give x, then y, in `columns`.";
        let swapped = self.rows.iter().take_while(|row| row.line < first.line).find(is_swapped);
        swapped.map_or(Ok(()), |row| Err(Fault::malformed(detail).on(row.line)))
    }

    /// Without names, two columns of numbers are x and y, and three are x, y and z if they cannot be t, x and y.
    /// Eight may be a TUM trajectory.
    fn unnamed_columns(
        &self,
        first: &Row<'a>,
        numeric: &[usize],
        header: Option<&Header<'a>>,
    ) -> Result<[usize; 2], Fault> {
        let values = |column: usize| -> Vec<f64> {
            let value = |cell| Decimal::Point.parse(cell).or_else(|| Decimal::Comma.parse(cell));
            self.data(0).filter_map(|row| value(row.cell(column))).collect()
        };
        let is_constant = |column| values(column).windows(2).all(|pair| pair[0] == pair[1]);
        match (numeric, header) {
            (&[x, y], Some(Header { line, names, .. }))
                if header::sure_axis(names[x]) == Some(1) || header::sure_axis(names[y]) == Some(0) =>
            {
                let (one, other) = (Quoted(names[x]), Quoted(names[y]));
                let detail =
                    format!("Either of the columns {one} and {other} could be x. Give x, then y, in `columns`.");
                Err(Fault::malformed(detail).on(*line))
            }
            (&[x, y], _) => Ok([x, y]),
            (&[x, y, z], None) if is_constant(z) || !values(x).is_sorted() => Ok([x, y]),
            (&[_, x, y, _, _, _, _, _], None)
                if trajectory::is_tum(&Vec::from_iter(numeric.iter().map(|&column| values(column)))) =>
            {
                Ok([x, y])
            }
            _ => Err(Fault::malformed(format!(
                "{} columns hold numbers, and no header calls two of them x and y. Add one, or choose them with \
                 `columns`, such as {},{}.",
                numeric.len(),
                numeric[0] + 1,
                numeric[1] + 1,
            ))
            .on(header.map_or(first.line, |header| header.line))),
        }
    }
}

/// The wanted columns, if this row has the names among them and, for numbers alone, is a row of names.
fn find_columns(wanted: &[Column; 2], names: &[&str]) -> Option<[usize; 2]> {
    let find = |column: &Column| match column {
        Column::Number(index) => Some(*index),
        Column::Name(wanted) => {
            let alike = || names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
            names.iter().position(|name| name == wanted).or_else(alike)
        }
    };
    let named = wanted.iter().any(|column| matches!(column, Column::Name(_)));
    named.then_some([find(&wanted[0])?, find(&wanted[1])?])
}
