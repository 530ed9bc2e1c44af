//! The Schur complement `<A_k, W A_l W>`, from the inner products of the named vectors under `W`.
//!
//! For rank-one terms `u vᵀ` and `p qᵀ` an entry is `(<u,p><v,q> + <u,q><v,p>) / 2`. Eight columns
//! are formed at once, so that every operand is one contiguous vector.

use rayon::prelude::*;

use super::rows::Row;
use crate::linear::{Cores, Matrix, Real, add_scaled, vectorized};

const LANES: usize = 8;
/// The multiplications of a matrix product that take as long as one entry here.
pub(super) const ENTRY_COST: usize = 60;

type Lanes<T> = [T; LANES];

/// The terms of all the rows, one after the other in memory.
struct Packed<T> {
    /// For each row, its first term and its first factor.
    starts: Vec<[usize; 2]>,
    /// How many factors each side of each term has.
    terms: Vec<[u32; 2]>,
    factors: Vec<(usize, T)>,
}

#[derive(Default)]
struct Scratch<T> {
    /// For each named vector: its products with the two sides of one term of each column.
    layer: Vec<[Lanes<T>; 2]>,
    sums: Vec<Lanes<T>>,
    products: Vec<T>,
}

/// Writes as many columns as `matrix` has, from the diagonal down, and leaves the rest as it was.
pub(super) fn form<T: Real>(
    matrix: &mut Matrix<T>,
    rows: &[&Row<T>],
    products: &Matrix<T>,
    cores: Cores,
) {
    let mut packed = Packed { starts: vec![[0, 0]], terms: Vec::new(), factors: Vec::new() };
    for row in rows {
        packed
            .terms
            .extend(row.terms.iter().map(|term| term.each_ref().map(|side| side.len() as u32)));
        packed.factors.extend(row.terms.iter().flatten().flatten());
        packed.starts.push([packed.terms.len(), packed.factors.len()]);
    }
    let scope = pep_cancel::Scope::current();
    let block = |scratch: &mut Scratch<T>, (index, columns): (usize, &mut [T])| {
        scope.checkpoint();
        if cores.are_cut_off() {
            return;
        }
        let first = index * LANES;
        let own = &rows[first..rows.len().min(first + LANES)];
        scratch.sums.clear();
        scratch.sums.resize(rows.len() - first, [T::default(); LANES]);
        for depth in 0..own.iter().map(|row| row.terms.len()).max().unwrap_or(0) {
            scratch.lay(own, depth, products);
            vectorized(
                #[inline(always)]
                || packed.add_entries(first, &scratch.layer, &mut scratch.sums),
            );
        }
        for (lane, column) in columns.chunks_mut(rows.len()).enumerate() {
            column[first..]
                .iter_mut()
                .zip(&scratch.sums)
                .for_each(|(entry, sums)| *entry = sums[lane]);
        }
    };
    let (entries, size) = (matrix.entries_mut(), LANES * rows.len().max(1));
    if cores.share(ENTRY_COST * T::COST * entries.len()) {
        entries.par_chunks_mut(size).enumerate().for_each_init(Scratch::default, block);
    } else {
        let mut scratch = Scratch::default();
        entries.chunks_mut(size).enumerate().for_each(|chunk| block(&mut scratch, chunk));
    }
}

impl<T: Real> Scratch<T> {
    fn lay(&mut self, columns: &[&Row<T>], depth: usize, products: &Matrix<T>) {
        let named = products.height();
        self.products.clear();
        self.products.resize(2 * LANES * named, T::default());
        for (lane, row) in columns.iter().enumerate() {
            for (side, factors) in row.terms.get(depth).into_iter().flatten().enumerate() {
                let (sum, scale) = (
                    &mut self.products[(side * LANES + lane) * named..][..named],
                    [0.5, 1.0][side],
                );
                factors
                    .iter()
                    .for_each(|&(v, c)| add_scaled(sum, c * T::from(scale), products.column(v)));
            }
        }
        let sums: [[&[T]; LANES]; 2] = [0, LANES].map(|first| {
            std::array::from_fn(|lane| &self.products[(first + lane) * named..][..named])
        });
        self.layer.resize(named, [[T::default(); LANES]; 2]);
        for (side, sums) in sums.iter().enumerate() {
            for (v, entry) in self.layer.iter_mut().enumerate() {
                (0..LANES).for_each(|lane| entry[side][lane] = sums[lane][v]);
            }
        }
    }
}

impl<T: Real> Packed<T> {
    #[inline(always)]
    fn add_entries(&self, first: usize, layer: &[[Lanes<T>; 2]], totals: &mut [Lanes<T>]) {
        let mut factors = &self.factors[self.starts[first][1]..];
        for (total, ends) in totals.iter_mut().zip(self.starts[first..].windows(2)) {
            let mut sums = *total;
            for &[left, right] in &self.terms[ends[0][0]..ends[1][0]] {
                let own;
                (own, factors) = factors.split_at((left + right) as usize);
                let (left, right) = own.split_at(left as usize);
                let (left, right) = (combination(left, layer), combination(right, layer));
                for lane in 0..LANES {
                    sums[lane] = sums[lane]
                        .plus_product(left[0][lane], right[1][lane])
                        .plus_product(left[1][lane], right[0][lane]);
                }
            }
            *total = sums;
        }
    }
}

#[inline(always)]
fn combination<T: Real>(factors: &[(usize, T)], layer: &[[Lanes<T>; 2]]) -> [Lanes<T>; 2] {
    let mut sums = [[T::default(); LANES]; 2];
    for &(v, c) in factors {
        for (sum, entry) in sums.as_flattened_mut().iter_mut().zip(layer[v].as_flattened()) {
            *sum = sum.plus_product(c, *entry);
        }
    }
    sums
}
