//! Limits of sequences, with error estimates.

mod curvature;
mod exponent;
mod fit;
mod functional;
mod tableau;

pub use curvature::Curvature;
pub use fit::{Correction, Fit, Growth, Limit, Model};
pub use tableau::{Tableau, Term};
