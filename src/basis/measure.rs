//! A discrete probability measure.

use crate::array::Cloud;
use crate::error::{Result, ensure};

#[derive(Debug, Clone)]
pub struct Measure {
    pub cloud: Cloud,
    /// The square roots of the weights.
    pub(super) roots: Vec<f64>,
}

impl Measure {
    pub fn uniform(cloud: Cloud) -> Result<Self> {
        let weights = vec![1.0; cloud.len()];
        Self::weighted(cloud, &weights)
    }

    /// Scales the weights to mass 1.
    pub fn weighted(cloud: Cloud, weights: &[f64]) -> Result<Self> {
        let (count, given) = (cloud.len(), weights.len());
        ensure!(count > 0 && cloud.dimension() > 0, "there are no points");
        ensure!(given == count, "there are {count} points but {given} weights");
        ensure!(weights.iter().all(|w| w.is_finite() && *w >= 0.0), "weights must be finite and not negative");
        let largest = weights.iter().copied().fold(0.0, f64::max);
        ensure!(largest > 0.0, "the weights are all zero");
        let mass: f64 = weights.iter().map(|w| w / largest).sum();
        Ok(Self { cloud, roots: weights.iter().map(|w| (w / largest / mass).sqrt()).collect() })
    }

    /// The measure with the weights e^logs scaled to mass 1, and the logarithm of their sum.
    pub fn from_logs(cloud: Cloud, logs: &[f64]) -> (Self, f64) {
        let largest = logs.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let log_mass = largest + logs.iter().map(|log| (log - largest).exp()).sum::<f64>().ln();
        (Self { cloud, roots: logs.iter().map(|log| (0.5 * (log - log_mass)).exp()).collect() }, log_mass)
    }

    /// The image under one coordinate.
    pub(super) fn marginal(&self, coordinate: usize) -> Self {
        Self { cloud: self.cloud.coordinate(coordinate), roots: self.roots.clone() }
    }

    pub fn weights(&self) -> Vec<f64> {
        self.roots.iter().map(|root| root * root).collect()
    }

    /// The number of points of positive weight.
    pub fn support(&self) -> usize {
        self.roots.iter().filter(|&&root| root > 0.0).count()
    }
}
