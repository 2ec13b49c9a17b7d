//! The study under an external field, where each degree has its own measure e^(−2dQ)·μ, or for a general body.

mod crest;
mod growth;

use faer::Mat;

use super::asymptotics::{self, Degrees};
use super::density::beside_the_boundary;
use super::field::{Field, Nodes, USELESS_MISMATCH};
use super::stage::Stage;
use super::study::{BATCH, Measures, Study, exponential, refined};
use super::{Problem, separable};
use crate::array::{Cloud, Matrix};
use crate::basis::Body;
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::extrapolation::{Fit, Limit};
use crate::sets::Space;

const MOST_EXPONENTS: usize = 20_000;
/// A node whose share w·B_d·e^(−2dQ) has a logarithm below this counts for even less at higher degrees.
const NEGLIGIBLE: f64 = -60.0;
const LEAST_POWER: usize = 3;
const MOST_SMOOTHING: usize = 12;
/// The terms that the sequences of one batch of points may have together.
const BATCH_TERMS: usize = 4_000_000;

pub struct Staged<'a> {
    problem: &'a Problem<'a>,
    field: Option<&'a Field<'a>>,
    stages: Vec<Stage>,
    degrees: Degrees,
    reached: usize,
    volume: f64,
    /// The relative error of the quadrature of the weight.
    mismatch: f64,
    is_starved: bool,
}

/// How many degrees get a basis of their own under a field.
pub fn stages(space: Space) -> usize {
    if space == Space::real(1) { 24 } else { 16 }
}

fn is_ragged(problem: &Problem) -> bool {
    problem.body.as_ref().is_some_and(|body| !body.has_whole_vertices())
}

/// Steps for each degree. The exponents of a body without whole vertices arrive at all times, not only at whole degrees.
pub fn levels(problem: &Problem) -> usize {
    if problem.field.is_none() && is_ragged(problem) { 4 } else { 1 }
}

pub fn exponents(problem: &Problem, body: &Body, degree: usize) -> Result<Vec<(usize, Vec<usize>)>> {
    let exponents = body.exponents(problem.set.space().dimension, (degree, levels(problem)), MOST_EXPONENTS);
    exponents.ok_or_else(|| Error::new(format!("degree {degree} would need more than {MOST_EXPONENTS} polynomials")))
}

pub fn total_degree(exponents: &[(usize, Vec<usize>)]) -> usize {
    exponents.iter().map(|(_, exponent)| exponent.iter().sum()).max().unwrap_or(0)
}

/// The highest total degree of the problem's polynomials of this degree.
pub fn exactness(problem: &Problem, degree: usize) -> Result<usize> {
    problem.body.as_ref().map_or(Ok(degree), |body| Ok(total_degree(&exponents(problem, body, degree)?)))
}

impl<'a> Staged<'a> {
    pub fn new(problem: &'a Problem, field: Option<&'a Field>, degree: usize, context: &Context) -> Result<Self> {
        let exactness = exactness(problem, degree)?;
        let nodes = nodes(problem, field, exactness, context)?;
        // The same for every stage, so that it changes only the terms in 1/d.
        let is_smoothed = problem.body.is_none() && !problem.set.space().complex;
        let smoothing = if is_smoothed { (degree / 24).min(MOST_SMOOTHING) } else { 0 };
        let (top, span) = (degree - smoothing, if field.is_some() { 3 * (degree - smoothing) / 4 } else { 0 });
        // An even step, since under a symmetric field odd and even degrees can differ for good.
        let wanted = stages(problem.set.space());
        let step = if span <= wanted { 1 } else { 2 * ((span + wanted) / (2 * wanted)) };
        let count = span / step + 1;
        let (mut stages, mut kept): (Vec<Stage>, Vec<usize>) = (vec![], (0..nodes.cloud.len()).collect());
        for index in 0..count {
            let (d, part) = (top - (count - 1 - index) * step, context.part("orthonormalizing", index, count));
            let (cloud, logs) = (nodes.cloud.select(&kept), nodes.logs(d));
            let logs: Vec<f64> = kept.iter().map(|&node| logs[node]).collect();
            let Some(stage) = Stage::new(problem, cloud.clone(), &logs, d, smoothing, &part)? else { break };
            if field.is_some() && index % count.div_ceil(4) == 0 {
                let bergman = stage.log_bergman(&cloud, &context.without_notices())?;
                kept = (0..kept.len()).filter(|&i| logs[i] + bergman[(0, i)] > NEGLIGIBLE).map(|i| kept[i]).collect();
            }
            stages.push(stage);
        }
        let degrees = degrees(problem, &stages);
        let reached = degrees.top() + smoothing;
        ensure!(
            reached >= asymptotics::LEAST_DEGREE,
            "these exponents give no safe basis of degree {degree} on this set"
        );
        if reached < degree && problem.effort.degree.is_some() {
            context
                .warn(format!("with these exponents the highest safe degree on this set is {reached}, which is used"));
        }
        let check = field.zip(stages.last()).map(|(field, stage)| field.mismatch(stage, exactness, context));
        let mismatch = check.transpose()?.unwrap_or(0.0);
        ensure!(
            mismatch < USELESS_MISMATCH,
            "the field varies too fast for degree {degree}; use a smaller set or a lower degree"
        );
        let is_starved = is_starved(problem, reached)?;
        Ok(Self { problem, field, stages, degrees, reached, volume: nodes.volume, mismatch, is_starved })
    }

    pub fn separable(problem: &'a Problem, body: &Body, degree: usize, context: &Context) -> Result<Self> {
        let (basis, volume) = separable::basis(problem, body, degree, context)?;
        let stages = vec![Stage::tensor(basis, degree * levels(problem))];
        Ok(Self {
            problem,
            field: None,
            degrees: degrees(problem, &stages),
            stages,
            reached: degree,
            volume,
            mismatch: 0.0,
            is_starved: is_starved(problem, degree)?,
        })
    }

    /// log B_d, with a row for each degree and a column for each point.
    fn log_bergman(&self, points: &Cloud, context: &Context) -> Result<Mat<f64>> {
        let (mut logs, mut row) = (Mat::zeros(self.degrees.len(), points.len()), 0);
        for (index, stage) in self.stages.iter().enumerate() {
            let own = stage.log_bergman(points, &context.part("evaluating", index, self.stages.len()))?;
            logs.subrows_mut(row, own.nrows()).copy_from(&own);
            row += own.nrows();
        }
        Ok(logs)
    }

    /// B_d·e^log_weight(d, point)/N_d
    fn shares(&self, points: &Cloud, log_weight: impl Fn(usize, usize) -> f64, context: &Context) -> Result<Mat<f64>> {
        let logs = self.log_bergman(points, context)?;
        let counts = |stage: &Stage| stage.degrees.iter().map(|&d| stage.mean_count(d)).collect::<Vec<_>>();
        let counts: Vec<f64> = self.stages.iter().flat_map(counts).collect();
        let share = |row, point| (logs[(row, point)] + log_weight(row, point)).exp() / counts[row];
        Ok(Mat::from_fn(logs.nrows(), logs.ncols(), share))
    }

    /// Allows for a quadrature that does not resolve the field, as at a kink.
    ///
    /// Nothing bounds the error while the body is so thin that some variable has barely appeared.
    fn widened(&self, limit: Limit, scale: f64) -> Limit {
        let error = if self.is_starved { f64::INFINITY } else { limit.error + 10.0 * self.mismatch * scale };
        Limit { error, ..limit }
    }
}

/// Whether some variable has too few powers to show its growth. It is an error if none has any.
fn is_starved(problem: &Problem, degree: usize) -> Result<bool> {
    let Some(body) = &problem.body else { return Ok(false) };
    let powers = body.highest_powers(problem.set.space().dimension, degree);
    if powers.iter().all(|&power| power == 0) {
        return Err(Error::new(format!("`body` is so small that degree {degree} has only the constants"))
            .with_hint("scale the body up: V grows by the same factor, and δ and the measure stay as they are"));
    }
    Ok(powers.iter().any(|&power| power < LEAST_POWER))
}

fn degrees(problem: &Problem, stages: &[Stage]) -> Degrees {
    let sizes = stages.iter().flat_map(|stage| stage.degrees.iter().map(|&d| (d, stage.size(d))));
    let has_faces = problem.field.is_none() && !is_ragged(problem);
    Degrees::listed(sizes.collect(), levels(problem), &problem.set).with_faces(has_faces)
}

fn nodes(problem: &Problem, field: Option<&Field>, exactness: usize, context: &Context) -> Result<Nodes> {
    field.map_or_else(|| Nodes::new(&problem.set, exactness, false, context), |field| field.nodes(exactness, context))
}

impl Study for Staged<'_> {
    fn degree(&self) -> usize {
        self.reached
    }

    fn batch(&self) -> usize {
        (BATCH_TERMS / self.degrees.len()).clamp(1, BATCH)
    }

    fn growth(&self, points: &Matrix, context: &Context) -> Result<Vec<Limit>> {
        self.extremal(points, context)
    }

    fn density(&self, points: &Matrix, context: &Context) -> Result<Vec<Limit>> {
        let field = self.field.map_or(Ok(vec![0.0; points.nrows()]), |field| (field.values)(points))?;
        let log_weight = |row: usize, point: usize| -2.0 * self.degrees.list[row] as f64 * field[point];
        let shares = self.shares(&Cloud::new(points.clone()), log_weight, context)?;
        let limits = asymptotics::density(&self.degrees, false)?.limits(shares.as_ref()).into_iter().enumerate();
        let finish = |(point, limit): (usize, Limit)| {
            beside_the_boundary(self.widened(limit, limit.value.abs()), shares.col_as_slice(point))
        };
        Ok(limits.map(|entry| finish(entry).scaled(1.0 / self.volume)).collect())
    }

    fn diameter(&self, context: &Context) -> Result<Limit> {
        let logs = self.stages.iter().map(|stage| stage.log_grams(context)).collect::<Result<Vec<_>>>()?.concat();
        let logarithm = asymptotics::whole_diameter(&self.degrees)?.limit(&logs);
        Ok(exponential(self.widened(logarithm, 1.0 / self.degree() as f64)))
    }

    /// The measure of degree d is B_d·e^(−2dQ)·μ/N_d.
    fn measures(&self, refinement: f64, context: &Context) -> Result<Measures> {
        let exactness = refined(exactness(self.problem, self.degree())?, refinement);
        let nodes = nodes(self.problem, self.field, exactness, context)?;
        context.reserve("the equilibrium measure", 4.0 * (nodes.cloud.len() * self.degrees.len()) as f64)?;
        let logs: Vec<Vec<f64>> = self.degrees.list.iter().map(|&d| nodes.logs(d)).collect();
        Ok(Measures { weights: self.shares(&nodes.cloud, |row, point| logs[row][point], context)?, cloud: nodes.cloud })
    }

    fn moment_fit(&self) -> Result<Fit> {
        asymptotics::moment(&self.degrees)
    }
}
