use std::fmt;
use std::path::Path;

use pep_proof::Verified;
use pep_proof::horizon::{Argument, OpenTheorem};

use crate::files;

/// A certificate of any kind that has been checked in exact arithmetic: an upper bound at one
/// horizon or at all, a lower bound, a cycle, or a divergence.
///
/// It displays as the statement and its proof, in plain text.
#[derive(Clone)]
pub struct Certificate {
    pub(crate) verified: Verified,
    pub(crate) shortfall: Option<String>,
}

impl Certificate {
    pub(crate) fn open(theorem: OpenTheorem) -> Self {
        Self { verified: Verified::Open(Box::new(theorem)), shortfall: None }
    }

    /// The upper bound, if it gives one: a fraction `p/q`, or a formula such as `1/(2 (n + 1))`.
    pub fn bound(&self) -> Option<String> {
        match &self.verified {
            Verified::Bound(theorem) => Some(pep_proof::fraction::ratio(&theorem.identity().bound)),
            Verified::Lower(_) => None,
            Verified::Open(theorem) => theorem.bound_text(),
        }
    }

    /// The lower bound on the worst case, if it gives one: a fraction `p/q`.
    pub fn lower(&self) -> Option<String> {
        let Verified::Lower(theorem) = &self.verified else { return None };
        Some(pep_proof::fraction::ratio(theorem.lower()))
    }

    /// How it falls short of what was asked for, such as a claim that it does not prove.
    pub fn shortfall(&self) -> Option<&str> {
        self.shortfall.as_deref()
    }

    /// How many inequalities and equalities the proof of an upper bound uses.
    pub fn condition_count(&self) -> Option<usize> {
        match &self.verified {
            Verified::Bound(theorem) => {
                Some(theorem.identity().multipliers.len() + theorem.identity().cuts.len())
            }
            Verified::Lower(_) => None,
            Verified::Open(theorem) => {
                let Argument::Induction(induction) = theorem.argument() else { return None };
                let parts =
                    [&induction.initial, &induction.decrease, &induction.measure].into_iter();
                Some(parts.chain(&induction.cases).map(|part| part.multipliers.len()).sum())
            }
        }
    }

    /// Whether it is about the problem with its irrational coefficients rounded to 64 bits.
    pub fn is_rounded(&self) -> bool {
        pep_proof::of_any!(&self.verified, theorem => theorem.is_rounded())
    }

    /// The text of the spec that it is about, if it is about a spec.
    #[allow(clippy::useless_conversion, reason = "only some kinds always have a spec")]
    pub fn spec_source(&self) -> Option<&str> {
        pep_proof::of_any!(&self.verified, theorem => theorem.spec_source().into())
    }

    /// What was proved, with all that it assumes.
    pub fn statement(&self) -> String {
        pep_proof::of_any!(&self.verified, theorem => theorem.statement())
    }

    /// The certificate, which [`verify_any`](crate::run::proof::verify_any) reads.
    pub fn to_json(&self) -> String {
        pep_proof::of_any!(&self.verified, theorem => theorem.to_json())
    }

    /// Writes the certificate to a file, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> crate::Result<()> {
        files::write_atomic(path, self.to_json())
    }
}

impl From<super::Proof> for Certificate {
    fn from(proof: super::Proof) -> Self {
        Self { verified: Verified::Bound(Box::new(proof.theorem)), shortfall: None }
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Certificate")
            .field("bound", &self.bound())
            .field("lower", &self.lower())
            .finish_non_exhaustive()
    }
}
