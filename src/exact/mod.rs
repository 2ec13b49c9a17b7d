//! Closed forms, for comparison. No estimator may use them.

mod envelope;
mod extremal;

pub use extremal::extremal;
