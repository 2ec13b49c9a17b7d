//! Closed forms.

use super::prelude::*;
use crate::exact;
use crate::sets::Set;

pub fn register(registry: &mut Registry) {
    registry.topic("Closed forms");
    registry.function(
        "exact_extremal(E, points)

        The extremal function V_E at real or complex points, for a convex polygon, a simplex or an ellipse.

        For the unit disk, Lundin's formula is V(z) = acosh(‖z‖² + |z·z − 1|)/2. For a polygon with sides ℓ_j ≥ 0,
        Ma'u's formula is the largest acosh(Σ a_j |ℓ_j(z)|) over all a_j ≥ 0 with Σ a_j ℓ_j = 1.
        V is exactly 0 wherever contains(E, point) holds. A set with no known formula gives an error.

        Example:
          print(exact_extremal(disk(), [2, 0]));
          exact_extremal(regular_polygon(5), [[0, 0], [1.5, 0.5*I], [1e30, 0]])
        See also: contains, grid",
        extremal,
    );
}

fn extremal(call: &Call) -> Result<Dynamic> {
    let set = call.arg(0).object::<Set>()?;
    let points = call.arg(1).points(Some(set.space().dimension))?;
    Ok(points.answer(exact::extremal(&set, &points.matrix, call.context())?))
}
