//! Orthonormal polynomials of a discrete measure, kept as a block recurrence.
//!
//! With Q_d the block of degree d and P the earlier blocks that matter (two for real points, all for complex ones),
//! Q_{d+1} = [P, x_1 Q_d, …, x_n Q_d]·C_d. Only the small matrices C_d are stored.
//!
//! All arithmetic is real. A complex column is two adjacent real ones, and a complex coefficient a + ib is the block
//! [a, b; −b, a], so that transposing is conjugating.

mod build;
mod cost;
mod curvature;
mod determinant;
mod evaluate;
mod frame;
mod kernel;
mod kernel_norm;
mod measure;
mod sample;
mod step;
#[cfg(test)]
mod tests;
mod tile;

use crate::array::wide::Precision;
use crate::context::Context;
use crate::error::{Error, Result};
use build::Obstacle;
pub use cost::Cost;
use frame::Frame;
pub use measure::Measure;
pub use sample::{Keep, Sample, Table};
use step::Step;

/// A larger defect makes the construction start again in a more careful way.
const WANTED_DEFECT: f64 = 1e-9;
/// A larger defect is reported.
const SAFE_DEFECT: f64 = 1e-8;
const USELESS_DEFECT: f64 = 1e-3;

/// N_k = C(n+k, n), as a float so that it cannot overflow.
pub fn space_dimension(variables: usize, degree: usize) -> f64 {
    let (small, large) = (variables.min(degree), variables.max(degree) as f64);
    (1..=small.min(2000)).fold(1.0, |count, i| count * (large + i as f64) / i as f64).round()
}

pub struct Basis {
    frame: Frame,
    steps: Vec<Step>,
    /// The number of polynomials of each degree.
    sizes: Vec<usize>,
    precision: Precision,
    /// The largest defect up to each degree.
    defects: Vec<f64>,
}

impl Basis {
    /// Warns if accuracy was lost, and fails if the degree is out of reach.
    pub fn new(measure: &Measure, degree: usize, context: &Context) -> Result<Self> {
        let (variables, points) = (measure.cloud.dimension(), measure.support());
        let needed = space_dimension(variables, degree);
        if needed > points as f64 {
            let most = (0..).take_while(|&d| space_dimension(variables, d) <= points as f64).count() - 1;
            let message = format!("too few points: degree {degree} needs at least {needed}, and there are {points}");
            return Err(Error::new(message).with_hint(format!("use more points, or a degree of at most {most}")));
        }
        let (basis, obstacle) = Self::attempt(measure, degree, context)?;
        let safe = format!("the highest safe degree is {}", basis.safe_degree());
        let reached = basis.degree() + 1;
        match obstacle {
            Some(Obstacle::Undetermined) => Err(Error::new(format!(
                "the points do not determine polynomials of degree {reached}: one of them vanishes on all the points; {safe}"
            ))
            .with_hint("use a finer mesh, or more points in general position")),
            Some(Obstacle::Rounding) => {
                Err(Error::new(format!("rounding errors make the basis useless at degree {reached}; {safe}")))
            }
            None => {
                if basis.defect() > SAFE_DEFECT {
                    let defect = basis.defect();
                    context.warn(format!("the basis of degree {degree} has lost accuracy (defect {defect:.1e}); {safe}"));
                }
                Ok(basis)
            }
        }
    }

    /// Goes as far towards `degree` as it can, by the cheapest means that keep the defect small.
    fn attempt(measure: &Measure, degree: usize, context: &Context) -> Result<(Self, Option<Obstacle>)> {
        let frame = if degree == 0 { Frame::identity(&measure.cloud) } else { Frame::whitening(measure)? };
        let build = |precision, tolerance| build::build(measure, &frame, degree, precision, tolerance, context);
        match build(Precision::Double, WANTED_DEFECT)? {
            (basis, None) => Ok((basis, None)),
            _ => build(Precision::Extended, USELESS_DEFECT),
        }
    }

    pub fn degree(&self) -> usize {
        self.steps.len()
    }

    pub fn variables(&self) -> usize {
        self.frame.variables()
    }

    pub fn is_complex(&self) -> bool {
        self.frame.is_complex()
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.sizes.iter().sum()
    }

    /// How far the computed blocks are from orthonormal polynomials; zero in exact arithmetic.
    pub fn defect(&self) -> f64 {
        self.defects[self.degree()]
    }

    fn safe_degree(&self) -> usize {
        self.defects.iter().rposition(|&defect| defect <= SAFE_DEFECT).unwrap_or(0)
    }

    fn truncate(&mut self, degree: usize) {
        self.steps.truncate(degree);
        self.sizes.truncate(degree + 1);
        self.defects.truncate(degree + 1);
    }

    /// Real columns for each coefficient.
    fn parts(&self) -> usize {
        1 + usize::from(self.is_complex())
    }
}
