//! V from the stages: which sequence to fit at each point, and what the error must allow for.

use faer::Mat;
use rayon::prelude::*;

use super::crest::{self, Crests, Cut};
use super::{Staged, is_ragged};
use crate::array::{Cloud, Matrix};
use crate::context::Context;
use crate::error::Result;
use crate::estimators::asymptotics;
use crate::extrapolation::{Curvature, Limit};
use crate::sets::Space;

/// The points that one thread fits at a time.
const SHARE: usize = 128;

impl Staged<'_> {
    pub(super) fn extremal(&self, points: &Matrix, context: &Context) -> Result<Vec<Limit>> {
        let (logs, cuts) = self.sequences(&Cloud::new(points.clone()), context)?;
        let (ceilings, degree) = (self.ceilings(points, context)?, self.reached as f64);
        let is_ragged = is_ragged(self.problem);
        // The best direction of exponents may lie between those that the lattice has so far.
        let lattice = f64::from(is_ragged) / (2.0 * degree * self.degrees.levels as f64);
        let finish = |(point, (limit, gap)): (usize, (Limit, f64))| {
            let limit = below_the_field(limit, ceilings[point], cuts[point].as_ref(), degree);
            self.widened(Limit { error: limit.error.max(gap) + lattice * limit.value.abs(), ..limit }, 1.0 / degree)
        };
        Ok(self.fitted(&logs)?.into_iter().enumerate().map(finish).collect())
    }

    /// A column for each point that grows like 2d·V.
    fn sequences(&self, points: &Cloud, context: &Context) -> Result<(Mat<f64>, Vec<Option<Cut>>)> {
        let Space { dimension, complex } = self.problem.set.space();
        if complex && dimension == 1 && self.problem.body.is_none() && self.degrees.list[0] >= crest::LEAST_DEGREE {
            return Ok(Crests::new(&self.stages, points, context)?.sequences());
        }
        Ok((self.log_bergman(points, context)?, (0..points.len()).map(|_| None).collect()))
    }

    /// The limit of each column, and the change of slope that may yet lie beyond the top degree.
    fn fitted(&self, logs: &Mat<f64>) -> Result<Vec<(Limit, f64)>> {
        let fit = asymptotics::extremal(&self.degrees)?;
        let curvature = Curvature::new(if is_ragged(self.problem) { &[] } else { &self.degrees.list }, 1.5);
        let (space, has_field) = (self.problem.set.space(), self.field.is_some());
        let part = |first: usize| {
            let limits = fit.limits(logs.subcols(first, SHARE.min(logs.ncols() - first)));
            let gap = |point| curvature.gap(logs.col_as_slice(point), |a| is_special(a, space, has_field));
            limits.into_iter().zip((first..).map(gap))
        };
        Ok((0..logs.ncols()).into_par_iter().step_by(SHARE).flat_map_iter(part).collect())
    }

    /// Q at the points of the set, where V ≤ Q, and ∞ at the others.
    fn ceilings(&self, points: &Matrix, context: &Context) -> Result<Vec<f64>> {
        let mut ceilings = vec![f64::INFINITY; points.nrows()];
        if let Some(field) = self.field {
            let inside = self.problem.rows_where(true, points, context)?;
            let values = (field.values)(&self.problem.own_points(points, &inside))?;
            inside.into_iter().zip(values).for_each(|(row, q)| ceilings[row] = q);
        }
        Ok(ceilings)
    }
}

/// Whether `a`, the coefficient of log d, shows a tie or an edge.
///
/// It is n where V = Q. At other generic points it is at most (n − 1)/2, or ½ in C.
fn is_special(a: f64, Space { dimension, complex }: Space, has_field: bool) -> bool {
    let (n, usual) = (dimension as f64, 0.5 * (dimension - 1).max(usize::from(complex)) as f64);
    a >= usual + 0.25 && !(has_field && (n - 0.25..=n + 0.6).contains(&a))
}

/// V = Q on the whole support of the measure, so an estimate that cannot be told from Q is taken to be Q.
fn below_the_field(limit: Limit, ceiling: f64, cut: Option<&Cut>, degree: f64) -> Limit {
    // Beside the boundary of the set, the highest polynomials hide the rest and give up to 1/2k too little.
    let reach = if cut.is_some_and(|cut| cut.is_inside) { 0.5 / degree } else { limit.error.min(0.1 / degree) };
    let (gap, error) = (ceiling - limit.value, limit.error + cut.map_or(0.0, |cut| cut.error));
    if gap <= reach { Limit { value: ceiling, error: error + gap.max(0.0) } } else { Limit { error, ..limit } }
}
