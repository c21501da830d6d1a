//! Numbers as messages show them.

use std::fmt;

/// A number and how many significant digits of it to show.
pub(crate) struct Rounded(pub f64, pub usize);

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded = format!("{:.*e}", self.1.saturating_sub(1), self.0).parse::<f64>();
        // The very largest numbers round up to infinity.
        let value = rounded.ok().filter(|value| value.is_finite()).unwrap_or(self.0) + 0.0;
        if value == 0.0 || (1e-4..1e12).contains(&value.abs()) { write!(f, "{value}") } else { write!(f, "{value:e}") }
    }
}

#[cfg(test)]
mod tests {
    use super::Rounded;

    #[test]
    fn shows_no_rounding_noise_and_no_long_runs_of_zeros() {
        let shown = [0.1 + 0.2, -0.0, 1.23456789e-9, 5334000.31].map(|v| Rounded(v, 4).to_string());
        assert_eq!(shown, ["0.3", "0", "1.235e-9", "5334000"]);
    }

    #[test]
    fn the_largest_number_stays_finite() {
        assert_eq!(Rounded(f64::MAX, 4).to_string(), "1.7976931348623157e308");
    }
}
