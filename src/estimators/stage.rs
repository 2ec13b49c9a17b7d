//! The orthonormal polynomials of one weighted measure, for total degree or for a body.

use faer::Mat;

use super::Problem;
use super::staged::{exponents, levels};
use crate::array::Cloud;
use crate::basis::{Basis, LowerBasis, Measure};
use crate::context::Context;
use crate::error::Result;

enum Polynomials {
    Total(Basis),
    Lower(LowerBasis),
}

pub struct Stage {
    polynomials: Polynomials,
    /// The polynomials are orthonormal for the measure divided by its mass.
    log_mass: f64,
    /// The degrees that this stage stands for: its own, or for a body without a field all up to that.
    pub degrees: Vec<usize>,
}

impl Stage {
    /// `logs` are the logarithms of the weights. `None` if a body's basis cannot reach the degree.
    pub fn new(
        problem: &Problem,
        cloud: Cloud,
        logs: &[f64],
        degree: usize,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (measure, log_mass) = Measure::from_logs(cloud, logs);
        let Some(body) = &problem.body else {
            let polynomials = Polynomials::Total(Basis::new(&measure, degree, context)?);
            return Ok(Some(Self { polynomials, log_mass, degrees: vec![degree] }));
        };
        let basis = LowerBasis::new(&measure, &exponents(problem, body, degree)?, degree * levels(problem), context)?;
        let degrees: Vec<usize> = (if problem.field.is_some() { degree } else { 0 }..=basis.degree()).collect();
        Ok((!degrees.is_empty()).then_some(Self { polynomials: Polynomials::Lower(basis), log_mass, degrees }))
    }

    /// N_d and l_d: the number of polynomials and the sum of their total degrees.
    pub fn size(&self, degree: usize) -> (f64, f64) {
        match &self.polynomials {
            Polynomials::Lower(basis) => basis.size(degree),
            Polynomials::Total(basis) => {
                let (count, n) = (basis.len() as f64, basis.variables() as f64);
                (count, n * degree as f64 * count / (n + 1.0))
            }
        }
    }

    /// log B_d, with a row for each of the degrees and a column for each point.
    pub fn log_bergman(&self, points: &Cloud, context: &Context) -> Result<Mat<f64>> {
        let (rows, columns) = (self.degrees.len(), points.len());
        Ok(match &self.polynomials {
            Polynomials::Total(basis) => {
                let logs = basis.log_bergman(points, context)?;
                Mat::from_fn(rows, columns, |_, point| logs[point] - self.log_mass)
            }
            Polynomials::Lower(basis) => {
                let logs = basis.log_bergman(points, context)?;
                Mat::from_fn(rows, columns, |row, point| logs[(self.degrees[row], point)] - self.log_mass)
            }
        })
    }

    /// log det G_d for each of the degrees.
    pub fn log_grams(&self, context: &Context) -> Result<Vec<f64>> {
        let logs = match &self.polynomials {
            Polynomials::Total(basis) => vec![basis.log_gram_increments(context)?.iter().sum()],
            Polynomials::Lower(basis) => basis.log_grams(context)?.split_off(self.degrees[0]),
        };
        Ok(logs.iter().zip(&self.degrees).map(|(log, &d)| log + self.size(d).0 * self.log_mass).collect())
    }
}
