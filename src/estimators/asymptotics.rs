//! How the sequences of one basis grow with the degree d: the models that `Fit` weighs against each other.

use crate::basis::space_dimension;
use crate::error::{Error, Result};
use crate::extrapolation::Correction::{self, Logarithm, Power};
use crate::extrapolation::{Fit, Growth, Model};
use crate::sets::Space;

/// The least degree that leaves room to compare fits.
pub const LEAST_DEGREE: usize = 4;

/// log(B_d(z) − B_{d−2}(z)) = 2d·V(z) + a·log d + c_0 + c_1/d + …
///
/// For a real set, a is half the number of directions in which the extremal polynomials can vary at no cost, so it is
/// one of 0, ½, …, (n − 1)/2. Models that know it need fewer terms, which counts where two branches of V nearly tie.
pub fn extremal(space: Space, degree: usize) -> Result<Fit> {
    let model = |known_logarithm: Option<f64>, (order, start, sharpness): (usize, f64, i32)| {
        let free = known_logarithm.is_none().then_some(Logarithm(0.0));
        let doubt = if known_logarithm == Some(0.0) && space.dimension > 1 { 2.0 } else { 1.0 };
        let corrections = powers(0.0, order + 1).chain(free).collect();
        Model { corrections, known_logarithm, start, sharpness, doubt, speed: 1.0 + order as f64 }
    };
    let free = [
        (0, 0.9, 2),
        (0, 0.7, 4),
        (1, 0.6, 4),
        (1, 0.4, 4),
        (2, 0.4, 6),
        (3, 0.4, 6),
        (4, 0.3, 6),
        (5, 0.3, 6),
        (6, 0.3, 6),
    ];
    let mut models: Vec<Model> = free.into_iter().map(|shape| model(None, shape)).collect();
    for halves in 0..space.dimension {
        models.extend([(0, 0.85, 2), (1, 0.7, 4), (2, 0.5, 4)].map(|shape| model(Some(0.5 * halves as f64), shape)));
    }
    fit(degree, |d| 2.0 * d as f64, 1.5, 0.04 / degree as f64, models)
}

/// log det G_d − log det G_{d−1} = 2d·(N_d − N_{d−1})·log δ + c_1·d^(n−1) + c_2·d^(n−2) + … + a·log d
pub fn diameter(space: Space, degree: usize) -> Result<Fit> {
    let n = space.dimension;
    let mut models = vec![];
    for count in 1..n + 7 {
        let logarithms = (count >= n).then_some(Logarithm(0.0));
        let corrections: Vec<_> = powers(n as f64 - 1.0, count).chain(logarithms).collect();
        for (start, sharpness) in [(0.2, 8), (0.33, 6), (0.5, 4)] {
            let (corrections, speed) = (corrections.clone(), count as f64);
            models.push(Model { corrections, known_logarithm: None, start, sharpness, doubt: 1.0, speed });
        }
    }
    fit(degree, |d| 2.0 * d as f64 * space_dimension(n - 1, d), 0.5 * (n + 1) as f64, 1e-7, models)
}

/// (B_d(x) − B_{d−1}(x))/(N_d − N_{d−1}) = limit + c/d² + oscillations, which the windows average out.
pub fn density(space: Space, degree: usize) -> Result<Fit> {
    let shapes = [(0, 0.15, 6), (0, 0.33, 4), (0, 0.5, 4), (0, 0.7, 2), (1, 0.15, 4), (1, 0.15, 6), (1, 0.33, 4)];
    let model = |(count, start, sharpness)| {
        let corrections = powers(-2.0, count).collect();
        Model { corrections, known_logarithm: None, start, sharpness, doubt: 1.0, speed: 2.0 }
    };
    fit(degree, |_| 1.0, 0.5 * (space.dimension + 1) as f64, 1e-2, shapes.map(model).into())
}

/// ∫f·(B_d − B_{d−1}) dμ/(N_d − N_{d−1}) = limit + c_1/d + c_2/d² + …, where c_1 is often 0.
pub fn moment(space: Space, degree: usize) -> Result<Fit> {
    let mut models = vec![];
    for count in 0..8 {
        for (start, sharpness) in [(0.25, 6), (0.5, 4)] {
            let (corrections, speed) = (powers(-1.0, count).collect(), 1.0 + count as f64);
            models.push(Model { corrections, known_logarithm: None, start, sharpness, doubt: 1.0, speed });
        }
    }
    fit(degree, |_| 1.0, 0.5 * space.dimension as f64, 0.0, models)
}

fn powers(highest: f64, count: usize) -> impl Iterator<Item = Correction> {
    (0..count).map(move |j| Power(highest - j as f64))
}

fn fit(degree: usize, leading: impl Fn(usize) -> f64, shift: f64, unsettled: f64, models: Vec<Model>) -> Result<Fit> {
    let growth =
        Growth { degrees: (0..=degree).collect(), leading: (0..=degree).map(leading).collect(), shift, unsettled };
    Fit::new(&growth, models).ok_or_else(|| Error::new(format!("degree {degree} is too low to estimate a limit")))
}
