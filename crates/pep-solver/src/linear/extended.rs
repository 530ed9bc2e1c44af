//! Products, Cholesky factors and triangular solves for any precision, from inner products of columns.

use std::borrow::Cow;

use pep_float::{DoubleDouble, Wide};
use rayon::prelude::*;

use super::number::{RUN, accumulate};
use super::{Cores, Matrix, Number, dot, vectorized};

/// Columns are worked on this many at a time, side by side in vector registers.
const PANEL: usize = 16;

/// A number of more than 53 bits.
pub(crate) trait Extended: Number {
    /// The [inner products](Number::dot) of `vector` with the first `width` columns of `rows`.
    fn dots(vector: &[Self], rows: &[[Self; PANEL]], width: usize) -> [Self; PANEL];
}

impl Extended for DoubleDouble {
    #[inline(always)]
    fn dots(vector: &[Self], rows: &[[Self; PANEL]], _: usize) -> [Self; PANEL] {
        let (mut high, mut low) = ([0.0; PANEL], [0.0; PANEL]);
        for (vector, rows) in vector.chunks(RUN).zip(rows.chunks(RUN)) {
            for (a, row) in vector.iter().zip(rows) {
                for lane in 0..PANEL {
                    accumulate(&mut high[lane], &mut low[lane], *a, row[lane]);
                }
            }
            for lane in 0..PANEL {
                Self { high: high[lane], low: low[lane] } = Self::sum(high[lane], low[lane]);
            }
        }
        std::array::from_fn(|lane| Self { high: high[lane], low: low[lane] })
    }
}

impl Extended for Wide {
    fn dots(vector: &[Self], rows: &[[Self; PANEL]], width: usize) -> [Self; PANEL] {
        let dot = |lane: usize| Wide::dot(vector.iter().zip(rows.iter().map(|row| &row[lane])));
        std::array::from_fn(|lane| if lane < width { dot(lane) } else { Self::default() })
    }
}

/// Some columns, stored by rows.
struct Panel<T> {
    rows: Vec<[T; PANEL]>,
    width: usize,
}

impl<T: Extended> Panel<T> {
    fn new(columns: &[T], height: usize) -> Self {
        let mut rows = vec![[T::default(); PANEL]; height];
        for (lane, column) in columns.chunks(height).enumerate() {
            rows.iter_mut().zip(column).for_each(|(row, entry)| row[lane] = *entry);
        }
        Self { rows, width: columns.len() / height }
    }

    fn store(&self, columns: &mut [T]) {
        for (lane, column) in columns.chunks_mut(self.rows.len()).enumerate() {
            column.iter_mut().zip(&self.rows).for_each(|(entry, row)| *entry = row[lane]);
        }
    }

    /// The inner product of `vector` with the start of each column.
    fn dots(&self, vector: &[T]) -> [T; PANEL] {
        vectorized(
            #[inline(always)]
            || T::dots(vector, &self.rows, self.width),
        )
    }

    /// One row of a forward substitution, given the factor's entries left of the diagonal.
    fn settle(&mut self, known: &[T], reciprocal: T) {
        let (row, sums) = (known.len(), self.dots(known));
        let entries = self.rows[row][..self.width].iter_mut().zip(sums);
        vectorized(
            #[inline(always)]
            || entries.for_each(|(entry, sum)| *entry = (*entry - sum) * reciprocal),
        );
    }
}

/// Calls `work` with each panel of columns of this height, and the index of its first column.
fn for_panels<T: Extended>(
    columns: &mut [T],
    height: usize,
    shared: bool,
    work: impl Fn(usize, &mut [T]) + Sync,
) {
    let scope = pep_cancel::Scope::current();
    let run = |(index, panel): (usize, &mut [T])| {
        scope.checkpoint();
        work(index * PANEL, panel);
    };
    if shared {
        columns.par_chunks_mut(PANEL * height.max(1)).enumerate().for_each(run);
    } else {
        columns.chunks_mut(PANEL * height.max(1)).enumerate().for_each(run);
    }
}

pub(super) fn multiply<T: Extended>(
    [left, right]: [(&Matrix<T>, bool); 2],
    symmetric: bool,
    cores: Cores,
) -> Matrix<T> {
    let oriented = |matrix, as_it_is| {
        if as_it_is { Cow::Borrowed(matrix) } else { Cow::Owned(Matrix::transposed(matrix)) }
    };
    let (left, right) = (oriented(left.0, left.1), oriented(right.0, !right.1));
    let (height, width, depth) = (left.width(), right.width(), left.height());
    let mut result = Matrix::zeros(height, width);
    if depth == 0 {
        return result;
    }
    let shared = cores.share(T::COST * height * width * depth);
    for_panels(result.entries_mut(), height, shared, |first, columns| {
        let panel =
            Panel::new(&right.entries()[first * depth..][..columns.len() / height * depth], depth);
        for i in if symmetric { first } else { 0 }..height {
            let sums = panel.dots(left.column(i));
            columns.chunks_mut(height).zip(sums).for_each(|(column, sum)| column[i] = sum);
        }
    });
    if symmetric {
        result.mirror(true);
    }
    result
}

/// Leaves the factor in the lower triangle, and its transpose in the upper.
pub(super) fn factorize<T: Extended>(matrix: &mut Matrix<T>, cores: Cores) -> bool {
    let order = matrix.height();
    matrix.mirror(true);
    let mut reciprocals = Vec::with_capacity(order);
    let is_shared = |done: usize| cores.share(T::COST * done * done * PANEL);
    while reciprocals.len() < order {
        if cores.are_cut_off() {
            return false;
        }
        let first = reciprocals.len();
        let panels = if is_shared(first) { rayon::current_num_threads() } else { 1 };
        let last = order.min(first + panels * PANEL);
        let (done, block) = matrix.entries_mut()[..last * order].split_at_mut(first * order);
        for_panels(block, order, panels > 1, |_, columns| {
            forward(done, order, &reciprocals, columns)
        });
        for j in first..last {
            let (done, column) = matrix.entries_mut()[..(j + 1) * order].split_at_mut(j * order);
            forward_one(done, &reciprocals, first, column);
            let pivot = column[j] - dot(&column[..j], &column[..j]);
            if !(pivot > T::default() && pivot.float().is_finite()) {
                return false;
            }
            column[j] = pivot.sqrt();
            reciprocals.push(T::from(1.0) / column[j]);
        }
    }
    matrix.mirror(false);
    true
}

/// Forward substitution in a panel of columns, up to the last reciprocal pivot.
fn forward<T: Extended>(factor: &[T], order: usize, reciprocals: &[T], columns: &mut [T]) {
    let mut panel = Panel::new(columns, order);
    for (i, reciprocal) in reciprocals.iter().enumerate() {
        panel.settle(&factor[i * order..][..i], *reciprocal);
    }
    panel.store(columns);
}

/// The same in one column, from the row `first` on.
fn forward_one<T: Extended>(factor: &[T], reciprocals: &[T], first: usize, column: &mut [T]) {
    for (i, reciprocal) in reciprocals.iter().enumerate().skip(first) {
        let known = dot(&factor[i * column.len()..][..i], &column[..i]);
        column[i] = (column[i] - known) * *reciprocal;
    }
}

pub(super) fn substitute<T: Extended>(
    factor: &Matrix<T>,
    transposed: bool,
    right: &mut Matrix<T>,
    cores: Cores,
) {
    let order = factor.height();
    let reciprocals: Vec<T> = (0..order).map(|i| T::from(1.0) / factor[(i, i)]).collect();
    let shared = cores.share(T::COST * order * order * right.width() / 2);
    for_panels(right.entries_mut(), order, shared, |_, columns| match transposed {
        false if columns.len() == order => forward_one(factor.entries(), &reciprocals, 0, columns),
        false => forward(factor.entries(), order, &reciprocals, columns),
        true => {
            for i in (0..order).rev() {
                for column in columns.chunks_mut(order) {
                    let known = dot(&factor.column(i)[i + 1..], &column[i + 1..]);
                    column[i] = (column[i] - known) * reciprocals[i];
                }
            }
        }
    });
}
