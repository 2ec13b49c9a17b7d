//! The degree up to which finitely many points stand for a set.

use crate::array::Cloud;
use crate::basis::{Basis, Cost, Measure, space_dimension};
use crate::context::Context;
use crate::error::Result;

/// At a point with the leverage w·B_k = 1, a polynomial can be 1 there and 0 on the rest: it sees the gaps.
const MOST_LEVERAGE: f64 = 0.5;
const MOST_WORK: f64 = 2e10;
const MOST_DEGREE: usize = 400;

pub fn trusted_degree(cloud: &Cloud, context: &Context) -> Result<usize> {
    let (n, count, measure) = (cloud.dimension(), cloud.len() as f64, Measure::uniform(cloud.clone())?);
    let is_possible = |&degree: &usize| {
        let work = count * Cost::of(n, n, cloud.is_complex(), degree).building;
        space_dimension(n, degree) <= MOST_LEVERAGE * count && (work <= MOST_WORK || degree <= 4)
    };
    let most = (1..=MOST_DEGREE).take_while(is_possible).count().max(1);
    let mut tried = most.min(8);
    loop {
        match Basis::degree_within(&measure, tried, MOST_LEVERAGE, context)? {
            degree if degree < tried || tried == most => return Ok(degree),
            _ => tried = most.min(2 * tried),
        }
    }
}
