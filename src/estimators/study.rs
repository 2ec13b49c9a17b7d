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

pub struct Study {
    pub set: Set,
    pub basis: Basis,
    /// Of the set in its own coordinates.
    pub volume: f64,
}

impl Study {
    pub fn new(set: &Set, degree: usize, context: &Context) -> Result<Self> {
        let set = set.balanced();
        let rule = set.unplaced().quadrature(degree, context)?;
        let basis = Basis::new(&Measure::weighted(rule.cloud, &rule.weights)?, degree, context)?;
        Ok(Self { set, basis, volume: rule.volume })
    }

    /// The limit of the sequence `term(sample, row, degree)` at the `chosen` points, and 0 at the others.
    ///
    /// `finish` also gets the sequence, and how often the point was halved to fit the set's coordinates.
    pub fn limits(
        &self,
        (points, chosen): (&Matrix, &[usize]),
        fit: &Fit,
        context: &Context,
        term: impl Fn(&Sample, usize, usize) -> f64 + Sync,
        finish: impl Fn(Limit, &[f64], i32) -> Limit + Sync,
    ) -> Result<Vec<Limit>> {
        let mut limits = vec![Limit::ZERO; points.nrows()];
        for (index, batch) in chosen.chunks(BATCH).enumerate() {
            let part = context.part("evaluating", index, chosen.len().div_ceil(BATCH));
            let (local, halvings) = self.set.localize(&points.select_rows(batch));
            let tiles = self.basis.sweep(&Cloud::new(local), Keep::Sums, &part, |sample| {
                let sequences = Mat::from_fn(self.basis.degree() + 1, sample.len(), |d, row| term(sample, row, d));
                let finished =
                    |(row, limit)| finish(limit, sequences.col_as_slice(row), halvings[sample.range.start + row]);
                fit.limits(sequences.as_ref()).into_iter().enumerate().map(finished).collect::<Vec<_>>()
            })?;
            batch.iter().zip(tiles.into_iter().flatten()).for_each(|(&row, limit)| limits[row] = limit);
        }
        Ok(limits)
    }
}

/// The rows that are in the set, or those that are not.
pub fn rows_where(inside: bool, set: &Set, points: &Matrix, context: &Context) -> Result<Vec<usize>> {
    let flags = set.contains_each(points, context)?;
    Ok((0..flags.len()).filter(|&row| flags[row] == inside).collect())
}
