//! Numbers in text formats.

use std::fmt;

/// Displays a number with at most two decimals, and without trailing zeros.
#[derive(Clone, Copy)]
pub struct Decimal(pub f64);

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        // Adding zero turns a negative zero positive.
        ((self.0 * 100.0).round() / 100.0 + 0.0).fmt(formatter)
    }
}
