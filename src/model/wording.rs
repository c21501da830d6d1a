//! Phrases that the readers and the solver both put in their messages.

/// The words as alternatives: "`a`, `b` or `c`".
pub(crate) fn choice(words: &[&str]) -> String {
    match words {
        [] => String::new(),
        [only] => format!("`{only}`"),
        [rest @ .., last] => format!("`{}` or `{last}`", rest.join("`, `")),
    }
}
