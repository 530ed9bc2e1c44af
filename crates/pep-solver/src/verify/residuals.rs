//! The weaker evidence: by how much a point misses the conditions, and multipliers miss a proof.
//!
//! Each is relative to the sizes of the terms themselves, at the point and at an earlier one. The
//! earlier one gives a size to terms that must all be zero.

use pep_model::Relation;
use pep_model::sdp::{Precise, Sdp};

use super::dual::{scalar_residuals, slack, terms};
use super::{Multipliers, Point, locate};
use crate::evaluate::{Products, Sizes, View, conditions, divisor};
use crate::linear::{Cores, Matrix, Real};

/// The relative residuals of the point, and of the multipliers.
pub(crate) fn relative<T: Real>(
    model: &Sdp<Precise>,
    (point, multipliers): (&Point, &Multipliers),
    earlier: &Point,
    cores: Cores,
) -> Option<[f64; 2]> {
    let sdp = model.map_forms(|c| T::narrowed(c.value));
    let at = |point: &Point| {
        let scalars: Vec<T> = point.scalars.iter().map(|x| T::narrowed(*x)).collect();
        (Products::new(locate::<T>(model, &point.basis).0, cores), scalars)
    };
    let ((products, scalars), before) = (at(point), at(earlier));
    let (sizes, before) = (Sizes::at(&products, &scalars), Sizes::at(&before.0, &before.1));
    let value = |view: View<T>| view.value(|u, v| products.get(u, v), &scalars).float();
    let size = |view: View<T>| divisor(sizes.terms(view).max(before.terms(view)));

    let mut misses = Vec::new();
    for ((group, _), view) in sdp.members().zip(conditions(&sdp)) {
        let miss = value(view) / size(view);
        misses.push(if group.relation == Relation::Zero { miss.abs() } else { miss });
    }
    for rows in sdp.matrices.iter().map(|matrix| &matrix.rows) {
        let roots: Vec<_> =
            rows.iter().enumerate().map(|(i, row)| size(View::of(&row[i])).sqrt()).collect();
        let entry =
            |i: usize, j: usize| value(View::of(&rows[i.max(j)][i.min(j)])) / (roots[i] * roots[j]);
        misses.push(-Matrix::from_fn(rows.len(), rows.len(), entry).least_eigenvalue()?);
    }

    let terms = terms(&sdp, multipliers);
    let total: f64 =
        terms.iter().map(|term| term.weight.float().abs() * sizes.terms(term.view)).sum();
    let quadratic =
        -slack(&terms, &products.coordinates, cores).map(T::float).least_eigenvalue()?;
    // A scalar that happens to be zero counts as large as the least term beside it.
    let mut reach = vec![f64::INFINITY; scalars.len()];
    for view in terms.iter().map(|term| term.view) {
        view.scalars()
            .for_each(|(k, c)| reach[k] = reach[k].min(sizes.terms(view) / c.float().abs()));
    }
    let left = scalar_residuals(&terms, scalars.len()).into_iter().map(T::float).zip(reach);
    let linear: f64 =
        left.filter(|pair| pair.0 != 0.0).map(|(rest, reach)| rest.abs() * reach).sum();
    let dual = (quadratic.max(0.0) + linear) / divisor(total);
    let finite = dual.is_finite() && misses.iter().all(|miss| miss.is_finite());
    finite.then(|| [misses.into_iter().fold(0.0, f64::max), dual])
}
