//! The two linear maps of all the conditions at once, through tables over the named vectors.
//!
//! A rule on all pairs has `n²` conditions, and either map takes about as long as two products of
//! `n` by `n` matrices.

use pep_model::sdp::Sdp;

use super::rows::Frame;
use crate::evaluate::{View, for_each_condition, map_conditions};
use crate::linear::{Matrix, Real, add_scaled, dot};

/// An inner product on its own takes as long as this many that are part of a matrix product.
const ALONE: usize = 8;

/// Whether a table of all products of named vectors is cheaper than the conditions' own products.
pub(super) fn is_dense<T>(sdp: &Sdp<T>) -> bool {
    let products = |group: &pep_model::sdp::Group<T>| {
        group.len() * View::member(sdp, group, 0).form.products.len()
    };
    ALONE * sdp.groups.iter().filter(|group| !group.is_empty()).map(products).sum::<usize>()
        >= sdp.vectors.len().pow(2)
}

impl<T: Real> Frame<T> {
    /// `<A, gram> + a · scalars` for every condition.
    pub fn apply_all(&self, sdp: &Sdp<T>, gram: &Matrix<T>, scalars: &[T]) -> Vec<T> {
        let images = gram.times(&self.vectors, self.cores);
        if is_dense(sdp) {
            let table = T::multiply([(&self.vectors, true), (&images, false)], true, self.cores);
            map_conditions(sdp, |view| view.change(|u, v| table[(v, u)], scalars))
        } else {
            map_conditions(sdp, |view| {
                view.change(|u, v| dot(images.column(u), self.vectors.column(v)), scalars)
            })
        }
    }

    /// `Σ weight · A` and `Σ weight · a`, with one weight for each condition.
    pub fn combine_all(&self, sdp: &Sdp<T>, weights: &[T]) -> (Matrix<T>, Vec<T>) {
        let (named, mut scalars) = (self.vectors.width(), vec![T::default(); sdp.scalar_count()]);
        let is_dense = is_dense(sdp);
        let mut sums = Matrix::zeros(if is_dense { named } else { self.vectors.height() }, named);
        for_each_condition(sdp, |number, view| {
            let weight = weights[number];
            if weight == T::default() {
                return;
            }
            view.scalars().for_each(|(k, c)| scalars[k] += weight * *c);
            for (u, v, c) in view.products() {
                if is_dense {
                    sums[(v, u)] += weight * *c;
                } else {
                    add_scaled(sums.column_mut(u), weight * *c, self.vectors.column(v));
                }
            }
        });
        let partners = if is_dense { self.vectors.times(&sums, self.cores) } else { sums };
        (partners.times_transposed(&self.vectors, self.cores).symmetrized(), scalars)
    }
}
