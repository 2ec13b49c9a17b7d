//! Sets without interior, which a search finds by their equations and not by membership.

use super::Set;
use super::shape::Shape;
use crate::array::c64;

impl Set {
    /// The values at a finite point of real functions that vanish on the set, and change sign across it.
    pub fn equations(&self, z: &[c64]) -> Vec<f64> {
        equations(&*self.shape, &self.locate(z).high)
    }

    /// As `contains`, but each of the set's own coordinates may also move by `distance`.
    pub fn is_near(&self, z: &[c64], distance: f64) -> bool {
        let point = self.locate(z);
        let slack: Vec<f64> = self.slack(&point).iter().map(|slack| slack + distance).collect();
        point.halvings == 0 && contains_complex(&*self.shape, &point.high, &slack)
    }
}

/// `Shape::contains` for a complex point, even if the shape is real.
pub(super) fn contains_complex(shape: &dyn Shape, z: &[c64], slack: &[f64]) -> bool {
    if shape.space().complex {
        return shape.contains(z, slack);
    }
    let real: Vec<c64> = z.iter().map(|z| z.re.into()).collect();
    z.iter().zip(slack).all(|(z, slack)| z.im.abs() <= 2.0 * slack) && shape.contains(&real, slack)
}

fn equations(shape: &dyn Shape, z: &[c64]) -> Vec<f64> {
    if let factors @ [_, ..] = shape.factors() {
        return factors.iter().flat_map(|(shape, range)| equations(&**shape, &z[range.clone()])).collect();
    }
    let imaginary = z.iter().filter(|_| !shape.space().complex).map(|z| z.im);
    imaginary.chain(shape.equations(z).into_iter().flat_map(|value| [value.re, value.im])).collect()
}
