//! Linear equations and matrix inequalities, and what follows from them exactly.

use std::collections::HashSet;

use dashu_ratio::RBig;
use pep_model::sdp::{Echelon, Sparse, add_multiple, entry, merge};

use crate::blocks::Layout;
use crate::real::Real;
use crate::subspace::Subspace;

/// A combination of the unknowns, sorted by their numbers.
pub type Linear = Sparse<RBig>;

/// The unknown that stands for the number one.
pub const ONE: usize = 0;

/// The lower triangle of a symmetric matrix, by rows.
pub(crate) type Block = Vec<Vec<Linear>>;

/// Linear equations and matrix inequalities in some unknowns.
///
/// An equation is solved for its latest unknown, so early ones stay free and get simple values.
#[derive(Clone)]
pub struct System {
    /// Each unknown in terms of the free ones.
    values: Vec<Linear>,
    pub(crate) blocks: Vec<Block>,
    /// What must not be zero.
    positive: Vec<Linear>,
}

impl Default for System {
    fn default() -> Self {
        let one = vec![(ONE, RBig::ONE)];
        Self {
            values: vec![one.clone()],
            blocks: vec![vec![vec![one.clone()]]],
            positive: vec![one],
        }
    }
}

impl System {
    /// A new unknown.
    pub fn unknown(&mut self) -> usize {
        self.values.push(vec![(self.values.len(), RBig::ONE)]);
        self.values.len() - 1
    }

    /// Requires `linear = 0`.
    pub fn zero(&mut self, linear: &Linear) {
        pep_cancel::checkpoint();
        let equation = self.solved(linear);
        let Some((pivot, leading)) = equation.last() else { return };
        for value in &mut self.values[*pivot..] {
            if let Some(share) = entry(value, *pivot) {
                *value = add_multiple(value, &(-share / leading), &equation);
            }
        }
    }

    /// Requires `linear >= 0`. The search works best where that is about one.
    pub fn non_negative(&mut self, linear: Linear) {
        self.blocks.push(vec![vec![linear]]);
    }

    /// Requires `linear > 0`.
    pub fn positive(&mut self, linear: Linear) {
        self.positive.push(linear.clone());
        self.non_negative(linear);
    }

    /// Requires the symmetric matrix with this lower triangle to be positive semidefinite.
    pub fn semidefinite(&mut self, lower: Vec<Vec<Linear>>) {
        self.blocks.extend((!lower.is_empty()).then_some(lower));
    }

    /// A combination in terms of the unknowns that the equations leave free.
    pub fn solved(&self, linear: &Linear) -> Linear {
        let terms = linear.iter().flat_map(|(unknown, factor)| {
            self.values[*unknown].iter().map(move |(free, share)| (*free, factor * share))
        });
        merge(terms.collect())
    }

    pub(crate) fn values(&self) -> &[Linear] {
        &self.values
    }

    pub(crate) fn is_contradictory(&self) -> bool {
        self.positive.iter().any(|linear| self.solved(linear).is_empty())
    }

    pub(crate) fn free(&self) -> Vec<usize> {
        let is_free = |unknown: &usize| entry(&self.values[*unknown], *unknown).is_some();
        (0..self.values.len()).filter(is_free).collect()
    }

    /// Requires a block to vanish on these vectors, and drops the row at the pivot of each.
    pub(crate) fn make_singular(&mut self, block: usize, kernel: &[(usize, Sparse<RBig>)]) {
        let mut rows = std::mem::take(&mut self.blocks[block]);
        for ((_, vector), i) in kernel.iter().flat_map(|v| (0..rows.len()).map(move |i| (v, i))) {
            pep_cancel::checkpoint();
            let add = |sum: Linear, (j, c): &(usize, RBig)| {
                add_multiple(&sum, c, &rows[i.max(*j)][i.min(*j)])
            };
            self.zero(&vector.iter().fold(Vec::new(), add));
        }
        let mut pivots: Vec<usize> = kernel.iter().map(|vector| vector.0).collect();
        pivots.sort_unstable();
        for &pivot in pivots.iter().rev() {
            rows.remove(pivot);
            rows[pivot..].iter_mut().for_each(|row| drop(row.remove(pivot)));
        }
        self.blocks[block] = rows;
    }

    /// Draws the conclusions that need no search, in `self` and in `twin`, which has the same blocks
    /// and fewer equations.
    pub(crate) fn simplify(&mut self, mut twin: Option<&mut Self>) {
        loop {
            let mut kernels = self.zero_diagonals();
            if kernels.iter().all(Vec::is_empty) {
                kernels = self.blocks.iter().map(|block| self.common_kernel(block)).collect();
            }
            if kernels.iter().all(Vec::is_empty) || self.is_contradictory() {
                return;
            }
            twin.iter_mut().for_each(|twin| twin.make_all_singular(&kernels));
            self.make_all_singular(&kernels);
        }
    }

    pub(crate) fn make_all_singular(&mut self, kernels: &[Vec<(usize, Sparse<RBig>)>]) {
        kernels.iter().enumerate().for_each(|(block, kernel)| self.make_singular(block, kernel));
        self.blocks.retain(|block| !block.is_empty());
    }

    /// The diagonal entries that are zero, or a sum of terms that cannot be positive.
    fn zero_diagonals(&self) -> Vec<Vec<(usize, Sparse<RBig>)>> {
        let diagonal =
            |block: &Block| block.iter().enumerate().map(|(i, row)| self.solved(&row[i])).collect();
        let diagonals: Vec<Vec<Linear>> = self.blocks.iter().map(diagonal).collect();
        let alone = diagonals.iter().flatten().filter(|entry| entry.len() == 1);
        let signs: HashSet<_> = alone.map(|entry| (entry[0].0, entry[0].1 > RBig::ZERO)).collect();
        let is_zero =
            |entry: &Linear| entry.iter().all(|(u, c)| signs.contains(&(*u, *c < RBig::ZERO)));
        let kernel = |diagonal: &Vec<Linear>| {
            let rows = (0..diagonal.len()).filter(|i| is_zero(&diagonal[*i]));
            rows.map(|i| (i, vec![(i, RBig::ONE)])).collect()
        };
        diagonals.iter().map(kernel).collect()
    }

    /// The vectors on which a block vanishes whatever the free unknowns are.
    fn common_kernel(&self, block: &Block) -> Vec<(usize, Sparse<RBig>)> {
        let (size, mut echelon) = (block.len(), Echelon::default());
        for i in (0..size).filter(|_| size > 1) {
            pep_cancel::checkpoint();
            let mut terms = Vec::new();
            for j in 0..size {
                terms.extend(
                    self.solved(&block[i.max(j)][i.min(j)]).into_iter().map(|(u, c)| (u, j, c)),
                );
            }
            terms.sort_by_key(|term| (term.0, term.1));
            for row in terms.chunk_by(|a, b| a.0 == b.0) {
                echelon.insert(row.iter().map(|term| (term.1, term.2.clone())).collect());
                if echelon.rows.len() == size {
                    return Vec::new();
                }
            }
        }
        if size > 1 { echelon.kernel(size) } else { Vec::new() }
    }

    /// The blocks as the free unknowns vary, with one column for each of those.
    pub(crate) fn subspace<R: Real>(&self, free: &[usize]) -> Subspace<R> {
        let layout = Layout(self.blocks.iter().map(Vec::len).collect());
        let length = layout.length();
        let mut columns = vec![vec![R::default(); length + free.len() + 1]; free.len()];
        for (block, (size, start)) in self.blocks.iter().zip(layout.blocks()) {
            for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                for (unknown, share) in self.solved(&block[i][j]) {
                    let column = &mut columns[free.partition_point(|other| *other < unknown)];
                    column[start + i * size + j] = R::nearest(&share);
                    column[start + j * size + i] = column[start + i * size + j];
                }
            }
        }
        columns
            .iter_mut()
            .enumerate()
            .for_each(|(place, column)| column[length + place] = 1.0.into());
        Subspace { layout, columns }
    }
}
