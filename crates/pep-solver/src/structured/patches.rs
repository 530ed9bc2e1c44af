//! The preconditioner of the conjugate gradients where a proof is dense.
//!
//! The tight rows outside the Schur complement are split into patches, one for each sample. Each
//! patch is factored exactly, as if it alone joined the Schur complement. That takes `n⁴` operations
//! for `n²` rows, where one factor of them all would take `n⁶`.

use std::collections::HashMap;

use rayon::prelude::*;

use super::factor::Factor;
use super::rows::Row;
use crate::linear::{Cholesky, Cores, Real};

/// The rows of each patch, as places in the iterate.
#[derive(Default)]
pub(super) struct Plan<T> {
    pub patches: Vec<Vec<usize>>,
    /// By the number of their condition.
    pub rows: HashMap<usize, Row<T>>,
}

/// The factor of each patch, and its rows as places among those outside.
pub(super) struct Patches<T>(Vec<(Vec<usize>, Cholesky<T>)>);

impl<T: Real> Plan<T> {
    pub fn len(&self) -> usize {
        self.patches.iter().map(Vec::len).sum()
    }

    /// A patch that cannot be factored is left out.
    pub fn factored(
        &self,
        factor: &Factor<T>,
        held: &[Row<T>],
        ratios: &[T],
        number: impl Fn(usize) -> usize + Sync,
        cores: Cores,
    ) -> Patches<T> {
        let Factor::ByRows(factor) = factor else { return Patches(Vec::new()) };
        let scope = pep_cancel::Scope::current();
        let patch = |places: &Vec<usize>| {
            scope.checkpoint();
            let rows: Vec<_> = places.iter().map(|&k| &self.rows[&number(k)]).collect();
            let ratios: Vec<_> = places.iter().map(|&k| ratios[k]).collect();
            let factor = Some(cores.one())
                .filter(|cores| !cores.are_cut_off())
                .and_then(|cores| factor.beyond(held, &rows, &ratios, cores))?;
            Some((places.iter().map(|k| k - held.len()).collect(), factor))
        };
        Patches(match cores.share(T::COST * self.len() * held.len().pow(2)) {
            true => self.patches.par_iter().filter_map(patch).collect(),
            false => self.patches.iter().filter_map(patch).collect(),
        })
    }
}

impl<T: Real> Patches<T> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The changes of the multipliers that would remove these residuals if the patches, and the other
    /// rows, did not affect each other.
    pub fn solve(&self, rest: &[T], ratios: &[T]) -> Vec<T> {
        let mut changes: Vec<T> = rest.iter().zip(ratios).map(|(r, ratio)| *r / *ratio).collect();

        for (places, factor) in &self.0 {
            let own = factor.solve(places.iter().map(|&k| rest[k]).collect());
            places.iter().zip(own).for_each(|(&k, change)| changes[k] = change);
        }
        changes
    }
}
