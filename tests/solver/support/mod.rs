//! An evaluator, a distance oracle and random scenes. They share no code with the library, whose answers they judge.

pub mod crossing;
pub mod curve;
pub mod maze;
pub mod offset;
pub mod plane;
pub mod promises;
pub mod random;
pub mod scene;
pub mod sweep;
pub mod wall;

use curvebound::{Error, ErrorCode};

/// The seeds of a property test: `count` of them, times `CURVEBOUND_TEST_EFFORT` for a longer hunt, which
/// `CURVEBOUND_TEST_FIRST_SEED` takes up again.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let setting = |name: &str| std::env::var(name).ok().and_then(|value| value.parse().ok());
    setting("CURVEBOUND_TEST_FIRST_SEED").unwrap_or(0)..count * setting("CURVEBOUND_TEST_EFFORT").unwrap_or(1)
}

/// Asserts that `outcome` is the refusal `code` at `pointer`, and returns it.
#[track_caller]
pub fn refused<T>(outcome: Result<T, Error>, code: ErrorCode, pointer: &str) -> Error {
    let Err(error) = outcome else { panic!("accepted, but should be {code:?} at {pointer}") };
    assert_eq!((error.code, error.pointer.as_deref()), (code, Some(pointer)), "{}", error.detail);
    error
}
