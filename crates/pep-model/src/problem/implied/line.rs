//! Linear equations between unknown points of a line.

use std::collections::BTreeMap;

/// A sum that is this small beside its terms is zero, up to rounding.
pub(super) const NOISE: f64 = 1e-11;

/// The coefficient of each unknown.
pub(super) type Row = BTreeMap<usize, f64>;

/// Adds a multiple of some terms to a row.
pub(super) fn add(row: &mut Row, factor: f64, terms: impl IntoIterator<Item = (usize, f64)>) {
    for (unknown, coefficient) in terms {
        let known = row.entry(unknown).or_default();
        let sum = *known + factor * coefficient;
        if sum.abs() <= NOISE * known.abs() {
            row.remove(&unknown);
        } else {
            *known = sum;
        }
    }
}

/// The sum of some terms, which is exactly zero where they cancel.
pub(super) fn total(terms: impl IntoIterator<Item = f64>) -> f64 {
    let add = |(sum, size): (f64, f64), term: f64| (sum + term, size + term.abs());
    let (sum, size) = terms.into_iter().fold((0.0, 0.0), add);
    if size.is_finite() && sum.abs() <= NOISE * size { 0.0 } else { sum }
}

/// Each equation gives its newest unknown from the older ones.
pub(super) struct Equations(Vec<Option<Vec<(usize, f64)>>>);

impl Equations {
    pub fn new(unknowns: usize) -> Self {
        Self(vec![None; unknowns])
    }

    /// Requires a row to be zero, and says whether that is news.
    pub fn require(&mut self, mut row: Row) -> bool {
        while let Some((newest, pivot)) = row.pop_last() {
            match &self.0[newest] {
                Some(older) => add(&mut row, pivot, older.iter().copied()),
                None => {
                    self.0[newest] = Some(row.into_iter().map(|(k, c)| (k, -c / pivot)).collect());
                    return true;
                }
            }
        }
        false
    }

    /// The solution in which the unknowns that no equation gives are `free`.
    pub fn solve(&self, free: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut values: Vec<f64> = Vec::with_capacity(self.0.len());
        for (unknown, equation) in self.0.iter().enumerate() {
            values.push(match equation {
                Some(older) => total(older.iter().map(|(k, c)| c * values[*k])),
                None => free(unknown),
            });
        }
        values
    }
}
