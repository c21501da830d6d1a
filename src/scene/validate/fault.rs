//! A fault in one constraint.

use crate::geometry::Vec2;

/// What is wrong with a constraint.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    /// A JSON Pointer, relative to the constraint.
    pub pointer: String,
    pub detail: String,
    pub location: Option<Vec2>,
}

impl Fault {
    pub fn new(pointer: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { pointer: pointer.into(), detail: detail.into(), location: None }
    }
}
