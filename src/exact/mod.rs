//! Closed forms, for comparison. No estimator may use them.

mod density;
mod diameter;
mod ellipses;
mod envelope;
mod exponents;
mod extremal;
mod form;
mod hull;
mod planar;
mod polytope;
mod rumely;

pub use density::equilibrium_density;
pub use diameter::transfinite_diameter;
pub use exponents::{Exponents, factors};
pub use extremal::extremal;

use crate::error::Error;
use crate::sets::Set;

fn no_formula(quantity: &str, set: &Set) -> Error {
    Error::new(format!("no formula is known for the {quantity} of the {set}"))
        .with_hint("help(\"exact_extremal\") and its neighbours list the sets that have one")
}
