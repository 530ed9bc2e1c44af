//! Exact Gaussian elimination on sparse vectors.

use std::collections::BTreeMap;

use super::Field;

/// The entries of a vector that are not zero, sorted by their index.
pub type Sparse<T> = Vec<(usize, T)>;

/// `left + factor · right`.
pub fn add_multiple<T: Field>(left: &[(usize, T)], factor: &T, right: &[(usize, T)]) -> Sparse<T> {
    let (mut sum, mut left) = (Vec::with_capacity(left.len().max(right.len())), left);
    for (index, value) in right {
        let before = left.iter().take_while(|term| term.0 < *index).count();
        sum.extend_from_slice(&left[..before]);
        let mut value = factor.times(value);
        left = &left[before..];
        if left.first().is_some_and(|term| term.0 == *index) {
            value = value.plus(&left[0].1);
            left = &left[1..];
        }
        sum.extend((!value.is_zero()).then_some((*index, value)));
    }
    sum.extend_from_slice(left);
    sum
}

/// The entry at `index`, unless it is zero.
pub fn entry<T>(vector: &[(usize, T)], index: usize) -> Option<&T> {
    vector.binary_search_by_key(&index, |term| term.0).ok().map(|place| &vector[place].1)
}

/// Independent vectors, each of which ends at another index: its pivot.
#[derive(Debug, Clone, Default)]
pub struct Echelon<T> {
    /// The vectors, in the order of their insertion.
    pub rows: Vec<Sparse<T>>,
    /// For each pivot, its row and the reciprocal of its entry, negated.
    pivots: BTreeMap<usize, (usize, T)>,
}

impl<T: Field> Echelon<T> {
    /// Adds what is new of `vector` as a row, and gives `vector` as a combination of the rows.
    pub fn insert(&mut self, mut vector: Sparse<T>) -> Sparse<T> {
        pep_cancel::checkpoint();
        let mut combination = Vec::new();
        while let Some((pivot, value)) = vector.pop() {
            let Some((row, opposite)) = self.pivots.get(&pivot) else {
                self.pivots.insert(pivot, (self.rows.len(), value.inverse().negated()));
                combination.push((self.rows.len(), T::one()));
                vector.push((pivot, value));
                self.rows.push(vector);
                break;
            };
            let (factor, terms) = (value.times(opposite), &self.rows[*row]);
            if terms.len() > 1 {
                vector = add_multiple(&vector, &factor, &terms[..terms.len() - 1]);
            }
            combination.push((*row, factor.negated()));
        }
        combination.sort_by_key(|term| term.0);
        combination
    }

    /// Whether some row ends at `index`.
    pub fn is_pivot(&self, index: usize) -> bool {
        self.pivots.contains_key(&index)
    }

    /// A basis of the vectors of this length that are orthogonal to every row. Each comes with an
    /// index at which it is one and the others are zero.
    pub fn kernel(&self, length: usize) -> Vec<(usize, Sparse<T>)> {
        let solve = |free: usize| {
            let mut vector = vec![(free, T::one())];
            for (&pivot, (row, opposite)) in self.pivots.range(free..) {
                let value = inner_product(&self.rows[*row], &vector).times(opposite);
                vector.extend((!value.is_zero()).then_some((pivot, value)));
            }
            (free, vector)
        };
        (0..length).filter(|&index| !self.is_pivot(index)).map(solve).collect()
    }
}

/// The sum of the products of the entries.
pub fn inner_product<T: Field>(left: &[(usize, T)], right: &[(usize, T)]) -> T {
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    let products =
        short.iter().filter_map(|(index, value)| Some(entry(long, *index)?.times(value)));
    products.fold(T::default(), |sum, product| sum.plus(&product))
}

/// Vectors that span the range of a symmetric matrix, given by its lower triangle, if it is
/// positive semidefinite.
pub fn semidefinite_range<T: Field>(mut lower: Vec<Vec<T>>) -> Option<Vec<Sparse<T>>> {
    let is_valid = |pivot: &T| pivot.sign().is_some_and(|sign| sign.is_ge());
    if !lower.iter().enumerate().all(|(i, row)| is_valid(&row[i])) {
        return None;
    }
    let mut range = Vec::new();
    while let Some(last) = lower.pop() {
        let pivot = last[lower.len()].clone();
        let row: Sparse<T> =
            last.into_iter().enumerate().filter(|term| !term.1.is_zero()).collect();
        if row.is_empty() {
            continue;
        }
        if pivot.is_zero() || !is_valid(&pivot) {
            return None;
        }
        let (opposite, rest) = (pivot.inverse().negated(), &row[..row.len() - 1]);
        for (place, (i, left)) in rest.iter().enumerate() {
            let factor = left.times(&opposite);
            for (j, right) in &rest[..=place] {
                lower[*i][*j] = lower[*i][*j].plus(&factor.times(right));
            }
        }
        range.push(row);
    }
    Some(range)
}
