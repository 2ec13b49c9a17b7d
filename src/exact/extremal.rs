//! The extremal functions of real balls and convex polytopes.
//!
//! Both are an acosh(1 + s). Forming 1 + s would lose half the digits near the set, so s is written as a sum of terms
//! that are not negative, and acosh(1 + s) = 2 asinh √(s/2). Carrying √s in place of s also avoids underflow.

use std::f64::consts::LN_2;

use rayon::prelude::*;

use super::envelope::Envelope;
use super::polytope::Polytope;
use crate::array::{Matrix, c64, complex};
use crate::context::Context;
use crate::error::Result;
use crate::sets::rounding::complex_dot;
use crate::sets::{Geometry, LocalPoint, Set};

/// V_E at each row of `points`, which are finite.
pub fn extremal(set: &Set, points: &Matrix, context: &Context) -> Result<Vec<f64>> {
    let polytope = match set.geometry() {
        Geometry::Ball => None,
        Geometry::Polytope { facets, center } => Some(Mau::new(Polytope::new(facets, &center)?)),
        _ => return Err(super::no_formula("extremal function", set)),
    };
    let value = |row| {
        context.poll()?;
        let z = points.row(row);
        if set.contains(&z) {
            return Ok(0.0);
        }
        let z = set.locate(&z);
        let value = polytope.as_ref().map_or_else(|| Ok(lundin(&z)), |polytope| polytope.at(&z))?;
        // That far out, V(2z) = V(z) + log 2 to the last digit.
        Ok(value + f64::from(z.halvings) * LN_2)
    };
    (0..points.nrows()).into_par_iter().map(value).collect()
}

/// √((|w| − Re w)/2), without cancellation.
fn root_of_excess(w: c64) -> f64 {
    complex::sqrt(w).im.abs()
}

/// With w = 1 − z·z, the argument ‖z‖² + |w| of Lundin's formula is 1 + 2‖Im z‖² + (|w| − Re w).
fn lundin(z: &LocalPoint) -> f64 {
    z.high
        .iter()
        .zip(&z.low)
        .map(|(high, low)| high.im + low.im)
        .fold(root_of_excess(ball_height(z)), f64::hypot)
        .asinh()
}

/// 1 − z·z, which keeps its digits close to the sphere.
pub(super) fn ball_height(z: &LocalPoint) -> c64 {
    let squares = z.high.iter().zip(&z.low).flat_map(|(&high, &low)| [(-high, high), (-2.0 * high, low), (-low, low)]);
    complex_dot(squares.chain([(c64::ONE, c64::ONE)]))
}

/// Ma'u's formula.
struct Mau {
    polytope: Polytope,
    /// Over the vertices of the polar body.
    envelope: Envelope,
}

impl Mau {
    fn new(polytope: Polytope) -> Self {
        let (m, n) = polytope.polar.shape();
        // Orthonormal columns put a vertex at least 1/√m from 0 along any line. About the centroid, a convex body
        // reaches at most n times as far one way as the other.
        let inradius = 0.5 / (n as f64 * (m as f64).sqrt());
        Self { envelope: Envelope::new(&polytope.polar, inradius), polytope }
    }

    /// If Σ a_j ℓ_j = 1, the argument Σ a_j |ℓ_j| is 1 + Σ a_j (|ℓ_j| − Re ℓ_j).
    fn at(&self, z: &LocalPoint) -> Result<f64> {
        let roots: Vec<f64> = self.polytope.heights(z).map(root_of_excess).collect();
        let largest = roots.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let excesses: Vec<f64> = roots.iter().map(|root| (root / largest).powi(2)).collect();
        Ok(2.0 * (largest * self.envelope.at_origin(&excesses)?.sqrt()).asinh())
    }
}
