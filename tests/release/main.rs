//! What users of the release at commit 58f3623 rely on: its Rust API, and the files that they saved.
//!
//! This suite passes against that commit. A failure means that a change breaks those users, so mend the change.

// So that the lints count the helper functions as test code too.
#![cfg(test)]

mod client;
mod saved;
mod signatures;
