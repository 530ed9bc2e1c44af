//! The dual problem: weights on conditions such that
//! `objective - sum(weight * condition) = bound - <S, G>` with `S` positive semidefinite.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use dashu_ratio::RBig;
use pep_model::Relation;
use pep_model::sdp::Form;

use crate::context::Context;
use crate::equations::{Kernel, Row, add_multiple, dot};
use crate::fractions::float;
use crate::numeric::Matrix;

/// A weight of less importance is rounded, and may be moved, as if it had this much.
pub(crate) const MINOR: f64 = 1e-2;

/// What a weight multiplies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// The condition with this number.
    Scalar(usize),
    /// An entry of a matrix inequality, whose weights form a positive semidefinite matrix.
    Entry {
        matrix: usize,
        row: usize,
        column: usize,
    },
    Objective,
}

pub(crate) struct Term {
    pub role: Role,
    /// Whether its weight may be negative.
    pub signed: bool,
    pub exact: Form<RBig>,
    pub float: Form<f64>,
    pub size: f64,
    /// The samples that it is about.
    pub sites: Vec<usize>,
}

impl Term {
    pub fn is_scalar(&self) -> bool {
        matches!(self.role, Role::Scalar(_))
    }
}

/// The dual points that use only some conditions, and whose `S` has some known null vectors.
#[derive(Clone)]
pub(crate) struct Face<'a> {
    pub context: &'a Context<'a>,
    pub terms: Vec<Rc<Term>>,
    /// The objective with its sign changed: one more term, whose weight is 1.
    pub objective: Rc<Term>,
    pub kernel: Kernel,
}

impl<'a> Face<'a> {
    /// The face of the conditions with these numbers, which are in order, and of every matrix.
    pub fn of(context: &'a Context<'a>, numbers: &[usize]) -> Self {
        let sdp = context.exact;
        let term = |role, signed, exact: Form<RBig>, sites| {
            let float = exact.map(float);
            Rc::new(Term { role, signed, size: context.size(&float), exact, float, sites })
        };
        let mut terms = Vec::new();
        for (number, (group, member)) in sdp.members().enumerate() {
            if numbers.binary_search(&number).is_ok() {
                let (form, signed) = (sdp.form(group, member), group.relation == Relation::Zero);
                terms.push(term(Role::Scalar(number), signed, form, group.sites(member)));
            }
        }
        for (matrix, inequality) in sdp.matrices.iter().enumerate() {
            for (row, entries) in inequality.rows.iter().enumerate() {
                for (column, entry) in entries.iter().enumerate() {
                    let factor = RBig::from(if row == column { -1 } else { -2 });
                    let role = Role::Entry { matrix, row, column };
                    terms.push(term(role, row != column, entry.map(|c| c * &factor), Vec::new()));
                }
            }
        }
        let objective = term(Role::Objective, false, sdp.objective.map(|c| -c), Vec::new());
        Self { context, terms, objective, kernel: Kernel::default() }
    }

    /// The terms, and then the objective.
    pub fn columns(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().chain([&self.objective]).map(|term| &**term)
    }

    /// Which terms stay if those that fail `keep` go. A matrix loses whole rows and columns, with
    /// their diagonal entries.
    pub fn survivors(&self, keep: impl Fn(usize) -> bool) -> Vec<usize> {
        let lines: HashSet<_> = (self.terms.iter().enumerate())
            .filter_map(|(k, term)| match term.role {
                Role::Entry { matrix, row, column } if row == column && keep(k) => {
                    Some((matrix, row))
                }
                _ => None,
            })
            .collect();
        let stays = |k: &usize| match self.terms[*k].role {
            Role::Entry { matrix, row, column } => {
                lines.contains(&(matrix, row)) && lines.contains(&(matrix, column))
            }
            _ => keep(*k),
        };
        (0..self.terms.len()).filter(stays).collect()
    }

    /// The face of the terms that pass `keep`.
    pub fn only(&self, keep: impl Fn(usize) -> bool) -> Self {
        let terms = self.survivors(keep).into_iter().map(|k| Rc::clone(&self.terms[k])).collect();
        Self { terms, ..self.clone() }
    }

    /// The face without the terms that matter less than `threshold`, and its weights.
    pub fn pruned(&self, weights: &[f64], threshold: f64) -> (Self, Vec<f64>) {
        let matters = |k: usize| self.importance(weights, k) > threshold;
        (self.only(matters), self.survivors(matters).into_iter().map(|k| weights[k]).collect())
    }

    /// The size of a weighted term beside the worst case.
    pub fn importance(&self, weights: &[f64], k: usize) -> f64 {
        let weight = if self.terms[k].signed { weights[k].abs() } else { weights[k] };
        weight * self.terms[k].size / self.context.unit
    }

    /// The weight at which a term has this [importance](Self::importance).
    pub fn weight_of(&self, k: usize, importance: f64) -> f64 {
        importance * self.context.unit / self.terms[k].size
    }

    /// For each matrix inequality that is used, its number and its lower triangle of terms.
    pub fn blocks(&self) -> BTreeMap<usize, Vec<Vec<usize>>> {
        let mut blocks = BTreeMap::<usize, Vec<Vec<usize>>>::new();
        let mut line = Vec::new();
        for (k, term) in self.terms.iter().enumerate() {
            if let Role::Entry { matrix, row, column } = term.role {
                line.push(k);
                if row == column {
                    blocks.entry(matrix).or_default().push(std::mem::take(&mut line));
                }
            }
        }
        blocks
    }

    /// The basis vectors on which `S` is still to be shown positive semidefinite.
    pub fn coordinates(&self) -> Vec<usize> {
        self.kernel.others(self.context.exact.dimension())
    }

    /// Whether the budget pays for writing out every term over the basis this many times.
    pub fn affords(&self, passes: usize) -> bool {
        let costs = &self.context.vector_costs;
        let products = self.columns().flat_map(|term| &term.exact.products);
        let entries: usize = products.map(|(u, v, _)| costs[*u] + costs[*v]).sum();
        self.context.affords(passes * entries + self.terms.len())
    }

    /// The equations on the weights of the [columns](Self::columns): every free scalar cancels, and
    /// `S` sends its known null vectors to zero.
    pub fn equations(&self) -> Vec<Row> {
        let sdp = self.context.exact;
        let mut rows = vec![Row::new(); sdp.scalar_count()];
        for (k, term) in self.columns().enumerate() {
            for (scalar, c) in &term.exact.scalars {
                rows[*scalar].insert(k, c.clone());
            }
        }
        for null in self.kernel.vectors() {
            pep_cancel::checkpoint();
            let along: Vec<_> = sdp.vectors.iter().map(|terms| dot(terms, null)).collect();
            let mut block = vec![Row::new(); sdp.dimension()];
            for (k, term) in self.columns().enumerate() {
                let halves =
                    term.exact.products.iter().flat_map(|(u, v, c)| [(u, v, c), (v, u, c)]);
                for (u, v, c) in halves.filter(|half| !along[*half.0].is_zero()) {
                    let factor = c * &along[*u];
                    for (j, entry) in &sdp.vectors[*v] {
                        add_multiple(&mut block[*j], &factor, [(&k, entry)]);
                    }
                }
            }
            rows.append(&mut block);
        }
        rows.retain(|row| !row.is_empty());
        rows.sort_by_key(Row::len);
        rows
    }

    /// `S` on the [coordinates](Self::coordinates), for basis vectors of their natural lengths and
    /// in the unit of the worst case.
    pub fn slack(&self, weights: &[f64]) -> Matrix {
        let Context { float: sdp, lengths, unit, .. } = self.context;
        let mut partners = vec![vec![0.0; sdp.dimension()]; sdp.vectors.len()];
        for (term, weight) in self.columns().zip(weights.iter().chain([&1.0])) {
            for (u, v, c) in &term.float.products {
                for (j, entry) in &sdp.vectors[*v] {
                    partners[*u][*j] += weight * c * entry;
                }
            }
        }
        let mut half = vec![vec![0.0; sdp.dimension()]; sdp.dimension()];
        for (vector, partner) in sdp.vectors.iter().zip(&partners) {
            for (i, c) in vector {
                half[*i].iter_mut().zip(partner).for_each(|(entry, other)| *entry += c * other);
            }
        }
        let entry =
            |i: usize, j: usize| (half[i][j] + half[j][i]) / 2.0 * lengths[i] * lengths[j] / unit;
        let coordinates = self.coordinates();
        coordinates.iter().map(|&i| coordinates.iter().map(|&j| entry(i, j)).collect()).collect()
    }

    /// How far the bound that these weights give is above the worst case, relatively.
    pub fn excess(&self, weights: &[f64]) -> f64 {
        let terms = self.columns().zip(weights.iter().chain([&1.0]));
        let bound = -terms.map(|(term, weight)| weight * term.float.constant).sum::<f64>();
        self.context.excess(bound)
    }
}
