//! Estimators of the extremal function, the transfinite diameter and the equilibrium measure.

mod szef;
mod td_gd;

pub use szef::{Szef, bergman_weighted, szef};
pub use td_gd::td_gd;
