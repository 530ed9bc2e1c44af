//! Sparse homogeneous linear equations and their kernels, in fractions.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use pep_model::fraction::bits;
use pep_proof::Square;

use crate::fractions::float;

/// Elimination gives up after this many operations.
const MAX_STEPS: usize = 4_000_000;
/// An operation counts once more for each this many bits.
const STEP_BITS: usize = 256;

/// The bits at which elimination gives up: for equations that are known, and for a guess, which is
/// wrong if its numbers grow.
pub(crate) const KNOWN_BITS: usize = 16_384;
pub(crate) const GUESSED_BITS: usize = 400;

/// A sparse vector.
pub(crate) type Row = BTreeMap<usize, RBig>;

pub(crate) fn dot(terms: &[(usize, RBig)], row: &Row) -> RBig {
    let products = terms.iter().filter_map(|(i, c)| Some(c * row.get(i)?));
    products.fold(RBig::ZERO, |sum, product| sum + product)
}

/// `row += factor * terms`
pub(crate) fn add_multiple<'a>(
    row: &mut Row,
    factor: &RBig,
    terms: impl IntoIterator<Item = (&'a usize, &'a RBig)>,
) {
    pep_cancel::checkpoint();
    for (column, value) in terms {
        let entry = row.entry(*column).or_default();
        *entry += factor * value;
        if entry.is_zero() {
            row.remove(column);
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Insertion {
    Added,
    /// The earlier equations imply it.
    Implied,
    /// It speaks of fixed unknowns alone, or is too costly to take in.
    Refused,
}

/// Equations in echelon form. Each decides one unknown, and the other unknowns stay free.
#[derive(Clone)]
pub(crate) struct Equations {
    /// How far each unknown may move. One that may not, such as a right-hand side, has 0.
    freedom: Vec<f64>,
    /// Each decided unknown, as a combination of free ones and those decided after it.
    decided: Vec<(usize, Row)>,
    max_bits: usize,
    pub steps: usize,
}

impl Equations {
    pub fn new(freedom: Vec<f64>, max_bits: usize) -> Self {
        Self { freedom, max_bits, decided: Vec::new(), steps: 0 }
    }

    pub fn rank(&self) -> usize {
        self.decided.len()
    }

    /// Requires `row . x = 0`.
    pub fn insert(&mut self, mut row: Row) -> Insertion {
        for (unknown, combination) in &self.decided {
            let Some(factor) = row.remove(unknown) else { continue };
            let size = bits(&factor);
            self.steps += combination.len() * (1 + size / STEP_BITS);
            if size > self.max_bits || self.steps > MAX_STEPS {
                return Insertion::Refused;
            }
            add_multiple(&mut row, &factor, combination);
        }
        // The unknown with the most leverage has to move least to meet the equation.
        let leverage = row.iter().map(|(&k, c)| (k, float(c).abs() * self.freedom[k]));
        let Some((unknown, leverage)) = leverage.max_by(|a, b| a.1.total_cmp(&b.1)) else {
            return Insertion::Implied;
        };
        let Some(pivot) = row.remove(&unknown).filter(|_| leverage > 0.0) else {
            return Insertion::Refused;
        };
        let factor = RBig::NEG_ONE / pivot;
        row.values_mut().for_each(|c| *c *= &factor);
        self.decided.push((unknown, row));
        Insertion::Added
    }

    /// The solution whose free unknowns are given by `free`.
    pub fn solve(&self, free: impl Fn(usize) -> RBig) -> Vec<RBig> {
        let mut is_free = vec![true; self.freedom.len()];
        self.decided.iter().for_each(|(unknown, _)| is_free[*unknown] = false);
        let mut values: Vec<_> =
            (0..is_free.len()).map(|k| if is_free[k] { free(k) } else { RBig::ZERO }).collect();
        for (unknown, combination) in self.decided.iter().rev() {
            values[*unknown] =
                combination.iter().fold(RBig::ZERO, |sum, (k, c)| sum + c * &values[*k]);
        }
        values
    }
}

/// Null vectors of `S` by their pivots. Each is 1 at its own pivot, and 0 at the others'.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Kernel(BTreeMap<usize, Row>);

impl Kernel {
    pub fn vectors(&self) -> impl Iterator<Item = &Row> {
        self.0.values()
    }

    /// The coordinates that are no pivot.
    pub fn others(&self, dimension: usize) -> Vec<usize> {
        (0..dimension).filter(|k| !self.0.contains_key(k)).collect()
    }

    /// Adds a vector that is 1 at `pivot` and 0 at the earlier pivots.
    pub fn insert(&mut self, pivot: usize, vector: Row) {
        for earlier in self.0.values_mut() {
            if let Some(factor) = earlier.get(&pivot).map(|c| -c) {
                add_multiple(earlier, &factor, &vector);
            }
        }
        self.0.insert(pivot, vector);
    }

    /// Completes a square on the other coordinates to one that vanishes on the kernel.
    pub fn lift(&self, square: &mut Square) {
        let completion = self.0.iter().map(|(pivot, null)| (*pivot, -dot(&square.terms, null)));
        let completion: Vec<_> = completion.filter(|(_, c)| !c.is_zero()).collect();
        square.terms.extend(completion);
        square.terms.sort_by_key(|term| term.0);
    }
}
