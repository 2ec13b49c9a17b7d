//! Estimators of the extremal function, the transfinite diameter and the equilibrium measure.

mod asymptotics;
mod cloud;
mod density;
mod diameter;
mod effort;
mod extremal;
mod field;
mod lift;
mod measure;
mod nested;
mod problem;
mod separable;
mod stage;
mod staged;
mod study;
mod szef;
mod td_gd;

pub use cloud::trusted_degree;
pub use density::equilibrium_density;
pub use diameter::transfinite_diameter;
pub use effort::{Answer, Effort};
pub use extremal::extremal;
pub use measure::EquilibriumMeasure;
pub use problem::{FieldValues, Problem};
pub use szef::{Szef, bergman_weighted, szef};
pub use td_gd::td_gd;
