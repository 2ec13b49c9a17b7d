//! What every limit starts from: orthonormal polynomials of a set for many degrees.

use faer::Mat;

use crate::array::{Cloud, Matrix};
use crate::context::Context;
use crate::error::Result;
use crate::extrapolation::{Fit, Limit};

/// Points are taken in batches, so that memory does not grow with their number.
pub const BATCH: usize = 120 * 1024;

pub trait Study {
    /// The highest degree.
    fn degree(&self) -> usize;

    /// How many points to take at a time.
    fn batch(&self) -> usize {
        BATCH
    }

    /// V at each point.
    fn growth(&self, points: &Matrix, context: &Context) -> Result<Vec<Limit>>;

    /// The density of the equilibrium measure at points of the set.
    fn density(&self, points: &Matrix, context: &Context) -> Result<Vec<Limit>>;

    fn diameter(&self, context: &Context) -> Result<Limit>;

    /// The measures that tend to the equilibrium measure, on a quadrature so many times finer than the study's own.
    fn measures(&self, refinement: f64, context: &Context) -> Result<Measures>;

    /// Extrapolates integrals against `measures`.
    fn moment_fit(&self) -> Result<Fit>;
}

/// One probability measure for each degree, all on the same points.
pub struct Measures {
    pub cloud: Cloud,
    /// A row for each degree and a column for each point.
    pub weights: Mat<f64>,
}

/// The `limits` at the `chosen` points, and 0 at the others.
pub fn in_batches(
    study: &dyn Study,
    points: &Matrix,
    chosen: &[usize],
    context: &Context,
    limits: impl Fn(&Matrix, &Context) -> Result<Vec<Limit>>,
) -> Result<Vec<Limit>> {
    let mut all = vec![Limit::ZERO; points.nrows()];
    for (index, batch) in chosen.chunks(study.batch()).enumerate() {
        let part = context.part("evaluating", index, chosen.len().div_ceil(study.batch()));
        batch.iter().zip(limits(&points.select_rows(batch), &part)?).for_each(|(&row, limit)| all[row] = limit);
    }
    Ok(all)
}

/// e^logarithm
pub fn exponential(logarithm: Limit) -> Limit {
    let value = logarithm.value.exp();
    Limit { value, error: value * (logarithm.error.exp_m1() + 4.0 * f64::EPSILON) }
}

pub fn refined(exactness: usize, refinement: f64) -> usize {
    ((exactness + 6) as f64 * refinement) as usize - 4
}
