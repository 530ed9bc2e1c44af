//! Proofs, against bounds that are known in closed form.

mod bounds;
mod listings;
mod lower;
mod printing;
mod statements;

use pep::prelude::*;

fn parameters(settings: &[(&str, &str)]) -> Params {
    settings.iter().map(|(name, value)| (*name, value.parse::<Param>().unwrap())).collect()
}

/// Proves a spec, and checks the written certificate afresh.
#[track_caller]
fn proved(spec: &Spec, settings: &[(&str, &str)]) -> Proof {
    let proof = prove(spec, &parameters(settings)).unwrap();
    assert_eq!(verify(proof.to_json()).unwrap().to_string(), proof.to_string());
    proof
}

#[track_caller]
fn built_in(name: &str, settings: &[(&str, &str)]) -> Proof {
    proved(&load(name).unwrap(), settings)
}
