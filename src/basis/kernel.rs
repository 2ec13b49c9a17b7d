//! The reproducing kernel K_k(z, w) = Σ q_j(z)·conj q_j(w), and the integral of its modulus.

use std::f64::consts::LN_2;

use faer::{Mat, MatRef};

use super::evaluate::{Table, warn_of_overflow};
use super::{Basis, Keep, Measure};
use crate::array::dense::product;
use crate::array::{Cloud, Matrix, c64};
use crate::context::Context;
use crate::error::Result;

impl Basis {
    /// K_k(z_i, w_j) for every pair.
    pub fn kernel(&self, z: &Cloud, w: &Cloud, context: &Context) -> Result<Matrix> {
        context.reserve("the values of the kernel", 4.0 * z.len() as f64 * w.len() as f64)?;
        let (left, right) = (self.tabulate(z, 0, context)?, self.tabulate(w, 0, context)?);
        let mut kernel = Mat::<c64>::zeros(z.len(), w.len());
        for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            context.poll()?;
            let block = Block::new(a.values.as_ref(), a.parts, b);
            for (i, j) in (0..a.exponents.len()).flat_map(|i| (0..b.exponents.len()).map(move |j| (i, j))) {
                let scaled = |part: &Mat<f64>| libm::scalbn(part[(i, j)], a.exponents[i] + b.exponents[j]);
                kernel[(a.first + i, b.first + j)] = c64::new(scaled(&block.real), block.imaginary.as_ref().map_or(0.0, scaled));
            }
        }
        warn_of_overflow(kernel.is_all_finite(), context);
        let complex = self.is_complex() || z.is_complex() || w.is_complex();
        Ok(Matrix::from_fn(complex, z.len(), w.len(), |i, j| kernel[(i, j)]))
    }

    /// log ∫|K_k(z, ·)| dμ at each point z, for the measure μ that the basis was made from.
    pub fn log_kernel_norms(&self, measure: &Measure, points: &Cloud, context: &Context) -> Result<Vec<f64>> {
        let (nodes, weights) = (self.tabulate(&measure.cloud, 0, context)?, measure.weights());
        let tiles = self.sweep(points, Keep::From(0), context, |sample| {
            let (mut sums, parts) = (vec![0.0; sample.len()], sample.parts());
            let values = sample.aligned();
            for table in &nodes {
                context.poll()?;
                let block = Block::new(values, parts, table);
                for (j, &exponent) in table.exponents.iter().enumerate() {
                    block.add_moduli(j, libm::scalbn(weights[table.first + j], exponent), &mut sums);
                }
            }
            Ok(sums.iter().enumerate().map(|(row, sum)| sum.ln() + f64::from(sample.exponent(row)) * LN_2).collect())
        })?;
        Ok(tiles.into_iter().collect::<Result<Vec<Vec<f64>>>>()?.concat())
    }
}

/// The inner products of the rows of two tables.
struct Block {
    real: Mat<f64>,
    imaginary: Option<Mat<f64>>,
}

impl Block {
    fn new(left: MatRef<f64>, left_parts: usize, right: &Table) -> Self {
        let term = |a: usize, b: usize| {
            let present = a < left_parts && b < right.parts;
            present.then(|| product(part(left, left_parts, a), part(right.values.as_ref(), right.parts, b).transpose()))
        };
        let combine = |first: Option<Mat<f64>>, second: Option<Mat<f64>>| match (first, second) {
            (Some(first), Some(second)) => Some(first + second),
            (first, second) => first.or(second),
        };
        let real = combine(term(0, 0), term(1, 1)).unwrap_or_default();
        Self { real, imaginary: combine(term(1, 0), term(0, 1).map(|term| -term)) }
    }

    fn add_moduli(&self, column: usize, weight: f64, sums: &mut [f64]) {
        let terms = sums.iter_mut().zip(self.real.col_as_slice(column));
        match &self.imaginary {
            None => terms.for_each(|(sum, re)| *sum += weight * re.abs()),
            Some(imaginary) => terms
                .zip(imaginary.col_as_slice(column))
                .for_each(|((sum, re), im)| *sum += weight * (re * re + im * im).sqrt()),
        }
    }
}

/// Every `parts`-th column from `first` on: the real or the imaginary parts.
fn part(values: MatRef<'_, f64>, parts: usize, first: usize) -> std::borrow::Cow<'_, ()> {
    unimplemented!()
}
