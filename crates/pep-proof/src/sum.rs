//! Adds up weighted forms and squares, exactly and within limits.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use pep_model::fraction::bits;
use pep_model::sdp::Form;

use crate::error::at_most;
use crate::{Square, VerifyError};

/// The most bits that a partial sum may have.
const MAX_BITS: usize = 1 << 18;
/// The most operations on short numbers, or their equal in time on long ones.
const MAX_STEPS: usize = 100_000_000;

/// A weighted sum of forms and squares.
#[derive(Debug, Default)]
pub struct Sum {
    /// Inner products of named vectors.
    named: BTreeMap<usize, BTreeMap<usize, RBig>>,
    /// Inner products of basis vectors, with the smaller index first.
    gram: BTreeMap<(usize, usize), RBig>,
    scalars: BTreeMap<usize, RBig>,
    constant: RBig,
    steps: Steps,
}

impl Sum {
    /// Adds `weight` times a form over named vectors.
    pub fn add_form(&mut self, weight: &RBig, form: &Form<RBig>) -> Result<(), VerifyError> {
        pep_cancel::checkpoint();
        for (u, v, c) in &form.products {
            self.steps.add(self.named.entry(*u).or_default().entry(*v).or_default(), weight, c)?;
        }
        for (k, c) in &form.scalars {
            self.steps.add(self.scalars.entry(*k).or_default(), weight, c)?;
        }
        self.steps.add(&mut self.constant, weight, &form.constant)
    }

    /// Adds a square.
    pub fn add_square(&mut self, square: &Square) -> Result<(), VerifyError> {
        for (place, (i, left)) in square.terms.iter().enumerate() {
            pep_cancel::checkpoint();
            let once = &square.weight * left;
            self.add_product(*i, *i, &once, left)?;
            let twice = &once + &once;
            for (j, right) in &square.terms[..place] {
                self.add_product(*i, *j, &twice, right)?;
            }
        }
        Ok(())
    }

    /// The terms that did not cancel, with each named vector written out in the basis.
    pub fn over_basis(mut self, vectors: &[Vec<(usize, RBig)>]) -> Result<Form<RBig>, VerifyError> {
        for (u, row) in std::mem::take(&mut self.named) {
            pep_cancel::checkpoint();
            // Gathering everything that multiplies `u` first saves a factor of the dimension.
            let mut partner = BTreeMap::<usize, RBig>::new();
            for (v, weight) in row.iter().filter(|(_, weight)| !weight.is_zero()) {
                for (j, c) in &vectors[*v] {
                    self.steps.add(partner.entry(*j).or_default(), weight, c)?;
                }
            }
            for (i, left) in &vectors[u] {
                for (j, right) in &partner {
                    self.add_product(*i, *j, left, right)?;
                }
            }
        }
        let products = self.gram.into_iter().filter(|(_, c)| !c.is_zero());
        Ok(Form {
            products: products.map(|((i, j), c)| (i, j, c)).collect(),
            scalars: self.scalars.into_iter().filter(|(_, c)| !c.is_zero()).collect(),
            constant: self.constant,
        })
    }

    fn add_product(&mut self, i: usize, j: usize, a: &RBig, b: &RBig) -> Result<(), VerifyError> {
        self.steps.add(self.gram.entry((i.min(j), i.max(j))).or_default(), a, b)
    }
}

/// Counts the arithmetic done, so that no file keeps the checker busy for ever.
#[derive(Debug, Default)]
pub(crate) struct Steps(usize);

impl Steps {
    /// Counts operations on short numbers.
    pub fn pay(&mut self, count: usize) -> Result<(), VerifyError> {
        self.0 = self.0.saturating_add(count);
        at_most(MAX_STEPS, "steps of arithmetic", self.0)
    }

    /// `total += a * b`
    pub fn add(&mut self, total: &mut RBig, a: &RBig, b: &RBig) -> Result<(), VerifyError> {
        let size = bits(total) + bits(a) + bits(b);
        at_most(MAX_BITS, "bits in a partial sum", size)?;
        self.pay(1 + (size / 2048).pow(2))?;
        *total += a * b;
        Ok(())
    }
}
