//! What the command says on standard error, and its exit codes.

use std::fmt;
use std::io::{self, Write};
use std::process::ExitCode;

use crate::model::{Error, ErrorCode};

/// A file or a socket cannot be used.
const SYSTEM: u8 = 1;
/// The flags or the input are wrong. clap exits with this too.
const BAD_INPUT: u8 = 2;
/// The input is sound, and no curve fits it.
const NO_CURVE: u8 = 3;
/// A limit on size or time was passed.
const OVER_LIMIT: u8 = 4;

/// The file or flag that a message is about, and the line in it.
#[derive(Clone, Debug)]
pub(super) struct Site {
    pub name: String,
    pub line: Option<usize>,
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.line.map_or(Ok(()), |line| write!(f, ", line {line}"))
    }
}

pub(super) struct Failure {
    exit: u8,
    lines: Vec<String>,
}

impl Failure {
    pub fn system(what: impl fmt::Display, cause: &io::Error) -> Self {
        Self { exit: SYSTEM, lines: vec![format!("error: {what}: {cause}")] }
    }

    pub fn usage(detail: impl fmt::Display) -> Self {
        Self { exit: BAD_INPUT, lines: vec![format!("error: {detail}")] }
    }

    pub fn refusal(error: &Error, site: Option<Site>) -> Self {
        let exit = match error.code {
            ErrorCode::MalformedBody | ErrorCode::InvalidRequest => BAD_INPUT,
            ErrorCode::PointViolatesConstraint
            | ErrorCode::GuideBlocked
            | ErrorCode::NoRoute
            | ErrorCode::NoSolution
            | ErrorCode::CurvatureNotMet => NO_CURVE,
            ErrorCode::LimitExceeded | ErrorCode::TimedOut => OVER_LIMIT,
        };
        Self { exit, lines: vec![message("error", error.code.name(), site, &error.detail)] }
    }

    pub fn with_note(mut self, note: Option<String>) -> Self {
        self.lines.extend(note.map(|note| format!("  note: {note}")));
        self
    }

    pub fn report(self) -> ExitCode {
        self.lines.iter().for_each(|line| say(line));
        ExitCode::from(self.exit)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self { exit: SYSTEM, lines: vec![format!("error: {error}")] }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::refusal(&error, None)
    }
}

pub(super) fn message(level: &str, code: &str, site: Option<Site>, detail: &str) -> String {
    let site = site.map_or_else(String::new, |site| format!("{site}: "));
    format!("{level}[{code}]: {site}{detail}")
}

/// Writes one line to standard error. Control characters from a file or its name are spelt out, so that they cannot
/// command the terminal. If standard error is closed there is nobody to tell.
pub(super) fn say(line: &str) {
    let spell = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let _ = writeln!(io::stderr(), "{}", line.chars().map(spell).collect::<String>());
}
