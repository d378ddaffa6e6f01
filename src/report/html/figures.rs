//! Numbers as the report prints them.

use crate::report::wording;

pub fn percent(value: impl std::borrow::Borrow<f64>) -> String {
    wording::percent(*value.borrow())
}

/// A coordinate as it is, up to four decimals, with a true minus sign.
pub fn coordinate(value: impl std::borrow::Borrow<f64>) -> String {
    ((value.borrow() * 1e4).round() / 1e4 + 0.0).to_string().replace('-', "−")
}
