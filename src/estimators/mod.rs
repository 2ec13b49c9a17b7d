//! Estimators of the extremal function, the transfinite diameter and the equilibrium measure.

mod asymptotics;
mod density;
mod diameter;
mod effort;
mod extremal;
mod measure;
mod study;
mod szef;
mod td_gd;

pub use density::equilibrium_density;
pub use diameter::transfinite_diameter;
pub use effort::{Answer, Effort};
pub use extremal::extremal;
pub use measure::EquilibriumMeasure;
pub use szef::{Szef, bergman_weighted, szef};
pub use td_gd::td_gd;
