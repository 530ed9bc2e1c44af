//! The values of forms at a point, exactly and within limits.

use std::collections::HashMap;
use std::fmt::Display;

use dashu_ratio::RBig;
use pep_model::Relation;
use pep_model::sdp::{Form, Sparse};

use super::Point;
use super::semidefinite::is_semidefinite;
use crate::VerifyError;
use crate::fraction::brief;
use crate::notation::one_line;
use crate::sum::Steps;

/// The products of a vector with the basis are worth keeping if it has more terms than this.
const SHORT: usize = 8;

/// A point, with the named vectors that forms speak of.
pub struct Evaluation<'a> {
    point: &'a Point,
    vectors: &'a [Sparse<RBig>],
    /// The products of two named vectors, and of a named vector with one of the basis.
    products: HashMap<(usize, usize), RBig>,
    images: HashMap<(usize, usize), RBig>,
    steps: Steps,
}

impl<'a> Evaluation<'a> {
    /// Each of the `vectors` is a combination of the point's basis.
    pub fn new(point: &'a Point, vectors: &'a [Sparse<RBig>]) -> Self {
        let (products, images, steps) = Default::default();
        Self { point, vectors, products, images, steps }
    }

    /// The inner product of two named vectors.
    pub fn product(&mut self, u: usize, v: usize) -> Result<RBig, VerifyError> {
        pep_cancel::checkpoint();
        let vectors = self.vectors;
        let (short, long) = if vectors[u].len() <= vectors[v].len() { (u, v) } else { (v, u) };
        if let Some(known) = self.products.get(&(short, long)) {
            return Ok(known.clone());
        }
        let mut sum = RBig::ZERO;
        for (i, c) in &vectors[short] {
            let image = self.image(long, *i)?;
            self.steps.add(&mut sum, c, &image)?;
        }
        self.products.insert((short, long), sum.clone());
        Ok(sum)
    }

    fn image(&mut self, named: usize, i: usize) -> Result<RBig, VerifyError> {
        if let Some(known) = self.images.get(&(named, i)) {
            return Ok(known.clone());
        }
        let mut sum = RBig::ZERO;
        for (j, c) in &self.vectors[named] {
            self.steps.add(&mut sum, c, &self.point.gram[i.max(*j)][i.min(*j)])?;
        }
        if self.vectors[named].len() > SHORT {
            self.images.insert((named, i), sum.clone());
        }
        Ok(sum)
    }

    /// The value of a form over the named vectors.
    pub fn value(&mut self, form: &Form<RBig>) -> Result<RBig, VerifyError> {
        let mut sum = form.constant.clone();
        for (u, v, c) in &form.products {
            let product = self.product(*u, *v)?;
            self.steps.add(&mut sum, c, &product)?;
        }
        for (k, c) in &form.scalars {
            self.steps.add(&mut sum, c, &self.point.scalars[*k])?;
        }
        Ok(sum)
    }

    /// By how much the point misses a condition, if it does.
    pub(crate) fn miss(
        &mut self,
        form: &Form<RBig>,
        relation: Relation,
    ) -> Result<Option<RBig>, VerifyError> {
        let value = self.value(form)?;
        let is_met = value.is_zero() || relation == Relation::AtMostZero && value < RBig::ZERO;
        Ok((!is_met).then_some(value))
    }

    /// An error that names the condition, unless the point meets it.
    pub(crate) fn require<N: Display>(
        &mut self,
        form: &Form<RBig>,
        relation: Relation,
        name: impl FnOnce() -> N,
    ) -> Result<(), VerifyError> {
        let Some(miss) = self.miss(form, relation)? else { return Ok(()) };
        let (name, miss) = (one_line(&name().to_string()), brief(&miss));
        Err(VerifyError::Invalid(format!("its point does not meet `{name}`, but is off by {miss}")))
    }

    /// Whether the matrix of forms with this lower triangle is positive semidefinite.
    pub(crate) fn is_semidefinite(
        &mut self,
        rows: &[Vec<Form<RBig>>],
    ) -> Result<bool, VerifyError> {
        let values = rows.iter().map(|row| row.iter().map(|entry| self.value(entry)).collect());
        let values = values.collect::<Result<_, VerifyError>>()?;
        is_semidefinite(values, &mut self.steps)
    }
}
