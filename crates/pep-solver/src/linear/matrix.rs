//! A dense matrix, stored by columns.

use std::ops::{Index, IndexMut};

use pep_lapack::dense::{self, MatMut, MatRef};

use super::{Number, add_scaled, packed, triangle};

#[derive(Clone, Default)]
pub(crate) struct Matrix<T> {
    height: usize,
    width: usize,
    pub(super) entries: Vec<T>,
}

impl<T: Number> Matrix<T> {
    pub fn zeros(height: usize, width: usize) -> Self {
        Self { height, width, entries: vec![T::default(); height * width] }
    }

    /// A matrix in the same memory, whose entries mean nothing. Fresh memory is slow to touch.
    pub fn reshaped(mut self, height: usize, width: usize) -> Self {
        if self.entries.capacity() < height * width {
            drop(self);
            return Self::zeros(height, width);
        }
        self.entries.resize(height * width, T::default());
        Self { height, width, ..self }
    }

    /// One column.
    pub fn of_column(entries: Vec<T>) -> Self {
        Self { height: entries.len(), width: 1, entries }
    }

    pub fn from_fn(height: usize, width: usize, entry: impl Fn(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(height * width);
        (0..width).for_each(|j| entries.extend((0..height).map(|i| entry(i, j))));
        Self { height, width, entries }
    }

    pub fn diagonal(values: &[T]) -> Self {
        Self::from_fn(
            values.len(),
            values.len(),
            |i, j| if i == j { values[i] } else { T::default() },
        )
    }

    /// The symmetric matrix whose lower triangle is listed by rows.
    pub fn unpacked(order: usize, triangle: &[T]) -> Self {
        Self::from_fn(order, order, |i, j| triangle[packed(i, j)])
    }

    /// The lower triangle, by rows.
    pub fn packed(&self) -> impl Iterator<Item = T> {
        triangle(self.height).map(|place| self[place])
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    #[inline(always)]
    pub fn column(&self, j: usize) -> &[T] {
        &self.entries[j * self.height..][..self.height]
    }

    #[inline(always)]
    pub fn column_mut(&mut self, j: usize) -> &mut [T] {
        &mut self.entries[j * self.height..][..self.height]
    }

    pub fn map<U: Number>(&self, convert: impl Fn(T) -> U) -> Matrix<U> {
        let entries = self.entries.iter().map(|entry| convert(*entry)).collect();
        Matrix { height: self.height, width: self.width, entries }
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.width, self.height, |i, j| self[(j, i)])
    }

    /// Copies the lower triangle over the upper one, or the other way.
    pub fn mirror(&mut self, upwards: bool) {
        self.for_mirror_pairs(|upper, lower| if upwards { (lower, lower) } else { (upper, upper) });
    }

    /// `(self + selfᵀ) / 2`.
    pub fn symmetrized(mut self) -> Self {
        self.for_mirror_pairs(|upper, lower| [(upper + lower) * T::from(0.5); 2].into());
        self
    }

    /// Works in tiles that stay in the cache.
    fn for_mirror_pairs(&mut self, change: impl Fn(T, T) -> (T, T)) {
        const TILE: usize = 16;
        for first in (0..self.height).step_by(TILE) {
            for j in first..self.height {
                for i in first..j.min(first + TILE) {
                    (self[(i, j)], self[(j, i)]) = change(self[(i, j)], self[(j, i)]);
                }
            }
        }
    }

    /// `self += factor * other`.
    pub fn add(&mut self, factor: T, other: &Self) {
        add_scaled(&mut self.entries, factor, &other.entries);
    }

    /// `diag(factors) * self`.
    pub fn scaled_rows(&self, factors: &[T]) -> Self {
        let mut scaled = self.clone();
        for column in scaled.entries.chunks_mut(self.height.max(1)) {
            column.iter_mut().zip(factors).for_each(|(entry, factor)| *entry *= *factor);
        }
        scaled
    }
}

impl Matrix<f64> {
    pub fn view(&self) -> MatRef<'_> {
        MatRef::from_column_major_slice(&self.entries, self.height, self.width)
    }

    pub fn view_mut(&mut self) -> MatMut<'_> {
        MatMut::from_column_major_slice_mut(&mut self.entries, self.height, self.width)
    }

    /// The least eigenvalue of a symmetric matrix; zero if it is empty, and `None` unless it is finite.
    pub fn least_eigenvalue(&self) -> Option<f64> {
        if let [a, b, _, c] = self.entries[..] {
            return Some(0.5 * (a + c) - (0.5 * (a - c)).hypot(b))
                .filter(|least| least.is_finite());
        }
        Some(dense::eigenvalues(self.view(), dense::Cores::One)?.first().copied().unwrap_or(0.0))
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.entries[j * self.height + i]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline(always)]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.entries[j * self.height + i]
    }
}
