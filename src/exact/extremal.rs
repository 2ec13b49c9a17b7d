//! The extremal functions of real balls and convex polytopes.
//!
//! Both are an acosh(1 + s). Forming 1 + s would lose half the digits near the set, so s is written as a sum of terms
//! that are not negative, and acosh(1 + s) = 2 asinh √(s/2). Carrying √s in place of s also avoids underflow.

use std::f64::consts::LN_2;

use faer::Mat;
use faer::linalg::solvers::DenseSolveCore;
use rayon::prelude::*;

use super::envelope::Envelope;
use crate::array::{Matrix, c64, complex};
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::sets::rounding::{complex_dot, dot};
use crate::sets::{Facet, Geometry, LocalPoint, Set};

/// V_E at each row of `points`, which are finite.
pub fn extremal(set: &Set, points: &Matrix, context: &Context) -> Result<Vec<f64>> {
    let polytope = match set.geometry() {
        Geometry::Ball => None,
        Geometry::Polytope { facets, center } => Some(Polytope::new(facets, &center)?),
        Geometry::Other => {
            return Err(Error::new(format!("no formula is known for the extremal function of the {set}"))
                .with_hint("there are formulas for convex polygons, simplices and ellipses"));
        }
    };
    let value = |row| {
        context.poll()?;
        let z = points.row(row);
        if set.contains(&z) {
            return Ok(0.0);
        }
        let z = set.locate(&z);
        let value = polytope.as_ref().map_or_else(|| Ok(lundin(&z)), |polytope| polytope.mau(&z))?;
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
    let squares = z.high.iter().zip(&z.low).flat_map(|(&high, &low)| [(-high, high), (-2.0 * high, low), (-low, low)]);
    let w = complex_dot(squares.chain([(c64::ONE, c64::ONE)]));
    z.high.iter().zip(&z.low).map(|(high, low)| high.im + low.im).fold(root_of_excess(w), f64::hypot).asinh()
}

/// The set where every ℓ_j ≥ 0.
struct Polytope {
    facets: Vec<Facet>,
    /// ℓ_j at the centroid.
    heights: Vec<f64>,
    /// Over the gradients of ℓ_j/height_j, which are the vertices of the polar body.
    envelope: Envelope,
}

impl Polytope {
    fn new(facets: Vec<Facet>, center: &[f64]) -> Result<Self> {
        let (m, n) = (facets.len(), center.len());
        let center = LocalPoint { high: center.iter().map(c64::from).collect(), low: vec![c64::ZERO; n], halvings: 0 };
        let heights: Vec<f64> = facets.iter().map(|facet| height(facet, &center).re).collect();
        ensure!(heights.iter().all(|&height| height > 0.0), "the set is too thin for double precision");

        let gradients = |map: &Mat<f64>| {
            Mat::from_fn(m, n, |j, k| {
                let terms = facets[j].normal.iter().enumerate().flat_map(|(i, parts)| parts.map(|x| (x, map[(i, k)])));
                dot(terms) / heights[j]
            })
        };
        // A linear map leaves the envelope at 0 as it is. This one makes the polar body of a thin set round.
        let whitening = gradients(&Mat::identity(n, n)).qr().thin_R().partial_piv_lu().inverse();
        // Orthonormal columns put a vertex at least 1/√m from 0 along any line. About the centroid, a convex body
        // reaches at most n times as far one way as the other.
        let inradius = 0.5 / (n as f64 * (m as f64).sqrt());
        Ok(Self { envelope: Envelope::new(&gradients(&whitening), inradius), facets, heights })
    }

    /// If Σ a_j ℓ_j = 1, the argument Σ a_j |ℓ_j| of Ma'u's formula is 1 + Σ a_j (|ℓ_j| − Re ℓ_j).
    fn mau(&self, z: &LocalPoint) -> Result<f64> {
        let root = |(facet, unit): (&Facet, &f64)| root_of_excess(height(facet, z) / unit);
        let roots: Vec<f64> = self.facets.iter().zip(&self.heights).map(root).collect();
        let largest = roots.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let excesses: Vec<f64> = roots.iter().map(|root| (root / largest).powi(2)).collect();
        Ok(2.0 * (largest * self.envelope.at_origin(&excesses)?.sqrt()).asinh())
    }
}

/// ℓ(z), which keeps its digits close to the facet.
fn height(facet: &Facet, z: &LocalPoint) -> c64 {
    let part = |of: fn(c64) -> f64| {
        dot(facet.normal.iter().enumerate().flat_map(|(i, &[first, second])| {
            let offset = [z.high[i], z.low[i], c64::from(-facet.point[i])].map(of);
            offset.into_iter().filter(|&x| x != 0.0).flat_map(move |x| [(first, x), (second, x)])
        }))
    };
    c64::new(part(|z| z.re), part(|z| z.im))
}
