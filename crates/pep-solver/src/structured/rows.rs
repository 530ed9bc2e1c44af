//! Conditions as sums of a few rank-one terms over the named vectors, and the two linear maps that
//! they define.

use pep_model::sdp::{Element, Form, Precise};

use crate::evaluate::{Products, Sizes};
use crate::linear::{Cores, Matrix, Real, add_scaled, dot};

/// The inner product of the named vector `left` with a combination of named vectors.
#[derive(Clone)]
pub(super) struct Term<T> {
    pub left: usize,
    pub right: Vec<(usize, T)>,
}

/// A form, arranged for the Schur complement.
#[derive(Clone)]
pub(super) struct Row<T> {
    pub terms: Vec<Term<T>>,
    pub scalars: Vec<(usize, T)>,
    pub constant: T,
}

impl<T: Real> Row<T> {
    pub fn new(form: &Form<Precise>) -> Self {
        // Taking out the vector that most products share, again and again, gives the fewest terms.
        let mut products = form.products.clone();
        products.retain(|term| !term.2.is_zero());
        let mut terms = Vec::new();
        while let Some(&(u, v, _)) = products.first() {
            let shared = |vector: &usize| products.iter().filter(|p| p.0 == *vector || p.1 == *vector).count();
            let nearby = products.iter().take(8).flat_map(|p| [p.0, p.1]);
            let left = nearby.max_by_key(shared).unwrap_or(u.min(v));
            let taken = products.extract_if(.., |p| p.0 == left || p.1 == left);
            terms.push(Term { left, right: taken.map(|(u, v, c)| (u + v - left, T::narrowed(c.value))).collect() });
        }
        let scalars = form.scalars.iter().map(|(k, c)| (*k, T::narrowed(c.value))).collect();
        Self { terms, scalars, constant: T::narrowed(form.constant.value) }
    }

    /// The quadratic part, given the inner products of the named vectors.
    #[inline(always)]
    pub fn quadratic(&self, product: impl Fn(usize, usize) -> T) -> T {
        let mut total = T::default();
        for term in &self.terms {
            for &(v, c) in &term.right {
                total += c * product(term.left, v);
            }
        }
        total
    }

    pub fn linear(&self, scalars: &[T]) -> T {
        self.scalars.iter().fold(T::default(), |sum, &(k, c)| sum + c * scalars[k])
    }

    pub fn value(&self, products: &Products<T>, scalars: &[T]) -> T {
        self.quadratic(|u, v| products.get(u, v)) + self.linear(scalars) + self.constant
    }

    /// The sum of the sizes of its terms.
    pub fn size(&self, sizes: &Sizes) -> f64 {
        let length = |term: &Term<T>| term.right.iter().map(|(v, c)| c.float().abs() * sizes.vectors[*v]).sum::<f64>();
        let quadratic: f64 = self.terms.iter().map(|term| sizes.vectors[term.left] * length(term)).sum();
        let linear: f64 = self.scalars.iter().map(|(k, c)| c.float().abs() * sizes.scalars[*k]).sum();
        quadratic + linear + self.constant.float().abs()
    }

    /// How much the quadratic part can change when the Gram matrix changes by its own size.
    pub fn local_norm(&self, products: &Products<T>) -> f64 {
        let norm = |term: &Term<T>| {
            let pairs = term.right.iter().flat_map(|a| term.right.iter().map(move |b| (a, b)));
            let square = pairs.fold(T::default(), |sum, (a, b)| sum + a.1 * b.1 * products.get(a.0, b.0));
            (square.float() * products.get(term.left, term.left).float()).max(0.0).sqrt()
        };
        self.terms.iter().map(norm).sum()
    }
}

/// The named vectors, as columns, in the coordinates of the current scaling.
pub(super) struct Frame<T> {
    pub vectors: Matrix<T>,
    pub cores: Cores,
}

impl<T: Real> Frame<T> {
    /// `<A, matrix>` for the quadratic part `A` of each row.
    pub fn apply(&self, rows: &[Row<T>], matrix: &Matrix<T>) -> Vec<T> {
        let images = matrix.times(&self.vectors, self.cores);
        let mut values = Vec::with_capacity(rows.len());
        
                for row in rows {
                    values.push(row.quadratic(
                        |u, v| dot(images.column(u), self.vectors.column(v)),
                    ));
                }
        values
    }

    /// `Σ weight · A`.
    pub fn combine<'a>(&self, weighted: impl Iterator<Item = (&'a Row<T>, T)>) -> Matrix<T> {
        let mut partners = Matrix::zeros(self.vectors.height(), self.vectors.width());
        
                for (row, weight) in weighted {
                    for term in &row.terms {
                        let partner = partners.column_mut(term.left);
                        for &(v, c) in &term.right {
                            add_scaled(partner, weight * c, self.vectors.column(v));
                        }
                    }
                }
        partners.times_transposed(&self.vectors, self.cores).symmetrized()
    }
}

/// `Σ weight · a` for the part `a` of each row that is linear in the free scalars.
pub(super) fn combine_scalars<'a, T: Real>(weighted: impl Iterator<Item = (&'a Row<T>, T)>, count: usize) -> Vec<T> {
    let mut sum = vec![T::default(); count];
    for (row, weight) in weighted {
        row.scalars.iter().for_each(|&(k, c)| sum[k] += weight * c);
    }
    sum
}
