//! The named vectors at a point, with a bound on the error of each.

use pep_float::Wide;
use pep_model::sdp::{Precise, Sdp, Sparse};

use super::rounding;
use crate::evaluate::MAX_TABULATED;
use crate::linear::{Cores, Matrix, Real, add_scaled, length, packed, triangle};

/// The relative error that is allowed for in each coefficient of the model, 2⁻²⁵⁶. They are
/// computed in 320 bits.
pub(super) const MODEL_ERROR: f64 = f64::from_bits((1023 - 256) << 52);
/// A vector that is this many times shorter than its terms is added up again in 320 bits.
const CANCELLATION: f64 = 1e6;

/// The coordinates of each named vector, as a column, given those of the basis. With them comes a
/// bound on the length of each one's error.
pub(crate) fn locate<T: Real>(sdp: &Sdp<Precise>, basis: &Matrix<Wide>) -> (Matrix<T>, Vec<f64>) {
    let narrow = basis.map(T::narrowed);
    let lengths: Vec<f64> = (0..basis.width()).map(|i| length(narrow.column(i))).collect();
    let mut vectors = Matrix::zeros(basis.height(), sdp.vectors.len());
    let error = |(v, terms): (usize, &Sparse<Precise>)| {
        let size: f64 = terms.iter().map(|(i, c)| c.value.to_f64().abs() * lengths[*i]).sum();
        let vector = vectors.column_mut(v);
        combine(vector, terms, &narrow);
        if size <= CANCELLATION * length(vector) || T::EPSILON < MODEL_ERROR {
            return rounding::<T>(terms.len()) * size;
        }
        let mut wide = vec![Wide::default(); vector.len()];
        combine(&mut wide, terms, basis);
        vector.iter_mut().zip(wide).for_each(|(entry, wide)| *entry = T::narrowed(wide));
        rounding::<Wide>(terms.len()) * size + rounding::<T>(0) * length(vector)
    };
    let errors = sdp.vectors.iter().enumerate().map(error).collect();
    (vectors, errors)
}

fn combine<T: Real>(sum: &mut [T], terms: &[(usize, Precise)], basis: &Matrix<T>) {
    for (i, c) in terms {
        add_scaled(sum, T::narrowed(c.value), basis.column(*i));
    }
}

/// The named vectors at a point that is known exactly, but only through their rounded coordinates.
pub(super) struct Coordinates<T> {
    pub vectors: Matrix<T>,
    errors: Vec<f64>,
}

impl<T: Real> Coordinates<T> {
    pub fn new(sdp: &Sdp<Precise>, basis: &Matrix<Wide>) -> Self {
        let (vectors, errors) = locate(sdp, basis);
        Self { vectors, errors }
    }

    /// For each vector an `l` that is at least its length, and so large that the error of an inner
    /// product, with that of its own rounding, is at most `2 · gamma · l · l'`.
    pub fn safe_lengths(&self, gamma: f64) -> Vec<f64> {
        let safe =
            |(v, error): (usize, &f64)| 1.001 * (length(self.vectors.column(v)) + error / gamma);
        self.errors.iter().enumerate().map(safe).collect()
    }

    /// The point whose coordinates are those of this one times `I + change`.
    pub fn moved(&self, change: &Matrix<T>, cores: Cores) -> Self {
        let mut vectors = change.times(&self.vectors, cores);
        vectors.add(T::from(1.0), &self.vectors);
        let growth = 1.001 + length(change.entries());
        let error = |(v, error): (usize, &f64)| {
            growth * (error + rounding::<T>(vectors.height()) * length(self.vectors.column(v)))
        };
        Self { errors: self.errors.iter().enumerate().map(error).collect(), vectors }
    }
}

/// `Σ weight · (u vᵀ + v uᵀ) / 2` over the terms `(u, v, weight)`.
pub(crate) fn outer_sum<T: Real>(
    vectors: &Matrix<T>,
    terms: impl Iterator<Item = (usize, usize, T)>,
    cores: Cores,
) -> Matrix<T> {
    let named = vectors.width();
    let mut partners = Matrix::zeros(vectors.height(), named);
    let mut add = |u: usize, v: usize, weight: T| {
        add_scaled(partners.column_mut(u), weight, vectors.column(v))
    };
    if named <= MAX_TABULATED {
        // The rules on pairs hold each product several times.
        let mut sums = vec![T::default(); packed(0, named)];
        terms.for_each(|(u, v, weight)| sums[packed(u, v)] += weight);
        triangle(named)
            .zip(sums)
            .filter(|term| term.1 != T::default())
            .for_each(|((u, v), weight)| add(u, v, weight));
    } else {
        terms.for_each(|(u, v, weight)| add(u, v, weight));
    }
    partners.times_transposed(vectors, cores).symmetrized()
}
