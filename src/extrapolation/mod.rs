//! Limits of sequences, with error estimates.

mod tableau;

pub use tableau::{Tableau, Term};
