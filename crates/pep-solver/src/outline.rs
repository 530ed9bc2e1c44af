//! Multipliers with all that the presolve found, from which the prover makes an exact identity.

use pep_float::Wide;
use pep_model::sdp::{Sdp, Sparse};

use crate::answer::Dual;

/// Multipliers in full precision, on the part of the problem that the presolve kept.
#[derive(Debug, Clone)]
pub struct Outline {
    /// The conditions that may have a weight, by their numbers in order, and those weights.
    pub conditions: Vec<(usize, Wide)>,
    /// The same for the matrix inequalities.
    pub matrices: Vec<MatrixDual>,
    /// The directions on which the dual slack vanishes, each after its pivot. Each is one at its own
    /// pivot, and zero at those before it.
    pub directions: Vec<(usize, Sparse<Wide>)>,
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

impl Outline {
    /// The multipliers of every condition and matrix, in double precision.
    pub(crate) fn dual<C>(&self, sdp: &Sdp<C>, value: f64) -> Dual {
        let mut multipliers = vec![0.0; sdp.condition_count()];
        self.conditions.iter().for_each(|(number, weight)| multipliers[*number] = weight.to_f64());
        let zeros = |order: usize| vec![vec![0.0; order]; order];
        let mut matrices: Vec<_> =
            sdp.matrices.iter().map(|matrix| zeros(matrix.rows.len())).collect();
        for MatrixDual { index, rows, weights } in &self.matrices {
            let terms = || {
                rows.iter()
                    .enumerate()
                    .flat_map(|(a, row)| row.iter().map(move |(i, c)| (a, *i, c.to_f64())))
            };
            for (a, i, left) in terms() {
                for (b, j, right) in terms() {
                    matrices[*index][i][j] += weights[a.max(b)][a.min(b)].to_f64() * left * right;
                }
            }
        }
        Dual { value, multipliers, matrices }
    }
}
