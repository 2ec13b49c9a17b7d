//! Closed forms.

use super::prelude::*;
use crate::array::Matrix;
use crate::context::Context;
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
        |call| at_points(call, exact::extremal),
    );
    registry.function(
        "exact_transfinite_diameter(E)

        The transfinite diameter δ(E) of a convex polygon, a simplex or an ellipse.

        The square has δ = 1/2, the unit disk 1/√(2e) and the unit triangle 1/(2e), and δ(AE + b) = |det A|^(1/n) δ(E).
        For a convex polygon, Rumely's formula is integrated to about 13 digits, with the Robin function that Ma'u's
        formula gives. A set with no known formula gives an error.

        Example:
          print(exact_transfinite_diameter(simplex(3)));
          exact_transfinite_diameter(regular_polygon(6))
        See also: transfinite_diameter, td_gd, exact_extremal",
        |call| Ok(exact::transfinite_diameter(&*call.arg(0).object()?, call.context())?.into()),
    );
    registry.function(
        "exact_equilibrium_density(E, points)

        The density of the equilibrium measure, of mass 1, for a convex polygon, a simplex or an ellipse.

        It is 1/(2π√(1 − x·x)) on the unit disk and 1/(2π√(xy(1 − x − y))) on the unit triangle. On a convex polygon
        it is 1/(2π²) times the area of the convex body whose support function is y ↦ lim V_E(x + ity)/t as t ↓ 0.
        The density is 0 outside E, and inf on its boundary or within rounding error of it. A set with no known formula
        gives an error.

        Example:
          exact_equilibrium_density(regular_polygon(5), [[0, 0], [0.5, 0.5], [1, 0], [2, 0]])
        See also: equilibrium_density, exact_extremal",
        |call| at_points(call, exact::equilibrium_density),
    );
}

fn at_points(call: &Call, formula: fn(&Set, &Matrix, &Context) -> Result<Vec<f64>>) -> Result<Dynamic> {
    let set = call.arg(0).object::<Set>()?;
    let points = call.arg(1).points(Some(set.space().dimension))?;
    Ok(points.answer(formula(&set, &points.matrix, call.context())?))
}
