//! The cube [−1, 1]ⁿ.

use super::axis::Axis;
use super::frame::Frame;
use super::patch::Patch;
use super::shape::{Facet, Geometry, Shape, Space};
use super::{MeshOptions, Set};
use crate::array::{Cloud, c64};
use crate::context::Context;
use crate::error::Result;

const CORNERS: [[f64; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];

struct Cube {
    dimension: usize,
}

pub fn square() -> Set {
    Set::new("square [-1, 1]²", Cube { dimension: 2 }, Frame::identity(2))
}

/// The tensor Chebyshev–Lobatto grid of [−1, 1]ⁿ.
pub fn cube_mesh(dimension: usize, degree: usize, density: f64, context: &Context) -> Result<Cloud> {
    let cube = Set::new("cube", Cube { dimension }, Frame::identity(dimension));
    Ok(cube.mesh(degree, &MeshOptions { density, ..MeshOptions::default() }, context)?.cloud)
}

impl Shape for Cube {
    fn space(&self) -> Space {
        Space::real(self.dimension)
    }

    fn contains(&self, z: &[c64], slack: &[f64]) -> bool {
        z.iter().zip(slack).all(|(z, slack)| z.re.abs() <= 1.0 + slack)
    }

    fn patches(&self) -> Vec<Patch> {
        let volume = 2_f64.powi(self.dimension as i32);
        vec![Patch::new(vec![Axis::PLAIN; self.dimension], move |parameters, point| {
            point.iter_mut().zip(parameters).for_each(|(x, [rest, t])| *x = c64::from(t - rest));
            volume
        })]
    }

    fn corners(&self) -> Option<&[[f64; 2]]> {
        (self.dimension == 2).then_some(&CORNERS)
    }

    fn geometry(&self) -> Geometry {
        let n = self.dimension;
        let along = |axis, length| (0..n).map(|j| if j == axis { length } else { 0.0 }).collect();
        let facet = |axis, side: f64| Facet::new(along(axis, -side), along(axis, side));
        let facets = (0..n).flat_map(|axis| [facet(axis, -1.0), facet(axis, 1.0)]).collect();
        Geometry::Polytope { facets, center: vec![0.0; n] }
    }
}
