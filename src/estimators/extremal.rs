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
    effort.run(set, outside.len(), context, |degree| {
        let study = Study::new(set, degree, context)?;
        // Two blocks together, since on a symmetric set odd and even degrees differ.
        let term = |sample: &Sample, row, d| sample.log_gain(row, d, 2);
        let finish =
            |limit: Limit, halvings| Limit { value: limit.value + f64::from(halvings) * LN_2, ..limit }.at_least_zero();
        study.limits((points, &outside), &asymptotics::extremal(set.space(), degree)?, context, term, finish)
    })
}
