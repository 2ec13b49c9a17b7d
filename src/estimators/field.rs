//! An external field Q, and quadratures fine enough for the weight e^(−2kQ).
//!
//! Weighted polynomials live on the support of the weighted equilibrium measure, which may be a small part of the set.
//! A rule that is too coarse there gives a wrong limit, so each is checked on a finer one: ∫B_k e^(−2kQ) dμ must be N_k.

use super::problem::{FieldValues, Problem};
use super::stage::Stage;
use super::staged;
use crate::array::Cloud;
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::sets::{Extent, Set};

/// The mismatch falls exponentially with the degree, so a rule that does this well at a low one is exact at a high one.
const TRIAL_MISMATCH: f64 = 1e-9;
/// A field with a kink never does so well. It stops below this, once refining gains little.
const ROUGH_MISMATCH: f64 = 1e-3;
pub const USELESS_MISMATCH: f64 = 0.1;
const MOST_TRIAL_POINTS: f64 = 3e4;
const REFINEMENT: f64 = 1.25;
/// Beside a larger 2kQ, rounding hides the logarithms of the weights of the rule.
const LARGEST_FIELD: f64 = 1e12;

pub struct Field<'a> {
    pub values: &'a FieldValues<'a>,
    set: &'a Set,
    /// The exactness of a rule, for each degree of the polynomials.
    oversampling: f64,
    size: Box<dyn Fn(usize) -> f64>,
}

/// A quadrature with the field at its points.
pub struct Nodes {
    pub cloud: Cloud,
    log_weights: Vec<f64>,
    pub field: Vec<f64>,
    pub volume: f64,
}

impl<'a> Field<'a> {
    pub fn new(problem: &'a Problem, values: &'a FieldValues, context: &Context) -> Result<Self> {
        let mut field =
            Self { values, set: &problem.set, oversampling: 1.3, size: problem.set.solid_quadrature_size(context)? };
        if matches!(problem.set.extent(), Extent::Cloud(_)) {
            return Ok(field);
        }
        let space = problem.set.space();
        let degree = (24 / (space.dimension * (1 + usize::from(space.complex)))).clamp(3, 24);
        let (exactness, quiet) = (staged::exactness(problem, degree)?, context.without_notices());
        let mut previous = f64::INFINITY;
        loop {
            let nodes = field.nodes(exactness, context)?;
            let mismatch = match Stage::new(problem, nodes.cloud.clone(), &nodes.logs(degree), degree, 0, &quiet) {
                Ok(Some(stage)) => field.mismatch(&stage, exactness, &quiet)?,
                Ok(None) => 0.0,
                Err(Error::Interrupted) => return Err(Error::Interrupted),
                Err(_) => f64::INFINITY,
            };
            let is_finest = field.rule_size(exactness) > MOST_TRIAL_POINTS || field.oversampling > MOST_TRIAL_POINTS;
            if is_finest && mismatch > USELESS_MISMATCH {
                return Err(Error::new("the field confines the equilibrium measure to too small a part of the set")
                    .with_hint("use a smaller set around the minimum of the field; the answer is the same if it holds the measure"));
            }
            if is_finest || mismatch <= TRIAL_MISMATCH || (mismatch < ROUGH_MISMATCH && 5.0 * mismatch > previous) {
                return Ok(field);
            }
            (field.oversampling, previous) = (field.oversampling * REFINEMENT, mismatch);
        }
    }

    fn scaled(&self, exactness: usize) -> usize {
        ((exactness as f64 * self.oversampling) as usize).saturating_add(1)
    }

    pub fn rule_size(&self, exactness: usize) -> f64 {
        (self.size)(self.scaled(exactness))
    }

    pub fn nodes(&self, exactness: usize, context: &Context) -> Result<Nodes> {
        let mut nodes = Nodes::new(self.set, self.scaled(exactness), true, context)?;
        nodes.field = (self.values)(&nodes.cloud.points())?;
        let least = nodes.field.iter().copied().fold(f64::INFINITY, f64::min);
        ensure!(
            least.abs() < LARGEST_FIELD,
            "the field is too large for double precision: its least value is {least:e}"
        );
        Ok(nodes)
    }

    /// The relative error of ∫B_k e^(−2kQ) dμ on a finer rule than the stage was made from.
    pub fn mismatch(&self, stage: &Stage, exactness: usize, context: &Context) -> Result<f64> {
        let (nodes, degree) = (self.nodes(exactness + exactness / 4 + 1, context)?, stage.degrees[0]);
        let bergman = stage.log_bergman(&nodes.cloud, context)?;
        let trace: f64 = nodes.logs(degree).iter().enumerate().map(|(i, log)| (log + bergman[(0, i)]).exp()).sum();
        Ok((trace / stage.mean_count(degree) - 1.0).abs())
    }
}

impl Nodes {
    /// With Q = 0. Polynomials see only the boundary of a complex set, but a field acts on the `solid` whole.
    pub fn new(set: &Set, exactness: usize, solid: bool, context: &Context) -> Result<Self> {
        let rule = if solid { set.solid_quadrature(exactness, context)? } else { set.quadrature(exactness, context)? };
        let log_weights: Vec<f64> = rule.weights.iter().map(|weight| weight.ln()).collect();
        Ok(Self { field: vec![0.0; log_weights.len()], cloud: rule.cloud, log_weights, volume: rule.volume })
    }

    /// The logarithms of the weights of e^(−2kQ)·μ.
    pub fn logs(&self, degree: usize) -> Vec<f64> {
        self.log_weights.iter().zip(&self.field).map(|(log, q)| log - 2.0 * degree as f64 * q).collect()
    }
}
