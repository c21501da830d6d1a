//! The options that say how to read a table.

use std::fmt;

use super::number::Decimal;
use crate::format::read::Quoted;

/// What the caller says about a table, where the text alone could be read in two ways.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    /// The columns of x and y.
    pub columns: Option<[Column; 2]>,
    pub decimal: Option<Decimal>,
}

impl Hints {
    pub fn first_given(&self) -> Option<&'static str> {
        self.columns.as_ref().map(|_| "columns").or(self.decimal.map(|_| "decimal"))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// Counted from 0.
    Number(usize),
    Name(String),
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(index) => write!(f, "{}", index + 1),
            Self::Name(name) => Quoted(name).fmt(f),
        }
    }
}
