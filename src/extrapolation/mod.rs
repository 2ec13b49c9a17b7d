//! Limits of sequences, with error estimates.

mod fit;
mod tableau;

pub use fit::{Correction, Fit, Growth, Limit, Model};
pub use tableau::{Tableau, Term};
