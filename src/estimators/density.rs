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
        let volume = study.volume * study.set.scale().powi(set.space().dimension as i32);
        let finish = |limit, sequence: &[f64], _| beside_the_boundary(limit, sequence).scaled(1.0 / volume);
        let term = |sample: &Sample, row, d| sample.block_mean(row, d);
        study.limits((points, &inside), &asymptotics::density(set.space(), degree)?, context, term, finish)
    })
}

/// Within about 1/k² of the boundary the sequence is still rising at degree k, and nothing bounds its limit.
fn beside_the_boundary(limit: Limit, sequence: &[f64]) -> Limit {
    let quarter = sequence.len() / 4;
    let [last, before] = [0, 1].map(|back| sequence.iter().rev().skip(back * quarter).take(quarter).sum::<f64>());
    if limit.error > 0.5 * limit.value && last > 1.1 * before {
        return Limit { value: last / quarter as f64, error: f64::INFINITY };
    }
    limit.at_least_zero()
}
