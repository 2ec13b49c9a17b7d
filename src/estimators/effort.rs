//! The choice of degree: given, raised until a tolerance is met, or as high as about a second allows.

use super::asymptotics::LEAST_DEGREE;
use super::problem::Plan;
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::extrapolation::Limit;

/// Operations for the basis by default, and for the last attempt at a tolerance. They are counted rather than timed,
/// so that every machine gives the same digits.
const USUAL_WORK: f64 = 1e10;
const MOST_WORK: f64 = 3e11;
/// Beyond this a triangle, which needs double-double arithmetic, takes over a second.
const USUAL_DEGREE: usize = 56;
/// In one variable, where work is cheap, rounding errors outgrow the gains beyond this degree.
const MOST_DEGREE: usize = 2000;

#[derive(Debug, Clone, Copy, Default)]
pub struct Effort {
    /// The degree, or with a tolerance the highest allowed.
    pub degree: Option<usize>,
    /// On the absolute error of every value.
    pub tolerance: Option<f64>,
}

pub struct Answer {
    pub limits: Vec<Limit>,
    pub degree: usize,
}

impl Answer {
    fn largest_error(&self) -> f64 {
        self.limits.iter().map(|limit| limit.error).fold(0.0, f64::max)
    }

    /// A sum of logarithms, so that one hopeless point beside the boundary does not hide the gain at all the others.
    fn typical_error(&self) -> f64 {
        self.limits.iter().map(|limit| limit.error.clamp(f64::MIN_POSITIVE, f64::MAX).ln()).sum()
    }

    fn is_at_rounding_level(&self) -> bool {
        self.limits.iter().all(|limit| limit.error <= 1e-10 * limit.value.abs())
    }
}

impl Effort {
    /// Runs `attempt`, which evaluates a basis at so many `points`, for one degree or several.
    pub(super) fn run(
        self,
        plan: &Plan,
        points: usize,
        context: &Context,
        attempt: impl Fn(usize) -> Result<Answer>,
    ) -> Result<Answer> {
        let usual = self.single_degree(plan, context)?;
        let Some(tolerance) = self.tolerance else { return attempt(usual) };
        ensure!(tolerance > 0.0, "the tolerance must be positive");
        let top =
            self.degree.unwrap_or_else(|| affordable(plan, points, MOST_WORK * plan.patience().sqrt()).max(usual));
        let mut degree = (usual / 6).max(3 * LEAST_DEGREE).min(usual).min(top);
        let (mut best, mut idle): (Answer, _) = (attempt(degree)?, 0);
        while best.largest_error() > tolerance && degree < top && idle < 2 {
            // An error far from the tolerance earns a longer stride.
            let stride = if best.largest_error() > 1e3 * tolerance { 1.7 } else { 1.35 };
            degree = Some((degree as f64 * stride) as usize).filter(|&next| next * 9 < top * 8).unwrap_or(top);
            match attempt(degree) {
                Ok(next) if next.degree <= best.degree => idle = 2,
                Ok(next) if next.largest_error() <= tolerance || next.typical_error() < best.typical_error() => {
                    (best, idle) = (next, 0)
                }
                Ok(_) => idle += usize::from(best.is_at_rounding_level()),
                Err(Error::Interrupted) => return Err(Error::Interrupted),
                Err(error) => {
                    context.warn(format!("degree {degree} is out of reach: {error}"));
                    break;
                }
            }
        }
        if best.largest_error() > tolerance {
            context.warn(shortfall(&best, tolerance, degree));
        }
        Ok(best)
    }

    pub(super) fn single_degree(self, plan: &Plan, context: &Context) -> Result<usize> {
        let degree = self.degree.unwrap_or_else(|| usual_degree(plan));
        if degree < LEAST_DEGREE {
            let message = format!("the degree must be at least {LEAST_DEGREE} to estimate a limit, but it is {degree}");
            return Err(Error::new(message).with_hint("szef and td_gd give estimates from a single degree"));
        }
        if let Some(trusted) = plan.trusted_degree().filter(|&trusted| trusted < degree) {
            context.warn(format!(
                "this cloud can be trusted up to degree {trusted} only; polynomials of degree {degree} see the gaps between \
                 its points, so the error may be far larger than stated"
            ));
        }
        Ok(degree)
    }
}

fn usual_degree(plan: &Plan) -> usize {
    let most = if plan.problem.set.space().dimension == 1 || plan.is_separable() { MOST_DEGREE } else { USUAL_DEGREE };
    affordable(plan, 0, USUAL_WORK * plan.patience()).min(most)
}

/// The highest degree that takes at most `work`.
fn affordable(plan: &Plan, points: usize, work: f64) -> usize {
    let degrees: Vec<usize> = (LEAST_DEGREE + 1..=plan.trusted_degree().unwrap_or(MOST_DEGREE)).collect();
    LEAST_DEGREE + degrees.partition_point(|&degree| plan.work(degree, points) <= work)
}

fn shortfall(best: &Answer, tolerance: f64, tried: usize) -> String {
    let (error, count) = (best.largest_error(), best.limits.len());
    let missed = best.limits.iter().filter(|limit| limit.error > tolerance).count();
    let place = if count > 1 { format!(" at {missed} of {count} points") } else { String::new() };
    format!(
        "the tolerance {tolerance:e} was not met{place} by degree {tried}; the best estimate, of degree {}, has an error of \
         up to {error:.1e}",
        best.degree
    )
}
