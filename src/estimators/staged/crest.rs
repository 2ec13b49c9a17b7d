//! V beside an edge of the measure's support, under a field in C.
//!
//! As a function of j, |q_j(z)|² is a crest about √d wide, and B_d is its sum. Within 1/√d of an edge the crest is cut
//! off at j = 0 or j = d, and log B_d follows no model. The height of the crest grows at the same rate 2d·V, and that
//! is cut off only within 1/d of the edge.

use std::array::from_fn;

use faer::Mat;

use crate::array::Cloud;
use crate::array::dense::log_sum;
use crate::context::Context;
use crate::error::Result;
use crate::estimators::stage::Stage;

/// The least degree at which the ends of a crest have a shape.
pub const LEAST_DEGREE: usize = 6;
/// An end whose logarithm lies further below the height does not disturb the sum.
const DEEPEST_CUT: f64 = 12.0;
/// A larger second difference shows several components, or a crest too narrow to have a smooth height.
/// At an edge it falls like 1/d.
const SHARPEST_BEND: f64 = 0.1;

/// One crest. All its numbers are logarithms.
struct Crest {
    sum: f64,
    height: f64,
    ends: [End; 2],
}

struct End {
    value: f64,
    /// Outwards, for each degree.
    slope: f64,
    /// The largest second difference near it.
    bend: f64,
}

/// The crests of every stage at every point.
pub struct Crests {
    degrees: Vec<f64>,
    stages: Vec<Vec<Crest>>,
}

/// What a crest that is cut off says of its point.
pub struct Cut {
    /// Whether the highest point stays short of the end as the degree grows, which puts the point in the support.
    pub is_inside: bool,
    /// Of V, because the highest point crosses the end at some degree.
    pub error: f64,
}

impl End {
    fn new(inwards: [f64; 4], step: f64) -> Self {
        let bends = inwards.windows(3).map(|three| (three[0] - 2.0 * three[1] + three[2]).abs() / (step * step));
        Self { value: inwards[0], slope: (inwards[0] - inwards[1]) / step, bend: bends.fold(0.0, f64::max) }
    }
}

impl Crest {
    /// From log|q_j|² for j = 0, …, d, and log B_d.
    fn new(logs: &[f64], sum: f64) -> Self {
        // This norm narrows the crest to a width near 1, so it is a maximum that does not jump from one j to the next.
        let d = logs.len() - 1;
        let height = log_sum(&logs.iter().map(|log| log * d as f64).collect::<Vec<_>>()) / d as f64;
        // Steps of two at the top, where odd and even degrees differ if the support has two symmetric components.
        let ends = [End::new(from_fn(|j| logs[j]), 1.0), End::new(from_fn(|j| logs[d - 2 * j]), 2.0)];
        Self { sum, height, ends }
    }
}

impl Crests {
    pub fn new(stages: &[Stage], points: &Cloud, context: &Context) -> Result<Self> {
        let crests = |(index, stage): (usize, &Stage)| {
            stage.map_blocks(points, &context.part("evaluating", index, stages.len()), Crest::new)
        };
        Ok(Self {
            degrees: stages.iter().map(|stage| stage.degrees[0] as f64).collect(),
            stages: stages.iter().enumerate().map(crests).collect::<Result<_>>()?,
        })
    }

    /// The better sequence for each point, as a column: the height of a crest that is cut off, and else log B_d.
    pub fn sequences(&self) -> (Mat<f64>, Vec<Option<Cut>>) {
        let cuts: Vec<_> = (0..self.stages[0].len()).map(|point| self.cut(point)).collect();
        let term = |row: usize, point: usize| {
            let crest = &self.stages[row][point];
            if cuts[point].is_some() { crest.height } else { crest.sum }
        };
        (Mat::from_fn(self.stages.len(), cuts.len(), term), cuts)
    }

    fn cut(&self, point: usize) -> Option<Cut> {
        let last = self.stages.len() - 1;
        let (low, high, degree) = (&self.stages[0][point], &self.stages[last][point], self.degrees[last]);
        let side = usize::from(high.ends[1].value > high.ends[0].value);
        let (early, end, ratio) = (&low.ends[side], &high.ends[side], degree / self.degrees[0]);
        // The slope settles no slower than 1/√d, as it does where the edge just touches the boundary of the set.
        let slope = end.slope + (end.slope - early.slope) / (ratio.sqrt() - 1.0);
        (end.value > high.height - DEEPEST_CUT && end.bend.max(early.bend / ratio) < SHARPEST_BEND)
            .then(|| Cut { is_inside: slope < 0.0, error: (-0.5 * degree * end.slope.abs()).exp() / (degree * degree) })
    }
}
