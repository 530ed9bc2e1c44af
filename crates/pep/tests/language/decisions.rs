//! Specs whose answer must not hang on a rounding or on a missing rule.

use approx::assert_relative_eq;
use pep::prelude::*;

fn outcome(source: &str) -> Outcome {
    Sweep::new().run(&Spec::parse("case", source).unwrap()).unwrap().outcomes()[0].clone()
}

#[test]
fn no_rounding_chooses_what_is_solved() {
    // L/2, and 1/(4n + 2) at n = 7.
    for (source, expected) in [
        (include_str!("../cases/branch-rounded.pep"), 0.5),
        (include_str!("../cases/floor-of-logarithm.pep"), 1.0 / 30.0),
    ] {
        assert_relative_eq!(outcome(source).value().unwrap(), expected, max_relative = 1e-6);
    }
}

#[test]
fn an_implied_minimiser_refutes_no_true_claim() {
    let outcome = outcome(include_str!("../cases/implied-minimizer.pep"));
    assert!(outcome.relaxed());
    assert_eq!(outcome.claims()[0].verdict(), Verdict::Undecided);
}
