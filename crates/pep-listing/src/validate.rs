//! That every index of a listing leads somewhere, so that the rest of the crate may follow them.

use pep_model::Error;

use crate::data::{Combination, Listing, PlainScalar, Quantity, Vector};

/// For each entry of one list so far, whether it speaks of the samples `i` and `j` of a family.
struct Entries {
    what: &'static str,
    are_of_pair: Vec<bool>,
}

impl Entries {
    fn is_of_pair(&self, at: usize) -> Result<bool, String> {
        let missing = || format!("there is no {} {at} before it", self.what);
        self.are_of_pair.get(at).copied().ok_or_else(missing)
    }

    fn any_of_pair(&self, terms: &Combination) -> Result<bool, String> {
        terms.iter().try_fold(false, |any, term| Ok(self.is_of_pair(term.1)? || any))
    }

    fn require_fixed(&self, at: usize) -> Result<(), String> {
        match self.is_of_pair(at)? {
            true => Err(format!("the {} {at} speaks of a pair, outside a family", self.what)),
            false => Ok(()),
        }
    }
}

impl Listing {
    pub(crate) fn validate(&self) -> Result<(), Error> {
        let mut place = ("vectors", 0);
        self.follow(&mut place).map_err(|cause| {
            Error::Invalid(format!("at entry {} of the `{}`: {cause}", place.1, place.0))
        })
    }

    /// Follows every index, and keeps in `place` where it is.
    fn follow(&self, place: &mut (&'static str, usize)) -> Result<(), String> {
        let [mut vectors, mut scalars] =
            ["vector", "scalar"].map(|what| Entries { what, are_of_pair: Vec::new() });
        for (at, vector) in self.vectors.iter().enumerate() {
            *place = ("vectors", at);
            let is_of_pair = match vector {
                Vector::Sum(terms) => vectors.any_of_pair(terms)?,
                Vector::Plain(plain) => plain.slot().is_some(),
            };
            vectors.are_of_pair.push(is_of_pair);
        }
        for (at, scalar) in self.scalars.iter().enumerate() {
            *place = ("scalars", at);
            let is_of_pair = match scalar {
                Quantity::Sum(terms) => scalars.any_of_pair(terms)?,
                Quantity::Product { dot: [u, v] } => {
                    vectors.is_of_pair(*u)? | vectors.is_of_pair(*v)?
                }
                Quantity::Plain(plain) => matches!(plain, PlainScalar::FI | PlainScalar::FJ),
            };
            scalars.are_of_pair.push(is_of_pair);
        }
        for (at, (vector, _)) in self.names.iter().enumerate() {
            *place = ("names", at);
            vectors.require_fixed(*vector)?;
        }
        for (at, function) in self.functions.iter().enumerate() {
            *place = ("functions", at);
            for &[x, g, f] in &function.samples {
                vectors.require_fixed(x).and(vectors.require_fixed(g))?;
                scalars.require_fixed(f)?;
            }
        }
        for (at, condition) in self.conditions.iter().enumerate() {
            *place = ("conditions", at);
            let count = self.sample_count(condition.function)?;
            let mut samples = condition.pairs.iter().flatten().flatten().chain(&condition.samples);
            if let Some(sample) = samples.find(|sample| **sample >= count) {
                return Err(format!("its function has no sample {sample}"));
            }
            match (&condition.pairs, condition.function) {
                (Some(_), Some(_)) => drop(scalars.is_of_pair(condition.scalar)?),
                (Some(_), None) => return Err("a family needs a `function`".into()),
                (None, _) => scalars.require_fixed(condition.scalar)?,
            }
        }
        for (at, matrix) in self.matrices.iter().enumerate() {
            *place = ("matrices", at);
            self.sample_count(matrix.function)?;
            if matrix.rows.iter().any(|row| row.len() != matrix.rows.len()) {
                return Err("it is not square".into());
            }
            matrix.rows.iter().flatten().try_for_each(|entry| scalars.require_fixed(*entry))?;
        }
        self.measures.iter().enumerate().try_for_each(|(at, measure)| {
            *place = ("measures", at);
            scalars.require_fixed(*measure)
        })
    }

    fn sample_count(&self, function: Option<usize>) -> Result<usize, String> {
        let Some(index) = function else { return Ok(0) };
        let function = self.functions.get(index).ok_or(format!("there is no function {index}"))?;
        Ok(function.samples.len())
    }
}
