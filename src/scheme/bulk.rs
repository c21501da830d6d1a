//! Work on every point or span, spread over threads only where there is enough of it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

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

/// [`map`] for items that can fail: the error is that of the first to do so. `blank` holds the place of a failed
/// item, so that large results are written once, where they will stay.
pub(crate) fn try_map<T: Clone + Send + Sync, E: Send>(
    count: usize,
    blank: &T,
    item: impl Fn(usize) -> Result<T, E> + Send + Sync,
) -> Result<Vec<T>, E> {
    let first_failed = AtomicUsize::new(usize::MAX);
    let errors = Mutex::new(Vec::new());
    let items = map(count, |i| {
        if i > first_failed.load(Ordering::Relaxed) {
            return blank.clone();
        }
        item(i).unwrap_or_else(|error| {
            first_failed.fetch_min(i, Ordering::Relaxed);
            errors.lock().unwrap_or_else(PoisonError::into_inner).push((i, error));
            blank.clone()
        })
    });
    let errors = errors.into_inner().unwrap_or_else(PoisonError::into_inner);
    errors.into_iter().min_by_key(|&(i, _)| i).map_or(Ok(items), |(_, error)| Err(error))
}

/// The indices below `count` that `wanted` accepts, in order.
pub(crate) fn select(count: usize, wanted: impl Fn(usize) -> bool + Send + Sync) -> Vec<usize> {
    if count < PARALLEL_FROM {
        (0..count).filter(|&i| wanted(i)).collect()
    } else {
        (0..count).into_par_iter().with_min_len(LEAST_SHARE).filter(|&i| wanted(i)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_error_wins_whichever_thread_meets_it() {
        let count = 50 * PARALLEL_FROM;
        let first = count / 2 - 1;
        assert_eq!(try_map(count, &0, |i| if i < first { Ok(i) } else { Err(i) }), Err(first));
        assert_eq!(try_map(count, &0, Ok::<_, ()>), Ok((0..count).collect()));
    }
}
