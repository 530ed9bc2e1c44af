use std::fmt;
use std::path::Path;

use dashu_ratio::RBig;
use pep_proof::Theorem;
use pep_solver::raw::Bracket;

use crate::files;

/// An upper bound on a worst case, with a certificate that has been checked in exact arithmetic.
///
/// It displays as the statement and its proof, in plain text.
#[derive(Clone)]
pub struct Proof {
    pub(crate) theorem: Theorem,
    pub(crate) excess: Option<f64>,
}

impl Proof {
    /// The bound, as `p/q` in lowest terms.
    pub fn bound(&self) -> String {
        pep_proof::fraction::ratio(&self.theorem.identity().bound)
    }

    /// The least `f64` that is not below the bound.
    pub fn bound_f64(&self) -> f64 {
        let bound = &self.theorem.identity().bound;
        let nearest = bound.to_f64().value();
        let below = RBig::try_from(nearest).map_or(nearest < 0.0, |exact| exact < *bound);
        if below { nearest.next_up() } else { nearest }
    }

    /// How far the bound is above the computed worst case, relatively: as a rule, less than 1e-6.
    ///
    /// It is `None` for a certificate that was only verified, and where the solve was inaccurate.
    pub fn excess(&self) -> Option<f64> {
        self.excess
    }

    /// Whether the [excess](Self::excess) is known, and within the accuracy that `solved` promises.
    pub fn is_tight(&self) -> bool {
        self.excess.is_some_and(|excess| excess <= Bracket::PROMISE)
    }

    /// Whether the bound is about the problem with its irrational coefficients rounded to 64 bits.
    pub fn is_rounded(&self) -> bool {
        self.theorem.is_rounded()
    }

    /// How many inequalities and equalities the proof uses.
    pub fn condition_count(&self) -> usize {
        let identity = self.theorem.identity();
        identity.multipliers.len() + identity.cuts.len()
    }

    /// The text of the spec that the bound is about, if it is about a spec.
    pub fn spec_source(&self) -> Option<&str> {
        self.theorem.spec_source()
    }

    /// What was proved: the classes, the parameters, the assumptions, the measure and the bound.
    pub fn statement(&self) -> String {
        self.theorem.statement()
    }

    /// The certificate, which [`verify`](crate::run::proof::verify) reads.
    pub fn to_json(&self) -> String {
        self.theorem.to_json()
    }

    /// Writes the certificate to a file, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> crate::Result<()> {
        files::write_atomic(path, self.to_json())
    }
}

impl fmt::Debug for Proof {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Proof(at most {}, by {} conditions)", self.bound(), self.condition_count())
    }
}
