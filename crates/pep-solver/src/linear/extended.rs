//! Products, Cholesky factors and triangular solves for any precision, from inner products of columns.

use std::borrow::Cow;

use rayon::prelude::*;

use super::{Cores, Matrix, Real, dot};

/// Columns are worked on this many at a time, so that the other operand is read from memory once
/// for all of them.
const PANEL: usize = 8;

/// Calls `work` with each panel of columns of this height, and the index of its first column.
fn for_panels<T: Real>(
    columns: &mut [T],
    height: usize,
    shared: bool,
    work: impl Fn(usize, &mut [T]) + Sync,
) {
    let run = |(index, panel): (usize, &mut [T])| work(index * PANEL, panel);
    if shared {
        columns.par_chunks_mut(PANEL * height.max(1)).enumerate().for_each(run);
    } else {
        columns.chunks_mut(PANEL * height.max(1)).enumerate().for_each(run);
    }
}

pub(super) fn multiply<T: Real>(
    [left, right]: [(&Matrix<T>, bool); 2],
    symmetric: bool,
    cores: Cores,
) -> Matrix<T> {
    let oriented = |matrix, as_it_is| {
        if as_it_is { Cow::Borrowed(matrix) } else { Cow::Owned(Matrix::transposed(matrix)) }
    };
    let (left, right) = (oriented(left.0, left.1), oriented(right.0, !right.1));
    let (height, width) = (left.width(), right.width());
    let mut result = Matrix::zeros(height, width);
    let shared = cores.share(T::COST * height * width * left.height());
    for_panels(result.entries_mut(), height, shared, |first, panel| {
        for i in if symmetric { first } else { 0 }..height {
            for (j, column) in (first..).zip(panel.chunks_mut(height)) {
                column[i] = dot(left.column(i), right.column(j));
            }
        }
    });
    if symmetric {
        result.mirror(true);
    }
    result
}

/// Leaves the factor in the lower triangle, and its transpose in the upper.
pub(super) fn factorize<T: Real>(matrix: &mut Matrix<T>, cores: Cores) -> bool {
    const BLOCK: usize = 8 * PANEL;
    let order = matrix.height();
    matrix.mirror(true);
    let mut reciprocals = Vec::with_capacity(order);
    for first in (0..order).step_by(BLOCK) {
        let last = order.min(first + BLOCK);
        let (done, block) = matrix.entries_mut()[..last * order].split_at_mut(first * order);
        let shared = cores.share(T::COST * first * first * BLOCK / 2);
        for_panels(block, order, shared, |_, panel| forward(done, order, &reciprocals, 0, panel));
        for j in first..last {
            let (done, column) = matrix.entries_mut()[..(j + 1) * order].split_at_mut(j * order);
            forward(done, order, &reciprocals, first, column);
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

/// Forward substitution in each column of `panel`, from row `from` to the last reciprocal pivot.
fn forward<T: Real>(factor: &[T], order: usize, reciprocals: &[T], from: usize, panel: &mut [T]) {
    for (i, reciprocal) in reciprocals.iter().enumerate().skip(from) {
        for column in panel.chunks_mut(order) {
            let known = dot(&factor[i * order..][..i], &column[..i]);
            column[i] = (column[i] - known) * *reciprocal;
        }
    }
}

pub(super) fn substitute<T: Real>(
    factor: &Matrix<T>,
    transposed: bool,
    right: &mut Matrix<T>,
    cores: Cores,
) {
    let order = factor.height();
    let reciprocals: Vec<T> = (0..order).map(|i| T::from(1.0) / factor[(i, i)]).collect();
    let shared = cores.share(T::COST * order * order * right.width() / 2);
    for_panels(right.entries_mut(), order, shared, |_, panel| {
        if !transposed {
            return forward(factor.entries(), order, &reciprocals, 0, panel);
        }

        for i in (0..order).rev() {
            for column in panel.chunks_mut(order) {
                let known = dot(&factor.column(i)[i + 1..], &column[i + 1..]);
                column[i] = (column[i] - known) * reciprocals[i];
            }
        }
    });
}
