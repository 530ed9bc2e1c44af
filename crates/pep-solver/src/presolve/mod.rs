//! Exact reductions that give both the problem and its dual an interior.
//!
//! The model has already substituted the vectors that must be zero. Here conditions that say nothing
//! are dropped, directions that no condition squares leave the Gram matrix, and scalars that
//! nothing ties down are removed. The supremum stays the same.

mod defined;
mod differences;
mod directions;
mod guesses;
mod names;
mod observed;
mod redundant;
mod release;
mod scalars;
mod slackened;
mod slopes;

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Instant;

use pep_float::Wide;
use pep_model::Relation;
use pep_model::presolve::Substitution;
use pep_model::sdp::{Element, Field, Form, Precise, Sdp, Shape, Source, Sparse, entry, merge};

use directions::Direction;
pub(crate) use directions::{Candidate, kernel};
pub(crate) use redundant::objective_as_equalities;
pub(crate) use slopes::slopes;

use crate::clusters::Cluster;
use crate::outline::{MatrixDual, Outline};
use crate::verify::{Multipliers, PrimalPoint};

/// An SDP after the presolve, with the way back to the one that it came from.
#[derive(Clone)]
pub(crate) struct Reduced {
    pub sdp: Sdp<Precise>,
    /// Whether some conditions add up to `positive constant <= 0` by themselves.
    pub is_contradictory: bool,
    /// The directions that left the Gram matrix, each after its pivot, in the original basis.
    released: Vec<(usize, Sparse<Precise>)>,
    /// For each basis vector, its original number.
    basis: Vec<usize>,
    /// For each condition, its original number.
    conditions: Vec<usize>,
    /// For an equality that stands for two inequalities, by the original number of one: the other,
    /// and its ratio to the one.
    opposites: HashMap<usize, (usize, Wide)>,
    matrices: Vec<MatrixProvenance>,
    /// For each scalar, its original number.
    scalars: Vec<usize>,
    /// The conditions that were dropped for a scalar which can always meet them, and that scalar.
    absorbed: Vec<(usize, usize)>,
    /// The conditions that were found to say nothing, or to be equalities.
    tight: Vec<usize>,
    definitions: Vec<defined::Definition>,
    /// Whether conditions were dropped that a point does not meet as it is.
    has_unmet: bool,
    /// From then on, nothing more is looked for. Every reduction may be left out.
    end: Option<Instant>,
}

#[derive(Clone)]
struct MatrixProvenance {
    index: usize,
    /// Each row as a combination of the original rows.
    rows: Vec<Sparse<Precise>>,
}

impl Reduced {
    /// Drops what is redundant, and keeps the Gram matrix as it is.
    pub fn tidied(mut sdp: Sdp<Precise>, end: Option<Instant>) -> Self {
        names::share(&mut sdp);
        differences::name(&mut sdp);
        let origin =
            |(index, matrix): (usize, &pep_model::sdp::Matrix<Precise>)| MatrixProvenance {
                index,
                rows: (0..matrix.rows.len()).map(|row| vec![(row, Precise::one())]).collect(),
            };
        let mut reduced = Self {
            is_contradictory: false,
            released: Vec::new(),
            basis: (0..sdp.dimension()).collect(),
            conditions: (0..sdp.condition_count()).collect(),
            opposites: HashMap::new(),
            matrices: sdp.matrices.iter().enumerate().map(origin).collect(),
            scalars: (0..sdp.scalar_count()).collect(),
            absorbed: Vec::new(),
            tight: Vec::new(),
            has_unmet: false,
            end,
            definitions: Vec::new(),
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

    /// Also takes out every free direction that is found, and the inequalities that no proof can use.
    pub fn released(mut self) -> Self {
        loop {
            while let Some(directions) = guesses::find(&self.sdp, &|| self.is_late()) {
                self.release(&directions);
            }
            if self.is_late() {
                return self;
            }
            let count = self.conditions.len();
            if !self.released.is_empty() {
                self.substitute_defined();
            }
            if self.conditions.len() == count {
                self.retain(&slackened::tight(&self.sdp));
            }
            if self.conditions.len() == count {
                return self;
            }
            self.has_unmet = true;
            self.drop_loose_scalars();
            self.drop_redundant();
        }
    }

    /// The relaxation that keeps only the conditions and the matrices with these flags.
    pub fn relaxed(&self, conditions: &[bool], matrices: &[bool]) -> Self {
        let mut relaxed = self.clone();
        relaxed.retain(conditions);
        relaxed.retain_matrices(matrices);
        relaxed.drop_loose_scalars();
        relaxed.released()
    }

    /// The relaxation without these clusters, in the same basis. The other scalars keep their order.
    pub fn without_clusters(&self, clusters: &[Cluster]) -> Self {
        let sdp = &self.sdp;
        let [mut groups, mut matrices, mut scalars] =
            [sdp.groups.len(), sdp.matrices.len(), sdp.scalar_count()].map(|n| vec![true; n]);
        for cluster in clusters {
            cluster.groups.iter().for_each(|&index| groups[index] = false);
            cluster.matrices.iter().for_each(|&index| matrices[index] = false);
            cluster.scalars.iter().for_each(|&index| scalars[index] = false);
        }
        let flags = sdp.groups.iter().zip(&groups);
        let conditions: Vec<bool> =
            flags.flat_map(|(group, kept)| std::iter::repeat_n(*kept, group.len())).collect();
        // Nearly all is left out, so this is far quicker than a clone.
        let mut relaxed = Self {
            sdp: Sdp {
                groups: flagged(&sdp.groups, &groups),
                matrices: flagged(&sdp.matrices, &matrices),
                basis_units: sdp.basis_units.clone(),
                scalar_units: sdp.scalar_units.clone(),
                vectors: sdp.vectors.clone(),
                sites: sdp.sites.clone(),
                objective: sdp.objective.clone(),
                labels: Arc::clone(&sdp.labels),
                ..*sdp
            },
            conditions: flagged(&self.conditions, &conditions),
            matrices: flagged(&self.matrices, &matrices),
            released: self.released.clone(),
            basis: self.basis.clone(),
            opposites: self.opposites.clone(),
            scalars: self.scalars.clone(),
            absorbed: self.absorbed.clone(),
            tight: self.tight.clone(),
            definitions: self.definitions.clone(),
            ..*self
        };
        relaxed.retain_scalars(&scalars);
        relaxed
    }

    /// The original numbers of the inequalities that a strictly feasible point need not leave slack.
    pub fn tight(&self) -> &[usize] {
        &self.tight
    }

    /// The relaxation without the directions that `space` keeps, and with no inequality but the `tight`.
    pub fn without_space(&self, space: &Substitution<Precise>, tight: &[usize]) -> Self {
        let direction = |(own, &pivot): (usize, &usize)| {
            let parts = space
                .images
                .iter()
                .enumerate()
                .filter_map(|(i, image)| Some((i, *entry(image, own)?)));
            Direction::unexamined(&self.sdp, pivot, parts.collect())
        };
        let mut keep: Vec<bool> =
            self.sdp.members().map(|(group, _)| group.relation == Relation::Zero).collect();
        tight
            .iter()
            .filter(|&&number| number < self.conditions.len())
            .for_each(|&number| keep[number] = true);
        let mut reduced = self.clone();
        reduced.retain(&keep);
        reduced.release(&space.kept.iter().enumerate().map(direction).collect::<Vec<_>>());
        reduced.released()
    }

    fn is_late(&self) -> bool {
        pep_cancel::checkpoint();
        self.end.is_some_and(|end| Instant::now() >= end)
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
        self.sdp.matrices[index].restrict(rows);
        let origins = std::mem::take(&mut self.matrices[index].rows);
        let origin = |row: &Sparse<Precise>| {
            let parts =
                row.iter().flat_map(|(i, a)| origins[*i].iter().map(|(k, b)| (*k, a.times(b))));
            merge(parts.collect())
        };
        self.matrices[index].rows = rows.iter().map(origin).collect();
    }

    /// Whether the reduced problem's points only stand for the original's, which lie far out along a free
    /// direction or a ray of the scalars. Their Gram matrix must then be definite.
    pub fn is_limit(&self) -> bool {
        self.has_unmet || !self.released.is_empty()
    }

    /// These multipliers in the terms of the original.
    pub fn outline(&self, found: &Multipliers) -> Outline {
        let mut weights = vec![Wide::default(); self.conditions.len()];
        // A condition past these only fixed a trace, and a proof of a sign holds without it.
        let own = found.conditions.iter().filter(|term| term.0 < self.conditions.len());
        own.for_each(|(number, weight)| weights[*number] = *weight);
        let mut conditions = Vec::new();
        let defining = self.defining_weights(&weights);
        for (number, weight) in self.conditions.iter().copied().zip(weights).chain(defining) {
            let opposite = self.opposites.get(&number).copied();
            let turned = opposite.filter(|_| weight.is_negative());
            conditions.push((number, if turned.is_some() { Wide::default() } else { weight }));
            conditions.extend(opposite.map(|(other, ratio)| {
                (other, if turned.is_some() { weight / ratio } else { Wide::default() })
            }));
        }
        conditions.sort_unstable_by_key(|condition| condition.0);
        let mut entries = found.entries.iter();
        let matrix = |MatrixProvenance { index, rows }: &MatrixProvenance| {
            let mut entry = |is_diagonal: bool| {
                entries.next().map_or(Wide::default(), |x| x.scaled(-i32::from(!is_diagonal)))
            };
            MatrixDual {
                index: *index,
                rows: rows
                    .iter()
                    .map(|row| row.iter().map(|(i, c)| (*i, c.value)).collect())
                    .collect(),
                weights: (0..rows.len())
                    .map(|a| (0..=a).map(|b| entry(a == b)).collect())
                    .collect(),
            }
        };
        let matrices = self.matrices.iter().map(matrix).collect();
        Outline { conditions, matrices, directions: self.released.clone() }
    }

    /// The same point with the scalars of the original, if no direction was released.
    pub fn original_point(&self, original: &Sdp<Precise>, point: &PrimalPoint) -> PrimalPoint {
        let mut scalars = vec![Wide::default(); original.scalar_count()];
        self.scalars.iter().zip(&point.scalars).for_each(|(&k, value)| scalars[k] = *value);
        scalars::restore(
            original,
            &self.absorbed,
            PrimalPoint { basis: point.basis.clone(), scalars },
        )
    }
}

pub(crate) fn flagged<T: Clone>(items: &[T], keep: &[bool]) -> Vec<T> {
    items.iter().zip(keep).filter(|pair| *pair.1).map(|pair| pair.0.clone()).collect()
}

fn retain_flagged<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut flags = keep.iter();
    items.retain(|_| flags.next() == Some(&true));
}

/// Visits each form, with whether it is a rule's template and whether a class listed it.
pub(crate) fn for_each_form(
    sdp: &mut Sdp<Precise>,
    mut visit: impl FnMut(&mut Form<Precise>, bool, bool),
) {
    let is_class = |source| matches!(source, Source::Function(_));
    visit(&mut sdp.objective, false, false);
    for group in &mut sdp.groups {
        match &mut group.shape {
            Shape::Single { form, .. } => visit(form, false, is_class(group.source)),
            Shape::Pairs { template, .. } => visit(template, true, false),
        }
    }
    for matrix in &mut sdp.matrices {
        matrix
            .rows
            .iter_mut()
            .flatten()
            .for_each(|form| visit(form, false, is_class(matrix.source)));
    }
}
