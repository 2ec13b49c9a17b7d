//! The extremal function V_E, from the growth of the Bergman function.

use super::problem::Question;
use super::study::in_batches;
use super::{Answer, Problem};
use crate::array::Matrix;
use crate::context::Context;
use crate::error::Result;
use crate::extrapolation::Limit;

pub fn extremal(problem: &Problem, points: &Matrix, context: &Context) -> Result<Answer> {
    let plan = problem.plan(Question::AtPoints, context)?;
    if problem.field.is_some() {
        let all: Vec<usize> = (0..points.nrows()).collect();
        return plan.run(all.len(), context, |study| {
            in_batches(study, points, &all, context, |points, context| study.growth(points, context))
        });
    }
    let outside = problem.rows_where(false, points, context)?;
    let flatness = if points.is_complex() && !problem.set.space().complex { 4.0 } else { 2.0 };
    plan.run(outside.len(), context, |study| {
        in_batches(study, points, &outside, context, |points, context| {
            let limits = study.growth(points, context)?.into_iter();
            Ok(limits.map(|limit| beside_the_boundary(limit, study.degree() as f64, flatness)).collect())
        })
    })
}

/// Where k·V is small, log B_d grows like (d·V)^flatness rather than 2d·V, so the fit gives far less than V.
///
/// The power is 2, or 4 in an imaginary direction from a corner of a real set.
fn beside_the_boundary(limit: Limit, degree: f64, flatness: f64) -> Limit {
    let size = degree * limit.value.abs();
    let hidden = 2.0 * (size + degree * limit.error).powf(1.0 / flatness) * (-5.0 * size).exp() / degree;
    let limit = limit.at_least_zero();
    // In a hole of a set in C, all that remains is rounding.
    Limit { value: if size < 1e-12 { 0.0 } else { limit.value }, error: limit.error.max(hidden) }
}
