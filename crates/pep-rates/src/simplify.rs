//! From any solution to one that a person can read: few terms, and small fractions.

use dashu_base::Abs;
use dashu_ratio::RBig;
use pep_lmi::{Face, Linear};
use pep_model::sdp::add_multiple;

use crate::goal::Goal;
use crate::potential::{Search, known};

/// The relative errors within which a simple value is tried in turn.
const TOLERANCES: [f64; 4] = [0.5, 0.1, 1e-2, 1e-4];
/// The most systems that are solved for the sake of one proof.
const MAX_TRIALS: usize = 250;

/// How much a proof's looks matter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Any certificate will do.
    Quick,
    /// It will be read.
    Readable,
}

/// The simplest fraction within a relative `tolerance` of `value`.
pub(crate) fn simplest_near(value: f64, tolerance: f64) -> RBig {
    let center = RBig::try_from(value).unwrap_or_default();
    let radius = (&center * RBig::try_from(tolerance).unwrap_or_default()).abs();
    let nearest = RBig::from(center.round());
    if (&nearest - &center).abs() <= radius {
        nearest
    } else {
        RBig::simplest_in(&center - &radius, &center + &radius)
    }
}

/// The equation `linear = value`.
pub(crate) fn equation(linear: &Linear, value: RBig) -> Linear {
    add_multiple(linear, &RBig::NEG_ONE, &known(value))
}

/// The value of every unknown at a solution in `face`.
pub(crate) fn solution(search: &Search, mut face: Face, effort: Effort) -> Vec<RBig> {
    let mut trials = if effort == Effort::Readable { MAX_TRIALS } else { 0 };
    let mut impose = |face: &mut Face, equations: &[Linear]| {
        let is_new = trials > 0
            && equations
                .iter()
                .all(|equation| !face.fixes(equation) || face.value(equation) == 0.0);
        trials -= usize::from(is_new && !equations.iter().all(|equation| face.fixes(equation)));
        is_new && face.with(equations).map(|narrower| *face = narrower).is_ok()
    };
    // A paper's potential bounds the measure by algebra, so those multipliers go first. Then come the
    // inequalities of the step, which are the proof.
    let multipliers = |goal: &Goal| goal.multipliers.iter().rev().cloned().collect::<Vec<_>>();
    let [step, measure, others @ ..] = &search.goals[..] else { return face.point() };
    let (of_step, of_others) = (
        [measure, step].map(multipliers).concat(),
        others.iter().flat_map(multipliers).collect::<Vec<_>>(),
    );
    let potential =
        || search.monomials.iter().map(|monomial| (&monomial.weight, monomial.size.clone()));
    let weights = || of_step.iter().chain(potential().map(|term| term.0)).chain(&of_others);
    weights().for_each(|weight| _ = impose(&mut face, &weight.0));
    weights()
        .flat_map(|weight| weight.0.iter().rev())
        .for_each(|coefficient| _ = impose(&mut face, std::slice::from_ref(coefficient)));

    let sized =
        potential().chain(of_step.iter().chain(&of_others).map(|weight| (weight, RBig::ONE)));
    for (coefficient, size) in
        sized.flat_map(|(weight, size)| weight.0.iter().rev().map(move |c| (c, size.clone())))
    {
        let value = face.value(coefficient) / size.to_f64_fast();
        let mut candidates =
            TOLERANCES.map(|tolerance| simplest_near(value, tolerance) * &size).to_vec();
        candidates.dedup();
        _ = face.fixes(coefficient)
            || candidates
                .into_iter()
                .any(|value| impose(&mut face, &[equation(coefficient, value)]));
    }
    face.point()
}
