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

    pub fn weights(&self) -> Vec<f64> {
        self.roots.iter().map(|root| root * root).collect()
    }

    /// The number of points of positive weight.
    pub fn support(&self) -> usize {
        self.roots.iter().filter(|&&root| root > 0.0).count()
    }
}
