//! The vectors and scalars of a listing, as combinations of the few that are worth keeping.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::{Add, Mul};

use pep_model::{Error, Result};

use crate::data::{Combination, Listing, Numeral, Quantity, Vector};

/// The most terms that may be handled in all, which bounds the time that a small file can ask for.
const MAX_WORK: usize = 30_000_000;

/// Weights on entries, in which one entry may come twice. Only the model knows when those cancel.
pub(crate) type Terms<W> = Vec<(W, usize)>;

pub(crate) struct Graph<W> {
    vectors: Vec<Option<Terms<W>>>,
    scalars: Vec<Option<Terms<W>>>,
    /// The vectors that are no sums, belong to a sample, have a name, or are used twice. Each of the
    /// others is a step on the way to one vector or product, or a sum within a family.
    pub is_kept: Vec<bool>,
    /// In how many sums and products each vector is.
    pub uses: Vec<usize>,
    work: Cell<usize>,
}

impl<W: Clone + From<i32> + Add<Output = W> + Mul<Output = W>> Graph<W> {
    pub fn new(listing: &Listing, mut read: impl FnMut(&Numeral) -> Result<W>) -> Result<Self> {
        let mut weigh = |terms: &Combination| -> Result<Terms<W>> {
            terms.iter().map(|(weight, at)| Ok((read(weight)?, *at))).collect()
        };
        let mut uses = vec![0_usize; listing.vectors.len()];
        let (mut vectors, mut scalars, mut is_of_pair) = (Vec::new(), Vec::new(), Vec::new());
        for vector in &listing.vectors {
            match vector {
                Vector::Sum(terms) => {
                    terms.iter().for_each(|term| uses[term.1] += 1);
                    is_of_pair.push(terms.iter().any(|term| is_of_pair[term.1]));
                    vectors.push(Some(weigh(terms)?));
                }
                Vector::Plain(plain) => {
                    is_of_pair.push(plain.slot().is_some());
                    vectors.push(None);
                }
            }
        }
        for scalar in &listing.scalars {
            if let Quantity::Product { dot: [u, v] } = *scalar {
                uses[u] += 1;
                uses[v] += usize::from(u != v);
            }
            scalars.push(if let Quantity::Sum(terms) = scalar {
                Some(weigh(terms)?)
            } else {
                None
            });
        }
        let is_kept = |at: usize| vectors[at].is_none() || uses[at] > 1 && !is_of_pair[at];
        let mut is_kept: Vec<_> = (0..vectors.len()).map(is_kept).collect();
        let samples = listing.functions.iter().flat_map(|function| &function.samples);
        let named = listing.names.iter().map(|name| name.0);
        samples.flat_map(|&[x, g, _]| [x, g]).chain(named).for_each(|at| is_kept[at] = true);
        Ok(Self { vectors, scalars, is_kept, uses, work: Cell::new(0) })
    }

    pub fn spend(&self, terms: usize) -> Result<()> {
        self.work.set(self.work.get().saturating_add(terms));
        match self.work.get() <= MAX_WORK {
            true => Ok(()),
            false => Err(Error::TooLarge { what: "terms in its expressions", limit: MAX_WORK }),
        }
    }

    /// A vector over the kept ones: itself, if it is one.
    pub fn vector(&self, at: usize) -> Result<Terms<W>> {
        self.over_kept(vec![(W::from(1), at)])
    }

    /// A vector that is a sum, over the kept ones before it.
    pub fn definition(&self, at: usize) -> Result<Terms<W>> {
        self.over_kept(self.vectors[at].clone().unwrap_or_default())
    }

    fn over_kept(&self, mut open: Terms<W>) -> Result<Terms<W>> {
        let mut terms = Vec::new();
        while let Some((weight, at)) = open.pop() {
            self.spend(1)?;
            match self.vectors[at].as_ref().filter(|_| !self.is_kept[at]) {
                Some(parts) => open.extend(scaled(parts, &weight)),
                None => terms.push((weight, at)),
            }
        }
        Ok(terms)
    }

    /// A combination of scalars, over those that are no sums. Later sums are opened first, so that
    /// one which is reached by many paths is opened once.
    pub fn scalar(&self, mut reached: Terms<W>) -> Result<Terms<W>> {
        let (mut terms, mut sums) = (Vec::new(), BTreeMap::<usize, W>::new());
        loop {
            self.spend(reached.len())?;
            for (weight, at) in reached.drain(..) {
                if self.scalars[at].is_none() {
                    terms.push((weight, at));
                } else {
                    let earlier = sums.remove(&at);
                    sums.insert(at, earlier.into_iter().fold(weight, W::add));
                }
            }
            let Some((at, weight)) = sums.pop_last() else { return Ok(terms) };
            reached.extend(scaled(self.scalars[at].as_deref().unwrap_or_default(), &weight));
        }
    }
}

fn scaled<W: Clone + Mul<Output = W>>(
    terms: &[(W, usize)],
    factor: &W,
) -> impl Iterator<Item = (W, usize)> {
    terms.iter().map(|(weight, at)| (weight.clone() * factor.clone(), *at))
}
