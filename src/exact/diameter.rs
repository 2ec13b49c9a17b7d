//! The transfinite diameters of real balls, simplices and convex polygons.

use std::f64::consts::LN_2;

use super::polytope::Polytope;
use super::rumely;
use crate::context::Context;
use crate::error::Result;
use crate::sets::{Geometry, Set};

pub fn transfinite_diameter(set: &Set, context: &Context) -> Result<f64> {
    let unknown = || super::no_formula("transfinite diameter", set);
    let n = set.space().dimension;
    let local = match set.geometry() {
        Geometry::Ball => log_of_ball(n).exp(),
        Geometry::Polytope { facets, center } => {
            let polytope = Polytope::new(facets, &center)?;
            match polytope.scale_as_simplex() {
                // Squaring the coordinates maps the ball onto the simplex.
                Some(scale) => scale * (2.0 * log_of_ball(n)).exp(),
                None => polytope.scale * rumely::diameter(&polytope.plane_polar().ok_or_else(unknown)?, context)?,
            }
        }
        _ => return Err(unknown()),
    };
    Ok(set.scale() * local)
}

/// log δ of the real unit ball, by Bloom, Bos and Levenberg's formula.
fn log_of_ball(dimension: usize) -> f64 {
    let n = dimension as f64;
    let harmonic: f64 = (1..=dimension).map(|j| 1.0 / j as f64).sum();
    let alternating: f64 = (1..=dimension).map(|j| (-1_f64).powi((dimension - j) as i32) / j as f64).sum();
    0.5 + (alternating - (2.0 * n + 1.0) * harmonic) / (4.0 * n) - dimension.div_ceil(2) as f64 / n * LN_2
}
