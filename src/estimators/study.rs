//! What every limit starts from: the orthonormal polynomials of a set's own volume, in the set's own coordinates.
//!
//! One quadrature serves all degrees up to k, so the sequences in the degree are smooth.

use faer::Mat;

use crate::array::{Cloud, Matrix};
use crate::basis::{Basis, Keep, Measure, Sample};
use crate::context::Context;
use crate::error::Result;
use crate::extrapolation::{Fit, Limit};
use crate::sets::Set;

/// Points are taken in batches, so that memory does not grow with their number.
const BATCH: usize = 120 * 1024;

pub struct Study<'a> {
    set: &'a Set,
    pub basis: Basis,
    /// Of the set in its own coordinates.
    pub volume: f64,
}

impl<'a> Study<'a> {
    pub fn new(set: &'a Set, degree: usize, context: &Context) -> Result<Self> {
        let rule = set.unplaced().quadrature(degree, context)?;
        let basis = Basis::new(&Measure::weighted(rule.cloud, &rule.weights)?, degree, context)?;
        Ok(Self { set, basis, volume: rule.volume })
    }

    /// The limit of the sequence `term(sample, row, degree)` at the `chosen` points, and 0 at the others.
    ///
    /// A point too far away for the set's coordinates is halved until it fits, and `finish` is told how often.
    pub fn limits(
        &self,
        (points, chosen): (&Matrix, &[usize]),
        fit: &Fit,
        context: &Context,
        term: impl Fn(&Sample, usize, usize) -> f64 + Sync,
        finish: impl Fn(Limit, i32) -> Limit,
    ) -> Result<Vec<Limit>> {
        let mut limits = vec![Limit::ZERO; points.nrows()];
        for (index, batch) in chosen.chunks(BATCH).enumerate() {
            let part = context.part("evaluating", index, chosen.len().div_ceil(BATCH));
            let (local, halvings) = self.set.localize(&points.select_rows(batch));
            let tiles = self.basis.sweep(&Cloud::new(local), Keep::Sums, &part, |sample| {
                fit.limits(Mat::from_fn(self.basis.degree() + 1, sample.len(), |d, row| term(sample, row, d)).as_ref())
            })?;
            for ((&row, limit), halvings) in batch.iter().zip(tiles.into_iter().flatten()).zip(halvings) {
                limits[row] = finish(limit, halvings);
            }
        }
        Ok(limits)
    }
}

/// The rows that are in the set, or those that are not.
pub fn rows_where(inside: bool, set: &Set, points: &Matrix, context: &Context) -> Result<Vec<usize>> {
    let flags = set.contains_each(points, context)?;
    Ok((0..flags.len()).filter(|&row| flags[row] == inside).collect())
}
