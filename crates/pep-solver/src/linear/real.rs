//! Products and Cholesky factors in each precision.

use pep_float::DoubleDouble;
use pep_lapack::dense;

use super::extended::{self, Extended};
use super::{Cores, Matrix, Number, vector};

/// Up to this order, a plain loop multiplies sooner than faer chooses a kernel.
const TINY: usize = 2;

/// A number with its matrix kernels.
pub(crate) trait Real: Number {
    /// The type in which this one's answers are verified.
    type Finer: Real;

    /// The product of two matrices, each transposed if its flag says so.
    fn multiply(factors: [(&Matrix<Self>, bool); 2], symmetric: bool, cores: Cores)
    -> Matrix<Self>;

    /// Replaces the lower triangle by its Cholesky factor, and says whether there is one.
    fn factorize(matrix: &mut Matrix<Self>, cores: Cores) -> bool;

    /// Solves with a factor that [`factorize`](Self::factorize) left, or with its transpose.
    fn substitute(factor: &Matrix<Self>, transposed: bool, right: &mut Matrix<Self>, cores: Cores);
}

impl Real for f64 {
    type Finer = DoubleDouble;

    fn multiply(factors: [(&Matrix<f64>, bool); 2], symmetric: bool, cores: Cores) -> Matrix<f64> {
        let [left, right] =
            factors.map(|(m, flip)| if flip { m.view().transpose() } else { m.view() });
        if left.nrows().max(left.ncols()).max(right.ncols()) <= TINY {
            let entry =
                |i: usize, j: usize| (0..left.ncols()).map(|k| left[(i, k)] * right[(k, j)]).sum();
            let entry =
                |i: usize, j: usize| if symmetric && i < j { entry(j, i) } else { entry(i, j) };
            return Matrix::from_fn(left.nrows(), right.ncols(), entry);
        }
        let mut result = Matrix::zeros(left.nrows(), right.ncols());
        let multiply = if symmetric { dense::multiply_symmetric } else { dense::multiply };
        multiply(result.view_mut(), left, right, cores.count);
        result
    }

    fn factorize(matrix: &mut Matrix<f64>, cores: Cores) -> bool {
        dense::cholesky_while(matrix.view_mut(), cores.count, &|| !cores.are_cut_off())
    }

    fn substitute(factor: &Matrix<f64>, transposed: bool, right: &mut Matrix<f64>, cores: Cores) {
        match right.width() {
            1 => vector::substitute(factor, transposed, right.entries_mut()),
            _ => dense::triangular_solve(factor.view(), transposed, right.view_mut(), cores.count),
        }
    }
}

impl<T: Extended> Real for T {
    type Finer = T;

    fn multiply(factors: [(&Matrix<T>, bool); 2], symmetric: bool, cores: Cores) -> Matrix<T> {
        extended::multiply(factors, symmetric, cores)
    }

    fn factorize(matrix: &mut Matrix<T>, cores: Cores) -> bool {
        extended::factorize(matrix, cores)
    }

    fn substitute(factor: &Matrix<T>, transposed: bool, right: &mut Matrix<T>, cores: Cores) {
        extended::substitute(factor, transposed, right, cores);
    }
}

impl<T: Real> Matrix<T> {
    /// `self * other`.
    pub fn times(&self, other: &Self, cores: Cores) -> Self {
        T::multiply([(self, false), (other, false)], false, cores)
    }

    /// `self * otherᵀ`.
    pub fn times_transposed(&self, other: &Self, cores: Cores) -> Self {
        T::multiply([(self, false), (other, true)], false, cores)
    }

    /// `selfᵀ * self`: the inner products of the columns.
    pub fn gram(&self, cores: Cores) -> Self {
        T::multiply([(self, true), (self, false)], true, cores)
    }

    /// `selfᵀ * middle * self`, for a symmetric `middle`.
    pub fn congruence(&self, middle: &Self, cores: Cores) -> Self {
        T::multiply([(self, true), (&middle.times(self, cores), false)], true, cores)
    }

    /// The factorisation of the symmetric matrix with this lower triangle, if it is positive definite.
    pub fn cholesky(mut self, cores: Cores) -> Option<Cholesky<T>> {
        T::factorize(&mut self, cores).then_some(Cholesky { factor: self, cores })
    }
}

/// The `L` of `L Lᵀ`.
pub(crate) struct Cholesky<T> {
    factor: Matrix<T>,
    cores: Cores,
}

impl<T: Real> Cholesky<T> {
    /// Gives its memory back.
    pub fn spent(self) -> Matrix<T> {
        self.factor
    }

    pub fn lower(&self) -> Matrix<T> {
        let order = self.factor.height();
        Matrix::from_fn(
            order,
            order,
            |i, j| if i >= j { self.factor[(i, j)] } else { T::default() },
        )
    }

    /// `L⁻¹ right`, or `L⁻ᵀ right`.
    pub fn divide(&self, transposed: bool, mut right: Matrix<T>) -> Matrix<T> {
        T::substitute(&self.factor, transposed, &mut right, self.cores);
        right
    }

    /// The same for a vector.
    pub fn divide_vector(&self, transposed: bool, entries: Vec<T>) -> Vec<T> {
        self.divide(transposed, Matrix::of_column(entries)).entries
    }

    /// `(L Lᵀ)⁻¹ right`.
    pub fn solve(&self, right: Vec<T>) -> Vec<T> {
        self.divide_vector(true, self.divide_vector(false, right))
    }
}
