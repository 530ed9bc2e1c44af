//! Exact reductions that give both the problem and its dual an interior.
//!
//! The model has already substituted the vectors that must be zero. Here conditions that say nothing
//! are dropped, directions that no condition squares leave the Gram matrix, and scalars that
//! nothing ties down are removed. The supremum stays the same.

mod directions;
mod redundant;
mod release;
mod scalars;

use pep_float::Wide;
use pep_model::sdp::{Field, Form, Precise, Sdp, Sparse, merge};

use crate::linear::Matrix;
use crate::verify::{Multipliers, Point};

/// An SDP after the presolve, with the way back to the one that it came from.
#[derive(Clone)]
pub(crate) struct Reduced {
    pub sdp: Sdp<Precise>,
    /// Whether some conditions add up to `positive constant <= 0` by themselves.
    pub is_contradictory: bool,
    /// Whether a direction left the Gram matrix. The reduced problem's points are then limits of the
    /// original's, provided that their Gram matrix is definite.
    pub has_released: bool,
    conditions: Vec<Origin>,
    matrices: Vec<MatrixOrigin>,
    /// For each scalar, its original number.
    scalars: Vec<usize>,
    /// The conditions that were dropped for a scalar which can always meet them, and that scalar.
    absorbed: Vec<(usize, usize)>,
}

#[derive(Clone, Copy)]
struct Origin {
    number: usize,
    /// For an equality that stands for two inequalities: the other, and its ratio to this one.
    opposite: Option<(usize, f64)>,
}

#[derive(Clone)]
struct MatrixOrigin {
    index: usize,
    /// Each row as a combination of the original rows.
    rows: Vec<Sparse<Precise>>,
}

impl Reduced {
    /// Drops what is redundant, and keeps the Gram matrix as it is.
    pub fn tidied(sdp: Sdp<Precise>) -> Self {
        let origin = |(index, matrix): (usize, &pep_model::sdp::Matrix<Precise>)| MatrixOrigin {
            index,
            rows: (0..matrix.rows.len()).map(|row| vec![(row, Precise::one())]).collect(),
        };
        let mut reduced = Self {
            is_contradictory: false,
            has_released: false,
            conditions: (0..sdp.condition_count()).map(|number| Origin { number, opposite: None }).collect(),
            matrices: sdp.matrices.iter().enumerate().map(origin).collect(),
            scalars: (0..sdp.scalar_count()).collect(),
            absorbed: Vec::new(),
            sdp,
        };
        reduced.drop_redundant();
        reduced.tidied_again()
    }

    /// Drops what a change of the objective has made loose.
    pub fn tidied_again(mut self) -> Self {
        self.drop_loose_scalars();
        self
    }

    /// Also takes out every free direction that is found.
    pub fn released(mut self) -> Self {
        while let Some(directions) = directions::find(&self.sdp) {
            self.release(&directions);
            self.has_released = true;
            self.drop_loose_scalars();
            self.drop_redundant();
        }
        self
    }

    /// The relaxation that keeps only the conditions and the matrices with these flags.
    pub fn relaxed(&self, conditions: &[bool], matrices: &[bool]) -> Self {
        let mut relaxed = self.clone();
        relaxed.retain(conditions);
        relaxed.retain_matrices(matrices);
        relaxed.drop_loose_scalars();
        relaxed.released()
    }

    fn retain(&mut self, keep: &[bool]) {
        self.sdp.retain(|number| keep[number]);
        retain_flagged(&mut self.conditions, keep);
    }

    fn retain_matrices(&mut self, keep: &[bool]) {
        retain_flagged(&mut self.sdp.matrices, keep);
        retain_flagged(&mut self.matrices, keep);
    }

    /// Replaces a matrix `M` by `K M Kᵀ`, where `K` has these rows.
    fn restrict_matrix(&mut self, index: usize, rows: &[Sparse<Precise>]) {
        use pep_model::sdp::Element;
        let old = std::mem::take(&mut self.sdp.matrices[index].rows);
        let entry = |left: &Sparse<Precise>, right: &Sparse<Precise>| {
            let mut sum = Form::default();
            for ((i, a), (j, b)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
                sum.add(&a.times(b), &old[*i.max(j)][*i.min(j)]);
            }
            sum.merged()
        };
        let row = |(a, left)| rows[..=a].iter().map(|right| entry(left, right)).collect();
        self.sdp.matrices[index].rows = rows.iter().enumerate().map(row).collect();
        let origins = std::mem::take(&mut self.matrices[index].rows);
        let origin = |row: &Sparse<Precise>| {
            let parts = row.iter().flat_map(|(i, a)| origins[*i].iter().map(|(k, b)| (*k, a.times(b))));
            merge(parts.collect())
        };
        self.matrices[index].rows = rows.iter().map(origin).collect();
    }

    /// The multiplier of each condition of the original, and the dual of each of its matrices.
    pub fn original_multipliers<C>(&self, original: &Sdp<C>, found: &Multipliers) -> (Vec<f64>, Vec<Matrix<f64>>) {
        let mut conditions = vec![0.0; original.condition_count()];
        for (number, weight) in &found.conditions {
            let (origin, weight) = (self.conditions[*number], weight.to_f64());
            match origin.opposite.filter(|_| weight < 0.0) {
                Some((other, ratio)) => conditions[other] = weight / ratio,
                None => conditions[origin.number] = weight,
            }
        }
        let mut matrices: Vec<_> = original.matrices.iter().map(|m| Matrix::zeros(m.rows.len(), m.rows.len())).collect();
        let mut weights = found.entries.iter();
        for MatrixOrigin { index, rows } in &self.matrices {
            let places = (0..rows.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
            for ((a, b), weight) in places.zip(weights.by_ref()) {
                for ((i, left), (j, right)) in rows[a].iter().flat_map(|x| rows[b].iter().map(move |y| (x, y))) {
                    matrices[*index][(*i, *j)] += weight.to_f64() * left.float() * right.float();
                }
            }
        }
        (conditions, matrices.into_iter().map(Matrix::symmetrized).collect())
    }

    /// The same point with the scalars of the original, if no direction was released.
    pub fn original_point(&self, original: &Sdp<Precise>, point: &Point) -> Point {
        let mut scalars = vec![Wide::default(); original.scalar_count()];
        self.scalars.iter().zip(&point.scalars).for_each(|(&k, value)| scalars[k] = *value);
        scalars::restore(original, &self.absorbed, Point { basis: point.basis.clone(), scalars })
    }
}

fn retain_flagged<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut flags = keep.iter();
    items.retain(|_| flags.next() == Some(&true));
}
