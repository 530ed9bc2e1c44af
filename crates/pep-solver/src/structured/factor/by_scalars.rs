//! The sparse factorisation of `aᵀ D⁻¹ a + ρ`, for a problem whose Gram matrix has left it entirely.
//! That happens when no condition squares a vector, as with Bregman distances.

use super::{System, raised, shifts};
use crate::linear::{Real, SparseCholesky, Symmetric};
use crate::structured::rows::{Row, combine_scalars};

/// An equality counts as an inequality that is this many times stiffer than a tight one. Refinement
/// removes the difference.
const EQUALITY_STIFFNESS: f64 = 1e4;

pub(in crate::structured) struct ByScalars<T> {
    /// The diagonal of `D⁻¹`.
    stiffness: Vec<T>,
    pub(super) proximal: Vec<T>,
    factor: SparseCholesky<T>,
}

impl<T: Real> ByScalars<T> {
    pub fn new(
        &System { rows, ratios, survey, mu, .. }: &System<T>,
        proximal: Vec<T>,
    ) -> Option<Self> {
        let stiffness = |(ratio, size): (&T, &f64)| match *ratio > T::default() {
            true => T::from(1.0) / *ratio,
            false => T::from(EQUALITY_STIFFNESS * (survey.price / size).powi(2) / mu),
        };
        let stiffness: Vec<T> = ratios.iter().zip(&survey.row_sizes).map(stiffness).collect();
        let weighted: Vec<_> =
            stiffness.iter().zip(rows).map(|(weight, row)| (*weight, &row.scalars[..])).collect();
        let matrix = Symmetric::of_rows(proximal.clone(), &weighted);
        let factor = shifts::<T>().find_map(|shift| {
            matrix
                .clone()
                .with_diagonal(|_, entry| raised(entry, shift))
                .cholesky(survey.frame.cores)
        })?;
        Some(Self { stiffness, proximal, factor })
    }

    pub fn solve(&self, rows: &[Row<T>], rest: &[T]) -> [Vec<T>; 2] {
        let (own, scalars) = rest.split_at(rows.len());
        let weights = own.iter().zip(&self.stiffness).map(|(rest, stiffness)| *rest * *stiffness);
        let pull = combine_scalars(rows.iter().zip(weights), scalars.len());
        let scalars = self
            .factor
            .solve(pull.iter().zip(scalars).map(|(pull, rest)| -*pull - *rest).collect());
        let multiplier = |k: usize| (own[k] + rows[k].linear(&scalars)) * self.stiffness[k];
        [(0..rows.len()).map(multiplier).collect(), scalars]
    }
}
