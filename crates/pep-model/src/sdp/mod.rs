//! The Gram SDP of a problem, with its conditions kept in factored form.
//!
//! The unknowns are a positive semidefinite Gram matrix `G` of `dimension` basis vectors, and some
//! free scalars `F`. The SDP maximises `objective(G, F)` subject to `condition(G, F) <= 0` (or
//! `== 0`) for every condition, and to every matrix inequality.
//!
//! This is the interface between the crates of the workspace, and `pep` does not export it.

mod form;
mod group;
mod labels;
mod locate;

use std::sync::Arc;

pub use form::Form;
pub use group::{Group, SCALAR_SLOTS, Shape, Site, Source, VECTOR_SLOTS};
pub(crate) use labels::Layout;
pub use labels::{ConditionId, FunctionLabel, Labels, Premises};

use crate::Relation;
pub use crate::field::*;
pub use crate::sample::Origin;

/// A Gram SDP with coefficients of type `T`: [`Precise`] for solving, `RBig` for proving, or `f64`.
#[derive(Debug, Clone)]
pub struct Sdp<T> {
    /// For each basis vector, a number that it shares with those of the same physical unit.
    pub basis_units: Vec<usize>,
    /// The same for each free scalar. Vectors and scalars never share a number.
    pub scalar_units: Vec<usize>,
    /// The named vectors that forms speak of, as sorted combinations of the basis. Some are empty.
    pub vectors: Vec<Vec<(usize, T)>>,
    /// The samples of all functions, in the order in which the method made them.
    pub sites: Vec<Site>,
    /// What is maximised.
    pub objective: Form<T>,
    /// The scalar conditions, numbered through the groups in order.
    pub groups: Vec<Group<T>>,
    /// The matrix inequalities.
    pub matrices: Vec<Matrix<T>>,
    /// Whether some class or step is modelled by necessary conditions only.
    pub relaxed: bool,
    /// Whether some coefficient is the rounding of an irrational number.
    pub rounded: bool,
    /// The names of things, and the way back to the problem's own expressions.
    pub labels: Arc<Labels>,
}

/// A symmetric matrix of forms that must be positive semidefinite.
#[derive(Debug, Clone)]
pub struct Matrix<T> {
    /// Who states it.
    pub source: Source,
    /// The name of its rule.
    pub rule: String,
    /// The lower triangle: row `i` has the `i + 1` entries up to the diagonal.
    pub rows: Vec<Vec<Form<T>>>,
}

impl<T: Field> Matrix<T> {
    /// Replaces this matrix `M` by `K M Kᵀ`, where `K` has these rows.
    pub fn restrict(&mut self, rows: &[Sparse<T>]) {
        let entry = |left: &Sparse<T>, right: &Sparse<T>| {
            let mut sum = Form::default();
            for ((i, a), (j, b)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
                sum.add(&a.times(b), &self.rows[*i.max(j)][*i.min(j)]);
            }
            sum.merged()
        };
        let row = |(a, left)| rows[..=a].iter().map(|right| entry(left, right)).collect();
        self.rows = rows.iter().enumerate().map(row).collect();
    }
}

impl<T> Sdp<T> {
    /// The size of the Gram matrix.
    pub fn dimension(&self) -> usize {
        self.basis_units.len()
    }

    /// The number of free scalars.
    pub fn scalar_count(&self) -> usize {
        self.scalar_units.len()
    }

    /// The number of scalar conditions.
    pub fn condition_count(&self) -> usize {
        self.groups.iter().map(Group::len).sum()
    }

    /// Every scalar condition in order, as its group and its place in that group.
    pub fn members(&self) -> impl Iterator<Item = (&Group<T>, usize)> {
        self.groups.iter().flat_map(|group| (0..group.len()).map(move |member| (group, member)))
    }

    /// The same SDP with every coefficient converted.
    pub fn map<U>(&self, convert: impl Fn(&T) -> U + Copy) -> Sdp<U> {
        let vector =
            |terms: &Vec<(usize, T)>| terms.iter().map(|(i, c)| (*i, convert(c))).collect();
        Sdp { vectors: self.vectors.iter().map(vector).collect(), ..self.map_forms(convert) }
    }

    /// The same with every named vector left empty, for a reader that has them in coordinates.
    pub fn map_forms<U>(&self, convert: impl Fn(&T) -> U + Copy) -> Sdp<U> {
        let row = |row: &Vec<Form<T>>| row.iter().map(|form| form.map(convert)).collect();
        let matrix = |matrix: &Matrix<T>| Matrix {
            source: matrix.source,
            rule: matrix.rule.clone(),
            rows: matrix.rows.iter().map(row).collect(),
        };
        Sdp {
            basis_units: self.basis_units.clone(),
            scalar_units: self.scalar_units.clone(),
            vectors: self.vectors.iter().map(|_| Vec::new()).collect(),
            sites: self.sites.clone(),
            objective: self.objective.map(convert),
            groups: self.groups.iter().map(|group| group.map(convert)).collect(),
            matrices: self.matrices.iter().map(matrix).collect(),
            relaxed: self.relaxed,
            rounded: self.rounded,
            labels: Arc::clone(&self.labels),
        }
    }

    /// Keeps these basis vectors, in order, and sets the others to zero.
    pub fn keep_basis(&mut self, kept: &[usize]) {
        let mut places = vec![None; self.dimension()];
        kept.iter().enumerate().for_each(|(place, &index)| places[index] = Some(place));
        for vector in &mut self.vectors {
            vector.retain_mut(|term| places[term.0].map(|place| term.0 = place).is_some());
        }
        self.basis_units = kept.iter().map(|&index| self.basis_units[index]).collect();
    }

    /// Adds a named vector, and returns its index.
    pub fn push_vector(&mut self, terms: Vec<(usize, T)>) -> usize {
        self.vectors.push(terms);
        self.vectors.len() - 1
    }

    /// Adds one condition after all the others.
    pub fn push(&mut self, rule: &str, relation: Relation, form: Form<T>) {
        let shape = Shape::Single { form, sites: Vec::new() };
        self.groups.push(Group {
            source: Source::Auxiliary,
            rule: rule.to_owned(),
            relation,
            shape,
        });
    }

    /// Keeps the conditions whose number passes `keep`, and numbers them anew in the same order.
    pub fn retain(&mut self, mut keep: impl FnMut(usize) -> bool) {
        let mut numbers = 0..;
        let mut next = || numbers.next().is_some_and(&mut keep);
        self.groups.retain_mut(|group| match &mut group.shape {
            Shape::Single { .. } => next(),
            Shape::Pairs { pairs, .. } => {
                pairs.retain(|_| next());
                !pairs.is_empty()
            }
        });
    }
}

impl<T: Element> Sdp<T> {
    /// One condition of a group, over the named vectors, with like terms merged.
    pub fn form(&self, group: &Group<T>, member: usize) -> Form<T> {
        pep_cancel::checkpoint();
        let mut form = group.instance(member, &self.sites);
        form.products
            .retain(|(u, v, _)| !self.vectors[*u].is_empty() && !self.vectors[*v].is_empty());
        form
    }

    /// The quadratic part of `form` over the basis: `(i, j, c)` with `i <= j` stands for
    /// `c * G[i][j]`, so the symmetric matrix of the form has `c / 2` off the diagonal.
    pub fn expand(&self, form: &Form<T>) -> Vec<(usize, usize, T)> {
        let mut products = Vec::new();
        for (u, v, weight) in &form.products {
            pep_cancel::checkpoint();
            for (i, left) in &self.vectors[*u] {
                let left = weight.times(left);
                products
                    .extend(self.vectors[*v].iter().map(|(j, right)| (*i, *j, left.times(right))));
            }
        }
        form::merge_products(products)
    }
}
