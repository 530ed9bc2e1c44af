//! Multipliers with all that the presolve found, from which the prover makes an exact identity.

use pep_float::Wide;
use pep_model::sdp::{Precise, Sdp, Sparse};

use crate::answer::Dual;
use crate::linear::Matrix;

/// Multipliers in full precision, on the part of the problem that the presolve kept.
#[derive(Debug, Clone)]
pub struct Outline {
    /// The conditions that may have a weight, by their numbers in order, and those weights.
    pub conditions: Vec<(usize, Wide)>,
    /// The same for the matrix inequalities.
    pub matrices: Vec<MatrixDual>,
    /// The directions on which the dual slack vanishes, each after its pivot. Each is one at its own
    /// pivot, and zero at those before it.
    pub directions: Vec<(usize, Sparse<Precise>)>,
}

/// The dual matrix `Kᵀ Z K` of a matrix inequality.
#[derive(Debug, Clone)]
pub struct MatrixDual {
    /// The number of the matrix inequality.
    pub index: usize,
    /// The rows of `K`.
    pub rows: Vec<Sparse<Wide>>,
    /// The lower triangle of `Z`.
    pub weights: Vec<Vec<Wide>>,
}

impl MatrixDual {
    /// `Kᵀ Z K`, for a matrix inequality of this order.
    pub(crate) fn expanded(&self, order: usize) -> Matrix<Wide> {
        let rows = self.rows.iter().enumerate();
        let terms =
            Vec::from_iter(rows.flat_map(|(a, row)| row.iter().map(move |(i, c)| (a, *i, *c))));
        let mut whole = Matrix::zeros(order, order);
        for &(a, i, left) in &terms {
            for &(b, j, right) in &terms {
                whole[(i, j)] += self.weights[a.max(b)][a.min(b)] * left * right;
            }
        }
        whole
    }
}

impl Outline {
    /// The multipliers of every condition and matrix, in double precision.
    pub(crate) fn dual<C>(&self, sdp: &Sdp<C>, value: f64) -> Dual {
        let mut multipliers = vec![0.0; sdp.condition_count()];
        self.conditions.iter().for_each(|(number, weight)| multipliers[*number] = weight.to_f64());
        let zeros = |order: usize| vec![vec![0.0; order]; order];
        let mut matrices: Vec<_> =
            sdp.matrices.iter().map(|matrix| zeros(matrix.rows.len())).collect();
        for dual in &self.matrices {
            let whole = dual.expanded(matrices[dual.index].len()).map(Wide::to_f64);
            matrices[dual.index] = (0..whole.width()).map(|j| whole.column(j).to_vec()).collect();
        }
        Dual { value, multipliers, matrices }
    }
}
