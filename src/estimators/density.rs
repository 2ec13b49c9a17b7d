//! The density of the equilibrium measure, from the Bergman function inside the set.

use super::study::{Study, rows_where};
use super::{Answer, Effort, asymptotics};
use crate::array::Matrix;
use crate::basis::Sample;
use crate::context::Context;
use crate::error::Result;
use crate::extrapolation::Limit;
use crate::sets::Set;

pub fn equilibrium_density(set: &Set, points: &Matrix, effort: Effort, context: &Context) -> Result<Answer> {
    let inside = rows_where(true, set, points, context)?;
    effort.run(set, inside.len(), context, |degree| {
        let study = Study::new(set, degree, context)?;
        let volume = study.volume * set.scale().powi(set.space().dimension as i32);
        let finish = |limit: Limit, _| limit.at_least_zero().scaled(1.0 / volume);
        let term = |sample: &Sample, row, d| sample.block_mean(row, d);
        study.limits((points, &inside), &asymptotics::density(set.space(), degree)?, context, term, finish)
    })
}
