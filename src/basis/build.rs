//! Runs the recurrence on a measure's own points: one pass over the tiles for each degree.

use faer::Mat;
use rayon::prelude::*;

use super::damping::Shadow;
use super::frame::Frame;
use super::pass::Group;
use super::step::{InnerProducts, Size, Step};
use super::{Basis, Keep, Measure, USELESS_DEFECT, WANTED_DEFECT, space_dimension};
use crate::array::Cloud;
use crate::array::dense::worst;
use crate::array::wide::{Double, Precision, Wide};
use crate::context::Context;
use crate::error::Result;

/// A forecast is rough, so it must pass the tolerance by this factor.
const HOPELESS: f64 = 10.0;
/// Points on which the finished recurrence is replayed.
const REPLAYED: usize = 48;

/// Why a construction stopped short.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Obstacle {
    Undetermined,
    Rounding,
    /// A block on a variety outgrew the room made for it.
    Crowded,
}

/// The size of each block, or on a variety a bound on it: `sheets` times the size in the variety's dimension.
pub fn block_sizes(cloud: &Cloud, degree: usize, sheets: usize) -> Vec<usize> {
    let bound =
        |d| cloud.variety.map_or(f64::INFINITY, |variety| sheets as f64 * space_dimension(variety.dimension - 1, d));
    (0..=degree).map(|d| space_dimension(cloud.dimension() - 1, d).min(bound(d)) as usize).collect()
}

/// How much care a construction takes.
#[derive(Debug, Clone, Copy)]
pub struct Care {
    pub precision: Precision,
    pub damped: bool,
}

/// The basis up to the last degree that is worth having.
///
/// In double precision it gives up as soon as the defect is heading past the wanted one, since more care can be had.
pub fn build(
    measure: &Measure,
    frame: &Frame,
    sizes: &[usize],
    care: Care,
    context: &Context,
) -> Result<(Basis, Option<Obstacle>)> {
    let precision = care.precision;
    let tolerance = if precision == Precision::Double { WANTED_DEFECT } else { USELESS_DEFECT };
    let mut shadow = care.damped.then(|| Shadow::new(measure, frame, sizes));
    let (degree, on_variety) = (sizes.len() - 1, measure.cloud.variety.is_some());
    let mut groups = Group::cover(measure, frame, sizes, precision, context)?;
    let mut basis =
        Basis { frame: frame.clone(), steps: vec![], sizes: vec![1], precision, defects: vec![], on_variety };
    let (parts, mut overlap, mut obstacle) = (basis.parts(), Mat::<f64>::new(), None);
    for d in 0..=degree {
        context
            .progress("orthonormalizing", (d as f64 / degree.max(1) as f64).powi(2 * frame.variables() as i32 - 1))?;
        let block = basis.sizes[d] * parts;
        let fresh = block * if d < degree { 1 + frame.variables() } else { 1 };
        groups.par_iter_mut().try_for_each(|group| group.pass(basis.steps.last(), d, fresh, context))?;
        let (total, others) = groups.split_at_mut(1);
        others.iter().for_each(|other| total[0].sums.add(&other.sums));
        let sums = &total[0].sums;

        let older = sums.gram.ncols() - fresh;
        let window = older + block;
        if older < overlap.nrows() {
            overlap = overlap.get(overlap.nrows() - older.., overlap.nrows() - older..).to_owned();
        }
        let deviation = |i: usize, j: usize| (sums.inner(i, j, parts) + Double::from(-f64::from(i == j))).high;
        if window > overlap.nrows() && parts == 2 {
            overlap.reserve(window.next_power_of_two(), window.next_power_of_two());
        }
        overlap.resize_with(window, window, deviation);
        let defect = [overlap.get(.., older..).norm_max(), sums.defect(), basis.defects.last().copied().unwrap_or(0.0)];
        basis.defects.push(defect.into_iter().fold(f64::EPSILON, worst));
        if basis.defect() > tolerance
            || (precision == Precision::Double && basis.forecast(degree) > HOPELESS * tolerance)
        {
            if precision == Precision::Extended {
                basis.truncate(d.saturating_sub(1));
            }
            return Ok((basis, Some(Obstacle::Rounding)));
        }
        if d < degree {
            let width = fresh - block;
            let mixed = Wide::from_fn(window, width, precision, |i, j| sums.inner(i, window + j, parts));
            let products = Wide::from_fn(width, width, precision, |i, j| sums.inner(window + i, window + j, parts));
            let inner = InnerProducts { overlap: overlap.as_ref(), mixed, products, parts };
            let size = if on_variety { Size::Detected } else { Size::Known(sizes[d + 1]) };
            let Some(step) = Step::new(inner, size, shadow.as_mut().map(Shadow::errors), context) else {
                context.poll()?;
                obstacle = Some(Obstacle::Undetermined);
                break;
            };
            let size = step.raising.nrows() / parts;
            if size > sizes[d + 1] {
                return Ok((basis, Some(Obstacle::Crowded)));
            }
            shadow.iter_mut().for_each(|shadow| shadow.advance(&step));
            basis.steps.push(step);
            basis.sizes.push(size);
        }
    }
    let leverage: Vec<f64> = groups.into_iter().flat_map(Group::into_leverage).collect();
    replay(&mut basis, measure, &leverage, context)?;
    if let Some(spoilt) = basis.defects.iter().position(|&defect| defect > tolerance) {
        basis.truncate(spoilt.saturating_sub(1));
        obstacle = Some(Obstacle::Rounding);
    }
    Ok((basis, obstacle))
}

/// At an isolated point the blocks can be orthonormal and yet not be the values of the polynomials. There the leverage
/// w·B_d is near 1, and a replay of the recurrence gives more than the construction did.
fn replay(basis: &mut Basis, measure: &Measure, leverage: &[f64], context: &Context) -> Result<()> {
    let mut rows: Vec<usize> = (0..measure.cloud.len()).collect();
    if rows.len() > REPLAYED {
        rows.select_nth_unstable_by(REPLAYED, |&a, &b| leverage[b].total_cmp(&leverage[a]));
        rows.truncate(REPLAYED);
    }
    let excess = basis.sweep_unchecked(&measure.cloud.select(&rows), Keep::Sums, context, |sample| {
        let excess =
            |i: usize, d| (sample.log_bergman(i, d) + 2.0 * measure.roots[rows[i]].ln()).exp() - leverage[rows[i]];
        (0..=basis.degree()).map(|d| (0..rows.len()).map(|i| excess(i, d)).fold(0.0, worst)).collect::<Vec<_>>()
    })?;
    for (defect, excess) in basis.defects.iter_mut().zip(&excess.0[0]) {
        *defect = defect.max(*excess);
    }
    Ok(())
}
