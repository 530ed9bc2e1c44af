//! Dense linear algebra in three precisions: faer for `f64`, and inner products for the others.

mod cores;
mod extended;
mod matrix;
mod real;
mod sparse;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use cores::Cores;
pub(crate) use matrix::{Cholesky, Matrix};
pub(crate) use real::Real;
pub(crate) use sparse::{Elimination, SparseCholesky, Symmetric};

/// Runs an `#[inline(always)]` closure with the widest vector instructions of this processor.
#[inline(always)]
pub(crate) fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(work)
}

/// `target += factor * source`.
#[inline(never)]
pub(crate) fn add_scaled<T: Real>(target: &mut [T], factor: T, source: &[T]) {
    vectorized(
        #[inline(always)]
        || {
            for (total, term) in target.iter_mut().zip(source) {
                *total += factor * *term;
            }
        },
    );
}

/// The inner product.
#[inline(never)]
pub(crate) fn dot<T: Real>(left: &[T], right: &[T]) -> T {
    vectorized(
        #[inline(always)]
        || T::dot(left, right),
    )
}

/// The Euclidean length, in double precision.
pub(crate) fn length<T: Real>(vector: &[T]) -> f64 {
    vector.iter().map(|entry| entry.float().powi(2)).sum::<f64>().sqrt()
}
