//! Warnings of which a long log could earn thousands.

use crate::model::Warning;

/// How many places get a warning of one kind each.
const LISTED: usize = 100;

/// Warns of the first [`LISTED`] `places`. The last warning counts the rest, in a sentence that starts with `likewise`.
pub(super) fn warn_of_each<T>(
    mut places: impl Iterator<Item = T>,
    likewise: &str,
    warnings: &mut Vec<Warning>,
    warning: impl Fn(T) -> Warning,
) {
    for listed in 1..=LISTED {
        let Some(mut warning) = places.next().map(&warning) else { return };
        let more = if listed == LISTED { places.by_ref().count() } else { 0 };
        if more > 0 {
            warning.detail += &format!(" {likewise} {more} later points, which are not listed.");
        }
        warnings.push(warning);
    }
}
