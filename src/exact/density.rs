//! The equilibrium densities of real balls, simplices and convex polygons.

use std::f64::consts::PI;

use rayon::prelude::*;

use super::ellipses::{Cell, cells, cross};
use super::extremal::ball_height;
use super::hull;
use super::polytope::Polytope;
use crate::array::Matrix;
use crate::context::Context;
use crate::error::Result;
use crate::sets::{Geometry, LocalPoint, Set};

/// The density of μ_E, of mass 1, at each row of `points`. It is 0 outside the set and infinite on its boundary.
pub fn equilibrium_density(set: &Set, points: &Matrix, context: &Context) -> Result<Vec<f64>> {
    let unknown = || super::no_formula("equilibrium density", set);
    let n = set.space().dimension;
    // `inside` gives the density of a copy of the set that is smaller by the factor `scale`.
    let tabulate = |scale: f64, inside: &(dyn Fn(&LocalPoint) -> f64 + Sync)| {
        let value = |row| {
            context.poll()?;
            let z = points.row(row);
            Ok(if set.contains(&z) { (0..n).fold(inside(&set.locate(&z)), |value, _| value / scale) } else { 0.0 })
        };
        (0..points.nrows()).into_par_iter().map(value).collect()
    };
    let half = (n + 1) as f64 / 2.0;
    let constant = libm::tgamma(half) / PI.powf(half);
    let polytope = match set.geometry() {
        Geometry::Ball => {
            return tabulate(set.scale(), &|x| {
                let reach: f64 = x.high.iter().zip(set.slack(x)).map(|(x, slack)| 2.0 * x.re.abs() * slack).sum();
                let height = ball_height(x).re;
                if height <= reach { f64::INFINITY } else { constant / height.sqrt() }
            });
        }
        Geometry::Polytope { facets, center } => Polytope::new(facets, &center)?,
        _ => return Err(unknown()),
    };
    let from_roots = |scale: f64, formula: &(dyn Fn(&[f64]) -> f64 + Sync)| {
        tabulate(set.scale() * scale, &|x| {
            let roots: Vec<f64> = polytope.heights(x).map(|height| height.re.sqrt()).collect();
            if polytope.touches(x, &set.slack(x)) { f64::INFINITY } else { formula(&roots) }
        })
    };
    if let Some(scale) = polytope.scale_as_simplex() {
        let centroid = (2.0 * half).sqrt();
        return from_roots(scale, &|roots| roots.iter().fold(constant, |value, root| value * centroid / root));
    }
    let polar = polytope.plane_polar().ok_or_else(unknown)?;
    let cells = cells(&polar, context)?;
    from_roots(polytope.scale, &|roots| polygon_density(&polar, &cells, roots))
}

/// Burns, Levenberg, Ma'u and Révész extend Baran's formula to every convex body: the density is n!/(2π)ⁿ times the
/// volume of the body with the support function lim V(x + ity)/t. By Ma'u's formula that limit is the largest
/// √(Σ a_j (g_j·y)²/ℓ_j(x)), so the body is a convex hull of ellipses. `roots` holds the √ℓ_j(x).
fn polygon_density(polar: &[[f64; 2]], cells: &[Cell], roots: &[f64]) -> f64 {
    // The body is long and thin near a side. In a basis of two large g_j/√ℓ_j it is round.
    let wedge = |i: usize, j: usize| cross(polar[i], polar[j]) / roots[i] / roots[j];
    let largest = |size: &dyn Fn(usize) -> f64| (0..polar.len()).fold(0, |i, j| if size(j) > size(i) { j } else { i });
    let first = largest(&|j| polar[j][0].hypot(polar[j][1]) / roots[j]);
    let second = largest(&|j| wedge(first, j).abs());
    let unit = wedge(first, second);
    let form = |cell: &Cell| {
        cell.sides.iter().zip(cell.weights).fold([0.0; 3], |form: hull::Form, (&j, weight)| {
            let (x, y) = (wedge(j, second) / unit, wedge(first, j) / unit);
            [form[0] + weight * x * x, form[1] + weight * y * y, form[2] + weight * x * y]
        })
    };
    unit.abs() * hull::area(cells.iter().map(form)) / (2.0 * PI * PI)
}
