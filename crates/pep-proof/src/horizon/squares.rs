//! Completing squares, for a search and for a reader. The checker does not use it.

use dashu_ratio::RBig;
use pep_model::recurrence::{Quadratic, Vector};
use pep_model::sdp::{Element, Field, Ratio, add_multiple, entry, merge};

/// Twice the symmetric matrix of a form, by rows.
pub fn rows(form: &Quadratic, size: usize) -> Vec<Vector> {
    let mut rows = vec![Vec::new(); size];
    for (u, v, c) in &form.products {
        rows[*u].push((*v, c.clone()));
        rows[*v].push((*u, c.clone()));
    }
    rows.into_iter().map(merge).collect()
}

/// The weight and the vector of the square that takes all of one row, and the rows that are left.
pub fn without_square(rows: &[Vector], pivot: usize) -> Option<(Ratio, Vector, Vec<Vector>)> {
    let diagonal = entry(&rows[pivot], pivot)?;
    let (vector, mut rest) = (add_multiple(&[], &diagonal.inverse(), &rows[pivot]), rows.to_vec());
    for (other, share) in &vector {
        pep_cancel::checkpoint();
        rest[*other] = add_multiple(&rows[*other], &share.negated(), &rows[pivot]);
    }
    Some((diagonal.times(&RBig::from(2).inverse().into()), vector, rest))
}
