//! The density of the equilibrium measure, from the Bergman function inside the set.

use super::problem::Question;
use super::study::in_batches;
use super::{Answer, Problem};
use crate::array::{Matrix, Number};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::extrapolation::Limit;
use crate::sets::Extent;

pub fn equilibrium_density(problem: &Problem, points: &Matrix, context: &Context) -> Result<Answer> {
    let rows = rows_with_density(problem, points, context)?;
    problem.plan(Question::AtPoints, context)?.run(rows.len(), context, |study| {
        in_batches(study, points, &rows, context, |batch, context| {
            let own = problem.own_points(batch, &(0..batch.nrows()).collect::<Vec<_>>());
            let layers = problem.set.layers_each(&own, 2.0 / study.degree() as f64, context)?;
            Ok(study.density(&own, context)?.into_iter().zip(layers).map(on_an_overlap).collect())
        })
    })
}

/// The points at which the density is not plainly 0.
fn rows_with_density(problem: &Problem, points: &Matrix, context: &Context) -> Result<Vec<usize>> {
    let set = &problem.set;
    let undefined = |reason: &str| {
        Error::new(format!("the equilibrium measure of the {set} has no density against volume, since {reason}"))
            .with_hint("ask for mu = equilibrium_measure(E), and then integrate(mu, f)")
    };
    match set.extent() {
        Extent::Variety(_) => Err(undefined("a variety has no volume")),
        Extent::Cloud(_) => Err(undefined("points have no volume")),
        Extent::Boundary if problem.field.is_none() && set.space().dimension > 1 => {
            Err(undefined("it lives on the boundary"))
        }
        Extent::Boundary if problem.field.is_none() => {
            let Some(row) = (0..points.nrows()).find(|&row| !set.on_outer_boundary(points.get(row, 0))) else {
                return Ok((0..points.nrows()).collect());
            };
            let point = Number::Complex(points.get(row, 0));
            Err(Error::new(format!(
                "in C the density is against arc length on the outer boundary, and {point} is not on it"
            ))
            .with_hint("give boundary points to full precision, such as exp(I*t) or those of mesh(E, k)"))
        }
        _ => problem.rows_where(true, points, context),
    }
}

/// A study gives the density against its quadrature, which counts an overlap once for each of its `layers`.
///
/// Degree k blurs a change in that count over about 2/k.
fn on_an_overlap((limit, (layers, change)): (Limit, (usize, usize))) -> Limit {
    let blur = if change == 0 { 0.0 } else { 0.5 * change as f64 * limit.value };
    let whole = limit.scaled(layers as f64);
    Limit { error: whole.error + blur, ..whole }
}

/// Within about 1/k² of the boundary the sequence is still rising at degree k, and nothing bounds its limit.
pub(super) fn beside_the_boundary(limit: Limit, sequence: &[f64]) -> Limit {
    let quarter = (sequence.len() / 4).max(1);
    let [last, before] = [0, 1].map(|back| sequence.iter().rev().skip(back * quarter).take(quarter).sum::<f64>());
    if limit.error > 0.5 * limit.value && last > 1.1 * before {
        return Limit { value: last / quarter as f64, error: f64::INFINITY };
    }
    limit.at_least_zero()
}
