//! Polynomials over 0 to 1 in the Bernstein basis, where the coefficients bound the values.

use std::ops::{Add, Mul};

/// Enough halvings to find a dip next to an end when the coefficients differ by 60 orders of magnitude.
const MAX_DEPTH: u32 = 200;

/// A parameter at which the polynomial is negative, or `None` once it is proven not to be anywhere.
/// A polynomial that can be proven neither way counts as negative.
pub(crate) fn negative_at<const N: usize>(coefficients: [f64; N]) -> Option<f64> {
    search(coefficients, 0.0, 1.0, 0)
}

fn search<const N: usize>(c: [f64; N], from: f64, width: f64, depth: u32) -> Option<f64> {
    if c.iter().all(|&value| value >= 0.0) {
        return None;
    }
    if c[0] < 0.0 || depth == MAX_DEPTH {
        return Some(from);
    }
    if c[N - 1] < 0.0 {
        return Some(from + width);
    }
    let (first, second) = halves(c);
    let half = 0.5 * width;
    search(first, from, half, depth + 1).or_else(|| search(second, from + half, half, depth + 1))
}

/// The coefficients over each half of the interval, by de Casteljau's construction.
#[inline]
pub(crate) fn halves<T: Copy + Add<Output = T> + Mul<f64, Output = T>, const N: usize>(
    mut row: [T; N],
) -> ([T; N], [T; N]) {
    let mut first = row;
    for (level, slot) in first.iter_mut().enumerate().skip(1) {
        for i in 0..N - level {
            row[i] = (row[i] + row[i + 1]) * 0.5;
        }
        *slot = row[0];
    }
    (first, row)
}

/// The product of two polynomials. `N` is `A + B − 1`.
pub(crate) fn product<const A: usize, const B: usize, const N: usize>(a: [f64; A], b: [f64; B]) -> [f64; N] {
    const { assert!(N + 1 == A + B) };
    let (in_a, in_b, in_product) = (const { binomials::<A>() }, const { binomials::<B>() }, const { binomials::<N>() });
    let mut sum = [0.0; N];
    for i in 0..A {
        for j in 0..B {
            sum[i + j] += a[i] * in_a[i] * b[j] * in_b[j];
        }
    }
    std::array::from_fn(|k| sum[k] / in_product[k])
}

const fn binomials<const N: usize>() -> [f64; N] {
    let (mut row, mut k) = ([1.0; N], 1);
    while k < N {
        row[k] = row[k - 1] * (N - k) as f64 / k as f64;
        k += 1;
    }
    row
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_the_slightest_dip_from_a_near_miss() {
        let square: [f64; 3] = product([-0.3, 0.7], [-0.3, 0.7]);
        assert_eq!(negative_at(square.map(|c| c + 1e-14)), None);
        assert!((negative_at(square.map(|c| c - 1e-14)).unwrap() - 0.3).abs() < 2e-7);
    }

    #[test]
    fn what_is_not_a_number_is_not_proven() {
        assert!(negative_at([1.0, f64::NAN, 1.0]).is_some());
    }
}
