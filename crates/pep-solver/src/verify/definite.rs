//! Proofs that a matrix is positive definite, and that linear equations have a solution nearby.

use pep_float::DoubleDouble;

use super::{UNDERFLOW, rounding};
use crate::linear::{Cores, Matrix, Number, Real, SparseCholesky, Symmetric, length};

/// With more dense equations than this, double precision is tried first.
const MANY: usize = 200;

/// Whether every symmetric matrix that differs from this one by less than `diag(margins)`, in the
/// order of semidefinite matrices, is positive definite.
///
/// A Cholesky factorisation that runs to its end is exact for a matrix whose entry `(i, j)` is
/// within `gamma · sqrt(a_ii a_jj)` of the given one (Higham, Accuracy and Stability of Numerical
/// Algorithms, Theorem 10.3), and that difference is below `order · gamma · diag(a)`.
pub(super) fn is_definite<T: Real>(
    matrix: Matrix<T>,
    margin: impl Fn(usize) -> f64,
    cores: Cores,
) -> bool {
    stays_definite(Symmetric::Dense(matrix), margin, cores)
}

fn stays_definite<T: Real>(
    matrix: Symmetric<T>,
    margin: impl Fn(usize) -> f64,
    cores: Cores,
) -> bool {
    let order = matrix.order();
    let lowered = |i: usize, entry: T| {
        let own = 2.0 * order as f64 * rounding::<T>(order) * entry.float().abs();
        entry - T::from(margin(i) + own + UNDERFLOW)
    };
    matrix.with_diagonal(lowered).cholesky(cores).is_some()
}

/// Linear equations `A x = r`.
pub(super) struct Equations<T> {
    /// `A Aᵀ`.
    gram: Symmetric<T>,
    factor: Factor<T>,
    /// A guess at a number below its least eigenvalue.
    floor: f64,
}

/// A factor only makes guesses, so it has no more bits than it needs.
enum Factor<T> {
    Double(SparseCholesky<f64>),
    Coarse(SparseCholesky<DoubleDouble>),
    Full(SparseCholesky<T>),
}

/// A factor, and a guess from inverse iteration at a number below the least eigenvalue.
fn factored<T: Real>(matrix: Symmetric<T>, cores: Cores) -> Option<(SparseCholesky<T>, f64)> {
    let (order, factor) = (matrix.order(), matrix.cholesky(cores)?);
    let mut vector: Vec<T> = (0..order).map(|i| T::from((1.0 + (i * i) as f64).sin())).collect();
    for _ in 0..4 {
        let shrink = T::from(length(&vector).recip());
        vector = factor.solve(vector.iter().map(|entry| *entry * shrink).collect());
    }
    let floor = if order == 0 { 1.0 } else { 0.05 / length(&vector) };
    (floor > 0.0).then_some((factor, floor))
}

impl<T: Real> Equations<T> {
    pub fn new(gram: Symmetric<T>, cores: Cores) -> Option<Self> {
        let order = gram.order();
        let is_dear = order > MANY && matches!(gram, Symmetric::Dense(_));
        let double = is_dear.then(|| factored(gram.map(T::float), cores)).flatten();
        let blur = order as f64 * rounding::<f64>(order);
        if let Some((factor, floor)) = double.filter(|found| found.1 > blur) {
            return Some(Self { gram, factor: Factor::Double(factor), floor });
        }
        let is_finer = T::EPSILON < DoubleDouble::EPSILON;
        let coarse =
            is_finer.then(|| factored(gram.map(|entry| entry.wide().into()), cores)).flatten();
        let (factor, floor) = match coarse.filter(|found| found.1 > DoubleDouble::EPSILON) {
            Some((factor, floor)) => (Factor::Coarse(factor), floor),
            None => factored(gram.clone(), cores)
                .map(|(factor, floor)| (Factor::Full(factor), floor))?,
        };
        Some(Self { gram, factor, floor })
    }

    /// Whether the guess is proved, where each entry of `A Aᵀ` is right to `error`.
    pub fn are_independent(self, error: f64, cores: Cores) -> bool {
        let margin = self.floor + self.gram.order() as f64 * error;
        // Rounding an entry to double precision is one more of the errors that the factorisation
        // is allowed, and its bound has room for that.
        let is_coarse = matches!(self.factor, Factor::Double(_));
        is_coarse && stays_definite(self.gram.map(T::float), |_| margin, cores)
            || stays_definite(self.gram, |_| margin, cores)
    }

    /// `y`, such that `Aᵀ y` is about the shortest solution.
    pub fn weights(&self, right: &[T]) -> Vec<T> {
        match &self.factor {
            Factor::Full(factor) => factor.solve(right.to_vec()),
            Factor::Double(factor) => {
                let weights = factor.solve(right.iter().map(|entry| entry.float()).collect());
                weights.into_iter().map(T::from).collect()
            }
            Factor::Coarse(factor) => {
                let weights = factor.solve(right.iter().map(|entry| entry.wide().into()).collect());
                weights.into_iter().map(|weight| T::narrowed(weight.wide())).collect()
            }
        }
    }

    /// The length of the shortest solution is below this, if each entry of `right` is right to `error`
    /// and the equations [are independent](Self::are_independent).
    pub fn distance(&self, right: &[T], error: f64) -> f64 {
        1.001 * (length(right) + error * (right.len() as f64).sqrt()) / self.floor.sqrt()
    }
}
