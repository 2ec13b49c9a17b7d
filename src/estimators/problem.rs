//! A question about a set, and the kind of study that answers it.

use super::field::Field;
use super::lift::Lift;
use super::nested::Nested;
use super::separable::{self, is_separable};
use super::staged::{self, Staged};
use super::study::Study;
use super::{Answer, Effort};
use crate::array::{Matrix, Variety};
use crate::basis::{Body, Cost};
use crate::context::Context;
use crate::error::Result;
use crate::extrapolation::Limit;
use crate::sets::{Extent, Set, Space};

/// The values of an external field Q at points of the set.
pub type FieldValues<'a> = dyn Fn(&Matrix) -> Result<Vec<f64>> + 'a;

pub struct Problem<'a> {
    pub set: Set,
    pub field: Option<&'a FieldValues<'a>>,
    /// `None` for total degree.
    pub body: Option<Body>,
    pub effort: Effort,
}

pub(super) enum Method<'a> {
    Nested(Option<Lift>),
    Staged(Option<Field<'a>>),
    Separable(&'a Body),
}

/// What is asked. A lift has no Gram determinants, and a separable study has too many points to serve as a measure.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Question {
    AtPoints,
    Diameter,
    Measure,
}

/// A problem with its method.
pub(super) struct Plan<'a> {
    pub problem: &'a Problem<'a>,
    method: Method<'a>,
}

impl<'a> Problem<'a> {
    pub(super) fn plan(&'a self, question: Question, context: &Context) -> Result<Plan<'a>> {
        let method = match (self.field, &self.body) {
            (Some(values), _) => Method::Staged(Some(Field::new(self, values, context)?)),
            (None, None) => Method::Nested(None),
            (None, Some(body)) if question != Question::Measure && is_separable(&self.set, context)? => {
                Method::Separable(body)
            }
            (None, Some(_)) if question == Question::Diameter => Method::Staged(None),
            (None, Some(body)) => {
                Lift::new(&self.set, body, context)?.map_or(Method::Staged(None), |lift| Method::Nested(Some(lift)))
            }
        };
        Ok(Plan { problem: self, method })
    }

    /// These rows, which lie in the set, as points of its own space: real or complex.
    pub(super) fn own_points(&self, points: &Matrix, rows: &[usize]) -> Matrix {
        Matrix::from_fn(self.set.space().complex, rows.len(), points.ncols(), |i, j| points.get(rows[i], j))
    }

    /// The rows that are in the set, or those that are not.
    pub(super) fn rows_where(&self, inside: bool, points: &Matrix, context: &Context) -> Result<Vec<usize>> {
        let flags = self.set.contains_each(points, context)?;
        Ok((0..flags.len()).filter(|&row| flags[row] == inside).collect())
    }
}

impl Plan<'_> {
    /// Runs `estimate`, which evaluates a study at so many `points`, for one degree or several.
    pub fn run(
        &self,
        points: usize,
        context: &Context,
        estimate: impl Fn(&dyn Study) -> Result<Vec<Limit>>,
    ) -> Result<Answer> {
        self.problem.effort.run(self, points, context, |degree| {
            let study = self.study(degree, context)?;
            Ok(Answer { limits: estimate(&*study)?, degree: study.degree() })
        })
    }

    pub fn study(&self, degree: usize, context: &Context) -> Result<Box<dyn Study + '_>> {
        // A refusal should not wait for the quadrature, nor for the count of an absurd degree.
        if let Some((cost, nodes)) = self.cost(degree.min(1_000_000)) {
            context.reserve(&format!("a basis of degree {degree}"), nodes * cost.width)?;
        }
        Ok(match &self.method {
            Method::Nested(lift) => Box::new(Nested::new(&self.problem.set, lift.as_ref(), degree, context)?),
            Method::Staged(field) => Box::new(Staged::new(self.problem, field.as_ref(), degree, context)?),
            Method::Separable(body) => Box::new(Staged::separable(self.problem, body, degree, context)?),
        })
    }

    /// The operations that a study takes, with its evaluation at so many `points`.
    pub fn work(&self, degree: usize, points: usize) -> f64 {
        let Some((cost, nodes)) = self.cost(degree) else { return f64::INFINITY };
        if self.is_separable() && nodes > separable::MOST_NODES {
            return f64::INFINITY;
        }
        let bases =
            if self.problem.field.is_some() { 0.3 * staged::stages(self.problem.set.space()) as f64 } else { 1.0 };
        bases * (nodes * cost.building + cost.steps + points as f64 * cost.evaluation)
    }

    /// The cost of one basis, and the size of its quadrature.
    fn cost(&self, degree: usize) -> Option<(Cost, f64)> {
        let (set, space) = (&self.problem.set, self.problem.set.space());
        let dimension = set.variety(degree).map_or(space.dimension, |Variety { dimension, .. }| dimension);
        let (cost, exactness) = match (&self.method, &self.problem.body) {
            (Method::Nested(Some(lift)), _) => (lift.cost(dimension, degree), lift.total_degree(degree)),
            (Method::Separable(body), _) => separable::cost(self.problem, body, degree),
            (_, None) => (Cost::of(space.dimension, dimension, space.complex, degree), degree),
            (_, Some(body)) => {
                let exponents = staged::exponents(self.problem, body, degree).ok()?;
                (Cost::of_products(exponents.len(), space.complex), staged::total_degree(&exponents))
            }
        };
        match &self.method {
            Method::Staged(Some(field)) => Some((cost, field.rule_size(exactness))),
            _ => Some((cost, set.quadrature_size(exactness))),
        }
    }

    /// How much more work than on a plane set is worth it, where each degree is dear and few of them give few digits.
    pub fn patience(&self) -> f64 {
        let space = self.problem.set.space();
        let weighted = if self.problem.field.is_some() && space != Space::real(1) { 5.0 } else { 1.0 };
        let one_variable = if space.complex { 3.0 } else { 1.0 };
        let by_dimension =
            if self.is_separable() { [one_variable, one_variable, 5.0, 5.0] } else { [one_variable, 1.0, 5.0, 100.0] };
        f64::max(weighted, by_dimension[space.dimension.min(4) - 1])
    }

    pub fn is_separable(&self) -> bool {
        matches!(self.method, Method::Separable(_))
    }

    pub fn trusted_degree(&self) -> Option<usize> {
        let Extent::Cloud(total) = self.problem.set.extent() else { return None };
        let Some(body) = &self.problem.body else { return Some(total) };
        let fits = |&degree: &usize| {
            staged::exponents(self.problem, body, degree).is_ok_and(|all| staged::total_degree(&all) <= total)
        };
        Some((1..).take_while(fits).count())
    }
}
