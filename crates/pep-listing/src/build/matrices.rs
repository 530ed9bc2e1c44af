//! The matrix inequalities of a listing.

use pep_model::{Constraint, Result, Scalar};

use super::{Builder, Rule};
use crate::data::Matrix;
use crate::graph::Terms;

impl Builder<'_> {
    /// A zero on the diagonal of a semidefinite matrix makes its row and its column zero, and leaves
    /// the problem no interior. So that is stated of the entries. Returns the other rows.
    pub(super) fn drop_zero_rows(&mut self, matrix: &Matrix) -> Result<Vec<usize>> {
        let rows = &matrix.rows;
        let (mut kept, mut place) = (Vec::from_iter(0..rows.len()), 0);
        while let Some(&i) = kept.get(place) {
            if !self.algebra.is_zero(rows[i][i])? {
                place += 1;
                continue;
            }
            kept.remove(place);
            for entry in kept.iter().flat_map(|&j| [rows[i][j], rows[j][i]]) {
                if !self.algebra.is_zero(entry)?
                    && let Some(equality) = self.algebra.annul(entry)?
                {
                    self.imply(matrix, "zero row", equality, vec![(1.0, entry)]);
                }
            }
            // An unknown that is now zero may be all of another entry of the diagonal.
            place = 0;
        }
        Ok(kept)
    }

    /// The inequality is on the symmetric part, so that its dual weighs both triangles alike.
    pub(super) fn state_matrix(&mut self, matrix: &Matrix, kept: &[usize]) -> Result<String> {
        let is_rule = matrix.function.is_some();
        let mut symmetric = vec![vec![Scalar::default(); kept.len()]; kept.len()];
        for (i, j) in (0..kept.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let (below, above) = (matrix.rows[kept[i]][kept[j]], matrix.rows[kept[j]][kept[i]]);
            let mut entry = self.algebra.scalar(below, is_rule)?;
            if below != above {
                let opposite = self.algebra.scalar(above, is_rule)?;
                let entries = vec![(1.0, below), (-1.0, above)];
                self.imply(matrix, "symmetry", entry.equals(&opposite), entries);
                entry = (entry + opposite) / 2;
            }
            (symmetric[i][j], symmetric[j][i]) = (entry.clone(), entry);
        }
        Ok(self.state(matrix.function, &matrix.name, Rule::Matrix(symmetric)))
    }

    fn imply(&mut self, matrix: &Matrix, what: &str, equality: Constraint, entries: Terms<f64>) {
        let name = format!("{what} of {}", matrix.name);
        let name = self.state(matrix.function, &name, Rule::Single(Vec::new(), equality));
        self.implied.push((name, entries));
    }
}
