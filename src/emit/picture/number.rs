//! Numbers in text formats.

use std::fmt;

/// Shows at most two decimals, and no trailing zeros.
#[derive(Clone, Copy)]
pub struct Short(pub f64);

impl fmt::Display for Short {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        // Adding zero turns a negative zero positive.
        ((self.0 * 100.0).round() / 100.0 + 0.0).fmt(formatter)
    }
}
