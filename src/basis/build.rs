//! Runs the recurrence on a measure's own points: one pass over the tiles for each degree.

use faer::{Mat, MatMut, MatRef};
use rayon::prelude::*;

use super::damping::Shadow;
use super::frame::Frame;
use super::step::{InnerProducts, PROBES, Size, Step};
use super::tile::{Layout, TILE_ROWS, Tile};
use super::{Basis, Keep, Measure, USELESS_DEFECT, WANTED_DEFECT, space_dimension};
use crate::array::Cloud;
use crate::array::dense::{add_product, add_squares, noise, worst};
use crate::array::wide::{Double, Part, Precision, Wide, multiply};
use crate::context::Context;
use crate::error::Result;

const MOST_GROUPS: usize = 16;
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
    let leverage: Vec<f64> = groups.into_iter().flat_map(|group| group.tiles).flat_map(|tile| tile.leverage).collect();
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

/// What a pass adds up over the points.
struct Sums {
    /// [Q_d, Y]ᵀ[P, Y], of which the part on and below the diagonal of the whole is valid.
    gram: Wide,
    probes: f64,
    /// The inner products of Q_d with a random combination of the blocks that have left the window.
    forgotten: Vec<f64>,
}

impl Sums {
    fn add(&mut self, other: &Self) {
        self.gram.add(&other.gram);
        self.probes += other.probes;
        self.forgotten.iter_mut().zip(&other.forgotten).for_each(|(sum, term)| *sum += term);
    }

    /// An entry of the Gram matrix of [P, Y], with one index at least in [Q_d, Y].
    fn inner(&self, i: usize, j: usize, parts: usize) -> Double {
        let older = self.gram.ncols() - self.gram.nrows();
        let real = |i: usize, j: usize| self.gram.get(i.max(j) - older, i.min(j));
        match (parts, (i + j) % 2) {
            (1, _) => real(i, j),
            (_, 0) => real(i, j) + real(i ^ 1, j ^ 1),
            _ => real(i, j) + -real(i ^ 1, j ^ 1),
        }
    }

    fn defect(&self) -> f64 {
        self.forgotten.iter().map(|sum| sum.abs()).fold((self.probes / PROBES as f64).sqrt(), worst)
    }
}

struct Member {
    tile: Tile,
    leverage: Vec<f64>,
    forgotten: Vec<f64>,
}

/// Tiles that one thread sums in order. Their number depends on the points alone, and so do the rounding errors.
struct Group {
    tiles: Vec<Member>,
    scratch: Wide,
    sums: Sums,
}

impl Group {
    fn cover(
        measure: &Measure,
        frame: &Frame,
        sizes: &[usize],
        precision: Precision,
        context: &Context,
    ) -> Result<Vec<Self>> {
        let count = measure.cloud.len();
        let groups = 1 << (count / (6 * TILE_ROWS)).clamp(1 + usize::from(count > TILE_ROWS), MOST_GROUPS).ilog2();
        let tiles_each = count.div_ceil(groups * TILE_ROWS);
        let rows = count.div_ceil(groups * tiles_each).next_multiple_of(12);
        let layout = Layout::new(frame, sizes, false, rows, precision);
        let (width, fresh) = (layout.width * layout.parts, (1 + layout.variables) * layout.block * layout.parts);
        let stored: f64 = sizes.iter().map(|&size| (size * layout.parts + PROBES) as f64).sum();
        let doubles = width as f64 * ((groups * tiles_each * rows) as f64 + ((groups + 4) * fresh) as f64 + stored);
        context.reserve(&format!("a basis of degree {}", sizes.len() - 1), doubles * precision.doubles() as f64)?;

        let member = |index: usize| {
            let mut tile = Tile::new(layout);
            // Padding repeats the last point, with weight zero.
            let row = |point: usize| (point.min(count - 1), measure.roots.get(point).copied().unwrap_or(0.0));
            tile.load(frame, &measure.cloud, |i| row(index * rows + i));
            context.poll().map(|()| Member { tile, leverage: vec![0.0; rows], forgotten: vec![0.0; rows] })
        };
        let group = |index: usize| {
            let tiles = (index * tiles_each..(index + 1) * tiles_each).map(member).collect::<Result<_>>()?;
            let sums = Sums { gram: Wide::zeros(fresh, width, precision), probes: 0.0, forgotten: vec![] };
            Ok(Self { tiles, scratch: layout.scratch(), sums })
        };
        (0..groups).into_par_iter().map(group).collect()
    }

    /// Forms Q_d by `step`, and sums the inner products of the `fresh` columns, Q_d and maybe Y, with all.
    fn pass(&mut self, step: Option<&Step>, degree: usize, fresh: usize, context: &Context) -> Result<()> {
        let Self { tiles, scratch, sums } = self;
        for (index, Member { tile, leverage, forgotten }) in tiles.iter_mut().enumerate() {
            context.poll()?;
            let rows = tile.layout.rows;
            if let Some(step) = step {
                if !tile.layout.complex_basis {
                    let leaving = tile.columns(0..tile.older_columns()).high;
                    let mixture = Mat::from_fn(leaving.ncols(), 1, |i, _| noise(degree, i));
                    add_product(
                        MatMut::from_column_major_slice_mut(forgotten, rows, 1),
                        1.0,
                        leaving,
                        mixture.as_ref(),
                    );
                }
                tile.advance(&step.coefficients, true, scratch);
            }
            let (older, block) = (tile.older_columns(), tile.newest().len() / rows);
            if index == 0 {
                sums.gram.reset(fresh, older + fresh);
                (sums.probes, sums.forgotten) = (0.0, vec![0.0; block]);
            }
            if step.is_some() {
                sums.probes += scratch.high()[block * rows..][..PROBES * rows].iter().map(|x| x * x).sum::<f64>();
            }
            add_squares(leverage, tile.newest());
            add_product(
                MatMut::from_column_major_slice_mut(&mut sums.forgotten, block, 1),
                1.0,
                tile.columns(older..older + block).high.transpose(),
                MatRef::from_column_major_slice(forgotten, rows, 1),
            );
            if fresh > block {
                tile.multiply_by_coordinates();
            }
            let left = tile.columns(older..older + fresh).transpose();
            for (part, columns) in [(Part::Whole, 0..older), (Part::Lower, older..older + fresh)] {
                multiply(sums.gram.view_mut().columns(columns.clone()), part, Some(1.0), left, tile.columns(columns));
            }
        }
        Ok(())
    }
}
