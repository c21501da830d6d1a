//! The options that say how to read a file.

use std::fmt;

use super::fault::Quoted;
use crate::model::Unknown;

/// What the caller says about the files, where they alone could be read in two ways.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    /// A table's columns of x and y.
    pub columns: Option<[Column; 2]>,
    pub decimal: Option<Decimal>,
    /// The layer of a drawing that has the points.
    pub layer: Option<String>,
    /// What a map's unknown cells count as.
    pub unknown: Option<Unknown>,
    /// The least value of a map's blocked cells.
    pub threshold: Option<f64>,
}

impl Hints {
    /// The first of those that are given for a table.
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

/// The mark between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decimal {
    Point,
    Comma,
}
