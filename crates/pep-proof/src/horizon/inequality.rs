//! Checks one inequality at every time from some time on.
//!
//! Each condition is at most zero (or is zero), and each square at least zero. So with weights that
//! have the right sign at every such time,
//!
//! ```text
//! target <= target - sum(weight * condition) + sum(weight * square).
//! ```
//!
//! If every unknown cancels on the right, and what is left is never positive, then `target <= 0`.

use std::collections::BTreeMap;

use pep_model::Relation;
use pep_model::recurrence::{Quadratic, Vector};
use pep_model::sdp::{Element as _, Field, Ratio, merge};

use super::certificate::{Function, Inequality};
use super::frame::inner;
use super::scene::{Element, Scene};
use crate::VerifyError;
use crate::error::at_most;
use crate::keys::finder;

/// The most bits that a partial sum may have.
const MAX_BITS: usize = 1 << 18;
/// The most operations on short fractions, or their equal in time on long ones and on polynomials.
const MAX_STEPS: usize = 50_000_000;

/// Counts the arithmetic done, so that no file keeps the checker busy for ever.
#[derive(Default)]
pub(super) struct Work(usize);

impl Work {
    /// Pays for operations on pairs of these.
    pub fn pay(&mut self, count: usize, left: &Ratio, right: &Ratio) -> Result<(), VerifyError> {
        let bits = left.bits() + right.bits();
        at_most(MAX_BITS, "bits in a partial sum", bits)?;
        let denominators = [left, right]
            .map(|ratio| ratio.constant().map_or_else(|| ratio.parts()[1].degree(), |_| 0));
        let each = 1 + (bits / 2048).pow(2) * (1 + denominators[0] + denominators[1]).pow(2);
        self.0 = self.0.saturating_add(count.saturating_mul(each));
        at_most(MAX_STEPS, "steps of arithmetic", self.0)
    }
}

pub(super) fn invalid<T>(reason: impl Into<String>) -> Result<T, VerifyError> {
    Err(VerifyError::Invalid(reason.into()))
}

pub(super) fn names(elements: &[Element]) -> Vec<String> {
    elements.iter().map(|element| element.name.clone()).collect()
}

/// The vector with these coefficients of named basis vectors.
pub(crate) fn combination(
    scene: &Scene,
    terms: &[(Function, String)],
) -> Result<Vector, VerifyError> {
    at_most(scene.basis.len(), "terms in a square", terms.len())?;
    let names = names(&scene.basis);
    let find = finder(&names, "vector");
    terms
        .iter()
        .map(|(c, name)| Ok((find(name)?, c.0.clone())))
        .collect::<Result<_, _>>()
        .map(merge)
}

/// Shows that `target <= 0` in a scene, at every time from `from` on. It is called `what`.
pub(super) fn check(
    scene: &Scene,
    target: &Quadratic,
    proof: &Inequality,
    from: i64,
    what: &str,
    work: &mut Work,
) -> Result<(), VerifyError> {
    // A constant has no index, a scalar one, and a product two.
    let mut sum = BTreeMap::<[Option<usize>; 2], Ratio>::new();
    let mut add = |weight: &Ratio, form: &Quadratic, work: &mut Work| {
        let products =
            form.products.iter().map(|(u, v, c)| ([Some(*u.min(v)), Some(*u.max(v))], c));
        let scalars = form.scalars.iter().map(|(s, c)| ([None, Some(*s)], c));
        for (place, coefficient) in products.chain(scalars).chain([([None, None], &form.constant)])
        {
            work.pay(1, weight, coefficient)?;
            let (total, term) = (sum.entry(place).or_default(), weight.times(coefficient));
            work.pay(1, total, &term)?;
            *total = total.plus(&term);
        }
        Ok::<(), VerifyError>(())
    };
    let is_never_negative =
        |weight: &Ratio| weight.signs(from).is_some_and(|signs| !signs.negative);
    add(&Ratio::one(), target, work)?;

    let conditions = scene.conditions();
    let keys: Vec<_> = conditions.iter().map(|condition| condition.key.clone()).collect();
    let find = finder(&keys, "condition");
    for (key, Function(weight)) in proof.multipliers.iter().map(|m| (&m.condition, &m.weight)) {
        pep_cancel::checkpoint();
        let condition = &conditions[find(key)?];
        work.pay(weight.bits(), weight, weight)?;
        if !if condition.relation == Relation::Zero {
            weight.is_defined(from)
        } else {
            is_never_negative(weight)
        } {
            return invalid(format!(
                "in {what}, the weight of `{}` is negative or undefined",
                condition.key
            ));
        }
        add(&weight.negated(), &scene.condition(condition.source), work)?;
    }
    for square in &proof.squares {
        pep_cancel::checkpoint();
        let (weight, vector) = (&square.weight.0, combination(scene, &square.terms)?);
        vector.iter().try_for_each(|term| work.pay(vector.len(), &term.1, &term.1))?;
        if !is_never_negative(weight) || !vector.iter().all(|term| term.1.is_defined(from)) {
            return invalid(format!("in {what}, a square has a negative weight or is undefined"));
        }
        add(weight, &inner(&vector, &vector), work)?;
    }

    let left = sum.remove(&[None, None]).unwrap_or_default();
    match sum.iter().find(|term| !term.1.is_zero()) {
        Some(([Some(u), Some(v)], _)) => invalid(format!(
            "in {what}, the terms in <{}, {}> do not cancel",
            scene.basis[*u].name, scene.basis[*v].name
        )),
        Some(([_, scalar], _)) => invalid(format!(
            "in {what}, the terms in {} do not cancel",
            scene.scalars[scalar.unwrap_or(0)].name
        )),
        None if is_never_negative(&left.negated()) => Ok(()),
        None => invalid(format!("{what} leaves a constant that is above zero")),
    }
}
