//! The limits themselves, each from one call and with an error bar.

use super::prelude::*;
use crate::array::{Array, Matrix, Shape};
use crate::context::Context;
use crate::estimators::{self, Answer, Effort};
use crate::script::estimate::Estimate;
use crate::sets::Set;

pub const EFFORT: &str = "degree: the highest degree used; by default as high as a second allows
          tol: raise the degree until every .error is at most this, or else warn; `degree` then sets a limit";

pub fn register(registry: &mut Registry) {
    registry.topic("Limits with error bars");
    registry.function(
        format!(
            "extremal(E, points)

        The extremal function V_E(z) = sup log|p(z)|/deg p, over the polynomials with |p| ≤ 1 on E.

        The points may be real or complex. The result is an estimate with .value, .error and .degree. It is exactly 0
        on E and never negative. It comes from the growth log B_d(z) ≈ 2d·V(z) of the Bergman function of E's volume.

        Options:
          {EFFORT}
        Example:
          print(extremal(disk(), [2, 0]));
          extremal(regular_polygon(5), grid([-2, 2], [-2, 2], 30), #{{ degree: 20 }})
        See also: exact_extremal, transfinite_diameter, szef, contour"
        ),
        |call| at_points(call, estimators::extremal),
    );
    registry.function(
        format!(
            "transfinite_diameter(E)

        The transfinite diameter δ(E): the limit of the largest Vandermonde determinant on E, to the power 1/(its degree).

        The result is an estimate with .value, .error and .degree. It comes from the Gram determinants of the monomials.
        An affine map with the matrix A multiplies δ by |det A|^(1/n).

        Options:
          {EFFORT}
        Example:
          transfinite_diameter(disk(), #{{ tol: 1e-8 }})
        See also: exact_transfinite_diameter, extremal, td_gd"
        ),
        |call| {
            let answer = estimators::transfinite_diameter(&*call.arg(0).object()?, effort(call)?, call.context())?;
            Ok(estimate(answer, true))
        },
    );
    registry.function(
        format!(
            "equilibrium_density(E, points)

        The density of the equilibrium measure of E, a probability measure, against volume.

        The result is an estimate with .value, .error and .degree. It is 0 outside E. The true density is infinite on
        the boundary, and the error grows towards it.

        Options:
          {EFFORT}
        Example:
          equilibrium_density(disk(), [[0, 0], [0.5, 0]], #{{ degree: 30 }})
        See also: exact_equilibrium_density, equilibrium_measure, monge_ampere, fekete"
        ),
        |call| at_points(call, estimators::equilibrium_density),
    );
}

pub fn effort(call: &Call) -> Result<Effort> {
    let degree = call.option("degree").map(Argument::count).transpose()?;
    Ok(Effort { degree, tolerance: call.option("tol").map(Argument::finite).transpose()? })
}

fn at_points(call: &Call, estimator: fn(&Set, &Matrix, Effort, &Context) -> Result<Answer>) -> Result<Dynamic> {
    let set = call.arg(0).object::<Set>()?;
    let points = call.arg(1).points(Some(set.space().dimension))?;
    Ok(estimate(estimator(&set, &points.matrix, effort(call)?, call.context())?, points.single))
}

fn estimate(Answer { limits, degree }: Answer, single: bool) -> Dynamic {
    let shape = if single { Shape::Scalar } else { Shape::Vector(limits.len()) };
    let (value, error) =
        (Array::from_fn(shape, |i| limits[i].value.into()), limits.iter().map(|limit| limit.error).collect());
    wrap(Estimate { value, error, degree: degree as f64, extras: vec![] })
}
