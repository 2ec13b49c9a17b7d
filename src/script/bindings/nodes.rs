//! Interpolation points.

use super::prelude::*;
use crate::nodes;

pub fn register(registry: &mut Registry) {
    registry.topic("Interpolation");
    registry.function(
        "fekete(A, k)

        Approximate Fekete points of degree k: N_k of the points A, chosen to make their Vandermonde determinant large.

        They are good for interpolation, and as k grows they spread like the equilibrium measure.

        Example:
          fekete(mesh(disk(), 3), 3)
        See also: mesh",
        |call| {
            let cloud = call.arg(0).cloud()?;
            let chosen = nodes::fekete(&cloud, call.arg(1).count()?, call.context())?;
            Ok(convert::from_points(&cloud.select(&chosen).points()))
        },
    );
}
