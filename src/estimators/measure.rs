//! The equilibrium measure as weighted points, and integrals against it.
//!
//! Each degree d has the probability measure (B_d − B_{d−1})·μ/(N_d − N_{d−1}), and these tend to the equilibrium
//! measure. An integral is taken against every one of them and extrapolated.

use std::f64::consts::PI;

use faer::{Mat, MatRef};

use super::study::Study;
use super::{Answer, Effort, asymptotics};
use crate::array::dense::product;
use crate::array::{Cloud, Matrix};
use crate::basis::Keep;
use crate::context::Context;
use crate::error::Result;
use crate::extrapolation::{Fit, Limit};
use crate::sets::Set;

pub struct EquilibriumMeasure {
    pub degree: usize,
    /// Two quadratures, the finer last. They differ on an integrand that they do not resolve.
    rules: [Rule; 2],
    fit: Fit,
}

struct Rule {
    cloud: Cloud,
    /// The weights of each degree's measure, one point a column.
    weights: Mat<f64>,
}

impl EquilibriumMeasure {
    /// A tolerance is on the moments of degree 1 and 2 in the set's own coordinates, where it has about unit size.
    pub fn new(set: &Set, effort: Effort, context: &Context) -> Result<Self> {
        if effort.tolerance.is_none() {
            return Self::of_degree(set, effort.single_degree(set)?, context);
        }
        let Answer { degree, .. } = effort.run(set, 0, context, |degree| {
            let measure = Self::of_degree(&set.unplaced(), degree, context)?;
            let moment = |j: usize, power: i32| {
                let values =
                    |points: &Matrix| Ok((0..points.nrows()).map(|i| points.get(i, j).re.powi(power)).collect());
                measure.integrate(|points| Ok([values(points)?])).map(|[limit]| limit)
            };
            (0..set.space().dimension).flat_map(|j| [moment(j, 1), moment(j, 2)]).collect()
        })?;
        Self::of_degree(set, degree, &context.without_notices())
    }

    fn of_degree(set: &Set, degree: usize, context: &Context) -> Result<Self> {
        let Study { set, basis, .. } = Study::new(set, degree, context)?;
        let rule = |exactness: usize| {
            let local = set.unplaced().quadrature(exactness, context)?;
            context.reserve("the equilibrium measure", 4.0 * (local.weights.len() * (degree + 1)) as f64)?;
            let columns = basis.sweep(&local.cloud, Keep::Sums, context, |sample| {
                let weights = sample.range.clone().map(|point| local.weights[point]).enumerate();
                let column =
                    |(row, weight)| (0..=degree).map(|d| weight * sample.block_mean(row, d)).collect::<Vec<_>>();
                weights.flat_map(column).collect::<Vec<f64>>()
            })?;
            let weights =
                MatRef::from_column_major_slice(&columns.concat(), degree + 1, local.weights.len()).to_owned();
            Result::Ok(Rule { cloud: set.place(&local.cloud), weights })
        };
        let rules = [rule(degree + degree / 8 + 2)?, rule(degree + degree / 3 + 3)?];
        Ok(Self { degree, rules, fit: asymptotics::moment(set.space(), degree)? })
    }

    pub fn cloud(&self) -> &Cloud {
        &self.rules[1].cloud
    }

    /// A positive mean of the measures of the upper half of the degrees.
    pub fn weights(&self) -> Vec<f64> {
        let first = self.degree / 2;
        let bump =
            |d: usize| (PI * (d + 1).saturating_sub(first) as f64 / (self.degree + 2 - first) as f64).sin().powi(2);
        let mean =
            product(self.rules[1].weights.transpose(), Mat::from_fn(self.degree + 1, 1, |d, _| bump(d)).as_ref());
        let mass = mean.sum();
        mean.col(0).iter().map(|weight| weight / mass).collect()
    }

    /// The integrals of `N` real functions, which `values` evaluates at any points.
    pub fn integrate<const N: usize>(&self, values: impl Fn(&Matrix) -> Result<[Vec<f64>; N]>) -> Result<[Limit; N]> {
        let integrals = |rule: &Rule| {
            let values = values(&rule.cloud.points())?;
            let columns = Mat::from_fn(rule.cloud.len(), N, |i, j| values[j][i]);
            let rounding = 8.0 * f64::EPSILON * columns.norm_max();
            Result::Ok((self.fit.limits(product(rule.weights.as_ref(), columns.as_ref()).as_ref()), rounding))
        };
        let ((coarse, _), (fine, rounding)) = (integrals(&self.rules[0])?, integrals(&self.rules[1])?);
        let unresolved = |j: usize| 3.0 * (fine[j].value - coarse[j].value).abs();
        Ok(std::array::from_fn(|j| Limit { error: fine[j].error + unresolved(j) + rounding, ..fine[j] }))
    }
}
