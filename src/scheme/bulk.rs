//! Work on every point or span, spread over threads only where there is enough of it.

use rayon::prelude::*;

/// Below this many items, waking other threads costs more than it saves.
const PARALLEL_FROM: usize = 2048;
/// The fewest items that one thread takes at a time.
const LEAST_SHARE: usize = 256;

/// `item(0)`, `item(1)` and so on, in order, however many threads there are.
pub(crate) fn map<T: Send>(count: usize, item: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    if count < PARALLEL_FROM {
        (0..count).map(item).collect()
    } else {
        (0..count).into_par_iter().with_min_len(LEAST_SHARE).map(item).collect()
    }
}
