//! Points for polynomial interpolation.

mod fekete;

pub use fekete::fekete;
