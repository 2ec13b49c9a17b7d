//! The transfinite diameter, from the growth of the Gram determinants.

use super::study::Study;
use super::{Answer, Effort, asymptotics};
use crate::context::Context;
use crate::error::Result;
use crate::extrapolation::Limit;
use crate::sets::Set;

pub fn transfinite_diameter(set: &Set, effort: Effort, context: &Context) -> Result<Answer> {
    effort.run(set, 0, context, |degree| {
        let Study { set, basis, .. } = Study::new(set, degree, context)?;
        let increments = basis.log_gram_increments(context)?;
        let logarithm = asymptotics::diameter(set.space(), degree)?.limit(&increments);
        let value = logarithm.value.exp() * set.scale();
        Ok(vec![Limit { value, error: value * (logarithm.error.exp_m1() + 4.0 * f64::EPSILON) }])
    })
}
