//! DXF's syntax: pairs of lines, a group code and a value.

use std::fmt::{self, Display};
use std::io::{self, Write};

use crate::format::write::writer::Exact;
use crate::geometry::Vec2;

/// The name by which objects refer to one another.
#[derive(Clone, Copy)]
pub(super) struct Handle(pub usize);

impl Handle {
    /// The owner of what nothing owns.
    pub const NONE: Self = Self(0);
    /// The default plot style, which the layers name long before it is written.
    pub const PLOT_STYLE: Self = Self(1);
}

impl Display for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:X}", self.0)
    }
}

pub(super) struct Tags<W> {
    out: W,
    last: Handle,
}

impl<W: Write> Tags<W> {
    pub fn new(out: W) -> Self {
        Self { out, last: Handle::PLOT_STYLE }
    }

    pub fn one(&mut self, code: u16, value: impl Display) -> io::Result<()> {
        write!(self.out, "{code:>3}\r\n{value}\r\n")
    }

    pub fn all(&mut self, tags: &[(u16, impl Display)]) -> io::Result<()> {
        tags.iter().try_for_each(|(code, value)| self.one(*code, value))
    }

    /// x and y, whose codes are ten apart.
    pub fn pair(&mut self, code: u16, point: Vec2) -> io::Result<()> {
        self.all(&[(code, Exact(point.x)), (code + 10, Exact(point.y))])
    }

    /// x, y and a z of 0.
    pub fn point(&mut self, code: u16, point: Vec2) -> io::Result<()> {
        self.pair(code, point)?;
        self.one(code + 20, 0)
    }

    /// The handle that an object will get, `ahead` objects from now.
    pub fn upcoming(&self, ahead: usize) -> Handle {
        Handle(self.last.0 + ahead)
    }

    /// Starts an object, and gives it a handle.
    pub fn object(&mut self, kind: &str, owner: Handle) -> io::Result<Handle> {
        self.one(0, kind)?;
        self.handles(if kind == "DIMSTYLE" { 105 } else { 5 }, owner)
    }

    /// The next handle under `code`, and the owner's.
    pub fn handles(&mut self, code: u16, owner: Handle) -> io::Result<Handle> {
        self.last = self.upcoming(1);
        self.all(&[(code, self.last), (330, owner)])?;
        Ok(self.last)
    }

    /// Ends one section and starts the next.
    pub fn next_section(&mut self, name: &str) -> io::Result<()> {
        self.all(&[(0, "ENDSEC"), (0, "SECTION"), (2, name)])
    }
}
