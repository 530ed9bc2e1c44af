//! Conditions as sums of a few rank-one terms over the named vectors, and the two linear maps that
//! they define.

use pep_model::sdp::{Form, Precise, Sparse};

use super::terms::factored;
use crate::evaluate::{Products, Sizes};
use crate::linear::{Cores, Matrix, Real, add_scaled, dot};

/// The inner product of two combinations of named vectors.
pub(super) type Term<T> = [Vec<(usize, T)>; 2];

/// The inner product of two such combinations.
#[inline(always)]
fn between<T: Real>(
    left: &[(usize, T)],
    right: &[(usize, T)],
    product: impl Fn(usize, usize) -> T,
) -> T {
    let with = |u: usize| right.iter().fold(T::default(), |sum, &(v, c)| sum + c * product(u, v));
    left.iter().fold(T::default(), |sum, &(u, c)| sum + c * with(u))
}

/// A form, arranged for the Schur complement.
#[derive(Clone)]
pub(super) struct Row<T> {
    pub terms: Vec<Term<T>>,
    pub scalars: Vec<(usize, T)>,
    pub constant: T,
}

impl<T: Real> Row<T> {
    /// `lengths` are the natural lengths of the named vectors.
    pub fn new(form: &Form<Precise>, lengths: &[f64]) -> Self {
        let narrowed = |terms: &Sparse<Precise>| {
            terms.iter().map(|(k, c)| (*k, T::narrowed(c.value))).collect()
        };
        let terms = factored(&form.products, lengths)
            .iter()
            .map(|term| term.each_ref().map(narrowed))
            .collect();
        Self { terms, scalars: narrowed(&form.scalars), constant: T::narrowed(form.constant.value) }
    }

    pub fn linear(&self, scalars: &[T]) -> T {
        self.scalars.iter().fold(T::default(), |sum, &(k, c)| sum + c * scalars[k])
    }

    pub fn value(&self, products: &Products<T>, scalars: &[T]) -> T {
        let term = |[left, right]: &Term<T>| between(left, right, |u, v| products.get(u, v));
        self.terms
            .iter()
            .map(term)
            .fold(self.linear(scalars) + self.constant, |sum, term| sum + term)
    }

    /// The sum of the sizes of its terms.
    pub fn size(&self, sizes: &Sizes) -> f64 {
        let length = |side: &[(usize, T)]| {
            side.iter().map(|(v, c)| c.float().abs() * sizes.vectors[*v]).sum::<f64>()
        };
        let quadratic: f64 =
            self.terms.iter().map(|[left, right]| length(left) * length(right)).sum();
        let linear: f64 =
            self.scalars.iter().map(|(k, c)| c.float().abs() * sizes.scalars[*k]).sum();
        quadratic + linear + self.constant.float().abs()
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
        let mut scratch = [(); 2].map(|()| vec![T::default(); images.height()]);
        let mut term = |[left, right]: &Term<T>| {
            let [first, second] = &mut scratch;
            let ((a, left), (b, right)) =
                (gather(&images, left, first), gather(&self.vectors, right, second));
            a * b * dot(left, right)
        };
        rows.iter()
            .map(|row| row.terms.iter().fold(T::default(), |sum, next| sum + term(next)))
            .collect()
    }

    /// `Σ weight · A`.
    pub fn combine<'a>(&self, weighted: impl Iterator<Item = (&'a Row<T>, T)>) -> Matrix<T> {
        let mut partners = Matrix::zeros(self.vectors.height(), self.vectors.width());
        let mut scratch = vec![T::default(); self.vectors.height()];
        for (row, weight) in weighted {
            for [left, right] in &row.terms {
                let (factor, right) = gather(&self.vectors, right, &mut scratch);
                left.iter().for_each(|&(u, c)| {
                    add_scaled(partners.column_mut(u), weight * c * factor, right)
                });
            }
        }
        partners.times_transposed(&self.vectors, self.cores).symmetrized()
    }
}

/// A combination of columns, as a factor and a vector.
fn gather<'a, T: Real>(
    columns: &'a Matrix<T>,
    side: &[(usize, T)],
    scratch: &'a mut [T],
) -> (T, &'a [T]) {
    if let [(v, c)] = side {
        return (*c, columns.column(*v));
    }
    scratch.fill(T::default());
    side.iter().for_each(|&(v, c)| add_scaled(scratch, c, columns.column(v)));
    (T::from(1.0), scratch)
}

/// `Σ weight · a` for the part `a` of each row that is linear in the free scalars.
pub(super) fn combine_scalars<'a, T: Real>(
    weighted: impl Iterator<Item = (&'a Row<T>, T)>,
    count: usize,
) -> Vec<T> {
    let mut sum = vec![T::default(); count];
    for (row, weight) in weighted {
        row.scalars.iter().for_each(|&(k, c)| sum[k] += weight * c);
    }
    sum
}
