//! Matrix products: faer's in double precision, our own in double-double, which faer cannot multiply.

use faer::linalg::matmul::triangular::{self, BlockStructure};
use faer::{Accum, MatMut, Par};
use pulp::{Arch, Simd, WithSimd};

use super::{Double, WideMut, WideRef};

/// Columns of the result that one pass keeps in registers.
const STRIP: usize = 4;

const NARROWEST_SHARE: usize = 48;
const LEAST_SHARED_WORK: usize = 4_000_000;

/// The entries of a product that are wanted. Others may be written too.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Whole,
    Lower,
}

/// Sets `target` to a·b, or with a `sign` of ±1 adds ±a·b to it, in the precision of `target`.
pub fn multiply(target: WideMut, part: Part, sign: Option<f64>, a: WideRef, b: WideRef) {
    let WideMut { high, low } = target;
    let Some(low) = low else {
        let mode = if sign.is_some() { Accum::Add } else { Accum::Replace };
        let (sign, full) = (sign.unwrap_or(1.0), BlockStructure::Rectangular);
        let wanted = if part == Part::Lower { BlockStructure::TriangularLower } else { full };
        return triangular::matmul(high, wanted, mode, a.high, full, b.high, full, sign, Par::Seq);
    };
    Arch::new().dispatch(Extended { high, low, part, sign, a, b });
}

/// `multiply` for a whole product. The cuts depend on the shapes alone, so every number of threads gives the same bits.
pub fn multiply_on_all_threads(target: WideMut, sign: Option<f64>, a: WideRef, b: WideRef) {
    let (rows, columns) = target.high.shape();
    let work = rows * columns * a.high.ncols() * if target.low.is_some() { 6 } else { 1 };
    if columns < 2 * NARROWEST_SHARE || work < LEAST_SHARED_WORK {
        return multiply(target, Part::Whole, sign, a, b);
    }
    let half = (columns / 2).next_multiple_of(STRIP);
    let (left, right) = target.split_at_column(half);
    rayon::join(
        || multiply_on_all_threads(left, sign, a, b.columns(0..half)),
        || multiply_on_all_threads(right, sign, a, b.columns(half..columns)),
    );
}

struct Extended<'t, 'a, 'b> {
    high: MatMut<'t, f64>,
    low: MatMut<'t, f64>,
    part: Part,
    sign: Option<f64>,
    a: WideRef<'a>,
    b: WideRef<'b>,
}

impl WithSimd for Extended<'_, '_, '_> {
    type Output = ();

    /// Each sum starts from an offset σ = 4‖a_i‖‖b_j‖ that no partial sum can cancel. The change of the running sum
    /// is then exact, and one more fused multiply-add recovers what the step rounded away.
    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let lanes = size_of::<S::f64s>() / size_of::<f64>();
        let (rows, depth, columns) = (self.a.high.nrows(), self.a.high.ncols(), self.b.high.ncols());
        let (mut strips, mut column_norms) = (vec![0.0; columns.next_multiple_of(STRIP) * depth * 2], vec![]);
        for first in (0..columns).step_by(STRIP) {
            let strip = &mut strips[first * depth * 2..][..STRIP * depth * 2];
            column_norms.extend(pack(self.b.transpose(), first, STRIP, strip));
        }
        let (mut panel, mut result) = (vec![0.0; lanes * depth * 2], vec![0.0; lanes * 2]);
        for first_row in (0..rows).step_by(lanes) {
            let row_norms = pack(self.a, first_row, lanes, &mut panel);
            let (row_norms, panel) = (S::as_simd_f64s(&row_norms).0[0], S::as_simd_f64s(&panel).0);
            let end = if self.part == Part::Lower { columns.min(first_row + lanes) } else { columns };
            for first in (0..end).step_by(STRIP) {
                let (mut offsets, mut errors) = ([row_norms; STRIP], [simd.splat_f64s(0.0); STRIP]);
                for (offset, norm) in offsets.iter_mut().zip(&column_norms[first..]) {
                    *offset = simd.mul_f64s(row_norms, simd.splat_f64s(4.0 * norm));
                }
                let mut sums = offsets;
                let strip = strips[first * depth * 2..].as_chunks::<{ 2 * STRIP }>().0;
                for (&[a_high, a_low], b) in panel.as_chunks::<2>().0.iter().zip(strip) {
                    for j in 0..STRIP {
                        let (b_high, b_low) = (simd.splat_f64s(b[j]), simd.splat_f64s(b[STRIP + j]));
                        let sum = simd.mul_add_f64s(a_high, b_high, sums[j]);
                        let error = simd.mul_add_f64s(a_high, b_high, simd.sub_f64s(sums[j], sum));
                        let error = simd.mul_add_f64s(a_low, b_high, simd.mul_add_f64s(a_high, b_low, error));
                        (sums[j], errors[j]) = (sum, simd.add_f64s(errors[j], error));
                    }
                }
                for j in 0..STRIP.min(columns - first) {
                    S::as_mut_simd_f64s(&mut result)
                        .0
                        .copy_from_slice(&[simd.sub_f64s(sums[j], offsets[j]), errors[j]]);
                    for lane in 0..lanes.min(rows - first_row) {
                        self.store((first_row + lane, first + j), Double::sum(result[lane], result[lanes + lane]));
                    }
                }
            }
        }
    }
}

impl Extended<'_, '_, '_> {
    #[inline(always)]
    fn store(&mut self, at: (usize, usize), value: Double) {
        let old = Double { high: self.high[at], low: self.low[at] };
        let new = self.sign.map_or(value, |sign| old + if sign < 0.0 { -value } else { value });
        (self.high[at], self.low[at]) = (new.high, new.low);
    }
}

/// Lays out `count` rows as their high parts, then their low parts, column after column. Returns their norms.
#[inline(always)]
fn pack(matrix: WideRef, first: usize, count: usize, packed: &mut [f64]) -> Vec<f64> {
    let mut norms = vec![0.0; count];
    for (j, column) in packed.chunks_exact_mut(2 * count).enumerate() {
        for i in 0..count.min(matrix.high.nrows() - first) {
            let entry = matrix.get(first + i, j);
            (column[i], column[count + i]) = (entry.high, entry.low);
            norms[i] += entry.high * entry.high;
        }
    }
    norms.iter_mut().for_each(|norm| *norm = norm.sqrt());
    norms
}

#[cfg(test)]
mod tests {
    use super::super::{Precision, Wide};
    use super::*;

    #[test]
    fn extended_products_match_exact_integer_arithmetic() {
        let integer = |i: usize, j: usize| ((i * 7919 + j * 104_729 + 1) as i128).pow(3) % (1 << 46) - (1 << 45);
        let a = Wide::from_fn(11, 37, Precision::Extended, |i, j| (integer(i, j) as f64).into());
        let b = Wide::from_fn(37, 6, Precision::Extended, |i, j| (integer(j + 20, i) as f64).into());
        let mut product = Wide::product(a.view(), b.view(), Precision::Extended);
        for (i, j) in (0..11).flat_map(|i| (0..6).map(move |j| (i, j))) {
            let exact: i128 = (0..37).map(|k| integer(i, k) * integer(j + 20, k)).sum();
            assert_eq!(product.get(i, j).high as i128 + product.get(i, j).low as i128, exact);
        }
        multiply(product.view_mut(), Part::Whole, Some(-1.0), a.view(), b.view());
        assert!(product.high().iter().all(|&entry| entry == 0.0));
    }
}
