//! Real and complex vectors and matrices on faer.

mod matrix;
mod scalar;

pub use matrix::Matrix;
pub use scalar::{Scalar, c64};
