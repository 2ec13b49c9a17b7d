//! The extremal function V_E, from the growth of the Bergman function.

use std::f64::consts::LN_2;

use super::study::{Study, rows_where};
use super::{Answer, Effort, asymptotics};
use crate::array::Matrix;
use crate::basis::Sample;
use crate::context::Context;
use crate::error::Result;
use crate::extrapolation::Limit;
use crate::sets::Set;

pub fn extremal(set: &Set, points: &Matrix, effort: Effort, context: &Context) -> Result<Answer> {
    let outside = rows_where(false, set, points, context)?;
    let flatness = if points.is_complex() && !set.space().complex { 4.0 } else { 2.0 };
    effort.run(set, outside.len(), context, |degree| {
        let study = Study::new(set, degree, context)?;
        // Two blocks together, since on a symmetric set odd and even degrees differ.
        let term = |sample: &Sample, row, d| sample.log_gain(row, d, 2);
        let finish = |limit: Limit, _: &[f64], halvings| {
            let limit = Limit { value: limit.value + f64::from(halvings) * LN_2, ..limit };
            beside_the_boundary(limit, degree as f64, flatness)
        };
        study.limits((points, &outside), &asymptotics::extremal(set.space(), degree)?, context, term, finish)
    })
}

/// Where k·V is small, log B_d grows like (d·V)^flatness rather than 2d·V, so the fit gives far less than V.
///
/// The power is 2, or 4 in an imaginary direction from a corner of a real set.
fn beside_the_boundary(limit: Limit, degree: f64, flatness: f64) -> Limit {
    let size = degree * limit.value.abs();
    let hidden = 2.0 * (size + degree * limit.error).powf(1.0 / flatness) * (-5.0 * size).exp() / degree;
    let limit = limit.at_least_zero();
    Limit { error: limit.error.max(hidden), ..limit }
}
