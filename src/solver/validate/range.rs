//! The ranges that numbers must lie in, each with the words that describe it.

use crate::geometry::{MAX_COORDINATE, Rounded};
use crate::model::Error;

/// A set of allowed numbers. NaN is in none.
#[derive(Clone, Copy)]
pub(super) struct Range {
    pub holds: fn(f64) -> bool,
    /// Completes "It must be ...".
    pub words: &'static str,
}

pub(super) const SIGNED: Range = Range { holds: |v| v.abs() <= MAX_COORDINATE, words: "from -1e15 to 1e15" };
pub(super) const LENGTH: Range = Range { holds: |v| (0.0..=MAX_COORDINATE).contains(&v), words: "from 0 to 1e15" };
pub(super) const POSITIVE: Range = Range { holds: |v| v > 0.0 && v.is_finite(), words: "a finite number above 0" };
pub(super) const POSITIVE_LENGTH: Range =
    Range { holds: |v| v > 0.0 && v <= MAX_COORDINATE, words: "above 0 and at most 1e15" };

impl Range {
    /// Checks the field at `pointer`, whose last step is its name.
    pub fn check(self, pointer: &str, value: f64) -> Result<(), Error> {
        if (self.holds)(value) {
            return Ok(());
        }
        let name = pointer.rsplit('/').next().unwrap_or(pointer);
        Err(Error::invalid(pointer, format!("`{name}` is {}. It must be {}.", Rounded(value, 10), self.words)))
    }

    /// Checks a field that may be absent, or hold several numbers.
    pub fn check_each(self, pointer: &str, values: impl IntoIterator<Item = f64>) -> Result<(), Error> {
        values.into_iter().try_for_each(|value| self.check(pointer, value))
    }
}
