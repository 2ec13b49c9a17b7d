//! The transfinite diameter, from the growth of the Gram determinants.

use super::problem::Question;
use super::{Answer, Problem};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::sets::Extent;

pub fn transfinite_diameter(problem: &Problem, context: &Context) -> Result<Answer> {
    if let Extent::Variety(_) = problem.set.extent() {
        let message =
            format!("the {} lies on a variety, so it is pluripolar and its transfinite diameter is 0", problem.set);
        return Err(Error::new(message)
            .with_hint("ask for extremal(E, points) on the variety, or for equilibrium_measure(E); a plane curve has a capacity(E)"));
    }
    problem.plan(Question::Diameter, context)?.run(0, context, |study| Ok(vec![study.diameter(context)?]))
}
