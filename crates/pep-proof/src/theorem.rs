//! From the bytes of a certificate to a verified statement.

use std::fmt;
use std::sync::Arc;

use dashu_ratio::RBig;
use pep_listing::Listing;
use pep_model::Problem;
use pep_model::sdp::{Sdp, Sparse};
use pep_spec::{Params, Spec};
use serde_json::{Map, Value};

use crate::certificate::{Certificate, StoredSpec, write_json};
use crate::check::check;
use crate::error::at_most;
use crate::keys::Keys;
use crate::{Identity, MAX_CONDITIONS, MAX_DIMENSION, VerifyError, given};

/// Rebuilds the problem from the spec or the listing that a certificate holds, and checks the
/// certificate on it.
pub fn verify(bytes: &[u8]) -> Result<Theorem, VerifyError> {
    let mut certificate = Certificate::read(bytes)?;
    let subject = match (certificate.spec.take(), certificate.problem.take()) {
        (Some(spec), None) => Subject::stored(spec, certificate.params.clone())?,
        (None, Some(listing)) => Subject::listed(listing)?,
        (None, None) => return Err(VerifyError::NoSpec),
        // Only one would be checked, and a reader could take the bound to be about the other.
        _ => return Err(VerifyError::Unreadable("it has both a `spec` and a `problem`".into())),
    };
    Theorem::new(subject, &certificate)
}

/// Checks a certificate on a problem made by [`Problem::exact`], whatever spec it holds.
pub fn verify_problem(problem: &Problem, bytes: &[u8]) -> Result<Theorem, VerifyError> {
    Theorem::new(Subject::problem(problem)?, &Certificate::read(bytes)?)
}

/// A problem in exact arithmetic, with the words that state it.
#[derive(Debug, Clone)]
pub struct Subject {
    pub(crate) sdp: Sdp<RBig>,
    pub(crate) wording: Option<Wording>,
    pub(crate) listing: Option<Arc<Listing>>,
    pub(crate) substituted: Option<Substituted>,
}

/// The same problem without the basis vectors that its conditions tie to the others.
#[derive(Debug, Clone)]
pub(crate) struct Substituted {
    pub sdp: Sdp<RBig>,
    /// The name and the value of each that went.
    pub values: Vec<(String, Sparse<RBig>)>,
}

/// What a spec says of its problem.
#[derive(Debug, Clone)]
pub(crate) struct Wording {
    pub spec: StoredSpec,
    /// The parameters that were set, as a certificate stores them.
    pub given: Map<String, Value>,
    /// Every parameter, with its value.
    pub params: Params,
    pub measure: String,
    pub assumptions: Vec<String>,
    pub steps: Vec<String>,
    /// The built-in names that mean something else in the spec.
    pub redefined: Vec<String>,
}

impl Subject {
    /// A spec with values for some parameters, built just as [`verify`] builds it.
    pub fn spec(spec: &Spec, params: &Params) -> Result<Self, VerifyError> {
        let spec = StoredSpec { name: spec.name().into(), source: spec.source().into() };
        let mut subject = Self::stored(spec, given::store(params))?;
        subject.sdp.rounded |= given::is_rounded(params);
        Ok(subject)
    }

    /// A problem made by [`Problem::exact`].
    pub fn problem(problem: &Problem) -> Result<Self, VerifyError> {
        let sdp = problem.lower_exact()?;
        at_most(MAX_DIMENSION, "basis vectors", sdp.dimension())?;
        at_most(MAX_CONDITIONS, "conditions", sdp.condition_count())?;
        Ok(Self { sdp, wording: None, listing: None, substituted: None })
    }

    /// A listing whose numbers are all fractions.
    pub fn listed(listing: Listing) -> Result<Self, VerifyError> {
        let subject = Self::problem(&listing.build_exact()?.problem)?;
        Ok(Self { listing: Some(Arc::new(listing)), ..subject })
    }

    pub(crate) fn stored(spec: StoredSpec, given: Map<String, Value>) -> Result<Self, VerifyError> {
        let instance = Spec::parse(&spec.name, &spec.source)?.build_exact(&given::read(&given)?)?;
        let wording = Wording {
            spec,
            given,
            params: instance.params().clone(),
            measure: instance.measure_text().to_owned(),
            assumptions: instance.assumption_texts().to_vec(),
            steps: instance.step_texts().to_vec(),
            redefined: instance.redefined_names().to_vec(),
        };
        Ok(Self { wording: Some(wording), ..Self::problem(instance.problem())? })
    }

    /// The same subject behind the solver's substitution, which gives most problems an interior.
    pub fn presolved(mut self) -> Self {
        let mut sdp = self.sdp.clone();
        let values = sdp.substitute();
        self.substituted = (!values.is_empty()).then_some(Substituted { sdp, values });
        self
    }

    /// The SDP that an identity must be about.
    pub fn sdp(&self) -> &Sdp<RBig> {
        self.substituted.as_ref().map_or(&self.sdp, |substituted| &substituted.sdp)
    }

    /// Writes an identity of this SDP as a certificate, and checks what was written.
    pub fn conclude(&self, identity: &Identity) -> Result<Theorem, VerifyError> {
        let written = write_json(&self.certificate(identity));
        Theorem::new(self.clone(), &Certificate::read(written.as_bytes())?)
    }

    fn certificate(&self, identity: &Identity) -> Certificate {
        let mut certificate = Keys::new(self.sdp()).store(identity);
        certificate.substituted = self.substituted.is_some();
        certificate.rounded = self.sdp.rounded;
        certificate.problem = self.listing.as_deref().cloned();
        if let Some(wording) = &self.wording {
            certificate.spec = Some(wording.spec.clone());
            certificate.params = wording.given.clone();
        }
        certificate
    }
}

/// A bound that the checker has accepted. It shows as its statement.
#[derive(Debug, Clone)]
pub struct Theorem {
    pub(crate) subject: Subject,
    pub(crate) identity: Identity,
    /// What the identity adds up to, which is at most its bound.
    pub(crate) constant: RBig,
}

impl Theorem {
    /// The only way to a theorem.
    fn new(mut subject: Subject, certificate: &Certificate) -> Result<Self, VerifyError> {
        subject.sdp.rounded |= certificate.rounded;
        if certificate.substituted && subject.substituted.is_none() {
            subject = subject.presolved();
        }
        let identity = Keys::new(subject.sdp()).resolve(certificate)?;
        let constant = check(subject.sdp(), &identity)?;
        Ok(Self { subject, identity, constant })
    }

    /// The identity that proves it, with its bound.
    pub fn identity(&self) -> &Identity {
        &self.identity
    }

    /// Whether it is about a problem whose irrational coefficients were rounded.
    pub fn is_rounded(&self) -> bool {
        let reading = self.subject.listing.as_ref().and_then(|listing| listing.reading.as_ref());
        self.subject.sdp.rounded || reading.is_some_and(|reading| reading.long > 0)
    }

    /// The text of the spec that it is about.
    pub fn spec_source(&self) -> Option<&str> {
        Some(&self.subject.wording.as_ref()?.spec.source)
    }

    /// The certificate, as JSON.
    pub fn to_json(&self) -> String {
        write_json(&self.subject.certificate(&self.identity))
    }
}

impl fmt::Display for Theorem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.statement())
    }
}
