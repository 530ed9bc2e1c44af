//! Writes a quadratic form as a short sum of products of two combinations of named vectors.
//!
//! Fewer terms make a cheaper Schur complement. And `<x - y, x - y>` as one term keeps twice the
//! digits that it has as three, when `x` is near `y`.

use pep_model::sdp::{Element, Field, Precise, Sparse, add_multiple, entry, merge};

/// Forms on more named vectors than this are only grouped, since elimination could fill them in.
const MAX_ELIMINATED: usize = 8;

/// The two factors of each term. `lengths` are the natural lengths of the named vectors.
pub(super) fn factored(
    products: &[(usize, usize, Precise)],
    lengths: &[f64],
) -> Vec<[Sparse<Precise>; 2]> {
    let mut named: Vec<usize> = products.iter().flat_map(|term| [term.0, term.1]).collect();
    named.sort_unstable();
    named.dedup();
    if named.len() > MAX_ELIMINATED {
        grouped(products.to_vec())
    } else {
        eliminated(products, &named, lengths)
    }
}

/// Takes out the vector that most products share, again and again.
fn grouped(mut products: Vec<(usize, usize, Precise)>) -> Vec<[Sparse<Precise>; 2]> {
    let mut terms = Vec::new();
    while let Some(&(u, ..)) = products.first() {
        let shared =
            |vector: &usize| products.iter().filter(|p| p.0 == *vector || p.1 == *vector).count();
        let left = products.iter().take(8).flat_map(|p| [p.0, p.1]).max_by_key(shared).unwrap_or(u);
        let taken = products.extract_if(.., |p| p.0 == left || p.1 == left);
        terms.push([
            vec![(left, Precise::one())],
            taken.map(|(u, v, c)| (u + v - left, c)).collect(),
        ]);
    }
    terms
}

/// Lagrange's reduction, on the rows of `Q`, where the form is `xᵀ Q x / 2`.
fn eliminated(
    products: &[(usize, usize, Precise)],
    named: &[usize],
    lengths: &[f64],
) -> Vec<[Sparse<Precise>; 2]> {
    let row = |&u: &usize| {
        let entries = products.iter().flat_map(|&(a, b, c)| [(a, b, c), (b, a, c)]);
        (u, merge(entries.filter(|term| term.0 == u).map(|(_, v, c)| (v, c)).collect()))
    };
    let mut rows: Vec<(usize, Sparse<Precise>)> = named.iter().map(row).collect();
    let (mut terms, one) = (Vec::new(), Precise::one());
    let half = one.plus(&one).inverse();
    loop {
        rows.retain(|row| !row.1.is_empty());
        let size = |u: usize, v: usize, c: &Precise| (c.float() * lengths[u] * lengths[v]).abs();
        let square = |row: &&(usize, Sparse<Precise>)| {
            entry(&row.1, row.0).map_or(f64::INFINITY, |c| size(row.0, row.0, c))
        };
        // A vector that is not squared goes first, and takes another with it. Then the largest square.
        let Some((u, left)) = rows.iter().max_by(|a, b| square(a).total_cmp(&square(b))).cloned()
        else {
            return terms;
        };
        let largest = || {
            left.iter()
                .max_by(|a, b| size(u, a.0, &a.1).total_cmp(&size(u, b.0, &b.1)))
                .map_or(u, |term| term.0)
        };
        let v = if entry(&left, u).is_some() { u } else { largest() };
        let partner = rows.iter().find(|row| row.0 == v).map_or(&[][..], |row| &row.1);
        let inverse = entry(&left, v).map_or(one, Precise::inverse);
        let own = entry(partner, v)
            .map_or(Precise::default(), |c| c.times(&inverse).times(&half).negated());
        let right = add_multiple(&[], &inverse, &add_multiple(partner, &own, &left));
        for (w, row) in &mut rows {
            for (factor, other) in [(&left, &right), (&right, &left)] {
                if let Some(c) = entry(factor, *w) {
                    *row = add_multiple(row, &c.negated(), other);
                }
            }
            row.retain(|term| ![u, v].contains(&term.0) && ![u, v].contains(w));
        }
        terms.push([left, right]);
    }
}
