//! The search for the largest factor at which a span is clear.
//!
//! Each local scheme has a factor in (0, 1] for a span: 1 gives its default curve, and toward 0 the curve tends to its
//! chord. The search brackets the factor and then bisects its logarithm.

/// The answer is within this fraction of a factor that is not clear. Each halving costs one more clearance test.
const PRECISION: f64 = 1.0 / 1024.0;

/// The largest factor from `floor` to 1 that `is_clear` accepts, or `None` if it refuses even `floor`, which must be
/// positive.
///
/// The answer is always a factor that was tested. If the clear factors form several intervals, it is the top of one of
/// them, which need not be the highest.
pub(crate) fn largest_safe(floor: f64, mut is_clear: impl FnMut(f64) -> bool) -> Option<f64> {
    if is_clear(1.0) { Some(1.0) } else { largest_safe_below_one(floor, is_clear) }
}

/// [`largest_safe`] for a caller who knows that 1 is not clear.
pub(crate) fn largest_safe_below_one(floor: f64, mut is_clear: impl FnMut(f64) -> bool) -> Option<f64> {
    // Most factors are near 1 and a few are tiny, so bracket by squaring, then bisect the logarithm.
    let (mut low, mut high) = (floor.max(0.5), 1.0);
    while !is_clear(low) {
        if low <= floor.max(f64::MIN_POSITIVE) {
            return None;
        }
        (low, high) = ((low * low).max(floor), low);
    }
    while low > 0.0 && high > low * (1.0 + PRECISION) {
        let middle = low.sqrt() * high.sqrt();
        if is_clear(middle) { low = middle } else { high = middle }
    }
    Some(low)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_threshold_of_any_size_from_below_in_few_tests() {
        for threshold in [1.0, 0.999, 0.5, 0.3, 1e-3, 7e-12] {
            let mut tests = 0;
            let found = largest_safe(1e-12, |factor| {
                tests += 1;
                factor <= threshold
            });
            assert!(found.is_some_and(|f| f <= threshold && f > threshold * 0.999), "{threshold}: {found:?}");
            assert!(tests <= 24, "{threshold}: {tests} tests");
        }
    }

    #[test]
    fn gives_up_at_the_floor() {
        assert_eq!(largest_safe(1e-6, |factor| factor < 1e-6), None);
        assert_eq!(largest_safe(1e-6, |factor| factor <= 1e-6), Some(1e-6));
    }
}
