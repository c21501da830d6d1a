//! Work on every point or span, spread over threads only where there is enough of it.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// Below this many items, waking other threads costs more than it saves.
const PARALLEL_FROM: usize = 2048;
/// The fewest items that one thread takes at a time.
const LEAST_ITEMS: usize = 256;
/// Items in a block: enough to spread its fixed costs, and few enough to stay in the nearest cache.
const BLOCK: usize = 64;

/// `item(0)`, `item(1)` and so on, in order, however many threads there are.
pub(crate) fn map<T: Send>(count: usize, item: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    if count < PARALLEL_FROM {
        (0..count).map(item).collect()
    } else {
        (0..count).into_par_iter().with_min_len(LEAST_ITEMS).map(item).collect()
    }
}

/// [`map`] for work that goes faster a block at a time, and can fail: the error is that of the first block to do so.
///
/// `block` works out the entries of its range, and `finish` makes an item of each. `blank` stands in for the entries
/// of a failed block, so that large results are written once, where they will stay.
pub(crate) fn try_map_blocks<S: Send + Sync, T: Send, E: Send>(
    count: usize,
    block: impl Fn(Range<usize>) -> Result<Vec<S>, E> + Send + Sync,
    finish: impl Fn(&S) -> T + Send + Sync,
    blank: &S,
) -> Result<Vec<T>, E> {
    let first_error = Mutex::new(None::<(usize, E)>);
    let error = || first_error.lock().unwrap_or_else(PoisonError::into_inner);
    let entries = |index: usize| {
        if error().as_ref().is_some_and(|&(failed, _)| failed < index) {
            return Vec::new();
        }
        block(index * BLOCK..count.min((index + 1) * BLOCK)).unwrap_or_else(|found| {
            let mut known = error();
            *known = known.take().filter(|&(failed, _)| failed < index).or(Some((index, found)));
            Vec::new()
        })
    };
    let no_block = || (usize::MAX, Vec::new());
    let item = |current: &mut (usize, Vec<S>), i: usize| {
        if current.0 != i / BLOCK {
            *current = (i / BLOCK, entries(i / BLOCK));
        }
        finish(current.1.get(i % BLOCK).unwrap_or(blank))
    };
    let items = if count < PARALLEL_FROM {
        let mut current = no_block();
        (0..count).map(|i| item(&mut current, i)).collect()
    } else {
        (0..count).into_par_iter().with_min_len(LEAST_ITEMS).map_init(no_block, item).collect()
    };
    error().take().map_or(Ok(items), |(_, found)| Err(found))
}

/// Two jobs that each go through `count` items.
pub(crate) fn both<A: Send, B: Send>(
    count: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if count < PARALLEL_FROM { (a(), b()) } else { rayon::join(a, b) }
}

/// The first of `item(0)`, `item(1)` and so on that is something.
pub(crate) fn find_first<T: Send>(count: usize, item: impl Fn(usize) -> Option<T> + Send + Sync) -> Option<T> {
    if count < PARALLEL_FROM {
        (0..count).find_map(item)
    } else {
        (0..count).into_par_iter().with_min_len(LEAST_ITEMS).find_map_first(item)
    }
}

/// The indices below `count` that `wanted` accepts, in order.
pub(crate) fn select(count: usize, wanted: impl Fn(usize) -> bool + Send + Sync) -> Vec<usize> {
    if count < PARALLEL_FROM {
        (0..count).filter(|&i| wanted(i)).collect()
    } else {
        (0..count).into_par_iter().with_min_len(LEAST_ITEMS).filter(|&i| wanted(i)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_error_wins_whichever_thread_meets_it() {
        let count = 50 * PARALLEL_FROM + 7;
        let fails_from = |first: usize| {
            let block = |range: Range<usize>| if range.start < first { Ok(range.collect()) } else { Err(range.start) };
            try_map_blocks(count, block, |&i: &usize| i, &0)
        };
        assert_eq!(fails_from(700 * BLOCK), Err(700 * BLOCK));
        assert_eq!(fails_from(count), Ok((0..count).collect()));
    }
}
