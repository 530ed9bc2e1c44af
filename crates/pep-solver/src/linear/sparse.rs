//! `L D Lᵀ` of a sparse definite matrix in any precision. The shortest column is eliminated first,
//! for as long as that is cheaper than a dense factorisation of the rest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Cholesky, Cores, Matrix, Real};

/// One sparse update takes as long as this many dense ones.
const SPARSE_COST: usize = 100;

/// The entries of a column that are off the diagonal, in any order.
type Column<T> = Vec<(usize, T)>;

/// A symmetric matrix, in either storage.
#[derive(Clone)]
pub(crate) enum Symmetric<T> {
    /// The lower triangle.
    Dense(Matrix<T>),
    Sparse {
        diagonal: Vec<T>,
        columns: Vec<Column<T>>,
    },
}

impl<T: Real> Symmetric<T> {
    /// `diag(diagonal) + Σ weight · row rowᵀ`.
    pub fn of_rows(mut diagonal: Vec<T>, rows: &[(T, &[(usize, T)])]) -> Self {
        let mut uses = vec![Vec::new(); diagonal.len()];
        for &(weight, row) in rows {
            row.iter().for_each(|&(j, c)| uses[j].push((row, c * weight)));
        }
        let (mut columns, mut places) = (Vec::new(), vec![usize::MAX; uses.len()]);
        for (j, uses) in uses.iter().enumerate() {
            let mut column: Column<T> = Vec::new();
            for (i, entry) in
                uses.iter().flat_map(|(row, weight)| row.iter().map(|&(i, c)| (i, c * *weight)))
            {
                match column.get_mut(places[i]).filter(|term| term.0 == i) {
                    Some(term) => term.1 += entry,
                    None if i == j => diagonal[j] += entry,
                    None => {
                        places[i] = column.len();
                        column.push((i, entry));
                    }
                }
            }
            columns.push(column);
        }
        Self::Sparse { diagonal, columns }
    }

    pub fn order(&self) -> usize {
        match self {
            Self::Dense(matrix) => matrix.height(),
            Self::Sparse { diagonal, .. } => diagonal.len(),
        }
    }

    /// The matrix with each entry of its diagonal replaced, given its index.
    pub fn with_diagonal(mut self, new: impl Fn(usize, T) -> T) -> Self {
        for i in 0..self.order() {
            let entry = match &mut self {
                Self::Dense(matrix) => &mut matrix[(i, i)],
                Self::Sparse { diagonal, .. } => &mut diagonal[i],
            };
            *entry = new(i, *entry);
        }
        self
    }

    /// `None` unless the matrix is positive definite.
    pub fn cholesky(self, cores: Cores) -> Option<SparseCholesky<T>> {
        match self {
            Self::Dense(matrix) => Some(SparseCholesky {
                pivots: Vec::new(),
                rest: (0..matrix.height()).collect(),
                dense: matrix.cholesky(cores)?,
            }),
            Self::Sparse { diagonal, columns } => SparseCholesky::new(diagonal, columns, cores),
        }
    }
}

pub(crate) struct SparseCholesky<T> {
    /// Each pivot's index and value, and its column when it was eliminated.
    pivots: Vec<(usize, T, Column<T>)>,
    rest: Vec<usize>,
    dense: Cholesky<T>,
}

impl<T: Real> SparseCholesky<T> {
    fn new(mut diagonal: Vec<T>, mut columns: Vec<Column<T>>, cores: Cores) -> Option<Self> {
        let order = diagonal.len();
        let mut queue: BinaryHeap<_> =
            columns.iter().enumerate().map(|(j, column)| Reverse((column.len(), j))).collect();
        let (mut pivots, mut is_left, mut places) =
            (Vec::new(), vec![true; order], vec![usize::MAX; order]);
        while let Some(Reverse((length, j))) = queue.pop() {
            if !is_left[j] || length != columns[j].len() {
                continue;
            }
            if SPARSE_COST * length.pow(2) > (order - pivots.len()).pow(2) {
                break;
            }
            let (pivot, column) = (
                Some(diagonal[j]).filter(|pivot| *pivot > T::default())?,
                std::mem::take(&mut columns[j]),
            );
            for &(i, entry) in &column {
                let (factor, other) = (entry / pivot, &mut columns[i]);
                diagonal[i] -= factor * entry;
                other.retain(|term| term.0 != j);
                other.iter().enumerate().for_each(|(place, term)| places[term.0] = place);
                for &(k, value) in column.iter().filter(|term| term.0 != i) {
                    match other.get_mut(places[k]).filter(|term| term.0 == k) {
                        Some(term) => term.1 -= factor * value,
                        None => other.push((k, -factor * value)),
                    }
                }
                queue.push(Reverse((other.len(), i)));
            }
            is_left[j] = false;
            pivots.push((j, pivot, column));
        }
        let rest: Vec<usize> = (0..order).filter(|&j| is_left[j]).collect();
        rest.iter().enumerate().for_each(|(place, &j)| places[j] = place);
        let mut dense = Matrix::zeros(rest.len(), rest.len());
        for (place, &j) in rest.iter().enumerate() {
            dense[(place, place)] = diagonal[j];
            columns[j].iter().for_each(|&(i, entry)| dense[(places[i], place)] = entry);
        }
        Some(Self { pivots, rest, dense: dense.cholesky(cores)? })
    }

    pub fn solve(&self, mut right: Vec<T>) -> Vec<T> {
        for (j, pivot, column) in &self.pivots {
            let own = right[*j] / *pivot;
            column.iter().for_each(|&(i, entry)| right[i] -= entry * own);
        }
        let rest = self.dense.solve(self.rest.iter().map(|&j| right[j]).collect());
        self.rest.iter().zip(rest).for_each(|(&j, value)| right[j] = value);
        for (j, pivot, column) in self.pivots.iter().rev() {
            right[*j] =
                column.iter().fold(right[*j], |sum, &(i, entry)| sum - entry * right[i]) / *pivot;
        }
        right
    }
}
