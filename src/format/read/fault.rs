//! A refusal, with the line of the file that caused it.

use std::fmt;

use crate::model::{Error, ErrorCode};

/// The most characters of a user's text that a message repeats.
const QUOTED_CHARS: usize = 40;

/// An [`Error`] and, where one line is the cause, its number, counted from 1.
#[derive(Debug)]
pub(crate) struct Fault {
    pub line: Option<usize>,
    pub error: Box<Error>,
}

impl Fault {
    pub fn malformed(detail: impl Into<String>) -> Self {
        Error::new(ErrorCode::MalformedBody, detail).into()
    }

    pub fn invalid(detail: impl Into<String>) -> Self {
        Error::new(ErrorCode::InvalidRequest, detail).into()
    }

    /// `what` is the plural of the thing that is counted.
    pub fn too_many(what: &str, limit: usize) -> Self {
        Error::new(ErrorCode::LimitExceeded, format!("There are more than {limit} {what}, which is the limit.")).into()
    }

    pub fn on(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { line: None, error: Box::new(error) }
    }
}

impl From<Fault> for Error {
    fn from(Fault { line, mut error }: Fault) -> Self {
        if let Some(line) = line {
            error.detail = format!("At line {line}: {}", error.detail);
        }
        *error
    }
}

/// A user's text as a message shows it: in quotes, cut short, and with control characters spelt out.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.char_indices().nth(QUOTED_CHARS) {
            Some((cut, _)) => write!(f, "{:?}...", &self.0[..cut]),
            None => write!(f, "{:?}", self.0),
        }
    }
}
