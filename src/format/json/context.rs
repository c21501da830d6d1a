//! The state that is carried along while a document is read.

use super::misnamed::Outline;
use super::node::Node;
use crate::model::{Error, ErrorCode, Limits};

/// A list is counted against its quota before any memory is allocated for it. One context serves a whole batch.
pub(super) struct Context {
    pub points: Quota,
    pub vertices: Quota,
    pub cells: Quota,
    pub outline: &'static Outline,
}

impl Context {
    pub fn new(limits: &Limits, outline: &'static Outline) -> Self {
        Self {
            outline,
            points: Quota::new("points", limits.points),
            vertices: Quota::new("constraint vertices", limits.constraint_vertices),
            cells: Quota::new("grid cells", limits.grid_cells),
        }
    }
}

/// One limit, and how much of it is used.
pub(super) struct Quota {
    name: &'static str,
    limit: usize,
    used: usize,
}

impl Quota {
    pub fn new(name: &'static str, limit: usize) -> Self {
        Self { name, limit, used: 0 }
    }

    /// Uses up `count` for the value at `node`.
    pub fn take(&mut self, count: usize, node: Node<'_>) -> Result<(), Error> {
        self.used += count;
        let Self { name, limit, used } = *self;
        if used <= limit {
            return Ok(());
        }
        let detail = format!("This brings the {name} to {used}, past the limit of {limit}. Send fewer at a time.");
        Err(Error::new(ErrorCode::LimitExceeded, detail).at(node.pointer()))
    }

    /// Uses up one for each item of an array, and gives their number.
    pub fn take_items(&mut self, node: Node<'_>, expected: &str) -> Result<usize, Error> {
        if !node.is_array() {
            return Err(node.is_not(expected));
        }
        let count = node.items().count();
        self.take(count, node).map(|()| count)
    }
}
