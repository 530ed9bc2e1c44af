//! Finding and checking certificates. `pep::proof` exports all that is public here.

use std::path::Path;

use itertools::Itertools;
use pep_model::Problem;
pub use pep_proof::VerifyError;
use pep_proof::{Subject, Verified};
pub use pep_prover::ProveError;
use pep_rates::{Effort, Finding};
use pep_solver::Settings;
use pep_solver::raw::Bracket;
use pep_spec::{Params, Spec};

use crate::results::{Certificate, Proof};
use crate::{Error, files};

/// Proves a bound for a spec. Parameters that `params` does not give take their defaults.
pub fn prove(spec: &Spec, params: &Params) -> Result<Proof, ProveError> {
    prove_with(spec, params, &Settings::default())
}

/// Like [`prove`], with `settings` for each of the solves that the search makes.
pub fn prove_with(spec: &Spec, params: &Params, settings: &Settings) -> Result<Proof, ProveError> {
    find(Subject::spec(spec, params)?, settings)
}

/// Proves a bound for a problem made by [`Problem::exact`].
pub fn prove_problem(problem: &Problem) -> Result<Proof, ProveError> {
    prove_problem_with(problem, &Settings::default())
}

/// Like [`prove_problem`], with `settings` for each of the solves that the search makes.
pub fn prove_problem_with(problem: &Problem, settings: &Settings) -> Result<Proof, ProveError> {
    find(Subject::problem(problem)?, settings)
}

/// Proves a [lower](Certificate::lower) bound on a spec's worst case, by an exact point that meets
/// every condition. One that may be more than a relative 1e-6 below it has a
/// [shortfall](Certificate::shortfall).
///
/// ```
/// let (spec, params) = (pep::load("qg-plus/heavy-ball")?, pep::Params::from_iter([("n", 5)]));
/// assert_eq!(pep::proof::prove_lower(&spec, &params)?.lower().unwrap(), "1/12");
/// # Ok::<(), pep::Error>(())
/// ```
pub fn prove_lower(spec: &Spec, params: &Params) -> Result<Certificate, ProveError> {
    prove_lower_with(spec, params, &Settings::default())
}

/// Like [`prove_lower`], with `settings` for each of the solves that the search makes.
pub fn prove_lower_with(
    spec: &Spec,
    params: &Params,
    settings: &Settings,
) -> Result<Certificate, ProveError> {
    let found = pep_prover::prove_lower(&Subject::spec(spec, params)?.presolved(), settings)?;
    let shortfall = match found.deficit {
        Some(deficit) if deficit <= Bracket::PROMISE => None,
        Some(deficit) => {
            Some(format!("it is a relative {deficit:.1e} below the computed worst case"))
        }
        None => Some("the solve was inaccurate, so it may not be tight".into()),
    };
    Ok(Certificate { verified: Verified::Lower(Box::new(found.theorem)), shortfall })
}

/// Checks the text of a certificate against the spec that it holds, in exact arithmetic.
pub fn verify(certificate: impl AsRef<[u8]>) -> Result<Proof, VerifyError> {
    pep_proof::verify(certificate.as_ref()).map(|theorem| Proof { theorem, excess: None })
}

/// Checks the text of a certificate against a problem made by [`Problem::exact`].
pub fn verify_problem(
    problem: &Problem,
    certificate: impl AsRef<[u8]>,
) -> Result<Proof, VerifyError> {
    let theorem = pep_proof::verify_problem(problem, certificate.as_ref())?;
    Ok(Proof { theorem, excess: None })
}

/// Reads a certificate from a file, and checks it as [`verify`] does.
pub fn verify_file(path: impl AsRef<Path>) -> crate::Result<Proof> {
    Ok(verify(files::read_text(path.as_ref(), pep_proof::MAX_BYTES as u64)?)?)
}

/// Checks the text of a certificate of any kind against the spec that it holds.
pub fn verify_any(certificate: impl AsRef<[u8]>) -> Result<Certificate, VerifyError> {
    Verified::read(certificate.as_ref()).map(|verified| Certificate { verified, shortfall: None })
}

/// Reads a certificate of any kind from a file, and checks it as [`verify_any`] does.
pub fn verify_any_file(path: impl AsRef<Path>) -> crate::Result<Certificate> {
    Ok(verify_any(files::read_text(path.as_ref(), pep_proof::MAX_BYTES as u64)?)?)
}

/// Proves a spec's claim for every value of the parameter `horizon`: the one that is named, or else
/// its first upper bound. With no such claim, it proves what [`Sweep::rates`](crate::run::Sweep::rates)
/// finds. So it does where the claim is not proved, and the certificate then has a
/// [shortfall](Certificate::shortfall).
///
/// ```
/// let spec = pep::load("qg-plus/heavy-ball")?;
/// let theorem = pep::proof::prove_all(&spec, &pep::Params::default(), "n", None)?;
/// assert_eq!((theorem.bound().unwrap().as_str(), theorem.shortfall()), ("1/(2 (n + 1))", None));
/// # Ok::<(), pep::Error>(())
/// ```
pub fn prove_all(
    spec: &Spec,
    params: &Params,
    horizon: &str,
    claim: Option<&str>,
) -> crate::Result<Certificate> {
    let subject = super::rates::subject(spec, params, horizon)?;
    let mut claims = pep_rates::claims(&subject);
    if let Some(wanted) = claim {
        let names = claims.iter().map(|claim| format!("{:?}", claim.0)).join(", ");
        claims.retain(|claim| claim.0 == wanted);
        let known =
            if names.is_empty() { "it claims none".into() } else { format!("it claims {names}") };
        claims
            .first()
            .ok_or_else(|| {
                Error::Invalid(format!(
                    "the spec claims no upper bound {wanted:?} for every {horizon}: {known}"
                ))
            })?
            .1
            .clone()?;
    }
    let shortfall = match claims.iter().find(|claim| claim.1.is_ok()).or(claims.first()) {
        Some((name, Ok(claim))) => match pep_rates::prove(&subject, claim) {
            Some(theorem) => return Ok(Certificate::open(theorem)),
            None => Some(format!("no proof of the claim {name:?} was found")),
        },
        Some((name, Err(error))) => Some(format!(
            "the claim {name:?} is no rational function of {horizon}, nor one times rho^{horizon} plus a constant: {}",
            error.message()
        )),
        None => None,
    };
    match pep_rates::find(&subject, Effort::Readable) {
        Finding::Linear(theorem, _)
        | Finding::Polynomial(theorem)
        | Finding::Cycle(theorem)
        | Finding::Divergent(theorem, _) => {
            Ok(Certificate { shortfall, ..Certificate::open(theorem) })
        }
        Finding::Unknown(tried) => Err(Error::Unproved(
            shortfall.into_iter().chain([format!("the search {tried}")]).join(", and "),
        )),
    }
}

pub(super) fn find(subject: Subject, settings: &Settings) -> Result<Proof, ProveError> {
    let found = pep_prover::prove(&subject.presolved(), settings)?;
    let proof = Proof { theorem: found.theorem, excess: None };
    let excess = found.computed.map(|value| ((proof.bound_f64() - value) / found.unit).max(0.0));
    Ok(Proof { excess, ..proof })
}
