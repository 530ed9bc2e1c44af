//! The Schur complement `<A_k, W A_l W>`, from the inner products of the named vectors under `W`.
//!
//! For rank-one terms `u vᵀ` and `p qᵀ` an entry is `(<u,p><v,q> + <u,q><v,p>) / 2`. Eight columns
//! are formed at once, so that every operand is one contiguous vector.

use rayon::prelude::*;

use super::rows::Row;
use crate::linear::{Cores, Matrix, Real, vectorized};

const LANES: usize = 8;
/// The multiplications of a matrix product that take as long as one entry here.
pub(super) const ENTRY_COST: usize = 60;

type Lanes<T> = [T; LANES];

/// The lower triangle.
pub(super) fn form<T: Real>(rows: &[Row<T>], products: &Matrix<T>, cores: Cores) -> Matrix<T> {
    let mut matrix = Matrix::zeros(rows.len(), rows.len());
    let block = |scratch: &mut Vec<[Lanes<T>; 2]>, (index, columns): (usize, &mut [T])| {
        vectorized(
            #[inline(always)]
            || fill_block(columns, rows, index * LANES, products, scratch),
        );
    };
    let (entries, size) = (matrix.entries_mut(), LANES * rows.len().max(1));
    if cores.share(ENTRY_COST * T::COST * rows.len().pow(2)) {
        entries.par_chunks_mut(size).enumerate().for_each_init(Vec::new, block);
    } else {
        let mut scratch = Vec::new();
        entries.chunks_mut(size).enumerate().for_each(|chunk| block(&mut scratch, chunk));
    }
    matrix
}

#[inline(always)]
fn fill_block<T: Real>(
    columns: &mut [T],
    rows: &[Row<T>],
    first: usize,
    products: &Matrix<T>,
    layer: &mut Vec<[Lanes<T>; 2]>,
) {
    let own = &rows[first..rows.len().min(first + LANES)];
    for depth in 0..own.iter().map(|row| row.terms.len()).max().unwrap_or(0) {
        // For each named vector: its products with the two factors of this term of each column.
        layer.clear();
        layer.resize(products.height(), [[T::default(); LANES]; 2]);
        for (lane, row) in own.iter().enumerate() {
            let Some(term) = row.terms.get(depth) else { continue };
            for (side, (factors, scale)) in term.iter().zip([0.5, 1.0]).enumerate() {
                for &(v, c) in factors {
                    let c = c * T::from(scale);
                    for (entry, product) in layer.iter_mut().zip(products.column(v)) {
                        entry[side][lane] += c * *product;
                    }
                }
            }
        }
        for (k, row) in rows.iter().enumerate().skip(first) {
            let sums = entries(row, layer);
            for lane in 0..own.len() {
                columns[lane * rows.len() + k] += sums[lane];
            }
        }
    }
}

#[inline(always)]
fn entries<T: Real>(row: &Row<T>, layer: &[[Lanes<T>; 2]]) -> Lanes<T> {
    let mut sums = [T::default(); LANES];
    for [left, right] in &row.terms {
        let (left, right) = (combination(left, layer), combination(right, layer));
        for lane in 0..LANES {
            sums[lane] += left[0][lane] * right[1][lane] + left[1][lane] * right[0][lane];
        }
    }
    sums
}

#[inline(always)]
fn combination<T: Real>(factors: &[(usize, T)], layer: &[[Lanes<T>; 2]]) -> [Lanes<T>; 2] {
    let mut sums = [[T::default(); LANES]; 2];
    for &(v, c) in factors {
        for (sum, entry) in sums.as_flattened_mut().iter_mut().zip(layer[v].as_flattened()) {
            *sum += c * *entry;
        }
    }
    sums
}
